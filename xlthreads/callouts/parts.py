"""Finds out what sort of part a text names, from its product standard or else from its words.

parts.toml lists the words. This never changes which thread a text has.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import StrEnum, auto
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from ..core.parts import Drive, Material, Part, PartType, Shape, part_of_standard
from . import cues
from .cues import Cue
from .standards import standards_in
from .vocabulary import Vocabulary, words

_T = TypeVar("_T")


class PartWord(StrEnum):
    """The sections of parts.toml that are no type, shape, drive or material."""

    ANOTHER_PART = auto()  #: such as "for"; the words after it are about another part
    EXTRA = auto()  #: such as "with"; the words after it may give a shape, but not the type
    SAYS_NOTHING = auto()  #: a phrase such as "brass plated", listed so that its words do not count


Category = PartType | Shape | Drive | Material | PartWord

_TYPE_BY_CUE = {
    Cue.SCREW: PartType.SCREW,
    Cue.TAPPING: PartType.SCREW,
    Cue.SELF_CUTTING: PartType.SCREW,
    Cue.NUT: PartType.NUT,
    Cue.WASHER: PartType.WASHER,
}
#: These name a part that is no fastener, unless a word for a fastener stands beside them.
_OTHER_PARTS = frozenset(
    {Cue.FINE_PART, Cue.FIXING, Cue.CLAMP, Cue.PLAIN, Cue.PIPE, Cue.TAP, Cue.TOOL, Cue.LEAD_SCREW}
)
#: The shapes of each type of part. Of two in one text, the earlier counts: a "button socket head"
#: is a button head.
_SHAPES_BY_TYPE = {
    PartType.SCREW: (
        *(Shape.SPECIAL, Shape.COUNTERSUNK, Shape.BUTTON, Shape.PAN, Shape.LOW_HEAD),
        *(Shape.FLANGE, Shape.HEAVY_HEXAGON, Shape.SOCKET, Shape.HEXAGON),
    ),
    PartType.NUT: (
        *(Shape.SPECIAL, Shape.T_NUT, Shape.WING_NUT, Shape.SQUARE_NUT, Shape.CAP_NUT),
        *(Shape.LOCK_NUT, Shape.THIN_NUT, Shape.FLANGE, Shape.HEAVY_HEXAGON, Shape.HEXAGON),
    ),
    PartType.WASHER: (Shape.LOCK_WASHER,),
}
_SPANNER_SHAPES = (Shape.HEXAGON, Shape.HEAVY_HEXAGON, Shape.FLANGE)
#: The codes that give a category. `Vocabulary` cannot list them, since it sees no digits.
_CATEGORY_BY_CODE: dict[re.Pattern[str], Category] = {
    re.compile(r"(?<![^\W_])(?:[AaА][24](?:-?[578]0)?|V[24]A)(?![^\W_])"): Material.STAINLESS,
    re.compile(r"(?<![^\W_])(?:18-8|1[.,]4[345][0-9]{2})(?![^\W_])"): Material.STAINLESS,
    re.compile(r"^3(?:04|16)$|\b3(?:04|16)L\b|\bSS ?3(?:04|16)"): Material.STAINLESS,
    re.compile(r"\bPA(?:6|66|12)\b"): Material.PLASTIC,
    re.compile(r"\b(?:A325|A490|2H)\b"): Shape.HEAVY_HEXAGON,
    re.compile(r"\b(?:14|22|33|45) ?H\b"): PartType.SET_SCREW,  # the hardness classes of ISO 898-5
}
_ANY_CODE = re.compile("|".join(pattern.pattern for pattern in _CATEGORY_BY_CODE))
#: The start of the first size or code, such as the M8 of "screw M8x25".
_FIRST_SIZE = re.compile(r"[A-Za-zМм]?[0-9]")
_REDUCED_CLASS = re.compile(r"(?<![0-9.,])0(?:8[.,]8|10[.,]9|12[.,]9)(?![0-9])")


class _Evidence(NamedTuple):
    """What one text says about its part."""

    categories: frozenset[Category]
    types: frozenset[PartType]  #: the types that its words name
    standards: tuple[str, ...]
    has_reduced_class: bool


def part_in(names: Sequence[str], further_texts: Sequence[str] = ()) -> Part:
    """Return the part that some texts describe together.

    `names` are the texts that name the part. `further_texts`, such as a material or a category, add
    details, and give the type only if the names do not.

    >>> part_in(["ISO 7380 M4x10"]).name, part_in(["Gewindestift M4"], ["Messing"]).name
    ('button head screw', 'set screw, brass')
    """
    return _part_from(tuple(map(_evidence_in, names)), tuple(map(_evidence_in, further_texts)))


def part_typed_as(text: str, by_row: Part) -> Part:
    """Return the part that a user has typed in the field `part`, given the part of the row's text.

    Words that name no type, such as "brass", only add to what the row says.
    """
    if text.strip().casefold() == PartType.OTHER:
        return Part(PartType.OTHER)
    typed = part_in([text])
    material = typed.material or by_row.material
    if typed.type is PartType.UNKNOWN and not typed.shape:
        return replace(by_row, material=material)
    return replace(typed, material=material)


def shapes_in(text: str) -> frozenset[Category]:
    """Return which of a countersunk, button or pan head and a set screw a text names."""
    wanted: set[Category] = {Shape.COUNTERSUNK, Shape.BUTTON, Shape.PAN, PartType.SET_SCREW}
    return frozenset(wanted.intersection(vocabulary().categories(text)))


@lru_cache(maxsize=1 << 12)
def _part_from(of_names: tuple[_Evidence, ...], of_further_texts: tuple[_Evidence, ...]) -> Part:
    """Combine the evidence of a part's names and of its further texts into one part."""
    evidence = (*of_names, *of_further_texts)
    categories = {category for text in evidence for category in text.categories}
    types = {part_type for text in of_names for part_type in text.types}
    if not types:  # a further text may name the assembly, so only a fastener counts there
        types = {part_type for text in of_further_texts for part_type in text.types}
        types.discard(PartType.OTHER)
    part = _part_from_words(_type_among(types), categories)
    standards = tuple(dict.fromkeys(name for text in evidence for name in text.standards))
    part = _with_standards(part, standards)
    if part.shape is Shape.LOCK_NUT:
        categories.discard(Material.PLASTIC)  # that is the material of its ring
    return replace(
        part,
        material=_first_among(Material, categories),
        has_unknown_standard=bool(standards) and not part.standards,
        has_reduced_class=any(text.has_reduced_class for text in evidence),
    )


