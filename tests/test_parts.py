"""A row gets the figures of its part. The tools' sizes are those of the product standards."""

import pytest

from tests.bom.support import change, read, write
from xlthreads import fill, find_thread
from xlthreads.udfs import THREAD_FILL

TORQUE = "tightening_torque_8.8"


def figures(text, fields):
    return THREAD_FILL([["Description"], [text]], fields)[1][1:-1]


@pytest.mark.parametrize(
    ("text", "part", "tool"),
    [
        ("ISO 7380 M4x10", "button head screw", "key 2.5"),
        ("DIN 933 M10x30", "hexagon head screw", "spanner 17"),
        ("DIN EN ISO 4017 M10x30", "hexagon head screw", "spanner 16"),
        ("Hex bolt M8x30", "hexagon head screw", "spanner 13"),
        ("Hex bolt M10x30", "hexagon head screw", ""),  # ISO and DIN differ
        ("Hex bolt DIN 933 / ISO 4017 M10x30", "hexagon head screw", ""),
        ("Hex bolt DIN 6914 M16x60", "hexagon head screw", ""),  # not in our table
        ("Heavy hex bolt 1/2-13 x 2", "heavy hexagon screw", ""),
        ("ISO 14583 M4x10", "pan or cheese head screw", "T20"),
        ("ISO 7380 Torx M4x10", "button head screw", ""),
        ("Countersunk screw M6x20", "countersunk screw", ""),  # any drive
        ("Hexagon socket countersunk head cap screw M6x20", "countersunk screw", "key 4"),
        ("Countersunk screw DIN 912 M6x20", "special screw", ""),  # the two disagree
        ("DIN 912 M6x20 low head", "special screw", ""),
        ("DIN 934 M8 nyloc", "special nut", ""),
        ("M3x8mm hex socket counter sunk screw", "countersunk screw", "key 2"),
        ("Vis 6 pans M3x12", "screw", ""),
        ("DIN 7984 M8x20", "low head screw", "key 5"),
        ("Low head socket screw M8x20", "low head screw", ""),  # DIN 6912 takes 6
        ("Gewindestift DIN 913 M6x8", "set screw", "key 3"),
        ("Set screw DIN 933 M8x20", "hexagon head screw", "spanner 13"),
        ("Allen screw M5x10", "screw", ""),
        ("SHCS 1/4-20 x 1, 18-8", "socket head screw, stainless", "key 3/16 in"),
        ("Hex nut #10-32", "nut", "spanner 3/8 in"),
        ("Nylon insert lock nut DIN 985 M8", "lock nut", "spanner 13"),
        ("Sechskantmutter M8 Messing", "nut, brass", "spanner 13"),
        ("Washer for screw DIN 912 M8", "washer", ""),
        ("Countersunk washer M8", "washer", ""),
        ("Bolt M8x20 with nut and washer", "screw", ""),
        ("Steel screw M4x10 for aluminium", "screw", ""),
        ("Hex bolt & heavy hex nuts M20x80", "", ""),
        ("Stud bolt M16x100", "stud", ""),
        ("Socket head screw M8x25 8.8, cover", "socket head screw", "key 6"),
        ("Screw M3x8, spacer side", "screw", ""),
        ("Rivet nut M5", "insert", ""),
        ("Sensor M12x1 with 2 nuts", "other", ""),
        ("Knob for ISO 4762 M6", "other", ""),
        ("Screw for motor ISO 7380 M4x10", "button head screw", "key 2.5"),
        ("Lead screw Tr20x4", "other", ""),
        ("M8x20", "", ""),
        # The table's rows with one source, or that were chosen against a tie, are left out.
        ("ISO 4017 M14x40", "hexagon head screw", ""),
        ("DIN 985 M10", "lock nut", ""),
        ("ISO 14579 M4x10", "socket head screw", ""),
        ("ISO 10511 M8", "lock nut", ""),
    ],
)
def test_the_part_and_its_tool(text, part, tool):
    assert figures(text, "part,tool") == [part, tool]
    assert find_thread(text).part.name == part


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("M10x30", [8, 16, 17, 18]),
        ("ISO 4762 M10x30", [8, "", "", 18]),
        ("ISO 7380 M10x30", [6, "", "", ""]),
        ("Set screw M10x30", [5, "", "", ""]),
        ("ISO 4762 M10x30 Torx", ["", "", "", 18]),
        ("Phillips screw M10x30", ["", "", "", 18]),
        ("DIN 933 M10x30", ["", 17, 17, ""]),
        ("DIN 933 M30x90", ["", 46, 46, ""]),
        ("Hex bolt DIN 6914 M16x60", ["", "", "", ""]),
        ("Flange nut ISO 4161 M10", ["", 15, 15, ""]),
        ("Sensor M10x1", ["", "", "", ""]),
    ],
)
def test_heads(text, expected):
    assert figures(text, "hex_key,across_flats,across_flats_din,counterbore") == expected


