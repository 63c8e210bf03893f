"""Columns and ties to ACI 318."""
