"""Lists are edited as people edit them, and refilled. Set XLTHREADS_LIVES for a longer run."""

import os
from itertools import count
from random import Random

import openpyxl
import pytest
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.table import Table

from tests.bom.support import answers, change, rows_of, save
from tests.support import libreoffice
from xlthreads import fill, value
from xlthreads.core.catalogue import BY_NAME, shown

pytestmark = pytest.mark.slow

#: Each text's designation and length.
TEXTS = {
    "Screw M8x25": ("M8", 25),
    "Screw M8x30 LH": ("M8-LH", 30),
    "Screw M10x25": ("M10", 25),
    "Nut M12x1.5": ("M12x1.5", None),
    "Bolt 1/4-28 UNF": ("1/4-28 UNF", None),
    "Fitting G1/2": ("G1/2", None),
    "Fitting R1/2": ("R1/2", None),
    "Lead screw Tr8x8": ("Tr8x8(P2)", None),
    "M12 inductive sensor": (None, None),
    "Plate": (None, None),
}
ANSWERS = {"M12x1": "M12x1", "m8": "M8", "M10": "M10", "R1/2": "R1/2", "none": None, "ask": None}
FIGURES = {
    "Thread pitch (mm)": "pitch",
    "Thread d2 (mm)": "d2",
    "Thread d1 (mm)": "d1",
    "Thread d3 (mm)": "d3",
    "Thread tap drill (mm)": "tap_drill",
    "Thread series": "series",
    "Fastener length (mm)": "length",
}
DESIGNATION, NOTE, RECORD = "Thread designation", "Thread note", "Thread record"
LIVES = int(os.environ.get("XLTHREADS_LIVES", 25))


