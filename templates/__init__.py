"""Jinja templates, styles and fonts; installed as `rcreport.templates`."""
