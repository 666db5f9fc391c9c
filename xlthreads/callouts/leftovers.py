"""What to make of sizes and families' names that no callout took."""

from collections.abc import Sequence

from ..core.errors import MissingPitchError, ThreadError
from ..core.families import Pipe, thread
from ..core.model import Thread
from ..core.numbers import plain
from ..core.spelling import size_of
from .clues import Clues
from .forms import pipe
from .forms.lacking import note_on
from .forms.notation import Callout, Evidence

UNREAD = "A threaded part is named, but no thread can be read."
_INCH_BOLTS = ("UN", "BSW", "BSF")
_LARGEST_BOLT = 101.6  # mm: the coarse series ends at 4 in


def from_pieces(pieces: Sequence[Callout], clues: Clues) -> list[Callout]:
    """For a text without a callout: the one that its pieces make, a doubt, or nothing."""
    names, sizes = _of(Evidence.NAME, pieces), _of(Evidence.SIZE, pieces)
    first = next((size.text for size in sizes if size.is_joined != "after"), None)
    is_about_threads = sizes or clues.fastener or clues.has("pipe", "fine_part", "lead_screw")
    if (lacking := _lacking(names, clues)) and (is_about_threads or len(names) > 1):
        return [lacking]
    # Acme is also a firm's name, and WW a product's.
    kinds = ("pipe_name", "series", *("acme", "bsw", "bsf") * bool(sizes or is_about_threads))
    kinds += ("old_series",) * bool(sizes)  # NC is also a kind of contact, and NF a French standard
    if (names := [n for n in names if n.family in kinds]) and not _is_sold_as_acme(names, pieces):
        return [_joined(names, sizes, first, clues)]
    if clues.counts_teeth:
        return []
    if first and clues.tpis:
        return [Callout.of(f"{first}-{plain(clues.tpis[0])}")]
    if clues.has("tool"):
        return []
    return _of(Evidence.HINT, pieces)[:1] or _unread(first, clues)


def _unread(size: str | None, clues: Clues) -> list[Callout]:
    """A threaded part whose size we cannot read gets a note, and never silence."""
    if clues.has("optical"):
        return [_doubt(note_on("SM"))]
    if not clues.has("a_number") or (clues.has("flange") and not clues.has("threaded", "nut")):
        return []
    if clues.has("self_cutting"):
        return [_doubt("A screw for wood or plastic has a thread of its maker's.")]
    if clues.has("tapping"):
        return [_doubt("The size of this tapping screw is none of ISO 1478's.")]
    is_plumbing = clues.has("fitting") or (clues.has("threaded") and clues.has("pipe", "flange"))
    if is_plumbing and size and not clues.has("screw", "nut"):
        return [_doubt(f"No family such as NPT or G is named for the size {size}.")]
    if size and clues.has("screw", "nut", "tap", "lead_screw") and (doubt := _needs_a_pitch(size)):
        return doubt
    is_threaded = clues.has("screw", "nut", "tap", "fitting", "threaded")
    return [_doubt(UNREAD)] * is_threaded


def objection(
    cells: Sequence[Sequence[Callout]], callouts: Sequence[Callout], clues: Clues
) -> Callout | None:
    """For a text with a callout: the sign of a second or another thread, if there is one."""
    every = [piece for cell in cells for piece in cell]
    if lacking := _lacking(_of(Evidence.NAME, every), clues):
        return lacking
    if not (found := next((callout.thread for callout in callouts if callout.thread), None)):
        return None
    for cell in cells:
        has_callout = any(piece.thread for piece in cell)
        for name in _of(Evidence.NAME, cell):
            if not _repeats(name, found, clues) or (has_callout and name.family == "pipe_name"):
                return _doubt(f"{name.text.upper()} is named without a size of its own.")
    if clues.tpis and found.unit == "in" and found.tpi not in clues.tpis:
        return _doubt(f"The text says {plain(clues.tpis[0])} threads per inch.")
    sizes = _of(Evidence.SIZE, every)
    return _second_pipe_size(found, sizes, clues) or _earlier_size(callouts[0], sizes, clues)


def _is_sold_as_acme(names: Sequence[Callout], pieces: Sequence[Callout]) -> bool:
    """A T8 nut is often called Acme too, and its own doubt says more."""
    return names[0].family == "acme" and bool(_of(Evidence.HINT, pieces))


