import zipfile

import pytest

from tests.books.validate import errors_in
from tests.support import generated, parts


@pytest.mark.slow
def test_the_validator_passes_a_good_workbook_and_finds_a_planted_fault(tmp_path):
    good, bad = generated("example-bom.xlsx"), tmp_path / "bad.xlsx"
    with zipfile.ZipFile(bad, "w") as copy:
        for name, part in parts(good).items():
            copy.writestr(name, part.replace(b"<sheetData>", b"<sheetData><junk/>"))
    assert not errors_in(good) and errors_in(bad)
