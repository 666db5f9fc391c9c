"""What a row states about its thread, so that no answer from elsewhere can go against it.

`stated_in` collects the facts from every column that is read, and `Stated.conflict` holds a thread
against them. A row under review states things too: "nipple 1/2 NPTF" has no thread that we know,
but it is certainly no bolt.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ..callouts import CaseType, Clues, Cue, Finding, ParsedText, read
from ..callouts.clues import PERHAPS_LEFT, SURELY_LEFT, combined
from ..callouts.cues import vocabulary
from ..callouts.forms import pipe
from ..callouts.forms.result import Callout, CalloutStyle, Strength
from ..callouts.forms.unified import SURE_SERIES
from ..callouts.reading import callouts_in
from ..callouts.tokens import Token
from ..core.errors import either
from ..core.families import FAMILIES, Pipe
from ..core.families.metric import coarse_pitch
from ..core.model import Thread
from ..core.nominal import has_size, size_of
from ..core.numbers import plain
from ..core.spelling import NUMBER, normalise
from . import pages
from .cell_reading import ParsedCell, read_cell
from .checks import is_figure_of
from .columns import ColumnRoles
from .grid import letters
from .headers import SECONDARY_ROLES, Role
from .pages import Row

#: These doubts ask whether the pitch or the family was read correctly, so the callout states
#: neither. The 1.5 of "washer M12x1.5" may be its thickness, and the RP of a valve its port.
_DOUBTS_ABOUT_THE_READING = (
    CaseType.THICKNESS,
    CaseType.QUANTITY,
    CaseType.METRES,
    CaseType.DIAMETERS,
    CaseType.ODD_PITCH,
    CaseType.UNDERSCORE_IN_PITCH,
    CaseType.DECIMAL_COMMA,
    CaseType.CUT_SHORT,
    CaseType.NOT_STANDARD,
    CaseType.UNUSUAL_SIZE,
    CaseType.TYPE_LETTER,
    CaseType.REDUCED_PORT,
    CaseType.HOSE_TYPE,
    CaseType.WHITWORTH_PIPE,
    CaseType.SEVERAL_THREADS,
    CaseType.LENGTH_OR_DIAMETER,
)
#: These fittings are named for their tube: a 1/2 JIC has the thread 3/4-16.
_SOLD_BY_THE_TUBE = ("JIC", "ORB", "MORB", "FORB", "ORFS")
#: The names that allow other families than the one that they spell.
_FAMILIES_BY_NAME = {
    "BSP": ("G", "R"),
    "WW": ("BSW",),
    "WHITWORTH": ("BSW", "BSF", "G", "R"),
    "ACME": ("Acme", "Stub Acme", "Tr"),  # trapezoidal screws are often sold as Acme
    # These fittings have a Unified thread, and UNR is Unified with a rounded root.
    **dict.fromkeys((*_SOLD_BY_THE_TUBE, "UNR", "UNRC", "UNRF"), ("UN",)),
    **dict.fromkeys(("NPTF", "FNPTF"), ("NPT",)),  # some makers write NPTF for "NPT female"
}
_FAMILY_TOKENS = ("pipe_name", "acme", "bsw", "bsf", "lacking_name")
#: These name a family only when they fill a cell under a header such as "Thread type".
_FAMILY_LETTERS = {
    **{"G": "G", "PF": "G", "PARALLEL": "G", "R": "R", "PT": "R", "RC": "Rc", "RP": "Rp"},
    **{"M": "M", "METRIC": "M", "TR": "Tr"},
}
#: The standards that define a pipe thread, by its family.
_PIPE_STANDARDS = {
    "G": re.compile(r"(?:ISO ?228|DIN ?259)(?![0-9])", re.IGNORECASE),
    "R": re.compile(r"(?:ISO ?7|EN ?10226|DIN ?2999)(?![0-9])", re.IGNORECASE),
    "NPT": re.compile(r"B ?1\.20\.1", re.IGNORECASE),
}
_COARSE_SERIES = ("UNC", "BSW")
_COARSEST_FINE_SERIES = 12  # threads per inch: 8-UN is called neither coarse nor fine
_DIMENSIONS = re.compile(rf"(?<![0-9./])({NUMBER}) ?[xX] ?({NUMBER})(?! ?[/\"])")
_NEAR = 0.15  # as a share of the diameter: ST4.2 is sold as 4


class Aspect(Enum):
    """The side of a thread that a fact is about."""

    SIZE = auto()
    FAMILY = auto()
    TAPER = auto()
    SERIES = auto()
    PITCH = auto()
    TPI = auto()
    LEAD = auto()
    STARTS = auto()
    HAND = auto()


_ASPECT_OF_ROLE = {
    Role.PITCH: Aspect.PITCH,
    Role.TPI: Aspect.TPI,
    Role.LEAD: Aspect.LEAD,
    Role.STARTS: Aspect.STARTS,
}
_ROLE_OF_ASPECT = {aspect: role for role, aspect in _ASPECT_OF_ROLE.items()}


class Fact(NamedTuple):
    """One thing that a cell says about a thread."""

    aspect: Aspect
    value: str | float  #: a name such as "NPT", "fine" or "left", or a figure
    wording: str  #: how a message names it
    size: str | None = None  #: the nominal size that it is said of, or None for any size

    def is_about(self, thread: Thread) -> bool:
        """Return whether the fact is said of this thread's size, and not of something else."""
        if self.aspect is Aspect.PITCH and self.size is None and thread.family == "M":
            # No metric pitch is over a quarter of the diameter. "Tap M6, paso 2" is a second tap.
            return float(self.value) <= thread.d / 4
        return self.size is None or has_size(thread, self.size)

    def holds_for(self, thread: Thread) -> bool:
        """Return whether the fact is true of a thread."""
        if not isinstance(self.value, str):
            return is_figure_of(thread, _ROLE_OF_ASPECT[self.aspect], self.value)
        if self.aspect is Aspect.SIZE:
            return has_size(thread, self.value) or _may_be_the_size(self.value, thread)
        if self.aspect is Aspect.TAPER:  # on any other thread, the word is about the part
            return thread.family != "G"
        if self.aspect is Aspect.FAMILY:
            return self.value in (thread.family, _leading_letters(thread))
        if self.aspect is Aspect.SERIES:
            series = _series_of(thread)
            return not series or self.value in series
        return self.value == thread.hand


