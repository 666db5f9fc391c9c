"""Parses the ways in which people write threads, and the figures that belong to them.

A form is a pattern of token types, with a function that parses the matching tokens. Forms only
parse: the package `rules` judges the results. The modules, in reading order:

- `notation` defines the pattern language, and the `Match` that a form's function receives.
- `registry` holds the two lists of forms, `statement` and `callout`.
- `result` defines the `Callout` that a form returns.
- `tail` parses the numbers, tolerance class and hand that follow a size.
- `inches` parses the sizes and lengths that all inch families share.
- `statements` has the forms for figures that a word explains, such as "pitch 1.5".
- `metric`, `trapezoidal`, `pipe`, `pg`, `acme`, `whitworth`, `unified`, `tapping` and `ba` have
  the forms of each thread family.
- `lacking` recognises families that xlthreads does not support, such as MJ.
- `alone` picks up a size without a family, or a family without a size.
"""

from importlib import import_module
from pkgutil import iter_modules

from .registry import callout, statement

# Importing a module registers its forms. When equally strong callouts overlap, the form that was
# registered first wins. Modules that are not named here are imported after these.
_IMPORT_ORDER = "statements metric trapezoidal pipe pg acme whitworth unified tapping lacking alone"
for _name in (*_IMPORT_ORDER.split(), *(module.name for module in iter_modules(__path__))):
    import_module(f"{__name__}.{_name}")

__all__ = ["callout", "statement"]
