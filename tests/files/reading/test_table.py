import pytest

from onboard.errors import InputError
from onboard.files.reading.table import read_table
from onboard.files.reading.text import SIZE_LIMIT, decode, read_bytes

PLAIN = "x_m,z_m\n1.5,-2\n1200.25,0.125\n"


def columns(data):
    table = read_table("t.csv", data, ("x_m", "z_m"))
    return [list(table.numbers(column)) for column in ("x_m", "z_m")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_text_is_the_same_however_it_was_saved(encoding, end):
    text = 'name = "第八海丸"\nkind = "fishing"\n'
    assert decode("f", text.replace("\n", end).encode(encoding)) == text


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace("z_m", "z_m\n[m],[m]"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", ";").replace(".", ","),
        "Hull 12, columns x_m and z_m\n\n" + PLAIN.replace("\n", ",\n,,\n"),
        "Hull 12\nx (m),x from AP (ft),z_m\n1.5,0,-2\n1200.25,0,0.125",
        'Z (m), note, X (m)\n−2, keel, 1.5\n# aft\n0.125,, "1,200.25"',
        'x_m,z_m\n"1,5",-2\n"1.200,25","0,125"',
    ],
)
def test_a_table_is_the_same_however_it_was_typed(text):
    assert columns(text.encode()) == [[1.5, 1200.25], [-2, 0.125]]


def test_a_title_in_an_unknown_code_page_does_no_harm():
    assert columns(("Spantenriß Ærø\n" + PLAIN).encode("cp1252")) == columns(PLAIN.encode())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"PK\3\4", "not a text file"),
        (b"x_m,y_m\n1,2", "line 1: no column named z_m"),
        (b"x_m,z_m,x_m\n1,2,3", "two columns named x_m"),
        (b"x_m,z_m\n", "no rows"),
        (b"x_m,z_m\nmm,mm\n1,2", 'no column named x_m or z_m. Not understood: "x_m mm"'),
        (b"x_m,z_m\n1,2\n1,", "line 3: z_m is empty"),
        (b"x_m,z_m\n1,nan", 'line 2: z_m is "nan"'),
        (b"x_m,z_m\n1,1e999", "plain number"),
        (b"x_m,z_m\n1,\x1b[2J", r"\\x1b"),
        (b"x_m,z_m\n1,5,2,5", "semicolons"),
        (b"x_m;z_m\n1,250;2", "line 2: .*decimals or thousands"),
    ],
)
def test_a_faulty_table_gets_a_message_that_names_the_fault(data, message):
    with pytest.raises(InputError, match=f"^t.csv.*{message}"):
        columns(data)


def test_a_huge_file_and_a_folder_are_refused(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(SIZE_LIMIT + 1)
    with pytest.raises(InputError, match="limit of 32 MiB"):
        read_bytes(tmp_path / "big")
    with pytest.raises(InputError, match="folder"):
        read_bytes(tmp_path)


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#NAME?", "#WERT!", "#####"])
def test_a_spreadsheets_error_in_the_first_column_is_no_comment(error):
    table = read_table("t.csv", f"x_m,z_m\n#####\n# aft, then forward\n1,2\n{error},3".encode(), ["x_m"])
    with pytest.raises(InputError, match="line 5: x_m is"):
        table.numbers("x_m")
