"""A sheet that works something out line by line, from inputs that it checks."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from openpyxl.utils import column_index_from_string, get_column_letter
from openpyxl.worksheet.pagebreak import Break

from .. import style
from ..book import Book
from . import status
from .hosts import Host
from .inputs import Rule
from .terms import Lookup, Operand, Term, choose, is_false

#: The widths of the printed columns: a label, a value, its unit, and several for a remark.
PLAIN_PAGE = {"B": 40, "C": 15, "D": 10, "E": 20, "F": 18, "G": 18}
#: The same with room for a table of ten sizes.
TABLE_PAGE = {"B": 40, "C": 14, "D": 11, **dict.fromkeys("EFGHIJKL", 8.5)}
_MOST_PLACES = 3


class Steps(Protocol):
    """Where the steps of a calculation go: onto the page, or into a hidden column."""

    def heading(self, *titles: str) -> None:
        """Start a new group of steps."""

    def result(
        self,
        label: str,
        term: Term,
        *,
        symbol: str = "",
        unit: Operand = "",
        places: int | None = None,
        remark: str | None = None,
    ) -> Term:
        """Put one step into a cell, and return that cell."""

    def shown(self, label: str, term: Term, *, unit: str = "", places: int | None = None) -> None:
        """Show a result that no later step needs, such as a tap drill."""


class HiddenSteps:
    """Works steps out in a hidden column, such as those of another size. They ignore bad inputs."""

    def __init__(self, page: "Calculation") -> None:
        self._page, self._column, self._row = page, page.hidden_column(), 0

    def heading(self, *titles: str) -> None:
        """Do nothing, since a hidden column has no headings."""

    def result(
        self,
        label: str,
        term: Term,
        *,
        symbol: str = "",
        unit: Operand = "",
        places: int | None = None,
        remark: str | None = None,
    ) -> Term:
        """Put one step into the next cell, and return that cell. Its texts are not written."""
        return self.keep(term)

    def shown(self, label: str, term: Term, *, unit: str = "", places: int | None = None) -> None:
        """Do nothing, since nobody sees a hidden column."""

    def keep(self, term: Term) -> Term:
        """Put a term into the next cell, and return that cell."""
        self._row += 1
        address = f"{self._column}{self._row}"
        self._page.formula_at(address, term)
        return Term(address, term.value, "")


class Calculation:
    """Writes a sheet from the top down. `row` is the next free one."""

    def __init__(
        self, book: Book, host: Host, title: str, intro: str, widths: Mapping[str, float]
    ) -> None:
        self.book, self.host, self.sheet = book, host, book.sheet(title)
        self.row = status.ROW
        self.columns = "".join(widths)  #: the letters of the printed columns
        self._checks = status.Checks()
        self._last_hidden_column = column_index_from_string(status.HIDDEN_COLUMN)
        gap, link = (get_column_letter(len(widths) + extra) for extra in (2, 3))
        self.link_address = f"{link}1"  #: right of what is printed
        style.set_widths(self.sheet, A=2, **widths, **{gap: 2, link: 16})
        style.put(self.sheet, "B1", title, style.TITLE)
        style.paragraph(self.sheet, 2, self.columns, intro, style.NOTE)
        style.fit_to_page(self.sheet, landscape=False)

    @property
    def status_band(self) -> str:
        """The range of the line at the top, which shows the verdict or the first bad input."""
        return f"B{status.ROW}:{self.columns[-1]}{status.ROW}"

    def heading(self, *titles: str) -> None:
        """Write a coloured band with these titles across the page, after an empty row."""
        style.heading(self.sheet, self.row + 1, self.columns, *titles)
        self.row += 2

    def start_second_page(self) -> None:
        """Let the next row start a new printed page."""
        self.sheet.row_breaks.append(Break(id=self.row - 1))
        self.sheet.page_setup.fitToHeight = 0  # or the break would be ignored

    def finish(self, title: str, *texts: str, verdict: Operand = status.ALL_IS_WELL) -> None:
        """End the sheet with some paragraphs, and write its top line.

        That line names the first bad input, or else it shows `verdict`.
        """
        self.heading(title)
        for row, text in enumerate(texts, self.row):
            style.paragraph(self.sheet, row, self.columns, text, style.INDENTED)
        self.sheet.print_area = f"A1:{self.columns[-1]}{self.row + len(texts) - 1}"
        self._write_status(verdict)

    # Inputs

    def input(
        self,
        label: str,
        example: float | str | None,
        rule: Rule,
        *,
        symbol: str = "",
        unit: Operand = "",
        remark: str = "",
        may_be_blank: bool = False,
    ) -> Term:
        """Write a line with a yellow input cell that `rule` checks, and return that cell."""
        caption = f"{label} {symbol}".strip()
        address = self.line(caption, unit, remark)
        cell = self.input_at(address, caption, example, rule, may_be_blank=may_be_blank)
        return Term(address, cell.value, symbol or label.lower())

    def input_at(
        self,
        address: str,
        name: str,
        example: float | str | None,
        rule: Rule,
        *,
        may_be_blank: bool,
    ) -> Term:
        """Put a checked input cell at an address, and return it. Messages call it `name`."""
        cell = Term(address, example, name)
        self.yellow_cell(address, example)
        wanted = f"{rule.wanted}, or a blank" if may_be_blank else rule.wanted
        validation = rule.validation(self._hidden_list)
        validation.allow_blank, validation.error = may_be_blank, f"{name} needs {wanted}."
        validation.add(address)
        self.sheet.add_data_validation(validation)
        condition = choose(cell.equals(""), may_be_blank, rule.holds(cell))
        self.require(cell, condition, validation.error)
        return cell

    def yellow_cell(self, address: str, example: float | str | None) -> None:
        """Put an input cell without any check at an address."""
        style.put(self.sheet, address, example, style.BODY, style.CENTRE, style.INPUT)
        if isinstance(example, str):
            self.sheet[address].number_format = "@"  # or Excel would turn 10-32 into a date

    def free_text(self, label: str) -> None:
        """Write a line with a wide yellow cell for any text, such as the name of a project."""
        address = self.line(label)
        self.yellow_cell(address, "")
        style.dress(self.sheet[address], style.LEFT)
        self.sheet.merge_cells(f"{address}:{self.columns[-1]}{self.row - 1}")

    def require(self, cell: Term, condition: Term, fault: str) -> None:
        """Add a check across inputs. While `condition` is false, the sheet shows `fault`.

        The input `cell` then turns red.
        """
        self._checks.add(self.sheet, cell, condition, fault)

    # Results

    def result(
        self,
        label: str,
        term: Term,
        *,
        symbol: str = "",
        unit: Operand = "",
        places: int | None = None,
        remark: str | None = None,
    ) -> Term:
        """Write a line that calculates a term, and return its cell.

        `places` is the number of decimals to show. The remark is by default the formula in symbols.
        """
        caption = f"{label} {symbol}".strip()
        address = self.line(caption, unit, term.symbols if remark is None else remark)
        cell = self.result_at(address, term, style.number_format(places, _MOST_PLACES))
        return Term(address, cell.value, symbol or label.lower())

    def shown(self, label: str, term: Term, *, unit: str = "", places: int | None = None) -> None:
        """Write a line with a result that no later step needs, such as an efficiency."""
        number_format = style.number_format(places, _MOST_PLACES)
        address = self.line(label, unit, term.symbols)
        self.result_at(address, term, number_format, only_if=status.MAY_JUDGE)

    def judgement(self, label: str, term: Term, remark: str, places: int | None = None) -> Term:
        """Write a line with a result that people decide by, such as an efficiency.

        Unlike other results, it is never shown from the saved file if the functions are missing.
        """
        shown = style.number_format(places, _MOST_PLACES)
        return self.result_at(self.line(label, "", remark), term, shown, only_if=status.MAY_JUDGE)

    def result_at(
        self, address: str, term: Term, number_format: str, only_if: Term = status.IS_READY
    ) -> Term:
        """Put a formula at an address and return its cell. It shows a dash unless `only_if`."""
        shown = choose(only_if, term, style.NO_VALUE)
        self.formula_at(address, shown, style.BODY, style.NUMBER, {"number_format": number_format})
        return Term(address, shown.value, "")

    def warning_at(self, address: str, condition: Term, text: str) -> None:
        """Put a cell at an address that shows a red text while a condition holds."""
        shown = choose(status.IS_READY, choose(condition, text, ""), "")
        red = {"font": style.font(colour=style.RED, bold=True)}
        self.formula_at(address, shown, style.LEFT, red)

    # Layout

    def line(self, label: str, unit: Operand = "", remark: str = "", unit_in: str = "D") -> str:
        """Start the next line with its label, unit and remark. Return its value's address."""
        row, self.row = self.row, self.row + 1
        for letter in self.columns:
            style.put(self.sheet, f"{letter}{row}", None, style.BODY, style.LEFT)
        self.sheet[f"B{row}"] = label
        style.put(self.sheet, f"E{row}", remark or None, style.NOTE)
        if isinstance(unit, Term):
            self.formula_at(f"{unit_in}{row}", unit)
        elif unit:
            self.sheet[f"{unit_in}{row}"] = unit
        return f"C{row}"

    def _write_status(self, verdict: Operand) -> None:
        """Write the hidden checks of the inputs, and the status line above the frozen rows."""
        for address, term in self._checks.cells().items():
            self.formula_at(address, term)
        self.sheet.column_dimensions[status.HIDDEN_COLUMN].hidden = True
        band = [f"{letter}{status.ROW}" for letter in self.columns]
        for address in band:
            style.dress(self.sheet[address], fill=style.fill(style.PALE_STEEL))
        self.formula_at(band[0], status.line(verdict), style.LEFT, {"font": style.font(bold=True)})
        style.red_if(self.sheet, self.status_band, is_false(status.IS_READY).formula)
        self.sheet.row_dimensions[status.ROW].height = 2 * style.LINE_HEIGHT
        self.sheet.freeze_panes = f"A{status.ROW + 1}"
        style.select(self.sheet, "C5")

    def formula_at(self, address: str, term: Term, *styles: style.Style) -> None:
        """Put a term's formula and its saved value into a cell, with some styles."""
        cell = self.book.formula(self.sheet, address, self.host.as_saved(term.formula), term.value)
        style.dress(cell, *styles)

    def hidden_column(self) -> str:
        """Hide the next unused column on the right, and return its letters."""
        self._last_hidden_column += 1
        letter = get_column_letter(self._last_hidden_column)
        self.sheet.column_dimensions[letter].hidden = True
        return letter

    def hidden_table(self, entries: Mapping[Any, float]) -> Lookup:
        """Write a small table into two hidden columns, for formulas to look values up in."""
        keys, values = self._hidden_list(list(entries)), self._hidden_list(list(entries.values()))
        return Lookup(keys, values, entries)

    def _hidden_list(self, items: Sequence[str | float]) -> str:
        """Write some values, such as a drop-down's, into a hidden column. Return their range."""
        letter = self.hidden_column()
        for row, item in enumerate(items, 1):
            style.put(self.sheet, f"{letter}{row}", item)
        return f"${letter}$1:${letter}${len(items)}"
