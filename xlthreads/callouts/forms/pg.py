"""Pg callouts."""

from ..clues import Clues
from .notation import Callout, Match
from .registry import callout


@callout("name=Pg -? size=NUMBER")
def pg(match: Match, clues: Clues) -> Callout | None:
    """Pg11, PG 13,5. In small letters, "pg 7" is a page."""
    is_gland = clues.has("fine_part", "nut", "threaded", "reducer")
    is_glued_to_a_number = match.first.is_glued and match.before().is_number
    if is_glued_to_a_number or (
        not is_gland and (match.first.text.islower() or match.first.in_code)
    ):
        return None
    found = Callout.of(f"Pg{match.token('size').text}")
    return found if found.thread or is_gland else None
