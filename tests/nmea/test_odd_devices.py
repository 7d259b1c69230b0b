import math

import pytest

from onboard.nmea.decoder import Decoder
from onboard.readings import GroundTrack, Heading, Line, Motion, Wind
from onboard.units import KNOT
from onboard.words.sentences import say
from tests.wire import assert_readings, checked, observe, readings

DEG = math.radians(1)
ROLL = checked("PHTRO,1.0,M,5.0,T")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "PSAT,HPR,142000.00,70.0,2.0,-5.0,N",
            [Motion(-5 * DEG, 2 * DEG), Heading(70 * DEG, "motion-sensor")],
        ),
        ("PSAT,HPR,142000.00,,2.0,,G", [Motion(None, 2 * DEG)]),
        ("GPHEV,-0.42,", [Motion(heave=-0.42)]),
        ("PSXN,10,014,5.100e-2,-2.000e-2,3.000e-1,,,", [Motion(0.051, -0.02, -0.3)]),
        ("PSXN,11,014,5.100e-2,-2.000e-2,3.000e-1,,,", []),
        (
            "PHOCT,01,142000.000,T,00,070.0,E,+5.0,T,+2.0,T,+0.4,T,+0.5,0,0,0,0,0,0",
            [Motion(5 * DEG, -2 * DEG, 0.4)],
        ),
        ("PHOCT,01,142000.000,T,00,070.0,I,+5.0,I,+2.0,I,+0.4,I,+0.5,0,0,0,0,0,0", []),
        (
            "VNYMR,-010.0,+002.0,-005.0,1,1,1,0,0,-9.8,0,0,0",
            [Motion(-5 * DEG, 2 * DEG), Heading(350 * DEG, "yaw")],
        ),
        ("HCHDM,58.0,M", [Heading(58 * DEG, "uncorrected")]),
        ("7FHDT,58.0,T", [Heading(58 * DEG)]),
        ("WIMWV,-50,R,20,N,A", [Wind(20 * KNOT, 310 * DEG, "apparent")]),
        ("IIVWR,50,L,20,N,,,,", [Wind(20 * KNOT, 310 * DEG, "apparent")]),
        ("GPRMC,000000,A,0000.000,N,00000.000,E,0.0,0.0,010110,,", []),
    ],
)
def test_sentence(body, expected):
    assert_readings(readings(checked(body)), expected)


@pytest.mark.parametrize("name", ["IMU_ROLL", "HeelAngle", "Roll#0", "MRU1 roll", "LIST"])
def test_roll_is_found_under_other_names(name):
    assert_readings(readings(checked(f"IIXDR,A,7,D,{name}")), [Motion(7 * DEG)])


@pytest.mark.parametrize("name", ["WHEEL", "ROLL RATE", "MAXHEEL", "TRIMTAB", "PROP_PITCH", "RUDDER", "TILT"])
def test_the_angle_of_something_else_is_ignored_by_name(name):
    decoder = Decoder()
    assert not observe(decoder, checked(f"IIXDR,A,7,D,{name}"))
    assert decoder.devices[0].ignored == {f"XDR {name}"}


@pytest.mark.parametrize(
    ("word", "valid"),
    [("00000000", True), ("00000006", False), ("00000020", False), ("20000007", True), ("08000000", False)],
)
def test_a_status_word_is_read_as_its_own_device_means_it(word, valid):
    assert bool(readings(checked(f"PHINF,{word}"), ROLL)) == valid


def test_angles_in_another_unit_are_withheld_until_they_have_been_sound_for_long():
    decoder = Decoder()
    wild, sound = checked("PRDID,20,140,"), checked("PRDID,20,35,")
    observe(decoder, wild, wild)
    assert not observe(decoder, *[sound] * 50) and "units" in say(decoder.notices["wire/PRDID"])
    assert observe(decoder, *[sound] * 60) and not decoder.notices


def test_a_standing_clock_is_disbelieved_only_beside_one_that_runs():
    def speeds(with_receiver):
        decoder, found = Decoder(), set()
        for second in range(20):
            made_up = ["GPRMC,000000,A,2503.6,N,12138.0,E,0,0,010110,,", "GPVTG,0,T,,M,0,N,0,K,A"]
            real = [f"GNRMC,1420{second:02},A,3030,N,04030,W,11,70,090324,,"] * with_receiver
            seen = [
                each
                for body in made_up + real
                for each in decoder.decode(Line(second, "wire", checked(body)))
            ]
            found |= {
                each.reading.speed for each in seen if second > 5 and isinstance(each.reading, GroundTrack)
            }
        return found

    assert speeds(with_receiver=True) == {11 * KNOT} and speeds(with_receiver=False) == {0}
