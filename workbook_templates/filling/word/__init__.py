"""Word documents as templates, and the example chapter."""
