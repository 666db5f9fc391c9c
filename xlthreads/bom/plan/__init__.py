"""Works out which cells `fill` writes in the sheets of a file, without knowing any file format.

- `choice` is the entry point. It picks the sheets and the lists that get filled.
- `survey` finds the columns that earlier runs added to a sheet, hides them, and parses the lists.
- `sources` finds the columns that the option --column names, for `survey`.
- `edits` plans all the writes of one sheet: the headers, the rows and the column widths.
- `placement` says where new columns go, and which tables and filters must grow over them.
- `outcome` decides what goes into the added columns of one row.
"""
