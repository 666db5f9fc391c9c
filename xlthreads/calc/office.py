"""Finds the installed LibreOffice, and checks that its Python can run the extension."""

import os
import re
import shutil
from pathlib import Path

from ..files import FileError

_NEEDED_PYTHON = (3, 11)
_PYTHON_VERSION = re.compile(rb"(?:python-core-|Versions/|libpython)(3)\.(\d+)")


def find_program_folder() -> Path:
    """Return the folder of LibreOffice's programs, or raise `FileError` if there is none.

    The programs on the PATH are tried first, and then the usual folders of Windows, macOS and
    Linux.
    """
    on_path = filter(None, map(shutil.which, ("soffice", "libreoffice", "unopkg")))
    folders = [
        *(Path(program).resolve().parent for program in on_path),
        Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "LibreOffice", "program"),
        Path("/Applications/LibreOffice.app/Contents/MacOS"),
        *sorted(Path("/opt").glob("libreoffice*/program"), reverse=True),
    ]
    for folder in folders:
        if unopkg(folder):
            return folder
    raise FileError(
        "LibreOffice was not found. Install it; or, if you have it, run 'xlthreads calc build' and "
        "add that file in Tools > Extensions."
    )


def unopkg(folder: Path) -> Path | None:
    """Return the path of LibreOffice's extension manager in a folder, or None if it is absent.

    On Windows, unopkg.com is the variant that prints to the console.
    """
    return next(filter(Path.is_file, (folder / "unopkg.com", folder / "unopkg")), None)


def check_python(folder: Path) -> None:
    """Raise `FileError` if the LibreOffice in a program folder has no Python, or an old version."""
    libraries = folder.with_name("Frameworks") if folder.name == "MacOS" else folder
    if not any(libraries.glob("*pythonloaderlo.*")):
        raise FileError(
            "This LibreOffice has no Python support; add it (on Debian and Ubuntu, the package "
            "python3-uno) and try again."
        )
    version = _python_version(libraries)
    if version and version < _NEEDED_PYTHON:
        raise FileError(
            "This LibreOffice has Python {}.{}, and xlthreads needs {}.{} or later; "
            "upgrade LibreOffice.".format(*version, *_NEEDED_PYTHON)
        )


def _python_version(libraries: Path) -> tuple[int, int] | None:
    """Return the major and minor version of LibreOffice's Python, or None if it is unknown.

    `libraries` is LibreOffice's folder of libraries. The version is in the folder name of a bundled
    Python, or else in the name of the system's libpython, to which libpyuno.so links.
    """
    bundled = (*libraries.glob("python-core-*"), *libraries.glob("*Python.framework/Versions/*"))
    texts = [path.as_posix().encode() for path in bundled]
    for text in texts or map(Path.read_bytes, libraries.glob("libpyuno.so")):
        if match := _PYTHON_VERSION.search(text):
            return int(match[1]), int(match[2])
    return None
