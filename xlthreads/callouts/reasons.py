"""Whether what a form has read gets a number. The forms only read, and all judging is here.

`judged` goes through three lists, and the first rule that applies in each decides:

1. `LOOKALIKES`: it is no size at all, and is dropped.
2. `DOUBTS`: it is a size, but a person must decide.
3. `REASONS`: a bare size gets its number. Without a reason it gets none.
"""

from collections.abc import Callable, Collection
from typing import NamedTuple

from ..core.families.metric import coarse_pitch, old_pitch, standard_pitches
from .clues import Clues
from .forms.metric import with_candidates
from .forms.notation import Callout, Match, Written
from .forms.tail import has_a_lone_l, is_unit, may_be_decimals
from .tokens import EDGE, FASTENER

WHOLE_CALLOUT = "a whole callout"
NO_REASON = "Nothing shows that this is a thread"
#: Too weak alone. A list whose other such rows are fasteners adds the cue "among_fasteners".
ONLY_A_LENGTH = "Only a length suggests that this is a thread"
LONE_L_NOTE = "The L may mean a left hand; check the hand of the thread."

_LEAST_PART_NUMBER = 1000  # as in M4-1021
_LARGEST_SCREW_ON_A_PART = 6  # mm: a screw this small holds a sensor, and is not its barrel
_LARGEST_NUT_ON_A_PART = 5  # mm: likewise a nut or a bracket
_FINER_THAN_ANY_RANGE = 32  # threads per inch: 10-24 may be a range or a date, but hardly 10-32
_LONGEST_BOLT = 12  # inches: in 1/2 x 12 the second number may be a length
_LONGEST_IN_STEPS_OF_2 = 30  # mm
_USUAL_SERIES = ("UNC", "UNF", "UNEF")


class Seen(NamedTuple):
    """A callout, where it stands, and what is known of the part."""

    callout: Callout
    match: Match
    clues: Clues
    is_alone: bool  #: its cell has no plain words

    def has(self, *cues: str) -> bool:
        return not self.clues.cues.isdisjoint(cues)

    @property
    def is_named(self) -> bool:
        """Something says that the part is a fastener."""
        return self.has(*FASTENER, "fastener_standard", "graded")

    @property
    def is_borne_out(self) -> bool:
        return self.is_named or self.callout.goes_on

    @property
    def d(self) -> float:
        return self.match.token("d").value

    @property
    def is_spaced(self) -> bool:
        """A space parts its letter from its size."""
        return not self.match.second.is_glued

    @property
    def is_all_there_is(self) -> bool:
        return self.match.before() is self.match.after() is EDGE


class Rule(NamedTuple):
    name: str  #: for a doubt, its note
    example: str
    of: Collection[Written]  #: the ways of writing that it is about
    applies: Callable[[Seen], object]


M, PIPE, PAIR, INCH = Written.METRIC, Written.PIPE_LETTER, Written.PAIR, Written.INCH


def _is_a_unit(seen: Seen) -> bool:
    letter, before = seen.match.first, seen.match.before()
    is_small = letter.text.islower()
    if is_small and before.is_number and (letter.is_glued or seen.is_spaced):  # 5m 3
        return True
    is_a_screw = seen.has("screw", "nut", "washer", "tap") or seen.callout.goes_on
    is_power = seen.d in (2, 3) and not (
        is_a_screw or (seen.callout.has_dimensions and seen.is_alone)
    )
    is_per = before.kind == "x" and not seen.match.before(2).is_number  # sold x M2
    is_counted = before.is_number and not (letter.is_glued or seen.is_named)  # 34 M2
    return is_power and (is_small or is_per or is_counted)


def _is_measured(seen: Seen) -> bool:
    after = seen.match.after()
    if seen.callout.written is M:
        return seen.is_spaced and is_unit(after, seen.match.after(2))
    is_class = bool(seen.callout.thread and seen.callout.thread.external_class)  # G 1/2 A
    is_length = after.kind == "mm" or (after.kind == "inch" and seen.callout.written is not PIPE)
    return not is_class and (is_length or is_unit(after, seen.match.after(2)))


