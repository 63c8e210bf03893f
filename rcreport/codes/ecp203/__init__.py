"""The Egyptian code, ECP 203."""
