"""The base of every printed sheet: blank pages, fonts for the user's text, and saving as PDF or PNG."""

import io
import logging
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import matplotlib as mpl
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.textpath import text_to_path

from onboard.errors import InputError, printable
from onboard.review.whole_file import whole_file

A4 = (8.27, 11.69)
"""The width and height of an upright A4 page, in inches."""
WIDTH, HEIGHT = (72 * inches for inches in A4)
"""The width and height of the page, in points."""
_BASE_FONT = "DejaVu Sans"
_FIRST_TRIED = ("notosanscjk", "notosansjp", "gothic", "ipaexg", "hiragino", "meiryo")
"""Parts of the file names of plain fonts that have Japanese characters. These fonts are tried first."""


@dataclass(frozen=True)
class Paper:
    pages: list[Figure]
    unprintable: frozenset[str]
    """Characters that no font on this computer has."""

    @property
    def figure(self) -> Figure:
        return self.pages[-1]

    def blank_axes(self) -> Axes:
        """Return axes that cover the page. Their lengths are in points, from the top left corner."""
        axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(HEIGHT, 0))
        axes.set_axis_off()
        return axes

    def turn(self) -> "Paper":
        """Start a new page. Only a PDF can hold more than one."""
        self.pages.append(Figure(figsize=A4))
        return self

    @property
    def warnings(self) -> list[str]:
        if not self.unprintable:
            return []
        sample = printable("".join(sorted(self.unprintable)), 12)
        return [
            f"no font here has {sample}, so these are printed as ?; install one, such as Noto Sans CJK "
            "(Debian: fonts-noto-cjk), and print again"
        ]

    def plain(self, text: str) -> str:
        """Return a user's text as one line, with a question mark for each character that no font has."""
        return "".join("?" if character in self.unprintable else character for character in _line(text))

    def fitted(self, text: str, width: float, size: float, bold: bool = False) -> tuple[str, float]:
        """Return a user's text and a font size that fit in `width` points.

        The text is first made smaller. If that is not enough, its middle is left out.
        """
        whole = self.plain(text)
        smallest = max(0.6 * size, min(size, 6.0))
        shown, keep = whole, len(whole)
        while (needed := text_width(shown, size, bold)) * smallest > width * size and keep > 2:
            keep = max(min(keep - 1, int(keep * width * size / (needed * smallest)) + 1), 2)
            shown = f"{whole[: (keep + 1) // 2]}…{whole[-(keep // 2) :]}"
        return shown, max(size * width / max(needed, width), smallest)

    def save(self, path: Path) -> None:
        picture = io.BytesIO()
        if picture_format(path) == "png":
            self.figure.savefig(picture, format="png", dpi=150)
        else:
            with PdfPages(picture) as document:
                for page in self.pages:
                    page.savefig(document, format="pdf")
        with whole_file(path) as file:
            file.write(picture.getvalue())


@contextmanager
def sheet(texts: Iterable[str]) -> Iterator[Paper]:
    """Yield a blank sheet with fonts that can print the user's `texts`. Draw and save inside the block."""
    families, unprintable = _fonts({character for text in texts for character in _line(text)})
    # A fallback font seldom has a bold face, and matplotlib would say so on the terminal.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    with mpl.rc_context():
        # A matplotlibrc of the user's could turn on TeX, or crop the page.
        mpl.rcdefaults()
        mpl.rcParams["font.family"] = families
        mpl.rcParams["text.parse_math"] = False
        yield Paper([Figure(figsize=A4)], unprintable)


def picture_format(path: Path) -> str:
    """Return `pdf` or `png` from a file's name. Call it before long work, to refuse a wrong name at once."""
    if path.suffix.lower() not in (".pdf", ".png"):
        raise InputError(f"{path}: the name must end in .pdf or .png")
    return path.suffix.lower()[1:]


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Return the width of the text in points, in the sheet's fonts."""
    font = FontProperties(size=size, weight="bold" if bold else "normal")
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def _line(text: str) -> str:
    return printable(unicodedata.normalize("NFC", text))


def _fonts(characters: set[str]) -> tuple[list[str], frozenset[str]]:
    """Return the font families that have these characters, and the characters that no font has."""
    families = [_BASE_FONT]
    base = FT2Font(font_manager.findfont(FontProperties(family=families)))
    missing = {character for character in characters if not base.get_char_index(ord(character))}
    # Matplotlib's own list is cached, and lacks a font that was installed since.
    for file in sorted(font_manager.findSystemFonts(), key=_preference) if missing else ():
        try:
            font = FT2Font(file)
            found = {character for character in missing if font.get_char_index(ord(character))}
            if found and font.scalable:
                font_manager.fontManager.addfont(file)
                families.append(font.family_name)
                missing -= found
        except (OSError, RuntimeError):
            continue
        if not missing:
            break
    return families, frozenset(missing)


def _preference(file: str) -> tuple[bool, bool, str]:
    name = Path(file).name.lower()
    return not any(part in name for part in _FIRST_TRIED), "regular" not in name, name
