import csv
import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.bom.support import HEADERS
from xlthreads import FileError, fill

RECORD_FIELD = re.compile(r'[,;|\t]"?(?:Thread record|~xlt3~[^\r\n"]*)"?')
OURS = ",".join(HEADERS)


@pytest.fixture
def filled(tmp_path):
    def filled(text, encoding="utf-8", name="bom.csv", **options):
        path = tmp_path / name
        path.write_bytes(text.encode(encoding))
        output = fill(path, **options).output
        assert fill(output, **options).output.read_bytes() == output.read_bytes()
        return RECORD_FIELD.sub("", output.read_bytes().decode(encoding))

    return filled


@pytest.mark.parametrize(
    ("encoding", "part"),
    [
        *((name, "Écrou M12×1.5") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be")),
        ("cp1252", "Écrou M12×1.5"),
        ("cp850", "Écrou M12×1.5"),
        ("cp1250", "Nakrętka M12×1.5"),
        ("cp1251", "Гайка М12х1.5"),
        ("gbk", "螺母M12×1.5"),
        ("cp932", "ナット M12×1.5"),
    ],
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(filled, encoding, part, end):
    assert filled(f"Name,Qty{end}{part},2", encoding) == (
        f"Name,Qty,{OURS}{end}{part},2,M12x1.5,1.5,11.026,10.376,10.16,"
    )


def test_a_stray_byte_in_utf_8_is_kept_and_spoils_nothing(tmp_path):
    line = "Écrou M12×1.5,".encode() + b"\xe9"
    (tmp_path / "bom.csv").write_bytes(b"Name,Qty\n" + line)
    assert line + b",M12x1.5," in fill(tmp_path / "bom.csv").output.read_bytes()


def test_a_cue_word_in_a_code_page_still_counts(filled):
    assert "Review" in filled("Name;Qty\nДатчик M12;2\n", "cp1251")


@pytest.mark.parametrize(
    ("text", "last_line"),
    [
        ("Name;Preis\nM8, verzinkt;0,20\n", "M8, verzinkt;0,20;M8;7,188;"),
        ("Name;Price\nM8;0.20\n", "M8;0.20;M8;7.188;"),
        ('Name,Preis\nM8,"0,20"\n', 'M8,"0,20",M8,"7,188",'),
        ("Name\tQty\nM8\t2\n", "M8\t2\tM8\t7.188\t"),
        ("sep=|\nName|Qty\nM8|2\n", "M8|2|M8|7.188|"),
        ('"Name","Qty"\n"M8","2"\n', '"M8","2","M8","7.188",""'),
        ('"Name","Qty"\n"M8",2\n', '"M8",2,"M8",7.188,'),
        ('Name,Qty\n"a ""b"",\nM8",2\n', 'M8",2,M8,7.188,'),
        ('Name,Qty\nM8 x 1" bolt,2\n', 'M8 x 1" bolt,2,M8,7.188,'),
        ('Title\n\n NAME , qty \n\n "M8, A2" , 2 \n', ' "M8, A2" , 2 ,M8,7.188,'),
        ("Name,Qty,Note,\nM8\n", "M8,,,M8,7.188,"),
        ("Gewinde\nM8\nM12x1,5\n", "M12x1,5;M12x1.5;11,026;"),
        ("Bolt M6,4\nBolt M8,2\n", "Bolt M8,2,M8,7.188,"),
    ],
)
def test_the_files_own_style_is_kept(filled, text, last_line):
    assert filled(text, fields="d2").splitlines()[-1] == last_line


def test_an_ambiguous_comma_is_named(filled):
    with pytest.raises(FileError, match="decimal comma or a separator"):
        filled("M12x1,5\nM10x1,25\n")
    assert filled("M12x1,5\n", separator=",", fields="pitch") == "M12x1,5,M12x1,1,\n"


def test_an_open_quote_is_named(filled):
    with pytest.raises(FileError, match="row 2 has a quote"):
        filled('Name,Qty\n"Bolt M8,2\nNut M8,2\n')


def test_a_users_text_never_starts_one_of_our_fields(filled):
    rows = list(csv.reader(io.StringIO(filled('Thread,Qty\n"=1+1,@A1",2\n'))))
    assert (
        rows[1][-1].startswith("Review: The thread is not clear. '=1+1,@A1'") and len(rows[1]) == 8
    )


@pytest.mark.slow
@given(
    st.lists(st.lists(st.text('M8x1,;" \n\tä=', max_size=8), min_size=2, max_size=3), max_size=6)
)
def test_every_old_field_survives(tmp_path_factory, rows):
    rows = [["Name", "Qty", "Note"], ["Bolt M8", "1", ""], *rows]
    path = tmp_path_factory.mktemp("any") / "bom.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)
    with fill(path).output.open(encoding="utf-8", newline="") as file:
        for old, new in zip(rows, csv.reader(file), strict=True):
            assert new[: len(old)] == old and len(new) == 10
