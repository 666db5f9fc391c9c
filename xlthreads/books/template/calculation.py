"""A sheet that works something out line by line, from inputs that it checks."""

from collections.abc import Sequence

from openpyxl.utils import column_index_from_string, get_column_letter

from .. import style
from ..book import Book
from . import status
from .hosts import Host
from .inputs import Rule
from .terms import Operand, Term, choose, is_false

NO_VALUE = style.NO_VALUE
COLUMNS = "BCDEFG"  #: a label, a value, its unit, and three for a remark
LINK = "I1"  #: right of what is printed
_MOST_PLACES = 3


class Calculation:
    """Writes a sheet from the top down. `row` is the next free one."""

    def __init__(self, book: Book, host: Host, title: str, intro: str) -> None:
        self.book, self.host, self.sheet = book, host, book.sheet(title)
        self.row = status.ROW
        self._checks = status.Checks()
        self._last_hidden_column = column_index_from_string(status.HIDDEN_COLUMN)
        style.set_widths(self.sheet, A=2, B=40, C=15, D=10, E=20, F=18, G=18, H=2, I=16)
        style.put(self.sheet, "B1", title, style.TITLE)
        style.put(self.sheet, "B2", intro, style.NOTE)
        style.fit_to_page(self.sheet, landscape=False)

    def heading(self, *titles: str) -> None:
        """Write a coloured band with these titles across the page, after an empty row."""
        style.heading(self.sheet, self.row + 1, COLUMNS, *titles)
        self.row += 2

    def finish(self, title: str, *texts: str) -> None:
        """End the page with some paragraphs, and put the status of its inputs at the top."""
        self.heading(title)
        for row, text in enumerate(texts, self.row):
            style.paragraph(self.sheet, row, COLUMNS, text, style.INDENTED)
        self.sheet.print_area = f"A1:{COLUMNS[-1]}{self.row + len(texts) - 1}"
        self._write_status()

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

    def judgement(self, label: str, term: Term, remark: str, places: int | None = None) -> Term:
        """Write a line with a result that people decide by, such as an efficiency.

        Unlike other results, it is never shown from the saved file if the functions are missing.
        """
        shown = style.number_format(places, _MOST_PLACES)
        return self.result_at(self.line(label, "", remark), term, shown, only_if=status.MAY_JUDGE)

    def margin(self, label: str, capacity: Term, demand: Term) -> None:
        """Write a line with the ratio of capacity to demand. It turns red under 1."""
        ratio = capacity / demand
        cell = self.judgement(label, choose(demand.equals(0), "no load", ratio), ratio.symbols, 2)
        style.red_if(self.sheet, cell.formula, (cell < 1).formula)

    def result_at(
        self, address: str, term: Term, number_format: str, only_if: Term = status.IS_READY
    ) -> Term:
        """Put a formula at an address and return its cell. It shows a dash unless `only_if`."""
        shown = choose(only_if, term, NO_VALUE)
        self._formula(address, shown, style.BODY, style.NUMBER, {"number_format": number_format})
        return Term(address, shown.value, "")

    def warning_at(self, address: str, condition: Term, text: str) -> None:
        """Put a cell at an address that shows a red text while a condition holds."""
        shown = choose(status.IS_READY, choose(condition, text, ""), "")
        red = {"font": style.font(colour=style.RED, bold=True)}
        self._formula(address, shown, style.LEFT, red)

    # Layout

    def line(self, label: str, unit: Operand = "", remark: str = "", unit_in: str = "D") -> str:
        """Start the next line with its label, unit and remark. Return its value's address."""
        row, self.row = self.row, self.row + 1
        for letter in COLUMNS:
            style.put(self.sheet, f"{letter}{row}", None, style.BODY, style.LEFT)
        self.sheet[f"B{row}"] = label
        style.put(self.sheet, f"E{row}", remark or None, style.NOTE)
        if isinstance(unit, Term):
            self._formula(f"{unit_in}{row}", unit)
        elif unit:
            self.sheet[f"{unit_in}{row}"] = unit
        return f"C{row}"

    def _write_status(self) -> None:
        """Write the hidden checks of the inputs, and the status line above the frozen rows."""
        for address, term in self._checks.cells().items():
            self._formula(address, term)
        self.sheet.column_dimensions[status.HIDDEN_COLUMN].hidden = True
        band = [f"{letter}{status.ROW}" for letter in COLUMNS]
        for address in band:
            style.dress(self.sheet[address], fill=style.fill(style.PALE_STEEL))
        self._formula(band[0], status.line(), style.LEFT, {"font": style.font(bold=True)})
        style.red_if(self.sheet, f"{band[0]}:{band[-1]}", is_false(status.IS_READY).formula)
        self.sheet.row_dimensions[status.ROW].height = 2 * style.LINE_HEIGHT
        self.sheet.freeze_panes = f"A{status.ROW + 1}"
        style.select(self.sheet, "C5")

    def _formula(self, address: str, term: Term, *styles: style.Style) -> None:
        """Put a term's formula and its saved value into a cell, with some styles."""
        cell = self.book.formula(self.sheet, address, self.host.as_saved(term.formula), term.value)
        style.dress(cell, *styles)

    def _hidden_list(self, items: Sequence[str]) -> str:
        """Write the choices of a drop-down into a new hidden column, and return their range."""
        self._last_hidden_column += 1
        letter = get_column_letter(self._last_hidden_column)
        self.sheet.column_dimensions[letter].hidden = True
        for row, item in enumerate(items, 1):
            style.put(self.sheet, f"{letter}{row}", item)
        return f"${letter}$1:${letter}${len(items)}"
