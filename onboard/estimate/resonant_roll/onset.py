"""Catching resonant roll as it builds, and telling parametric from synchronous, by the motions alone."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

from onboard.estimate.resonant_roll.excitation import LONG_LOCK_SWINGS, Excitation, excitation
from onboard.estimate.resonant_roll.ordinary_roll import OrdinaryRoll
from onboard.estimate.resonant_roll.swings import Swings, Trace, Turn
from onboard.estimate.roll.natural_period import NaturalPeriod

Kind: TypeAlias = Literal["parametric", "synchronous", "unclear"]

NOTICED = 0.2
"""Of the roll limit: nothing smaller is judged."""
WORTH_WATCHING = 0.3
"""Of the roll limit: what a growing roll must be set to reach in one more cycle."""
HEAVY = 0.5
"""Of the roll limit: from here there may be only a cycle left, so less proof is asked."""
LEAST_TURN = 0.025
"""Of the roll limit: a smaller reversal is noise."""
GROWING = 1.15
"""Amplitude over that of a cycle before."""
LOCKED = 0.5
LOOSELY_LOCKED = 0.3
"""Enough for a roll that is heavy and growing, or that leaps."""
LEAPING = 1.8
LOCK_OVER_FORCING = 5.0
"""By how much the lock must outweigh the forcing: a resonant roll needs little wave at its own period."""
FORCED = 0.2
"""The forcing from which the waves are taken to roll her directly."""
FORCING_MEMORY = 10.0
"""Cycles. A beam swell is still there when one stretch of heave happens not to show it."""
PERIOD_FACTOR = 2.5
"""How far the roll's period may lie from the natural one: wide, for a wrong GM and a bent GZ curve."""
PARAMETRIC_HOLD = 5.0
"""Cycles. Parametric roll comes with wave groups, and a lull between two is no all-clear."""
OTHER_HOLD = 2.0
LONGEST_GAP = 0.3
"""Of the natural period: a longer silence may hide a turn."""
LEAST_GAP = 2.5
"""Seconds, so that one lost line at 1 Hz is no gap."""
FEWEST_TURNS = 6
UNEXPLAINED = 6.5
"""The surprise from which her ordinary rolling does not explain a swing: a chance of one in 670."""
LONG_LOCKED = 0.8
"""Ordinary rolling does not keep step with the pitch as well as this for five cycles."""
NEAR_THE_LIMIT = 0.65
"""A swing of this share of the roll limit counts, however heavy her ordinary rolling is."""
THREAT_NOW, THREAT_SOON = 0.45, 0.6
"""A roll threatens her limit if it has the first share of it, or will have the second in two more cycles."""


@dataclass(frozen=True)
class Resonance:
    kind: Kind
    """`unclear` when there is no pitch or heave to tell by, or they show neither cause."""
    amplitude: float
    """Half the latest swing, rad; a list is not in it."""
    period: float
    """Of the latest cycle, s."""
    growth: float
    """The amplitude over that of a cycle before: 1 is steady, and 2 doubles every cycle."""
    roll_alone: bool = False
    """There was no pitch or heave to tell the cause by."""
    unexplained: bool = False
    """Her ordinary rolling would hardly ever give such a swing."""
    threatens: bool = False
    """The roll is heavy, or is growing fast toward her limit."""


