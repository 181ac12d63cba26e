"""Inputs: their kinds, units and ranges, how a case declares them, and case files."""
