"""Python from the Microsoft Store keeps what it writes under AppData in a folder of its own.

It reads that copy back, so all seems well, but Excel and Explorer find nothing.
"""

import os
from pathlib import Path

GET_PYTHON = "install Python from python.org/downloads, and install xlthreads again with that"
ADVICE = f"Python from the Microsoft Store hides its files from Excel; {GET_PYTHON}."


def is_hidden_from_others(file: Path) -> bool:
    """Whether a file that exists really lies in such a private folder."""
    parts = [part.lower() for part in Path(os.path.realpath(file)).parts]
    return "packages" in parts and "localcache" in parts
