"""Finds the standards' tables that a reference workbook takes its figures from."""

import re
from collections.abc import Iterator

from ...core import tables
from .contents import Contents

NOT_OPENED = (
    "The standards themselves were not opened, unless a line names a printed copy. Each line says "
    "where its figures come from."
)
#: A source's own last sentence to that effect, which the workbook need not repeat for each table.
_SAYS_NOT_OPENED = re.compile(r"(?<=\.) [^.]* opened\.$")


def sources_of(contents: Contents) -> Iterator[tuple[str, str]]:
    """Yield a description and the source of each standard's table that the workbook uses."""
    needs = {family.family: _needs(contents, family.family) for family in contents.families}
    for name, (content, source) in tables.sources().items():
        if _is_used(tables.use_of(name), needs):
            yield content, _SAYS_NOT_OPENED.sub("", source)


def _is_used(use: tables.Use | None, needs: dict[str, list[str]]) -> bool:
    """Return whether a workbook uses a table. A table that declares no `use` always counts.

    `needs` holds the result of `_needs` for each family of the workbook, by the family's symbol.
    """
    if use is None:
        return True
    of_its_families = (need for family in use.families for need in needs.get(family, ()))
    return any(need.startswith(use.only_with) for need in of_its_families)


def _needs(contents: Contents, family: str) -> list[str]:
    """Return what a workbook needs tables for in one family, given by its symbol.

    These are the names of the quantities in use, and "odd size" or "several starts" if a size is
    not standard or has several starts. A table's `only_with` is matched against them.
    """
    threads = [size for size in contents.threads if size.family == family]
    needs = [quantity.name for quantity in contents.in_use(threads)]
    if any(not size.standard for size in threads):
        needs.append("odd size")
    if any(size.starts > 1 for size in threads):
        needs.append("several starts")
    return needs
