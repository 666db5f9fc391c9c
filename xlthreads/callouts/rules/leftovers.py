"""Judges the leftovers of a text: sizes and family names that no complete callout took.

A "piece" here is any callout that the forms have parsed, however weak: a lone size such as 1/2", a
lone name such as NPT, or a hint such as "screw 5x20". In a text without a complete callout,
`from_pieces` tries to join the pieces into a thread. In a text with a callout,
`conflicting_leftover` checks whether the pieces point to another thread.
"""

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
from ..forms.result import Callout, CalloutStyle, Position, Strength, thread_named

_INCH_BOLTS = ("UN", "BSW", "BSF")
_LARGEST_BOLT = 101.6  # mm: the coarse series ends at 4 in
#: The cues for parts that go to review if they have a size that no form can parse.
THREADED_PARTS = (Cue.SCREW, Cue.NUT, Cue.TAP, Cue.FITTING, Cue.THREADED)


# A text without a callout


def from_pieces(pieces: Sequence[Callout], clues: Clues) -> list[Callout]:
    """Return the callout that the pieces of a text make together, as a list of at most one.

    A lone size makes a thread with a family's name or with stated threads per inch. The callout has
    a doubt if the pieces are incomplete or ambiguous. The list is empty if the text names no
    thread.
    """
    names = _with_strength(Strength.NAME, pieces)
    sizes = _with_strength(Strength.SIZE, pieces)
    hints = _with_strength(Strength.HINT, pieces)
    size = next((piece.text for piece in sizes if piece.position is not Position.AFTER_X), None)
    names_a_part = clues.names_a_fastener or clues.has(Cue.PIPE, Cue.FINE_PART, Cue.LEAD_SCREW)
    is_about_threads = bool(sizes) or names_a_part
    if (lacking := _lacking_family(names, clues)) and (is_about_threads or len(names) > 1):
        return [_callout_with_doubt(lacking)]
    families = [name for name in names if _means_a_thread(name, bool(sizes), is_about_threads)]
    # A T8 nut is often called Acme too, and its own doubt says more.
    if families and not (families[0].family == "acme" and hints):
        return [_join_name_and_size(families, sizes, size, clues)]
    if clues.counts_teeth:
        return []
    if size and clues.tpis:
        return [Callout.of(CalloutStyle.UNMISTAKABLE, f"{size}-{plain(clues.tpis[0])}")]
    if clues.has(Cue.TOOL):
        return []
    return hints[:1] or _unparsed_size(size, clues)


def _means_a_thread(name: Callout, has_a_size: bool, is_about_threads: bool) -> bool:
    """Return whether a family's name means a thread, although it stands apart from any size.

    `has_a_size` says that the text has a lone size. `is_about_threads` says that it has such a size
    or names a threaded part.
    """
    if name.family == "old_series":  # NC is also a type of contact, and NF a French standard
        return has_a_size
    if name.family in ("acme", "bsw", "bsf"):  # Acme is also a firm's name, and WW a product's
        return is_about_threads
    return name.family in ("pipe_name", "series")


def may_be_a_length(size: str, clues: Clues) -> bool:
    """Return whether a lone size may be a length: whole inches, with a word for length."""
    return clues.has(Cue.LONG) and "/" not in size and "#" not in size


def _join_name_and_size(
    names: Sequence[Callout], sizes: Sequence[Callout], size: str | None, clues: Clues
) -> Callout:
    """Return the thread that a lone family name and a lone size make, or a callout with a doubt.

    `size` is the text of the first of `sizes` that does not follow an x. The result is a doubt if
    there are several families or sizes, or if the size may be that of a tube, a dial or a length.
    """
    name = names[0].text.upper()
    is_pipe = names[0].family == "pipe_name"
    distinct_names = dict.fromkeys(piece.text.upper() for piece in names)
    if len(distinct_names) > 1:
        return _callout_with_doubt(Case.of(CaseType.SEVERAL_FAMILIES, " and ".join(distinct_names)))
    # After an x, a bolt has its length, but a fitting may have the size of its other end.
    candidates = {
        piece.text for piece in sizes if is_pipe or piece.position is not Position.AFTER_X
    }
    if is_pipe:
        may_be_something_else = clues.has(Cue.TUBE)
    else:
        may_be_a_pipe_size = name == "WHITWORTH" and clues.has(Cue.PIPE)
        may_be_something_else = may_be_a_pipe_size or bool(size and may_be_a_length(size, clues))
    if not size or len(candidates) > 1 or may_be_something_else:
        return _callout_with_doubt(Case.of(CaseType.FAMILY_WITHOUT_SIZE, name))
    if is_pipe:
        return pipe.named(name, size, clues)
    tpi = plain(clues.tpis[0]) if clues.tpis else names[0].tpi
    if tpi:
        size = f"{size}-{tpi}"
    elif any(_is_smaller(other.text, size) for other in sizes):
        return _callout_with_doubt(Case(CaseType.LENGTH_OR_DIAMETER))  # hex bolt 2" x 1/2" UNC
    if name == "ACME" and clues.has(Cue.STUB):
        name = f"Stub {name}"
    return Callout.of(CalloutStyle.UNMISTAKABLE, f"{size} {name}")


