"""From the record to pages, the terminal and JSON."""