class Life:
    """A list on disk, and a model of it: what each column is, and which cells were typed."""

    def __init__(self, folder, seed, suffix):
        self.pick, self.numbers = Random(seed), count(1)
        self.path = folder / f"list{seed}.{suffix}"
        self.top = self.pick.choice([0, 2])
        self.kinds = ["Item", "Description", "Qty"]  # by column: its first header
        self.typed, self.written = {}, {}  # by item and kind
        self.has_renamed = self.has_lost_records = False
        rows = [self.new_row() for _ in range(4)] + [[next(self.numbers), "Screw M8x25", 1]]
        self.anchor = rows[-1][0]  # this row is left alone, so that the list keeps a thread
        self.rewrite([self.kinds, *rows])
        figures = self.pick.sample(sorted(FIGURES.values()), self.pick.randint(1, 4))
        self.refill(fields=figures, column=["Description"] if seed % 3 else [])

    def new_row(self):
        row = {"Item": next(self.numbers), "Description": self.pick.choice(list(TEXTS)), "Qty": 1}
        return [row.get(kind, "") for kind in self.kinds]

    def table(self):
        rows = rows_of(self.path)[self.top :]
        return [[*row, *[""] * len(self.kinds)][: len(self.kinds)] for row in rows]

    def parts(self):
        return [dict(zip(self.kinds, row, strict=True)) for row in self.table()[1:]]

    def rewrite(self, table):
        save(self.path, [["Gearbox"], []][: self.top] + table)

    def some_item(self):
        items = [(at, item_of(part)) for at, part in enumerate(self.parts(), 1)]
        return self.pick.choice([one for one in items if one[1] != self.anchor])

    def ours(self):
        return [
            kind for kind in self.kinds if kind.startswith(("Thread", "Fast")) and kind != RECORD
        ]

    # What people do

    def retype_a_text(self):
        at, _ = self.some_item()
        text = self.pick.choice([*TEXTS, ""])
        change(self.path, {(self.top + at, self.kinds.index("Description")): text})

    def type_in_our_columns(self):
        (at, item), kind = self.some_item(), self.pick.choice(self.ours())
        choices = list(ANSWERS) if kind.startswith(DESIGNATION) else [6.75, 1.25, 25, "Review: ask"]
        typed = self.pick.choice(choices)
        # Typing what we wrote there leaves no trace, even if the cell was cleared in between.
        if not same(typed, self.written.get((item, kind), "")):
            change(self.path, {(self.top + at, self.kinds.index(kind)): typed})
            self.typed[item, kind] = typed

    def clear_a_cell(self):
        (at, item), kind = self.some_item(), self.pick.choice(self.ours())
        part = self.parts()[at - 1]
        ours = [k for k in self.ours() if k not in (kind, NOTE) and (item, k) not in self.typed]
        if sum(part[other] != "" for other in ours) != 1:  # one cell alone may be there by chance
            change(self.path, {(self.top + at, self.kinds.index(kind)): None})
            self.typed.pop((item, kind), None)

    def sort(self):
        head, *rows = self.table()
        self.rewrite([head, *self.pick.sample(rows, len(rows))])

    def add_a_row(self):
        table = self.table()
        table.insert(self.pick.randint(1, len(table)), self.new_row())
        self.rewrite(table)

    def copy_a_row(self):
        (at, item), table, new = self.some_item(), self.table(), next(self.numbers)
        row = [new if kind == "Item" else one for kind, one in zip(self.kinds, table[at])]  # noqa: B905
        self.rewrite([*table, row])
        for cells in (self.typed, self.written):
            cells |= {(new, kind): one for (old, kind), one in cells.items() if old == item}

    def insert_a_column(self):
        at, name = self.pick.randint(0, len(self.kinds)), f"Price {next(self.numbers)}"
        self.typed |= {(item_of(part), name): 0.5 for part in self.parts()}
        table = self.table()
        for row in table:
            row.insert(at, name if row is table[0] else 0.5)
        self.kinds.insert(at, name)
        self.rewrite(table)

    def delete_a_column(self):
        if len(self.ours()) > 1 and not self.has_renamed:
            kind = self.pick.choice(self.ours())
            at = self.kinds.index(kind)
            self.rewrite([row[:at] + row[at + 1 :] for row in self.table()])
            self.kinds.remove(kind)
            self.typed = {key: one for key, one in self.typed.items() if key[1] != kind}

    def move_a_column(self):
        if not self.has_renamed:
            old = self.kinds.index(self.pick.choice(self.ours()))
            new, table = self.pick.randrange(len(self.kinds)), self.table()
            for row in (*table, self.kinds):
                row.insert(new, row.pop(old))
            self.rewrite(table)

    def rename_a_column(self):
        """Straight after a run, and with our values in it. Otherwise it gets a warning."""
        self.refill()
        kind = self.pick.choice(self.ours())
        has_typed_cells = any(other == kind for _, other in self.typed)
        cells = [one for (_, other), one in self.written.items() if other == kind and one != ""]
        if cells and not (has_typed_cells and str(cells[0]).removesuffix(".0").isdigit()):
            name = self.pick.choice(["Gewinde", "Pitch", "Zzz"])
            change(self.path, {(self.top, self.kinds.index(kind)): name})
            self.has_renamed = True
            self.refill()

    def put_a_column_in_place_of_ours(self):
        """The user's new column agrees with ours in the anchor's row alone, if in any."""
        self.refill()
        figures = [kind for kind in self.ours() if kind.partition(" #")[0] in FIGURES]
        kind = self.pick.choice(figures) if len(figures) > 1 else None
        filled = [item for (item, other), one in self.written.items() if other == kind and one]
        if len(filled) > 1 and not self.has_renamed:
            at, name = self.kinds.index(kind), f"Boxes {next(self.numbers)}"
            self.typed = {key: one for key, one in self.typed.items() if key[1] != kind}
            cells = {(self.top, at): name}
            for number, part in enumerate(self.parts(), self.top + 1):
                cells[number, at] = part[kind] if item_of(part) == self.anchor else 77
                self.typed[item_of(part), name] = cells[number, at]
            change(self.path, cells)
            self.kinds[at] = name
            self.refill()

    def ask_for_another_field(self):
        self.refill(fields=self.pick.choice(sorted(FIGURES.values())))

    def save_in_the_other_format(self):
        table = self.table()
        self.path = self.path.with_suffix(".csv" if self.path.suffix == ".xlsx" else ".xlsx")
        self.rewrite(table)

    EDITS = (
        *[retype_a_text, type_in_our_columns] * 4,
        *(clear_a_cell, sort, add_a_row, copy_a_row, insert_a_column, delete_a_column),
        *(move_a_column, rename_a_column, ask_for_another_field, save_in_the_other_format),
        put_a_column_in_place_of_ours,
    )

    def edit(self):
        for _ in range(self.pick.randint(1, 3)):
            self.pick.choice(self.EDITS)(self)

    # What parts rows from their records. The model cannot say whose each cell is after these.

    def sort_the_visible_columns(self):
        head, *rows = self.table()
        at = self.kinds.index(RECORD)
        records = [row[at] for row in rows]
        self.pick.shuffle(rows)
        for row, record in zip(rows, records, strict=True):
            row[at] = record
        self.rewrite([head, *rows])

    def copy_the_visible_cells(self):
        self.copy_a_row()
        change(self.path, {(self.top + len(self.parts()), self.kinds.index(RECORD)): None})

    def refill_without_the_records(self):
        """A typed cell stays, unless it is just what we would write. Ours follow, or it warns."""
        self.has_lost_records = True
        warnings = fill(self.path, in_place=True).warnings
        self.kinds += rows_of(self.path)[self.top][len(self.kinds) :]
        for part in self.parts():
            self.check(part, " ".join(warnings), may_be_stale=bool(warnings))
        for part in self.parts():
            for (item, kind), one in list(self.typed.items()):
                if item == item_of(part) and same(one, self.expected(part, kind)):
                    del self.typed[item, kind]
                    change(
                        self.path, {(self.top + self.row_of(item), self.kinds.index(kind)): None}
                    )

    def retype_every_text(self):
        at = self.kinds.index("Description")
        rows = [n for n, part in enumerate(self.parts(), 1) if item_of(part) != self.anchor]
        change(self.path, {(self.top + n, at): self.pick.choice(list(TEXTS)) for n in rows})

    def row_of(self, item):
        return 1 + [item_of(part) for part in self.parts()].index(item)

    # What must hold

    def answers(self, part):
        keys = ((item_of(part), kind) for kind in self.kinds if kind.startswith(DESIGNATION))
        return [self.typed[key] for key in keys if key in self.typed]

    def expected(self, part, kind):
        """What we would write into the designation or a figure, if that cell were empty."""
        in_text, length = TEXTS.get(part["Description"], (None, None))
        answers = self.answers(part)
        name = ANSWERS[answers[-1]] if answers else in_text
        if field := FIGURES.get(kind.partition(" #")[0]):
            return (name and (shown(value(name, field)) if field in BY_NAME else length)) or ""
        return (kind.startswith(DESIGNATION) and in_text) or ""

    def refill(self, **options):
        report = fill(self.path, in_place=True, **options)
        self.kinds += rows_of(self.path)[self.top][len(self.kinds) :]
        self.written = {}
        for part in self.parts():
            self.check(part, " ".join(report.warnings))
        once = self.path.read_bytes()
        assert fill(self.path, in_place=True).output.read_bytes() == once

    def check(self, part, warnings, may_be_stale=False):
        item = item_of(part)
        typed = {kind: one for (other, kind), one in self.typed.items() if other == item}
        assert all(same(part[kind], one) for kind, one in typed.items()), "a typed cell is lost"
        if may_be_stale:
            return
        in_text, _ = TEXTS.get(part["Description"], (None, None))
        answers = self.answers(part)
        name = ANSWERS[answers[-1]] if answers else in_text
        for kind in set(self.ours()) - set(typed):
            self.written[item, kind] = part[kind]
            if kind.partition(" #")[0] in FIGURES:
                assert same(part[kind], self.expected(part, kind)), f"{kind} is stale"
            elif kind.startswith(DESIGNATION):
                assert part[kind] == (name or ""), "the designation is stale"
            elif not self.has_lost_records:
                is_doubt = answers[-1] == "ask" if answers else "sensor" in part["Description"]
                assert part[kind].startswith("Review: ") == is_doubt
                assert part[kind].startswith("Typed as") == (bool(answers) and not is_doubt)
                assert not (name and in_text) or (f"names {in_text}." in part[kind]) == (
                    name != in_text
                )
        if name and in_text and name != in_text:
            assert "The text names another thread" in warnings


