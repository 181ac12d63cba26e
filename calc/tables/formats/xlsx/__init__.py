"""Office Open XML, transitional or strict: xlsx, xlsm, xltx and xltm.

Read here rather than by a library: openpyxl refuses whole files for a style and pads each row to its last
formatted cell, and calamine expands a sheet up to its farthest cell and drops errors and number formats.
"""

from calc.tables.formats.xlsx.workbook import read

__all__ = ["read"]
