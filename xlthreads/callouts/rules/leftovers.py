"""What to make of sizes and families' names that no callout took."""

from collections.abc import Sequence

from ...core.errors import MissingPitchError, ThreadError
from ...core.families import Pipe, thread
from ...core.model import Thread
from ...core.nominal import size_of
from ...core.numbers import plain
from ...core.spelling import read_inches
from ..cases import Case, CaseType
from ..clues import Clues
from ..cues import Cue
from ..forms import pipe
from ..forms.result import Callout, CalloutStyle, Strength, thread_named

_INCH_BOLTS = ("UN", "BSW", "BSF")
_LARGEST_BOLT = 101.6  # mm: the coarse series ends at 4 in
THREADED_PARTS = (Cue.SCREW, Cue.NUT, Cue.TAP, Cue.FITTING, Cue.THREADED)


# A text without a callout


def from_pieces(pieces: Sequence[Callout], clues: Clues) -> list[Callout]:
    """The one callout that the pieces of a text make, or a doubt, or nothing."""
    names, sizes = _of(Strength.NAME, pieces), _of(Strength.SIZE, pieces)
    hints = _of(Strength.HINT, pieces)
    size = next((piece.text for piece in sizes if piece.is_joined != "after"), None)
    names_a_part = clues.names_a_fastener or clues.has(Cue.PIPE, Cue.FINE_PART, Cue.LEAD_SCREW)
    is_about_threads = bool(sizes) or names_a_part
    if (lacking := _lacking(names, clues)) and (is_about_threads or len(names) > 1):
        return [_doubted(lacking)]
    families = [name for name in names if _counts(name, bool(sizes), is_about_threads)]
    # A T8 nut is often called Acme too, and its own doubt says more.
    if families and not (families[0].family == "acme" and hints):
        return [_joined(families, sizes, size, clues)]
    if clues.counts_teeth:
        return []
    if size and clues.tpis:
        return [Callout.of(CalloutStyle.UNMISTAKABLY, f"{size}-{plain(clues.tpis[0])}")]
    if clues.has(Cue.TOOL):
        return []
    return hints[:1] or _unread(size, clues)


def _counts(name: Callout, has_a_size: bool, is_about_threads: bool) -> bool:
    """Whether a family's name means a thread, though it stands apart from any size."""
    if name.family == "old_series":  # NC is also a kind of contact, and NF a French standard
        return has_a_size
    if name.family in ("acme", "bsw", "bsf"):  # Acme is also a firm's name, and WW a product's
        return is_about_threads
    return name.family in ("pipe_name", "series")


def may_be_a_length(size: str, clues: Clues) -> bool:
    """Whether a lone size is whole inches, in a text that speaks of a length."""
    return clues.has(Cue.LONG) and "/" not in size and "#" not in size


def _joined(
    names: Sequence[Callout], sizes: Sequence[Callout], size: str | None, clues: Clues
) -> Callout:
    """One family and one size make a thread, unless the size may be that of a tube or a dial."""
    name, is_pipe = names[0].text.upper(), names[0].family == "pipe_name"
    if len(distinct := dict.fromkeys(name.text.upper() for name in names)) > 1:
        return _doubted(Case.of(CaseType.SEVERAL_FAMILIES, " and ".join(distinct)))
    rivals = {piece.text for piece in sizes if is_pipe or piece.is_joined != "after"}
    may_be_a_tubes = clues.has(Cue.TUBE) if is_pipe else name == "WHITWORTH" and clues.has(Cue.PIPE)
    is_open = may_be_a_tubes or (size and not is_pipe and may_be_a_length(size, clues))
    if not size or len(rivals) > 1 or is_open:
        return _doubted(Case.of(CaseType.FAMILY_WITHOUT_SIZE, name))
    if is_pipe:
        return pipe.named(name, size, clues)
    states_its_pitch = clues.tpis or names[0].tpi
    if not states_its_pitch and any(_is_smaller(other.text, size) for other in sizes):
        return _doubted(Case(CaseType.LENGTH_OR_DIAMETER))  # hex bolt 2" x 1/2" UNC
    if tpi := plain(clues.tpis[0]) if clues.tpis else names[0].tpi:
        size = f"{size}-{tpi}"
    if name == "ACME" and clues.has(Cue.STUB):
        name = f"Stub {name}"
    return Callout.of(CalloutStyle.UNMISTAKABLY, f"{size} {name}")


