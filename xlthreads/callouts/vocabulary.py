"""Finds the category of a word in many languages, from a TOML file of word lists.

Each section of the file is a category, and holds one comma-separated list for each language. An
entry of a list is written in one of four ways:

    nut         matches the whole word, or its plural in -s
    mutter*     matches any word that starts with these letters
    *schraub*   matches any word that contains them; Chinese and Japanese entries always do
    lead screw  matches a phrase, whose words then do not count singly; it may end in a star

Letter case and accents are ignored.
"""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from importlib.resources import files
from typing import Generic, NamedTuple, TypeVar

#: A word of a text in lower case. A single letter before a digit, such as the T of T8, is no word.
_WORD = re.compile(r"[a-z]{2,}|[a-z](?![0-9])|[^\W\d_a-z]+")
#: A word as it is written, with its capitals and accents.
_WRITTEN_WORD = re.compile(r"[^\W\d_\u2e80-\uffff]{2,}|[^\W\d_A-Za-z]+|[A-Za-z](?![0-9])")
_CAMEL_CASE_BOUNDARY = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")  # between the words of HexBolt
#: The combining marks that are ignored: accents, Thai vowels and tones, and the marks of kana.
MARKS = re.compile("[\u0300-\u036f\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u3099\u309a]")
#: Unicode does not decompose these letters into a plain letter and a mark.
_TO_PLAIN_LETTERS = str.maketrans("łđı", "ldi")
#: The scripts from this character on, such as Chinese and Japanese, are written without spaces.
_FIRST_UNSPACED_SCRIPT = "\u2e80"

_Category = TypeVar("_Category")


def words(text: str) -> list[str]:
    """Return the words of a text, in lower case and without accents.

    Camel case is split. Digits are dropped, and so is a single letter right before a digit.

    >>> words("M8ThreadedRod, écrou")
    ['threaded', 'rod', 'ecrou']
    """
    text = _CAMEL_CASE_BOUNDARY.sub(" ", text).casefold()
    if not text.isascii():
        text = MARKS.sub("", unicodedata.normalize("NFD", text)).translate(_TO_PLAIN_LETTERS)
    return _WORD.findall(text)


@lru_cache(maxsize=1 << 14)
def _words_with_spellings(chunk: str) -> list[tuple[str, str]]:
    """Return each word of a text without spaces as a pair: as `words` gives it, and as written."""
    spellings = _WRITTEN_WORD.findall(_CAMEL_CASE_BOUNDARY.sub(" ", MARKS.sub("", chunk)))
    return [(word, spelling) for spelling in spellings for word in words(spelling)]


class _Phrase(NamedTuple, Generic[_Category]):
    """An entry of several words, without its first word, under which it is stored."""

    #: How the text after the first word may begin. "lead screw" has "screw " and "screws ". An
    #: entry that ends in a star has no final space, so that its last word may go on.
    continuations: tuple[str, ...]
    further_words: int  #: the number of words after the first
    category: _Category


