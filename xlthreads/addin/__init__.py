"""The Excel add-in for Windows: build it, install it, and find out why it does not work.

The add-in is VBA code that calls our worksheet functions in a Python process, which xlwings' DLL
starts. The modules, in reading order:

- `launcher` works out the command that starts Python, and where the DLL is.
- `vba` generates the VBA source from the .bas and .cls templates in this folder.
- `build` packs that source into xlthreads.xlam.
- `install` puts the file into Excel's start-up folder, and removes it.
- `shortcut` adds and removes the entry in Explorer's "Send to" menu.
- `server` starts Python through the DLL as Excel would, for a trial call.
- `doctor` checks an installation, and gives the fix for each fault.
"""

from .build import FILE_NAME, build
from .doctor import Check, examine
from .install import install, remove, startup_folder

__all__ = ["FILE_NAME", "Check", "build", "examine", "install", "remove", "startup_folder"]
