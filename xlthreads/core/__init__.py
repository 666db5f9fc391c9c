"""Thread standards in plain Python: standard library only, and nothing about spreadsheets.

Lengths are in mm, unless a function takes a `unit`. The modules, in reading order:

- `errors`, `numbers` and `spelling` hold the exceptions, the rounding and the parsing of input.
- `tables` loads the standards' tables from CSV files.
- `model` defines `Thread`, which returns the types of `limits` and `profile`.
- `families` has a subclass of `Thread` for each family, and parses designations.
- `holes`, `strength`, `mechanics` and `coatings` are calculations that `Thread` itself calls.
  `basic` describes a thread to them, since they cannot import `model`.
- `drills` chooses a tap drill, and `machining` gives other drills, run-outs and undercuts.
- `tightening`, `nut_factor` and `stripping` calculate bolted joints.
- `wires` and `gauges` give the figures for inspecting a thread.
- `identify` finds threads from a measurement, and `nominal` compares nominal sizes.
- `catalogue` lists every quantity by name, and `for_people` converts its loads for display.
"""
