"""Works out which cells an earlier `fill` wrote, so that a later run overwrites nothing else.

Each filled row has a record, a hidden cell whose format is described in `lists.record`.

- `added_columns` finds the added columns of a sheet by their records, and tells typed cells from
  written ones.
- `following` finds where those columns stand after the user has renamed, moved or deleted some.
- `strays` judges a row that has lost its record, as in a sort that left the hidden column behind.
- `old_formats` makes up records for a list that has none at all.
- `notes` recognises the notes that `fill` writes by their wording, where no record can tell.
- `gate` checks a finished plan against the records, before anything is written.
"""
