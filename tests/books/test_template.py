import io
import os
import random
import re
import zipfile
from contextlib import contextmanager
from itertools import cycle, product

import formulon
import ironcalc
import openpyxl
import pytest

from tests.support import generated, parts
from xlthreads import udfs
from xlthreads.books.limit_tables import SIDES, offered_classes
from xlthreads.books.size_values import standard_threads
from xlthreads.books.template.lambdas import FUNCTIONS
from xlthreads.books.template.lambdas.values import SHORTCUTS
from xlthreads.core.catalogue import BY_NAME
from xlthreads.core.families import FAMILIES
from xlthreads.signatures import signatures

pytestmark = pytest.mark.slow

NAME = "thread-template.xlsx"
NAMES = [size.designation for size in standard_threads(FAMILIES)]

ERRORS = {"#N/A", "#VALUE!"}  # where a call has two faults, either may show

ACCEPTED = [
    *(
        "m12",
        " M 12 ",
        "M12x1.75",
        "M12 × 1,5",
        "M12*1.5",
        "M12X1.50",
        "M10-1",
        "M10-1.0",
        "M64-6H",
    ),
    *("M10-6g", "M10 6H", "M10x1-5g6g", "M20x2-6H/5g6g-LH", "M16x1 LH-6G", "M10lh", "tr 40 x 7"),
    *("Tr40x7-7e", "Tr40x7LH-7H/7e", "1/4-20", '1/4"-20 UNC-2A', "10-32", "1/2 unf", "1-1/4-7 2b"),
    *(
        "1-8",
        "1-64",
        "G 1 1/2 A",
        "G1/2B",
        "1/2 BSPP",
        "Rp1/2",
        "1/8 NPT",
        "1/8MNPT",
        "",
        "M12\u00a0",
    ),
]
REFUSED = [
    *(
        "M1*",
        "M1?",
        "*",
        "M~12",
        "M1 2",
        "M13",
        "M80",
        "M10-",
        "M10-4",
        "M10x16g",
        "M10-6x",
        "M10-7e6H",
    ),
    *(
        "M10-6g/6H",
        "M10 junk",
        "M10LH1",
        "M10-LH-LH",
        "Tr40",
        "Tr40x14",
        "Tr40x14(P7)",
        "Tr40x7-6g",
    ),
    *("6-20", "1-32"),
    *("1 3/16-22", "1/4-202A", "1/4-28 UNC", "1 UNC", "G11/2", "1/8 NPTF", "M12x1.5x", "M" * 300),
]


SUFFIXED = [
    *(text for text in ACCEPTED if text),
    *("1/2-10 ACME-3G", "1/2-10 acme 2g lh", "1/4-20-3B/2A", "G1/2 A LH", "R1/2-LH", "W1/2 LH"),
    *("M12-6AX", "M12 6az", "1/2 BSF medium", "7/8-14 UNF-3B"),
]
SOME = [*NAMES[::7], "M4", "M7", "M39", "M42", "1/2-13", "Tr40x7"]
CLASSES = [8.8, "10,9", "12.9", 4.6, "9.8", "A2-70", "a4-80", 5, "grade 8", "A574", "7.7", "8*"]


def edited_copy(target, edit):
    with zipfile.ZipFile(target, "w") as copy:
        for name, part in parts(generated(NAME)).items():
            copy.writestr(name, edit(name, part))
    return target


def emptied(name, part):
    """A part without the design sheets' cells, which each evaluation would work out again."""
    is_design = re.fullmatch(r"xl/worksheets/sheet[1-5]\.xml", name)
    return re.sub(rb"<sheetData>.*</sheetData>", b"<sheetData/>", part) if is_design else part


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    path = edited_copy(tmp_path_factory.mktemp("template") / NAME, emptied)
    return ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")


@contextmanager
def typed(model, cells):
    """Type contents into the first sheet, by row and column, for the time of the block."""
    for place, content in cells.items():
        model.set_user_input(0, *place, content)
    model.evaluate()
    yield
    for place in cells:
        model.set_user_input(0, *place, "")


@pytest.fixture
def calculate(model):
    """The result of each call, given as a function's name and its arguments."""

    def formula(name, *arguments):
        texts = ('"' + a.replace('"', '""') + '"' if isinstance(a, str) else a for a in arguments)
        return f"={name}({','.join(map(str, texts))})"

    def calculate(calls):
        cells = {(row, 1): formula(*call) for row, call in enumerate(calls, 1)}
        with typed(model, cells):
            return [model.get_cell_value(0, *place) for place in cells]

    return calculate


