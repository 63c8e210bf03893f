"""Recompute the arithmetic of written working."""
