"""Large type: capitals five dots high, drawn with half blocks."""

from functools import lru_cache

from onboard.presenter.placards import OrderPart

# Each letter's five rows, top first.
_GLYPHS = {
    "A": ".#. #.# ### #.# #.#", "B": "##. #.# ##. #.# ##.", "C": ".## #.. #.. #.. .##",
    "D": "##. #.# #.# #.# ##.", "E": "### #.. ##. #.. ###", "F": "### #.. ##. #.. #..",
    "G": ".### #... #.## #..# .##.", "H": "#.# #.# ### #.# #.#", "I": "# # # # #",
    "J": "..# ..# ..# #.# .#.", "K": "#..# #.#. ##.. #.#. #..#", "L": "#.. #.. #.. #.. ###",
    "M": "#...# ##.## #.#.# #...# #...#", "N": "#..# ##.# #.## #..# #..#", "O": ".##. #..# #..# #..# .##.",
    "P": "##. #.# ##. #.. #..", "Q": ".##. #..# #..# #.#. .#.#", "R": "##. #.# ##. #.# #.#",
    "S": ".## #.. .#. ..# ##.", "T": "### .#. .#. .#. .#.", "U": "#.# #.# #.# #.# ###",
    "V": "#...# #...# .#.#. .#.#. ..#..", "W": "#...# #...# #.#.# ##.## #...#", "X": "#.# #.# .#. #.# #.#",
    "Y": "#.# #.# .#. .#. .#.", "Z": "### ..# .#. #.. ###",
    "0": "### #.# #.# #.# ###", "1": ".#. ##. .#. .#. ###", "2": "### ..# ### #.. ###",
    "3": "### ..# .## ..# ###", "4": "#.# #.# ### ..# ..#", "5": "### #.. ### ..# ###",
    "6": "### #.. ### #.# ###", "7": "### ..# ..# ..# ..#", "8": "### #.# ### #.# ###",
    "9": "### #.# ### ..# ###",
    " ": ". . . . .", ".": ". . . . #", ",": ".. .. .. .# #.", "°": "### #.# ### ... ...",
    "-": ".. .. ## .. ..", ":": ". # . # .", "?": "##. ..# .#. ... .#.",
}  # fmt: skip


@lru_cache(maxsize=64)
def large(words: str, width: int, height: int) -> tuple[str, ...] | None:
    """Return the rows of the words in the largest type that fits, or None if no size fits.

    The type is 3 rows high, or 6 at double size.
    """
    if not _can_draw(words):
        return None
    return _first_that_fits([_rows(words, 2), _rows(words, 1)], width, height)


@lru_cache(maxsize=64)
def large_order(parts: tuple[OrderPart, ...], width: int, height: int) -> tuple[str, ...] | None:
    """Return the rows of an order in the largest arrangement that fits, or None if none fits."""
    halves = [f"{verb} {figure}" for verb, figure in parts]
    if not _can_draw(whole := ", ".join(halves)):
        return None
    line_each = [row for half in halves for row in _rows(half, 1)]
    return _first_that_fits(
        [_verbs_over_figures(parts), _rows(whole, 2), _rows(whole, 1), line_each], width, height
    )


def _can_draw(words: str) -> bool:
    return set(words.upper()) <= _GLYPHS.keys()


def _first_that_fits(choices: list[list[str]], width: int, height: int) -> tuple[str, ...] | None:
    return next(
        (tuple(rows) for rows in choices if len(rows) <= height and max(map(len, rows)) <= width), None
    )


def _verbs_over_figures(parts: tuple[OrderPart, ...]) -> list[str]:
    """Draw the halves of an order side by side, with each figure at double size under its verb."""
    blocks = [[*_rows(verb, 1), *_rows(figure, 2)] for verb, figure in parts]
    padded = [[row.ljust(max(map(len, block))) for row in block] for block in blocks]
    # Without the upright line between them, the verbs would read as "increase to hold".
    return ["   █   ".join(row) for row in zip(*padded, strict=True)]


def _rows(words: str, scale: int) -> list[str]:
    """Draw one line of words. Each dot of a letter becomes `scale` dots wide and high."""
    dots = [".".join(_GLYPHS[letter].split()[row] for letter in words.upper()) for row in range(5)]
    dots = ["".join(dot * scale for dot in row) for row in dots for _ in range(scale)]
    blank = ["." * len(dots[0])]
    dots = blank * (scale - 1) + dots + blank
    return [
        "".join(" ▄▀█"[2 * (upper == "#") + (lower == "#")] for upper, lower in zip(*pair, strict=True))
        for pair in zip(dots[::2], dots[1::2], strict=True)
    ]
