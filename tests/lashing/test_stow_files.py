import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.errors import InputError
from onboard.files.ship.ship_file import load_ship
from onboard.files.stow.sizes import size_of
from onboard.files.stow.stow_file import read_stow
from onboard.lashing.boxes import Box, boxes_in
from onboard.ship.cargo.stowage import Bays, Rod
from tests.ships import CONTAINER_SHIP, write_ship
from tests.stows import as_baplie, as_table, stack

BOXES = [*stack([24.5, 12], size="45G1"), *stack([20], 21, 3, size="2210"), *stack([28], tier=4)]
DECK = [Box(14, 0, 82, 40, 2.896, 24.5), Box(14, 0, 84, 40, 2.896, 12), Box(21, 3, 82, 20, 2.591, 20)]
OLD, NEW = as_baplie(BOXES), as_baplie(BOXES, 3)


def read(text):
    return read_stow("stow", text.encode())


def deck(text):
    return list(boxes_in(read(text).entry.deck))


def with_more(text, after, *segments):
    more = text.replace(f"{after}'\n", "'\n".join([after, *segments, ""]), 1)
    return more.replace("UNT+33", f"UNT+{33 + len(segments)}")


@pytest.mark.parametrize(
    "text",
    [
        OLD,
        NEW,
        as_table(BOXES),
        "\r\n".join(re.findall(".{1,80}", OLD.replace("\n", ""))),
        "Subject: bay plan\n\n" + OLD + "\nRegards, O'Neil",
        "UNA|*.# ~" + with_more(OLD, "RFF+BM:1", "FTX+AAA+++A#~B").translate(str.maketrans(":+'", "|*~")),
        with_more(OLD, "RFF+BM:1", "FTX+AAA+++IT?'S A?+B??"),
        OLD.replace("KGM:24500", "TNE:24,5").replace("KGM:12000", "LBR:26455").replace("+0140082", "+140082"),
        with_more(OLD.replace("KGM:24500", "KGM:9000"), "LOC+11+SGSIN", "MEA+VGM++KGM:24500"),
        with_more(NEW, "LOC+11+SGSIN", "MEA+AAE+T+KGM:3900", "DGS+IMD+3+1263", "MEA+AAE+AAF+KGM:50"),
        NEW.replace("AAE+VGM", "AAE+AET"),
        "Tier;Row;Bay;Weight (kg);Length;Height (ft)\n82;00;14;24500;;9,5\n84;0;14;12000;40;9,5\n"
        "82;3;21;20000;20;\n04;0;14;28000;;\n",
    ],
)
def test_the_same_stow_is_read_however_it_is_written(text):
    assert (deck(text), read(text).boxes_in_holds, read(text).warnings) == (DECK, 1, [])


def test_a_tables_boxes_are_forty_feet_by_eight_and_a_half_unless_it_says_otherwise():
    assert deck("bay,row,tier,mass_t\n2,1,82,20\n") == [Box(2, 1, 82, 40, 2.591, 20)]


