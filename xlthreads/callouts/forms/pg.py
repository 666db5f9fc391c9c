"""Pg callouts."""

from ..clues import Clues
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle


@callout("name=Pg -? size=NUMBER")
def pg(match: Match, clues: Clues) -> Callout | None:
    """Pg11, PG 13,5"""
    return Callout.of(CalloutStyle.PG, f"Pg{match.token('size').text}")
