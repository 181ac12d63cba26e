"""The steps that fill an office's own workbook."""
