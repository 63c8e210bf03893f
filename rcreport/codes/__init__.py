"""Design codes: provisions as formulas, and procedures that read like the sheets they print."""
