"""Detects files that Python from the Microsoft Store has hidden from other programs.

Windows redirects what that Python writes under AppData to a private folder. Python reads the
private copy back, so all seems well, but Excel and Explorer find nothing.
"""

import os
from pathlib import Path

GET_PYTHON = "install Python from python.org/downloads, and install xlthreads again with that"
ADVICE = f"Python from the Microsoft Store hides its files from Excel; {GET_PYTHON}."


def is_hidden_from_others(file: Path) -> bool:
    """Return whether an existing file really lies in the private folder of a Store app.

    That folder is AppData/Local/Packages/APP/LocalCache.
    """
    parts = [part.lower() for part in Path(os.path.realpath(file)).parts]
    return "packages" in parts and "localcache" in parts
