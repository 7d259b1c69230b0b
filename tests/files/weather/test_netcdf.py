import math
import sys
import warnings

import numpy as np
import pytest

from onboard.errors import InputError
from onboard.files.weather.forecasts import load_forecast
from onboard.passage.route import Place
from onboard.units import iso_time
from tests.bridge import START
from tests.files.weather.test_forecasts import zipped

with warnings.catch_warnings(action="ignore"):
    import netCDF4

HERE = Place(44, -179)
SINCE = f"hours since {iso_time(START)[:19].replace('T', ' ')}"
COPERNICUS = {"VHM0": (4, "m"), "VTPK": (12, "s"), "VMDR": (250, "degree")}


def write(path, variables, form="NETCDF4", order=("time", "latitude", "longitude"), **more_axes):
    """Packed variables across the date line, from north to south. Land lies north of 45°.

    Each variable is (value, unit) or (value, unit, standard name). On a further axis it halves at each step.
    """
    axes = {
        "time": [0, 6],
        "latitude": [46, 45, 44, 43],
        "longitude": [178, 179, -180, -179, -178],
    } | more_axes
    with netCDF4.Dataset(path, "w", format=form) as file:
        for name in order:
            file.createDimension(name, len(axes[name]))
            file.createVariable(name, "f8", (name,))[:] = axes[name]
        file.history = "A long header. " * 200
        file["time"].units = SINCE
        grids = dict(zip(order, np.meshgrid(*(axes[name] for name in order), indexing="ij"), strict=True))
        for name, (value, unit, *standard) in variables.items():
            variable = file.createVariable(name, "i2", order, fill_value=-32767)
            variable.setncatts({"units": unit, "scale_factor": value / 1000})
            variable.setncatts(dict(zip(["standard_name"], standard, strict=False)))
            gain = math.prod(np.where(grids[axis] == min(more_axes[axis]), 1, 0.5) for axis in more_axes)
            gain = gain * np.where(grids["longitude"] == 178, 0.5, 1)
            variable[:] = np.ma.masked_where(grids["latitude"] > 45, value * gain)
    return path


def systems(path):
    found = load_forecast([path], [HERE]).at(START + 3600, HERE).sea.systems
    return [(each.hs, each.tp, round(math.degrees(each.direction))) for each in found]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"form": "NETCDF3_CLASSIC"},
        {"order": ("longitude", "latitude", "time")},
        {"order": ("number", "time", "latitude", "longitude"), "number": [0, 1]},
    ],
    ids=["HDF5", "classic", "axes in another order", "ensemble"],
)
def test_a_packed_grid_across_the_date_line_is_read_with_its_land(tmp_path, options):
    forecast = load_forecast([write(tmp_path / "f.nc", COPERNICUS, **options)])
    found = [forecast.at(START + 3600, place) for place in (HERE, Place(43, 178), Place(46, 179))]
    assert [each and each.whole.hs for each in found] == [4, 2, None]


@pytest.mark.parametrize(
    "variables",
    [
        COPERNICUS,
        {"swh": (4, "m"), "mwp": (12 / 1.12, "s"), "mwd": (250, "Degree true"), "tp": (0.1, "m")},
        {"hs": (4, "m"), "fp": (1 / 12, "s-1"), "dp": (250, "degree")},
        {
            "a": (400, "cm", "sea_surface_wave_significant_height"),
            "b": (12, "seconds", "sea_surface_wave_period_at_variance_spectral_density_maximum"),
            "c": (70, "degrees", "sea_surface_wave_to_direction"),
            "dir": (10, "degrees", "wind_from_direction"),
        },
    ],
    ids=["Copernicus", "ERA5, with rain as tp", "WAVEWATCH", "standard names"],
)
def test_each_makers_names_give_the_same_sea(tmp_path, variables):
    assert systems(write(tmp_path / "f.nc", variables)) == [(4, 12, 250)]


def test_partitions_with_mean_periods_are_read_from_a_zip(tmp_path):
    parts = {"VHM0_WW": (3, "m"), "VTM01_WW": (5, "s"), "VMDR_WW": (10, "degree")}
    parts |= {"VHM0_SW1": (4, "m"), "VTM01_SW1": (12.5, "s"), "VMDR_SW1": (200, "degree")}
    path = zipped(tmp_path / "f.zip", waves=write(tmp_path / "f.nc", parts).read_bytes())
    assert systems(path) == [(4, 15, 200), (3, 6, 10)]


def test_the_shallowest_current_is_read(tmp_path):
    order = ("time", "depth", "latitude", "longitude")
    current = write(
        tmp_path / "c.nc", {"uo": (0.8, "m s-1"), "vo": (20, "cm/s")}, order=order, depth=[10, 0.5]
    )
    forecast = load_forecast([write(tmp_path / "f.nc", COPERNICUS), current])
    assert forecast.current_at(START, HERE) == pytest.approx((0.8, 0.2))


def test_the_time_of_issue_is_read_or_else_said_to_be_assumed(tmp_path):
    path = write(tmp_path / "f.nc", COPERNICUS)
    assert "first time taken as its issue" in load_forecast([path]).notes[0].text
    with netCDF4.Dataset(path, "a") as file:
        issue = file.createVariable("forecast_reference_time", "f8")
        issue.units, issue[...] = SINCE, -48
    assert load_forecast([path]).at(START, HERE).issued == START - 48 * 3600


@pytest.mark.parametrize("form", ["NETCDF4", "NETCDF3_CLASSIC"])
def test_a_cut_file_is_refused_and_not_read_as_a_calm(tmp_path, form):
    path = write(tmp_path / "f.nc", COPERNICUS, form)
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(InputError, match=r"f\.nc: this NetCDF file is cut short"):
        load_forecast([path])


def test_a_refusal_names_what_is_lacking_and_why(tmp_path):
    with pytest.raises(InputError, match=r"period is missing .*VTPK \(its unit does not fit\)"):
        load_forecast([write(tmp_path / "f.nc", COPERNICUS | {"VTPK": (12, "m")})])


def test_without_the_library_the_message_names_it(tmp_path, monkeypatch):
    path = write(tmp_path / "f.nc", COPERNICUS)
    monkeypatch.setitem(sys.modules, "netCDF4", None)
    with pytest.raises(InputError, match="pip install netCDF4"):
        load_forecast([path])
