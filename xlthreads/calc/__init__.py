"""The extension for LibreOffice Calc. The modules, in reading order:

- `component` runs inside LibreOffice, and passes each formula's call to our worksheet function.
- `build` packs that component and the package into xlthreads.oxt.
- `office` finds the installed LibreOffice, and checks its Python.
- `install` installs and removes the extension.
"""

from .build import FILE_NAME, build
from .install import install, is_for_all_users, remove

__all__ = ["FILE_NAME", "build", "install", "is_for_all_users", "remove"]
