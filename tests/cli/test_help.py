"""What a new user reads first: the help, and the word that a file has been written."""

import re
from importlib.metadata import version

import pytest
import typer
from typer.testing import CliRunner

from onboard.cli.main import app
from tests.bridge import onboard, write_recording
from tests.ships import write_ship
from tests.terminal import on_terminal, read_until

COMMANDS = typer.main.get_command(app).commands


def printed(*arguments):
    result = CliRunner().invoke(app, arguments, prog_name="onboard", terminal_width=78)
    assert result.exit_code == 0
    return result.output


def test_the_list_of_commands_cuts_no_sentence_short_and_says_where_to_start():
    assert re.findall(r"^  [a-z].*\.\.\.$", printed("--help"), re.M) == []
    assert "`onboard demo`" in printed("--help")


def test_each_usage_line_names_its_arguments_plainly():
    usages = [printed(name, "--help").splitlines()[0] for name in COMMANDS]
    plain = r"Usage: onboard [a-z-]+ \[OPTIONS\]( [A-Z|]+(\.\.\.)?| \[[A-Z|]+(\.\.\.)?\])?"
    assert [usage for usage in usages if not re.fullmatch(plain, usage)] == []


def test_the_version_can_be_asked():
    assert printed("--version") == f"Onboard {version('onboard')}\n"


@pytest.mark.long
def test_a_person_is_told_of_a_written_file_and_a_script_is_not(tmp_path):
    log, page = tmp_path / "v.db", tmp_path / "v.html"
    recording = write_recording(tmp_path / "v.nmea", 5)
    with on_terminal("replay", recording, "--ship", write_ship(tmp_path), "--log", log) as (
        process,
        terminal,
    ):
        read_until(terminal, rb"Wrote \S+v\.db.*onboard report \S+v\.db --output")
        assert process.wait(30) == 0
    with on_terminal("report", log, "--output", page) as (_, terminal):
        read_until(terminal, rb"Wrote \S+v\.html")
    assert "Wrote" not in onboard("report", log, "--output", page).stderr
