"""The words for hazards, and for the notes on their methods."""

from onboard.facts import hazards as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.HazardFinding: "{level:finding} of {harm:hazard}{is_measured:?, measured here}{figure:?: {figure}}.",
    fact.HazardUnknown: "The risk of {hazard:hazard} is not known here.{notes:? {notes}}",
    fact.ChanceOfPassing: "{chance:.0%} chance of passing {limit:limit} in half an hour",
    fact.AgainstLimit: (
        "{value} {measure:measure}{place:? at {place}}{upper:?, but it may be {upper}}, limit {limit:limit}"
    ),
    fact.HazardFailed: "The {hazard:hazard} calculation failed.",
    fact.DefaultRollLimit: (
        "The roll limit, {limit_deg:.3g}°, is the default for her kind and size: enter her own with the "
        "loading."
    ),
    fact.NotPredicted.FOR_A_CATAMARAN: (
        "She is judged as a catamaran. Roll angle, wet-deck slams and stability are not predicted."
    ),
    fact.RoughGuide: "{why:rough_guide}",
    fact.GivenRollLimit: (
        "The roll limit, {limit_deg:.3g}°, {is_entered:?was entered with the loading|is from the ship file}."
    ),
    fact.RaisedToMeasured: (
        "The predicted {motion:quantity} is scaled by {factor:.2f}, because more has been measured."
    ),
    fact.RollMayBeCapsize: "A roll shown as {from_deg:.0f}° or more may be larger, or a capsize.",
    fact.RollNeedsStart: (
        "A large roll marked caution keeps going only if a roll over {start_deg:.0f}° starts it."
    ),
    fact.SlamsFirst: "Slams may reach {upward_g:g} g upward before seats drop at 1 g: caution.",
    fact.SeatedLimit: "The sideways limit is an RMS that peaks at {peak_g:g} g: seat everyone.",
    fact.OutsideRange: (
        "{quantity:tested} {value:.3g}{quantity:tested_unit} is outside the method's range, "
        "{low:g} to {high:g}{quantity:tested_unit}."
    ),
    fact.WavesLongerThanTested: (
        "Mean wave period {mean_period_s:.1f} s is outside the method's range: it is taken as "
        "{longest_s:g} s, which overstates a long swell."
    ),
    fact.FasterThanTested: "Speeds above {speed_kn:.0f} kn are outside the method's range: extrapolated.",
    fact.CardStops: "The card stops at {speed_kn:.0f} kn: no higher speed is known to be safe.",
    fact.WindHeelAdded: (
        "Heel in a wind of {wind_m_s:.0f} m/s, {is_measured:?as measured|as this sea implies}, is added to "
        "her "
        "roll.{is_windage_estimated:? Her windage is estimated.}"
    ),
    fact.DampingMeasured: (
        "Her roll damping at {speed_kn:.0f} kn is measured: {factor:.1f} times the estimate."
    ),
    fact.DampingOutsideRange: "Roll damping is rough: outside its method's range in {quantities:hull/comma}.",
    fact.TableLacksMotions: "The RAO table has no {motions:quantity/or}: strip theory is used instead.",
    fact.TableSpeeds: (
        "The RAO table covers {low_kn:.0f}{high_kn:? to {high_kn:.0f}} kn only: "
        "at other speeds the nearest is used."
    ),
    fact.TableStops: "The RAO table stops at {omega_rad_s:.2g} rad/s: shorter waves are understated.",
    fact.TooFastForStripTheory: "Above {speed_kn:.0f} kn her motions are outside strip theory's range.",
}

TERMS: dict[str, dict[str, str]] = {
    "finding": {"danger": "Danger", "caution": "Some risk"},
    "hazard": {
        "roll": "heavy roll",
        "heavy_roll": "heavy roll",
        "parametric_roll": "parametric roll",
        "synchronous_roll": "synchronous roll",
        "parametric_guidance": "parametric roll",
        "vertical_acceleration": "vertical acceleration",
        "lateral_acceleration": "lateral acceleration",
        "surf_riding": "surf-riding and broaching",
        "high_waves": "successive high waves from astern",
        "pure_loss": "loss of stability on a wave crest",
        "slamming": "slamming",
        "green_water": "green water on deck",
        "propeller_emergence": "the propeller racing",
        "wind_heel": "heel in the wind",
        "sea_too_high": "a sea too high for her size",
        "seasickness": "seasickness",
        "measured": "motion measured here",
    },
    "measure": {
        "predicted": "predicted",
        "share_of_waves": "of waves",
        "height": "waves",
        "sick": "sick in 2 h",
    },
    "rough_guide": {
        "estimated_hull": "The hull is estimated, not the ship's own lines: predictions are approximate.",
        "planing_roll": "Roll is a rough guide, never worse than caution: the model leaves out planing lift.",
        "planing_surf_riding": "Surf-riding is a rough guide: the model leaves out planing lift.",
        "unlike_tank_hulls": (
            "She is unlike the hulls that were tank-tested for seat drops, which are not predicted. "
            "Her figures are impacts by Savitsky and Brown: a rough guide, blind to the wave period."
        ),
        "monohull_method": "The method is for monohulls.",
        "assumed_damping": "Roll damping is assumed, on the low side for this kind of craft.",
        "assumed_keels": (
            "Roll damping assumes small bilge keels, and is doubtful: give hers in the ship file."
        ),
        "may_loll": "GM may be negative on average in these waves: she may loll, whatever her speed.",
        "table_pitch_phase": (
            "In long head waves the RAO table's pitch should lead the wave by 90°, and does not: "
            "check that bearing 0 is a head sea and that pitch is bow up."
        ),
    },
    "tested": {
        "length": "Length",
        "slenderness": "Length over breadth",
        "deadrise": "Deadrise",
        "wave_height": "Wave height",
    },
    "tested_unit": {"length": " m", "slenderness": "", "deadrise": "°", "wave_height": " m"},
    "hull": {
        "block": "block coefficient",
        "beaminess": "breadth over draught",
        "midship": "midship section",
        "height": "KG",
        "frequency": "roll period",
        "keel_breadth": "width of the bilge keels",
        "keel_length": "length of the bilge keels",
    },
}
