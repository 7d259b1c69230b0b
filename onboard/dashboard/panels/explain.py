"""What each hazard says of one cell of the chart."""

from rich.text import Text

from onboard.dashboard.cells import Motion, nearest_cell, out_of_reach, ruled_out
from onboard.dashboard.palette import Palette
from onboard.dashboard.panels.layout import column, fit, wrap
from onboard.dashboard.scene import Scene
from onboard.dashboard.words import bearing, capital, knots, number, plain
from onboard.snapshot import HazardView

_NAMES = {
    "roll": "Roll, median",
    "parametric_guidance": "Roll, class method",
    "vertical_acceleration": "Vertical accel.",
    "lateral_acceleration": "Sideways accel.",
    "surf_riding": "Surf-riding",
    "high_waves": "High waves astern",
    "pure_loss": "Stability on crest",
    "green_water": "Green water",
    "propeller_emergence": "Propeller racing",
    "sea_too_high": "Sea for her size",
    "seasickness": "Seasick in 2 h",
    "measured": "Measured on board",
}
_ALWAYS = ("roll", "vertical_acceleration", "lateral_acceleration", "seasickness")
_SEAS = ("ahead", "on the {} bow", "on the {} beam", "on the {} quarter", "astern")


def hazard_name(key: str, hazard: HazardView) -> str:
    return _NAMES.get(key) or capital(plain(hazard.title))


def explanation(scene: Scene, cursor: Motion, alone: str | None, width: int, height: int) -> list[Text]:
    """Of every hazard in brief, or of one `alone` in full."""
    chart, snapshot, palette = scene.chart, scene.snapshot, scene.palette
    if chart is None or snapshot is None:
        return []
    i, j = nearest_cell(chart, cursor)
    motion, level = (chart.headings_deg[i], chart.speeds_kn[j]), chart.level[i][j]
    lines = [
        Text.assemble((f"✚ {bearing(motion[0])} at {knots(motion[1])}  ", "bold"), _level(level, palette))
    ]
    if snapshot.sea and snapshot.sea.from_within_deg != 180:
        off = (snapshot.sea.from_deg - motion[0] + 180) % 360 - 180
        where = _SEAS[round(abs(off) / 45)].format("starboard" if off > 0 else "port")
        lines.append(Text(f"Sea {where}, {abs(off):.0f}° off the bow", palette.muted))
    if bound := ruled_out(snapshot.intention, motion) or out_of_reach(chart, motion):
        lines.append(Text(f"Not advised: {bound}.", "bold"))
    roll = chart.hazards.get("roll")
    if roll and roll.chance and roll.level[i][j] != "clear" and (chance := roll.chance[i][j]) is not None:
        lines.append(Text(f"{_odds(chance)} chance of a roll past {roll.limit:.3g}° in 30 min.", "bold"))
    lines += [Text()] * (height > 20)
    lines.append(Text(f"{'':27}predicted   limit", palette.muted))
    # A small screen counts the lesser hazards that are clear.
    brief = {key for key, each in chart.hazards.items() if key not in _ALWAYS and each.level[i][j] == "clear"}
    brief = brief if height <= 20 and alone is None else set()
    for key, hazard in chart.hazards.items():
        if (alone not in (None, key) and height <= 20) or key in brief:
            continue
        name = column(
            f"{'▸' if key == alone else ' '}{hazard_name(key, hazard)}", 20, "bold" * (key == alone)
        )
        word = _level(hazard.level[i][j], palette)
        figures = _figures(hazard.value[i][j], None if hazard.points else hazard.limit, hazard.unit)
        lines.append(Text.assemble(name, word, " " * (9 - len(word)), figures))
    lines += [Text(f" {len(brief)} more are clear: press H", palette.muted)] * bool(brief)
    for key, hazard in chart.hazards.items():
        if key == alone or (alone is None and hazard.level[i][j] != "clear"):
            overruled = hazard.level[i][j] == "danger" and level != "danger"
            if more := _particulars(hazard, (i, j), overruled, key == alone):
                lines += [Text(), Text(hazard_name(key, hazard), "bold"), *map(Text, more)]
    return fit(wrap(lines, width), width, height, "…" if alone else "… more: press H")


def _particulars(hazard: HazardView, cell: tuple[int, int], overruled: bool, noted: bool) -> list[str]:
    i, j = cell
    lines = ["The simulation outranks it: at most a caution."] * overruled
    if noted and hazard.chance and (chance := hazard.chance[i][j]) is not None:
        lines.append(
            f"{_odds(chance)} chance of passing the limit in 30 min. Half of all half hours pass the median."
        )
    if hazard.measure != "predicted" and hazard.unit == "%":
        lines.append(f"The figure is per cent {plain(hazard.measure)}.")
    for name, grid in hazard.points.items():
        limit = hazard.point_limits.get(name, hazard.limit)
        lines.append(f" {plain(name)[:28]:28}{_figures(grid[i][j], limit, hazard.unit)}")
    if noted or hazard.level[i][j] == "unknown":
        lines += [f"• {plain(note)}" for note in hazard.notes]
    return lines


def _odds(chance: float) -> str:
    return "Under 1%" if chance < 0.01 else "Over 99%" if chance > 0.99 else f"{chance:.0%}"


def _level(level: str, palette: Palette) -> Text:
    return Text.assemble((f" {level if level == 'clear' else level.upper()} ", palette.fill(level)))


def _figures(value: float | None, limit: float | None, unit: str) -> str:
    """A value with no unit is an index that would mean nothing on the bridge."""
    if not unit or value is None:
        return ""
    places, sign = {"deg": (0, "°"), "%": (0, "%"), "m": (1, " m")}.get(unit, (2, f" {plain(unit)}"))
    return f"{number(value, places) + sign:>7}" + (
        "" if limit is None else f"{number(limit, places) + sign:>8}"
    )
