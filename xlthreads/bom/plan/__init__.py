"""From a file's sheets to the cells that `fill` writes. It knows no file format.

1. `survey` finds our earlier columns on a sheet, hides them, and reads the lists.
2. `choice` picks the lists that get filled.
3. `edits` plans their writes: `placement` says where, and `outcome` what goes into one row.
"""
