"""The first and last lines of every screen: whose data this is and when, and the keys."""

from rich.text import Text

from onboard.dashboard.panels.layout import column
from onboard.dashboard.scene import Scene
from onboard.dashboard.words import clock, plain

PAGES = ("Main", "Chart", "Trends", "Spectra", "Stability", "Sensors", "Alerts", "Notices", "Ahead")


def header(scene: Scene, width: int, height: int) -> list[Text]:
    palette, snapshot = scene.palette, scene.snapshot
    if snapshot is None:
        since = f" since {clock(scene.last_heard)} UTC" if scene.last_heard else ""
        words = f" NO DATA{since}" if scene.lost else " Connecting"
        return [column(words, width, palette.fill("alarm" if scene.lost else "unknown"))]
    mode = "bold" if snapshot.mode == "live" else f"bold reverse {palette.accent}"
    date = f" {plain(snapshot.time[:10])}" if width >= 100 else ""
    right = Text.assemble(
        (f" {snapshot.mode.upper()} ", mode), _playback(scene), f"{date} {clock(snapshot.time)} UTC"
    )
    knowledge = plain(snapshot.ship.knowledge)
    grade = f"  hull from {knowledge}" + ("" if knowledge == "offsets" else " (approx.)")
    room = width - right.cell_len - 1
    if room < len(grade) + min(len(snapshot.ship.name), 24):
        grade = "" if knowledge == "offsets" else "  approx. hull"
    name = Text(plain(snapshot.ship.name), "bold")
    name.truncate(max(room - len(grade), 16), overflow="ellipsis")
    left = Text.assemble(name, (grade, palette.muted))
    left.truncate(max(room, 0), overflow="ellipsis", pad=True)
    return [Text.assemble(left, " ", right)]


def _playback(scene: Scene) -> Text:
    if (playback := scene.playback) is None:
        return Text()
    if playback.state == "playing":
        return Text(f" {'again ' * playback.rewound}×{playback.speed:g} ", "bold")
    words = playback.state.upper()
    if playback.state == "seeking":
        words += " next alert" if playback.progress is None else f" {playback.progress:.0%}"
    return Text.assemble(" ", (f" {words} ", f"bold reverse {scene.palette.text}"))


def tabs(scene: Scene, page: str, width: int) -> Text:
    """Return the row of pages. On a narrow screen the open page has no key, so that all the names fit."""
    pad, chosen = " " * (width >= 92), f"bold reverse {scene.palette.text}"
    line = Text("" if pad else " ").join(
        Text(f" {key} {name} " if pad else name, chosen)
        if name == page
        else Text(f"{pad}{key} {name}{pad}", scene.palette.muted)
        for key, name in enumerate(PAGES, 1)
    )
    line.truncate(width)
    return line


def keys(scene: Scene, others: dict[str, str], width: int) -> Text:
    """As many as fit. For a few seconds after an entry or a refusal, what became of it."""
    if scene.message:
        return column(f" {plain(scene.message)}", width, f"bold reverse {scene.palette.text}")
    first = ("F2", "F3") if scene.typing else ("A", "S")
    line, actions = Text(), ("acknowledge" if width >= 100 else "ack", "silence")
    for key, action in (dict(zip(first, actions, strict=True)) | others).items():
        if len(line) + len(key) + 1 + len(action) <= width:
            line.append(key, f"bold {scene.palette.accent}").append(f" {action}  ", scene.palette.muted)
    return line
