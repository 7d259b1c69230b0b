"""What one source says of the sea: how that ages, and when two sources cannot both be right."""

import math
from dataclasses import dataclass, replace

from onboard.estimate.sea.sea_state import SeaEstimate
from onboard.facts.base import Fact
from onboard.facts.sea import SeaDisagreement, SeaOld, SeaSaid
from onboard.units import compass_deg, signed_angle
from onboard.waves.sea import Sea, SeaSource, SeaUncertainty

DRIFT = SeaUncertainty(0.10, 0.04, math.radians(6))
"""How far a sea moves in an hour. It grows as the root of the age."""
AGE_STEP = 900.0
SLIGHT = 1.0
"""Hs, m: a difference of less is no quarrel, and nor is the period or direction of so low a sea."""
LEAST_QUARREL = SeaUncertainty(0.3, 0.3, math.radians(45))


@dataclass(frozen=True)
class SeaReport:
    sea: Sea
    source: SeaSource
    time: float
    notes: tuple[Fact, ...] = ()
    estimate: SeaEstimate | None = None
    """For a sea from motions."""
    any_direction: bool = False
    """The source gives none, and the sea's own means nothing."""


def aged(report: SeaReport, time: float) -> SeaReport:
    """With the uncertainty that its age adds, in steps of a quarter of an hour.

    Times are in Unix seconds. See docs/methods/sea.md.
    """
    steps = (time - report.time) // AGE_STEP
    if steps < 1:
        return report
    was, hours = report.sea.uncertainty, steps * AGE_STEP / 3600
    uncertainty = SeaUncertainty(
        *(math.hypot(getattr(was, name), drift * math.sqrt(hours)) for name, drift in vars(DRIFT).items())
    )
    notes = report.notes
    if hours >= 1 or report.source == "motions":
        notes = (*notes, SeaOld(steps * AGE_STEP))
    return replace(report, sea=replace(report.sea, uncertainty=uncertainty), notes=notes)


def disagreement(first: SeaReport, second: SeaReport, heights: bool = True) -> SeaDisagreement | None:
    """Return what each says, if they differ by 2.5 standard deviations and by enough to matter."""
    one, other = first.sea, second.sea

    def allowed(name: str) -> float:
        both = math.hypot(getattr(one.uncertainty, name), getattr(other.uncertainty, name))
        return max(2.5 * both, float(getattr(LEAST_QUARREL, name)))

    def matched(report: SeaReport, among: SeaReport) -> bool:
        """Its peak may be any of the other's systems: which is the larger is often a near thing."""
        peak = report.sea.peak
        directions = [peak.direction, *(report.estimate.ambiguous if report.estimate else ())]
        return any(
            abs(math.log(peak.tp / system.tp)) <= allowed("tp")
            and (
                report.any_direction
                or among.any_direction
                or any(
                    abs(signed_angle(each - system.direction)) <= allowed("direction") for each in directions
                )
            )
            for system in among.sea.systems
        )

    low, high = sorted((one.hs, other.hs))
    # Motions that show less than another source may be blind to the rest.
    unseen = second.estimate.hs[1] if second.estimate and other.hs < one.hs else 0.0
    height = heights and high - low > SLIGHT and high > max(low * math.exp(allowed("hs")), unseen)
    if height or (low > SLIGHT and not (matched(first, second) or matched(second, first))):
        return SeaDisagreement(_said(first), _said(second))
    return None


def _said(report: SeaReport) -> SeaSaid:
    peak = report.sea.peak
    direction = None if report.any_direction else compass_deg(peak.direction)
    return SeaSaid(report.source, round(report.sea.hs, 1), round(peak.tp, 0), direction)
