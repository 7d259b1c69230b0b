"""The words for sensors and their faults, and for commissioning."""

from onboard.facts import sensors as fact
from onboard.facts.base import Kind

_TWO_LEGS = "Sail two steady legs of 20 minutes, 90° apart: with the sea on the bow, then on the quarter."

SENTENCES: dict[Kind, str] = {
    fact.NotHeard: "No {quantity:quantity} data.{quantity:what_to_check}",
    fact.SensorsLost: (
        "No {quantities:quantity/or} data.{details:? {details}} Check the sensor and its cable."
    ),
    fact.LinkDown: "Source {name} is not connected.",
    fact.SensorNote.FROZEN: "The motion sensor is frozen: its values do not change.",
    fact.SensorNote.ROLL_NOT_WATCHED: "Roll alarms cannot work: watch the roll yourself.",
    fact.SensorNote.NO_LOG: "No speed log: using speed over ground.",
    fact.SensorNote.LOG_DISAGREES: "The speed log disagrees with GNSS: using speed over ground.",
    fact.SensorNote.HEADING_FROM_COURSE: "No compass: using course over ground as the heading.",
    fact.SensorNote.HEADING_MAGNETIC: "The heading is from a magnetic compass.",
    fact.SensorNote.HEADING_UNCORRECTED: (
        "The heading is magnetic, and is not corrected for variation. Allow for the variation yourself."
    ),
    fact.SensorNote.HEADING_FROM_YAW: (
        "The heading is from the motion sensor, and may not be a true heading. Compare it with the compass."
    ),
    fact.SensorNote.NO_HEAVE: (
        "The motion sensor gives no heave: vertical acceleration is predicted, not measured."
    ),
    fact.SensorNote.NO_PITCH: (
        "The motion sensor gives no pitch: accelerations at the bow and stern are higher than shown."
    ),
    fact.SensorNote.INCLUDES_GRAVITY: "The accelerometer includes gravity. Onboard subtracts it.",
    fact.Suspect.ACCELEROMETER_DEAD: (
        "The accelerometer shows no motion. Heave is used instead, so slams are not detected."
    ),
    fact.Suspect.RADAR_REVERSED: (
        "The wave radar's direction seems reversed. "
        "The ship's motions show the opposite direction, and the chart allows for both."
    ),
    fact.Suspect.RADAR_FROM_BOW: (
        "The wave radar's direction seems relative to the bow, not to north. The chart allows for both."
    ),
    fact.DeviceNote: "{device}: {oddity}.",
    fact.Oddity.SAYS_INVALID: "it reports its own roll and pitch as invalid",
    fact.Oddity.CLOCK_STANDS_STILL: "it repeats a position with the same time, so that position is not used",
    fact.Oddity.NULL_POSITION: "it sends the position 0° N 0° E, which is not used",
    fact.Oddity.SPEEDS_DISAGREE: (
        "its speeds in knots and in km/h disagree. The speed in knots is used unless it is zero"
    ),
    fact.ImpossibleAngles: "it sends angles over {over_deg:g}°. Check its units and mounting",
    fact.UnusableMode: "it is in {mode} mode, so its data is not used",
    fact.Spike: (
        "Motion sensor {device} gave a false spike, which was ignored. If this repeats, check the sensor."
    ),
    fact.SensorsDisagree: (
        "Sensor {larger} shows over {ratio:g} times the {motion:quantity} of {smaller}. "
        "{in_use:?{in_use}|Neither} is in use. Check both sensors."
    ),
    fact.MotionTooSlow: (
        "Motion sensor {device} is too slow: it sends once in {interval_s:g} s. "
        "Watch the roll yourself. Set the sensor to 5 Hz or more."
    ),
    fact.UnreadableSource: (
        "Source {source} sends data that cannot be read. Run `onboard probe` on it to find the cause."
    ),
    fact.TooSlowForSlams: (
        "Slams are not detected: the accelerometer sends at {rate_hz:.2g} Hz. "
        "Set it to {needed_hz:g} Hz or more."
    ),
    fact.NoAccelerometer: (
        "Slams are not detected: there is no accelerometer, and heave comes at only {rate_hz:.2g} Hz. "
        "{reads_low:?Accelerations are higher than shown. }Watch for slams yourself."
    ),
    fact.CompassDoubt: (
        "Compass {device} gives {heading_deg:bearing}{witness:?, but {witness}}. "
        "{is_reversed:?It may be reversed.|It may be stuck.} Check it against the magnetic compass. "
        "{is_in_use:?The advice allows for the more dangerous of the two headings.|Its heading is not used.}"
    ),
    fact.OtherHeading: "{device:?{device} gives|the course over ground is} {heading_deg:bearing}",
    fact.WiringSuspect: (
        "{is_alternative:?Or the sensor may|The motion sensor seems to} give {fault:wiring}.{hides_roll:? "
        "Do not rely on the roll alarms.}"
    ),
    fact.MotionTooLarge: (
        "The measured {motion:quantity}, {rms} RMS, is too large to be real. "
        "Check the motion sensor's units, and the length in the ship file."
    ),
    fact.SettingToFix: 'To fix this, set {setting} under the [[source]] "{source}" in the installation file.',
    fact.ToShowCheck.ONE_LEG: (
        "Hold a steady course at speed for 20 minutes, in a sea that makes the ship pitch."
    ),
    fact.ToShowCheck.TWO_LEGS: _TWO_LEGS,
    fact.ToShowCheck.TWO_LEGS_OR_A_LIST: (
        f"{_TWO_LEGS} Or check the sign of roll in harbour: with a list to starboard, the display must say "
        "starboard."
    ),
    fact.ToShowCheck.BY_EYE: "This check needs heave and pitch signals. Check it by eye.",
    fact.ToShowCheck.LONG_WAVES: "This check needs waves that are long enough to make the ship pitch.",
    fact.TurnToShow: "At 5 kn or more, turn 40° to {sides:side/and}.",
    fact.NeverHeard: "No {quantities:quantity/or} data is received. Run `onboard probe` to see what is sent.",
}