@dataclass(frozen=True)
class Stated:
    """Everything that one row states about its thread."""

    sizes: tuple[str, ...]  #: the nominal sizes of the part, such as "M12" or "1/4"
    dimensions: tuple[str, ...]  #: in a row without such sizes, the two numbers of "screw 4x30"
    facts: dict[int, list[Fact]]  #: by column
    names_a_tool: bool
    mentions_left: bool  #: a word for left may mean the thread's hand, or the part's side

    def conflict(self, thread: Thread) -> str | None:
        """Return a sentence on how a thread goes against the row, or None if it does not.

        Each cell must agree with the thread. A cell that says two things of one aspect, such as
        the two families of an adapter, agrees if either holds.
        """
        if self.sizes and not any(has_size(thread, size) for size in self.sizes):
            return f"The text names the size {either(self.sizes)}."
        if self.dimensions and not any(_may_be_the_size(n, thread) for n in self.dimensions):
            return f"The text names the size {'x'.join(self.dimensions)}."
        for column, facts in self.facts.items():
            for aspect in Aspect:
                relevant = [f for f in facts if f.aspect is aspect and f.is_about(thread)]
                if relevant and not any(fact.holds_for(thread) for fact in relevant):
                    return f"Column {letters(column)} says {relevant[0].wording}."
        return None

    def is_left_hand(self, thread: Thread) -> bool:
        """Return whether the row says that a thread of this size is left-hand, and never right."""
        all_facts = (fact for facts in self.facts.values() for fact in facts)
        hands = {f.value for f in all_facts if f.aspect is Aspect.HAND and f.is_about(thread)}
        return hands == {"left"}


def stated_in(row: Row, roles: ColumnRoles, finding: Finding) -> Stated:
    """Collect what a row states. `finding` is the row's own, from before any answer."""
    texts = {column: text for column in roles.read if (text := pages.cell(row, column))}
    cells = [_read_whole(text, column, roles) for column, text in texts.items()]
    describing = [cell for cell in cells if cell.role not in SECONDARY_ROLES]
    part_clues = Clues(combined([cell.parsed.clues for cell in describing]).cues)
    description = " | ".join(texts[cell.column] for cell in describing)

    sizes = (size_of(finding.thread.size),) if finding.thread else finding.doubted.sizes
    dimensions = None if sizes else _DIMENSIONS.search(normalise(description))
    if _is_sold_by_its_tube(finding):
        sizes = ()
    facts = {cell.column: _facts_of_cell(cell, part_clues) for cell in cells}
    for column, text in texts.items():
        facts[column] += _facts_of_text(text, roles.read[column])
    return Stated(
        sizes,
        dimensions.groups() if dimensions else (),
        facts,
        # The clues leave out a tool that follows a word for a screw, as in "hex socket bit wrench".
        names_a_tool=Cue.TOOL in vocabulary().categories(description),
        mentions_left=any(cell.parsed.clues.has(*PERHAPS_LEFT) for cell in cells),
    )


