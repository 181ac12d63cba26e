"""A call's way from a cell to a worksheet function and back."""
