"""The margins of a design, the same margins for other sizes, and one verdict from them.

A sheet gives `write_design` one function that works its design out for any size. That function is
run once onto the page, and once into a hidden column for each size of the table.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from openpyxl.styles import Alignment, Font

from .. import style
from . import status
from .calculation import Calculation, HiddenSteps, Steps
from .inputs import Between
from .terms import (
    Term,
    all_of,
    as_term,
    choose,
    if_error,
    is_false,
    is_number,
    joined,
    rounded,
    smallest,
    text_from,
)

#: What a margin shows in place of a number. Only the last one stops a design from passing.
NO_LOAD, NOT_NEEDED, UNKNOWN = "no load", "not needed", "unknown"
_REQUIRED = Between(1, 10)  # a margin under 1 is a failure, whatever the user may wish
_NO_MARGIN = 10**9  # stands for a margin without a number, so that it is never the lowest
_ROWS_OF_A_HEADING = 2
_ROWS_UNDER_THE_TABLE = 2  # each size's result, and the smallest that passes
_PASSES = "passes"
_IN_THE_TABLE = {"alignment": Alignment("center", "center", shrink_to_fit=True)}
_TITLE_BLOCK = ("Project", "Author", "Date")


class Check(NamedTuple):
    """One thing that a design must bear. Its margin is `capacity` over `demand`."""

    #: Completes "Against ...", such as "fatigue". If `required` is None, it is the whole label.
    name: str
    capacity: Term
    demand: Term
    required: float | None = 1  #: the margin to ask for at first; None if it is only shown
    advice: str = ""  #: on the required margin, or on what the check assumes
    is_not_needed: Term | None = None  #: a condition under which the check does not apply

    @property
    def label(self) -> str:
        """The label of the margin's line. One that does not count has its own wording."""
        return self.name if self.required is None else f"Against {self.name}"

    @property
    def margin(self) -> Term:
        """The formula of the margin. Any error gives `UNKNOWN`, so that it is never a pass."""
        margin = choose(self.demand.equals(0), NO_LOAD, self.capacity / self.demand)
        if self.is_not_needed is not None:
            margin = choose(self.is_not_needed, NOT_NEEDED, margin)
        return if_error(margin, UNKNOWN)


class Design(NamedTuple):
    """What has been worked out for one size."""

    checks: list[Check]
    fits: Term = as_term(True)  #: whether a part of this size can be fitted at all
    #: The results that the first page repeats, each with its label and unit.
    key_results: Sequence[tuple[str, Term, str]] = ()
    #: Whether there is a working load. A preload alone gives margins, but they prove nothing.
    has_a_load: Term = as_term(True)


#: Works a design out, for the cell of the chosen thread or for a fixed designation.
WorkOut = Callable[[Steps, Term | str], Design]


class _Summary(NamedTuple):
    """Hidden cells that sum up the margins of one size. Each name in a list starts with ", "."""

    failed: Term  #: the list of the checks that fail
    unknown: Term  #: the list of the checks that could not be made
    lowest: Term  #: the lowest margin, or `_NO_MARGIN` if there is no load


def write_design(
    page: Calculation, size: Term, usual_sizes: Sequence[str], work_out: WorkOut, caveat: str = ""
) -> Term:
    """Write the margins and the table of sizes under the inputs, and the working on a second page.

    Return the formula of the verdict. `caveat` is a sentence that follows a pass.
    """
    others = {}
    for name in usual_sizes:
        steps = HiddenSteps(page)
        others[name] = steps, work_out(steps, name)
    _, example = others[usual_sizes[0]]
    lines_of_text = 2 * len(example.checks) + len(example.key_results) + len(_TITLE_BLOCK)

    # The margins need the cells of the working, so their rows are left free until that is written.
    top = page.row
    page.row += 3 * _ROWS_OF_A_HEADING + lines_of_text + _ROWS_UNDER_THE_TABLE
    top_of_the_working = page.row
    page.start_second_page()
    design = work_out(page, size)
    checks = design.checks
    bottom, page.row = page.row, top

    page.heading("Margins", "Margin", "Needed")
    lines = [_write_margin(page, check) for check in checks]
    required = [cell for _, cell in lines]
    for label, cell, unit in design.key_results:
        page.shown(label, cell, unit=unit, places=1)
    _write_table(page, checks, required, others)
    page.heading("Title block")
    for label in _TITLE_BLOCK:
        page.free_text(label)
    assert page.row == top_of_the_working, "the first page must fill the rows that were left free"
    page.row = bottom
    return _verdict(page, design, [margin for margin, _ in lines], required, caveat)


def _write_margin(page: Calculation, check: Check) -> tuple[Term, Term | None]:
    """Write the line of one margin. Return its cell, and that of any required value."""
    row = page.row
    formula = (check.capacity / check.demand).symbols
    remark = f"{formula}. {check.advice}" if check.advice else formula
    margin = page.judgement(check.label, check.margin, remark, places=3)
    required = None
    if check.required is not None:
        name = f"Needed margin against {check.name}"
        required = page.input_at(f"D{row}", name, check.required, _REQUIRED, may_be_blank=False)
    _colour(page, margin, required)
    return margin, required


def _colour(page: Calculation, margin: Term, required: Term | None) -> None:
    """Make a margin's cell red where it is too low, and amber where it is unknown."""
    if required is None:
        style.amber_if(page.sheet, margin.formula, _is_under(margin, as_term(1)).formula)
    else:
        style.red_if(page.sheet, margin.formula, _is_under(margin, required).formula)
    style.amber_if(page.sheet, margin.formula, margin.equals(UNKNOWN).formula)


