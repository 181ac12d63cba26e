"""The engine: checked values in, frozen results out. It knows no spreadsheet layout."""

from calc.moved import keep_old_paths

__version__ = "1.2.0"

keep_old_paths()
