"""What we wrote into a list, so that a later run overwrites nothing else.

`lists.record` is the format of the hidden cell. `added_columns` finds our columns by it, with
`following` for those that have moved, `strays` for rows that have lost it, and `old_formats` for
lists that never had one. `gate` holds every write to it.
"""
