"""The THREAD_* functions as LAMBDA names, which read tables on one data sheet.

Each topic module lists its functions in `FUNCTIONS`. Its `formulas` writes the topic's tables, and
yields each function as a formula for single cells, along with helpers named XLTHREADS_*. This
module adds what all the functions share: optional arguments, ranges, and blanks.

- `tables` writes the tables that several topics read.
- `designations` splits a typed designation into its size, classes and hand.
- `values` reads one quantity of a size.
- `limits` chooses a tolerance class, and reads its limits.
- `holes` gives tap drills and clearance holes.
- `bolts` gives proof loads, preloads and torques, and `engagement` the length of engagement.
- `power_screws` gives the efficiency and the torques of a power screw.
- `inspection` gives gauges and the measurement over wires.

In the formulas, a bare lower-case word is a variable, and a blank argument is "". The variables are
stored in the workbook, so renaming one changes the file. These recur: `typed` is a designation as
the user typed it, `found` its row in the table of sizes, and `line` a row in the table of limits.
#VALUE! means bad input, and #N/A that the thread has no such value.
"""

import re

from ....core.families import FAMILIES
from ....signatures import Signature, signatures
from ...book import Book
from ...cell_xml import Calculated
from ...data_sheet import DataSheet
from ...size_values import standard_threads
from . import bolts, designations, failure_limits, holes, inspection, limits, power_screws, values
from .tables import Tables

_TOPICS = (values, designations, limits, holes, bolts, power_screws, failure_limits, inspection)
#: The worksheet functions that the template defines, in the order of `signatures`.
FUNCTIONS = tuple(
    name for name in signatures() if any(name in topic.FUNCTIONS for topic in _TOPICS)
)

_EXAMPLES = {"THREAD_LEAD": 'THREAD_LEAD("Tr40x7")'}  # the template has no multi-start threads
_NEWER_FUNCTION = re.compile(r"\b(LAMBDA|LET|MAP|SEQUENCE|ISOMITTED)\(")
#: Its groups are a text or a reference to a sheet, an [optional] parameter, and a variable.
#: Whitespace matches without a group.
_TOKEN = re.compile(r'("[^"]*"|\w+![$\w:]+)|\[([a-z_]+)\]|\b([a-z_]+)\b|\s+')


def define_functions(book: Book, data: DataSheet) -> None:
    """Fill the data sheet, and define the THREAD functions and their helpers as workbook names."""
    tables = Tables(data, standard_threads(FAMILIES))
    public = signatures()
    for topic in _TOPICS:
        for name, formula in topic.formulas(tables):
            if name in public:
                book.name(name, _as_stored(_for_ranges(public[name], formula)), public[name].help)
            else:
                book.name(name, _as_stored(formula), "A helper of the THREAD functions.")
    # Excel copies with a sheet only the names that its cells use.
    data.add(["Function", "Example"], [[name, example(name)] for name in FUNCTIONS])


def example(name: str) -> Calculated:
    """Return an example call of the named worksheet function, with the result that Python gives."""
    signature = signatures()[name]
    signature = signature._replace(example=_EXAMPLES.get(name, signature.example))
    result = signature.call(*signature.example_arguments)
    return Calculated(signature.formula, result)


def _for_ranges(signature: Signature, for_one_cell: str) -> str:
    """Wrap a formula for single cells in a LAMBDA that also takes ranges and omitted arguments.

    MAP needs arguments of equal shape. So `shape` is an array of empty texts as large as all the
    arguments together, and joining it to an argument stretches that argument to the same shape.
    The result is blank wherever the first argument is blank.
    """
    names = [argument.name for argument in signature.arguments]
    parameters = []
    values_or_blanks = []
    for argument in signature.arguments:
        if argument.optional:
            parameters.append(f"[{argument.name}]")
            values_or_blanks.append(f'IF(ISOMITTED({argument.name}), "", {argument.name})')
        else:
            parameters.append(argument.name)
            values_or_blanks.append(argument.name)
    stretched = [f'IF({value} & shape = "", "", {value})' for value in values_or_blanks]

    def renamed(match: re.Match[str]) -> str:
        """Turn an argument such as `unit` into `one_unit`, its single cell. Keep quoted text."""
        quoted_text, name = match.groups()
        return quoted_text or f"one_{name}"

    body = re.sub(rf'("[^"]*")|\b({"|".join(names)})\b', renamed, for_one_cell)
    return f"""LAMBDA({", ".join(parameters)}, LET(
        shape, IF({" & ".join(values_or_blanks)} = "", "", ""),
        MAP({", ".join(stretched)},
            LAMBDA({", ".join(f"one_{name}" for name in names)},
                IF(TRIM(one_{names[0]}) = "", "", {body})))))"""


def _as_stored(formula: str) -> str:
    """Return a formula as an .xlsx file stores it: with prefixes, and without whitespace.

    The file format demands a prefix on each newer function, optional parameter and variable.

    >>> _as_stored('LAMBDA(size, [unit], size & " mm")')
    '_xlfn.LAMBDA(_xlpm.size,_xlop.unit,_xlpm.size&" mm")'
    """

    def prefixed(token: re.Match[str]) -> str:
        """Return a match of `_TOKEN` in its stored form."""
        literal, optional, variable = token.groups()
        if optional:
            return f"_xlop.{optional}"
        if variable:
            return f"_xlpm.{variable}"
        return literal or ""  # whitespace is dropped

    return _NEWER_FUNCTION.sub(r"_xlfn.\1(", _TOKEN.sub(prefixed, formula))
