"""One reader a format. A workbook's reader has `read(content, hidden)`, which gives a grid for each sheet."""