PHRASES = {
    "commission.plan": (
        "In open water, in a moderate sea that makes the ship pitch, at service speed:\n"
        "1. Hold a steady course for 20 minutes, with the sea 45° on the port bow.\n"
        "2. Turn 90° to starboard, and hold that course for 20 minutes.\n"
        "3. Turn 40° to port, and hold that for 3 minutes.\n"
        "The trial ends when every check is complete, or when you press Ctrl-C."
    ),
}

TERMS: dict[str, dict[str, str]] = {
    "what_to_check": {
        "roll": " Check the motion sensor.",
        "pitch": " Check the motion sensor.",
        "heave": " Check the motion sensor.",
        "heading": " Check the gyro.",
        "speed": " Check the speed log and the GNSS receiver.",
        "position": " Check the GNSS receiver.",
        "radar": "",
    },
    "wiring": {
        "roll-sign": "roll reversed",
        "pitch-sign": "pitch reversed",
        "heave-sign": "heave reversed",
        "roll-pitch-swapped": "roll and pitch swapped",
        "radians": "roll and pitch in radians",
        "heave-in-feet": "heave in feet",
        "heave-in-centimetres": "heave in centimetres",
    },
    "check": {
        "sensors": "heading, speed and roll are received",
        "gyro": "the compass agrees with the track",
        "roll-sign": "roll has the right sign",
        "pitch-sign": "pitch has the right sign",
        "heave-sign": "heave has the right sign",
        "roll-pitch-swapped": "roll and pitch are not swapped",
        "radians": "angles are not in radians",
        "heave-in-feet": "heave is not in feet",
        "heave-in-centimetres": "heave is not in centimetres",
        "motion-size": "pitch and heave are of a possible size",
        "accelerometer": "the accelerometer works",
        "radar-direction": "the radar gives where waves come from",
        "radar-reference": "the radar's direction is from north",
        "radar-height": "the radar's height matches the motions",
    },
}
