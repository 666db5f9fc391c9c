import json
import os
import subprocess
import sys

import openpyxl
import pytest
from typer.testing import CliRunner

from tests.bom.support import edit, write
from xlthreads import __version__
from xlthreads.cli import app


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(app, words, catch_exceptions=False)


def test_version(run):
    assert run("--version").stdout == f"xlthreads {__version__}\n"


def test_show_goes_on_after_a_mistake(run):
    result = run("show", "[bold]M80", "M12x1.5", "--json")
    assert (result.exit_code, json.loads(result.stdout)[0]["d2"]) == (1, 11.026)
    assert "'[bold]M80' is not a designation" in result.stderr
    assert "0.2175" in run("show", "1/4-20", "--unit", "in").stdout


def test_identify(run):
    assert run("identify", "11,85", "--pitch", "1.5").stdout.splitlines()[1].split()[0] == "M12x1.5"
    assert json.loads(run("identify", "6.25", "--tpi", "20", "--json").stdout)[0]["d"] == 6.35
    assert run("identify", "500").exit_code == 1


def test_what_people_type_without_quotes_or_with_units(run):
    shown = json.loads(run("show", "1/8", "NPT", "M8", "M12", "x", "1.5", "--json").stdout)
    assert [one["designation"] for one in shown] == ["1/8-27 NPT", "M8", "M12x1.5"]
    assert "10.160" in run("show", "M12x1.5").stdout
    assert "Tr8x2" in run("identify", "7.9mm", "--pitch", "2").stdout
    assert "1/4-20 UNC" in run("identify", "0.246in", "--tpi", "20").stdout


def test_fill_points_out_likely_slips(run, tmp_path):
    (tmp_path / "a.csv").write_text("Name,Qty\nBolt M8,1\n")
    assert "put -o before it" in run("fill", "a.csv", "out.csv").stderr
    assert "Skipped a.threads.csv" in run("fill", "a.csv", "a.threads.csv").stderr
    assert (
        "no column 'Foo'; the list has Name, Qty" in run("fill", "a.csv", "--column", "Foo").stderr
    )
    assert "does not exist" in run("fill", "a.csv", "-o", "new/").stderr


def test_like_reviews_are_printed_once(run, tmp_path):
    (tmp_path / "a.csv").write_text("Name\n" + "M8 sensor\nM12 sensor\n" * 600 + "T8 nut\n")
    reviews = [line for line in run("fill", "a.csv").stdout.splitlines() if "Review" in line]
    assert len(reviews) == 2 and "1,200 rows like A2, A3, A4, ...: Such parts" in reviews[0]
    assert "M8x1" not in reviews[0] and "M12x1" not in reviews[0]


def test_many_reviews_bring_the_offer_of_a_file_of_answers(run, tmp_path):
    for name in ("a", "b"):
        write(tmp_path / f"{name}.xlsx", [["Name"], *[["M8 sensor"]] * 10])
    assert "--answers answers.xlsx" in run("fill", "a.xlsx").stdout
    for _ in range(2):
        result = run("fill", "*.xlsx", "--answers", "answers.xlsx")
        assert result.exit_code == 0 and "answer in answers.xlsx: 1." in result.stdout
    assert openpyxl.load_workbook(tmp_path / "answers.xlsx").active["B2"].value == 20


def test_a_large_list_shows_its_commonest_kinds(run, tmp_path):
    rows = [f"Guide bolt M12x{length},1" for length in range(20, 80)]
    (tmp_path / "list.csv").write_text("\n".join(["Description,Qty", *rows, "Nut M8,1"]))
    output = run("fill", "list.csv").output
    assert "guide bolt: 60 rows, M12" in output and "--answers" in output


def test_find(run):
    assert (
        run("find", "hex", "nut", "M8").stdout
        == "M8\n  Reason: a word for a threaded part\n  Word: nut\n"
    )
    assert run("find", "carriage M4").stdout.startswith("Review\n  Reason: Nothing shows")
    assert run("find", "Cortex-M4").stdout.startswith("No thread")


