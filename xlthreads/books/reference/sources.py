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
    """Yield what each table in use holds, and its source."""
    needs = {family.family: _needs(contents, family.family) for family in contents.families}
    for name, (content, source) in tables.sources().items():
        if _is_used(tables.use_of(name), needs):
            yield content, _SAYS_NOT_OPENED.sub("", source)


def _is_used(use: tables.Use | None, needs: dict[str, list[str]]) -> bool:
    """Return whether a workbook uses a table. One that does not say what it is for counts."""
    if use is None:
        return True
    of_its_families = (need for family in use.families for need in needs.get(family, ()))
    return any(need.startswith(use.only_with) for need in of_its_families)


def _needs(contents: Contents, family: str) -> list[str]:
    """Return the names of a family's quantities in a workbook, and its unusual kinds of size."""
    threads = [size for size in contents.threads if size.family == family]
    needs = [quantity.name for quantity in contents.in_use(threads)]
    if any(not size.standard for size in threads):
        needs.append("odd size")
    if any(size.starts > 1 for size in threads):
        needs.append("several starts")
    return needs
