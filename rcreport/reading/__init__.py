"""Files to validated members, with the line of everything that is wrong."""
