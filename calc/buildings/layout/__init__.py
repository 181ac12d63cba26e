"""The table on a sheet: where its headings are, what each column holds, and which rows are buildings.

`finding` is the way in, and gives a `ListTable`. `blocks` then goes down its rows.
"""