@pytest.fixture
def differences(calculate):
    """The calls for which the template and the core disagree.

    ironcalc is slow, so a seeded sample is tried unless XLTHREADS_EVERY_CALL is set.
    """

    def differences(calls, most=120):
        calls = list(calls)
        if not os.environ.get("XLTHREADS_EVERY_CALL"):
            calls = random.Random(0).sample(calls, min(len(calls), most))
        expected = [getattr(udfs, name)(*arguments) for name, *arguments in calls]
        assert sum(not str(result).startswith("#N") for result in expected) > len(calls) / 10
        results = zip(calls, calculate(calls), expected, strict=True)
        return [row for row in results if row[1] != row[2] and not {*row[1:]} <= ERRORS]

    return differences


def test_every_size_equals_the_core(differences):
    assert not differences(zip(cycle([*SHORTCUTS, "THREAD_NAME"]), NAMES * 3, strict=False))


def test_every_quantity_in_both_units(differences):
    examples = [family.example for family in FAMILIES]
    assert not differences(product(["THREAD_VALUE"], examples, BY_NAME, ("mm", "in")))


def test_spellings(calculate, differences):
    assert not differences(product(["THREAD_D2", "THREAD_NAME"], ACCEPTED + SUFFIXED), most=40)
    assert set(calculate([*product(["THREAD_D2"], REFUSED)])) == {"#VALUE!"}


def test_limits_in_every_class(differences):
    ends = cycle(product(["THREAD_MIN", "THREAD_MAX"], ["major", "Pitch", "minor"], ["mm", "in"]))
    classes = (
        (size.designation, f"{name} {side}")
        for size in standard_threads(FAMILIES)
        for side in SIDES
        for name in offered_classes(type(size), side)
    )
    calls = (
        (f, text, d, name, unit) for (text, name), (f, d, unit) in zip(classes, ends, strict=False)
    )
    assert not differences(calls, most=60)


def test_the_class_is_chosen_as_the_core_chooses_it(differences):
    wanted = ["", "internal", "Screw", "6H", "6g", "nut 6g", "2a", "3G", "external 3G", "B", "junk"]
    texts = [*SUFFIXED, "M1", "M1x0.2", "1/2-10 ACME", "G1/2", "1/4-16 Stub Acme", "Pg11"]
    assert not differences(product(["THREAD_MIN"], texts, ["pitch"], wanted), most=25)


def test_bolts(differences):
    calls = [
        *product(["THREAD_PROOF_LOAD"], SOME[::3], CLASSES),
        *product(
            ["THREAD_PRELOAD", "THREAD_TIGHTENING_TORQUE"],
            NAMES[20:150:4],
            CLASSES[:7:2],
            [0.08, 0.137],
        ),
        *product(["THREAD_TIGHTENING_TORQUE"], SOME[-6:], [8.8], [0.07, 0.24], [0.1, 0.25, ""]),
        *product(["THREAD_CLEARANCE_HOLE"], SOME[-6:], ["", "Fine", "loose", "wide"], ["mm", "in"]),
    ]
    assert not differences(calls)


def test_loads_and_torques_with_units(differences):
    inch = ["1/4-20", "1/2-20", "1 1/4-7", "#4-40", "M12"]
    calls = [
        *product(["THREAD_PROOF_LOAD"], inch, [5, "A325", 8.8], ["lbf", "N", "kN"]),
        *product(["THREAD_PRELOAD"], ["M2", "M3", "M16", "M12-6az"], [8.8], [0.12], ["", "lbf"]),
        *product(["THREAD_K_TORQUE"], inch, [2, 8.2], [0.2, 5], ["", "ft-lbf", "in-lbf", "in"]),
        *product(["THREAD_TORQUE_FOR_PRELOAD"], ["M2", "M12", "M7"], [8.8, 900, 3e4, 1e6], [0.1]),
        *product(["THREAD_TORQUE"], inch[-2:], [8.8, 5, 1], [0.1]),
    ]
    assert not differences(calls)


