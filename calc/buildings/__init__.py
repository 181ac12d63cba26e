"""Building lists: from an office's table to one checked case a row.

`listing` opens a `list_file` and takes it through these steps:

1. `headings`: what the words of a heading mean.
2. `layout`: where the table is on a sheet, what each column holds, and which rows are buildings.
3. `rows`: the cells as checked values and readings, gathered building by building. `all_sheets` does so for each
   sheet, and keeps the `account` of the rows.
4. `meters`: a year of metered use from the readings. `places`: the weather from a town or a postcode.
5. `assembly`: a `building` from its own values, over the `shared` ones and with its `collectors`.
6. `demand_check`: a warning where a demand does not fit its building.

`explanation` tells the user how each column was understood. `sizing` and `comparing` turn a building into a case.
"""
