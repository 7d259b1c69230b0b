"""The parts of a snapshot that give the sea and the wind."""

from typing import Literal

from onboard.snapshot.base import View


class WindView(View):
    """The true wind at the anemometer, averaged over about ten minutes."""

    speed_kn: float
    from_deg: float


class WaveSystemView(View):
    hs_m: float
    tp_s: float
    from_deg: float


class SeaView(WaveSystemView):
    """A sea state. It has the total height of its systems, and the period and direction of the peak."""

    source: Literal["radar", "motions", "manual", "forecast"]
    age_s: float
    systems: list[WaveSystemView]
    hs_low_m: float | None = None
    """The low and high values are 90% intervals. They are None for a sea that is given, not estimated."""
    hs_high_m: float | None = None
    tp_low_s: float | None = None
    tp_high_s: float | None = None
    from_within_deg: float | None = None
    """180 if the direction is not known at all: `from_deg` then means nothing."""
    seen: float | None = None
    """For a sea estimated from motions, the share of its energy that the ship responds to."""
