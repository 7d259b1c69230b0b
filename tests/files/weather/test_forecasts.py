import bz2
import gzip
import math
import sys
import zipfile

import eccodes
import numpy as np
import pytest

from onboard.errors import InputError
from onboard.files.weather.forecasts import load_forecast
from onboard.passage.route import Place
from onboard.units import iso_time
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


def test_without_eccodes_the_message_names_that_package(tmp_path, monkeypatch):
    path = write_grib(tmp_path / "f", hours=[0])
    monkeypatch.setitem(sys.modules, "eccodes", None)
    with pytest.raises(InputError, match=r"pip install eccodes$"):
        load_forecast([path])


def systems(path):
    found = load_forecast([path]).at(START, HERE).sea.systems
    return [(each.hs, each.tp, round(math.degrees(each.direction))) for each in found]


WIND_SEA = {"wind height": 2, "wind period": 5, "wind direction": 300}


@pytest.mark.parametrize(
    ("centre", "swells", "periods"),
    [
        ("ecmf", (47, 50, 53, 48, 51, 54), (11.2, 14.0, 5.6)),
        ("edzw", (47, 50, 53, 48, 51, 54), (12, 15, 6)),
        ("kwbc", (47, 50, 53, 48, 51, 54), (10, 12.5, 5)),
        ("lfpw", (192, 195, 194, 193, 197, 196), (11.2, 14.0, 5.6)),
    ],
    ids=["ECMWF's energy periods", "DWD's mean periods", "WAVEWATCH's peak periods", "MFWAM's own numbers"],
)
def test_each_centres_periods_become_peak_periods(tmp_path, centre, swells, periods):
    sea = WIND_SEA | dict(zip(swells, (4, 10, 200, 3, 12.5, 90), strict=True))
    path = write_grib(tmp_path / "f", lambda *_: sea, [0], centre=centre)
    assert systems(path) == list(zip((4, 3, 2), periods, (200, 90, 300), strict=True))


@pytest.mark.parametrize("scanning", [0b10000, 0b10010000, 0b100000, 0b110000, 0b1010000])
def test_values_are_placed_rightly_in_any_order_of_scanning(tmp_path, scanning):
    west_first, south_first, by_columns, alternate = (
        not scanning & 128,
        *(scanning & bit for bit in (64, 32, 16)),
    )

    def stored(hour, north, east):
        height = (1 + (east - 166) / 10 + (north - 40))[
            :: -1 if south_first else 1, :: 1 if west_first else -1
        ]
        lines = np.array(height.T if by_columns else height)
        if alternate:
            lines[1::2] = lines[1::2, ::-1].copy()
        return CALM | {"height": lines.reshape(east.shape)}

    latitudes, longitudes = (48, 40)[:: -1 if south_first else 1], (166, 190)[:: 1 if west_first else -1]
    keys = {"scanningMode": scanning}
    for which, latitude, longitude in zip(("First", "Last"), latitudes, longitudes, strict=True):
        keys |= {
            f"latitudeOf{which}GridPointInDegrees": latitude,
            f"longitudeOf{which}GridPointInDegrees": longitude,
        }
    forecast = load_forecast([write_grib(tmp_path / "f", stored, [0], **keys)])
    assert [forecast.at(START, Place(north, 168)).whole.hs for north in (41, 44)] == [2.2, 5.2]


MERCATOR = {"gridDefinitionTemplateNumber": 10, "Ni": 3, "Nj": 41, "LaDInDegrees": 0, "scanningMode": 64}
MERCATOR |= {"latitudeOfFirstGridPointInDegrees": 20, "longitudeOfFirstGridPointInDegrees": 160}
MERCATOR |= {"latitudeOfLastGridPointInDegrees": 50.11, "longitudeOfLastGridPointInDegrees": 161.88}
MERCATOR |= {"DiInMetres": 104_700, "DjInMetres": 104_700, "orientationOfTheGridInDegrees": 0}


@pytest.mark.parametrize(("sample", "keys"), [("regular_gg_sfc_grib2", {}), ("GRIB2", MERCATOR)])
def test_gaussian_and_mercator_rows_lie_where_eccodes_puts_them(tmp_path, sample, keys):
    message = eccodes.codes_grib_new_from_samples(sample)
    eccodes.codes_set_key_vals(message, keys | {"discipline": 10, "parameterCategory": 0, "bitsPerValue": 16})
    eccodes.codes_set_values(
        message, np.zeros(eccodes.codes_get(message, "Ni") * eccodes.codes_get(message, "Nj"))
    )
    latitudes = eccodes.codes_get_array(message, "latitudes")
    with (tmp_path / "f").open("wb") as file:
        for number, values in ((3, 10 + latitudes / 10), (10, 0 * latitudes), (11, 20 + 0 * latitudes)):
            eccodes.codes_set(message, "parameterNumber", number)
            eccodes.codes_set_values(message, values)
            eccodes.codes_write(message, file)
    forecast = load_forecast([tmp_path / "f"])
    assert forecast.at(forecast.span[0], Place(35, 161)).whole.hs == pytest.approx(13.5, abs=0.015)


