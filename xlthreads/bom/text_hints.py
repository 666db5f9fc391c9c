"""Two judgements that help to guess the encoding and the separator of a text file.

They need a knowledge of parts lists, which `formats` lacks, so it gets them in its `TextOptions`.
"""

import re

from ..callouts import find_thread_alone, read
from ..lists import headers

#: Signs that a wrong code page garbles: a times sign or a Cyrillic x between digits, a Cyrillic M
#: before a digit, and a fraction such as 1½.
_NON_ASCII_SIGNS = re.compile(r"[0-9] ?[×х] ?[0-9]|М[0-9]|\b[0-9]?[¼½¾]\B")


def plausibility(line: str) -> int:
    """Count the cues, header words and signs of a parts list in a line.

    A file's lines are decoded in each likely code page, and the one with the highest count wins.
    """
    word_count = len(read(line).clues.cues) + len(headers.vocabulary().categories(line))
    return word_count + len(_NON_ASCII_SIGNS.findall(line))


def splitting_changes_thread(line: str, fields: list[str]) -> bool:
    """Return whether a line names a standard thread that is lost when it is split into `fields`.

    "M12x1,5" is such a line: split at its comma, it would read as M12x1.
    """
    line_thread = find_thread_alone(line).thread
    if not line_thread or not line_thread.standard:
        return False
    return line_thread != find_thread_alone(" | ".join(fields)).thread
