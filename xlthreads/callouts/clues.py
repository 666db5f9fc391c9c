"""What a text says about a part, apart from its callouts."""

from collections.abc import Sequence
from typing import NamedTuple

from .tokens import EDGE, FAMILIES, FASTENER, Token, vocabulary

_ABOUT_THE_THREAD = frozenset({"fine_thread", "left_hand"})


class Clues(NamedTuple):
    """The kinds of word in a text, and the figures that it states with a word."""

    cues: frozenset[str] = frozenset()
    pitches: tuple[float, ...] = ()
    leads: tuple[float, ...] = ()
    starts: tuple[float, ...] = ()
    tpis: tuple[float, ...] = ()
    lengths: tuple[float, ...] = ()  #: in mm
    property_classes: tuple[str, ...] = ()
    loose_classes: tuple[str, ...] = ()  #: such as 4.8, which may also be a rivet or a drill
    decimals: tuple[float, ...] = ()  #: that stand alone, with no word or unit to explain them

    def has(self, *cues: str) -> bool:
        """Whether there is a word of any of these kinds."""
        return not self.cues.isdisjoint(cues)

    @property
    def fastener(self) -> bool:
        return not FASTENER.isdisjoint(self.cues)

    @property
    def only_a_washer(self) -> bool:
        return self.has("washer") and not self.has("screw", "nut", "fine_part")

    @property
    def counts_teeth(self) -> bool:
        """On a saw, TPI means teeth. A hole saw's plain 1/2-20 is the thread of its arbor."""
        return bool(self.tpis) and self.has("saw") and not self.has("screw", "nut", "tap")

    def about_the_thread(self) -> "Clues":
        """Only what speaks of pitch and hand, and not of the part."""
        figures = self.pitches, self.leads, self.starts, self.tpis
        return Clues(self.cues & _ABOUT_THE_THREAD, *figures)


NO_CLUES = Clues()


def combined(several: Sequence[Clues]) -> Clues:
    if len(several) == 1:
        return several[0]
    cues, *figures = zip(*several, NO_CLUES, strict=True)
    return Clues(frozenset().union(*cues), *[sum(column, ()) for column in figures])


def cues_in(words: Sequence[str]) -> frozenset[str]:
    kinds = vocabulary().kinds_in(words)
    if "purpose" in kinds and "screw" in (part := kinds[: kinds.index("purpose")]):
        # A "screw for a sensor" is an ordinary screw.
        kinds = part + [kind for kind in kinds[len(part) :] if kind not in ("fine_part", "plain")]
    if "tool" in kinds and not FASTENER.isdisjoint(kinds[: kinds.index("tool")]):
        kinds = [kind for kind in kinds if kind != "tool"]  # a screw, and the key that fits it
    return frozenset(kinds) - {
        "purpose",
        "hand",
        "unit",
        "quantity",
        "dimension",
        "gender",
        "aside",
    }


def left_is_the_hand(tokens: Sequence[Token], clues: Clues) -> bool:
    """Whether a word for left stands by a callout or a fastener's name, and so is no side."""
    if clues.has("right"):
        return False
    marks = (",", "(", ")", "-", "_")
    kept = [t for t in tokens if t.kind not in marks and not t.means("hand")]
    for before, word, after in zip(kept, kept[1:], kept[2:], strict=False):
        if not word.means("left", "left_before_noun") or word.means("holder"):
            continue
        is_noun = after.kind == "word" and after is not EDGE and not _is_the_subject(after)
        if after.means("side", "holder") or (word.means("left_before_noun") and is_noun):
            continue
        if _is_the_subject(before) or (before is EDGE and _is_the_subject(after)):
            return True
    return False


def _is_the_subject(token: Token) -> bool:
    is_callout = token.is_number or token.kind in (*FAMILIES, "fit", "inch", "mm")
    return is_callout or token.means(*FASTENER, "lead_screw")
