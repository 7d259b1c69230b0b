"""The words for orders and their reasons."""

from onboard.facts import advice as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.Hold: "{closely:?Keep closely to|Hold} {heading_deg:bearing} at {speed_kn:knots}",
    fact.HoldPresent: "Hold present heading and speed",
    fact.Alter: (
        "^{engine:?{engine:order_verb} {speed_kn:knots}, {turn:?{turn:side} to|hold} {heading_deg:bearing}"
        "|{turn:side} to {heading_deg:bearing}, hold {speed_kn:knots}}"
    ),
    fact.NoBetterSpeed: "No speed is better than {speed_kn:knots}",
    fact.RiskyOption: "{order} ({level:level_there})",
    fact.Situation.CLEAR: "No hazard predicted at this speed and heading.",
    fact.Situation.RIDE_IS_EASY: "Her ride shows no hard drops coming. Other risks are NOT known.",
    fact.Situation.CLOSE_TO_DANGER: "Clear here, but close to the edge of danger.",
    fact.Situation.OUTSIDE_BOUNDS: "She is outside the speed cap or the headings that you allow.",
    fact.Situation.TOO_SMALL_FOR_COURSE: (
        "She is too small to keep this course and speed in such a sea: she may broach or bury her bow."
    ),
    fact.Situation.CLASS_METHOD_OBJECTS: (
        "The class society's method warns of parametric roll here. A simulation of this sea does not."
    ),
    fact.Situation.NO_COURSE_HELPS: "A change of speed or heading does not correct this.",
    fact.Situation.NOT_WORTH_AN_ORDER: "A change would cost more than it gains.",
    fact.Situation.SEA_IN_DOUBT: (
        "The sea is uncertain. Enter the sea that you see: a smaller change may be enough."
    ),
    fact.Situation.FORECAST_MAY_BE_WRONG: "This applies only if the sea is worse than forecast.",
    fact.CanReturn: "The sea now allows {wholly:?the|something nearer to the} intended course and speed.",
    fact.WantedNotClear: (
        "Clear here. {is_entered:?The intended course|Her earlier course}, {heading_deg:bearing} at "
        "{speed_kn:knots}, is not clear. {finding}"
    ),
    fact.RisksNotKnown: "The risk of {hazards:hazard/or} is NOT known.",
    fact.NothingClear: (
        "{only_beyond_worse:?No clear course is worth the change|No speed or heading is clear}"
        "{only_outside_bounds:? within the bounds you set}; "
        "{heaves_to:?heave to, with the sea on the bow|this is the least dangerous}."
        "{may_fall_off:? Head to sea she may lose steerage way and turn beam-on.}"
    ),
    fact.Bargain: (
        "The order lowers the chance of harm from {chance_here:chance} to {chance_there:chance}"
        "{loss_kn:?, and costs {loss_kn:knots} of progress}."
    ),
    fact.RollsMore: (
        "She will roll more, about {roll_deg:.0f}°, "
        "{escapes:?to escape {escapes:hazard}|but is less likely to pass her limit}."
    ),
    fact.Replaces: "The last order, {heading_deg:bearing} at {speed_kn:knots}, is no longer good. {finding}",
    fact.RollPeriodInDoubt: (
        "Her roll period may be {low_s:.0f} to {high_s:.0f} s. Measure it: a smaller change may be enough."
    ),
    fact.LongWayRound: "Turn the long way round, through {angle_deg:.0f}°, to avoid {avoids:hazard}.",
    fact.CrossesDanger: (
        "{in_beam_sea:?The turn crosses a dangerous beam sea: turn early, in a lull, with a burst of power."
        "|The way there crosses danger: make the change quickly.}"
    ),
    fact.NextStep: "This is step 1 of 2. Wait for step 2: about {heading_deg:bearing} at {speed_kn:knots}.",
    fact.HaulFirst: (
        "She cannot get clear with gear down. Haul it, then steer {heading_deg:bearing} at {speed_kn:knots}."
    ),
    fact.SpeedOutOfReach: (
        "Speed alone would take {needed_kn:knots}, and she can make only {reachable_kn:knots}."
    ),
    fact.RideAllows: (
        "{is_faster:?The ride allows more speed, up to|For the passengers, make no more than} "
        "{speed_kn:knots}."
    ),
    fact.HeldBack: "She can make only about {reachable_kn:knots} on this heading.",
    fact.ChangeTakes: "The change takes {seconds:about}.",
    fact.CloseRows: "While she makes {speed_kn:knots}, close {all_rows:?all rows|{rows:/comma}}.",
    fact.CloseAndMake: "Or close {rows:/and}, and make {speed_kn:knots}.",
    fact.NoAdvice.STARTING: "Onboard is starting.",
    fact.NoAdvice.ALONGSIDE: (
        "Alongside or at anchor: no helm orders or sea warnings. If she is at sea, enter that phase."
    ),
    fact.NoAdvice.SHELTER: (
        "In sheltered water: no helm orders or sea warnings. If she is at sea, enter that phase."
    ),
    fact.NoAdvice.CHART_NOT_READY: "The chart is not ready yet.",
    fact.NoAdvice.FAR_TOO_FAST: "Her speed is far above max_speed_kn in the ship file. Check both.",
    fact.NoAdvice.PROGRAM_FAULT: "A fault in the program hides the advice. Restart Onboard if it lasts.",
    fact.DangerUnchecked: "This danger can no longer be checked. {why}",
    fact.ChartUnderstating: (
        "The chart was too low: her {scales:/and} the prediction. "
        "The chart is raised to match. Look at the sea, and check the loading."
    ),
    fact.TimesPredicted: "{motion:quantity} is {factor:.1f} times",
}

TERMS = {
    "chance_word": {"tiny": "under 1%"},
    "caution_step": {"low": "low", "normal": "normal", "high": "high"},
    "level_there": {"caution": "caution there", "danger": "DANGER there", "unknown": "risk not known"},
}
