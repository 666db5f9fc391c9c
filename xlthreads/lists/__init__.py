"""Finds the parts lists in a grid of texts, and the thread of each of their rows.

The package knows nothing of files, so `fill` and the worksheet function THREAD_FILL both use it.
Its modules, in reading order:

1. `grid` defines areas, tables and column letters, and `pages` holds a sheet's rows in memory.
2. `headers` says what the words of a header mean, from the word lists in headers.toml.
3. `layout` finds the lists on a sheet. `header_rows` finds their headers for it.
4. `columns` gives each column of a list its role, by its header and its cells.
5. `cell_reading` parses one cell according to the role of its column.
6. `rows` makes a `RowResult` (defined in `row_result`) from each row's cells. `best_column` takes
   the thread from the most trusted column, and `checks` compares it with the row's other cells.
7. `reading` runs steps 4 to 6 for one list, and chooses the lists that get added columns.
8. `fields` defines the added columns and what they hold for a result. `strengths` finds the
   property classes that a row states, and `part_columns` its sort of part. Those two decide
   whether it gets a load, a torque or a tool.
9. `record` writes and parses the hidden cell in which `fill` stores what it wrote in a row.
10. `stated` collects what a row states about its thread, so that no answer can contradict the row.
11. `counts` reads each row's number of pieces, `totals` adds them up, and `totals_table` makes the
    lines of the summary.
12. `in_a_range` runs all the steps for THREAD_FILL and THREAD_SUMMARY. `earlier_fill` deals with
    the columns that an earlier `fill` has left inside their range.
"""
