"""Parses callouts of the Pg thread, which cable glands and steel conduit have."""

from ..clues import Clues
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle


@callout("name=Pg -? size=NUMBER")
def pg(match: Match, clues: Clues) -> Callout | None:
    """Parse Pg and a size, such as Pg11 or PG 13,5.

    Never return None: a size that does not exist gives a callout with a doubt.
    """
    return Callout.of(CalloutStyle.PG, f"Pg{match.token('size').text}")
