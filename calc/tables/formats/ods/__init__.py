"""OpenDocument spreadsheets, zipped (ods, ots) or flat (fods)."""

from calc.tables.formats.ods.formulas import names_and_formulas
from calc.tables.formats.ods.sheets import read

__all__ = ["names_and_formulas", "read"]
