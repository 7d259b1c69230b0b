"""The words for the sea state and its sources."""

from onboard.facts import sea as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.SeaNote.NEEDS_STEADY_MOTIONS: "Measuring it takes five minutes on a steady course.",
    fact.SeaNote.FITS_BADLY: (
        "The measured motions do not match any sea. "
        "Check the draught and the motion sensor's signs and position."
    ),
    fact.SeaNote.FROM_WIND: "The ship hardly moves, so the sea is estimated from the wind. Check it by eye.",
    fact.SeaNote.ROLL_ALONE: "The motion sensor gives only roll, which is not enough to measure the sea.",
    fact.SeaNote.PARTLY_UNSEEN: (
        "The wave height is uncertain, because many waves are too short to move the ship. Check it by eye."
    ),
    fact.SeaNote.NO_PITCH: "No pitch signal, so the measured sea is less certain. Check it by eye.",
    fact.SeaNote.NO_HEAVE: "No heave signal, so the measured sea is less certain. Check it by eye.",
    fact.SeaNote.FROM_FORECAST: (
        "The sea state is from the forecast, and is not measured. Enter the sea you observe."
    ),
    fact.SeaNote.RADAR_INCOMPLETE: "The wave radar gives no height, or no period.",
    fact.SeaNote.RADAR_UNCHECKED: "The wave radar's height is not yet checked against the ship's motions.",
    fact.SeaNote.RADAR_WITHOUT_DIRECTION: (
        "The wave radar gives no direction, so the chart allows for all directions. "
        "Enter the sea you observe."
    ),
    fact.SeaNote.DIRECTION_FROM_MOTIONS: (
        "The wave radar gives no direction, so it is estimated from the ship's motions. Check it by eye."
    ),
    fact.NoSea: "No sea state. {why} Enter the sea you observe.",
    fact.HeightOnly: "The ship's motions suggest waves of {low_m:.1f} to {high_m:.1f} m. {lacking:lacking}",
    fact.HardlyMoves: (
        "The ship hardly moves. There are no long waves, but there may be short waves of up to "
        "{unseen_m:.1f} m."
    ),
    fact.PossibleDirections: "The waves may be from {from_deg:bearing/or}. Check their direction by eye.",
    fact.SeaOld: "The sea state is over {age_s:duration} old. Enter the sea you observe.",
    fact.SeaSaid: "{hs_m:.1f} m, {tp_s:.0f} s{from_deg:? from {from_deg:bearing}} ({source:sea_source})",
    fact.SeaDisagreement: (
        "Two sea states disagree: {first} and {second}. "
        "The advice {both_charted:?allows for both|uses the first}. Enter the sea you observe."
    ),
    fact.RadarHeightWrong: (
        "The ship's motions show waves {ratio:.1f} times as high as the wave radar does. "
        "The advice uses the height from {is_corrected:?the motions|the radar}. "
        "Check the sea by eye, and have the radar calibrated."
    ),
    fact.RadarHeightCorrected: (
        "The wave radar's height, {radar_m:.1f} m, is {is_raised:?raised|lowered} to match the ship's "
        "motions. Check it by eye."
    ),
    fact.ForecastOff: (
        "The forecast is too {is_low:?low|high}: {forecast_m:.1f} m forecast, {here_m:.1f} m here. "
        "{is_low:?Expect a worse sea than the look ahead shows.|The bad weather may still come later.}"
    ),
}

TERMS: dict[str, dict[str, str]] = {
    "sea_source": {
        "manual": "your entry",
        "radar": "wave radar",
        "motions": "ship's motions",
        "forecast": "forecast",
    },
    "lacking": {
        "course": "Heading and speed are needed to find their direction.",
        "heave": "A heave signal is needed to find their direction.",
        "response": "The motions do not show this sea well enough for advice.",
    },
}
