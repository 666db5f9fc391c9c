"""`show`, `find` and `identify`."""

import json
from typing import Annotated

import typer

from ..callouts import find_thread
from ..core import catalogue
from ..core.errors import ThreadError
from ..core.families import thread
from ..core.for_people import restated
from ..core.identify import candidates
from ..core.model import Thread
from ..core.numbers import to_places, unit_written
from .options import UNIT, Json, argument
from .output import mistakes_reported, say, show_table, warn

_MOST_WORDS = 8  # of one designation


def show(
    designations: Annotated[list[str], argument("DESIGNATION")],
    as_json: Json = False,
    unit: Annotated[str | None, UNIT] = None,
) -> None:
    """Print the dimensions, limits and design values of threads, each in its standard's unit.

    Write them as M12x1.5 or '1/4-20 UNC'.
    """
    threads, texts = [], _rejoined(designations)
    for text in texts:
        try:
            threads.append(thread(text))
        except ThreadError as error:
            warn(str(error))
    if as_json:
        print(json.dumps([_record(found, unit or "mm") for found in threads], indent=2))
    else:
        for found in threads:
            _print_thread(found, unit or found.unit)
    if len(threads) < len(texts):
        raise typer.Exit(1)


def _rejoined(words: list[str]) -> list[str]:
    """Put together what the shell has cut at spaces: 1/8 NPT, or M12 x 1.5."""
    texts = []
    while words:
        runs = (words[:count] for count in range(min(len(words), _MOST_WORDS), 1, -1))
        run = next(
            (r for r in runs if _is_thread(" ".join(r)) and not all(map(_is_thread, r))), words[:1]
        )
        texts.append(" ".join(run))
        words = words[len(run) :]
    return texts


def _is_thread(text: str) -> bool:
    try:
        return bool(thread(text))
    except ThreadError:
        return False


def _record(found: Thread, unit: str) -> dict[str, object]:
    names = {"designation": found.designation, "family": found.family, "standard": found.standard}
    return {**names, "unit": unit, **{q.name: q.of(found, unit) for q in catalogue.QUANTITIES}}


def _print_thread(found: Thread, unit: str) -> None:
    rows, group = [], None
    for quantity in (restated(q, unit) for q in catalogue.values(found, unit)):
        shown = catalogue.shown(quantity.of(found, unit))
        places = quantity.places_in(unit, found.inch_places)
        text = shown if isinstance(shown, str) else to_places(shown or 0, places)
        heading = "" if quantity.group is group else str(quantity.group)
        rows.append((heading, quantity.caption, text, quantity.unit_in(unit)))
        group = quantity.group
    show_table(f"{found}   {found.title}: {found.standards}", [""] * 4, rows, numbers=[2])
    say(found.caveat or found.remark)
    say()


def find(
    words: Annotated[list[str], argument("TEXT")],
) -> None:
    """Print the thread that a line of a parts list names, and the reason."""
    finding = find_thread(" ".join(words))
    if finding.thread:
        length = finding.length and f"{to_places(finding.length, None)} mm"
        word = finding.case and finding.case.word
        facts = {
            "Reason": finding.reason,
            "Word": word,
            "Length": length,
            "Class": finding.property_class,
        }
        say(finding.thread.designation)
        for name, fact in (facts | {"Note": finding.note}).items():
            if fact:
                say(f"  {name}: {fact}")
    else:
        say("Review" if finding.status == "review" else "No thread")
        say(f"  Reason: {finding.note or 'nothing in it reads as the size of a thread'}")


def identify(
    diameter: Annotated[str, argument("DIAMETER")],
    pitch: Annotated[str | None, typer.Option(metavar="NUMBER", help="The measured pitch.")] = None,
    tpi: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="The measured threads per inch.")
    ] = None,
    unit: Annotated[str | None, UNIT] = None,
    as_json: Json = False,
) -> None:
    """List the threads that match a measured screw, the best first.

    Give its outside diameter, such as 7.9mm or 1/4in.
    """
    unit = unit or unit_written(diameter) or ("in" if "/" in diameter else "mm")
    with mistakes_reported():
        found = candidates(diameter, pitch, tpi=tpi, unit=unit)
        if not found:
            raise ThreadError("No standard thread is close; check the measurement and its unit.")
    records = [
        {
            "designation": size.designation,
            "d": catalogue.value(size, "d", unit),
            "pitch": catalogue.value(size, "pitch", unit),
            "diameter_difference": of_diameter,
            "pitch_difference": of_pitch,
        }
        for size, of_diameter, of_pitch in found
    ]
    if as_json:
        print(json.dumps(records, indent=2))
        return
    places = 3 if unit == "mm" else 4
    headers = ["Thread", f"d ({unit})", f"P ({unit})", "Measured - d", "Measured - P"]
    rows = [
        [f"{v:.{places}f}" if isinstance(v, float) else str(v or "") for v in record.values()]
        for record in records
    ]
    show_table("", headers, rows, numbers=range(1, 5))
