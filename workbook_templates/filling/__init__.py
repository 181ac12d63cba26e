"""Fills an office's own Excel or Word template with an audit."""
