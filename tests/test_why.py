"""THREAD_WHY explains every error of another function."""

import pytest

from tests.function_cases import CASES
from xlthreads.functions.why import THREAD_WHY
from xlthreads.signatures import signatures


def test_why_agrees_with_every_call():
    for name, arguments, expected in CASES:
        is_single = all(isinstance(one, str | float | None) for one in arguments)
        if is_single and name != "WHY" and arguments[0] and "#" not in str(arguments):
            is_an_error = str(expected) in ("#N/A", "#VALUE!")
            assert (THREAD_WHY(name, *arguments) != "OK") == is_an_error, (name, arguments)


def test_why_has_room_for_the_arguments_of_every_function():
    *others, why = (len(function.arguments) for function in signatures().values())
    assert max(others) < why


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("THREAD_PRELOAD", "M30", "A2-70", 0.12), "OK. Above M24"),
        (("THREAD_OVER_WIRES", "M12", 3), "take a smaller one"),
        (("THREAD_TAP_DRILL", "M1-6H"), "does not give class 6H"),
        (("THREAD_MAX", "M12-6H", "major"), "sets no max"),
        (("THREAD_FIND", "M12 sensor"), "fine pitch"),
        (("THREAD_PRELOAD", "M12", 8.8), "needs its friction"),
        (("THREAD_CLEARANCE_HOLE", "M12", "in"), "not a series of holes"),
        (("THREAD_TPI", "M12", "in"), "takes no more"),
        (("SUM", 1), "not a function"),
    ],
)
def test_why_gives_the_sentence(arguments, words):
    assert words in THREAD_WHY(*arguments)