def _ends_a_word(seen: Seen) -> bool:
    letter, before = seen.match.first, seen.match.before()
    if not letter.is_glued or (seen.is_named and seen.callout.goes_on):  # DIN933M8x20
        return False
    is_abbreviation = before.kind == "/" and len(seen.match.before(2).text) == 1  # R/G
    if seen.callout.written is PIPE:
        return before.is_number or before.means("unknown") or is_abbreviation
    if before.is_number:  # 2M4 is a bin, but "nut 20M4" fits a 20 mm slot
        after = seen.match.after()
        is_by_a_name = seen.is_named and not seen.is_alone
        is_last = not (after.is_glued and after.kind in ("aside", "unit", "stainless"))  # 1M2A41
        is_a_callout = seen.callout.goes_on and seen.is_alone  # not "tape 3M 18x10"
        return not (is_a_callout or (is_by_a_name and is_last))
    is_word = before.kind in ("word", "aside") and not before.means("foreign", *FASTENER)
    return is_word and (before.means("unknown") or letter.text.islower())


def _starts_a_word(seen: Seen) -> bool:
    after, later = seen.match.after(), seen.match.after(2)
    is_suffix = seen.callout.written is M and seen.is_named and later is EDGE  # nut M8ZN
    return after.is_glued and (after.means("unknown") or after.is_number) and not is_suffix


def _is_in_a_code(seen: Seen) -> bool:
    match, written = seen.match, seen.callout.written
    before, after, later = match.before(), match.after(), match.after(2)
    follows_a_dash = match.first.is_glued and before.kind == "-" and before.is_glued
    if written is M:
        is_numbered = later.kind == "serial" or later.value >= _LEAST_PART_NUMBER
        return not seen.is_borne_out and (match.first.in_code or (after.is_glued and is_numbered))
    if written is PIPE:  # but a fitting's type ends with its thread: PL10-PT1/4
        is_a_type = "/" in seen.callout.size and seen.has("pipe")
        goes_on = after.kind in ("/", "-") and after.is_glued and later.kind != "LH"
        is_cut = seen.callout.is_bare and goes_on  # G3/G, R6-RE01
        return is_cut or ((match.first.in_code or follows_a_dash) and not is_a_type)
    runs_on = (
        after.is_glued and after.kind in ("-", "/") and (later.is_number or later.kind == "serial")
    )
    if written is INCH:
        return runs_on and not seen.is_named
    is_continued = before.kind in ("-", "x") and before.is_glued and match.before(2).is_number
    is_enclosed = follows_a_dash and after.kind == "-" and after.is_glued
    has_length = seen.is_named and later.kind != "whole"  # screw 10-32-1/2
    return match.first.in_code or is_continued or is_enclosed or (runs_on and not has_length)


def _is_a_digit_of_a_code(seen: Seen) -> bool:
    before, after = seen.match.before(), seen.match.after()
    follows_a_number = before.kind == "-" and before.is_glued and seen.match.before(2).is_number
    is_led_in = seen.match.first.is_glued and (before.means("unknown", "unit") or follows_a_number)
    return is_led_in or (after.is_glued and after.kind == "serial")


def _is_no_such_size(seen: Seen) -> bool:
    found, written = seen.callout.thread, seen.callout.written
    if written is M:
        is_listed = seen.d > 1 and standard_pitches(seen.d)  # M1 is mostly a gear's module
        return seen.callout.is_bare and not (is_listed or seen.is_borne_out)
    assert found
    if seen.match.token("sign").kind != "-":  # 1/2 x 13, #6 32
        is_bolt = seen.is_named or seen.match.token("sign") is EDGE
        return not (found.series in _USUAL_SERIES and found.tpi > _LONGEST_BOLT and is_bolt)
    if written is PAIR:
        return found.series not in _USUAL_SERIES and not seen.callout.is_traded
    if seen.match.first.kind == "decimal" and seen.match.tokens("size")[-1].kind != "inch":
        has_drawing_places = len(seen.match.first.text.partition(".")[2]) > 2  # .250-20
        return not (found.standard and (seen.is_named or has_drawing_places))
    return not (seen.is_named or found.standard or found.tpi >= _FINER_THAN_ANY_RANGE)


