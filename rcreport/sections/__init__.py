"""Geometry and mechanics on plain floats in any consistent units. Knows no design code."""
