"""What to order, whether the ship is in danger, why, and what else could be ordered."""

from rich.text import Text

from onboard.alerts.catalogue import AlertId
from onboard.dashboard.large import large
from onboard.dashboard.palette import Palette
from onboard.dashboard.panels.layout import column, fit, wrap
from onboard.dashboard.scene import Scene
from onboard.dashboard.words import PHASES, bearing, knots, number, plain
from onboard.snapshot import OrderView, Snapshot

_LEADS = {"hold": "ADVICE", "change": "ADVICE", "nothing-clear": "NOTHING CLEAR. Least bad"}
_NOT_AT_SEA = {"alongside": "moored", "shelter": "shelter"}
_STABILITY: dict[str, str] = {
    AlertId.GM_LOW: "low GM",
    AlertId.GM_FALLING: "GM fall",
    AlertId.LIST_GROWING: "listing",
}


def order(scene: Scene, width: int, height: int) -> list[Text]:
    palette, snapshot = scene.palette, scene.snapshot
    if snapshot is None:
        urgency = "alarm" if scene.lost else "unknown"
        return _placard("The daemon is not heard", ["NO DATA"], palette.placard(urgency), width, height)
    advice, own = snapshot.advice, snapshot.own
    if own.phase != "at-sea":
        caption = f"No helm orders{', as you entered' * (own.phase_source == 'master')}"
        return _placard(
            caption, [PHASES[own.phase].upper(), own.phase.upper()], palette.placard("unknown"), width, height
        )
    if advice is None:
        return _placard("", ["NO ADVICE"], palette.placard("unknown"), width, height)
    figures = f"{knots(advice.speed_kn)}  {bearing(advice.heading_deg)}"
    caption = f"{_LEADS[advice.action]}: {plain(advice.order)}"
    if advice.action == "nothing-clear":
        caption = caption if len(caption) < width else f"Least bad: {plain(advice.order)}"
        wordings = [f"NOTHING CLEAR, BEST {figures}", "NOTHING CLEAR", "NONE CLEAR"]
        return _placard(caption, wordings, palette.placard("danger"), width, height)
    if advice.action == "hold":
        # Where the figures are not her own, the order does not give them either.
        wordings = [f"HOLD {figures}"] * (knots(advice.speed_kn) in advice.order)
        styles = palette.placard("unknown" if own.level == "unknown" else "clear")
        return _placard(caption, [*wordings, "HOLD"], styles, width, height)
    if large(advice.order, width - 2, height - 1):
        return _placard("ADVICE", [advice.order], palette.placard("advice"), width, height)
    return _placard(caption, [figures, figures.replace("  ", " ")], palette.placard("advice"), width, height)


def situation(scene: Scene, width: int, height: int) -> list[Text]:
    caption, word, urgency = _now(scene)
    lines = _placard(caption, [word, "???"], scene.palette.placard(urgency), width - 1, height)
    return [Text.assemble(" ", line) for line in lines]


def reminder(scene: Scene, width: int, height: int) -> list[Text]:
    """The two placards in one line, for the other screens."""
    if scene.snapshot is None:
        return [Text()]
    advice, palette = scene.snapshot.advice, scene.palette
    caption, word, level = _now(scene)
    if advice is None:
        phase = scene.snapshot.own.phase
        words, style = "NO ADVICE" if phase == "at-sea" else PHASES[phase].upper(), palette.fill("unknown")
    else:
        words = f"{_LEADS[advice.action]}: {plain(advice.order)}"
        styles = {"hold": "bold", "change": palette.fill("advice")}
        style = styles.get(advice.action, palette.fill("danger"))
    now = f" {caption if len(words) + len(caption) + 4 <= width else word.upper()} "
    return [Text.assemble(column(f" {words}", width - len(now) - 1, style), " ", (now, palette.fill(level)))]


def reason(scene: Scene, width: int, height: int) -> list[Text]:
    return fit(wrap([reason_text(scene)], width), width, height)


def reason_text(scene: Scene) -> Text:
    if scene.snapshot is None:
        cause = plain(scene.lost or "Connecting to the daemon.")
        return Text.assemble(("This display can neither advise nor warn. ", "bold"), f"{cause} Trying again.")
    if advice := scene.snapshot.advice:
        text = Text(plain(advice.reason))
        text.highlight_regex(
            r"Danger of[^:.]*|Her stability is low|crosses (a )?danger\w*|heave to|NOT known", "bold"
        )
        return text
    return Text(plain(scene.snapshot.no_advice or "No advice."), "bold")


def alternatives(snapshot: Snapshot, palette: Palette, width: int) -> list[Text]:
    """Each with what it makes good along the intended course."""
    advice = snapshot.advice
    if advice is None:
        return []
    advised = (advice.heading_deg, advice.speed_kn)
    others = [option for option in advice.options if (option.heading_deg, option.speed_kn) != advised]
    if not others:
        return []
    basis = "made good"
    if advice.wanted_heading_deg is not None and advice.wanted_speed_kn is not None:
        basis += (
            f" on {bearing(advice.wanted_heading_deg)}"
            + f", against {knots(advice.wanted_speed_kn)}" * (width >= 60)
        )
    lines = [Text(f"{'Alternatives':{max(width - 1 - len(basis), 1)}}{basis}", palette.muted)]
    for option in others:
        lines += _option("☆", option, palette, width)
    return [*lines, *_option("★", advice, palette, width)] if width >= 60 else lines


def _option(sign: str, option: OrderView, palette: Palette, width: int) -> list[Text]:
    words = plain(option.order) if sign == "☆" else "as advised"
    cost = f"{number(option.made_good_kn)} kn"
    if width >= 60 and option.loss_kn is not None and abs(option.loss_kn) >= 0.1:
        cost = f"({'loses' if option.loss_kn > 0 else 'gains'} {abs(option.loss_kn):.1f}) {cost:>8}"
    line = Text.assemble((f"{sign} ", palette.accent), column(words, width - 4 - len(cost)), f" {cost}")
    crossing = Text.assemble("  ", (" the way there crosses danger ", palette.fill("warning")))
    return [line, crossing] if option.crosses_danger and sign == "☆" else [line]


def _now(scene: Scene) -> tuple[str, str, str]:
    """A caption, a word and its urgency. What is measured outranks a chart that says clear."""
    if scene.snapshot is None:
        return "NOW: unknown", "unknown", "unknown"
    own = scene.snapshot.own
    word, urgency = _NOT_AT_SEA.get(own.phase, str(own.level)), str(own.level)
    standing = [alert for alert in scene.alerts if alert.state != "rectified"] * (own.level != "danger")
    warnings = {alert.id for alert in standing if alert.priority == "warning"}
    if any(alert.priority == "alarm" for alert in standing):
        word = urgency = "alarm"
    elif weak := [words for name, words in _STABILITY.items() if name in warnings]:
        word, urgency = weak[0], "warning"
    unit = "SOG" if own.speed_source == "ground" else "kn"
    return f"NOW {number(own.speed_kn)} {unit} {bearing(own.heading_deg)}: {word}", word, urgency


def _placard(
    caption: str, wordings: list[str], styles: tuple[str, str], width: int, height: int
) -> list[Text]:
    """A caption over the first wording that fits in large type."""
    fitting = (large(words, width - 2, height - 1) for words in wordings)
    rows = next(filter(None, fitting), (plain(wordings[0]).upper(),))
    spare = height - 1 - len(rows)
    lines = [*[""] * (spare // 2), *rows, *[""] * (spare - spare // 2)]
    return [
        column(f" {caption}", width, styles[0]),
        *(column(f" {line}", width, styles[1]) for line in lines),
    ]
