"""Checks what usually keeps the add-in from working, and then tries it."""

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

_INSTALL = "Close Excel and run: xlthreads addin install"
_TRIAL, _PRINTED_D2 = "M12x1.5", 11.026


class Check(NamedTuple):
    """One thing that must hold, and the fix if it does not."""

    passed: bool
    claim: str
    fix: str


def examine(folder: Path) -> Iterator[Check]:
    """Check the add-in in a start-up folder against the Python that runs this."""
    yield Check(find_spec("win32com") is not None, "pywin32 is installed", _pip("pywin32"))
    path = folder / FILE_NAME
    yield Check(path.is_file(), f"The add-in is installed as {path}", _INSTALL)
    if not path.is_file():
        return
    yield Check(
        not microsoft_store.is_hidden_from_others(path),
        "Excel can see that file",
        microsoft_store.ADVICE,
    )
    try:
        modules = read_modules(path)
        launcher = None if "xlwings" in modules else vba.launcher_in(modules)
    except Exception:  # whatever a damaged file makes the zip or VBA reader raise
        yield Check(False, "The add-in can be read", _INSTALL)
        return
    yield Check(
        launcher is not None,
        "It starts one fixed command",
        f"This add-in is from 0.1.0, and lets a workbook choose the program. {_INSTALL}",
    )
    if launcher:
        is_current = all(
            modules.get(name, "").strip().endswith(source.strip())  # after the attributes
            for name, source in vba.modules(launcher).items()
        )
        yield Check(is_current, "It has the functions of this xlthreads", _INSTALL)
        yield from _examine_launcher(launcher)


def _examine_launcher(launcher: Launcher) -> Iterator[Check]:
    ours = launcher_for(sys.executable)
    python = Path(launcher.interpreter)
    yield Check(python.is_file(), f"Its interpreter exists: {python}", _INSTALL)
    yield Check(python.parent == Path(ours.interpreter).parent, "It starts this Python", _INSTALL)
    is_same = launcher.xlwings_version == ours.xlwings_version
    yield Check(
        is_same,
        f"Its xlwings ({launcher.xlwings_version}) is the installed one ({ours.xlwings_version})",
        _INSTALL,
    )
    reinstall = _pip(f"--force-reinstall --no-deps xlwings=={ours.xlwings_version}")
    for bits in (32, 64):
        dll = Path(launcher.dll_folder, launcher.dll_name(bits))
        yield Check(dll.is_file(), f"Its DLL exists: {dll}", reinstall if is_same else _INSTALL)
    yield _try(launcher)


def _try(launcher: Launcher) -> Check:
    claim = f'Python starts, and THREAD_D2("{_TRIAL}") gives {_PRINTED_D2}'
    fix = "Mend that, or install xlthreads again with pip; then run: xlthreads addin install"
    try:
        result = call_once(launcher, "THREAD_D2", _TRIAL)
    except ServerError as error:
        return Check(False, claim, f"It failed: {str(error).rstrip('.')}. {fix}")
    return Check(result == _PRINTED_D2, claim, f"It gave {result}. {fix}")


def _pip(arguments: str) -> str:
    return f'Run: "{sys.executable}" -m pip install {arguments}'
