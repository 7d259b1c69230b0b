"""What each hazard says of one cell of the chart."""

from rich.text import Text

from onboard.dashboard.palette import Palette
from onboard.dashboard.panels.layout import column, fit, wrap
from onboard.dashboard.scene import Scene
from onboard.presenter.chart import Motion, has_direction, nearest_cell, why_not_advised
from onboard.snapshot import HazardView
from onboard.words.catalogue import TERMS
from onboard.words.formats import amount, capital, plain
from onboard.words.sentences import phrase, term

_ALWAYS_LISTED = ("roll", "vertical_acceleration", "lateral_acceleration", "seasickness")
"""A small screen lists these hazards even when they are clear. It only counts other clear hazards."""
_SEA_SECTORS = ("cell.sea_ahead", "cell.sea_bow", "cell.sea_beam", "cell.sea_quarter", "cell.sea_astern")


def hazard_name(key: str, hazard: HazardView) -> str:
    return TERMS["hazard_label"].get(key) or capital(plain(hazard.title))


def explanation(scene: Scene, cursor: Motion, alone: str | None, width: int, height: int) -> list[Text]:
    """Draw every hazard in brief for the cell under the cursor, or the hazard `alone` in full."""
    chart, snapshot, palette = scene.chart, scene.snapshot, scene.palette
    if chart is None or snapshot is None:
        return []
    i, j = nearest_cell(chart, cursor)
    heading, speed, level = chart.headings_deg[i], chart.speeds_kn[j], chart.level[i][j]
    place = phrase("cell.place", heading_deg=heading, speed_kn=speed)
    lines = [Text.assemble((f"✚ {place}  ", "bold"), _level(level, palette))]
    if snapshot.sea and has_direction(snapshot.sea):
        off = (snapshot.sea.from_deg - heading + 180) % 360 - 180
        sector = phrase(_SEA_SECTORS[round(abs(off) / 45)], side="starboard" if off > 0 else "port")
        lines.append(Text(phrase("cell.sea", sector=sector, off_deg=abs(off)), palette.muted))
    if why := why_not_advised(chart, snapshot.intention, (heading, speed)):
        lines.append(Text(why, "bold"))
    roll = chart.hazards.get("roll")
    if roll and roll.chance and roll.level[i][j] != "clear" and (chance := roll.chance[i][j]) is not None:
        lines.append(Text(phrase("cell.roll_chance", chance=_chance(chance), limit_deg=roll.limit), "bold"))
    lines += [Text()] * (height > 20)
    lines.append(Text(f"{term('column', 'predicted'):>36}{term('column', 'limit'):>8}", palette.muted))
    counted = {
        key
        for key, each in chart.hazards.items()
        if key not in _ALWAYS_LISTED and each.level[i][j] == "clear"
    }
    counted = counted if height <= 20 and alone is None else set()
    for key, hazard in chart.hazards.items():
        if (alone not in (None, key) and height <= 20) or key in counted:
            continue
        name = column(
            f"{'▸' if key == alone else ' '}{hazard_name(key, hazard)}", 20, "bold" * (key == alone)
        )
        word = _level(hazard.level[i][j], palette)
        figures = _figures(hazard.value[i][j], None if hazard.points else hazard.limit, hazard.unit)
        lines.append(Text.assemble(name, word, " " * (9 - len(word)), figures))
    if counted:
        lines.append(Text(f" {phrase('cell.others_clear', count=len(counted))}", palette.muted))
    for key, hazard in chart.hazards.items():
        if key == alone or (alone is None and hazard.level[i][j] != "clear"):
            is_outranked = hazard.level[i][j] == "danger" and level != "danger"
            if more := _details(hazard, (i, j), is_outranked, key == alone):
                lines += [Text(), Text(hazard_name(key, hazard), "bold"), *map(Text, more)]
    return fit(wrap(lines, width), width, height, "…" if alone else phrase("more.on_screen", key="H"))


def _details(hazard: HazardView, cell: tuple[int, int], is_outranked: bool, in_full: bool) -> list[str]:
    i, j = cell
    lines = [phrase("cell.outranked")] * is_outranked
    if in_full and hazard.chance and (chance := hazard.chance[i][j]) is not None:
        lines.append(phrase("cell.chance", chance=_chance(chance)))
    if hazard.measure_code != "predicted" and hazard.unit == "%":
        lines.append(phrase("cell.per_cent", measure=plain(hazard.measure)))
    for name, grid in hazard.points.items():
        limit = hazard.point_limits.get(name, hazard.limit)
        lines.append(f" {plain(name)[:28]:28}{_figures(grid[i][j], limit, hazard.unit)}")
    if in_full or hazard.level[i][j] == "unknown":
        lines += [f"• {plain(note)}" for note in hazard.notes]
    return lines


def _chance(chance: float) -> str:
    if chance < 0.01:
        return phrase("cell.chance_tiny")
    return phrase("cell.chance_certain") if chance > 0.99 else f"{chance:.0%}"


def _level(level: str, palette: Palette) -> Text:
    word = term("level", level)
    return Text.assemble((f" {word if level == 'clear' else word.upper()} ", palette.fill(level)))


def _figures(value: float | None, limit: float | None, unit: str) -> str:
    """Write a value and its limit. A value with no unit is left out: it would mean nothing to the crew."""
    if not unit or value is None:
        return ""
    return plain(f"{amount(value, unit):>7}" + ("" if limit is None else f"{amount(limit, unit):>8}"))
