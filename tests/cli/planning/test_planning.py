import pytest
from matplotlib.image import imread

from onboard.cli.planning.polar import polar
from onboard.errors import InputError
from tests.bridge import assert_refused, json_lines, onboard
from tests.ships import write_ship


def test_polar_gives_grids_by_heading_and_speed(tmp_path):
    (chart,) = json_lines(
        onboard("polar", "--ship", write_ship(tmp_path), "--sea", "hs=6.5,tp=14,from=0", "--json")
    )
    assert (chart["headings_deg"], chart["speeds_kn"]) == (list(range(0, 360, 10)), list(range(25)))
    guidance = chart["hazards"]["parametric_guidance"]
    assert (guidance["unit"], guidance["level"][18][7], chart["level"][18][7]) == ("deg", "danger", "danger")
    assert guidance["value"][9][20] == 0


def test_a_bad_sea_gets_one_message(tmp_path):
    assert_refused(onboard("polar", "--ship", write_ship(tmp_path), "--sea", "hs=6,tp=14,form=0"), "form")


def test_polar_gives_the_sheet_and_the_json_with_advice_that_heeds_every_hazard(tmp_path):
    sheet = tmp_path / "chart.png"
    given = ("--ship", write_ship(tmp_path), "--sea", "hs=6.5,tp=14,from=0", "--heading", 180, "--speed", 7)
    (chart,) = json_lines(onboard("polar", *given, "--hazard", "surf_riding", "--json", "--output", sheet))
    assert list(chart["hazards"]) == ["surf_riding"] and chart["level"][18][7] == "clear"
    assert chart["advice"]["action"] == "change" and "roll" in chart["advice"]["reason"]
    assert imread(sheet).shape[:2] == (1753, 1240)


def test_polar_takes_another_loading_or_a_measured_period(tmp_path, capsys):
    ship, sea = write_ship(tmp_path), ["hs=4,tp=14,from=0"]
    polar(ship, sea, gm=4.0, draught=12.0, heading=0, speed=15, sheet=tmp_path / "chart.pdf")
    polar(ship, sea, roll_period=20.0)
    shown = capsys.readouterr().out
    # T = 2πk/√(g·GM), with k = 0.39 × 43 m.
    assert "Draught 12 m, GM 4.00 m, so a roll period of 16.8 s" in shown and "On 000° at 15 kn." in shown
    assert "20.0 s as measured" in shown and "GM 2.83 m" in shown
    assert (tmp_path / "chart.pdf").read_bytes().startswith(b"%PDF")


def test_polar_names_the_hazards_behind_its_danger_and_takes_her_roll_limit(tmp_path, capsys):
    ship, sea = write_ship(tmp_path), ["hs=1.5,tp=14,from=0"]
    polar(ship, sea, roll_limit=45.0)
    easy = capsys.readouterr()
    assert "danger comes from" not in easy.out and "add her --heading and --speed" in easy.out
    assert "only a default" not in easy.err
    polar(ship, sea, roll_limit=1.0)
    assert "The danger comes from: roll" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"gm": 0.0}, "--gm is 0"),
        ({"gm": float("nan")}, "--gm is nan"),
        ({"gm": 150.0}, "in metres"),
        ({"draught": 40.0}, "draught is 40"),
        ({"gm": 1.0, "roll_period": 20.0}, "not both"),
        ({"roll_period": 1.0}, "a whole roll"),
        ({"heading": 10.0}, "both --heading and --speed"),
        ({"heading": 400.0, "speed": 5.0}, "0 to 360"),
        ({"heading": 10.0, "speed": 50.0}, "0 to 24 kn"),
        ({"roll_limit": 0.3}, "--roll-limit is 0.3"),
        ({"roll_limit": float("nan")}, "from 1 to 60"),
        ({"hazard": "ice"}, "one of: roll,"),
    ],
)
def test_polar_refuses_what_cannot_be(tmp_path, options, said):
    with pytest.raises(InputError, match=said):
        polar(write_ship(tmp_path), ["hs=4,tp=14,from=0"], **options)
