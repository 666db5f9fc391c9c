"""From the options of `xlthreads workbook` to a workbook's contents."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from ...bom.run import StrPath, threads_of
from ...core import strength
from ...core.errors import ThreadError, pick
from ...core.families import FAMILIES, as_thread, family_named
from ...core.model import Thread
from ...core.numbers import read_unit
from ...core.tightening import read_friction
from ..paper import PAPERS
from .contents import Contents

_LONGEST_TITLE = 100  # Excel has 255 characters for the whole head of a page, and & takes two
_STAINLESS_STEEL = re.compile("A[24]")

Item = TypeVar("Item")
Several: TypeAlias = Item | Iterable[Item]


def contents_of(
    families: Several[str] = (),
    sizes: Several[Thread | str] = (),
    lists: Several[StrPath] = (),
    answers: StrPath | None = None,
    title: str = "",
    frictions: Several[float | str] = (),
    property_classes: Several[float | str] = (),
    unit: str | None = None,
    paper: str = "a4",
) -> Contents:
    """It raises `ThreadError` for a bad option, and `FileError` for a list that it cannot read."""
    named = [family_named(name) for name in _listed(families)]
    typed = [as_thread(size) for size in _listed(sizes)]
    paths = [Path(path) for path in _listed(lists)]
    if answers is not None and not paths:
        raise ThreadError("Answers belong to a list; name it with --from.")
    if stray := next((size for size in typed if named and type(size) not in named), None):
        raise ThreadError(f"{stray} is of none of the families that are named.")
    contents = Contents(
        families=[family for family in FAMILIES if family in named or not named],
        title=_checked_title(title),
        frictions=list(dict.fromkeys(map(read_friction, _listed(frictions)))),
        classes=list(dict.fromkeys(map(_class_as_written, _listed(property_classes)))),
        unit=None if unit is None else read_unit(unit),
        paper=pick(paper, list(PAPERS), "size of paper"),
    )
    contents.options = " ".join(_options(contents, named, typed, paths, answers))
    if typed or paths:
        _choose(contents, typed, paths, answers)
    return contents


def _listed(given: object) -> list[Any]:
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(given)
    return [given]


def _checked_title(title: str) -> str:
    title = " ".join(title.split())
    if not title.isprintable():
        raise ThreadError("The title holds a character that cannot be printed.")
    if len(title) + title.count("&") > _LONGEST_TITLE:
        raise ThreadError(f"The title is too long for a page; keep to {_LONGEST_TITLE} characters.")
    return title


def _class_as_written(given: float | str) -> str:
    """A stainless class keeps its steel, as in A4-80. Without one it is taken as A2."""
    name = strength.read_class(given)
    if name not in strength.stainless_classes():
        return name
    steel = _STAINLESS_STEEL.search(str(given).upper())
    return f"{steel[0] if steel else 'A2'}-{name}"


def _choose(
    contents: Contents, typed: list[Thread], paths: list[Path], answers: StrPath | None
) -> None:
    """Narrow the contents to the sizes that are typed and those that the lists name."""
    found = set(typed)
    for path in paths:
        threads, report = threads_of(path, answers)
        found |= {size for size in threads if type(size) in contents.families}
        contents.reviews += report.review
        contents.warnings = [*contents.warnings, *(f"{path}: {text}" for text in report.warnings)]
    if not found:
        raise ThreadError(
            f"The lists give no thread for this workbook, and {contents.reviews} rows need review."
        )
    contents.families = [f for f in contents.families if any(type(size) is f for size in found)]
    contents.chosen = sorted(
        found, key=lambda size: (FAMILIES.index(type(size)), size.d, -size.pitch, size.designation)
    )


def _options(
    contents: Contents,
    families: list[type[Thread]],
    sizes: list[Thread],
    lists: list[Path],
    answers: StrPath | None,
) -> Iterator[str]:
    given = {
        "family": [family.family for family in families],
        "size": [size.designation for size in sizes],
        "from": [path.name for path in lists],
        "answers": [Path(answers or "").name],
        "title": [contents.title],
        "friction": [f"{friction:g}" for friction in contents.frictions],
        "property-class": list(contents.classes),
        "unit": [contents.unit or ""],
        "paper": ["" if contents.paper == "a4" else contents.paper],
    }
    for option, texts in given.items():
        for text in filter(None, texts):
            yield f'--{option} "{text}"' if " " in text else f"--{option} {text}"
