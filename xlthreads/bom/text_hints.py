"""What a reader of delimited text cannot judge without knowing parts lists."""

import re

from ..callouts import find_thread, read
from ..lists import headers

_SIGNS = re.compile(r"[0-9] ?[×х] ?[0-9]|М[0-9]|\b[0-9]?[¼½¾]\B")


def sense(line: str) -> int:
    """How many words and signs of a parts list a code page brings out in a line."""
    words = len(read(line).clues.cues) + len(headers.vocabulary().categories(line))
    return words + len(_SIGNS.findall(line))


def is_spoilt_by_cut(line: str, fields: list[str]) -> bool:
    """Whether the line names another thread than its fields do, as M12x1,5 does."""
    whole = find_thread(line).thread
    return bool(whole and whole.standard and whole != find_thread(" | ".join(fields)).thread)
