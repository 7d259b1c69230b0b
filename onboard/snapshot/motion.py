"""The parts of a snapshot that give her measured motions."""

from onboard.snapshot.base import LimitSource, View


class PointView(View):
    """The measured vertical acceleration, converted from the sensor's position to one named point."""

    name: str
    vertical_g: float | None
    """RMS on a displacement ship; on a fast craft the largest recent downward peak."""
    vertical_limit_g: float
    upward_g: float | None = None
    """A fast craft's largest recent upward peak. `drops` counts her drops past 0.8 g in 20 minutes."""
    upward_limit_g: float | None = None
    drops: int | None = None
    predicted_g: float | None = None
    """The chart's value at her speed and heading. For a fast craft it is the largest drop in 1,000 waves."""
    empty: bool = False
    """Whether the skipper has marked this row of seats as empty. It is then measured, but not judged."""


class CargoView(View):
    """The transverse acceleration that her measured roll gives at one cargo position, with gravity."""

    name: str
    peak_g: float | None
    """The largest to either side in the last two minutes."""
    limit_g: float


class MotionView(View):
    """Her measured motions. Standard deviations and the observed period cover the last 20 minutes."""

    roll_sd_deg: float | None = None
    pitch_sd_deg: float | None = None
    heave_sd_m: float | None = None
    observed_roll_period_s: float | None = None
    list_deg: float | None = None
    heel_deg: float | None = None
    """Her present steady heel, over about four rolls. It is positive to starboard, as `list_deg` is."""
    roll_peak_deg: float | None = None
    """The largest roll to either side in the last two minutes."""
    roll_limit_deg: float
    roll_limit_source: LimitSource | None = None
    """`default` for her kind and size, `ship file`, `master` if entered with the loading, or `stow`."""
    points: list[PointView] = []
    cargo: list[CargoView] = []
    acceleration_scale: float = 1.0
    """Above 1 when measured accelerations exceed the prediction, which is then multiplied by it."""
    largest_roll_deg: float | None = None
    predicted_roll_deg: float | None = None
    """The chart's median for `largest_roll_deg`, which is her largest roll in the last 30 minutes."""
    roll_scale: float = 1.0
    """Above 1 when the measured roll exceeds the prediction, which is then multiplied by it."""


class MinuteView(View):
    """What was measured from `start`, a whole minute, until the snapshot. It is at most one minute long."""

    start: str
    roll_deg: float | None = None
    """The largest roll, positive to starboard. It came `roll_age_s` before the snapshot."""
    roll_age_s: float | None = None
    rolls_past_limit: int | None = None
    """Each swing past the roll limit, to either side, counts once."""
    downward_g: float | None = None
    """The largest single sample of downward acceleration at any point, without gravity."""
    downward_point: str | None = None
    downward_age_s: float | None = None
    upward_g: float | None = None
    upward_point: str | None = None
    upward_age_s: float | None = None
    sideways_g: float | None = None
    """The largest transverse acceleration that her roll gave at any cargo position, with gravity."""
    sideways_point: str | None = None
    sideways_age_s: float | None = None
    drops_over_1g: int | None = None
    """A drop counts once, even if it passes 1 g at several points."""
