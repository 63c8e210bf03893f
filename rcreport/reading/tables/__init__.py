"""Schedules and tables of forces: from their files to members and load cases."""
