"""The texts here are our own, and model-labelled."""

import csv

import pytest

from tests.support import SAMPLES, needs_samples
from xlthreads import find_thread

FOUND = {
    "3/8-16 ACME": ["3/8-16 ACME nut"],
    "1/4-20 BSW": ["1/4-20 BSW"],
    "M8": [
        *(
            "ISO 4762 M8x25-8.8",
            "M8_Bolt",
            "M8ThreadedRod",
            "ScrewM8x20",
            "DIN933M8x20",
            "M8 1m",
            "M8 grade 8.8",
            "motor mount M8",
        ),
        *("Schraube M 8 x 20", "M8x25 bolt for sensor bracket", "Шайба М8", "4-M8深10", "M8 x 1m"),
        *('M8 x 1" bolt', "SCREW,SHCS,M8X20,A2", "M8 x 4 pcs", "Tornillo M-8", "M8x20,8.8"),
        *("shaft 20 mm, ends tapped M8", "M8 eye bolt, 1/2 t", "M8 x 1.25 mm Thread, 20 mm Long"),
    ],
    "M3": [
        *("DIN 912 M3x4", "m3 10mm", "M3-10", "M3_16", "M3x5x4", "六角螺柱M3*6", "M3x8 / M3x10"),
        *("B18.3.1M - 3 x 0.5 x 8", "M3 screw for connector", "Motor mount, 4xM3 holes", "M3xL10"),
        *("M3 standoff, 2.54 mm pitch header", "M3 T8 Torx screw", "M3 nut #2", "M3x10SHCS"),
    ],
    "M4": [
        "M4x0.7x40-8.8",
        "M4 0.5mm shim",
        "M4x1 washer",
        "cable clamp M4",
        "DIN 934 - M 4",
        "M4 x 0,7/7",
        "M4-40 standoff",
        "T型螺母20M4",
    ],
    "M20": ["bolt M20-8.8", "bolt M20-4.6", "M20 A2 nut"],
    "M24": ["nut M24-6"],
    "M6-6H": ["4X M6x1.0 - 6H THRU ALL"],
    "M8-6g": ["Болт М8-6gх25.58"],
    "M6": ["M6 x 1 mm Thread, 20 mm Long", "washer M6", "M6 screw, breadboard 25 mm pitch"],
    "M12x1": ["M12x1 inductive sensor", "sensor M12, pitch 1 mm"],
    "M12x1.5": ["M12 bolt, 1.5 mm pitch", "Mutter M12 Steigung 1,5", "M12 P1.5", "nut M12-1.5"],
    "M10-LH": ["M10 LH nut", "Mutter M10 Linksgewinde", "rod end M10, left hand"],
    "M16xPh3P1.5": ["spindle M16xPh3P1.5"],
    "M40x0.75": ["lens tube M40x0.75"],
    "Tr8x8(P2)": [
        *("TR8x8 500mm", "T8 lead screw, pitch 2 mm, lead 8 mm", "Tr8x2 4 start", "Tr8*8-2p"),
        *("T8丝杆 导程8 螺距2", "TR8x8 ACME nut", "Tr8x8 4 starts"),
    ],
    "Tr8x2": ["T8x2 lead screw", "T8 leadscrew pitch 2 1 start", "T8 lead screw, 2mm lead"],
    "Tr20x4-LH": ["Trapezgewindespindel TR 20x4 links"],
    "Tr40x14(P7)-7e": ["spindle Tr40x14(P7)-7e, 1200 long"],
    "1/4-20 UNC": [
        *("1/4-20 x 1 hex bolt", "18-8 1/4-20 nut", "Grade 5 1/4-20", "HX-SHCS 0.25-20x1x1-N"),
        *('bolt 1/4" x 20 TPI', "4X 1/4-20", "nut 1/4 UNC", '1/4" bolt, 20 TPI', "¼-20 insert"),
    ],
    "1/4-20 UNC-2B": ["2X 1/4-20 UNC-2B THRU"],
    "#10-32 UNF": ["10-32 x 1/2 SHCS", "10-32", "nut, 10-32", "SCREW,10-32,1/2"],
    "#6-32 UNC": ['Screw (1/2", #6-32)', "6-32x3/8", "6-32 x 1 screw"],
    "1 1/4-7 UNC": ["stud 1-1/4-7 x 6", "1 1/4-7 nut"],
    "1/8-27 NPT": ['1/4" tube to 1/8" NPT', "1-8 MNPT x 6mm", "NPT1/8 plug", "OD 6 1/8 NPT"],
    "G1/4": [
        "G1/4 fitting",
        '1/4" BSPP',
        "1/4 BSP elbow",
        "G1/4-6 push fit",
        "G¼",
        "PC4-01 1/4 BSP",
    ],
    "G1": ["ball valve G1", 'G1"'],
    "G1/2 A": ["Manometer G 1/2 A"],
    "R1/8": ["fitting R1/8", "1/8 PT", "1/8 BSP taper"],
    "Rc1": ["Rc1"],
}

