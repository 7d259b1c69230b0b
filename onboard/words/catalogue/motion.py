"""The words for her measured motion and her stability."""

from onboard.facts import motion, stability
from onboard.facts.base import Kind

_LOOK = "Look for ice, water on deck or below, slack tanks and shifted weight."

SENTENCES: dict[Kind, str] = {
    motion.RollPastLimit: "^{harm:hazard} of {roll_deg:.0f}°, past the limit of {limit_deg:.3g}°.",
    motion.ParametricRoll: (
        "{threatens:?Parametric roll has set in, up to {roll_deg:.0f}°."
        "|Parametric roll, up to {roll_deg:.0f}°. It is not growing fast now.}"
    ),
    motion.RollBuilding: "Roll is building at her natural period, up to {roll_deg:.0f}°.",
    motion.AccelerationPeak: "Measured {peak_g:.2f} g {upward:?upward|downward} at {place}.",
    motion.AccelerationRms: "Measured {rms_g:.2f} g RMS at {place}, limit {limit_g:.2f} g.",
    motion.Remedy.SEA_TOWARD_BEAM: (
        "Alter course now, 30° or more, to bring the sea toward the beam. Slowing may worsen it."
    ),
    motion.Remedy.SEA_TOWARD_BOW: (
        "Alter course 30° or more, to bring the sea toward the bow. Keep steerage way."
    ),
    motion.Remedy.ALTER_COURSE: (
        "Alter course 30° or more: bring a sea ahead or astern toward the beam, others to the bow."
    ),
    motion.Remedy.ALTER_IF_IT_GROWS: "If it keeps growing, alter course 30° or more.",
    motion.Remedy.BE_READY: "Be ready to alter course.",
    motion.Remedy.REDUCE_SPEED: "Reduce speed.",
    motion.Remedy.REDUCE_SPEED_OR_TURN: "Reduce speed or turn away from the sea.",
    stability.LowGm: (
        "GM {gm_m:.2f} m {is_below:?is below|is nearing} the least that passes her rules, {least_m:.2f} m. "
        + _LOOK
        + " Lower the weight, shut all openings, seek shelter."
    ),
    stability.GmFalling: (
        "The roll period has lengthened by {period_rise:.0%} in {seconds:duration}: "
        "GM has fallen by {gm_fall:.0%}. " + _LOOK
    ),
    stability.GmMismatch: (
        "She rolls as if GM were {gm_m:.2f} m ({low_m:.2f}–{high_m:.2f}), not the declared "
        "{declared_m:.2f} m. "
        "Check the loading and slack tanks. The advice uses the measured GM."
    ),
    stability.ListGrowing: (
        "She lists {list_deg:.0f}° to {side:side}, from {earlier_deg:.0f}° {seconds_ago:about} ago. "
        + _LOOK
        + " Find the cause before you correct it: it may be loll."
    ),
    stability.RollPeriodOld: (
        "Her roll period was last measured {age_s:duration} ago. Her GM may have changed since."
    ),
    stability.WeakStability: (
        "{gm_m:?Her stability is low, at GM {gm_m:.2f} m: seek shelter.|She has a growing list: find its "
        "cause.}"
    ),
}
