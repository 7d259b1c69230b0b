import numpy as np
import pytest
from pytest import approx

from onboard.errors import InputError
from onboard.files.ship.ship_file import load_ship
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.righting import righting_table
from onboard.ship.hull.shape import Hull
from tests.ships import CONTAINER_SHIP, container_ship, write_ship

HEADER = "draught_m,displacement_t,km_m,tpc_t,lcb_m"


def load(folder, rows, header=HEADER):
    (folder / "table.csv").write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
    return load_ship(write_ship(folder, 'hydrostatics = "table.csv"\n' + CONTAINER_SHIP))


def upright_ended_hull():
    """Not of the fitted family, and with far less flare than a container ship is assumed to have."""
    x, z = np.linspace(0, 300, 41), np.linspace(0, 26, 53)
    plan = 1 - np.abs(x[:, None] / 150 - 1) ** (1.6 + z / 13.5)
    return Hull(x, z, 21.5 * plan * np.minimum(0.8 + z / 10, 1))


HULL = upright_ended_hull()
CALM = {draught: calm_water(HULL, draught) for draught in range(6, 16)}
ROWS = np.array([(t, 1.025 * c.volume, c.km, 0.01025 * c.waterplane_area, c.lcb) for t, c in CALM.items()])


def variation(ship):
    table = righting_table(ship)
    return np.subtract(*np.interp([-3, 3], table.amplitudes, table.gm_change))


def test_the_table_brings_the_fitted_hull_close_to_the_real_one(tmp_path):
    ship = load(tmp_path, ROWS[::-1])
    fitted, real = calm_water(ship.hull, 13.5), calm_water(HULL, 13.5)
    assert ship.knowledge == "hydrostatics"
    assert (fitted.volume, fitted.km, fitted.lcb) == approx((real.volume, real.km, real.lcb), rel=0.01)
    truth = variation(container_ship(hull=HULL))
    assert abs(variation(ship) - truth) < abs(variation(container_ship()) - truth) / 4


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (ROWS[:5], "about the ship's draught"),
        (ROWS * [1, 2, 1, 1, 1], "block coefficient"),
        (ROWS * [1, 1, 25, 1, 1], "transverse KM"),
        (ROWS - [0, 0, 0, 0, 150], "which way"),
        (np.vstack([ROWS, ROWS[3]]), "line 12: .*rise together"),
    ],
)
def test_a_faulty_table_gets_a_message_that_names_the_fault(tmp_path, rows, message):
    with pytest.raises(InputError, match=f"^table.csv.*{message}"):
        load(tmp_path, rows)


def test_a_table_needs_displacement_or_volume(tmp_path):
    with pytest.raises(InputError, match="displacement_t or volume_m3"):
        load(tmp_path, ROWS[:, [0, 2]], "draught_m,km_m")
