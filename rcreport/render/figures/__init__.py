"""Small SVG drawings made from the geometry in the record."""