def _is_under(margin: Term, required: Term) -> Term:
    """Build the test that a margin is a number, and is lower than required."""
    return choose(is_number(margin), margin < required, False)


def _summary(
    steps: HiddenSteps,
    design: Design,
    margins: Sequence[Term],
    required: Sequence[Term | None],
) -> _Summary:
    """Sum up the margins that count, in some hidden cells."""
    failed, unknown, numbers = [], [], []
    for check, margin, least in zip(design.checks, margins, required, strict=True):
        if least is not None:
            failed.append(choose(_is_under(margin, least), f", {check.name}", ""))
            unknown.append(choose(margin.equals(UNKNOWN), f", {check.name}", ""))
            numbers.append(choose(is_number(margin), margin, _NO_MARGIN))
    lowest = choose(if_error(design.has_a_load, False), smallest(*numbers), _NO_MARGIN)
    return _Summary(*map(steps.keep, (joined(*failed), joined(*unknown), lowest)))


def _verdict(
    page: Calculation,
    design: Design,
    margins: Sequence[Term],
    required: Sequence[Term | None],
    caveat: str,
) -> Term:
    """Build the sentence for the top of the sheet, and colour its band."""
    steps = HiddenSteps(page)
    summary = _summary(steps, design, margins, required)
    closest = as_term("")
    for check, margin in reversed(list(zip(design.checks, margins, strict=True))):
        if check.required is not None:
            closest = choose(margin.equals(summary.lowest), check.name, closest)
    passes = joined(
        "Passes: the lowest margin is ",
        rounded(summary.lowest, 2),
        ", against ",
        closest,
        f". {caveat}".rstrip(),
    )
    not_proven = joined(
        "Not proven: no check could be made of ", text_from(summary.unknown, 3), "."
    )
    all_are_known = summary.unknown.equals("")
    has_no_load = summary.lowest.equals(_NO_MARGIN)
    without_a_failure = choose(
        all_are_known, choose(has_no_load, "Not proven: there is no load.", passes), not_proven
    )
    fails = joined(
        "Fails: ",
        text_from(summary.failed, 3),
        ".",
        choose(all_are_known, "", joined(" ", not_proven)),
    )
    none_fails = summary.failed.equals("")
    has_failed = steps.keep(is_false(none_fails))
    is_open = steps.keep(all_of(status.IS_READY, none_fails, is_false(_is_proven(summary))))
    style.red_if(page.sheet, page.status_band, _fixed(has_failed))
    style.amber_if(page.sheet, page.status_band, _fixed(is_open))
    return choose(none_fails, without_a_failure, fails)


def _fixed(cell: Term) -> str:
    """Return a cell's address with a fixed column, so that it holds across a band of cells."""
    return f"${cell.formula}"


def _write_table(
    page: Calculation,
    checks: Sequence[Check],
    required: Sequence[Term | None],
    others: dict[str, tuple[HiddenSteps, Design]],
) -> None:
    """Write the margins of the usual sizes side by side, and name the smallest that passes."""
    page.heading("Other sizes, with the same inputs")
    for letter, name in zip(page.columns[1:], others, strict=True):
        style.put(page.sheet, f"{letter}{page.row - 1}", name, style.HEADING, _IN_THE_TABLE)
    top = page.row
    for check in checks:
        page.line(check.name[0].upper() + check.name[1:])
    page.line("Result")
    results = {}
    for letter, (name, (steps, design)) in zip(page.columns[1:], others.items(), strict=True):
        fits = steps.keep(if_error(design.fits, False))
        margins = [steps.keep(check.margin) for check in design.checks]
        for row, (margin, least) in enumerate(zip(margins, required, strict=True), top):
            applies = all_of(fits, is_false(margin.equals(NOT_NEEDED)))
            shown = _table_cell(page, f"{letter}{row}", choose(applies, margin, style.NO_VALUE))
            _colour(page, shown, least)
        result = _result_of(_summary(steps, design, margins, required), fits)
        results[name] = _table_cell(page, f"{letter}{top + len(checks)}", result)
        style.style_if(
            page.sheet,
            results[name].formula,
            results[name].equals(_PASSES).formula,
            font=Font(bold=True),
        )
    first_to_pass = as_term("none of these")
    for name, result in reversed(results.items()):
        first_to_pass = choose(result.equals(_PASSES), name, first_to_pass)
    page.judgement(
        "Smallest size that passes", first_to_pass, "Type it as the thread to see its working"
    )


def _result_of(summary: _Summary, fits: Term) -> Term:
    """Build the one word that stands under a size in the table."""
    without_a_failure = choose(_is_proven(summary), _PASSES, "not proven")
    return choose(fits, choose(summary.failed.equals(""), without_a_failure, "fails"), "no fit")


def _is_proven(summary: _Summary) -> Term:
    """Build the test that every check could be made, and that at least one of them has a load."""
    return all_of(summary.unknown.equals(""), summary.lowest < _NO_MARGIN)


def _table_cell(page: Calculation, address: str, term: Term) -> Term:
    """Put a margin or a result into the table of sizes, and return its cell."""
    cell = page.result_at(address, term, "0.00", only_if=status.MAY_JUDGE)
    style.dress(page.sheet[address], _IN_THE_TABLE, font=style.font())
    return cell
