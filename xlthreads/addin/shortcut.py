"""Adds and removes the shortcut "xlthreads fill" in Explorer's "Send to" menu."""

import os
import sys
from pathlib import Path

from .. import files

#: Python's arguments, to which Explorer appends the selected files. The shortcut starts Python
#: directly, because a shell would run the text after an & in a file's name as a command.
ARGUMENTS = "-E -P -m xlthreads.windows.send_to"


def path() -> Path:
    """Return the shortcut's path, in the user's SendTo folder."""
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Windows", "SendTo", "xlthreads fill.lnk")


def add() -> None:
    """Write a shortcut that starts the running Python, replacing any earlier shortcut."""
    import pythoncom
    from win32com.shell import shell

    link = pythoncom.CoCreateInstance(
        shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink
    )
    link.SetPath(sys.executable)
    link.SetArguments(ARGUMENTS)
    link.SetDescription("Add thread dimensions to parts lists")
    try:
        path().parent.mkdir(parents=True, exist_ok=True)
        link.QueryInterface(pythoncom.IID_IPersistFile).Save(str(path()), 0)
    except (OSError, pythoncom.com_error) as error:
        raise files.FileError(f'Cannot write {path()}, so "Send to" has no entry.') from error


def remove() -> None:
    """Delete the shortcut in Explorer's menu "Send to", if it exists."""
    try:
        path().unlink(missing_ok=True)
    except OSError as error:
        raise files.explain(error, path(), "remove") from error
