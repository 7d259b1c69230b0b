"""What to order, whether the ship is in danger, why, and what else could be ordered."""

from rich.text import Text

from onboard.dashboard.large_type import large, large_order
from onboard.dashboard.palette import Palette
from onboard.dashboard.panels.layout import WIDE, column, fit, label, more_on, wrap
from onboard.dashboard.scene import Scene
from onboard.presenter import advice as presenter
from onboard.presenter.placards import Placard, level_placard, order_line, order_placard
from onboard.snapshot import OrderView, Snapshot
from onboard.words.formats import figure, plain
from onboard.words.sentences import phrase

_TOO_LONG = "???"
"""Shown in large type when the word for her level does not fit. The caption still has the word."""


def order(scene: Scene, width: int, height: int) -> list[Text]:
    """Draw the placard that says what to order."""
    return _placard(order_placard(scene.snapshot, bool(scene.lost)), scene.palette, width, height)


def situation(scene: Scene, width: int, height: int) -> list[Text]:
    """Draw the placard that gives her level now."""
    placard = level_placard(scene.snapshot)
    spare = (_TOO_LONG,) if placard.urgency == "unknown" else ()
    return [Text.assemble(" ", line) for line in _placard(placard, scene.palette, width - 1, height, spare)]


def reminder(scene: Scene, width: int, height: int) -> list[Text]:
    """Draw both placards in one line, for the screens other than the main one."""
    if scene.snapshot is None:
        return [Text()]
    (words, urgency), level, palette = (
        order_line(scene.snapshot),
        level_placard(scene.snapshot),
        scene.palette,
    )
    caption = level.captions[0]
    now = f" {caption if len(words) + len(caption) + 4 <= width else level.words[0].upper()} "
    left = column(f" {plain(words)}", width - len(now) - 1, palette.fill(urgency) or "bold")
    return [Text.assemble(left, " ", (now, palette.fill(level.urgency)))]


def reason(scene: Scene, width: int, height: int) -> list[Text]:
    return fit(wrap([reason_text(scene)], width), width, height, more_on("notices"))


def reason_text(scene: Scene) -> Text:
    sentences = presenter.reason(scene.snapshot, scene.lost)
    return Text(" ").join(Text(plain(text), "bold" * is_stressed) for text, is_stressed in sentences)


def alternatives(snapshot: Snapshot, palette: Palette, width: int) -> list[Text]:
    """Draw the other clear orders, each with the speed that it makes good along the intended course."""
    advice = snapshot.advice
    if advice is None or not (others := presenter.alternatives(advice)):
        return []
    is_wide = width >= WIDE
    basis = phrase(
        "options.made_good",
        heading_deg=advice.wanted_heading_deg,
        speed_kn=advice.wanted_speed_kn if is_wide else None,
    )
    lines = [Text(f"{phrase('options.title'):{max(width - 1 - len(basis), 1)}}{basis}", palette.muted)]
    for option in others:
        lines += _option("☆", plain(option.order), option, palette, width)
        if option.crosses_danger:
            lines.append(Text.assemble("  ", label(phrase("options.crosses_danger"), "warning", palette)))
    return [*lines, *_option("★", phrase("options.advised"), advice, palette, width)] if is_wide else lines


def _option(sign: str, words: str, option: OrderView, palette: Palette, width: int) -> list[Text]:
    """Draw an order and its cost. A long order takes a second line, because its end may be a warning."""
    cost = figure(option.made_good_kn, 1, "kn")
    if width >= WIDE and (loss := presenter.loss_words(option)):
        cost = f"{loss} {cost:>8}"
    room = max(width - 4 - len(cost), 1)
    first, *rest = (line.plain for line in wrap([Text(words)], room))
    return [
        Text.assemble((f"{sign} ", palette.accent), column(first, room), f" {cost}"),
        *(Text(f"  {line}") for line in rest),
    ]


def _placard(
    placard: Placard, palette: Palette, width: int, height: int, spare_words: tuple[str, ...] = ()
) -> list[Text]:
    """Draw a caption over the longest wording that fits in large type, or else over ordinary type."""
    room = width - 2, height - 1
    if placard.order_parts and (rows := large_order(placard.order_parts, *room)):
        caption = placard.order_caption
    else:
        caption = next((each for each in placard.captions if len(each) < width), placard.captions[-1])
        fitting = (large(words, *room) for words in (*placard.words, *spare_words))
        rows = next(filter(None, fitting), (plain(placard.words[0]).upper(),))
    blank = height - 1 - len(rows)
    lines = [*[""] * (blank // 2), *rows, *[""] * (blank - blank // 2)]
    caption_style, style = palette.placard(placard.urgency)
    return [
        column(f" {plain(caption)}", width, caption_style),
        *(column(f" {line}", width, style) for line in lines),
    ]
