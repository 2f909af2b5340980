"""Elastic stresses at one section, stage by stage, with or without a slab."""
