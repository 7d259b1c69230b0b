import math

import numpy as np
import pytest

from onboard.errors import InputError
from onboard.files.raos import rao_cache
from onboard.files.raos.rao_table import read_raos
from onboard.files.ship.ship_file import load_ship
from onboard.ship.seakeeping.raos import ship_raos
from onboard.ship.seakeeping.strip import StripCase
from onboard.words.sentences import say
from tests.ships import CONTAINER_SHIP, FAST_FERRY, box_barge, container_ship, write_ship

HEADER = "speed_kn,wave_bearing_deg,omega_rad_s,dof,amplitude,phase_deg\n"


def table(dof="heave", bearings=(0, 90, 180), amplitude=0.2):
    return HEADER + "".join(f"10,{b},{w},{dof},{amplitude},-90\n" for b in bearings for w in (0.3, 0.6))


def test_the_yards_table_is_used_and_strip_theory_gives_what_it_lacks(tmp_path):
    (tmp_path / "raos.csv").write_text(table())
    raos = ship_raos(load_ship(write_ship(tmp_path, 'raos = "raos.csv"\n' + CONTAINER_SHIP)))
    assert raos.source == "table"
    assert raos.at("heave", 0.5, 1.0, 0) == pytest.approx(-0.2j)
    assert raos.at("pitch", 0.5, 1.0, 3) == pytest.approx(
        ship_raos(container_ship()).at("pitch", 0.5, 1.0, 3)
    )
    assert any("no pitch" in say(note) for note in raos.notes)
    assert any("10 kn only" in say(note) for note in raos.notes)


def test_phases_that_are_headed_as_lags_change_sign():
    grid = read_raos("r.csv", table().replace("phase_deg", "Phase lag (deg)").encode(), 100).grids["heave"]
    assert grid.at(0.3, 0, 0) == pytest.approx(0.2j)


def test_port_bearings_are_mirrored():
    grid = read_raos("r.csv", table("sway", (0, 270, 180)).encode(), 100).grids["sway"]
    assert grid.at(0.3, -math.pi / 2, 0) == pytest.approx(-0.2j)


def test_pitch_of_the_other_convention_is_remarked_on():
    assert "bearing 0 is a head sea" in say(
        read_raos("r.csv", table("pitch", amplitude=0.01).encode(), 100).notes[0]
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("heeve"), 'line 2: dof is "heeve"'),
        (table("pitch", amplitude=1.5), "not degrees"),
        (table(amplitude=-1), "line 2: amplitude is -1"),
        (table(bearings=(0, 1.57, 3.14)), "from 0 to 3.14"),
        (table(bearings=(0, 90, 90, 180)), "line 6: heave is given twice"),
        (
            table() + "10,45,0.3,heave,1,0\n",
            "no heave row for speed_kn 10, wave_bearing_deg 45, omega_rad_s 0.6",
        ),
        (table("surge"), "surge only"),
    ],
)
def test_a_faulty_table_is_refused_by_name(text, message):
    with pytest.raises(InputError, match=f"^r.csv.*{message}"):
        read_raos("r.csv", text.encode(), 100)


def test_a_fast_craft_takes_no_rms_limit(tmp_path):
    with pytest.raises(InputError, match=r"vertical_g.*peaks"):
        load_ship(write_ship(tmp_path, FAST_FERRY + "[limits]\nvertical_g = 0.3\n"))


def test_the_cache_is_reused_mended_bounded_and_optional(tmp_path, monkeypatch):
    case, other = (StripCase(box_barge().hull, draught, 100, 25, 1) for draught in (8, 7))
    solution, solved = rao_cache.cached_solve(case), []
    monkeypatch.setattr(rao_cache, "solve", lambda case: solved.append(case) or solution)
    monkeypatch.setattr(rao_cache, "MOST_FILES", 1)
    monkeypatch.setenv("ONBOARD_CACHE", str(tmp_path))
    for _ in range(2):
        assert np.array_equal(rao_cache.cached_solve(case).heave, solution.heave)
    assert solved == [case]

    (file,) = (tmp_path / "raos").iterdir()
    file.write_bytes(file.read_bytes()[:5000])
    for each in (case, case, other):
        rao_cache.cached_solve(each)
    assert solved == [case, case, other]
    (file,) = (tmp_path / "raos").iterdir()

    monkeypatch.setenv("ONBOARD_CACHE", str(file))
    assert rao_cache.cached_solve(case) is solution
