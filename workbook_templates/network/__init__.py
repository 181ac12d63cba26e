"""The workbook on a collector field for a heat network."""
