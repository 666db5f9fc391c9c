"""The entry "xlthreads fill" in Explorer's menu "Send to"."""

import os
import sys
from pathlib import Path

from .. import files

#: Explorer adds the files. It starts Python directly, since a shell would run a name with &.
ARGUMENTS = "-E -P -m xlthreads.windows.send_to"


def path() -> Path:
    """Where Explorer looks for it."""
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Windows", "SendTo", "xlthreads fill.lnk")


def add() -> None:
    """Write the shortcut to this Python, in place of any earlier one."""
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
    """Delete it, if it is there."""
    try:
        path().unlink(missing_ok=True)
    except OSError as error:
        raise files.explain(error, path(), "remove") from error
