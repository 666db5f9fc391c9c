"""install.cmd and "Send to", with a space, an accent and & in every path."""

import os
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

from tests.support import ROOT

DOWNLOAD = Path("C:/Téléchargements & co/xlthreads-main")  # .ci/windows unpacks it
PYTHON = "C:\\Python"


class User:
    """Somebody with folders of their own, and a Python on the path."""

    def __init__(self, home):
        self.home = home
        self.local = home / "Local" / "xlthreads"
        self.addin = home / "Roaming/Microsoft/Excel/XLSTART/xlthreads.xlam"
        self.shortcut = home / "Roaming/Microsoft/Windows/SendTo/xlthreads fill.lnk"
        (home / "Documents").mkdir(parents=True)
        self.variables = os.environ | {
            "USERPROFILE": str(home),
            "APPDATA": str(home / "Roaming"),
            "LOCALAPPDATA": str(home / "Local"),
            "PATH": f"{PYTHON};C:\\windows\\system32",
            "PIP_NO_INDEX": "1",
            "PIP_FIND_LINKS": "C:\\wheels",
            "PIP_NO_COMPILE": "0",  # which pip takes as: do not compile
        }

    def run(self, command, cwd=None, **variables):
        options = {"capture_output": True, "text": True, "errors": "replace", "timeout": 600}
        return subprocess.run(
            command, input="\n", cwd=cwd, env=self.variables | variables, **options
        )

    def double_click(self, folder=DOWNLOAD, **variables):
        return self.run(f'cmd /c ""{folder / "install.cmd"}" "', **variables)

    def xlthreads(self, arguments):
        return self.run(f"cmd /c xlthreads.cmd {arguments}", cwd=self.local)

    def send(self, *paths):
        """As Explorer does: the shortcut's own target and arguments, and then the files."""
        import pythoncom
        from win32com.shell import shell

        link = pythoncom.CoCreateInstance(
            shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink
        )
        link.QueryInterface(pythoncom.IID_IPersistFile).Load(str(self.shortcut))
        target = link.GetPath(shell.SLGP_RAWPATH)[0]
        assert target.endswith("python.exe")
        return self.run(f'"{target}" {link.GetArguments()} {subprocess.list2cmdline(paths)}')


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    user = User(tmp_path_factory.mktemp("users") / "R&D pièces")
    done = user.double_click()
    assert done.returncode == 0 and "is installed" in done.stdout, done.stdout + done.stderr
    return user


def test_it_installs_the_add_in_and_writes_the_design_sheets(user):
    assert user.addin.is_file() and (user.home / "Documents/thread-design-addin.xlsx").is_file()
    assert "FAILED" not in (log := (user.local / "install.log").read_text(errors="replace"))
    assert "gives 11.026" in log


def test_send_to_fills_lists_and_refills_a_result_in_place(user):
    lists = [user.home / name for name in ("a&b.xlsx", "pièces 2.xlsx")]
    for path in lists:
        shutil.copy(ROOT / "workbook/example-bom.xlsx", path)
    output = user.send(*lists).stdout
    assert output.count("6 filled, 1 for review") == 2 and output.endswith("close this window.")
    book = openpyxl.load_workbook(result := user.home / "a&b.threads.xlsx")
    book.active["F9"] = "M12x1"
    book.save(result)
    assert "7 filled, 0 for review" in user.send(result).stdout
    assert len(list(user.home.glob("*.xlsx"))) == 4


def test_without_python_or_the_other_files_it_says_what_to_do(user, tmp_path):
    done = user.double_click(PATH="C:\\windows\\system32")
    assert done.returncode == 1 and "python.org" in done.stdout
    shutil.copy(DOWNLOAD / "install.cmd", tmp_path)
    assert "Unpack the whole ZIP" in user.double_click(tmp_path).stdout


def test_a_failed_upgrade_leaves_the_earlier_installation(user):
    before = user.addin.read_bytes()
    done = user.double_click(PIP_FIND_LINKS="C:\\nowhere")
    assert done.returncode == 1 and "could not be fetched" in done.stdout
    assert user.addin.read_bytes() == before
    assert [path.name for path in user.local.glob("env-*")] == ["env-1"]


def test_an_upgrade_needs_neither_the_download_nor_the_earlier_one_afterwards(user):
    assert user.double_click().returncode == 0
    assert [path.name for path in user.local.glob("env-*")] == ["env-2"]
    away = DOWNLOAD.rename(DOWNLOAD.with_name("deleted"))
    try:
        doctor = user.xlthreads("addin doctor")
        assert "gives 11.026" in doctor.stdout and "FAILED" not in doctor.stdout
    finally:
        away.rename(DOWNLOAD)


def test_remove_takes_the_shortcut_out_too(user):
    assert user.shortcut.exists()
    user.xlthreads("addin remove")
    assert not user.shortcut.exists() and not user.addin.exists()
