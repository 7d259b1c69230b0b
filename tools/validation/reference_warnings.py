"""The reference ship holds on into rising seas: is she warned in time, and is the chance shown honest?"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tools.common.figures import Figure
from tools.validation import _reference_ship as reference

FIRST_SEED = reference.FIRST_SEED + 500
TUNED, ANY_COURSE = 24, 12
"""Voyages near the speed for parametric roll, and voyages at any speed and bearing."""
SHOWN_CHANCES = {"2%": (0.007, 0.05), "10%": (0.05, 0.2), "40%": (0.2, 0.65)}
SAFE = 0.005
SAMPLED_EVERY = 15
"""Minutes between the moments at which the true chance is found."""


@dataclass(frozen=True)
class Sailing:
    warned: bool | None
    """Whether `roll-risk` stood two minutes before the first roll past the limit. None if there was none."""
    was_clear: bool
    """Whether she was shown as clear five minutes before that roll."""
    onset_lead: float
    """Seconds for which `parametric-onset` had stood by then."""
    chances: list[tuple[float, float, bool]]
    """The chance shown, the true chance, and whether she was shown as in danger."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if quick:
        return
    reference.model(data, "helm")
    tuned = [reference.rising_storm(data, FIRST_SEED + number) for number in range(TUNED)]
    others = [
        reference.rising_storm(data, FIRST_SEED + TUNED + number, tuned=False) for number in range(ANY_COURSE)
    ]
    both = reference.in_two_processes(_sail, data, tuned + others)
    for name, sailings in zip(("no radar", "with a radar"), zip(*both, strict=True), strict=True):
        yield from _figures(name, sailings)


def _sail(data: Path, storm: Any) -> list[Sailing]:
    minutes = range(SAMPLED_EVERY, storm.minutes + 1, SAMPLED_EVERY)
    truth = {minute: reference.true_chance(data, storm, minute) for minute in minutes}
    return [_judged(moments, truth) for moments in reference.hold_on(data, storm, radars=(False, True))]


def _judged(moments: list[reference.Moment], truth: dict[int, float]) -> Sailing:
    chances = [
        (each.chance, truth[each.minute], each.snapshot.own.level == "danger")
        for each in moments
        if each.minute in truth and each.chance is not None
    ]
    heavy = next((index for index, each in enumerate(moments) if each.roll_deg > reference.LIMIT_DEG), None)
    if heavy is None:
        return Sailing(None, False, 0.0, chances)
    two_before, five_before = (moments[max(heavy - 10 * minutes, 0)] for minutes in (2, 5))
    onset = [each.has_alert("parametric-onset") for each in moments[:heavy]]
    return Sailing(
        two_before.has_alert("roll-risk"),
        five_before.snapshot.own.level == "clear",
        6.0 * [*onset[::-1], False].index(False),
        chances,
    )


def _figures(name: str, sailings: tuple[Sailing, ...]) -> Iterator[Figure]:
    heavy = [each for each in sailings if each.warned is not None]
    warned = 100 * np.mean([each.warned for each in heavy])
    yield Figure(
        f"{name}: of {len(heavy)} heavy rolls, `roll-risk` 2 minutes before", warned, "%", at_least=75
    )
    yield Figure("  shown as clear 5 minutes before", sum(each.was_clear for each in heavy), at_most=0)
    yield Figure("  `parametric-onset` before", 100 * np.mean([each.onset_lead > 0 for each in heavy]), "%")
    yield Figure("  its median lead", np.median([each.onset_lead for each in heavy]), "s")
    shown, true, danger = np.array([row for each in sailings for row in each.chances]).T
    safe = true < SAFE
    yield Figure(
        f"  of {safe.sum()} safe moments, shown as danger", 100 * danger[safe].mean(), "%", at_most=3
    )
    for label, (low, high) in SHOWN_CHANCES.items():
        near = (shown >= low) & (shown < high)
        words = (
            f"  true chance in {near.sum()} moments shown at about {label} (mean {shown[near].mean():.1%})"
        )
        yield Figure(words, 100 * true[near].mean(), "%")
