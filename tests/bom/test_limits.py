"""Past a limit, or in a folder without access, the answer is one sentence and a batch goes on."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.bom.support import FILLED, SHEET, edit, read, write
from xlthreads import FileError, fill
from xlthreads.bom.formats import page_builder
from xlthreads.bom.formats.xlsx import strings

pytestmark = pytest.mark.slow

resource = pytest.importorskip("resource")
ODF = "urn:oasis:names:tc:opendocument:xmlns"
NOBODY = 65534


def ods(path, *rows):
    """Each row is its repeats, its empty cells and then its cells with text."""
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{repeats}">'
        + f'<table:table-cell table:number-columns-repeated="{gap}"/>' * bool(gap)
        + f'<table:table-cell table:number-columns-repeated="{count}" office:value-type="string">'
        "<text:p>M8x25 screw</text:p></table:table-cell>" * bool(count) + "</table:table-row>"
        for repeats, gap, count in rows
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    spaces = " ".join(f'xmlns:{name}="{ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", kind)
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="S">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def run(*words, cwd, limit=resource.RLIMIT_AS, to=2 * 10**9):
    return subprocess.run(
        [sys.executable, "-B", "-m", "xlthreads", *words],
        cwd=cwd,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(limit, (to, to)),
    )


def test_files_past_the_limits(tmp_path):
    ods(tmp_path / "repeated.ods", (1_000_000, 0, 60))
    ods(tmp_path / "stray.ods", (1, 0, 1), (1_000_000, 1, 0), (1, 25, 1))
    long_text = b"screw " * 12_000_000
    edit(
        write(tmp_path / "cell.xlsx"),
        "xl/sharedStrings.xml",
        lambda d: d.replace(b"Plate", long_text),
    )
    far = b"".join(b'<row r="%d"><c r="XFD%d"><v>1</v></c></row>' % (n, n) for n in range(5, 2000))
    edit(write(tmp_path / "far.xlsx"), SHEET, lambda d: d.replace(b"</sheetD", far + b"</sheetD"))
    (tmp_path / "fields.csv").write_text("Description,Qty\nM8x25 screw,1\n" + "a," * 5_000_000)
    bad = sorted(path.name for path in tmp_path.iterdir())
    done = run("fill", *bad, write(tmp_path / "good.xlsx"), cwd=tmp_path)
    assert done.returncode == 1 and "2 filled" in done.stdout
    for name, line in zip(bad, done.stderr.splitlines(), strict=True):
        assert line.startswith(f"Cannot fill {name}: ") and "the limit of" in line


@pytest.mark.parametrize("words", [["workbook", "--family", "G"], ["template"], ["fill", "a.ods"]])
def test_a_full_disk(tmp_path, words):
    ods(tmp_path / "a.ods", (1000, 0, 1))
    done = run(*words, cwd=tmp_path, limit=resource.RLIMIT_FSIZE, to=5000)
    assert done.returncode == 1 and done.stderr.startswith("Cannot write ")
    assert done.stderr.count("\n") == 1 and [*tmp_path.iterdir()] == [tmp_path / "a.ods"]


@pytest.fixture
def refusal(tmp_path, monkeypatch):
    """What `fill` says to a user who is not root, in a folder with a.xlsx."""
    tmp_path.chmod(0o777)
    monkeypatch.chdir(tmp_path)
    fill(write(tmp_path / "a.xlsx"))  # loads all that it needs

    def refusal(*arguments):
        user = os.geteuid()
        os.setresuid(user or NOBODY, user or NOBODY, user)
        try:
            with pytest.raises(FileError) as caught:
                fill(*arguments)
        finally:
            os.setresuid(user, user, user)
        return str(caught.value)

    return refusal


@pytest.mark.skipif(not hasattr(os, "setresuid"), reason="needs Linux")
def test_paths_that_cannot_be_used(tmp_path, refusal):
    (tmp_path / "shut").mkdir(0o000)
    (tmp_path / "read-only").mkdir(0o555)
    (tmp_path / "loop.xlsx").symlink_to("loop.xlsx")
    long = "a" * 300 + ".xlsx"
    for path, reason in (("shut/a.xlsx", "no access"), ("loop.xlsx", "links"), (long, "too long")):
        assert refusal(path).startswith(f"Cannot read {path}: ") and reason in refusal(path)
        assert refusal("a.xlsx", path).startswith(f"Cannot write {path}: ")
    assert "folder is read-only; name another with -o" in refusal("a.xlsx", "read-only/b.xlsx")
    assert "the folder new does not exist" in refusal("a.xlsx", "new/")


def test_the_result_and_its_draft_are_no_more_open_than_the_input(tmp_path):
    path, modes = write(tmp_path / "a.xlsx"), set()
    fill(path)
    path.chmod(0o600)
    report = fill(
        path, progress=lambda *_: modes.update(p.stat().st_mode for p in tmp_path.glob(".*"))
    )
    assert modes == {report.output.stat().st_mode} == {path.stat().st_mode}


@pytest.mark.parametrize("has_rich_text", [False, True])
def test_a_large_list_that_is_packed_in_memory_fills_alike(tmp_path, monkeypatch, has_rich_text):
    def more(book, sheet):
        sheet.write("A2", "Болт & 🔩 M8x20")
        sheet.write("A3", "Плита")
        if has_rich_text:
            sheet.write_rich_string("A4", "Nut M12", book.add_format({"bold": True}), "x1.5")

    monkeypatch.setattr(strings, "_PLAIN_BYTES", 0)
    monkeypatch.setattr(page_builder, "_PLAIN_BYTES", 0)
    result = fill(write(tmp_path / "list.xlsx", more=more)).output
    assert [row[1:] for row in read(result)] == [row[1:] for row in FILLED]
    assert fill(result, in_place=True).filled == 2
