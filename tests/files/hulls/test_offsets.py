import numpy as np
import pytest
from pytest import approx

from onboard.errors import InputError
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.hydrostatics import calm_water

WIGLEY = Particulars("cargo", 100, 10, 9, 6, 4 / 9)


def wigley(heights=lambda x: np.arange(0, 9.1, 0.5)):
    """Rows of x, z and y: parabolic below the waterline and wall-sided above."""
    rows = [(x, z) for x in range(0, 101, 5) for z in heights(x)]
    return np.array([(x, z, 5 * (1 - (x / 50 - 1) ** 2) * (1 - max(1 - z / 6, 0) ** 2)) for x, z in rows])


def read(rows):
    text = "x_m,z_m,half_breadth_m\n" + "".join(f"{x},{z},{y}\n" for x, z, y in rows)
    return hull_from_offsets("hull.csv", text.encode(), WIGLEY)[0]


ROWS = wigley()
X, Z, _ = ROWS.T
ONE = (X == 40) & (Z == 3)


@pytest.mark.parametrize(
    "rows",
    [ROWS, ROWS[::-1], np.vstack([ROWS, ROWS]), wigley(lambda x: np.linspace(0, 9, 20 + x // 5))],
    ids=["grid", "reversed", "repeated", "own waterlines"],
)
def test_offsets_in_any_arrangement_give_the_same_hull(rows):
    calm = calm_water(read(rows), 6)
    assert (calm.volume, calm.kb) == approx((4 / 9 * 6000, 3.75), rel=0.01)


def test_offsets_that_stop_short_keep_their_flare_up_to_the_deck_within_her_breadth():
    rows = ROWS[Z <= 7]
    rows[:, 2] = np.minimum(rows[:, 2] + 0.2 * np.maximum(rows[:, 1] - 6, 0), 5)
    hull = read(rows)
    assert hull.z[-1] == 9 and hull.half_breadth.max() == approx(5)
    assert hull.half_breadth[0, -1] == approx(0.6, abs=0.01)


def test_no_hull_is_added_where_the_offsets_close_at_a_deck():
    rows = ROWS.copy()
    rows[(X < 30) & (Z > 7), 2] = 0
    assert not read(rows).half_breadth[:6, -1].any()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (ROWS * 1000, "millimetres"),
        (ROWS * [1, 1, 1000], "half_breadth_m seems to be in millimetres"),
        (ROWS * [1, 1000, 1], "z_m runs from 0 to 9000"),
        (ROWS * 3.281, "feet"),
        (ROWS * [1, 1, 2], "full breadths"),
        (ROWS * [1, 1, -1], "one side only"),
        (ROWS * [1, 1, 0.8], "breadth_m is 10"),
        (ROWS - [50, 0, 0], "not from amidships"),
        (ROWS[X < 70], "run from 0 to 65"),
        (ROWS[Z < 5], "past the waterline"),
        (ROWS[~ONE], "hole.*x_m = 40 has no row for z_m = 3"),
        (np.where(ONE[:, None], [40, 3, 0], ROWS), "hole.*x_m = 40 has no breadth at z_m = 3"),
        (ROWS[(X != 40) | (Z < 4)], "hole.*under water"),
        (ROWS[(X != 40) | (Z > 4)], "hole.*x_m = 40"),
        (ROWS[(X < 10) | (X > 45)], "hole.*none until x_m = 50"),
        (np.vstack([ROWS, [40, 3, 1]]), "line 401: .* differs on line"),
        (np.column_stack([X, Z, np.full_like(X, 5)]), "block coefficient here is 1.000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_faulty_offsets_get_a_message_that_names_the_fault(rows, message):
    with pytest.raises(InputError, match=f"^hull.csv.*{message}"):
        read(rows)
