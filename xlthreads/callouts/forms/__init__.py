"""The ways in which threads and their figures are written, one module a family."""

from importlib import import_module
from pkgutil import iter_modules

from .registry import callout, statement

# The order of the imports is the order of the forms, which settles overlaps. A module that is not
# named here comes after these.
_FIRST = "statements metric trapezoidal pipe pg acme whitworth unified tapping lacking alone"
for _name in (*_FIRST.split(), *(module.name for module in iter_modules(__path__))):
    import_module(f"{__name__}.{_name}")

__all__ = ["callout", "statement"]
