"""The exceptions about threads, and helpers for wording their messages."""

from collections.abc import Iterable, Sequence


class ThreadError(ValueError):
    """The input is unreadable or ambiguous. The message gives the cause and the likely fix."""


class MissingPitchError(ThreadError):
    """A designation lacks the pitch that its diameter needs, as M25 does.

    `candidates` holds the standard designations of that diameter.
    """

    def __init__(self, message: str, candidates: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.candidates = tuple(candidates)


class NoValueError(ThreadError):
    """The thread is fine, but there is no such value for it: #N/A in a cell."""


class NotInStandardError(NoValueError):
    """The standard gives no such value."""


class NotInTablesError(NoValueError):
    """The standard gives the value, but xlthreads has no trusted source for it."""


def either(choices: Iterable[str]) -> str:
    """Join choices for a sentence, with commas and a final "or".

    >>> either(["fine", "medium", "coarse"])
    'fine, medium or coarse'
    """
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last


def quoted(text: object) -> str:
    """Return a user's input in quotes for a message, made printable and cut to 40 characters."""
    printable = "".join(char if char.isprintable() else " " for char in str(text)[:41])
    return f"'{printable}'" if len(printable) <= 40 else f"'{printable[:37]}...'"


def pick(text: object, choices: Sequence[str], description: str) -> str:
    """Return the choice that equals a user's text in any letter case, or raise `ThreadError`.

    `description` names the argument in the message, as "unit" does in "'cm' is not a unit".
    """
    wanted = str(text).strip().casefold()
    for choice in choices:
        if choice.casefold() == wanted:
            return choice
    raise ThreadError(f"{quoted(text)} is not a {description}; use {either(choices)}.")