def _type_among(types: set[PartType]) -> PartType:
    """Return the type of a part whose texts name these types. A mixture may leave it unknown."""
    for part_type in (PartType.SET_SCREW, PartType.STUD, PartType.INSERT):
        if part_type in types:  # a "stud bolt" is a stud, and an "insert nut" is an insert
            return part_type
    fasteners = types - {PartType.OTHER}
    if len(fasteners) == 1:
        return fasteners.pop()
    return PartType.OTHER if types == {PartType.OTHER} else PartType.UNKNOWN


def _part_from_words(part_type: PartType, categories: set[Category]) -> Part:
    """Return a part of a type, with the shape and the drive that the words give it."""
    is_unknown = part_type is PartType.UNKNOWN  # it may be a screw, so a screw's shapes count
    shapes = _SHAPES_BY_TYPE.get(PartType.SCREW if is_unknown else part_type, ())
    shape = _first_among(shapes, categories)
    if part_type is PartType.NUT:
        return Part(part_type, shape, Drive.SPANNER if shape in _SPANNER_SHAPES else None)
    if part_type not in (PartType.SCREW, PartType.SET_SCREW, PartType.UNKNOWN):
        return Part(part_type, shape)
    drive = _first_among((Drive.TORX, Drive.SCREWDRIVER, Drive.KEY), categories)
    if drive is None and Shape.SOCKET in categories:  # as in "countersunk socket head"
        drive = Drive.KEY
    if shape is Shape.SOCKET and drive is Drive.SCREWDRIVER:  # "Zylinderschraube mit Schlitz"
        shape = Shape.PAN
    if shape is Shape.HEXAGON and drive is Drive.KEY:  # "hex head, Allen" leaves the head open
        shape = None
    if drive is None and shape in _SPANNER_SHAPES:
        drive = Drive.SPANNER
    return Part(part_type, shape, drive)


def _with_standards(by_words: Part, standards: tuple[str, ...]) -> Part:
    """Return the part that some product standards describe, or else the part from the words.

    Where a standard contradicts the words or another standard, the part is a special one, for
    which we have no figures.
    """
    parts = _parts_of_the_right_type(standards, by_words)
    if len({part.type for part in parts}) != 1:  # none is known, or "DIN 933 + DIN 934"
        return by_words
    first = parts[0]
    if any(part.shape is not first.shape for part in parts) or _has_another_shape(by_words, first):
        return Part(first.type, Shape.SPECIAL)
    if first.drive is Drive.KEY and by_words.drive is Drive.TORX:
        # Dealers sell "ISO 7380 Torx", which has the standard's head but a tool that we lack.
        return Part(first.type, first.shape, Drive.TORX)
    return replace(first, standards=tuple(name for part in parts for name in part.standards))


def _parts_of_the_right_type(standards: tuple[str, ...], by_words: Part) -> list[Part]:
    """Return the parts of the known standards, without those of another type than the words name.

    So the standard in "washer for DIN 912" is passed over.
    """
    parts = [part for name in standards if (part := part_of_standard(name))]
    if by_words.type in (PartType.UNKNOWN, PartType.OTHER):
        return parts
    if by_words.is_a_screw:  # in Britain, a "set screw" may have a hexagon head
        return [part for part in parts if part.is_a_screw]
    return [part for part in parts if part.type is by_words.type]