def _is_a_loose_letter(seen: Seen) -> bool:
    if seen.callout.written is PIPE:  # a bolt's grade, size and length: G 8 x 2
        return _is_lone(seen) and seen.has("screw") and seen.match.after().kind == "x"
    is_a_part = seen.is_borne_out or seen.has("fine_part") or seen.is_all_there_is
    return seen.is_spaced and seen.callout.is_bare and not is_a_part


def _is_lone(seen: Seen) -> bool:
    """A single letter, apart from its size, on a part that is no plumbing."""
    is_apart = seen.is_spaced or seen.match.second.kind == "-"
    is_plumbing = seen.has("pipe", "reducer", "threaded")
    return is_apart and len(seen.match.first.text) == 1 and not is_plumbing


def _is_something_else(seen: Seen) -> bool:
    if seen.callout.written is PIPE:  # on a screw, RP is Brazilian for a partial thread
        is_partial = seen.match.first.text.upper() == "RP" and seen.has("screw")
        return (seen.has("other_letter") or is_partial) and not seen.has("pipe")
    is_a_model = seen.has("other_m") or seen.match.before().means("label")
    is_a_part = seen.has(*FASTENER, "fine_part") or (seen.callout.goes_on and seen.d > 2)
    return is_a_model and not is_a_part


def _is_a_fit(seen: Seen) -> bool:
    return seen.match.first.text == "m" and seen.match.before().is_number and seen.has("plain")


LOOKALIKES = (
    Rule("a unit", "7850 kg/m3", [M], _is_a_unit),
    Rule("a measure", "R 1/4W", [M, PIPE, PAIR, INCH], _is_measured),
    Rule("the end of a word", "SM2M15", [M, PIPE], _ends_a_word),
    Rule("the start of a word", "M5Stack", [M, PIPE, PAIR, INCH], _starts_a_word),
    Rule("a piece of a code", "pump XK200-B/M5", [M, PIPE, PAIR, INCH], _is_in_a_code),
    Rule("a digit of a code", "ticket K2BSP90004", [Written.WHOLE_NUMBER], _is_a_digit_of_a_code),
    Rule("no thread's size", "panel M13", [M, PAIR, INCH], _is_no_such_size),
    Rule("a loose letter", "shirt M 5 blue", [M, PIPE], _is_a_loose_letter),
    Rule("a model or a label", "Cortex-M4", [M, PIPE], _is_something_else),
    Rule("a saw's teeth", "saw 1/2 x 20 TPI", [PAIR, INCH], lambda s: s.clues.counts_teeth),
    Rule("the fit of a pin", "ISO 2338 - 4 m6 x 12", [M], _is_a_fit),
    Rule(
        "a tool's size", "wrench for M8", [M, PAIR], lambda s: s.has("tool") and s.callout.is_bare
    ),
)


def _is_often_fine(seen: Seen) -> bool:
    """Small screws, and those sold by length, hold a sensor or a fitting on. They are not it."""
    is_a_screw = seen.callout.has_dimensions or seen.d <= _LARGEST_SCREW_ON_A_PART
    is_a_fixing = seen.d <= _LARGEST_NUT_ON_A_PART and seen.has("nut", "washer", "holder")
    return seen.has("fine_part") and not ((seen.has("screw") and is_a_screw) or is_a_fixing)


def _is_an_odd_size(seen: Seen) -> bool:
    """Special threads are fine ones on a round diameter, as M40x0.75 is."""
    found = seen.callout.thread
    if not found or found.standard or found.pitch == old_pitch(found.d) or seen.has("threaded"):
        return False
    return found.d % 0.5 > 0 or found.pitch > (coarse_pitch(found.d) or found.pitch)


def _is_cut_short(seen: Seen) -> bool:
    """Some systems keep only the first characters, so that M12x1,5 becomes M12x1, or M12x."""
    rest = [token for token in seen.match.rest if token is not EDGE]
    kinds = [token.kind for token in rest]
    return kinds == ["x"] or (kinds == ["x", "whole", ","] and rest[1].value in (1, 2))


def _is_numbered(seen: Seen) -> bool:
    """A long number follows, and no screw or nut is named."""
    after = seen.match.after()
    return after.kind == "serial" and not seen.has("screw", "nut", "threaded", "tap")


def _has_a_loose_pitch(seen: Seen) -> bool:
    fine = set(standard_pitches(seen.d)) - {coarse_pitch(seen.d)}
    return not fine.isdisjoint(seen.clues.decimals)