def _is_smaller(size: str, other_size: str) -> bool:
    """Return whether one inch size is smaller than another. Number sizes such as #10 never are."""
    try:
        return read_inches(size.rstrip('"')) < read_inches(other_size.rstrip('"'))
    except ValueError:
        return False


def _unread(size: str | None, clues: Clues) -> list[Callout]:
    """A threaded part gets a review if it has a size that we cannot read, and else nothing."""
    if clues.has(Cue.OPTICAL):
        return [_doubted(Case(CaseType.LACKING_FAMILY, ("SM",), cues=(Cue.OPTICAL,)))]
    if clues.has(Cue.BALL_SCREW) and clues.has(Cue.A_NUMBER):
        return [_doubted(Case(CaseType.LACKING_FAMILY, ("BALL",), cues=(Cue.BALL_SCREW,)))]
    is_a_flange = clues.has(Cue.FLANGE) and not clues.has(Cue.THREADED, Cue.NUT)
    if is_a_flange or not clues.has(Cue.A_NUMBER):
        return []
    if clues.has(Cue.SELF_CUTTING):
        return [_doubted(Case(CaseType.MAKERS_THREAD, cues=(Cue.SELF_CUTTING,)))]
    is_something_else = clues.has(Cue.TUBE) and not size  # 3/8" tube insert
    if is_something_else or not (size or clues.has(Cue.A_SIZE)):
        return []
    if clues.has(Cue.TAPPING):
        return [_doubted(Case(CaseType.ODD_TAPPING_SIZE, cues=(Cue.TAPPING,)))]
    is_a_threaded_pipe = clues.has(Cue.THREADED) and clues.has(Cue.PIPE, Cue.FLANGE)
    is_plumbing = clues.has(Cue.FITTING) or is_a_threaded_pipe
    if size and is_plumbing and not clues.has(Cue.SCREW, Cue.NUT):
        cues = clues.among(Cue.FITTING, Cue.THREADED)
        return [_doubted(Case(CaseType.SIZE_WITHOUT_FAMILY, (size,), cues=cues))]
    is_a_bolt = clues.has(Cue.SCREW, Cue.NUT, Cue.TAP, Cue.LEAD_SCREW)
    if size and is_a_bolt and (error := _missing_pitch(size)):
        return [_doubted(Case.of(CaseType.NO_SUCH_THREAD, error))._replace(size=size_of(size))]
    cues = clues.among(*THREADED_PARTS)
    return [_doubted(Case(CaseType.UNREAD, cues=cues))] if cues else []


def _missing_pitch(size: str) -> MissingPitchError | None:
    """The core's advice, if a size is a bolt's and lacks only its threads per inch."""
    try:
        thread(size)
    except MissingPitchError as error:
        if error.candidates and thread(error.candidates[0]).d <= _LARGEST_BOLT:
            return error
    except ThreadError:
        pass
    return None


# A text with a callout


def objection(
    cells: Sequence[Sequence[Callout]], callouts: Sequence[Callout], clues: Clues
) -> Callout | None:
    """The sign of a second or another thread, if anything is left over beside the callouts."""
    pieces = [piece for cell in cells for piece in cell]
    doubt = _lacking(_of(Strength.NAME, pieces), clues)
    found = next((callout.thread for callout in callouts if callout.thread), None)
    if found and not doubt:
        sizes = _of(Strength.SIZE, pieces)
        doubt = (
            _second_family(found, cells, clues)
            or _other_tpi(found, clues)
            or _second_pipe_size(found, sizes, clues)
            or _earlier_size(callouts[0], sizes, clues)
            or _smaller_diameter(callouts[0], sizes)
        )
    return _doubted(doubt) if doubt else None


def _second_family(found: Thread, cells: Sequence[Sequence[Callout]], clues: Clues) -> Case | None:
    """Another family is named; or a pipe's family twice in one cell, for its other end."""
    for cell in cells:
        has_callout = any(piece.thread for piece in cell)
        for name in _of(Strength.NAME, cell):
            if not _repeats(name, found, clues) or (has_callout and name.family == "pipe_name"):
                return Case.of(CaseType.SECOND_FAMILY, name.text.upper())
    return None


