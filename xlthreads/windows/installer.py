"""The installer that install.cmd runs from a downloaded copy of the project.

It may use only the standard library, since nothing is installed yet. Each run builds a new virtual
environment, and tests that environment's add-in in a trial folder. Only then does it replace
Excel's add-in, so an earlier installation keeps working after any failure.
"""

import os
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

from .. import __version__, microsoft_store

_DOWNLOAD = Path(__file__).parents[2]
_ENVIRONMENTS = "env-*"


class InstallError(Exception):
    """The installation failed. The message is one sentence for the user."""


class Installation:
    """One run of the installer. Its folder `home` holds none of the user's own files."""

    def __init__(self, home: Path) -> None:
        """Start an empty log in `home`, and choose an unused folder for the new environment."""
        home.mkdir(parents=True, exist_ok=True)
        self._home = home
        self._log = home / "install.log"
        self._log.write_bytes(b"")
        if microsoft_store.is_hidden_from_others(self._log):
            raise InstallError(microsoft_store.ADVICE)
        self._old_environments = list(home.glob(_ENVIRONMENTS))
        candidates = (home / f"env-{number}" for number in count(1))
        self._new_environment = next(folder for folder in candidates if not folder.exists())
        self._python = self._new_environment / "Scripts" / "python.exe"

    def install(self) -> None:
        """Install the package, the add-in and the shortcut, and delete the earlier environments."""
        try:
            self._build_and_test_environment()
        except InstallError:
            shutil.rmtree(self._new_environment, ignore_errors=True)
            raise
        print("Installing the add-in ...", flush=True)
        self._run_xlthreads(["addin", "install"])
        command = (
            f'@"%~dp0{self._new_environment.name}\\Scripts\\python.exe" -E -P -m xlthreads %*\n'
        )
        (self._home / "xlthreads.cmd").write_text(command)
        for environment in self._old_environments:
            shutil.rmtree(environment, ignore_errors=True)

    def open_design_sheets(self) -> None:
        """Write the design sheets and open them. They go into Documents, as people work in them."""
        documents = Path.home() / "Documents"
        sheets = (documents if documents.is_dir() else Path.home()) / "thread-design-addin.xlsx"
        self._run_xlthreads(["template", "--for", "addin", "-o", str(sheets)])
        print(f"Opening {sheets}. Its first sheet tests the functions.", flush=True)
        try:
            if sys.platform == "win32":
                os.startfile(sheets)
        except OSError:
            print("No program opens it by itself here; open it in Excel.")

    def _build_and_test_environment(self) -> None:
        """Create the new environment, install xlthreads in it, and test its add-in."""
        print(f"Installing xlthreads {__version__}. That takes a few minutes ...", flush=True)
        self._run(
            [sys.executable, "-I", "-m", "venv", str(self._new_environment)],
            f"This Python cannot make an environment; {microsoft_store.GET_PYTHON}",
        )
        self._run(
            [str(self._python), "-I", "-m", "pip", "install", str(_DOWNLOAD)],
            "The packages could not be fetched; check the connection or proxy, and try again",
        )
        print("Trying the add-in ...", flush=True)
        trial = ["--folder", str(self._new_environment / "trial")]
        self._run_xlthreads(["addin", "install", *trial])
        self._run_xlthreads(
            ["addin", "doctor", *trial], "The add-in fails its test on this computer"
        )

    def _run_xlthreads(self, arguments: list[str], failure: str = "") -> None:
        """Run an xlthreads command in the new environment. `failure` is as for `_run`."""
        self._run([str(self._python), "-I", "-X", "utf8", "-m", "xlthreads", *arguments], failure)

    def _run(self, command: list[str], failure: str) -> None:
        """Run a command, and append its output to the log. Raise `InstallError` if it fails.

        `failure` is the error's message. If it is empty, the command's last line of output is used.
        """
        # The output goes to a file, since a pipe would stay open while any child process lives.
        with self._log.open("ab") as log:
            process = subprocess.run(command, input=b"", stdout=log, stderr=log, cwd=self._home)
        if process.returncode:
            last_line = self._log.read_text("utf-8", "replace").strip().rpartition("\n")[2]
            raise InstallError(f"{failure or last_line.rstrip('.')} (details are in {self._log}).")


def main() -> int:
    """Install xlthreads for the current user, and return the exit status."""
    local_app_data = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    try:
        installation = Installation(Path(local_app_data, "xlthreads"))
        installation.install()
        print("xlthreads is installed. You may delete the download.")
        installation.open_design_sheets()
    except (InstallError, OSError) as error:
        print(error)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
