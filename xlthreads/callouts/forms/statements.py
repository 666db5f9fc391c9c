"""Figures that a word explains: a pitch, a length, a property class, a standard's number."""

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
_BEFORE_A_DIMENSION = ("x", "/", "=", "long", "M", "ST", "lacking_letter")
_HIGHEST_GRADE = 12  # of a nut; above it, "class 150" is a pressure


@statement("body=standard -|_? number=whole|serial !x", consumes=True)
def standard(match: Match) -> Clues | None:
    """DIN 912"""
    return Clues.of(standards.cue_of(match.token("body").text, match.token("number").value))


@statement("quantity =? whole|decimal|strength !-|inch", consumes=True)
def quantity(match: Match) -> Clues | None:
    """qty 2, $1.50. It says nothing, but its number is then no size."""
    return NO_CLUES


@statement("grade =|-? class=whole|strength", consumes=True)
def graded(match: Match) -> Clues | None:
    """grade 8, кл.пр. 5.8"""
    name = match.token("class")
    if name.type == "whole" and not 1 <= name.value <= _HIGHEST_GRADE:
        return NO_CLUES
    return Clues(_GRADED, property_classes=(name.text,))


@statement("steel=stainless - class=whole !x", consumes=True)
@statement("steel=stainless class=whole !x")
def stainless(match: Match) -> Clues | None:
    """A2-70"""
    steel, name = match.token("steel").text[1], match.token("class").text
    is_class = name in stainless_classes()
    return Clues(_GRADED, property_classes=(f"A{steel}-{name}",)) if is_class else None


@statement("strength !x|mm|inch|/|unit")
def strength(match: Match) -> Clues | None:
    """8.8, where it is no dimension."""
    before, after = match.before(), match.after()
    if is_unit(after, match.after(2)) or before.type in _BEFORE_A_DIMENSION:
        return None
    if before.means(Cue.DIMENSION):
        return None
    if match.first.text in _UNMISTAKABLE_CLASSES:
        return Clues(_GRADED, property_classes=(match.first.text,))
    is_apart = before.type not in ("pitch", "lead", "#") and not after.means(
        Cue.DIMENSION, Cue.LONG
    )
    return Clues(loose_classes=(match.first.text,)) if is_apart else None


@statement("word=pitch|lead|tpi =? number=NUMBER unit=mm|inch?")
def word_then_figure(match: Match) -> Clues | None:
    """pitch 2 mm, P1.5"""
    word, number = match.token("word"), match.token("number")
    is_lone_letter = word.text in ("p", "P", "Ph", "PH", "ph") and match.end - match.start < 3
    if is_lone_letter and number.type == "whole":  # a plug P2, a Phillips drive PH2
        return None
    if is_unit(match.after(), match.after(2)) or match.after().type in ("starts", "x"):
        return None
    is_answered = match.before().is_number and word.type == "tpi"
    return None if is_answered else _figure(match)


@statement("number=NUMBER unit=mm|inch? -? gender? word=pitch|lead|starts|tpi")
def figure_then_word(match: Match) -> Clues | None:
    """2 mm lead, 4 starts"""
    before, after, word = match.before(), match.after(), match.token("word")
    ends_a_size = before.type in (*FAMILIES, "#", "/")
    names_the_part = word.type == "lead" and after.means(Cue.SCREW, Cue.NUT)  # 8 mm lead screw
    if ends_a_size or names_the_part:
        return None
    if len(word.text) < 3 and word.text.isascii():  # a lone P stands before its figure
        return None
    # In "350 mm pitch 2" the word has a figure of its own, but not in "2 mm pitch 8 mm lead".
    following = [token.type for token in match.rest[1:3]]
    is_explained = bool({"pitch", "lead"} & {*following})
    starts_another = is_explained or following[:1] == ["starts"]
    has_its_own = after.type == "=" or (after.is_number and not starts_another)
    return None if has_its_own and word.type in ("pitch", "lead") else _figure(match)


def _figure(match: Match) -> Clues:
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
    """L = 20 mm, 1 1/2" long"""
    numbers = [token for token in match.tokens("number") if token.is_number]
    if len(numbers) > 1 and (numbers[1].type != "fraction" or match.before().type in ("-", "#")):
        return None
    scale = INCH if match.token("unit").type == "inch" else 1
    return Clues(lengths=(half_up(scale * sum(token.value for token in numbers), 4),))


@statement("decimal !x|mm|inch|unit|/|-|pitch|lead")
def loose_decimal(match: Match) -> Clues | None:
    """The 1.5 of "wheel bolt 1.5 M14" may be a pitch."""
    is_alone = (
        match.before().type == "word" and match.before() is not EDGE and not match.first.is_attached
    )
    is_explained = match.before().means(Cue.DIMENSION) or match.after().means(Cue.DIMENSION)
    return Clues(decimals=(match.first.value,)) if is_alone and not is_explained else None
