"""The audit workbook's visible sheets, a module each."""