@pytest.mark.parametrize(
    ("codes", "size"),
    [
        ("22G1 2200 20 20DV", (20, 2.591)),
        ("42G1 4310 40 40GP", (40, 2.591)),
        ("45R1 4500 45GP 40HC 40'HQ 4EG1", (40, 2.896)),
        ("L5G1 9500 45 45HC", (45, 2.896)),
    ],
)
def test_sizes(codes, size):
    assert {size_of(code)[:2] for code in codes.split()} == {size}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (OLD[: OLD.index("KGM:12000") + 6], r"segment 14 \(MEA\+WT\+\+KGM:12\): the file is cut short"),
        (OLD.replace("KGM:12000", "KGM:12O00"), r"segment 14 \(MEA.*not a mass"),
        (OLD.replace("KGM:12000", "KGM:-12000"), "segment 14 .*not a mass"),
        (OLD.replace("KGM:12000", "XYZ:12000"), "segment 14 .*not a mass"),
        (OLD.replace("KGM:12000", "KGM:12"), "segment 14 .*cannot weigh 0.012 t"),
        (OLD.replace("KGM:12000", "TNE:12000"), "segment 14 .*cannot weigh 12000 t"),
        (OLD.replace("MEA+WT++KGM:12000'", ""), r"segment 17 \(EQD.*0140084 has no mass"),
        (OLD.replace("0140084", "01400"), r"segment 13 \(LOC\+147\+01400::5\): this is not a slot"),
        (OLD.replace("0140084", "0140082"), "segment 18 .*0140082 already holds"),
        (OLD.replace("LOC+147+0140084::5'", ""), r"segment 13 .*LOC\+147 missing"),
        (NEW.replace("LOC+147+0140084:9711:5'", ""), r"segment 13 \(EQD.*already holds"),
        (NEW.replace("LOC+147+0140082:9711:5'", ""), r"segment 6 \(EQD.*has no slot"),
        (OLD.replace("LOC+147+0140084", "\x1b[2J47+0140084"), r"segment 13 \(\\x1b.*not a segment"),
        (re.sub(r"LOC\+147\+0140084.*?(?=LOC\+147)", "", OLD, flags=re.S), r"\(UNT\+33\+7\).*may be lost"),
        (OLD.replace("BAPLIE", "COPRAR"), "segment 2 .*not a bay plan"),
        (OLD + OLD, "segment 37 .*second message"),
        (OLD[OLD.index("LOC+147") :], "segment 1 .*UNH, is missing"),
        (as_table(BOXES + BOXES[:1]), "line 6: bay 14, row 0, tier 82 is given twice"),
        (as_table(stack([24500])), "line 2: mass_t is 24500"),
        (as_table(stack([20], tier=82.5)), "line 2: tier is 82.5"),
        (as_table(stack([20], size="big")), 'line 2: size is "big"'),
    ],
)
def test_a_damaged_file_is_refused_at_its_place(text, message):
    with pytest.raises(InputError, match=f"^stow, .*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("text", "warning", "first"),
    [
        (OLD.replace("UNT+33", "UNT+31"), "counts 31 segments", DECK[0]),
        (OLD.replace("45G1", "", 1), "segment 11 .*no known size", DECK[0]),
        (OLD.replace("KGM:24500", "KGM:0").replace("+++5", "+++4"), "tare", DECK[0]._replace(mass_t=4.4)),
        (OLD.replace("EQD+CN", "EQD+BB", 1), "segment 6 .*not a container", DECK[1]),
    ],
)
def test_what_is_assumed_or_left_out_is_said(text, warning, first):
    (said,) = read(text).warnings
    assert re.search(warning, said) and deck(text)[0] == first


def test_flat_racks_in_one_slot_weigh_together():
    assert deck(as_baplie(stack([5], size="42P3") * 3)) == [Box(14, 0, 82, 40, 2.896, 15)]


@given(
    st.sampled_from([OLD, NEW, as_table(BOXES)]),
    st.integers(0, 900),
    st.integers(0, 30),
    st.text("+:'?,.-09\n²", max_size=4),
)
def test_any_damage_gives_a_stow_or_a_message(text, at, lost, added):
    with suppress(InputError):
        assert all(0 < box.mass_t <= 100 for box in deck(text[:at] + added + text[at + lost :]))


def test_the_ship_file_gives_her_own_stowage(tmp_path):
    keys = """[stowage]
    base_height_m = 29
    lift_kn = 375
    rods = [{ from_tier = 1, to_tier = 2, diameter_mm = 30, external = true }]
    [[stowage.bays]]
    first_bay = 1
    last_bay = 7
    rods = []
    """
    stowage = load_ship(write_ship(tmp_path, CONTAINER_SHIP + keys)).stowage
    assert stowage.bays == (Bays(1, 7, rods=()), Bays(0, 999, 29, rods=(Rod(1, 2, 0.03, True),)))
    assert stowage.allowables == (150e3, 848e3, 375e3, 245e3)
    for wrong, message in (
        (keys.replace("= 29", "= 2.5"), "line 21: stowage.base_height_m is 2.5, which is under water"),
        (keys.replace("to_tier = 2", "to_tier = 1"), "line 23: .*to_tier must be more"),
        (keys + "[[stowage.bays]]\nfirst_bay = 6\nlast_bay = 9", "bay 6 twice"),
    ):
        with pytest.raises(InputError, match=message):
            load_ship(write_ship(tmp_path, CONTAINER_SHIP + wrong))
