import json
from contextlib import closing

import pytest

from onboard.service.playback.replay import replay_files
from tests.bridge import assert_refused, json_lines, onboard, write_recording
from tests.service.aboard import Peer, install, shown, thread
from tests.ships import write_ship
from tests.stows import WORKED_MASSES, as_table, stack, write_stow

BOXES = [
    *stack(WORKED_MASSES, row=1),
    *stack(WORKED_MASSES[::-1], row=2),
    *stack([9], 18),
    *stack([28], tier=2),
]
pytestmark = pytest.mark.long


@pytest.fixture
def peer():
    with closing(Peer()) as sensor:
        yield sensor


def test_the_weakest_stack_comes_first_and_is_weaker_in_a_stiffer_ship(tmp_path):
    command = ["lashing", "--ship", write_ship(tmp_path), "--stow", write_stow(tmp_path, BOXES)]
    (found,) = json_lines(onboard(*command, "--json"))
    assert [(each["bay"], each["row"]) for each in found["stacks"]] == [(14, 2), (14, 1), (18, 0)]
    assert found["stack_limit_low_deg"] < found["stack_limit_deg"] == found["stacks"][0]["limit_deg"] < 20
    assert (found["boxes_on_deck"], found["boxes_in_holds"], found["weak_stacks"]) == (13, 1, 1)
    (stiff,) = json_lines(onboard(*command, "--json", "--gm", 6))
    assert stiff["stack_limit_deg"] < 0.9 * found["stack_limit_deg"]
    text = onboard(*command, "--output", tmp_path / "sheet.pdf").stdout
    assert all(
        words in text
        for words in ("bay 14, row 02", "typical ones are assumed", "does not replace her approved")
    )
    assert b"/Count 2" in (tmp_path / "sheet.pdf").read_bytes()


def test_an_empty_deck_has_no_limit_and_a_damaged_file_is_refused(tmp_path):
    stow = tmp_path / "stow.txt"
    command = ["lashing", "--ship", write_ship(tmp_path), "--stow", stow, "--json"]
    stow.write_text(as_table(stack([28], tier=2)))
    result = onboard(*command, "--output", tmp_path / "sheet.png")
    assert [json.loads(result.stdout)[key] for key in ("stack_limit_deg", "stacks")] == [None, []]
    assert "no container is on deck" in result.stderr
    stow.write_text(write_stow(tmp_path, BOXES).read_text().replace("KGM:18000", "KGM:1B000", 1))
    assert_refused(onboard(*command), "stow.txt, segment 21 (MEA+WT++KGM:1B000)")


def test_the_daemon_takes_a_large_stow_keeps_it_over_a_restart_and_gives_it_up(tmp_path, peer):
    config, socket = install(tmp_path, peer.url), tmp_path / "s"
    boxes = [box for bay in range(2, 200, 4) for row in range(17) for box in stack([20.2] * 6, bay, row)]
    with thread(config):
        said = onboard("stow", write_stow(tmp_path, boxes), "--socket", socket).stdout
        before = shown(socket)
    assert f"lowered to {before['stow']['stack_limit_deg']:g}°" in said and "TEST SHIP 042W" in said
    with thread(config):
        assert shown(socket)["stow"] == before["stow"]
        assert "5100 containers on deck" in onboard("status", "--socket", socket).stdout
        assert "The roll limit is 20°" in onboard("stow", "--withdraw", "--socket", socket).stdout


def test_a_replay_takes_a_stow_and_logs_it(tmp_path):
    recording, log = write_recording(tmp_path / "r.nmea", 5), tmp_path / "v.db"
    options = ["--ship", write_ship(tmp_path), "--stow", write_stow(tmp_path, BOXES), "--log", log, "--json"]
    last = json_lines(onboard("replay", recording, *options))[-1]
    *_, again = replay_files([log], None)
    assert again.motion.roll_limit_deg == last["motion"]["roll_limit_deg"] == last["stow"]["stack_limit_deg"]
