"""Beams to ECP 203."""