def _is_a_rare_pair(seen: Seen) -> bool:
    """The constant-pitch series fit many pairs, as a hose's size and its spaced dash number."""
    is_rare = seen.callout.thread is not None and seen.callout.thread.series == "UN"
    is_expected = seen.is_named or seen.is_alone or seen.has("fitting", "fine_part")
    return is_rare and not is_expected and not seen.match.token("sign").is_glued


def _of_the_coarse_pitch(applies: Callable[[Seen], bool]) -> Callable[[Seen], bool]:
    """For a doubt that a written pitch, or the word coarse, removes."""
    return lambda s: s.callout.implies_pitch and not s.has("coarse_thread") and applies(s)


DOUBTS = (
    Rule(
        "A fine thread is named without its pitch",
        "bolt M12 fine",
        [M],
        lambda s: s.callout.implies_pitch and s.has("fine_thread"),
    ),
    Rule(
        "A wood or tapping screw has no metric thread",
        "wood screw M4x20",
        [M],
        lambda s: s.callout.implies_pitch and s.has("self_cutting", "tapping"),
    ),
    Rule(
        "xlthreads lacks the metric taper thread",
        "DIN 906 M10x1",
        [M],
        lambda s: s.has("metric_taper"),
    ),
    Rule(
        "Such parts often have a fine pitch",
        "M12 sensor",
        [M],
        _of_the_coarse_pitch(_is_often_fine),
    ),
    Rule(
        "A number in the text may be a fine pitch",
        "bolt 1.5 for rim M14",
        [M],
        _of_the_coarse_pitch(_has_a_loose_pitch),
    ),
    Rule("The text may be cut short", "screw M12x1,", [M], _is_cut_short),
    Rule("It may be part of a code", "spacer M3 06005", [M], _of_the_coarse_pitch(_is_numbered)),
    Rule("It is no usual size of a thread", "tab M2.79x0.51", [M], _is_an_odd_size),
    Rule(
        "On such a part it may be a plain diameter or a module",
        "dowel pin M6x20",
        [M],
        _of_the_coarse_pitch(
            lambda s: s.has("sleeved") or (s.has("plain") and not s.clues.fastener)
        ),
    ),
    Rule(
        "The letter may be a type, and no pipe thread",
        'clamp type G 3"',
        [PIPE],
        lambda s: _is_lone(s) and "/" not in s.callout.size and not s.is_all_there_is,
    ),
    Rule(
        "On a valve, RP may mean a reduced port",
        'globe valve RP 1/2"',
        [PIPE],
        lambda s: s.match.first.text == "RP" and s.is_spaced and s.has("valve"),
    ),
    Rule(
        "On a hose, R and a whole number may be its type",
        "hose R1 1/4",
        [PIPE],
        lambda s: s.has("hose") and s.match.first.text == "R" and s.match.second.kind == "whole",
    ),
    Rule(
        "A lead screw may be Acme", "3/8-16 lead screw", [PAIR, INCH], lambda s: s.has("lead_screw")
    ),
    Rule(
        "It is no standard size",
        "1/4-80 adjuster",
        [INCH],
        lambda s: s.callout.thread and not (s.callout.thread.standard or s.has("threaded")),
    ),
    Rule(NO_REASON, 'hose 1" -16', [INCH], _is_a_rare_pair),
)


def _is_a_named_part(seen: Seen) -> bool:
    """An inch bolt's pair stands first or by its name, since 1-8 is also a range."""
    if not seen.has("screw", "nut", "washer", "fixing"):
        return seen.has("clamp") and seen.callout.written is M
    before, found = seen.match.before(), seen.callout.thread
    is_in_inches = seen.callout.written is PAIR and found and not found.size.startswith("#")
    is_by_its_name = before.means("screw", "nut") and not seen.match.first.is_glued
    return not is_in_inches or before is EDGE or is_by_its_name or seen.callout.goes_on


def _is_a_size_by_itself(seen: Seen) -> bool:
    if seen.callout.written is M:
        return seen.is_alone
    found, follows_its_length = seen.callout.thread, seen.match.before().kind == "inch"
    is_fine = found is not None and found.tpi >= _FINER_THAN_ANY_RANGE
    is_alone_with_a_class = seen.is_alone and bool(found and found.external_class)
    return is_alone_with_a_class or (is_fine and (seen.is_all_there_is or follows_its_length))


