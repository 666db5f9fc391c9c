"""Groups a run's rows into the lines of the sheet Kinds, so that one answer can fit a whole line.

A line is the first words of some parts' names. A row belongs to the longest line that its name
starts with. So "screw wood" takes its rows away from "screw", whether or not it has an answer.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...callouts import CaseType, Cue, read
from ...callouts.parts import Category, shapes_in
from ...lists.row_result import RowResult
from ..kinds import PART_CUES, Tally, Words, leading_words, plain_words

_FIRST_LINES = 40  # people read about this many lines
_THEIR_SHARE = 0.8  # the share of the rows that those lines should cover
_NEVER_RARE = 16  # rows: a kind of so many keeps its own line, however long the sheet gets
_MOST_WORDS = 12  # of a line: a longer one would be hard to read


class _PartType(NamedTuple):
    """What the words of a name say about the part, such as that it is a countersunk wood screw."""

    cues: frozenset[Cue]
    shapes: frozenset[Category]


@dataclass(eq=False)
class _Group:
    """The rows whose names have the same plain words. No line can tell them apart."""

    words: Words
    leading: Words  #: the one or two words that make its line, unless that is rare or mixed
    part_type: _PartType
    tally: Tally
    #: The number of rows with each type of doubt. None counts the filled rows.
    doubts: Counter[CaseType | None] = field(default_factory=Counter)


def line_of(words: Words, lines: Collection[Words]) -> Words | None:
    """Return the longest of some lines that a name's plain words start with, or None."""
    starts = (words[:length] for length in range(len(words), 0, -1))
    return next((start for start in starts if start in lines), None)


class KindGrouping:
    """Collects the filled rows and reviews of a run, and groups them into lines."""

    def __init__(self) -> None:
        self._groups: dict[Words, _Group] = {}

    def count(self, name: str, example: str, row_result: RowResult) -> None:
        """Count one row, given the text that names its part and the text that shows the row."""
        words = plain_words(name)[:_MOST_WORDS]
        if words not in self._groups:
            leading = words[: len(leading_words(name).split())]
            part_type = _PartType(read(name).clues.cues & PART_CUES, shapes_in(name))
            self._groups[words] = _Group(words, leading, part_type, Tally(example))
        group = self._groups[words]
        finding = row_result.finding
        if not (finding.thread or group.tally.review):  # a review shows best what is to be decided
            group.tally.example = example
        group.tally.count(row_result)
        group.doubts[None if finding.thread else finding.kind] += 1

    def lines(self, existing: Collection[Words], answered: Collection[Words]) -> dict[Words, Tally]:
        """Return each line that has rows, with its counts. The lines with most rows come first.

        `existing` are the lines that the sheet already has. Those that are `answered` are never
        split, since their answer is meant for next month's rows too. Rare kinds share the line of
        their first word, as far as it takes for the first lines to cover most rows.
        """
        groups = list(self._groups.values())
        unanswered = [group for group in groups if line_of(group.words, existing) not in answered]
        total = sum(group.tally.rows for group in groups)
        fewest_rows = 1
        while True:
            lines = {*existing, *_starting_lines(unanswered, existing, fewest_rows)}
            tallies = _tallies(groups, _split(unanswered, lines))
            covered = sum(tally.rows for tally in list(tallies.values())[:_FIRST_LINES])
            is_short_enough = covered >= _THEIR_SHARE * total
            if is_short_enough or fewest_rows >= _NEVER_RARE:
                return tallies
            fewest_rows *= 2


def _starting_lines(
    groups: list[_Group], existing: Collection[Words], fewest_rows: int
) -> Iterator[Words]:
    """Yield the leading words of the groups that no line covers yet, before any line is split.

    Two words with fewer rows than `fewest_rows` give way to their first word, if others do too.
    """
    rows = Counter[Words]()
    for group in groups:
        if line_of(group.words, existing) is None:
            rows[group.leading] += group.tally.rows
    rare = {leading for leading in rows if rows[leading] < fewest_rows}
    rare_with_first_word = Counter(leading[0] for leading in rare)
    for leading in rows:
        is_merged = leading in rare and rare_with_first_word[leading[0]] > 1
        yield leading[:1] if is_merged else leading


def _split(groups: list[_Group], lines: set[Words]) -> set[Words]:
    """Return the lines together with longer ones, so that no line mixes rows that read unlike.

    Each round moves the odd groups to longer lines. It ends, since a name has only so many words.
    """
    while True:
        longer = {
            start
            for line, members in _by_line(groups, lines).items()
            for start in _lines_for_the_odd_groups(line, members)
        }
        if not longer:
            return lines
        lines = lines | longer


def _lines_for_the_odd_groups(line: Words, groups: list[_Group]) -> Iterator[Words]:
    """Yield a longer line for each group that reads unlike the line's typical group.

    It has the fewest words that set the group apart. The typical group is the one whose name has no
    further word, since that cannot leave the line, or else the largest.
    """
    typical = max(groups, key=lambda group: (group.words == line, group.tally.rows))
    usual_doubt = typical.doubts.most_common(1)[0][0]
    alike = {
        group
        for group in groups
        if group.part_type == typical.part_type and usual_doubt in group.doubts
    }
    shared = {
        group.words[:length] for group in alike for length in range(len(line), len(group.words) + 1)
    }
    for group in groups:
        if group not in alike:
            starts = (group.words[:length] for length in range(len(line), len(group.words)))
            yield next((start for start in starts if start not in shared), group.words)


def _by_line(groups: list[_Group], lines: Collection[Words]) -> dict[Words, list[_Group]]:
    """Return the groups that belong to each line. A group that fits no line is left out."""
    members = defaultdict(list)
    for group in groups:
        if line := line_of(group.words, lines):
            members[line].append(group)
    return members


def _tallies(groups: list[_Group], lines: Collection[Words]) -> dict[Words, Tally]:
    """Add up the groups of each line. Its example comes from its largest group."""
    tallies = {}
    for line, members in _by_line(groups, lines).items():
        tallies[line] = Tally(max(members, key=lambda group: group.tally.rows).tally.example)
        for group in members:
            tallies[line].add(group.tally)
    return dict(sorted(tallies.items(), key=lambda item: (-item[1].rows, item[0])))
