"""The three things that can supply the THREAD functions to the design sheets."""

import re
from typing import NamedTuple

from ...calc.build import SERVICE

_BEFORE_A_CALL = re.compile(r"\b(?=THREAD_\w+\()")


class Host(NamedTuple):
    """A supplier of the THREAD functions, with the texts that the start sheet shows for it."""

    needs: str  #: what the workbook needs
    remedy: str  #: what to do if the self-test fails
    advice: tuple[str, ...]  #: the paragraphs under "Good to know"
    prefix: str = ""  #: before a function's name in the saved file

    def as_saved(self, formula: str) -> str:
        """Return a formula with its THREAD functions named as this host's files must name them."""
        return _BEFORE_A_CALL.sub(self.prefix, formula)


_DATES = "Format cells for inch sizes as text, or 10-32 turns into a date."
_WHY = 'To learn why a call gives an error, use THREAD_WHY("THREAD_D2", "M25").'

HOSTS = {
    "lambda": Host(
        "This workbook needs Excel 365, Excel 2024 or Excel on the web. It has no macros.",
        "If none agree, this program has no LAMBDA: ask for the sheets for the add-in or for Calc.",
        (
            "To use the functions in your own workbook, right-click the ThreadData tab, choose "
            "Move or Copy, and copy it there. If Excel for the web does not offer that, work in a "
            "copy of this file. Each function takes a cell or a range.",
            _DATES,
            "The functions know the standard sizes with one start, and the usual metric classes. "
            "Anything else gives an error. Loads, friction and coatings must be numbers, not text.",
        ),
    ),
    "addin": Host(
        "This workbook needs the xlthreads add-in, in Excel for Windows. It has no macros itself.",
        "If none agree, press Ctrl+Alt+Shift+F9. If that does not help, see Good to know.",
        (
            "If the add-in is installed and the calls still show #NAME?, make Excel link them: "
            "press Ctrl+H, and replace = by = in the whole workbook. Or else close Excel, and run "
            "install.cmd again or: xlthreads addin doctor",
            _WHY,
            _DATES,
        ),
    ),
    "calc": Host(
        "This workbook needs the xlthreads extension, in LibreOffice Calc.",
        "If none agree, open xlthreads.oxt to add the extension, and restart LibreOffice.",
        (_WHY, _DATES),
        prefix=f"{SERVICE}.",  # Calc 7 reads no shorter name from an .xlsx file
    ),
}