def test_one_message_may_hold_many_fields_that_share_a_bitmap(tmp_path):
    def sea(hour, north, east):
        return {name: np.where(north > 46, np.nan, value + hour) for name, value in CALM.items()}

    data, body = write_grib(tmp_path / "f", sea, [0, 6]).read_bytes(), b""
    for number, message in enumerate(data.split(b"GRIB")[1:]):
        rest = message[12:-4]
        while rest:
            length = int.from_bytes(rest[:4])
            section, rest = rest[:length], rest[length:]
            if number == 0 or section[4] in (4, 5, 7):
                body += section
            elif section[4] == 6:
                body += b"\0\0\0\6\6\xfe"
    (tmp_path / "f").write_bytes(data[:8] + (len(body) + 20).to_bytes(8) + body + b"7777")
    forecast = load_forecast([tmp_path / "f"])
    found = forecast.at(START + 6 * 3600, HERE).whole
    assert (found.hs, found.tp, round(math.degrees(found.direction))) == (7, 14, 276)
    assert forecast.at(START + 6 * 3600, Place(48, 170)) is None


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


def test_all_forecasts_in_a_zip_are_read_and_the_account_names_what_was_not(tmp_path):
    early = write_grib(tmp_path / "a", lambda *_: SWELL | {"mean period": 9, 24: 9}, [0, 6]).read_bytes()
    late = bz2.compress(write_grib(tmp_path / "b", hours=[12]).read_bytes())
    old = write_grib(tmp_path / "c", hours=[12], issued=START - 6 * 3600).read_bytes()
    path = zipped(tmp_path / "f.zip", early=early, late=late, old=old, readme="GRIB files")
    assert heights([path], [6, 12]) == [5, 1]
    used, ignored = (note.text for note in load_forecast([path]).notes)
    assert "GRIB 2 from NOAA" in used and f"the run of {iso_time(START)[:10]}" in used
    assert used.endswith("Fields used: whole sea swh, perpw, dirpw.")
    for words in ("readme (no forecast)", "hmax (not needed)", "mwp (not needed", "a later run covers"):
        assert words in ignored


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path: path.write_bytes(b"<!DOCTYPE html><p>Log in"), "seems to be a web page"),
        (
            lambda path: path.write_bytes(b"From: a\nMIME-Version: 1.0\n\nGRIB extracted"),
            "Save its attachment",
        ),
        (lambda path: zipped(path, readme="none"), "holds no GRIB or NetCDF file, but readme"),
        (
            lambda path: path.write_bytes(zipped(path, a="a" * 99).read_bytes()[:-30]),
            "zip archive is cut short",
        ),
        (lambda path: write_grib(path, lambda *_: {24: 1}, [0]), r"holds no waves.*it has hmax"),
        (lambda path: write_grib(path, lambda *_: {2: 1, 3: 1}, [0], parameterCategory=1), "only a current"),
        (
            lambda path: path.write_bytes(
                gzip.compress(write_grib(path, hours=[0], box=(0, 1, 0, 1)).read_bytes() * 7000)
            ),
            "limit of 20,000 fields",
        ),
    ],
    ids=range(7),
)
def test_a_file_that_yields_no_sea_is_named_for_what_it_is(tmp_path, make, words):
    make(tmp_path / "f")
    with pytest.raises(InputError, match=words):
        load_forecast([tmp_path / "f"])


def test_the_surface_current_is_read_from_its_own_file_and_grid(tmp_path):
    def current(name, depth, east):
        keys = {"parameterCategory": 1, "typeOfFirstFixedSurface": 160, "level": depth}
        return write_grib(
            tmp_path / name,
            lambda hour, *_: {2: east + hour / 6, 3: -0.5},
            [0, 6],
            box=(43, 45, 169, 171),
            **keys,
        )

    paths = [current("deep", 10, 0), current("top", 0, 1), write_grib(tmp_path / "waves", hours=[0])]
    assert load_forecast(paths).current_at(START + 3 * 3600, HERE) == pytest.approx((1.5, -0.5))