def _is_sold_by_its_tube(finding: Finding) -> bool:
    """Return whether a row's size is that of a fitting's tube, so that its thread has another."""
    doubt = finding.case
    if not doubt or doubt.kind is not CaseType.LACKING_FAMILY or finding.doubted.pitches:
        return False
    return doubt.details[0] in _SOLD_BY_THE_TUBE


def _facts_of_text(text: str, role: Role) -> Iterator[Fact]:
    """Yield what a cell states that is no callout: a standard, or a lone family, size or class."""
    for family, standard in _PIPE_STANDARDS.items():
        if match := standard.search(text):
            yield Fact(Aspect.FAMILY, family, match[0])
    if role in (Role.SERIES, Role.THREAD) and text.upper() in _FAMILY_LETTERS:
        yield Fact(Aspect.FAMILY, _FAMILY_LETTERS[text.upper()], text)
    if role is Role.THREAD and text.isdecimal() and int(text) > 1:  # 0 and 1 mean no and yes
        yield Fact(Aspect.SIZE, text, text)
    if role is Role.FIT:
        having_it = (f for f in FAMILIES if text in (*f.internal_classes, *f.external_classes))
        yield from (Fact(Aspect.FAMILY, family.family, text) for family in having_it)


def _read_whole(text: str, column: int, roles: ColumnRoles) -> ParsedCell:
    """Read a cell as `read_cell` does, but keep all the words of a remark, such as "coarse"."""
    role = roles.read[column]
    if role in (Role.REMARKS, Role.OTHER) and column not in roles.unit_columns:
        return ParsedCell(column, role, read(text))
    return read_cell(text, column, roles) or ParsedCell(column, role)


def _facts_of_cell(cell: ParsedCell, part_clues: Clues) -> list[Fact]:
    """Return what one cell states. `part_clues` say what kind of part the row describes."""
    if cell.number:
        unit = " threads per inch" if cell.role is Role.TPI else ""
        return [Fact(_ASPECT_OF_ROLE[cell.role], cell.number, plain(cell.number) + unit)]
    parsed = cell.parsed
    clues = combined([part_clues, parsed.clues])
    callouts = [
        callout
        for passage in parsed.passages
        for callout in callouts_in(passage, clues, parsed.has_no_words)
    ]
    of_any_size = [*_facts_of_words(parsed.clues), *_facts_of_names(parsed)]
    sizes = {callout.size for callout in callouts if callout.strength >= Strength.BARE} - {""}
    if cell.role in SECONDARY_ROLES and sizes:
        # The remark "held by M4 fine" says nothing of the part's own M12.
        of_any_size = [fact._replace(size=size) for fact in of_any_size for size in sizes]
    elif sizes:
        of_any_size += [Fact(Aspect.SIZE, size, size) for size in sorted(sizes)]
    return [*(fact for callout in callouts for fact in _facts_of_callout(callout)), *of_any_size]


def _facts_of_callout(callout: Callout) -> Iterator[Fact]:
    """Yield what a callout states beyond its size. An assumed coarse pitch is not stated."""
    thread = callout.thread
    size = callout.size or None
    doubt = callout.doubt
    if callout.is_left or (thread and thread.left_hand):
        yield Fact(Aspect.HAND, "left", "left-hand", size)
    if callout.family == "old_series":  # NF is the old name of UNF
        yield Fact(Aspect.SERIES, f"U{callout.text}", callout.text)
    if callout.style is CalloutStyle.LACKING:
        yield Fact(Aspect.FAMILY, callout.text, callout.text)
    if callout.style is CalloutStyle.METRIC:
        yield Fact(Aspect.FAMILY, "M", callout.size, size)
    if doubt and doubt.kind in _DOUBTS_ABOUT_THE_READING:
        return
    if thread and not callout.implies_pitch:
        yield Fact(Aspect.PITCH, thread.pitch, str(thread), size)
        yield Fact(Aspect.STARTS, thread.starts, str(thread), size)
        if thread.family != "UN":  # 1/4-20 may as well be Whitworth
            family = _leading_letters(thread) if isinstance(thread, Pipe) else None
            yield Fact(Aspect.FAMILY, family or thread.family, str(thread), size)
    elif callout.stated_pitch:
        yield Fact(Aspect.PITCH, callout.stated_pitch, "another pitch", size)
    elif callout.style is CalloutStyle.TRAPEZOIDAL and callout.extra_tokens:
        # Tr40x14, without its pitch
        figure = callout.tail.steps[0].value
        yield Fact(Aspect.PITCH, figure, f"{size}x{plain(figure)}", size)
    elif callout.style is CalloutStyle.PIPE_LETTER:  # R5/8, which the standard lacks
        yield from (Fact(Aspect.FAMILY, name, "a pipe thread", size) for name in ("G", "R"))
    elif doubt and doubt.kind is CaseType.FINE_LETTERS:
        yield Fact(Aspect.SERIES, "fine", doubt.details[0], size)


