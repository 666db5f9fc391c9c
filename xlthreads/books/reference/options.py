"""Checks the options of `xlthreads workbook`, and turns them into a workbook's `Contents`."""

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
#: An option that takes either a single item or several.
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
    """Check the options, read any parts lists, and return what the workbook is to hold.

    The arguments are the options of `xlthreads workbook`; `lists` is `--from`. This raises
    `ThreadError` for a bad option, and `FileError` for a list that cannot be read.
    """
    named_families = [family_named(name) for name in _as_list(families)]
    typed_sizes = [as_thread(size) for size in _as_list(sizes)]
    paths = [Path(path) for path in _as_list(lists)]
    if answers is not None and not paths:
        raise ThreadError("Answers belong to a list; name it with --from.")
    for size in typed_sizes:
        if named_families and type(size) not in named_families:
            raise ThreadError(f"{size} is of none of the families that are named.")
    contents = Contents(
        families=[family for family in FAMILIES if family in named_families or not named_families],
        title=_checked_title(title),
        frictions=list(dict.fromkeys(map(read_friction, _as_list(frictions)))),
        classes=list(dict.fromkeys(map(_class_as_written, _as_list(property_classes)))),
        unit=None if unit is None else read_unit(unit),
        paper=pick(paper, list(PAPERS), "size of paper"),
    )
    contents.options = " ".join(
        _command_line_options(contents, named_families, typed_sizes, paths, answers)
    )
    if typed_sizes or paths:
        _narrow_to_sizes(contents, typed_sizes, paths, answers)
    return contents


def _as_list(given: object) -> list[Any]:
    """Return an option's items as a list. A string or another single item gives a list of one."""
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(given)
    return [given]


def _checked_title(title: str) -> str:
    """Return a title with its spacing tidied. Raise `ThreadError` if it cannot head a page."""
    title = " ".join(title.split())
    if not title.isprintable():
        raise ThreadError("The title holds a character that cannot be printed.")
    if len(title) + title.count("&") > _LONGEST_TITLE:
        raise ThreadError(f"The title is too long for a page; keep to {_LONGEST_TITLE} characters.")
    return title


def _class_as_written(given: float | str) -> str:
    """Return a property class or an inch grade in its standard spelling.

    A stainless class keeps its steel, as in A4-80. If no steel is given, A2 is taken.
    """
    name = strength.read_class(given)
    if name not in strength.stainless_classes():
        return name
    steel = _STAINLESS_STEEL.search(str(given).upper())
    return f"{steel[0] if steel else 'A2'}-{name}"


def _narrow_to_sizes(
    contents: Contents, typed_sizes: list[Thread], paths: list[Path], answers: StrPath | None
) -> None:
    """Restrict `contents` to the typed sizes and the threads in the parts lists at `paths`.

    This also records the lists' warnings and rows for review, and drops the families without a
    size. It raises `ThreadError` if no size is left.
    """
    chosen = set(typed_sizes)
    for path in paths:
        threads, report = threads_of(path, answers)
        chosen |= {size for size in threads if type(size) in contents.families}
        contents.reviews += report.review
        contents.warnings = [*contents.warnings, *(f"{path}: {text}" for text in report.warnings)]
    if not chosen:
        raise ThreadError(
            f"The lists give no thread for this workbook, and {contents.reviews} rows need review."
        )
    contents.families = [
        family for family in contents.families if any(type(size) is family for size in chosen)
    ]
    contents.chosen = sorted(
        chosen, key=lambda size: (FAMILIES.index(type(size)), size.d, -size.pitch, size.designation)
    )


def _command_line_options(
    contents: Contents,
    families: list[type[Thread]],
    sizes: list[Thread],
    lists: list[Path],
    answers: StrPath | None,
) -> Iterator[str]:
    """Yield the options as a user would type them, such as "--size M12", for the About sheet.

    Options left at their default are omitted, and files are named without their folders.
    """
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