REVIEW = [
    *("M8 inductive sensor", "Kabelverschraubung M20", "M12 connector 4 pin", "датчик М12"),
    *("grease nipple M6", "M12 sensor with nuts", "M12x50 proximity switch", "M8 sensor, threaded"),
    *("M12 screw terminal plug", "M10 banjo bolt", "M12 bolt, fine thread", "M12细牙螺母"),
    *("M8 to M5 insert", "M3-M8 set", "M3/4/5 screws", "M6-1/4-20 adapter", "M10 LH and M10 nut"),
    *("T8 nut", "TR12 nut", "T8 lead screw pitch 2", "T8x300 lead screw", "Tr40x14 spindle"),
    *('1/2" ACME', "3/8-16 lead screw", "#8 screw", '1/4" bolt'),
    *("dowel pin M6x20", "M10 circlip", "M8 smooth shaft", "M4x20 tapping screw", "Bolts 5x20"),
    *(
        "M2_5 screw",
        "M12x1_5",
        "M10x4",
        "washer M10x1",
        "M12 x2",
        "10/32 screw",
        "1/4-80 adjuster",
        "M4 sensor",
        "bolt M12x40 fine",
        "DIN 961 M12x40",
        "banjo bolt M10x25",
        "M24x6 nut",
        "M12x40x1.5",
        "M25 nut",
    ),
    *("M12 1.5", "M12/1.5", "M12?1.5", "M12Ã—1.5", "M16-3", "1/4 NPTF", "3/4 x 1/2 NPT reducer"),
    *("4 1/4-20 screws", "elbow 3-8 NPT"),
]

NONE = [
    *("M.2 SSD", "M2 SSD", "Cortex-M4", "3M tape", "LM8UU", "5m belt", "T8 Torx", "6061-T6"),
    *(
        "G10 sheet",
        "R1 resistor",
        "R1",
        "G2",
        "R 1/4W",
        "2 m2 of felt",
        "7850 kg/m3",
        "M5Stack",
        "Motor M3",
    ),
    *("spur gear M1 20T", "M2 HSS blank", "TR75 post", "T5 belt", "https://example.com/m3-screw"),
    *("10-20", "screws, 10-20 pcs", "12-24V relay", "screw terminal 12-24 V", "2024-10-24"),
    *("1/4/20", "10-24-2025", "PN 100-10-32", "1-8", "10-24", '1/4" tube', "3/4 inch plywood"),
    *("wall #1", "un 10 NC contact", "relay 2 NC", "PT100 probe", "", "M", "1.5M 3 core"),
]


@pytest.mark.parametrize(("text", "name"), [(t, name) for name in FOUND for t in FOUND[name]])
def test_found(text, name):
    finding = find_thread(text)
    assert (finding.status, str(finding.thread)) == ("ok", name), finding.note


@pytest.mark.parametrize("text", REVIEW)
def test_review(text):
    finding = find_thread(text)
    assert (finding.status, finding.thread) == ("review", None) and finding.note


@pytest.mark.parametrize("text", NONE)
def test_no_thread(text):
    assert find_thread(text).status == "none"


def test_notes_give_the_candidates_and_mark_odd_sizes():
    assert "M8x1.25, M8x1 or M8x0.75" in find_thread("M8 sensor").note
    assert "check the hand" in find_thread("LH nut M10").note
    assert "M8 or M5" in find_thread("M8 to M5 insert").note
    assert "Not a standard size" in find_thread("M40x0.75").note


def test_context_gives_clues_but_no_callouts():
    assert find_thread("M8", context="inductive sensor").status == "review"
    assert find_thread("M8", context="replaces bolt M6").thread.designation == "M8"


@needs_samples
def test_the_labelled_samples():
    with (SAMPLES / "callouts.csv").open(encoding="utf-8", newline="") as file:
        rows = [(row, find_thread(row["text"]).thread) for row in csv.DictReader(file)]
    threads = [(row, t) for row, t in rows if row["family"] not in ("none", "ambiguous")]
    doubtful = [t for row, t in rows if row["family"] == "ambiguous"]
    assert sum(t is not None for _, t in threads) >= 0.97 * len(threads)
    assert sum(t is not None for t in doubtful) <= 0.15 * len(doubtful)
    assert not any(t for row, t in rows if row["family"] == "none")
    for row, t in threads:
        labelled = float(row["d_mm"]), float(row["pitch_mm"])
        assert t is None or (t.d, t.pitch) == pytest.approx(labelled, abs=0.01)