def _is_smaller(size: str, other_size: str) -> bool:
    """Return whether one inch size is smaller than another. Number sizes such as #10 never are."""
    try:
        return read_inches(size.rstrip('"')) < read_inches(other_size.rstrip('"'))
    except ValueError:
        return False


def _unparsed_size(size: str | None, clues: Clues) -> list[Callout]:
    """Return a doubted callout, in a list, for a threaded part whose size cannot be parsed.

    `size` is the text's lone inch size, if any. The doubt says what is missing, such as the family
    of a fitting. The list is empty if the text names no threaded part with a size.
    """
    if clues.has(Cue.OPTICAL):
        return [_callout_with_doubt(Case(CaseType.LACKING_FAMILY, ("SM",), cues=(Cue.OPTICAL,)))]
    if clues.has(Cue.BALL_SCREW) and clues.has(Cue.A_NUMBER):
        return [
            _callout_with_doubt(Case(CaseType.LACKING_FAMILY, ("BALL",), cues=(Cue.BALL_SCREW,)))
        ]
    is_a_flange = clues.has(Cue.FLANGE) and not clues.has(Cue.THREADED, Cue.NUT)
    if is_a_flange or not clues.has(Cue.A_NUMBER):
        return []
    if clues.has(Cue.SELF_CUTTING):
        return [_callout_with_doubt(Case(CaseType.MAKERS_THREAD, cues=(Cue.SELF_CUTTING,)))]
    is_something_else = clues.has(Cue.TUBE) and not size  # 3/8" tube insert
    if is_something_else or not (size or clues.has(Cue.A_SIZE)):
        return []
    if clues.has(Cue.TAPPING):
        return [_callout_with_doubt(Case(CaseType.ODD_TAPPING_SIZE, cues=(Cue.TAPPING,)))]
    is_a_threaded_pipe = clues.has(Cue.THREADED) and clues.has(Cue.PIPE, Cue.FLANGE)
    is_plumbing = clues.has(Cue.FITTING) or is_a_threaded_pipe
    if size and is_plumbing and not clues.has(Cue.SCREW, Cue.NUT):
        cues = clues.among(Cue.FITTING, Cue.THREADED)
        return [_callout_with_doubt(Case(CaseType.SIZE_WITHOUT_FAMILY, (size,), cues=cues))]
    is_a_bolt = clues.has(Cue.SCREW, Cue.NUT, Cue.TAP, Cue.LEAD_SCREW)
    if size and is_a_bolt and (error := _missing_pitch(size)):
        return [
            _callout_with_doubt(Case.of(CaseType.NO_SUCH_THREAD, error))._replace(
                size=size_of(size)
            )
        ]
    cues = clues.among(*THREADED_PARTS)
    return [_callout_with_doubt(Case(CaseType.UNREAD, cues=cues))] if cues else []


def _missing_pitch(size: str) -> MissingPitchError | None:
    """Return the error that lists a bolt size's possible threads per inch, or None.

    None means that the size is invalid for another reason, needs no pitch, or is too large for a
    bolt.
    """
    try:
        thread(size)
    except MissingPitchError as error:
        if error.candidates and thread(error.candidates[0]).d <= _LARGEST_BOLT:
            return error
    except ThreadError:
        pass
    return None


# A text with a callout


def conflicting_leftover(
    cells: Sequence[Sequence[Callout]], callouts: Sequence[Callout], clues: Clues
) -> Callout | None:
    """Return a doubted callout if leftovers point to a second or different thread, or else None.

    `cells` holds all the pieces of each cell, and `callouts` the complete callouts among them.
    """
    pieces = [piece for cell in cells for piece in cell]
    doubt = _lacking_family(_with_strength(Strength.NAME, pieces), clues)
    main_thread = next((callout.thread for callout in callouts if callout.thread), None)
    if main_thread and not doubt:
        sizes = _with_strength(Strength.SIZE, pieces)
        doubt = (
            _second_family(main_thread, cells, clues)
            or _other_tpi(main_thread, clues)
            or _second_pipe_size(main_thread, sizes, clues)
            or _tpi_of_another_size(callouts[0], sizes, clues)
            or _smaller_diameter(callouts[0], sizes)
        )
    return _callout_with_doubt(doubt) if doubt else None


def _second_family(
    main_thread: Thread, cells: Sequence[Sequence[Callout]], clues: Clues
) -> Case | None:
    """Return a doubt if a lone name is not the family of `main_thread`, or else None.

    A pipe family that is named again in the callout's own cell also gives a doubt, since the second
    name is for the part's other end.
    """
    for cell in cells:
        has_callout = any(piece.thread for piece in cell)
        for name in _with_strength(Strength.NAME, cell):
            if not _agrees_with(name, main_thread, clues) or (
                has_callout and name.family == "pipe_name"
            ):
                return Case.of(CaseType.SECOND_FAMILY, name.text.upper())
    return None


