"""Markdown and mathematics, parsed into trees that can be typeset."""
