"""The words for the sea state and its sources."""

from onboard.facts import sea as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.SeaNote.NEEDS_STEADY_MOTIONS: "It takes five minutes of steady motions.",
    fact.SeaNote.FITS_BADLY: (
        "Her motions fit no sea well. Check the motion sensor's signs and place, and the draught."
    ),
    fact.SeaNote.FROM_WIND: "She hardly moves: the short sea is judged from the wind.",
    fact.SeaNote.ROLL_ALONE: "Roll alone cannot give the sea's height, period or direction.",
    fact.SeaNote.PARTLY_UNSEEN: "Much of this sea is too short to move her: its height is partly inferred.",
    fact.SeaNote.NO_PITCH: "No pitch signal: the sea from motions is less sure.",
    fact.SeaNote.NO_HEAVE: "No heave signal: the sea from motions is less sure.",
    fact.SeaNote.FROM_FORECAST: "The sea is the forecast's: nothing measures it. Enter the sea you observe.",
    fact.SeaNote.RADAR_INCOMPLETE: "The radar gives no height, or no period.",
    fact.SeaNote.RADAR_UNCHECKED: "The radar's height is not yet checked against her motions.",
    fact.SeaNote.RADAR_WITHOUT_DIRECTION: (
        "The wave radar gives no direction, so any is allowed for. Enter the sea you observe."
    ),
    fact.SeaNote.DIRECTION_FROM_MOTIONS: "The wave radar gives no direction: it is taken from her motions.",
    fact.NoSea: "No sea state. {why} Enter the sea you observe.",
    fact.HeightOnly: "Motions suggest Hs {low_m:.1f} to {high_m:.1f} m{lacking:lacking}.",
    fact.HardlyMoves: (
        "She hardly moves: no long waves, but short ones up to {unseen_m:.1f} m would not show."
    ),
    fact.PossibleDirections: "The waves may be from {from_deg:bearing/or}.",
    fact.SeaOld: "The sea state is over {age_s:duration} old. Enter the sea you observe.",
    fact.SeaSaid: "{source:sea_source} {hs_m:.1f} m, {tp_s:.0f} s{from_deg:? from {from_deg:bearing}}",
    fact.SeaDisagreement: (
        "By {first}; by {second}. The advice {both_charted:?holds for both|uses the first}. "
        "Look at the sea, and enter what you see."
    ),
    fact.RadarHeightWrong: (
        "The ship's motions show waves {ratio:.1f} times as high as the radar says. The advice uses "
        "{is_corrected:?the motions'|the radar's} height. Look at the sea, and have the radar calibrated."
    ),
    fact.RadarHeightCorrected: (
        "The radar's height, {radar_m:.1f} m, is {is_raised:?raised|lowered} to what her motions show."
    ),
    fact.ForecastOff: (
        "The forecast is running {is_low:?low|high}: {forecast_m:.1f} m forecast, {here_m:.1f} m here. "
        "{is_low:?Expect worse than the look ahead shows.|Its weather may only be late.}"
    ),
}

TERMS: dict[str, dict[str, str]] = {
    "sea_source": {
        "manual": "your entry",
        "radar": "the radar",
        "motions": "the ship's motions",
        "forecast": "the forecast",
    },
    "lacking": {
        "course": "; heading and speed are needed to say more",
        "heave": ", but without heave the direction is open",
        "response": ", and say little of this sea",
    },
}
