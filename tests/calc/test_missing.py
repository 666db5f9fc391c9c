"""What people are told when LibreOffice cannot run the extension."""

import ast
import runpy
import sys
from pathlib import Path
from unittest import mock

import pytest

from xlthreads import FileError, calc
from xlthreads.calc import office

pytestmark = pytest.mark.slow

COMPONENT = Path(office.__file__).with_name("component.py")


def test_no_libreoffice(monkeypatch):
    monkeypatch.setattr(office, "unopkg", lambda folder: None)
    for action in (calc.install, calc.remove):
        with pytest.raises(FileError, match="LibreOffice was not found"):
            action()


@pytest.mark.parametrize(
    ("program", "present", "reason"),
    [
        ("program", [], "no Python support"),
        ("program", ["libpythonloaderlo.so", "libpyuno.so"], "has Python 3.10"),
        ("program", ["pythonloaderlo.dll", "python-core-3.8.16"], "has Python 3.8"),
        (
            "MacOS",
            [
                "../Frameworks/libpythonloaderlo.dylib",
                "../Frameworks/LibreOfficePython.framework/Versions/3.9",
            ],
            "has Python 3.9",
        ),
    ],
)
def test_no_python_or_an_old_one(tmp_path, program, present, reason):
    for name in present:
        path = (tmp_path / program / name).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"\0libpython3.10.so.1.0\0")
    with pytest.raises(FileError, match=reason):
        office.check_python(tmp_path / program)


def test_the_extension_itself_names_an_old_python():
    ast.parse(COMPONENT.read_text(encoding="utf-8"), feature_version=(3, 6))
    uno = mock.Mock(Base=type("Base", (), {}), getClass=lambda name: object)
    with mock.patch.dict(sys.modules, uno=uno, unohelper=uno):
        component = runpy.run_path(str(COMPONENT))
    with mock.patch.object(sys, "version_info", (3, 9, 2)):
        check = component["load"]("THREAD_CHECK")
    assert "needs Python 3.11" in check("M6")[0][0]