def _of(evidence: Evidence, pieces: Sequence[Callout]) -> list[Callout]:
    return [piece for piece in pieces if piece.evidence is evidence]


def _doubt(note: str) -> Callout:
    return Callout(Evidence.WHOLE, note=note)


def _lacking(names: Sequence[Callout], clues: Clues) -> Callout | None:
    lacking = [name.text.upper() for name in names if name.family == "lacking_name"]
    if clues.has("o_ring_boss"):
        lacking.append("ORB")
    if clues.has("wire_insert") and clues.has("hole"):
        lacking.append("STI")
    return _doubt(note_on(lacking[0])) if lacking else None


def _joined(
    names: Sequence[Callout], sizes: Sequence[Callout], first: str | None, clues: Clues
) -> Callout:
    """One family and one size make a thread, unless the size may be that of a tube or a dial."""
    name, is_pipe = names[0].text.upper(), names[0].family == "pipe_name"
    rivals = {size.text for size in sizes if is_pipe or size.is_joined != "after"}
    if len(named := dict.fromkeys(name.text.upper() for name in names)) > 1:
        return _doubt(f"Several threads are named: {' and '.join(named)}.")
    if (
        not first
        or len(rivals) > 1
        or (is_pipe and clues.has("tube"))
        or (name == "WHITWORTH" and clues.has("pipe"))
    ):
        return _doubt(f"{name} is named, but not with its size.")
    stated = plain(clues.tpis[0]) if clues.tpis else names[0].tpi
    tpi = f"-{stated}" if stated else ""
    stub = "Stub " * (name == "ACME" and clues.has("stub"))
    return pipe.named(name, first, clues) if is_pipe else Callout.of(f"{first}{tpi} {stub}{name}")


def _needs_a_pitch(size: str) -> list[Callout]:
    try:
        thread(size)
    except MissingPitchError as error:
        if error.candidates and thread(error.candidates[0]).d <= _LARGEST_BOLT:
            return [_doubt(str(error))._replace(size=size_of(size))]
    except ThreadError:
        pass
    return []


def _repeats(name: Callout, found: Thread, clues: Clues) -> bool:
    """Whether a family's name is that of the thread."""
    if name.family == "old_series":
        return found.family != "UN" or f"U{name.text}" == found.series
    if name.family == "series":
        return name.text.upper() == found.series
    if name.family != "pipe_name":
        is_loose = name.text.lower() == "whitworth" and found.family in ("G", "R", "BSF")
        is_loose |= name.family == "acme" and found.family != "UN"
        return is_loose or found.family.lower() == name.family
    families = ("G", "R") if name.text.upper() == "BSP" else ()
    same = pipe.named(name.text, "1/2", clues).thread
    return found.family in (*families, same and same.family)


def _second_pipe_size(found: Thread, sizes: Sequence[Callout], clues: Clues) -> Callout | None:
    """In "3/4 x 1/2 NPT" the name holds for both ends. In "1/2 NPT x 6" the 6 is a length."""
    if not isinstance(found, Pipe) or clues.has("tube"):
        return None
    for size in sizes:
        other = Callout.of(f"{found.family} {size.text}").thread
        if other and other.d != found.d:
            is_smaller = other.d < found.d
            if is_smaller or size.is_joined == "before" or clues.has("reducer"):
                return _doubt(f"The part may have a second thread, {other}.")
    return None


def _earlier_size(callout: Callout, sizes: Sequence[Callout], clues: Clues) -> Callout | None:
    """Some write the threads per inch last: 3/8 x 3/4-16 is no 3/4-16, nor 3/4 x 2 10 UNC a #10."""
    found = callout.thread
    if not found or found.family not in _INCH_BOLTS:
        return None
    for size in sizes:
        if not (other := Callout.of(f"{size.text}-{callout.tpi or plain(found.tpi)}").thread):
            continue
        is_a_diameter = size.is_joined == "before" and other.d < found.d
        has_no_pitch = callout.tpi and size.is_joined != "after"
        if (is_a_diameter or has_no_pitch) and (other.standard or clues.has("screw")):
            return _doubt(f"The threads per inch may belong to the size {size.text}.")
    return None
