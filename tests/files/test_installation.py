from math import radians
from pathlib import Path

import pytest

from onboard.errors import InputError
from onboard.files.installation import installation_from_options, load_installation
from onboard.nmea.profile import DeviceProfile, Place
from onboard.readings import Waves
from tests.wire import assert_readings, readings

EXAMPLE = Path(__file__).parents[2] / "config" / "installation.toml"
SOURCE = '[[source]]\nname = "mru"\nurl = "serial:///dev/ttyS0"\n'
FIELD = '[[source.field]]\nsentence = "PWAVE"\nnumber = 1\n'


def load(folder, rest="", top="", encoding="utf-8"):
    path = folder / "installation.toml"
    path.write_text(f'ship = "ship.toml"\nlog = "v.db"\n{top}\n{SOURCE}{rest}', encoding)
    return load_installation(path)


def test_the_example_loads_and_its_field_map_reads_its_sentence():
    installation = load_installation(EXAMPLE)
    assert installation.ship.is_file() and installation.repeater is None
    assert (installation.log_budget_mb, installation.log_rotate_days) == (5000, 30)
    assert [url.address for url in installation.alert_outputs] == ["/dev/ttyUSB1"]
    names = ("alert-system", "alert-system@127.0.0.1", "navigation", "navigation@alert-system")
    assert [installation.may_acknowledge(name) for name in names] == [True, True, False, False]
    found = readings("$PWAVE,412,11.5,095", profile=installation.profiles["radar"])
    assert_readings(found, [Waves(4.12, 11.5, radians(275))])


def test_nothing_is_opened_or_altered_unless_asked_for(tmp_path):
    for plain in (load(tmp_path), installation_from_options(tmp_path, ["udp://:10110"], tmp_path)):
        assert not (plain.profiles or plain.repeater or plain.alert_outputs)
        assert not plain.may_acknowledge(plain.sources[0].name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_a_sources_keys_make_its_profile(tmp_path, encoding):
    keys = '# 動揺計\nheave_sign = -1\nroll_offset_deg = 2\nx_m = 50\nz_m = 9\nchecksums = "required"'
    installation = load(tmp_path, keys, 'repeater = "tcp://127.0.0.1:10112"', encoding)
    profile = DeviceProfile(1, 1, -1, radians(2), checksums="required", position=Place(50, 0, 9))
    assert (installation.profiles, installation.repeater.port) == ({"mru": profile}, 10112)


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("roll_sign = 2", "line 7.*Write 1, or -1"),
        ("roll_sign = \N{MINUS SIGN}1", "line 7.*plain minus sign"),
        ("roll_ofset_deg = 2", "Did you mean roll_offset_deg"),
        ("z_m = 2", "x_m is missing"),
        (SOURCE, "line 8.*used twice"),
        (SOURCE.replace("mru", "gps"), "line 9.*used twice"),
        (SOURCE.replace("mru", "a/b"), "@ or /"),
        ('[[source]]\nname = "b"\nurl = "tcp://gps"', "line 9.*needs a port"),
        (FIELD + 'quantity = "hs"\nunit = "deg"', "use one of m, cm"),
        (FIELD + 'quantity = "direction"\nunit = "deg"', "from or towards"),
        ((FIELD + 'quantity = "hs"\nunit = "m"\n') * 2, "second time"),
        ('[[alert_output]]\nurl = "udp://:10110"', "names no receiver"),
        ('[[alert_output]]\nurl = "serial:///dev/ttyS0?baud=9600"', "another baud rate"),
    ],
)
def test_a_fault_is_named_with_its_mend(tmp_path, rest, message):
    with pytest.raises(InputError, match=f"installation.toml.*{message}"):
        load(tmp_path, rest)


def test_a_sources_key_at_the_top_is_sent_to_the_heading_as_it_is_written(tmp_path):
    with pytest.raises(InputError, match=r"belongs under \[\[source\]\]\."):
        load(tmp_path, top="roll_sign = -1\n")


def test_the_repeater_is_tcp(tmp_path):
    with pytest.raises(InputError, match="line 3: repeater must be tcp"):
        load(tmp_path, top='repeater = "udp://127.0.0.1:10112"')