def _repeats(name: Callout, found: Thread, clues: Clues) -> bool:
    """Whether a family's name is that of the thread."""
    if name.family == "old_series":
        return found.family != "UN" or f"U{name.text}" == found.series
    if name.family == "series":
        return name.text.upper() == found.series
    if name.family == "pipe_name":
        if name.text.upper() == "BSP":
            return found.family in ("G", "R")
        same = pipe.named(name.text, "1/2", clues).thread  # every family has this size
        return same is not None and same.family == found.family
    if name.family == "acme":  # any lead screw may be called so
        return found.family != "UN"
    has_the_form = name.text.lower() == "whitworth" and found.family in ("G", "R", "BSF")
    return has_the_form or found.family.lower() == name.family


def _other_tpi(found: Thread, clues: Clues) -> Case | None:
    if clues.tpis and found.unit == "in" and found.tpi not in clues.tpis:
        return Case.of(CaseType.OTHER_TPI, plain(clues.tpis[0]))
    return None


def _second_pipe_size(found: Thread, sizes: Sequence[Callout], clues: Clues) -> Case | None:
    """In "3/4 x 1/2 NPT" the name holds for both ends. In "1/2 NPT x 6" the 6 is a length."""
    if not isinstance(found, Pipe) or clues.has(Cue.TUBE):
        return None
    for size in sizes:
        other = thread_named(f"{found.family} {size.text}")
        if other and other.d != found.d:
            is_smaller = other.d < found.d
            if is_smaller or size.is_joined == "before" or clues.has(Cue.REDUCER):
                return Case.of(CaseType.SECOND_THREAD, other)
    return None


def _earlier_size(callout: Callout, sizes: Sequence[Callout], clues: Clues) -> Case | None:
    """Some write the threads per inch last: 3/8 x 3/4-16 is no 3/4-16, nor 3/4 x 2 10 UNC a #10."""
    found = callout.thread
    if not found or found.family not in _INCH_BOLTS:
        return None
    for size in sizes:
        if not (other := thread_named(f"{size.text}-{callout.tpi or plain(found.tpi)}")):
            continue
        is_a_diameter = size.is_joined == "before" and other.d < found.d
        has_no_pitch = callout.tpi and size.is_joined != "after"
        if (is_a_diameter or has_no_pitch) and (other.standard or clues.has(Cue.SCREW)):
            return Case.of(CaseType.TPI_OF_ANOTHER_SIZE, size.text)
    return None


def _smaller_diameter(callout: Callout, sizes: Sequence[Callout]) -> Case | None:
    """Doubt a size with a series but no pitch, if a smaller size stands by itself in the text.

    In 'bolt 5/8" dia, thread 1 1/4" BSW' the 1 1/4" is the length of the thread.
    """
    if callout.style not in (CalloutStyle.SERIES, CalloutStyle.WHITWORTH_NAME):
        return None
    free_sizes = (size.text for size in sizes if size.is_joined != "after")
    if any(_is_smaller(size, callout.size) for size in free_sizes):
        return Case(CaseType.LENGTH_OR_DIAMETER)
    return None


def _lacking(names: Sequence[Callout], clues: Clues) -> Case | None:
    """The doubt for a family that xlthreads lacks, by its name or by the words for it."""
    for name in names:
        if name.family == "lacking_name":
            return Case.of(CaseType.LACKING_FAMILY, name.text.upper())
    if clues.has(Cue.O_RING_BOSS):
        return Case(CaseType.LACKING_FAMILY, ("ORB",), cues=(Cue.O_RING_BOSS,))
    if clues.has(Cue.WIRE_INSERT) and clues.has(Cue.HOLE):
        return Case(CaseType.LACKING_FAMILY, ("STI",), cues=(Cue.WIRE_INSERT,))
    return None


def _of(evidence: Strength, pieces: Sequence[Callout]) -> list[Callout]:
    return [piece for piece in pieces if piece.strength is evidence]


def _doubted(doubt: Case) -> Callout:
    return Callout(CalloutStyle.UNMISTAKABLY, doubt=doubt)
