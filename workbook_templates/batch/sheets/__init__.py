"""The sheets of summary.xlsx."""
