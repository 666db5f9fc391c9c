"""Puts the add-in into Excel's start-up folder, and takes it out."""

import os
import sys
from pathlib import Path

from .. import files, microsoft_store
from .build import FILE_NAME, build


def startup_folder() -> Path:
    """Return XLSTART, the folder from which Excel loads this user's add-ins.

    Raise `FileError` on any system but Windows.
    """
    if sys.platform != "win32":
        raise files.FileError(
            "The add-in needs Excel on Windows; here, run 'xlthreads template' for a macro-free "
            "workbook, or 'xlthreads calc install' for LibreOffice."
        )
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART")


def install(folder: Path) -> Path:
    """Build the add-in into a start-up folder, replacing any earlier version. Return its path."""
    path = folder / FILE_NAME
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise files.explain(error, path, "write") from error
    files.write(path, build, ".xlam")
    if microsoft_store.is_hidden_from_others(path):
        path.unlink()
        raise files.FileError(microsoft_store.ADVICE)
    return path


def remove(folder: Path) -> bool:
    """Delete the add-in from a start-up folder. Return False if it was not there."""
    path = folder / FILE_NAME
    files.refuse_if_open(path)
    try:
        path.unlink()
    except FileNotFoundError:
        return False
    except OSError as error:
        raise files.explain(error, path, "remove") from error
    return True
