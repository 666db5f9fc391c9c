import subprocess
import sys

from tests.function_cases import CASES, every_case
from tests.support import ROOT
from xlthreads import (
    udfs,
)
from xlthreads.cells import each
from xlthreads.functions.dimensions import THREAD_D
from xlthreads.signatures import signatures


@every_case
def test_a_call_from_python(name, arguments, expected):
    assert getattr(udfs, name)(*arguments) == expected


def test_arguments_can_be_named():
    assert udfs.THREAD_MIN("1/4-20", "pitch", unit="in", tolerance_class="2A") == 0.2127


def test_true_is_not_a_number():
    assert udfs.THREAD_EFFICIENCY("Tr40x7", [[0.0, False]]) == [[1, "#VALUE!"]]


def test_the_cases_cover_every_function():
    assert {f"THREAD_{name}" for name, _, _ in CASES} == set(signatures())


def test_excel_gets_every_function():
    assert [name for name in vars(udfs) if name.startswith("THREAD_")] == list(signatures())


def test_the_definitions_need_only_the_standard_library():
    code = "import xlthreads.signatures"
    subprocess.run([sys.executable, "-S", "-c", code], check=True, cwd=ROOT)


def test_help_fits_the_function_dialog_and_has_an_example():
    for function in signatures().values():
        assert function.example.startswith(f"{function.name}(")
        for text in (function.help, *(argument.help for argument in function.arguments)):
            assert 10 < len(text) <= 255


def test_ragged_and_empty_ranges():
    assert THREAD_D([["M6", "M8"], ["M10"], []]) == [[6, 8], [10, ""], ["", ""]]
    assert THREAD_D([[]]) == THREAD_D([]) == ""
    assert each(str, [["a"], "b"]) == [["a"], ["b"]]