def test_a_sheets_name_cannot_steer_the_terminal(tmp_path):
    pty = pytest.importorskip("pty")
    path = write(tmp_path / "a.xlsx")
    edit(path, "xl/workbook.xml", lambda data: data.replace(b'"Parts"', '"a\u009b31m"'.encode()))
    reader, terminal = pty.openpty()
    command = [sys.executable, "-m", "xlthreads", "fill", path]
    subprocess.run(command, stdout=terminal, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    printed = os.read(reader, 10**5).decode()
    assert "Writing a 31m" in printed and "\u009b" not in printed


def test_show_gives_an_inch_thread_in_inch_units(run):
    lines = [" ".join(line.split()) for line in run("show", "1/2-13").output.splitlines()]
    assert any(line.endswith("Proof load, grade 5 12060 lbf") for line in lines)
    assert any(line.endswith("Torque, grade 5, K 0.20 75.4 ft-lbf") for line in lines)
    assert json.loads(run("show", "1/2-13", "--json").output)[0]["d"] == 12.7


def test_a_workbook_from_a_list(run, tmp_path):
    (tmp_path / "job.csv").write_text("Name,Qty\nBolt M8,1\nSensor M12,1\n")
    assert run("workbook", "--size", "M8", "--friction", "7").exit_code == 1
    assert not (tmp_path / "thread-reference.xlsx").exists()
    output = run("workbook", "--from", "job.csv", "--size", "M6", "--title", "Job 7").output
    assert "with 2 sizes" in output and "1 row needs review" in output


@pytest.mark.parametrize(
    "command", ["", "show", "find", "identify", "workbook", "template", "fill", "addin install"]
)
def test_the_help_shows_no_python(run, command):
    output = run(*command.split(), "--help").output
    assert "Usage" in output and not set("<{") & set(output)


def test_what_a_new_user_tries(run, tmp_path):
    assert run("identify", "1/4in").output.splitlines()[1].split()[:2] == ["1/4-20", "UNC"]
    assert "tightening_torque_8.8" in run("fill", "list.csv", "--fields", "torque").output


def test_workbook(run, tmp_path):
    assert run("workbook", "--family", "G", "--family", "r").exit_code == 0
    book = openpyxl.load_workbook("thread-reference.xlsx")
    assert book.sheetnames[:4] == ["Lookup", "Pipe G", "Pipe R", "About"]
    (tmp_path / "~$thread-reference.xlsx").touch()
    for extra, reason in (
        ((), "open in Excel"),
        (("-o", "a.xls"), ".xlsx"),
        (("-o", "."), "folder"),
    ):
        result = run("workbook", "--family", "G", *extra)
        assert result.exit_code == 1 and reason in result.stderr


def test_addin(run, tmp_path):
    assert run("addin", "build").exit_code == 0 and (tmp_path / "xlthreads.xlam").exists()
    assert "Removed" in run("addin", "remove", "--folder", ".").stdout
    result = run("addin", "doctor", "--folder", ".")
    assert result.exit_code == 1 and "xlthreads addin install" in result.stdout


def test_a_batch_with_wildcards_and_a_bad_file(run, tmp_path):
    (tmp_path / "a.csv").write_text("")
    (tmp_path / "b[1].csv").write_text("Name,Qty\nBolt M8,1\nM8 sensor,1\nPlate,1\n")
    for _ in range(2):
        result = run("fill", "*.csv")
        assert result.exit_code == 1 and "a.csv: it is empty" in result.stderr
        assert "Review A3" in result.stdout
        assert "1 filled, 1 for review, 1 with no thread" in result.stdout
        assert len(list(tmp_path.iterdir())) == 3
    assert [run("fill", "b[1].csv", *strict).exit_code for strict in ([], ["--strict"])] == [0, 1]


def test_one_result_does_not_replace_another(run, tmp_path):
    for folder in ("a", "b", "out"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "bom.csv").write_text(f"Name\nBolt M8 of {folder}\n")
    assert run("fill", "a/bom.csv", "b/bom.csv", "-o", "out").exit_code == 1
    assert "of a" in (tmp_path / "out" / "bom.threads.csv").read_text()


@pytest.mark.parametrize(
    "words",
    [
        "show",
        "show M8 --unit cm",
        "workbook --family Buttress",
        "fill a.csv --fields colour",
        "fill a.csv -o b.csv --in-place",
        "fill a.csv b.csv -o c.csv",
    ],
)
def test_a_wrong_call_exits_2(run, words):
    assert run(*words.split()).exit_code == 2


@pytest.mark.parametrize("encoding", ["cp437", "cp1252", "ascii"])
def test_output_survives_a_legacy_console(encoding):
    command = [sys.executable, "-m", "xlthreads", "show", "M12*1.5", "螺"]
    result = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}
    )
    assert result.returncode == 1 and b"11.026" in result.stdout
    assert b"not a designation" in result.stderr and b"Traceback" not in result.stderr


def test_output_survives_a_closed_pipe():
    command = [sys.executable, "-m", "xlthreads", "show", *["M8"] * 100]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.read(2) == b"M8"
        process.stdout.close()
        assert process.stderr.read() == b""