def _has_a_property_class(seen: Seen) -> bool:
    """Paints and weights have a "class 2" as well."""
    return not all(map(str.isdigit, seen.clues.property_classes))


def _is_a_usual_screw(seen: Seen) -> bool:
    """Screws come in steps of 5 mm, and the short ones in steps of 2. WHEEL M3X41 is none.

    Nor is "channel M12, L=1500": a screw's length follows an x.
    """
    length = seen.callout.length or 1
    is_usual = length % 5 == 0 or (length % 2 == 0 and length < _LONGEST_IN_STEPS_OF_2)
    return is_usual and seen.callout.goes_on and seen.has("standard", "among_fasteners")


def _is_plumbing(seen: Seen) -> bool:
    """A coupling may be a shaft's, and 5 G 6 is a cable."""
    before = seen.match.before()
    is_a_pipe_part = (seen.has("pipe") and not seen.has("plain")) or before.means("threaded")
    return is_a_pipe_part and seen.match.first.text in ("G", "R") and not before.is_number


REASONS = (
    Rule("a word for a threaded part", "hex nut M8", [M, PAIR], _is_a_named_part),
    Rule(
        "a word for a thread, a tap or a die",
        "plate, tapped M8",
        [M, PAIR],
        lambda s: s.has("threaded", "tap", "coarse_thread"),
    ),
    Rule("a product standard", "part ISO 4762 M8", [M], lambda s: s.has("fastener_standard")),
    Rule("a property class", "part M8 10.9", [M], _has_a_property_class),
    Rule("a thread or size column", "", [M], lambda s: s.has("size_column")),
    Rule("a cell to itself", "M8x20", [M, PAIR], _is_a_size_by_itself),
    Rule("an inch size with its length", "part 10-24 x 1/2", [PAIR], lambda s: s.callout.goes_on),
    Rule(
        "a length, with a standard or among fasteners",
        "part DIN 9999 M8x20",
        [M],
        _is_a_usual_screw,
    ),
    Rule(
        "a word for plumbing",
        "ball valve G1",
        [PIPE],
        _is_plumbing,
    ),
)


def judged(callout: Callout, match: Match, clues: Clues, is_alone: bool) -> Callout | None:
    """The callout with its reason, or a doubt in its place, or None if it is no thread at all."""
    callout = _with_its_ending(callout, match)
    if callout.written is Written.UNMISTAKABLY:
        return callout._replace(reason=callout.reason or WHOLE_CALLOUT)
    seen = Seen(callout, match, clues, is_alone)
    if _first(LOOKALIKES, seen):
        return None
    reason = _first(REASONS, seen) if callout.is_bare else WHOLE_CALLOUT
    if not reason and callout.written is not M:  # a lone 10-24 or R1 is not worth a review
        return None
    if not callout.thread:
        return callout
    doubt = _first(DOUBTS, seen)
    if reason and not doubt:
        return callout._replace(reason=reason)
    if not doubt:
        doubt = ONLY_A_LENGTH if callout.has_dimensions else NO_REASON
    if callout.written is not M:
        return callout.doubted(f"{doubt}; it may be {callout.thread}.")
    is_metric = not clues.has("self_cutting", "tapping", "metric_taper")
    return callout.doubted(with_candidates(doubt, seen.d) if is_metric else f"{doubt}.")


def _with_its_ending(callout: Callout, match: Match) -> Callout:
    """In any family, what follows at once may be more of the pitch, or the hand."""
    if not (found := callout.thread):
        return callout
    has_a_whole_pitch = found.pitch % 1 == 0 and not callout.implies_pitch
    if has_a_whole_pitch and may_be_decimals(match.rest[callout.taken :]):
        return callout.doubted("The comma after the pitch may be a decimal point.")
    if not found.left_hand and has_a_lone_l(match.rest, found.pitch):
        return callout._replace(note=f"{callout.note} {LONE_L_NOTE}".strip())
    return callout


def _first(rules: Collection[Rule], seen: Seen) -> str:
    written = seen.callout.written
    for rule in rules:
        if written in rule.of and rule.applies(seen):
            return rule.name
    return ""
