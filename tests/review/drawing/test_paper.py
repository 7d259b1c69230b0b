import pytest

from onboard.errors import InputError
from onboard.review.drawing.paper import sheet, text_width

NO_FONT_HAS = "\U0002f9f0\U00030ede"


def test_dollar_signs_are_not_read_as_mathematics(tmp_path):
    with sheet([]) as paper:
        paper.figure.text(0, 0, r"$\nonsense{$")
        paper.save(tmp_path / "a.PNG")
    assert (tmp_path / "a.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["第三丸", NO_FONT_HAS])
def test_a_name_is_printed_in_a_font_that_has_it_or_else_warned_of(tmp_path, name):
    with sheet([name]) as paper:
        paper.figure.text(0, 0, paper.plain(name))
        paper.save(tmp_path / "a.pdf")
    assert ("?" in paper.plain(name)) == bool(paper.warnings)


def test_a_long_name_is_cut_to_fit_and_keeps_both_ends():
    with sheet([]) as paper:
        text, size = paper.fitted("Upper saloon, starboard side, by the window, row 12", 80, 12)
        assert text_width(text, size) <= 80.5
        assert paper.fitted("row\n1", 80, 12) == ("row\\n1", 12)
    assert (text[:5], text[-6:]) == ("Upper", "row 12")


@pytest.mark.parametrize(("name", "words"), [("a.docx", ".pdf or .png"), ("none/a.pdf", "cannot be written")])
def test_a_bad_path_gets_one_message(tmp_path, name, words):
    with sheet([]) as paper, pytest.raises(InputError, match=words):
        paper.save(tmp_path / name)
