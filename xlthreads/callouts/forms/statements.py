"""Parses figures that a word explains: a pitch, a length, a property class, a standard's number.

Each form returns the `Clues` that its tokens state, or None if the tokens mean something else.
"""

from ...core.numbers import INCH, half_up
from ...core.strength import stainless_classes
from .. import standards
from ..clues import NO_CLUES, Clues
from ..cues import Cue
from ..tokens import EDGE, FAMILIES
from .notation import Match
from .registry import statement
from .tail import is_unit

_UNMISTAKABLE_CLASSES = ("8.8", "10.9", "12.9")  # a 6.8 may be a drill, and a 4.8 a rivet
_GRADED = frozenset({Cue.GRADED})
#: After a token of these types, a number such as 8.8 is a dimension and no property class.
_BEFORE_A_DIMENSION = ("x", "/", "=", "long", "M", "ST", "lacking_letter")
_HIGHEST_GRADE = 12  # of a nut; above it, "class 150" is a pressure


@statement("body=standard -|_? number=whole|serial !x", consumes=True)
def standard(match: Match) -> Clues | None:
    """Parse a standard's number, such as DIN 912, into the cue for its parts. Never return None."""
    return Clues.of(standards.cue_of(match.token("body").text, match.token("number").value))


@statement("quantity =? whole|decimal|strength !-|inch", consumes=True)
def quantity(match: Match) -> Clues | None:
    """Parse a count or a price, such as "qty 2" or $1.50, so that it is not taken for a size.

    The result is always empty clues, and never None.
    """
    return NO_CLUES


@statement("grade =|-? class=whole|strength", consumes=True)
def graded(match: Match) -> Clues | None:
    """Parse a property class after a word for it, such as "grade 8" or "кл.пр. 5.8".

    Never return None. A whole number that is no class, as in "class 150", gives empty clues.
    """
    name = match.token("class")
    if name.type == "whole" and not 1 <= name.value <= _HIGHEST_GRADE:
        return NO_CLUES
    return Clues(_GRADED, property_classes=(name.text,))


@statement("steel=stainless - class=whole !x", consumes=True)
@statement("steel=stainless class=whole !x")
def stainless(match: Match) -> Clues | None:
    """Parse a stainless property class such as A2-70. Return None if there is no such class."""
    steel_digit = match.token("steel").text[1]  # the A before it may be Latin or Cyrillic
    name = match.token("class").text
    if name not in stainless_classes():
        return None
    return Clues(_GRADED, property_classes=(f"A{steel_digit}-{name}",))


@statement("strength !x|mm|inch|/|unit")
def strength(match: Match) -> Clues | None:
    """Parse a property class that no word introduces, such as 8.8.

    Only 8.8, 10.9 and 12.9 are certain. Other classes go into `Clues.ambiguous_classes`. Return
    None if a neighbouring token shows that the number is a dimension or another measurement.
    """
    before = match.before()
    after = match.after()
    if is_unit(after, match.after(2)) or before.type in _BEFORE_A_DIMENSION:
        return None
    if before.means(Cue.DIMENSION):
        return None
    if match.first.text in _UNMISTAKABLE_CLASSES:
        return Clues(_GRADED, property_classes=(match.first.text,))
    is_labelled = before.type in ("pitch", "lead", "#") or after.means(Cue.DIMENSION, Cue.LONG)
    return None if is_labelled else Clues(ambiguous_classes=(match.first.text,))


@statement("word=pitch|lead|tpi =? number=NUMBER unit=mm|inch?")
def word_then_figure(match: Match) -> Clues | None:
    """Parse a pitch, a lead or threads per inch after the word for it: "pitch 2 mm", P1.5.

    Return None for a code such as P2, if the token after the number gives it another meaning ("lead
    4 starts"), or if TPI already has a number before it ("20 TPI 2").
    """
    word = match.token("word")
    number = match.token("number")
    has_no_sign_or_unit = match.end - match.start < 3
    is_lone_letter = word.text in ("p", "P", "Ph", "PH", "ph") and has_no_sign_or_unit
    if is_lone_letter and number.type == "whole":  # a plug P2, a Phillips drive PH2
        return None
    if is_unit(match.after(), match.after(2)) or match.after().type in ("starts", "x"):
        return None
    has_its_number_before = match.before().is_number and word.type == "tpi"
    return None if has_its_number_before else _clues_of_figure(match)


@statement("number=NUMBER unit=mm|inch? -? gender? word=pitch|lead|starts|tpi")
def figure_then_word(match: Match) -> Clues | None:
    """Parse a pitch, lead, starts or threads per inch before the word: "2 mm lead", "4 starts".

    Return None if the number ends a size ("M8 pitch"), if the word names the part ("8 mm lead
    screw"), or if the word belongs to a figure after it ("350 mm pitch 2").
    """
    before = match.before()
    after = match.after()
    word = match.token("word")
    ends_a_size = before.type in (*FAMILIES, "#", "/")
    names_the_part = word.type == "lead" and after.means(Cue.SCREW, Cue.NUT)  # 8 mm lead screw
    if ends_a_size or names_the_part:
        return None
    if len(word.text) < 3 and word.text.isascii():  # a lone P stands before its figure
        return None
    # In "350 mm pitch 2" the word has a figure of its own, but not in "2 mm pitch 8 mm lead".
    later_types = [token.type for token in match.rest[1:3]]
    is_explained = bool({"pitch", "lead"} & {*later_types})
    starts_another = is_explained or later_types[:1] == ["starts"]
    has_a_later_figure = after.type == "=" or (after.is_number and not starts_another)
    return (
        None if has_a_later_figure and word.type in ("pitch", "lead") else _clues_of_figure(match)
    )


def _clues_of_figure(match: Match) -> Clues:
    """Return the match's number as a pitch, lead, starts or TPI clue, according to its word.

    A number in inches is converted to mm.
    """
    value = match.token("number").value * (INCH if match.token("unit").type == "inch" else 1)
    return {
        "pitch": Clues(pitches=(value,)),
        "lead": Clues(leads=(value,)),
        "starts": Clues(starts=(value,)),
        "tpi": Clues(tpis=(value,)),
    }[match.token("word").type]


@statement("long =? number=NUMBER unit=mm|inch")
@statement("number={ [ whole -? ] whole|decimal|strength|fraction } unit=mm|inch long")
def length(match: Match) -> Clues | None:
    """Parse a length with its word and unit, such as L = 20 mm or 1 1/2" long, and give it in mm.

    Return None for two numbers that are not a mixed number, as in 1/4-20 1/2" long.
    """
    numbers = [token for token in match.tokens("number") if token.is_number]
    if len(numbers) > 1 and (numbers[1].type != "fraction" or match.before().type in ("-", "#")):
        return None
    scale = INCH if match.token("unit").type == "inch" else 1
    return Clues(lengths=(half_up(scale * sum(token.value for token in numbers), 4),))


@statement("decimal !x|mm|inch|unit|/|-|pitch|lead")
def loose_decimal(match: Match) -> Clues | None:
    """Parse a decimal that may be a pitch, such as the 1.5 of "wheel bolt 1.5 M14".

    Return None unless a word and a space come before it, or if a word marks it as a dimension.
    """
    before = match.before()
    follows_a_word = before.type == "word" and before is not EDGE
    is_alone = follows_a_word and not match.first.is_attached
    is_explained = before.means(Cue.DIMENSION) or match.after().means(Cue.DIMENSION)
    return Clues(decimals=(match.first.value,)) if is_alone and not is_explained else None