def test_engagement(differences):
    texts = ["M10", "M20x2-7H/6e", "1/2-13", "Tr40x7"]
    screws, nuts = [10.9, "A2-70", 800, "grade 5"], [270, 39000]
    assert not differences(product(["THREAD_ENGAGEMENT"], texts, screws, nuts, ["mm", "in"]), 14)
    assert not differences(product(["THREAD_ENGAGEMENT"], ["M10", "1/2-13"], [120], [8, 10.9]))


def test_what_follows_a_written_class(differences):
    texts = [
        "M12-6AZ",
        "M8-4H/6g",
        "M10-6az",
        "7/8-14-3B",
        "1/4-20-2A",
        "M24-6AX",
        "M6-LH",
        "G1/2 A",
    ]
    names = [*(name for name, q in BY_NAME.items() if q.follows), "proof_load_8.8"]
    assert not differences(product(["THREAD_VALUE"], texts, names, ["mm", "in"]), most=20)


def test_coatings_wires_and_gauges(differences):
    texts = ["M12-6g", "M8-6H", "1/4-20-2A", "1-8-3B", "Tr22x8-7e", "1/2 BSW medium"]
    diameters, coatings = ["major", "pitch", "minor"], [("mm", 0.008), ("in", 0.0002), ("mm", 8)]
    ends = product(["THREAD_MIN", "THREAD_MAX"], texts, diameters, [""], coatings)
    assert not differences(((*call, *coating) for *call, coating in ends), most=14)
    gauges = product(["THREAD_GAUGE"], texts[:5], ["go", "Not go"], ["min", "max", "worn"], [""])
    assert not differences(((*call, unit) for call in gauges for unit in ("mm", "in")), most=14)
    wires = [
        *product(["THREAD_OVER_WIRES"], [*texts, "1/2 NPT", "ST4.2", "M12", "Pg11", "2 BA"]),
        *product(["THREAD_OVER_WIRES"], ["M12"], ["", 0.5, 1.1, 3], ["", 10.7, 5]),
        ("THREAD_OVER_WIRES", "1/4-20", 0.035, 0.2175, "in"),
    ]
    assert not differences(wires, most=12)


def test_power_screws(differences):
    calls = [
        *product(["THREAD_EFFICIENCY", "THREAD_SELF_LOCKING"], SOME, [0, 0.05, 1.5]),
        *product(["THREAD_TORQUE", "THREAD_LOWERING_TORQUE"], SOME[::2], [0, 12345, -1], [0.03]),
    ]
    assert not differences(calls)


def test_fatigue_buckling_and_whirling(differences):
    screws, ends = ["Tr20x4", "M12", "1-5 ACME", "G1/2"], ["fixed-free", " Fixed-Fixed", "free"]
    assert not differences(product(["THREAD_FATIGUE_LIMIT"], [*SOME[::3], "M8", "M12-6az"]))
    loads = product(["THREAD_BUCKLING_LOAD"], screws, [0.8, 100, 900], ends, [8.8, 300, 640])
    assert not differences(loads, most=60)
    assert not differences(product(["THREAD_CRITICAL_SPEED"], screws, [0.8, 900], ends))


def test_tap_drills(differences):
    texts = ["M12", "M12-6H", "M3-6g", "1/4-20", "1/2-13-3B", "G1/2"]
    percents = ["", 75, 0.6, 50, 5, 101]
    assert not differences(product(["THREAD_TAP_DRILL"], texts, ["mm", "in"], percents), most=30)


def test_errors(calculate):
    expected = {
        ("THREAD_D2", 48488): "#VALUE!",
        ("THREAD_D2", "M12", "cm"): "#VALUE!",
        ("THREAD_VALUE", "M12", "d*"): "#VALUE!",
        ("THREAD_VALUE", "M12", "ac"): "#N/A",
        ("THREAD_VALUE", "M12-4h", "screw_pitch_min"): "#N/A",
        ("THREAD_VALUE", "M12-LH", "hand"): "#N/A",
        ("THREAD_MIN", "M12", "pitch"): "#VALUE!",
        ("THREAD_MIN", "M12", "root", "6g"): "#VALUE!",
        ("THREAD_MIN", "M12", "pitch", "3e8e"): "#N/A",
        ("THREAD_MAX", "M12", "major", "6H"): "#N/A",
        ("THREAD_PRELOAD", "M1.6", 8.8, 0.12): "#N/A",
        ("THREAD_PRELOAD", "M12", 8.8, 0.3): "#N/A",
        ("THREAD_PRELOAD", "M12", 8.7, 0.12): "#VALUE!",
        ("THREAD_PRELOAD", "M12", 8.8, ""): "#VALUE!",
        ("THREAD_TORQUE", "Tr40x7", "1/4", 0.1): "#VALUE!",
        ("THREAD_ENGAGEMENT", "M10", 8.8, 6061): "#VALUE!",
        ("THREAD_MAX", "1/4-20-2A", "pitch", "", "mm", 0.0002): "#VALUE!",
    }
    assert calculate(expected) == list(expected.values())


