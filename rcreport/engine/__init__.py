"""Formulas and the recorder. Knows nothing of concrete or of pages."""
