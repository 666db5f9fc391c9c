"""Recognises kinds of word in many languages, from a TOML table of word lists.

Each section of the table is a kind, and holds one comma-separated list for each language:

    nut         the whole word, or its plural in -s
    mutter*     a word that starts so
    *schraub*   a word that holds this; Chinese and Japanese entries always work this way
    lead screw  a phrase, which hides the words in it and may end in a star

Letter case and accents do not count.
"""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from importlib.resources import files

_WORD = re.compile(r"[a-z]{2,}|[a-z](?![0-9])|[^\W\d_a-z]+")  # the T of T8 is no word
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
#: Accents, Thai vowels and tones, and the marks of kana.
MARKS = re.compile("[\u0300-\u036f\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u3099\u309a]")
_STROKED = str.maketrans("łđı", "ldi")
_FIRST_UNSPACED_SCRIPT = "\u2e80"


def words(text: str) -> list[str]:
    """The words of a text, in lower case and without accents.

    >>> words("M8ThreadedRod, écrou")
    ['threaded', 'rod', 'ecrou']
    """
    text = _CAMEL_HUMP.sub(" ", text).casefold()
    if not text.isascii():
        text = MARKS.sub("", unicodedata.normalize("NFD", text)).translate(_STROKED)
    return _WORD.findall(text)


class Vocabulary:
    """The word lists of one table."""

    def __init__(self, package: str, name: str) -> None:
        self._whole: dict[str, list[str]] = {}
        self._starts: dict[str, list[tuple[str, str]]] = {}  # by their first letter
        self._parts: list[tuple[str, str]] = []
        self._phrases: dict[str, list[tuple[tuple[str, ...], int, str]]] = {}
        self._in_phrases: set[str] = set()
        self._stems: tuple[str, ...] = ()  # the ends of phrases that end in a star
        table = tomllib.loads((files(package) / name).read_text(encoding="utf-8"))
        for kind, languages in table.items():
            for entry in ",".join(languages.values()).split(","):
                self._add(entry.strip(), kind)
        self._parts.sort(key=lambda part: -len(part[0]))
        self._any_part = re.compile("|".join(part for part, _ in self._parts))
        for phrases in self._phrases.values():
            phrases.sort(key=lambda phrase: -phrase[1])  # "o ring boss" before "o ring"
        self._of_word = lru_cache(maxsize=1 << 15)(self._look_up)

    def _add(self, entry: str, kind: str) -> None:
        first, *others = words(entry)
        if others:
            rest = " ".join(others)
            self._in_phrases.update((first, *others))
            self._stems += (others[-1],) * entry.endswith("*")
            forms = (rest,) if entry.endswith("*") else (f"{rest} ", f"{rest}s ")
            self._phrases.setdefault(first, []).append((forms, len(others), kind))
        elif entry.startswith("*") or first >= _FIRST_UNSPACED_SCRIPT:
            self._parts.append((first, kind))
        elif entry.endswith("*"):
            self._starts.setdefault(first[0], []).append((first, kind))
        else:
            for form in (first, f"{first}s"):
                self._whole.setdefault(form, []).append(kind)

    def _look_up(self, word: str) -> list[str]:
        if word in self._whole:
            return self._whole[word]
        found = [kind for start, kind in self._starts.get(word[:1], ()) if word.startswith(start)]
        # The longest first, and it hides the shorter ones in it.
        for part, kind in self._parts if self._any_part.search(word) else ():
            if part in word:
                found.append(kind)
                word = word.replace(part, " ")
        return found

    def kinds(self, text: str) -> list[str]:
        """The kinds of the known words in a text, in their order."""
        return self.kinds_in(words(text))

    def knows_all(self, text: str) -> bool:
        """Whether a text has words, and each of more than two letters is known or in a phrase."""
        found = words(text)
        return bool(self.kinds_in(found)) and all(
            (len(word) <= 2 and word.isascii()) or self._of_word(word) or word in self._in_phrases
            for word in found
        )

    def known_or_blank(self, word: str) -> str:
        """The word, unless it can have no bearing on `kinds_in`."""
        in_phrase = word.removesuffix("s") in self._in_phrases or word.startswith(self._stems)
        return word if in_phrase or word in self._in_phrases or self._of_word(word) else ""

    def kinds_in(self, remaining: Sequence[str]) -> list[str]:
        """As `kinds`, for a text that `words` has cut up."""
        found: list[str] = []
        hidden = 0
        for at, word in enumerate(remaining):
            if hidden:
                hidden -= 1
                continue
            phrases = self._phrases.get(word, ())
            for forms, length, _ in phrases:
                if (" ".join(remaining[at + 1 : at + 1 + length]) + " ").startswith(forms):
                    found += [kind for same, _, kind in phrases if same == forms]
                    hidden = length
                    break
            else:
                found += self._of_word(word)
        return found