def test_ranges_blanks_and_errors_in_cells(model):
    cells = {(1, 26): "M12", (3, 26): "=1/0", (4, 26): "M8", (1, 27): "0.12", (1, 28): "0.14"}
    cells[1, 30] = "=THREAD_TIGHTENING_TORQUE(Z1:Z4,8.8,AA1:AB1,AC1)"
    sizes = [["M12"], [None], ["#DIV/0!"], ["M8"]]
    with typed(model, cells):
        results = [[model.get_cell_value(0, r, c) for c in (30, 31)] for r in (1, 2, 3, 4)]
    assert results == udfs.THREAD_TIGHTENING_TORQUE(sizes, 8.8, [[0.12, 0.14]])


def test_the_sheets_are_saved_with_their_values_and_the_self_test_passes():
    model = ironcalc.load_from_xlsx(str(generated(NAME)), "en", "UTC", "en")
    model.evaluate()
    count = len(FUNCTIONS)
    assert model.get_cell_value(0, 4, 2) == f"Self-test: {count} of {count} functions agree."
    sheets = openpyxl.load_workbook(generated(NAME), data_only=True, read_only=True).worksheets
    for at, sheet in enumerate(sheets[1:5], 1):
        saved = [cell for row in sheet for cell in row if cell.value]
        assert sum(isinstance(cell.value, int | float) for cell in saved) > 12
        for cell in saved:
            assert model.get_cell_value(at, cell.row, cell.column) == pytest.approx(cell.value)


def test_calls_are_dynamic_arrays_and_the_data_sheet_makes_each_once():
    every = parts(generated(NAME))
    calls = re.compile(rb"<c ([^>]*)><f([^>]*)>(THREAD_\w+)")
    for name, part in every.items():
        for cell, formula, _ in calls.findall(part):
            assert b'cm="1"' in cell and b't="array"' in formula, name
    called = [name.decode() for *_, name in calls.findall(every["xl/worksheets/sheet6.xml"])]
    assert called == list(FUNCTIONS) and b"fDynamic" in every["xl/metadata.xml"]


def test_the_names_match_the_add_in_and_fit_the_file_format():
    names = openpyxl.load_workbook(generated(NAME), read_only=True).defined_names
    for name in FUNCTIONS:
        arguments = signatures()[name].arguments
        head = ",".join(f"_xl{'op' if a.optional else 'pm'}.{a.name}" for a in arguments)
        assert names[name].attr_text.startswith(f"_xlfn.LAMBDA({head},")
    for name in names.values():
        assert len(name.attr_text) < 8192 and len(name.comment) <= 255
        assert set(re.findall(r"(\w+)!\$", name.attr_text)) <= {"ThreadData"}


def test_formulon_agrees():
    # formulon cannot read optional parameters, so here they are required and always given.
    data = edited_copy(io.BytesIO(), lambda *part: emptied(*part).replace(b"_xlop.", b"_xlpm."))
    texts = [*NAMES[::60], "m 12 × 1,5", "M10-6g"]
    # It is also slow, so the functions take the sizes in turn.
    functions = cycle(name for name in SHORTCUTS if name not in ("THREAD_TPI", "THREAD_LEAD_ANGLE"))
    cases = list(zip(texts, functions, strict=False))
    with formulon.Workbook.load(data.getvalue()) as book:
        for row, (text, name) in enumerate(cases, 100):
            book.set_text(0, row, 0, text)
            book.set_formula(0, row, 1, f'=IFNA({name}(A{row + 1},"mm"),"#N/A")')
        book.recalc()
        results = [book.get_value(0, 100 + n, 1).to_python() for n in range(len(cases))]
    assert results == [getattr(udfs, name)(text) for text, name in cases]
