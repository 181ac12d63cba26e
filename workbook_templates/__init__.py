"""Workbooks, written by openpyxl, that stay live with no add-in."""

import calc  # noqa: F401 (it keeps this package's old modules and names importable)
