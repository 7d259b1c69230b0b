"""One source's report of the sea: how it ages, and when two reports contradict each other."""

import math
from dataclasses import dataclass, replace

from onboard.estimate.sea.sea_state import SeaEstimate
from onboard.facts.base import Fact
from onboard.facts.sea import SeaDisagreement, SeaOld, SeaSaid
from onboard.units import compass_deg, signed_angle
from onboard.waves.sea import Sea, SeaSource, SeaUncertainty

DRIFT = SeaUncertainty(0.10, 0.04, math.radians(6))
"""How much a sea changes in an hour. The change grows as the square root of the age."""
AGE_STEP = 900.0
SLIGHT = 1.0
"""Heights within this many metres agree. Periods and directions are not compared in a sea this low."""
LEAST_DISAGREEMENT = SeaUncertainty(0.3, 0.3, math.radians(45))


@dataclass(frozen=True)
class SeaReport:
    sea: Sea
    source: SeaSource
    time: float
    notes: tuple[Fact, ...] = ()
    estimate: SeaEstimate | None = None
    """The full estimate, if the sea comes from motions."""
    any_direction: bool = False
    """Whether the source gives no direction. The direction in `sea` then means nothing."""


def aged(report: SeaReport, time: float) -> SeaReport:
    """Return the report with the uncertainty that its age adds, in steps of a quarter of an hour.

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
        return max(2.5 * both, float(getattr(LEAST_DISAGREEMENT, name)))

    def matched(report: SeaReport, among: SeaReport) -> bool:
        """Whether the peak matches any system of the other report. Either system may be the larger one."""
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
    # Her motions may miss part of the sea, so a height within their upper bound is no disagreement.
    unseen = second.estimate.hs[1] if second.estimate and other.hs < one.hs else 0.0
    height = heights and high - low > SLIGHT and high > max(low * math.exp(allowed("hs")), unseen)
    if height or (low > SLIGHT and not (matched(first, second) or matched(second, first))):
        return SeaDisagreement(_said(first), _said(second))
    return None


def _said(report: SeaReport) -> SeaSaid:
    peak = report.sea.peak
    direction = None if report.any_direction else compass_deg(peak.direction)
    return SeaSaid(report.source, round(report.sea.hs, 1), round(peak.tp, 0), direction)