def item_of(part):
    return int(float(part["Item"]))


def same(one, other):
    try:
        return float(one) == float(other)
    except ValueError:
        return one == other


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("seed", range(LIVES))
def test_nothing_typed_is_lost_and_nothing_of_ours_is_stale(tmp_path, seed, suffix):
    life = Life(tmp_path, 2 * seed + (suffix == "csv"), suffix)
    for _ in range(6):
        life.edit()
        life.refill()
    life.type_in_our_columns()
    life.pick.choice([life.sort_the_visible_columns, life.copy_the_visible_cells])()
    life.refill_without_the_records()
    life.retype_every_text()
    life.refill_without_the_records()


def test_the_same_holds_when_libreoffice_saves_the_lists(tmp_path):
    lives = [Life(tmp_path, 1000 + seed, "xlsx") for seed in range(12)]
    for number, suffix in enumerate(["xlsx", "csv", "xlsx"]):
        paths = libreoffice([life.path for life in lives], tmp_path / str(number), to=suffix)
        for life, path in zip(lives, paths, strict=True):
            life.path, before = path, rows_of(path)
            if number == 0:
                assert (
                    openpyxl.load_workbook(path)
                    .active.column_dimensions[
                        openpyxl.utils.get_column_letter(life.kinds.index(RECORD) + 1)
                    ]
                    .hidden
                )
            life.refill()
            assert rows_of(path) == before
            life.edit()
            life.refill()


