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
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from importlib.resources import files
from typing import Generic, TypeVar

_WORD = re.compile(r"[a-z]{2,}|[a-z](?![0-9])|[^\W\d_a-z]+")  # the T of T8 is no word
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
#: Accents, Thai vowels and tones, and the marks of kana.
MARKS = re.compile("[\u0300-\u036f\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u3099\u309a]")
_STROKED = str.maketrans("łđı", "ldi")
_LETTERS = re.compile(r"[^\W\d_\u2e80-\uffff]{2,}|[^\W\d_A-Za-z]+|[A-Za-z](?![0-9])")
_FIRST_UNSPACED_SCRIPT = "\u2e80"

_Kind = TypeVar("_Kind")


def words(text: str) -> list[str]:
    """The words of a text, in lower case and without accents.

    >>> words("M8ThreadedRod, écrou")
    ['threaded', 'rod', 'ecrou']
    """
    text = _CAMEL_HUMP.sub(" ", text).casefold()
    if not text.isascii():
        text = MARKS.sub("", unicodedata.normalize("NFD", text)).translate(_STROKED)
    return _WORD.findall(text)


@lru_cache(maxsize=1 << 14)
def _spelt(chunk: str) -> list[tuple[str, str]]:
    """The words of a text without spaces, each as `words` gives it and as it is written."""
    runs = _LETTERS.findall(_CAMEL_HUMP.sub(" ", MARKS.sub("", chunk)))
    return [(word, run) for run in runs for word in words(run)]


class Vocabulary(Generic[_Kind]):
    """The word lists of one table. `kind_named` gives the kind of each section from its name."""

    def __init__(self, package: str, name: str, kind_named: Callable[[str], _Kind]) -> None:
        self._whole: dict[str, list[_Kind]] = {}
        self._starts: dict[str, list[tuple[str, _Kind]]] = {}  # by their first letter
        self._parts: list[tuple[str, _Kind]] = []
        self._phrases: dict[str, list[tuple[tuple[str, ...], int, _Kind]]] = {}
        self._in_phrases: set[str] = set()
        self._stems: tuple[str, ...] = ()  # the ends of phrases that end in a star
        table = tomllib.loads((files(package) / name).read_text(encoding="utf-8"))
        for section, languages in table.items():
            for entry in ",".join(languages.values()).split(","):
                self._add(entry.strip(), kind_named(section))
        self._parts.sort(key=lambda part: -len(part[0]))
        self._any_part = re.compile("|".join(part for part, _ in self._parts))
        for phrases in self._phrases.values():
            phrases.sort(key=lambda phrase: -phrase[1])  # "o ring boss" before "o ring"
        self._of_word = lru_cache(maxsize=1 << 15)(self._look_up)

    def _add(self, entry: str, kind: _Kind) -> None:
        first, *others = words(entry)
        if others:
            rest = " ".join(others)
            self._in_phrases.update((first, *others))
            if entry.endswith("*"):
                self._stems += (others[-1],)
            forms = (rest,) if entry.endswith("*") else (f"{rest} ", f"{rest}s ")
            self._phrases.setdefault(first, []).append((forms, len(others), kind))
        elif entry.startswith("*") or first >= _FIRST_UNSPACED_SCRIPT:
            self._parts.append((first, kind))
        elif entry.endswith("*"):
            self._starts.setdefault(first[0], []).append((first, kind))
        else:
            for form in (first, f"{first}s"):
                self._whole.setdefault(form, []).append(kind)

    def _look_up(self, word: str) -> list[_Kind]:
        if word in self._whole:
            return self._whole[word]
        found = [kind for start, kind in self._starts.get(word[:1], ()) if word.startswith(start)]
        # The longest first, and it hides the shorter ones in it.
        for part, kind in self._parts if self._any_part.search(word) else ():
            if part in word:
                found.append(kind)
                word = word.replace(part, " ")
        return found

    def categories(self, text: str) -> list[_Kind]:
        """The kinds of the known words in a text, in their order."""
        return self.categories_in(words(text))

    def knows_all(self, text: str) -> bool:
        """Whether a text has words, and each of more than two letters is known or in a phrase."""
        found = words(text)
        return bool(self.categories_in(found)) and all(
            (len(word) <= 2 and word.isascii()) or self._of_word(word) or word in self._in_phrases
            for word in found
        )

    def known_or_blank(self, word: str) -> str:
        """The word, unless it can have no bearing on `kinds_in`."""
        in_phrase = word.removesuffix("s") in self._in_phrases or word.startswith(self._stems)
        return word if in_phrase or word in self._in_phrases or self._of_word(word) else ""

    def categories_in(self, text: Sequence[str]) -> list[_Kind]:
        """As `kinds`, for a text that `words` has cut up."""
        return [kind for kinds, _ in self._entries(text) for kind in kinds]

    def spelling_of(self, kind: _Kind, text: str) -> str:
        """The first word or phrase of a kind in a text, as it is written there, or ""."""
        pairs = [pair for chunk in text.split() for pair in _spelt(chunk)]
        for kinds, place in self._entries([word for word, _ in pairs]):
            if kind in kinds:
                return " ".join(self._narrowed(kind, *pair) for pair in pairs[place])
        return ""

    def _narrowed(self, kind: _Kind, word: str, written: str) -> str:
        """Chinese and Japanese have no spaces, so there the word is cut out of its run."""
        if word >= _FIRST_UNSPACED_SCRIPT and len(word) == len(written):
            for part, its_kind in self._parts:
                if its_kind == kind and (at := word.find(part)) >= 0:
                    return written[at : at + len(part)]
        return written

    def _entries(self, text: Sequence[str]) -> Iterator[tuple[list[_Kind], slice]]:
        """The kinds of each known word or phrase, and its place. A phrase hides the words in it."""
        free = 0
        for at, word in enumerate(text):
            if at < free:
                continue
            phrases = self._phrases.get(word, ())
            for forms, length, _ in phrases:
                if (" ".join(text[at + 1 : at + 1 + length]) + " ").startswith(forms):
                    free = at + 1 + length
                    yield [kind for same, _, kind in phrases if same == forms], slice(at, free)
                    break
            else:
                if kinds := self._of_word(word):
                    yield kinds, slice(at, at + 1)
