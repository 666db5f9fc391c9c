"""Calls of every worksheet function and their results. Each host's tests run all of them."""

from datetime import datetime

import pytest


class Error(str):
    """A cell that holds an error."""


class Holds:
    """Equal to any text or grid that holds these parts."""

    def __init__(self, *parts):
        self.parts = parts

    def __eq__(self, result):
        return all(part in result for part in self.parts)

    def __repr__(self):
        return f"Holds{self.parts}"


A_LIST = (
    ("Description", "Qty", "Thread"),
    ("Hex nut M12x1.5", 2.0, None),
    (None, None, None),
    ("Plate", 1.0, None),
    ("M8 sensor", 1.0, None),
    ("M8 sensor", 1.0, "M8x1"),
    ("M8 sensor", 1.0, "none"),
)
SIDE_BY_SIDE = (
    ("Description", "Qty", None, "Description", "Qty"),
    ("Nut M8", 1, None, "Nut M6", 1),
)

# The function, its arguments and the result. A tuple of tuples is a range, and None a blank cell.
CASES = [
    ("D", ["G1/2"], 20.955),
    ("PITCH", ["M12"], 1.75),
    ("LEAD", ["Tr8x8"], 8),
    ("STARTS", ["Tr8x8"], 4),
    ("TPI", ["1/2 NPT"], 14),
    ("D2", ["M12x1.5"], 11.026),
    ("D2", ["1/4-20", "in"], 0.2175),
    ("D2", ["M12x1.5", None], 11.026),
    ("D2", ["M12", "cm"], "#VALUE!"),
    ("D1", ["M6"], 4.917),
    ("D3", ["M12"], 9.853),
    ("D3", ["Tr8x1"], "#N/A"),
    ("D4", ["Tr40x7"], 41),
    ("D2", [None], ""),
    ("D2", [12.0], "#VALUE!"),
    ("D2", [True], "#VALUE!"),
    ("D2", [datetime(2032, 10, 1)], "#VALUE!"),
    ("D2", [Error("#DIV/0!")], "#DIV/0!"),
    ("D2", ["M6", Error("#SPILL!")], "#SPILL!"),
    ("D", [(("M6",), ("junk",), (None,), (Error("#N/A"),))], [[6], ["#VALUE!"], [""], ["#N/A"]]),
    ("D", [(("M6", "M8"),)], [[6, 8]]),
    ("D", [(("M6",), ("junk",), (None,))], [[6], ["#VALUE!"], [""]]),
    ("D", [(("M3", "M4"), ("M5", "M6"))], [[3, 4], [5, 6]]),
    ("VALUE", ["Tr40x7", "r1"], 0.25),
    ("VALUE", ["M12", "ac"], "#N/A"),
    ("VALUE", ["M12", "colour"], "#VALUE!"),
    ("VALUE", ["M12", None], "#VALUE!"),
    ("VALUE", [(("M6",), ("M8",)), (("d", "P"),)], [[6, 1], [8, 1.25]]),
    ("VALUE", [(("M6",), ("M8",)), (("d",), ("P",), ("H",))], "#VALUE!"),
    ("NAME", ["m12 x 1,75"], "M12"),
    ("CHECK", ["M12-6g"], "OK"),
    ("CHECK", ["M25"], "M25 has no coarse pitch; write M25x2, M25x1.5 or M25x1."),
    ("CHECK", ["M1-6H"], Holds("does not give")),
    ("CHECK", ["Tr20x4", "9c"], Holds("xlthreads lacks")),
    ("CHECK", [datetime(2032, 10, 1)], Holds("format the cell as text")),
    ("FIND", [(("ISO 4762 M8x25-8.8",), ("M8 sensor",), (4.0,))], [["M8"], ["#N/A"], ["#N/A"]]),
    ("SIZES", ["Tr", "preferred"], Holds(["Tr8x1.5"], ["Tr40x7"])),
    ("SIZES", ["Buttress"], "#VALUE!"),
    ("PITCHES", ["M12"], [[1.75], [1.5], [1.25], [1]]),
    ("PITCHES", ["M13"], "#N/A"),
    ("INFO", ["M12x1.5"], Holds(["Pitch diameter d2", 11.026, "mm"], ["Series", "fine", ""])),
    ("INFO", [(("M6",), ("M8",))], "#VALUE!"),
    ("IDENTIFY", [11.85, 1.5], [["M12x1.5", -0.15, 0]]),
    ("IDENTIFY", [6.25, None, 20.0], [["1/4-20 UNC", -0.1, 0], ["1/4-20 BSW", -0.1, 0]]),
    ("IDENTIFY", [500.0], "#N/A"),
    ("MIN", ["M12-6g", "pitch"], 10.679),
    ("MAX", ["M12", "Major", "external"], 11.966),
    ("MAX", ["M12", "major"], "#VALUE!"),
    ("MAX", ["M12", "major", "6H"], "#N/A"),
    ("MIN", ["M1-6H", "pitch"], "#N/A"),
    ("MIN", ["1/4-20", "pitch", "2A", "in"], 0.2127),
    (
        "LIMITS",
        ["M12-6H"],
        [["major", 12, "#N/A"], ["pitch", 10.863, 11.063], ["minor", 10.106, 10.441]],
    ),
    ("FIT", ["M20x2-6H/5g6g"], [[0.038, 0.375]]),
    ("STRESS_AREA", ["M12"], 84.3),
    ("PROOF_LOAD", ["M12", ((8.8, "8,8", 9.0),)], [[48900, 48900, "#VALUE!"]]),
    ("TAP_DRILL", ["M8"], 6.8),
    ("TAP_DRILL", ["1/4-20", "in", ((75.0, 0.75, 750.0),)], [[0.2013, 0.2013, "#VALUE!"]]),
    ("TAP_DRILL", ["Tr20x4", None, 75.0], "#N/A"),
    ("VALUE", [(("M6", "M14"),), "socket_countersink"], [[13.44, "#N/A"]]),
    ("D", ["6-20"], "#VALUE!"),
    ("CLEARANCE_HOLE", ["M12"], 13.5),
    ("CLEARANCE_HOLE", ["M12", (("Fine", "wide"),)], [[13, "#VALUE!"]]),
    ("CLEARANCE_HOLE", ["1/4-20", "close", "in"], 0.2656),
    ("PRELOAD", ["M12", 8.8, ((0.12, 0.3),)], [[43000, "#N/A"]]),
    ("TIGHTENING_TORQUE", ["M12", "8.8", 0.12, None], 84),
    ("ENGAGEMENT", ["1 1/8-7 UNC", 60000.0, 20000.0, "in"], 1.729),
    ("ENGAGEMENT", ["M10", 10.9, 270.0], pytest.approx(20.8, abs=0.05)),
    ("PROOF_LOAD", ["1/2-13", 5.0, "lbf"], pytest.approx(12100, rel=0.005)),
    ("K_TORQUE", ["1/2-13", 5.0, 0.2, "ft-lbf"], pytest.approx(75.4, abs=0.05)),
    ("K_TORQUE", ["M12", 8.8, 0.2], "#N/A"),
    ("TORQUE_FOR_PRELOAD", ["M12", 43000.0, 0.12], pytest.approx(84, abs=0.5)),
    ("TORQUE", ["M12", 8.8, 0.12], "#VALUE!"),
    ("GAUGE", ["M8-6H", "go", (("min", "max", "worn"),)], [[7.1945, 7.2055, 7.1825]]),
    ("GAUGE", ["1/4-20", "not go", "min", "2A", "in"], 0.2127),
    ("MAX", ["1/4-20-2A", "pitch", None, "in", 0.0002], 0.2152),
    ("WHY", ["THREAD_PRELOAD", "M12", 8.8, 0.5], Holds("friction from 0.08")),
    ("WHY", ["d2", (("M12", "ST4.2"),)], [["OK", Holds("ST4.2")]]),
    (
        "FILL",
        [A_LIST, "d2"],
        [
            ["Thread designation", "Thread d2 (mm)", "Thread note"],
            ["M12x1.5", 11.026, ""],
            *[["", "", ""]] * 2,
            ["", "", Holds("Review: ", "'sensor'")],
            ["M8x1", 7.35, ""],
            ["", "", "Typed as no thread."],
        ],
    ),
    (
        "FILL",
        [(("Bolt 1/4-20",), ("Plate",)), (("d2", "tpi"),), "in"],
        Holds(["1/4-20 UNC", 0.2175, 20, ""]),
    ),
    (
        "FILL",
        [(("Nut M6", 1.0), (Error("#N/A"), 2.0), ("Nut M8", Error("#SPILL!"))), "pitch"],
        [["M6", 1, ""], ["", "", Holds("Review: ", "#N/A")], ["M8", 1.25, ""]],
    ),
    (
        "SUMMARY",
        [(("Name", "Qty"), ("SHCS 1/4-20 x 1", 4.0), ("SHCS 1/4-20 x 1", "2 pcs")), "in"],
        Holds(["1/4-20 UNC", "socket head screw", 1, "", 6, "key 3/16 in", ""]),
    ),
    ("WHY", ["SUMMARY", A_LIST, "cm"], Holds("cm")),
    ("FILL", [A_LIST, "colour"], "#VALUE!"),
    ("FILL", [SIDE_BY_SIDE], "#VALUE!"),
    ("WHY", ["THREAD_FILL", SIDE_BY_SIDE], Holds("side by side")),
    ("WHY", ["fill", A_LIST, None, "in"], "OK"),
    ("WIRE", ["1/2-20", "in"], 0.02887),
    ("WIRE", ["1/2 NPT"], "#N/A"),
    ("OVER_WIRES", ["1/2-20", None, 0.4667, "in"], pytest.approx(0.51, abs=0.0001)),
    ("OVER_WIRES", ["M12", 3.0], "#VALUE!"),
    ("D2_FROM_WIRES", ["1/2-20", 0.51, None, "in"], pytest.approx(0.4667, abs=0.0001)),
    ("MIN", ["1/2-10 ACME-2G", "pitch", "external", "in"], 0.4306),
    ("MIN", ["1/2-10 ACME-2G", "pitch"], "#VALUE!"),
    ("CHECK", ["1/2-10 ACME-2G"], "OK"),
    ("LEAD_ANGLE", ["Tr40x7"], 3.49),
    ("EFFICIENCY", ["Tr40x7", ((0.1, 1.5, None),)], [[0.369, "#VALUE!", "#VALUE!"]]),
    ("EFFICIENCY", ["Tr40x7", None], "#VALUE!"),
    ("TORQUE", ["Tr40x7", 1000.0, 1e-9], pytest.approx(7 / 6.2832, rel=1e-4)),
    ("TORQUE", ["Tr40x7", 0.0, 0.1], 0),
    ("LOWERING_TORQUE", ["Tr40x7", 1000.0, 1e-9], pytest.approx(-7 / 6.2832, rel=1e-4)),
    ("LOWERING_TORQUE", ["Tr40x7", 0.0, 0.1], 0),
    ("FATIGUE_LIMIT", [(("M12", "M42"),)], [[48.9, "#N/A"]]),
    ("BUCKLING_LOAD", ["Tr16x3", 820.0, "Fixed-fixed", 300.0], pytest.approx(14450, rel=0.005)),
    ("BUCKLING_LOAD", ["Tr16x3", 0.82, "fixed-fixed", 300.0], "#VALUE!"),
    ("CRITICAL_SPEED", ["Tr16x3", 790.0, "fixed-pinned"], pytest.approx(3780, rel=0.005)),
    ("SELF_LOCKING", [(("Tr40x7", "Tr8x8"),), 0.1], [[True, False]]),
]


every_case = pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [pytest.param(f"THREAD_{name}", *rest, id=name) for name, *rest in CASES],
)
