"""What a whole beam asks of a design code, and the parts of the answer that codes share."""
