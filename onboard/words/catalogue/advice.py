"""The words for orders and their reasons."""

from onboard.facts import advice as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.Hold: "{closely:?Keep closely to|Hold} {heading_deg:bearing} at {speed_kn:knots}",
    fact.HoldPresent: "Hold present heading and speed",
    fact.Alter: (
        "^{engine:?{engine:engine} {speed_kn:knots}, {turn:?{turn:side} to|hold} {heading_deg:bearing}"
        "|{turn:side} to {heading_deg:bearing}, hold {speed_kn:knots}}"
    ),
    fact.Situation.CLEAR: "No hazard predicted at this speed and heading.",
    fact.Situation.CLOSE_TO_DANGER: "Clear here, but close to the edge of danger.",
    fact.Situation.OUTSIDE_BOUNDS: "Outside the speed cap or the headings that you allow.",
    fact.Situation.TOO_SMALL_FOR_COURSE: (
        "She is too small to keep this course and speed in such a sea: she may broach or bury her bow."
    ),
    fact.Situation.CLASS_METHOD_OBJECTS: (
        "The class society's method warns of parametric roll here; simulation of this sea does not."
    ),
    fact.Situation.NO_COURSE_HELPS: "No speed or heading mends that.",
    fact.Situation.RISK_REMAINS: "Some risk remains on the course advised.",
    fact.Situation.FORECAST_MAY_BE_WRONG: "If the forecast is out.",
    fact.CanReturn: "The sea allows {wholly:?the|something nearer the} intended course and speed.",
    fact.WantedNotClear: (
        "Clear here. {is_entered:?The intended course|Her earlier course}, {heading_deg:bearing} at "
        "{speed_kn:knots}, is not clear. {finding}"
    ),
    fact.RisksNotKnown: "The risk of {hazards:hazard/or} is NOT known.",
    fact.NothingClear: (
        "{only_beyond_worse:?Clear water lies only beyond a worse danger|No speed or heading is clear}"
        "{only_outside_bounds:? within the bounds you set}; "
        "{heaves_to:?heave to, with the sea on the bow|this is the least bad}."
        "{may_fall_off:? She may not keep steerage way head to sea, and may fall off.}"
    ),
    fact.CrossesDanger: (
        "{in_beam_sea:?The turn crosses a dangerous beam sea: turn early, in a lull, with a burst of power."
        "|The way there crosses danger: do not linger.}"
    ),
    fact.SpeedOutOfReach: (
        "Speed alone would take {needed_kn:knots}, and she can make only {reachable_kn:knots}."
    ),
    fact.HeldBack: "She can make only about {reachable_kn:knots} on this heading.",
    fact.ChangeTakes: "The change takes {seconds:about}.",
    fact.CloseRows: "While she makes {speed_kn:knots}, close {all_rows:?all rows|{rows:/comma}}.",
    fact.NoAdvice.STARTING: "Starting.",
    fact.NoAdvice.ALONGSIDE: (
        "Alongside or at anchor: no helm orders or sea warnings. If she is at sea, enter that (P)."
    ),
    fact.NoAdvice.SHELTER: (
        "In sheltered water: no helm orders or sea warnings. If she is at sea, enter that (P)."
    ),
    fact.NoAdvice.CHART_NOT_READY: "The chart is not ready yet.",
    fact.NoAdvice.FAR_TOO_FAST: "Her speed is far above max_speed_kn in the ship file. Check both.",
    fact.NoAdvice.PROGRAM_FAULT: "A fault in the program hides the advice. Restart Onboard if it lasts.",
    fact.DangerUnchecked: "This danger can no longer be checked. {why}",
    fact.ChartUnderstating: (
        "The chart is understating: her {scales:/and} the prediction. "
        "It is raised to match. Look at the sea, and check the loading."
    ),
    fact.TimesPredicted: "{motion:quantity} is {factor:.1f} times",
}
