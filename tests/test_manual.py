"""The manual's links and command lines. `test_api.py` runs its Python examples."""

import os
import re
import shlex
import signal
from contextlib import ExitStack, suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest
import typer

from onboard.alerts.catalogue import AlertId
from onboard.cli.main import app
from onboard.words.catalogue.terms import TERMS
from tests.bridge import onboard
from tests.terminal import on_terminal, read_until
from tests.wire import free_port

ROOT = Path(__file__).resolve().parents[1]
README = ROOT / "README.md"
PAGES = {path: path.read_text(encoding="utf-8") for path in [README, *sorted(ROOT.glob("docs/**/*.md"))]}
COMMANDS = typer.main.get_command(app).commands
BOAT = ["Tern", "cargo", "31", "8.2", "5.1", "0.57", "12", "", "3.5", "0.75", "", "", ""]


def links(page):
    """Each link on a page, as the file that it leads to and the anchor there."""
    for target in re.findall(r"\]\(([^)]+)\)", PAGES[page]):
        name, _, anchor = target.partition("#")
        yield (page.parent / name).resolve() if name else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.*)", re.sub(r"```.*?```", "", PAGES[page], flags=re.S), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def command_lines(page):
    """The arguments of each `onboard` or `tools/run` command that has a line of its own."""
    lines = re.findall(r"^ *(?:onboard|tools/run) (.*)", PAGES[page].replace("\\\n", ""), re.M)
    return [shlex.split(re.sub(r"[][]", "", line), comments=True) for line in lines]


def test_every_link_leads_to_a_file_and_a_heading():
    broken = [
        (page.name, target.name, anchor)
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_every_page_and_picture_has_a_link_from_another_page():
    linked = {target for page in PAGES for target, _ in links(page) if target != page}
    assert {*ROOT.glob("docs/**/*.md"), *ROOT.glob("docs/**/*.png")} - linked == set()


def test_the_pages_that_the_source_names_exist():
    files = [*ROOT.glob("onboard/**/*.py"), *ROOT.glob("config/**/*.*")]
    named = {name for file in files for name in re.findall(r"docs/[\w/-]+\.md", file.read_text("utf-8"))}
    assert named
    assert [name for name in named if ROOT / name not in PAGES] == []


def test_the_source_files_that_the_manual_names_exist():
    sources = (file for top in ("onboard", "tests", "tools") for file in (ROOT / top).rglob("*"))
    files = [f"/{file.relative_to(ROOT).as_posix()}" for file in sources]
    named = {name for text in PAGES.values() for name in re.findall(r"`([\w/]+(?:\.py|/))`", text)}
    not_source = {"raos/", "wheels/", "config/", "docs/"}
    assert [name for name in named - not_source if not any(f"/{name}" in file for file in files)] == []


def test_every_command_line_is_one_that_the_program_accepts():
    lines = [line for page in PAGES for line in command_lines(page)]
    assert len(lines) > 40
    for name, *arguments in lines:
        COMMANDS[name].make_context(name, arguments)  # This parses the line, and runs nothing.


def test_every_command_and_option_in_a_sentence_exists():
    options = {
        name: {flag for each in command.params for flag in each.opts} for name, command in COMMANDS.items()
    }
    for page, text in PAGES.items():
        for name, rest in re.findall(r"`onboard ([a-z-]+)([^`]*)`", text):
            if name not in ("--help", "--version"):
                assert set(re.findall(r"--[a-z-]+", rest)) <= options[name], (page.name, name)


def test_the_manual_lists_every_command_and_every_alert_by_its_title():
    assert [name for name in COMMANDS if f"`{name}" not in PAGES[ROOT / "docs/reference/commands.md"]] == []
    rows = re.findall(
        r"^\| ([^|(]+?)(?: \(\w+\))? \| `([a-z-]+)` \|", PAGES[ROOT / "docs/reference/bridge.md"], re.M
    )
    assert {name: title for title, name in rows} == {each.value: TERMS["alert"][each] for each in AlertId}


@pytest.mark.long
def test_the_readmes_commands_work_in_order_in_an_empty_folder(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    answers = "\n".join([*BOAT, f"udp://127.0.0.1:{free_port()}", "", ""])
    own_socket = "--socket", tmp_path_factory.mktemp("d") / "s"  # Never that of an installed service.
    with ExitStack() as running:
        for words in command_lines(README):
            if words[0] == "demo":
                watch_demo(words)
            elif words[0] in ("run", "dashboard"):
                _, terminal = running.enter_context(on_terminal(*words, *own_socket))
                read_until(terminal, b"Running" if words[0] == "run" else b"LIVE")
            else:
                result = onboard(*words, input=answers)
                assert result.returncode == 0, result.stderr
    assert "Demo fast ferry" in Path("trip.html").read_text(encoding="utf-8")
    assert "Recommended" in Path("plan.html").read_text(encoding="utf-8")


def watch_demo(words):
    """Wait until the demo is shown, and then quit it."""
    with on_terminal(*words) as (process, terminal):
        if "--web" in words:
            address = re.search(r"http://127\.0\.0\.1:\d+/", read_until(terminal, b"Ctrl-C"))[0]
            with build_opener(ProxyHandler({})).open(address, timeout=30) as page:
                assert b"page.js" in page.read()
            process.send_signal(signal.SIGTERM)
        else:
            read_until(terminal, b"SIMULATION")
            os.write(terminal.fileno(), b"q")
            with suppress(OSError):  # A terminal that has closed gives an error on Linux.
                terminal.read()
        assert process.wait(30) == 0
