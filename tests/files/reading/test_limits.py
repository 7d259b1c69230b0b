"""Files past a limit are refused by that limit. tools/benchmarks/limits.py measures how quickly."""

import io
import zipfile

import pytest

from onboard.errors import InputError
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.reading.archives import Archive
from onboard.files.reading.table import read_table
from onboard.files.reading.toml_file import read_toml
from onboard.files.ship.ship_keys import ShipKeys
from tests.files.test_deliveries import WIGLEY, ghs, workbook
from tests.ships import CONTAINER_SHIP


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\n" + "a." * 20_000 + "a = 1", "line 2: it is nested deeper than the limit of 16"),
        ("a = " + "[\n" * 2000, "line 17: it is nested deeper"),
        ('"]]]"' + ".'b'" * 20 + " = 1", "nested deeper"),
        ("a = 1" + "\r" * 200_000, "limit of 10,000 lines"),
        (CONTAINER_SHIP + "[[point]]\n" * 20_000, "limit of 10,000 lines"),
        ("#" * 2**20 + "\n", "limit of 1 MiB"),
    ],
    ids=range(6),
)
def test_toml_past_a_limit_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_toml("ship.toml", text.encode(), ShipKeys)


def test_brackets_and_dots_in_text_and_comments_are_not_nesting():
    text = f'# {"[." * 40}\nconfirmed = [\'{"{." * 40}\', "\\"{"[" * 40}"]\n{CONTAINER_SHIP}'
    assert len(read_toml("ship.toml", text.encode(), ShipKeys).confirmed) == 2


@pytest.mark.parametrize(
    ("data", "words"),
    [(b"x_m\n" + b"," * 20_001, "line 2: longer than the limit"), (b"1\n" * 1_000_001, "1,000,000 lines")],
    ids=range(2),
)
def test_a_table_past_a_limit_is_refused(data, words):
    with pytest.raises(InputError, match=words):
        read_table("t.csv", data, ["x_m"])


def test_a_shape_counts_once_for_each_component_that_uses_it():
    data = ghs().replace(b"s0\r\n21", b"s0\r\n50").replace(b"1\r\nHULL.C", b"100" + b"\r\nHULL.C" * 100)
    with pytest.raises(InputError, match="limit of 4,000 sections"):
        hull_from_offsets("hull.gf", data, WIGLEY)


@pytest.mark.parametrize(
    ("count", "size", "method", "words"),
    [
        (1, 2**20 + 1, zipfile.ZIP_BZIP2, "limit of 1 MiB"),
        (1, 10, zipfile.ZIP_BZIP2, "other than deflate"),
        (2001, 0, zipfile.ZIP_STORED, "limit of 2,000 files"),
    ],
)
def test_an_archive_past_a_limit_is_refused_before_it_is_unpacked(count, size, method, words):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for number in range(count):
            archive.writestr(str(number), bytes(size))
    with pytest.raises(InputError, match=words):
        Archive(file.getvalue(), 2**20)


@pytest.mark.parametrize(
    "rows",
    [
        [["x_m", "z_m", "half_breadth_m"], ["=0", "=0", "=1"]],
        [["x", 0, 3, 9], [0, 1, "=B2", 1]],
        [["x", 0, "=B1+3", "=C1+3"], [0, 1, 1, 1]],
    ],
)
def test_formulas_with_no_saved_values_are_named(rows):
    with pytest.raises(InputError, match="formulas with no saved values"):
        hull_from_offsets("hull.xlsx", workbook(rows), WIGLEY)


def test_such_a_formula_does_no_harm_in_a_column_that_is_not_used():
    table = read_table("t.xlsx", workbook([["x_m", "twice"], [2, "=2*A2"]]), ["x_m"])
    assert list(table.numbers("x_m")) == [2]
