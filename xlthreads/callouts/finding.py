"""What the reader finds in a text."""

from dataclasses import dataclass, field
from typing import Literal

from ..core.model import Thread


@dataclass(frozen=True, slots=True)
class Doubted:
    """What is known of a part for review. It holds once a person has named the thread."""

    sizes: tuple[str, ...] = ()  #: the nominal ones in the text, such as "M12" or "1/4"
    is_left: bool = False
    length: float | None = None
    property_class: str | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """What a text says about its thread. Only a finding that is "ok" has a thread and figures."""

    status: Literal["ok", "review", "none"]
    thread: Thread | None = None
    note: str = ""
    length: float | None = None  #: the part's length in mm, if the text leaves no doubt
    property_class: str | None = None  #: such as "8.8" or "A2-70", likewise
    reason: str = ""  #: why it has a thread
    doubted: Doubted = field(default_factory=Doubted)


NOTHING = Finding("none")


def review(note: str, doubted: Doubted = NOTHING.doubted) -> Finding:
    return Finding("review", note=note, doubted=doubted)


def accepted(
    thread: Thread,
    note: str = "",
    length: float | None = None,
    property_class: str | None = None,
    reason: str = "",
) -> Finding:
    """The finding for a thread beyond doubt."""
    return Finding("ok", thread, f"{thread.caveat} {note}".strip(), length, property_class, reason)
