"""Checks for the usual faults of an installed add-in, and then makes a trial call through it."""

import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from .. import microsoft_store
from . import vba
from .build import FILE_NAME, read_modules
from .launcher import Launcher, launcher_for
from .server import ServerError, call_once

_INSTALL_ADVICE = "Close Excel and run: xlthreads addin install"
_TRIAL_THREAD = "M12x1.5"
_PRINTED_D2 = 11.026  # mm: the pitch diameter that the standard prints for that thread


class Check(NamedTuple):
    """The result of one check, with the advice to show the user if it failed."""

    passed: bool
    claim: str  #: what was checked, worded as it should be, such as "pywin32 is installed"
    fix: str


def examine(folder: Path) -> Iterator[Check]:
    """Yield the checks of the add-in in a start-up folder, against the running Python.

    The checks end early if the add-in is missing or cannot be read.
    """
    yield Check(find_spec("win32com") is not None, "pywin32 is installed", _pip_advice("pywin32"))
    path = folder / FILE_NAME
    yield Check(path.is_file(), f"The add-in is installed as {path}", _INSTALL_ADVICE)
    if not path.is_file():
        return
    yield Check(
        not microsoft_store.is_hidden_from_others(path),
        "Excel can see that file",
        microsoft_store.ADVICE,
    )
    try:
        modules = read_modules(path)
        # The add-in of version 0.1.0 has xlwings' own module, and no fixed launcher.
        launcher = None if "xlwings" in modules else vba.launcher_in(modules)
    except Exception:  # whatever a damaged file makes the zip or VBA reader raise
        yield Check(False, "The add-in can be read", _INSTALL_ADVICE)
        return
    yield Check(
        launcher is not None,
        "It starts one fixed command",
        f"This add-in is from 0.1.0, and lets a workbook choose the program. {_INSTALL_ADVICE}",
    )
    if launcher:
        # A stored module starts with attribute lines that the generated source lacks.
        is_current = all(
            modules.get(name, "").strip().endswith(source.strip())
            for name, source in vba.modules(launcher).items()
        )
        yield Check(is_current, "It has the functions of this xlthreads", _INSTALL_ADVICE)
        yield from _examine_launcher(launcher)


def _examine_launcher(launcher: Launcher) -> Iterator[Check]:
    """Yield the checks of the Python and the DLLs that an installed add-in's launcher names."""
    expected = launcher_for(sys.executable)
    python = Path(launcher.interpreter)
    yield Check(python.is_file(), f"Its interpreter exists: {python}", _INSTALL_ADVICE)
    yield Check(
        python.parent == Path(expected.interpreter).parent, "It starts this Python", _INSTALL_ADVICE
    )
    installed_version = expected.xlwings_version
    is_same_version = launcher.xlwings_version == installed_version
    yield Check(
        is_same_version,
        f"Its xlwings ({launcher.xlwings_version}) is the installed one ({installed_version})",
        _INSTALL_ADVICE,
    )
    reinstall = _pip_advice(f"--force-reinstall --no-deps xlwings=={installed_version}")
    for bits in (32, 64):
        dll = Path(launcher.dll_folder, launcher.dll_name(bits))
        yield Check(
            dll.is_file(),
            f"Its DLL exists: {dll}",
            reinstall if is_same_version else _INSTALL_ADVICE,
        )
    yield _check_trial_call(launcher)


def _check_trial_call(launcher: Launcher) -> Check:
    """Start Python as the add-in does, and check the result of one call of THREAD_D2."""
    claim = f'Python starts, and THREAD_D2("{_TRIAL_THREAD}") gives {_PRINTED_D2}'
    fix = "Correct that, or install xlthreads again with pip; then run: xlthreads addin install"
    try:
        result = call_once(launcher, "THREAD_D2", _TRIAL_THREAD)
    except ServerError as error:
        return Check(False, claim, f"It failed: {str(error).rstrip('.')}. {fix}")
    return Check(result == _PRINTED_D2, claim, f"It gave {result}. {fix}")


def _pip_advice(arguments: str) -> str:
    """Return the advice to run `pip install` with these arguments in the running Python."""
    return f'Run: "{sys.executable}" -m pip install {arguments}'
