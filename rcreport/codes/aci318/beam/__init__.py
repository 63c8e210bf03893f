"""Beams to ACI 318."""