def _agrees_with(name: Callout, main_thread: Thread, clues: Clues) -> bool:
    """Return whether a lone family name agrees with `main_thread`, and so adds nothing new."""
    if name.family == "old_series":
        return main_thread.family != "UN" or f"U{name.text}" == main_thread.series
    if name.family == "series":
        return name.text.upper() == main_thread.series
    if name.family == "pipe_name":
        if name.text.upper() == "BSP":
            return main_thread.family in ("G", "R")
        example = pipe.named(name.text, "1/2", clues).thread  # every family has this size
        return example is not None and example.family == main_thread.family
    if name.family == "acme":  # any lead screw may be called so
        return main_thread.family != "UN"
    has_the_form = name.text.lower() == "whitworth" and main_thread.family in ("G", "R", "BSF")
    return has_the_form or main_thread.family.lower() == name.family


def _other_tpi(main_thread: Thread, clues: Clues) -> Case | None:
    """Return a doubt if the text states other threads per inch than an inch thread has, or None."""
    if clues.tpis and main_thread.unit == "in" and main_thread.tpi not in clues.tpis:
        return Case.of(CaseType.OTHER_TPI, plain(clues.tpis[0]))
    return None


def _second_pipe_size(main_thread: Thread, sizes: Sequence[Callout], clues: Clues) -> Case | None:
    """Return a doubt if a lone size may be a second pipe thread of the same family, or else None.

    In "3/4 x 1/2 NPT" the name holds for both ends. In "1/2 NPT x 6" the 6 is a length.
    """
    if not isinstance(main_thread, Pipe) or clues.has(Cue.TUBE):
        return None
    for size in sizes:
        other = thread_named(f"{main_thread.family} {size.text}")
        if other and other.d != main_thread.d:
            is_smaller = other.d < main_thread.d
            if is_smaller or size.position is Position.BEFORE_X or clues.has(Cue.REDUCER):
                return Case.of(CaseType.SECOND_THREAD, other)
    return None


def _tpi_of_another_size(callout: Callout, sizes: Sequence[Callout], clues: Clues) -> Case | None:
    """Return a doubt if an inch bolt's threads per inch may belong to a lone size, or else None.

    Some people write the threads per inch last, after the length. So 3/8 x 3/4-16 is not 3/4-16,
    and 3/4 x 2 10 UNC is not a #10.
    """
    main_thread = callout.thread
    if not main_thread or main_thread.family not in _INCH_BOLTS:
        return None
    for size in sizes:
        if not (other := thread_named(f"{size.text}-{callout.tpi or plain(main_thread.tpi)}")):
            continue
        is_a_diameter = size.position is Position.BEFORE_X and other.d < main_thread.d
        has_no_pitch = callout.tpi and size.position is not Position.AFTER_X
        if (is_a_diameter or has_no_pitch) and (other.standard or clues.has(Cue.SCREW)):
            return Case.of(CaseType.TPI_OF_ANOTHER_SIZE, size.text)
    return None


def _smaller_diameter(callout: Callout, sizes: Sequence[Callout]) -> Case | None:
    """Return a doubt if a size with a series but no pitch has a smaller lone size beside it.

    In 'bolt 5/8" dia, thread 1 1/4" BSW' the 1 1/4" is the length of the thread. Return None if
    there is no smaller size, or if it follows an x.
    """
    if callout.style not in (CalloutStyle.SERIES, CalloutStyle.WHITWORTH_NAME):
        return None
    free_sizes = (size.text for size in sizes if size.position is not Position.AFTER_X)
    if any(_is_smaller(size, callout.size) for size in free_sizes):
        return Case(CaseType.LENGTH_OR_DIAMETER)
    return None


def _lacking_family(names: Sequence[Callout], clues: Clues) -> Case | None:
    """Return a doubt if a name or a word points to a family that xlthreads lacks, or else None."""
    for name in names:
        if name.family == "lacking_name":
            return Case.of(CaseType.LACKING_FAMILY, name.text.upper())
    if clues.has(Cue.O_RING_BOSS):
        return Case(CaseType.LACKING_FAMILY, ("ORB",), cues=(Cue.O_RING_BOSS,))
    if clues.has(Cue.WIRE_INSERT) and clues.has(Cue.HOLE):
        return Case(CaseType.LACKING_FAMILY, ("STI",), cues=(Cue.WIRE_INSERT,))
    return None


def _with_strength(strength: Strength, pieces: Sequence[Callout]) -> list[Callout]:
    """Return the pieces that have exactly this strength."""
    return [piece for piece in pieces if piece.strength is strength]


def _callout_with_doubt(doubt: Case) -> Callout:
    """Return a callout that holds only a doubt, with no size or thread."""
    return Callout(CalloutStyle.UNMISTAKABLE, doubt=doubt)
