"""A plan's spells of danger and its ways out, each as one paragraph. The plan must be in words already."""

from onboard.plan import SpellView, WayOutView
from onboard.words.sentences import phrase


def spell_words(spell: SpellView) -> str:
    return phrase("plan.spell", **dict(spell))


def way_out_words(way: WayOutView) -> str:
    return phrase(
        "plan.way_out",
        change=way.change,
        delay_h=abs(way.delay_h) or None,
        is_later=way.delay_h > 0,
        danger_h=way.danger_h or None,
    )
