import pytest

from onboard.errors import InputError
from onboard.files.reading.toml_file import read_toml
from onboard.files.ship.ship_keys import ShipKeys
from tests.ships import CONTAINER_SHIP


def identity(line):
    return read_toml("ship.toml", f"{CONTAINER_SHIP}[identity]\n{line}\n".encode(), ShipKeys).identity


@pytest.mark.parametrize("typed", ["9074729", '"9074729"', '"IMO 9074729"', '" imo9074729"'])
def test_an_imo_number_is_read_as_people_type_it(typed):
    assert identity(f"imo = {typed}").imo == "9074729"


def test_other_numbers_need_no_quotes():
    found = identity("mmsi = 235001234\nofficial_number = 912345")
    assert (found.mmsi, found.official_number) == ("235001234", "912345")


@pytest.mark.parametrize(
    ("line", "cause"),
    [("imo = 9074792", "check digit"), ("imo = 907472", "seven digits"), ("mmsi = true", "nine digits")],
)
def test_a_slip_is_refused_with_its_line(line, cause):
    with pytest.raises(InputError, match=rf"ship.toml, line \d+: identity\.\w+ .*{cause}"):
        identity(line)
