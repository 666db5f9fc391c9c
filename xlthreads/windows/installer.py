"""What install.cmd runs, in a download and on the standard library alone.

Each run builds a new environment, and tries its add-in apart from Excel's. Only then does it
replace the add-in, so an earlier installation works on after any failure.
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
    """Its text is one sentence for the user."""


class Installation:
    """One run, into a folder that holds nothing of the user's."""

    def __init__(self, home: Path) -> None:
        home.mkdir(parents=True, exist_ok=True)
        self._home, self._log = home, home / "install.log"
        self._log.write_bytes(b"")
        if microsoft_store.is_hidden_from_others(self._log):
            raise InstallError(microsoft_store.ADVICE)
        self._earlier = list(home.glob(_ENVIRONMENTS))
        self._new = next(new for n in count(1) if not (new := home / f"env-{n}").exists())
        self._python = self._new / "Scripts" / "python.exe"

    def install(self) -> None:
        """Install the package, the add-in and the shortcut, and then delete the earlier package."""
        try:
            self._prepare()
        except InstallError:
            shutil.rmtree(self._new, ignore_errors=True)
            raise
        print("Installing the add-in ...", flush=True)
        self._xlthreads(["addin", "install"])
        command = f'@"%~dp0{self._new.name}\\Scripts\\python.exe" -E -P -m xlthreads %*\n'
        (self._home / "xlthreads.cmd").write_text(command)
        for earlier in self._earlier:
            shutil.rmtree(earlier, ignore_errors=True)

    def open_design_sheets(self) -> None:
        """They go among the user's documents, since people work in them."""
        documents = Path.home() / "Documents"
        sheets = (documents if documents.is_dir() else Path.home()) / "thread-design-addin.xlsx"
        self._xlthreads(["template", "--for", "addin", "-o", str(sheets)])
        print(f"Opening {sheets}. Its first sheet tests the functions.", flush=True)
        try:
            if sys.platform == "win32":
                os.startfile(sheets)
        except OSError:
            print("No program opens it by itself here; open it in Excel.")

    def _prepare(self) -> None:
        print(f"Installing xlthreads {__version__}. That takes a few minutes ...", flush=True)
        self._run(
            [sys.executable, "-I", "-m", "venv", str(self._new)],
            f"This Python cannot make an environment; {microsoft_store.GET_PYTHON}",
        )
        self._run(
            [str(self._python), "-I", "-m", "pip", "install", str(_DOWNLOAD)],
            "The packages could not be fetched; check the connection or proxy, and try again",
        )
        print("Trying the add-in ...", flush=True)
        trial = ["--folder", str(self._new / "trial")]
        self._xlthreads(["addin", "install", *trial])
        self._xlthreads(["addin", "doctor", *trial], "The add-in fails its test on this computer")

    def _xlthreads(self, arguments: list[str], failure: str = "") -> None:
        self._run([str(self._python), "-I", "-X", "utf8", "-m", "xlthreads", *arguments], failure)

    def _run(self, command: list[str], failure: str) -> None:
        """Without a text for its failure, the command's own last line is that."""
        with self._log.open("ab") as log:  # a pipe would stay open as long as any child of theirs
            done = subprocess.run(command, input=b"", stdout=log, stderr=log, cwd=self._home)
        if done.returncode:
            own = self._log.read_text("utf-8", "replace").strip().rpartition("\n")[2]
            raise InstallError(f"{failure or own.rstrip('.')} (details are in {self._log}).")


def main() -> int:
    local = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    try:
        installation = Installation(Path(local, "xlthreads"))
        installation.install()
        print("xlthreads is installed. You may delete the download.")
        installation.open_design_sheets()
    except (InstallError, OSError) as error:
        print(error)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
