"""Columns and ties to ECP 203."""