def _has_another_shape(by_words: Part, by_standard: Part) -> bool:
    """Return whether the words name a shape that the standard lacks, as in "DIN 912 low head".

    People use the words for heads loosely, so a "button head DIN 7985" is still that pan head.
    """
    if by_words.shape in (None, by_standard.shape):
        return False
    if by_standard.shape in (Shape.HEXAGON, Shape.SOCKET):
        return by_words.shape not in (Shape.HEXAGON, Shape.SOCKET, Shape.PAN)
    return by_words.shape is Shape.COUNTERSUNK and by_standard.type is PartType.SCREW


@lru_cache(maxsize=1 << 14)
def _evidence_in(text: str) -> _Evidence:
    """Return what one text says about its part."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text)  # full-width letters become plain ones
    all_words = words(text)
    own_words = vocabulary().words_before(PartWord.ANOTHER_PART, all_words)
    categories = set(vocabulary().categories_in(own_words))
    if _ANY_CODE.search(text):
        categories.update(
            category for code, category in _CATEGORY_BY_CODE.items() if code.search(text)
        )
    # A fastener that is named before the size is the part. What follows may say where it goes, as
    # in "screw M8x25, spacer".
    before_the_size = _FIRST_SIZE.split(text, maxsplit=1)[0]
    types = _types_in(_naming_words(words(before_the_size)))
    if types <= {PartType.OTHER}:
        types = _types_in(_naming_words(all_words))
    if PartType.SET_SCREW in categories and types <= {PartType.SCREW}:  # "screw with cup point 45H"
        types = frozenset({PartType.SET_SCREW})
    standards = tuple(standards_in(text))
    if types == {PartType.OTHER} and len(own_words) < len(all_words):
        standards = ()  # in "knob for ISO 4762", the standard is that of another part
    return _Evidence(frozenset(categories), types, standards, bool(_REDUCED_CLASS.search(text)))


def _naming_words(text_words: Sequence[str]) -> tuple[str, ...]:
    """Return the words of a text that may name its type: those before any "for" or "with"."""
    own_words = vocabulary().words_before(PartWord.ANOTHER_PART, text_words)
    return tuple(vocabulary().words_before(PartWord.EXTRA, own_words))


@lru_cache(maxsize=1 << 14)
def _types_in(text_words: tuple[str, ...]) -> frozenset[PartType]:
    """Return the types of part that some words name. The first of these steps to name any counts.

    1. The types in parts.toml, which are the most exact: a "rivet nut" is an insert.
    2. The plain words for a screw, a nut or a washer in cues.toml. That file counts "countersunk"
       as a screw too, so the words of parts.toml are taken out first.
    3. A word for a shape that stands without such a word, such as "nyloc".
    4. A word for a part that is no fastener, such as "sensor".
    """
    categories = vocabulary().categories_in(text_words)
    if exact_types := {category for category in categories if isinstance(category, PartType)}:
        return frozenset(exact_types)
    plain_cues = cues.vocabulary().categories_in(vocabulary().other_words(text_words))
    types = {_TYPE_BY_CUE[cue] for cue in plain_cues if cue in _TYPE_BY_CUE}
    if not types:
        types = _types_of_shapes(text_words, categories)
    if not types and not _OTHER_PARTS.isdisjoint(plain_cues):
        types = {PartType.OTHER}
    return frozenset(types)


def _types_of_shapes(text_words: tuple[str, ...], categories: list[Category]) -> set[PartType]:
    """Return the types of part that are named only by a shape's word, as "nyloc" or "BHCS"."""
    for part_type in (PartType.NUT, PartType.WASHER):
        own_shapes = set(_SHAPES_BY_TYPE[part_type]) - set(_SHAPES_BY_TYPE[PartType.SCREW])
        if not own_shapes.isdisjoint(categories):
            return {part_type}
    if not any(isinstance(category, Shape | Drive) for category in categories):
        return set()
    all_cues = cues.vocabulary().categories_in(text_words)
    if Cue.NUT in all_cues:
        return {PartType.NUT}
    return {PartType.SCREW} if Cue.SCREW in all_cues else set()


def _first_among(candidates: Iterable[_T], categories: set[Category]) -> _T | None:
    """Return the first of the candidates that is among the categories, or None."""
    return next((candidate for candidate in candidates if candidate in categories), None)


@cache
def vocabulary() -> Vocabulary[Category]:
    """Load the word lists of parts.toml."""
    categories: list[Category] = [*PartType, *Shape, *Drive, *Material, *PartWord]
    by_name = {str(category): category for category in categories}
    return Vocabulary(__package__, "parts.toml", by_name.__getitem__)
