"""The fixed command with which the add-in starts Python, and the xlwings DLL that runs it."""

import ctypes
import site
import sys
from importlib.metadata import distribution
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from ..files import FileError

#: The code that Python runs first. It leaves Excel's current folder before it imports any file.
#: It then imports our functions at once, so that a broken installation fails at the start, and not
#: in every call.
IMPORTS = "import os, sys; os.chdir(sys.prefix); import xlthreads.udfs, xlwings"
#: Python's options: write no bytecode, and take no module from PYTHONPATH or the current folder.
OPTIONS = ("-B", "-E", "-P")
IF_DENIED = (
    "If access is denied, the likely cause is Microsoft Defender's rule "
    '"Block all Office applications from creating child processes": '
    "ask your IT department, or use the template."
)
_MACRO_START = "$("  # the DLL expands $(NAME) anywhere in the command


class Launcher(NamedTuple):
    """The paths and the version that are built into the add-in, so that it can start Python."""

    interpreter: str
    dll_folder: str
    xlwings_version: str

    @property
    def command(self) -> str:
        """The command line that starts Python as xlwings' COM server.

        The DLL starts one Python for each distinct command, so a single process serves all
        workbooks.
        """
        serve = f"{IMPORTS}; xlwings.serve('{_MACRO_START}CLSID)')"
        return f'"{self.interpreter}" {" ".join(OPTIONS)} -c "{serve}"'

    def dll_name(self, bits: int) -> str:
        """Return the file name of xlwings' DLL for an Excel of 32 or 64 bits."""
        return f"xlwings{bits}-{self.xlwings_version}.dll"

    def dll(self, bits: int) -> str:
        """Return the full path of xlwings' DLL for an Excel of 32 or 64 bits."""
        return f"{self.dll_folder}\\{self.dll_name(bits)}"


def launcher_for(interpreter: str) -> Launcher:
    """Return the launcher for the Python at the path `interpreter`.

    That Python is assumed to have the same version of xlwings as the running Python. Raise
    `FileError` if the add-in could not use one of the paths.
    """
    if interpreter == sys.executable:
        _refuse_unusable_user_site()
    version = distribution("xlwings").version
    return Launcher(_usable_path(interpreter), _usable_path(_dll_folder(interpreter)), version)


def _dll_folder(interpreter: str) -> str:
    """Return the folder that holds xlwings' DLLs for the Python at the path `interpreter`.

    For the running Python, pip's record of the files is used, because `pip install --user` puts the
    DLLs far from the interpreter. Otherwise they are assumed to be in the environment's top folder.
    """
    if interpreter == sys.executable:
        for file in distribution("xlwings").files or ():
            if file.match("xlwings64-*.dll"):
                return str(Path(file.locate()).resolve().parent)
    folder = PureWindowsPath(interpreter).parent
    return str(folder.parent if folder.name.lower() == "scripts" else folder)


def _usable_path(path: str) -> str:
    """Return the path, or else its short 8.3 form, in a spelling that VBA and the DLL can pass on.

    Such a spelling fits the computer's code page and has no "$(". Raise `FileError` if neither
    does.
    """
    for spelling in (path, _short_form(path)):
        if _in_code_page(spelling) and _MACRO_START not in spelling:
            return spelling
    raise FileError(
        f"The add-in cannot use {path}: the path has '{_MACRO_START}' or a letter outside this "
        "computer's code page, and no short form. Install xlthreads in a folder with a plain name."
    )


def _refuse_unusable_user_site() -> None:
    """Raise `FileError` if a `pip install --user` folder is in use, but is outside the code page.

    Python finds that folder through an environment variable, which the DLL passes on in the code
    page. So the add-in's Python would not find xlthreads or xlwings.
    """
    folder = site.getusersitepackages()
    is_used = any(
        Path(str(distribution(name).locate_file(""))).is_relative_to(folder)
        for name in ("xlthreads", "xlwings")
    )
    if is_used and not _in_code_page(folder):
        raise FileError(
            f"The add-in cannot use {folder}: the path has a letter outside this computer's "
            "code page. Install xlthreads in a virtual environment, not with --user."
        )


def _in_code_page(text: str) -> bool:
    """Return whether Windows' ANSI code page can hold the text. On other systems, return True."""
    if sys.platform != "win32":
        return True
    return text.encode("mbcs", "replace").decode("mbcs") == text


def _short_form(path: str) -> str:
    """Return the path's short 8.3 spelling if Windows keeps one, or else the path unchanged."""
    if sys.platform != "win32":
        return path
    buffer = ctypes.create_unicode_buffer(32768)  # the longest path that Windows has
    length = ctypes.windll.kernel32.GetShortPathNameW(path, buffer, len(buffer))
    return buffer.value if length else path