def stacked_lists(path, pick):
    """Save two or three lists of unequal width, one under the other. Some are Excel tables."""
    book, top = openpyxl.Workbook(), pick.randint(1, 2)
    left = pick.randint(1, 2)
    for number in range(pick.randint(2, 3)):
        if pick.random() < 0.6:
            book.active.cell(top, left, f"Group {number}")
            top += 1
        headers = ["Machine type", "Description", "Qty"]
        headers += [f"Field {letter}" for letter in "ABCDEFGH"[: pick.randint(0, 8)]]
        texts = pick.choice([list(TEXTS), ["Pivot stud type 40"], ["Screw M8x25"]])
        rows = [headers, *(["Lathe 2", pick.choice(texts), 1] for _ in range(3))]
        for row_number, row in enumerate(rows, top):
            for column, text in enumerate(row, left):
                book.active.cell(row_number, column, text)
        if pick.random() < 0.7:
            area = CellRange(None, left, top, left + len(headers) - 1, top + len(rows) - 1)
            book.active.add_table(Table(displayName=f"Group{number}", ref=area.coord))
        top += len(rows) + pick.randint(1, 3)
    book.save(path)
    return path


@pytest.mark.parametrize("seed", range(4 * LIVES))
def test_lists_of_unequal_width_keep_their_columns(tmp_path, seed):
    pick = Random(seed)
    path = stacked_lists(tmp_path / "lists.xlsx", pick)
    first, once = fill(path, in_place=True), path.read_bytes()
    assert fill(path, in_place=True).output.read_bytes() == once

    rows = rows_of(path)
    number = pick.choice([number for number, row in enumerate(rows) if "Lathe 2" in row])
    change(path, {(number, rows[number].index("Lathe 2") + 1): "Nut M36x3"})
    again = fill(path, in_place=True)
    assert answers(again)[number + 1] == "M36x3"
    assert again.sheets[0].written == first.sheets[0].written
