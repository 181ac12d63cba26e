"""The tidy list: a list as it was understood, in a workbook to correct and run. `build` is the way in."""