@pytest.mark.parametrize("text", ["M8x20", "Hex bolt M8x20", "ISO 4762 M8x20", "Stud M8x40"])
def test_a_steel_bolt_has_its_loads(text):
    assert figures(text, f"proof_load_8.8,{TORQUE}") == [21200, 24.6]  # ISO 898-1, VDI 2230


def test_a_nut_has_its_bolts_torque_but_not_its_proof_load():
    assert figures("Hex nut M8", f"proof_load_8.8,{TORQUE}") == ["", 24.6]


@pytest.mark.parametrize(
    ("text", "has_a_note"),
    [
        ("ISO 10642 M8x20 8.8", True),
        ("Screw M8x20 08.8", True),
        ("Screw M8x10 45H", True),
        ("Nylon screw M8x20", True),
        ("Schraube M8x20 Messing", True),
        ("Titanium bolt M8x20", True),
        ("Stainless bolt M8x20", True),
        ("Bolt M8x20 1.4301", True),
        ("Bolt M8x20 S/S", True),
        ("Phillips screw M8x20", True),
        ("Drop-in nut M8", False),
        ("Sensor M8x1", False),
        ("Washer M8", False),
    ],
)
def test_other_parts_have_no_loads(text, has_a_note):
    _, *loads, note = THREAD_FILL([["Name"], [text]], f"proof_load_8.8,preload_8.8,{TORQUE}")[1]
    assert loads == ["", "", ""] and bool(note) == has_a_note


def test_other_columns_say_what_the_part_is():
    rows = [
        ["Name", "Standard", "Material", "Remarks"],
        ["Screw M4x10", "ISO 7380", "Steel", "holds the brass plate"],
        ["Screw M4x10", "", "PA66", ""],
        ["Screw M4x10", "", 316, ""],
        ["Screw M4x10", "", "Ｎｙｌｏｎ", ""],
        ["Screw M4x10", "", "", "countersunk"],
    ]
    parts = [line[1] for line in THREAD_FILL(rows, "part")[1:]]
    assert parts == [
        "button head screw",
        "screw, plastic",
        "screw, stainless",
        "screw, plastic",
        "countersunk screw",
    ]


def test_a_refill_follows_the_part_and_keeps_a_typed_torque(tmp_path):
    rows = [["Name", "Qty"], ["ISO 4762 M4x10", 1], ["Set screw M4x10", 1], ["ISO 7380 M8x1,3", 1]]
    path = fill(write(tmp_path / "bom.xlsx", rows), fields=f"hex_key,{TORQUE}").output
    change(path, {(1, 0): "ISO 7380 M4x10", (2, 4): 2.2, (3, 2): "M8"})
    assert not fill(path, in_place=True).warnings
    assert [row[2:5] for row in read(path)[1:]] == [["M4", 2.5, ""], ["M4", 2, 2.2], ["M8", 5, ""]]
