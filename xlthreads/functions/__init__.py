"""The THREAD_* worksheet functions, one module a topic. Every host takes them from here.

`arguments` holds the argument types that several topics share. The topics, in the manual's order:

- `dimensions` gives basic dimensions, and any quantity by name.
- `designations` checks, finds, lists and identifies designations.
- `limits` gives limits of size and fits.
- `holes` gives tap drills and clearance holes.
- `bolts` gives loads, tightening torques and lengths of engagement.
- `power_screws` gives efficiency, and the torques that move a load.
- `inspection` gives measurements over wires, and gauges.
- `parts_lists` fills in the threads of a whole list.
- `why` explains the error of a call to any other function.

A worksheet function's docstring has up to three parts: a paragraph of help for the function dialog,
details for the reference, and one example. A topic module's docstring is its heading in the manual.
"""

from . import why

TOPICS = (*why.TOPICS, why)