class OnsetDetector:
    """See docs/methods/onset.md. A sample is only stored; the judging is done once a swing."""

    def __init__(self, roll_limit: float) -> None:
        self._limit = roll_limit
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._swings = Swings(LEAST_TURN * self._limit, LONG_LOCK_SWINGS + 1)
        self._pitch, self._heave = Trace(), Trace()
        self._ordinary = OrdinaryRoll()
        self._finding: Resonance | None = None
        self._rolled_at = self._stands_until = self._forced_at = -math.inf
        self._usual_forcing = 0.0

    def on_sample(
        self,
        time: float,
        roll: float | None,
        pitch: float | None,
        heave: float | None,
        period: NaturalPeriod,
    ) -> Resonance | None:
        """The finding that stands after this sample. Radians and metres, all from one sensor."""
        if time < self._rolled_at - LEAST_GAP:
            self._start_afresh()
        if time > self._stands_until:
            self._finding = None
        if pitch is not None:
            self._pitch.add(time, pitch)
        if heave is not None:
            self._heave.add(time, heave)
        if roll is not None:
            silence, self._rolled_at = time - self._rolled_at, time
            if silence > LEAST_GAP and silence > LONGEST_GAP * period.value:
                self._swings = Swings(LEAST_TURN * self._limit, LONG_LOCK_SWINGS + 1)
            if self._swings.add(time, roll):
                self._judge(time, period.value)
        return self._finding

    def _judge(self, time: float, natural_period: float) -> None:
        turns = list(self._swings.turns)
        amplitudes = [abs(end.angle - start.angle) / 2 for start, end in pairwise(turns)]
        standing = self._finding.kind if self._finding else None
        if len(turns) > 2 and standing != "parametric":
            self._ordinary.add(time, turns[-1].time - turns[-2].time, amplitudes[-1])
        if len(turns) < FEWEST_TURNS:
            return
        period = turns[-1].time - turns[-3].time
        if not 1 / PERIOD_FACTOR < period / natural_period < PERIOD_FACTOR:
            return
        size, growth = amplitudes[-1] / self._limit, amplitudes[-1] / amplitudes[-3]
        # A build-up that falters for one swing still shows over two cycles.
        trend = max(growth, math.sqrt(amplitudes[-1] / amplitudes[-5]))
        kind = waves = None
        unexplained = False
        if size >= NOTICED:
            waves = self._waves(turns, period)
            surprise = self._ordinary.surprise(time, amplitudes[-1], period)
            stays_locked = waves is not None and waves.long_lock >= LONG_LOCKED
            unexplained = surprise >= UNEXPLAINED or stays_locked or size >= NEAR_THE_LIMIT
            kind = _kind(size, trend, waves, standing == "parametric", unexplained)
        if kind == "parametric" or (kind and standing != "parametric"):
            standing = kind
            self._stands_until = time + period * (PARAMETRIC_HOLD if kind == "parametric" else OTHER_HOLD)
        if standing:
            threatens = size >= THREAT_NOW or (size >= NOTICED and size * growth**2 >= THREAT_SOON)
            self._finding = Resonance(
                standing,
                amplitudes[-1],
                period,
                growth,
                kind is not None and waves is None,
                unexplained,
                threatens,
            )

    def _waves(self, turns: list[Turn], period: float) -> Excitation | None:
        waves = excitation(self._swings, turns, period, self._pitch, self._heave)
        if waves is None:
            return None
        time = turns[-1].time
        self._usual_forcing *= math.exp(min(self._forced_at - time, 0) / (FORCING_MEMORY * period))
        self._usual_forcing += waves.forcing / (2 * FORCING_MEMORY)
        self._forced_at = time
        return Excitation(waves.lock, max(waves.forcing, self._usual_forcing), waves.long_lock)


def _kind(
    size: float, growth: float, waves: Excitation | None, already_parametric: bool, unexplained: bool
) -> Kind | None:
    """What one swing shows. `size` is its amplitude over the roll limit."""
    heavy = size >= HEAVY
    growing = growth >= GROWING and size * growth >= WORTH_WATCHING
    if waves is None:
        return "unclear" if heavy or growing else None
    if (unexplained or already_parametric) and waves.lock >= LOCK_OVER_FORCING * waves.forcing:
        if waves.lock >= LOCKED and (growing or heavy or already_parametric):
            return "parametric"
        if waves.lock >= LOOSELY_LOCKED and growing and (heavy or growth >= LEAPING):
            return "parametric"
    if not heavy:
        return None
    if waves.forcing >= FORCED:
        return "synchronous"
    return "parametric" if already_parametric else "unclear"
