"""Puts each month's value beside the label that a template gives that month."""
