"""A hot-water audit: its inputs by subject, its figures, its warnings and its best size."""
