import sys
from pathlib import Path

import pytest

from xlthreads import FileError, addin
from xlthreads.addin import doctor


def failures(folder):
    return " / ".join(check.claim for check in addin.examine(folder) if not check.passed)


def test_install_and_remove_can_be_repeated_and_touch_nothing_else(tmp_path):
    folder = tmp_path / "Excel" / "XLSTART"
    addin.install(folder)
    (folder / "PERSONAL.XLSB").write_bytes(b"theirs")
    addin.install(folder)
    assert sorted(path.name for path in folder.iterdir()) == ["PERSONAL.XLSB", "xlthreads.xlam"]
    assert [addin.remove(folder), addin.remove(folder)] == [True, False]
    assert [path.read_bytes() for path in folder.iterdir()] == [b"theirs"]


def test_they_say_so_when_excel_holds_the_file(tmp_path, monkeypatch):
    before = addin.install(tmp_path).read_bytes()
    unlink = Path.unlink

    def refuse(path, *arguments, **options):
        if path.suffix == ".xlam" or arguments:
            raise PermissionError(13, "The file is used by another process")
        unlink(path, **options)

    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr(Path, "unlink", refuse)
    for action in (addin.install, addin.remove):
        with pytest.raises(FileError, match="close it in Excel"):
            action(tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_the_start_up_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(sys, "platform", "win32")
    assert addin.startup_folder() == tmp_path / "Microsoft" / "Excel" / "XLSTART"
    monkeypatch.setattr(sys, "platform", "darwin")
    with pytest.raises(FileError, match="xlthreads template"):
        addin.startup_folder()


def test_doctor_on_missing_and_damaged_files(tmp_path):
    assert "is installed as" in failures(tmp_path)
    (tmp_path / addin.FILE_NAME).write_bytes(b"damaged")
    assert "can be read" in failures(tmp_path)
    (tmp_path / addin.FILE_NAME).write_bytes(addin.build(str(tmp_path / "python.exe")))
    for claim in ("interpreter exists", "starts this Python", "DLL exists", "Python starts"):
        assert claim in failures(tmp_path)


def test_doctor_after_an_upgrade(tmp_path, monkeypatch):
    addin.install(tmp_path)
    assert "the functions of this" not in failures(tmp_path)
    assert "is the installed one" not in failures(tmp_path)
    newer = doctor.launcher_for(sys.executable)._replace(xlwings_version="9.9.9")
    monkeypatch.setattr(doctor, "launcher_for", lambda _: newer)
    monkeypatch.setattr(doctor.vba, "modules", lambda _: {"PythonLink": "a newer module"})
    assert "(9.9.9)" in failures(tmp_path) and "the functions of this" in failures(tmp_path)


def test_they_notice_when_python_from_the_store_hides_the_file(tmp_path):
    private = tmp_path / "Local/Packages/PythonSoftwareFoundation.Python.3.12/LocalCache/Roaming"
    addin.install(tmp_path / "earlier")
    private.parent.mkdir(parents=True)
    (tmp_path / "earlier").rename(private)
    try:
        (seen := tmp_path / "XLSTART").symlink_to(private)  # stands in for its redirection
    except OSError:
        pytest.skip("this user may not make links")
    assert "Excel can see that file" in failures(seen)
    with pytest.raises(FileError, match=r"Microsoft Store.*python\.org"):
        addin.install(seen)
    assert not list(private.iterdir())
