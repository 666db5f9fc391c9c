"""Installs and removes the extension with unopkg, LibreOffice's own extension manager."""

import os
import subprocess
import tempfile
from pathlib import Path

from .. import files
from . import office
from .build import FILE_NAME, IDENTIFIER, build

_SECONDS_TO_WAIT = 300


def is_for_all_users() -> bool:
    """Return whether this process runs as root, for whom unopkg installs only for all users."""
    return hasattr(os, "geteuid") and os.geteuid() == 0


def install(profile: Path | None = None) -> None:
    """Install the extension, replacing any earlier version.

    `profile` is LibreOffice's profile folder, or None for the usual folder.
    """
    program_folder = office.find_program_folder()
    office.check_python(program_folder)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        files.write(path, build, ".oxt")
        _run_unopkg(program_folder, profile, "add", "--force", str(path))


def remove(profile: Path | None = None) -> bool:
    """Remove the extension from `profile` or the usual profile. Return False if it was absent."""
    program_folder = office.find_program_folder()
    if IDENTIFIER not in _run_unopkg(program_folder, profile, "list").split():
        return False
    _run_unopkg(program_folder, profile, "remove", IDENTIFIER)
    return True


def _run_unopkg(program_folder: Path, profile: Path | None, action: str, *arguments: str) -> str:
    """Run an action of unopkg, such as "add", and return all that it printed.

    `program_folder` holds LibreOffice's programs. Raise `FileError` if unopkg fails.
    """
    if is_for_all_users() and profile:
        raise files.FileError("LibreOffice lets root change no profile; run this as its owner.")
    location_options = ["--shared"] if is_for_all_users() else []
    if profile:
        location_options = [f"-env:UserInstallation={profile.absolute().as_uri()}"]
    command = [str(office.unopkg(program_folder)), action, *location_options, *arguments]
    try:
        process = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS_TO_WAIT
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise files.FileError(f"Cannot run LibreOffice's unopkg: {error}.") from error
    # On Windows it prints UTF-16, in which all that we look for is ASCII between zero bytes.
    printed = (process.stdout + process.stderr).replace(b"\0", b"").decode(errors="replace")
    if process.returncode:
        raise files.FileError(
            f"LibreOffice could not {action} the extension; close it and try again. "
            f"It said: {' '.join(printed.split())}"
        )
    return printed
