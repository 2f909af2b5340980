"""A simply supported beam from end to end, apart from any code's rules."""