class Vocabulary(Generic[_Category]):
    """The word lists of one TOML file, indexed for looking words up."""

    def __init__(
        self, package: str, file_name: str, category_named: Callable[[str], _Category]
    ) -> None:
        """Load a file of a package. `category_named` turns a section's name into its category."""
        self._whole_words: dict[str, list[_Category]] = {}
        self._prefixes_by_initial: dict[str, list[tuple[str, _Category]]] = {}
        self._substrings: list[tuple[str, _Category]] = []
        self._phrases_by_first_word: dict[str, list[_Phrase[_Category]]] = {}
        self._words_of_phrases: set[str] = set()
        self._phrase_stems: tuple[str, ...] = ()  # the last words of the phrases that end in a star

        sections = tomllib.loads((files(package) / file_name).read_text(encoding="utf-8"))
        for section, lists_by_language in sections.items():
            for entry in ",".join(lists_by_language.values()).split(","):
                self._add(entry.strip(), category_named(section))

        # Longer entries are tried first: "o ring boss" comes before "o ring".
        self._substrings.sort(key=lambda entry: len(entry[0]), reverse=True)
        for phrases in self._phrases_by_first_word.values():
            phrases.sort(key=lambda phrase: phrase.further_words, reverse=True)
        self._any_substring = re.compile("|".join(substring for substring, _ in self._substrings))
        self._categories_of_word = lru_cache(maxsize=1 << 15)(self._look_up_word)

    def _add(self, entry: str, category: _Category) -> None:
        """Index one entry of a list as a phrase, a substring, a prefix or a whole word."""
        first_word, *further_words = words(entry)
        if further_words:
            self._words_of_phrases.update((first_word, *further_words))
            rest = " ".join(further_words)
            continuations: tuple[str, ...]
            if entry.endswith("*"):
                self._phrase_stems += (further_words[-1],)
                continuations = (rest,)
            else:
                continuations = (f"{rest} ", f"{rest}s ")
            phrase = _Phrase(continuations, len(further_words), category)
            self._phrases_by_first_word.setdefault(first_word, []).append(phrase)
        elif entry.startswith("*") or first_word >= _FIRST_UNSPACED_SCRIPT:
            self._substrings.append((first_word, category))
        elif entry.endswith("*"):
            self._prefixes_by_initial.setdefault(first_word[0], []).append((first_word, category))
        else:
            for word in (first_word, f"{first_word}s"):
                self._whole_words.setdefault(word, []).append(category)

    def _look_up_word(self, word: str) -> list[_Category]:
        """Return the categories of one word, ignoring phrases. `_categories_of_word` caches this.

        If the whole word is listed, no prefix or substring counts.
        """
        if word in self._whole_words:
            return self._whole_words[word]
        prefixes = self._prefixes_by_initial.get(word[:1], ())
        categories = [category for prefix, category in prefixes if word.startswith(prefix)]
        if self._any_substring.search(word):  # most words have none, and skip the slow loop
            for substring, category in self._substrings:
                if substring in word:
                    categories.append(category)
                    # Hide the shorter entries in it: a "schraubendreher" is no "schraube".
                    word = word.replace(substring, " ")
        return categories

    def categories(self, text: str) -> list[_Category]:
        """Return the categories of the listed words and phrases in a text, in the text's order."""
        return self.categories_in(words(text))

    def categories_in(self, text_words: Sequence[str]) -> list[_Category]:
        """Return what `categories` does, for a text that `words` has already split."""
        return [category for categories, _ in self._matches(text_words) for category in categories]

    def words_before(self, category: _Category, text_words: Sequence[str]) -> Sequence[str]:
        """Return a text's words up to the first of a category, or all if it has none."""
        for categories, position in self._matches(text_words):
            if category in categories:
                return text_words[: position.start]
        return text_words

    def other_words(self, text_words: Sequence[str]) -> list[str]:
        """Return the words of a text that are left for another vocabulary to look up.

        A word that is listed whole becomes "". A listed phrase is broken up by a "" after each of
        its words, so "hex bolt" still has its "bolt", while "hex head" is a phrase no more.
        """
        in_phrases: set[int] = set()
        for _, position in self._matches(text_words):
            if position.stop - position.start > 1:
                in_phrases.update(range(position.start, position.stop))
        remaining = []
        for index, word in enumerate(text_words):
            remaining.append("" if word in self._whole_words else word)
            if index in in_phrases:
                remaining.append("")
        return remaining

    def knows_all(self, text: str) -> bool:
        """Return whether a text has a listed word or phrase, and no unknown word.

        A word that occurs in any listed phrase is not unknown. Nor is a word of one or two ASCII
        letters, such as "of".
        """
        text_words = words(text)
        if not self.categories_in(text_words):
            return False
        for word in text_words:
            is_short = len(word) <= 2 and word.isascii()
            is_listed = self._categories_of_word(word) or word in self._words_of_phrases
            if not (is_short or is_listed):
                return False
        return True

    def known_or_blank(self, word: str) -> str:
        """Return the word if it can affect the result of `categories_in`, and otherwise "".

        Texts that differ only in unknown words then have the same words, and share a cache entry.
        """
        may_be_in_a_phrase = (
            word in self._words_of_phrases
            or word.removesuffix("s") in self._words_of_phrases
            or word.startswith(self._phrase_stems)
        )
        return word if may_be_in_a_phrase or self._categories_of_word(word) else ""

    def spelling_of(self, category: _Category, text: str) -> str:
        """Return a text's first word or phrase of a category as it is written there, or ""."""
        pairs = [pair for chunk in text.split() for pair in _words_with_spellings(chunk)]
        for categories, position in self._matches([word for word, _ in pairs]):
            if category in categories:
                return " ".join(
                    self._listed_part(category, word, spelling)
                    for word, spelling in pairs[position]
                )
        return ""

    def _listed_part(self, category: _Category, word: str, spelling: str) -> str:
        """Return the part of a word's spelling that is listed under a category.

        That is usually the whole spelling. But Chinese and Japanese have no spaces, so there a
        "word" is a whole run of characters, and the entry is cut out of it.
        """
        # An index into the word holds for the spelling only if both have the same length.
        if word >= _FIRST_UNSPACED_SCRIPT and len(word) == len(spelling):
            for substring, listed_category in self._substrings:
                if listed_category == category and substring in word:
                    start = word.index(substring)
                    return spelling[start : start + len(substring)]
        return spelling

    def _matches(self, text_words: Sequence[str]) -> Iterator[tuple[list[_Category], slice]]:
        """Yield the categories of each listed word or phrase, and its slice of `text_words`.

        The words of a matched phrase do not count singly, so "die cast" names no die.
        """
        phrase_end = 0
        for index, word in enumerate(text_words):
            if index < phrase_end:
                continue
            phrases = self._phrases_by_first_word.get(word, ())
            for continuations, further_words, _ in phrases:
                end = index + 1 + further_words
                following_text = " ".join(text_words[index + 1 : end]) + " "
                if following_text.startswith(continuations):
                    phrase_end = end
                    # Several sections may list the same phrase.
                    categories = [
                        phrase.category
                        for phrase in phrases
                        if phrase.continuations == continuations
                    ]
                    yield categories, slice(index, end)
                    break
            else:  # no phrase starts here
                if categories := self._categories_of_word(word):
                    yield categories, slice(index, index + 1)
