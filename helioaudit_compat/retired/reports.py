"""Version 1.0's names from `workbook_templates.edited_inputs`."""

from workbook_templates.kit.input_cells import EXAMPLES
from workbook_templates.reports.saved_book import SavedBook


def example_keys(content: bytes) -> list[str]:
    """The inputs that held the example's values when the workbook was written."""
    return str(SavedBook(content)[EXAMPLES] or "").split()
