"""The commands `show`, `find` and `identify`, which look threads up and write no file."""

import json
from typing import Annotated

import typer

from ..callouts import find_thread
from ..core import catalogue
from ..core.errors import ThreadError
from ..core.families import thread
from ..core.for_people import in_display_units
from ..core.identify import candidates
from ..core.model import Thread
from ..core.numbers import to_places, unit_written
from .options import UNIT, Json, argument
from .output import mistakes_reported, say, show_table, warn

_MOST_WORDS = 8  # the most shell arguments that are joined into one designation


def show(
    designations: Annotated[list[str], argument("DESIGNATION")],
    as_json: Json = False,
    unit: Annotated[str | None, UNIT] = None,
) -> None:
    """Print the dimensions, limits and design values of threads, each in its standard's unit.

    Write them as M12x1.5 or '1/4-20 UNC'.
    """
    texts = _join_split_designations(designations)
    threads = []
    for text in texts:
        try:
            threads.append(thread(text))
        except ThreadError as error:
            warn(str(error))
    if as_json:
        print(json.dumps([_json_record(size, unit or "mm") for size in threads], indent=2))
    else:
        for size in threads:
            _print_thread(size, unit or size.unit)
    if len(threads) < len(texts):
        raise typer.Exit(1)


def _join_split_designations(words: list[str]) -> list[str]:
    """Return the designations in the arguments, joining the words that the shell split at spaces.

    For example, ["1/8", "NPT", "M12", "x", "1.5"] gives ["1/8 NPT", "M12 x 1.5"].
    """
    texts = []
    while words:
        count = _words_in_first_designation(words)
        texts.append(" ".join(words[:count]))
        words = words[count:]
    return texts


def _words_in_first_designation(words: list[str]) -> int:
    """Return the length of the longest leading run of words that is one designation, or else 1.

    Words that are all designations by themselves are not joined.
    """
    for count in range(min(len(words), _MOST_WORDS), 1, -1):
        run = words[:count]
        if _is_thread(" ".join(run)) and not all(map(_is_thread, run)):
            return count
    return 1


def _is_thread(text: str) -> bool:
    """Return whether the text is a valid designation."""
    try:
        return bool(thread(text))
    except ThreadError:
        return False


def _json_record(size: Thread, unit: str) -> dict[str, object]:
    """Return a thread's names and every quantity of the catalogue, as `show --json` prints them."""
    names = {"designation": size.designation, "family": size.family, "standard": size.standard}
    values = {quantity.name: quantity.of(size, unit) for quantity in catalogue.QUANTITIES}
    return {**names, "unit": unit, **values}


def _print_thread(size: Thread, unit: str) -> None:
    """Print a table of a thread's quantities by group, then its caveat or its family's remark."""
    rows = []
    previous_group = None
    for quantity in (in_display_units(q, unit) for q in catalogue.values(size, unit)):
        shown = catalogue.shown(quantity.of(size, unit))
        places = quantity.places_in(unit, size.inch_places)
        text = shown if isinstance(shown, str) else to_places(shown or 0, places)
        heading = "" if quantity.group is previous_group else str(quantity.group)
        rows.append((heading, quantity.caption, text, quantity.unit_in(unit)))
        previous_group = quantity.group
    show_table(f"{size}   {size.title}: {size.standards}", [""] * 4, rows, right_aligned=[2])
    say(size.caveat or size.remark)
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
            "Note": finding.note,
        }
        say(finding.thread.designation)
        for name, fact in facts.items():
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
        matches = candidates(diameter, pitch, tpi=tpi, unit=unit)
        if not matches:
            raise ThreadError("No standard thread is close; check the measurement and its unit.")
    records = [
        {
            "designation": size.designation,
            "d": catalogue.value(size, "d", unit),
            "pitch": catalogue.value(size, "pitch", unit),
            "diameter_difference": diameter_difference,
            "pitch_difference": pitch_difference,
        }
        for size, diameter_difference, pitch_difference in matches
    ]
    if as_json:
        print(json.dumps(records, indent=2))
        return
    places = 3 if unit == "mm" else 4
    headers = ["Thread", f"d ({unit})", f"P ({unit})", "Measured - d", "Measured - P"]
    rows = [[_cell_text(value, places) for value in record.values()] for record in records]
    show_table("", headers, rows, right_aligned=range(1, 5))


def _cell_text(value: object, places: int) -> str:
    """Return a value as a table shows it: a float with `places` decimals, and None as a blank."""
    return f"{value:.{places}f}" if isinstance(value, float) else str(value or "")
