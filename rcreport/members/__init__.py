"""Validated members: their fields, how each may be spelled, and which go together."""
