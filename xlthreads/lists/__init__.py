"""A grid of texts in, a finding for each row out. It knows no files, so a cell can use it too.

1. `layout` finds the lists on a sheet, with the help of `header_rows`.
2. `columns` gives each column of a list its role, by its header (`headers`) and its cells.
3. `cell_reading` reads each cell by its role, and `rows` makes one `RowResult` of a row's cells,
   with `best_column` and `checks`.
4. `fields` says what our columns hold for that verdict.

`reading` runs the first three, and `in_a_range` all four for THREAD_FILL.
"""
