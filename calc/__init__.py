"""The engine: checked values in, frozen results out. It knows no spreadsheet layout."""

from helioaudit_compat.importer import keep_old_names

__version__ = "1.2.0"

keep_old_names()
