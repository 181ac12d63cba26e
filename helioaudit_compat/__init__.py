"""Keeps version 1.0's modules and names working. The working code mentions none of them."""