def _facts_of_words(clues: Clues) -> Iterator[Fact]:
    """Yield what a cell states in words, such as "fine", "left-hand thread" or "pitch 1.5"."""
    if clues.has(Cue.EXTRA_FINE):
        yield Fact(Aspect.SERIES, "extra fine", "extra fine")
    elif clues.has(Cue.FINE_THREAD):
        yield Fact(Aspect.SERIES, "fine", "fine")
    if clues.has(Cue.COARSE_THREAD):
        yield Fact(Aspect.SERIES, "coarse", "coarse")
    if clues.has(Cue.TAPER):
        yield Fact(Aspect.TAPER, "taper", "taper")
    if clues.has(Cue.SINGLE_START):
        yield Fact(Aspect.STARTS, 1, "single start")
    if clues.has(*SURELY_LEFT):
        yield Fact(Aspect.HAND, "left", "left-hand")
    if clues.has(Cue.RIGHT):
        yield Fact(Aspect.HAND, "right", "right-hand")
    figures = (
        (Aspect.PITCH, clues.pitches, "pitch {}"),
        (Aspect.TPI, () if clues.counts_teeth else clues.tpis, "{} threads per inch"),
        (Aspect.LEAD, clues.leads, "lead {}"),
        (Aspect.STARTS, clues.starts, "{} starts"),
    )
    for aspect, values, wording in figures:
        yield from (Fact(aspect, value, wording.format(plain(value))) for value in values if value)


def _facts_of_names(parsed: ParsedText) -> Iterator[Fact]:
    """Yield the families and series that a cell names, whether or not they have a valid size."""
    for token in (token for passage in parsed.passages for token in passage):
        name = token.text.upper()
        if name in SURE_SERIES:
            yield from (Fact(Aspect.FAMILY, "UN", name), Fact(Aspect.SERIES, name, name))
        elif token.type in _FAMILY_TOKENS:
            yield from (Fact(Aspect.FAMILY, family, name) for family in _families_named(token))


def _families_named(token: Token) -> Sequence[str]:
    """Return the families that a name such as BSPT allows. A family we lack fits no thread."""
    name = token.text.upper()
    if name in _FAMILIES_BY_NAME:
        return _FAMILIES_BY_NAME[name]
    if token.type == "pipe_name":
        example = pipe.named(name, "1/2", Clues()).thread  # every pipe family has this size
        return [example.family] if example else [name]
    return [name]


def _leading_letters(thread: Thread) -> str:
    """Return the letters before a thread's size, which tell Rc1/2 from Rp1/2. There may be none."""
    return thread.size.partition(size_of(thread.size))[0]


def _series_of(thread: Thread) -> set[str]:
    """Return the names of a thread's series, such as UNF and fine. A pipe thread has none."""
    if thread.family == "M":
        return {"coarse"} if thread.pitch == coarse_pitch(thread.d) else {"fine", "extra fine"}
    if thread.family not in ("UN", "BSW", "BSF"):
        return set()
    name = thread.series or thread.family
    if name in _COARSE_SERIES:
        return {name, "coarse"}
    if name == "UN" and thread.tpi < _COARSEST_FINE_SERIES:
        return {name}
    return {name, "fine", "extra fine"} if name == "UNEF" else {name, "fine"}


def _may_be_the_size(number: str, thread: Thread) -> bool:
    """Return whether a number of "screw 4x30" is near a thread's diameter, or is its name."""
    if not re.fullmatch(NUMBER, number):
        return False
    is_near = abs(float(number) / thread.d - 1) < _NEAR
    return is_near or has_size(thread, number) or has_size(thread, f"#{number}")
