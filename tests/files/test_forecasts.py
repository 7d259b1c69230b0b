import gzip
import math
import sys

import numpy as np
import pytest

from onboard.errors import InputError
from onboard.files.forecasts import load_forecast
from onboard.passage.route import Place
from tests.bridge import START
from tests.weather import CALM, SWELL, write_grib

HERE = Place(44, 170)


def test_values_are_interpolated_in_time_and_across_the_date_line_and_north(tmp_path):
    def sea(hour, north, east):
        return {
            "height": 1 + hour / 6 + (east - 166) / 10,
            "period": 12,
            "direction": np.where(east > 180, 10, 350),
        }

    found = load_forecast([write_grib(tmp_path / "f", sea)]).at(START + 3 * 3600, Place(44.5, -179.5)).whole
    assert (found.hs, found.tp, found.direction) == (2.95, 12, 0)


def test_land_and_all_beyond_the_forecast_have_no_sea(tmp_path):
    path = write_grib(
        tmp_path / "f", lambda _, north, east: CALM | {"height": np.where(north > 45, np.nan, 1)}
    )
    forecast = load_forecast([path])
    assert forecast.at(START, HERE).whole.hs == 1
    beyond = [(0, Place(47, 170)), (0, Place(39, 170)), (0, Place(44, 0)), (-1, HERE), (73, HERE)]
    assert [forecast.at(START + 3600 * hours, place) for hours, place in beyond] == [None] * 5


def test_wind_sea_and_swell_are_kept_apart(tmp_path):
    parts = {"wind height": 3, "wind period": 7, "wind direction": 0}
    parts |= {"swell height": 4, "swell period": 15, "swell direction": 270}
    found = load_forecast([write_grib(tmp_path / "f", lambda *_: parts)]).at(START, HERE)
    assert [(s.hs, s.tp, round(math.degrees(s.direction))) for s in found.sea.systems] == [
        (4, 15, 270),
        (3, 7, 0),
    ]
    assert found.whole.hs == 5


def test_where_files_overlap_the_later_issue_holds(tmp_path):
    new = write_grib(tmp_path / "new", lambda *_: SWELL, range(0, 13, 6), START + 6 * 3600)
    forecast = load_forecast([new, write_grib(tmp_path / "old")])
    assert [forecast.at(START + 3600 * hour, HERE).whole.hs for hour in (0, 12, 48)] == [1, 5, 1]


def heights(paths, hours):
    forecast = load_forecast(paths)
    return [forecast.at(START + 3600 * hour, HERE).whole.hs for hour in hours]


def test_an_older_issue_with_shorter_steps_does_not_show_between_the_steps_of_a_later_one(tmp_path):
    old = write_grib(tmp_path / "old", hours=range(24, 43, 3), issued=START - 86400)
    new = write_grib(tmp_path / "new", lambda *_: SWELL, [0, 12])
    assert heights([old, new], [0, 3, 7, 12, 15]) == [5, 5, 5, 5, 1]


def test_the_later_issue_holds_at_each_time_whichever_grid_it_is_on(tmp_path):
    oldest = write_grib(tmp_path / "a", hours=[24, 36, 48], issued=START - 86400)
    storm = write_grib(tmp_path / "b", lambda *_: SWELL, [12, 24, 36], START - 43200, (42, 46, 168, 172))
    newest = write_grib(tmp_path / "c", hours=[0, 6])
    assert heights([oldest, storm, newest], [3, 18]) == [1, 5]


def test_a_series_of_analyses_is_interpolated_from_one_issue_to_the_next(tmp_path):
    later = write_grib(tmp_path / "b", lambda *_: SWELL, [0], START + 6 * 3600)
    assert heights([write_grib(tmp_path / "a", hours=[0]), later], [3]) == [3]


MEAN = {"productDefinitionTemplateNumber": 2, "derivedForecast": 0}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (MEAN | {"derivedForecast": 2}, "spread"),
        (MEAN | {"derivedForecast": 8}, "ensemble statistic"),
        ({"productDefinitionTemplateNumber": 5}, "probabilities"),
        ({"productDefinitionTemplateNumber": 6, "percentileValue": 10}, "percentiles"),
        ({"typeOfGeneratingProcess": 6}, "errors"),
    ],
)
def test_a_statistic_is_never_read_as_the_sea(tmp_path, keys, words):
    statistic = write_grib(tmp_path / "a", hours=[0], **keys)
    mean = write_grib(tmp_path / "b", lambda *_: SWELL, [0], **MEAN)
    assert heights([statistic, mean], [0]) == [5]
    with pytest.raises(InputError, match=words):
        load_forecast([statistic])


def test_of_an_ensemble_the_mean_is_used_or_else_the_first_member_in_any_order_of_files(tmp_path):
    def member(number):
        keys = {"productDefinitionTemplateNumber": 1, "perturbationNumber": number}
        return write_grib(tmp_path / str(number), lambda *_: CALM | {"height": 2 + number}, [0], **keys)

    members, mean = [member(1), member(0)], write_grib(tmp_path / "mean", lambda *_: SWELL, [0], **MEAN)
    assert (heights(members, [0]), heights([*members, mean], [0])) == ([2], [5])


@pytest.mark.parametrize(
    "swell",
    [
        {"swell 1 height": 4, "swell 1 peak period": 15, "swell 1 direction": 200},
        {"swell 3 height": 4, "swell 3 peak period": 15, "swell 3 peak direction": 200},
        {"swell height": 4, "swell period": 11, "swell peak period": 15, "swell direction": 200},
    ],
)
def test_partitions_are_read_with_their_peak_periods(tmp_path, swell):
    parts = {"height": 5, "peak period": 15, "peak direction": 200}
    parts |= {"wind height": 3, "wind peak period": 7, "wind direction": 300} | swell
    found = load_forecast([write_grib(tmp_path / "f", lambda *_: parts, [0], centre="cwao")]).at(START, HERE)
    assert [(s.hs, s.tp, round(math.degrees(s.direction))) for s in (found.whole, *found.sea.systems)] == [
        (5, 15, 200),
        (4, 15, 200),
        (3, 7, 300),
    ]


@pytest.mark.parametrize("lacking", CALM)
def test_a_refusal_names_what_is_lacking(tmp_path, lacking):
    path = write_grib(tmp_path / "f", lambda *_: {k: v for k, v in CALM.items() if k != lacking}, [0])
    with pytest.raises(InputError, match=f"{lacking} is missing"):
        load_forecast([path])


@pytest.mark.parametrize(
    ("spoil", "words"),
    [(lambda data: data[:-30], "cut short"), (lambda _: b"", "empty"), (lambda _: b"<html>", "not a GRIB")],
)
def test_a_spoilt_file_is_refused_whole(tmp_path, spoil, words):
    path = write_grib(tmp_path / "f")
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=words):
        load_forecast([path])


def test_a_packed_file_is_read_and_an_oversized_one_is_not(tmp_path):
    path = write_grib(tmp_path / "f")
    path.write_bytes(gzip.compress(path.read_bytes()))
    assert load_forecast([path]).at(START, HERE).whole.hs == 1
    with path.open("wb") as file:
        file.truncate(2**31)
    with pytest.raises(InputError, match="larger than the limit"):
        load_forecast([path])


def test_without_eccodes_the_message_names_the_extra(tmp_path, monkeypatch):
    path = write_grib(tmp_path / "f", hours=[0])
    monkeypatch.setitem(sys.modules, "eccodes", None)
    with pytest.raises(InputError, match=r"onboard\[forecast\]"):
        load_forecast([path])
