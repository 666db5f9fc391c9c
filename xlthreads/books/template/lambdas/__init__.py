"""The THREAD_* functions as LAMBDA names, over tables on one sheet.

Each module here writes its tables, and gives each of its functions as a formula for single
cells. This one adds what all share: optional arguments, ranges, and blanks. In the formulas a bare
lower-case word is a variable, and a blank argument is "".
"""

import re

from ....core.families import FAMILIES
from ....signatures import Signature, signatures
from ...book import Book
from ...cell_xml import Calculated
from ...data_sheet import DataSheet
from ...size_values import every_thread
from . import bolts, designations, holes, inspection, limits, power_screws, values
from .tables import Tables

_TOPICS = (values, designations, limits, holes, bolts, power_screws, inspection)
FUNCTIONS = tuple(name for name in signatures() if any(name in t.FUNCTIONS for t in _TOPICS))

_EXAMPLES = {"THREAD_LEAD": 'THREAD_LEAD("Tr40x7")'}  # the template has no multi-start threads
_NEWER_FUNCTION = re.compile(r"\b(LAMBDA|LET|MAP|SEQUENCE|ISOMITTED)\(")
_TOKEN = re.compile(r'("[^"]*"|\w+![$\w:]+)|\[([a-z_]+)\]|\b([a-z_]+)\b|\s+')


def define_functions(book: Book, data: DataSheet) -> None:
    """Fill the data sheet, and define the functions and their helpers."""
    tables, public = Tables(data, every_thread(FAMILIES)), signatures()
    for topic in _TOPICS:
        for name, formula in topic.formulas(tables):
            if name in public:
                book.name(name, _as_stored(_for_ranges(public[name], formula)), public[name].help)
            else:
                book.name(name, _as_stored(formula), "A helper of the THREAD functions.")
    # Excel copies with a sheet only the names that its cells use.
    data.add(["Function", "Example"], [[name, example(name)] for name in FUNCTIONS])


def example(name: str) -> Calculated:
    """A call of a function, with its result."""
    signature = signatures()[name]
    signature = signature._replace(example=_EXAMPLES.get(name, signature.example))
    result = signature.call(*signature.example_arguments)
    return Calculated(signature.formula, result)


def _for_ranges(signature: Signature, for_one_cell: str) -> str:
    """Joining an empty text of the common shape to an argument stretches it to that shape."""
    names = [a.name for a in signature.arguments]
    head = ", ".join(f"[{a.name}]" if a.optional else a.name for a in signature.arguments)
    given = [
        f'IF(ISOMITTED({a.name}), "", {a.name})' if a.optional else a.name
        for a in signature.arguments
    ]
    inner = re.sub(
        rf'("[^"]*")|\b({"|".join(names)})\b', lambda m: m[1] or f"one_{m[2]}", for_one_cell
    )
    return f"""LAMBDA({head}, LET(
        shape, IF({" & ".join(given)} = "", "", ""),
        MAP({", ".join(f'IF({one} & shape = "", "", {one})' for one in given)},
            LAMBDA({", ".join(f"one_{name}" for name in names)},
                IF(TRIM(one_{names[0]}) = "", "", {inner})))))"""


def _as_stored(formula: str) -> str:
    """A formula with the prefixes that the file format demands.

    >>> _as_stored('LAMBDA(size, [unit], size & " mm")')
    '_xlfn.LAMBDA(_xlpm.size,_xlop.unit,_xlpm.size&" mm")'
    """

    def prefixed(token: re.Match[str]) -> str:
        literal, optional, variable = token.groups()
        return (
            literal
            or (optional and f"_xlop.{optional}")
            or (variable and f"_xlpm.{variable}")
            or ""
        )

    return _NEWER_FUNCTION.sub(r"_xlfn.\1(", _TOKEN.sub(prefixed, formula))
