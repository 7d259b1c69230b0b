"""The words for sensors and their faults, and for commissioning."""

from onboard.facts import sensors as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.NotHeard: "No {quantity:quantity}.{quantity:what_to_check}",
    fact.SensorsLost: (
        "No {quantities:quantity/or} data.{details:? {details}} Check the sensor and its cable."
    ),
    fact.LinkDown: "Source {name} is down.",
    fact.SensorNote.FROZEN: "The motion sensor is frozen.",
    fact.SensorNote.ROLL_NOT_WATCHED: "Roll is not being watched.",
    fact.SensorNote.NO_LOG: "No speed log: using speed over ground.",
    fact.SensorNote.LOG_DISAGREES: "The speed log disagrees with GNSS: using speed over ground.",
    fact.SensorNote.HEADING_FROM_COURSE: "No compass: using course over ground as the heading.",
    fact.SensorNote.HEADING_MAGNETIC: "The heading is from a magnetic compass.",
    fact.SensorNote.HEADING_UNCORRECTED: (
        "The heading is magnetic, and no device gives the variation: it is out by that much."
    ),
    fact.SensorNote.HEADING_FROM_YAW: (
        "The heading is a motion sensor's yaw, which may not be from true north."
    ),
    fact.SensorNote.NO_HEAVE: (
        "The motion sensor gives no heave: vertical acceleration is predicted, not measured."
    ),
    fact.SensorNote.NO_PITCH: "The motion sensor gives no pitch: accelerations at the ends read low.",
    fact.SensorNote.INCLUDES_GRAVITY: "The accelerometer includes gravity, which is taken out.",
    fact.Suspect.ACCELEROMETER_DEAD: (
        "The accelerometer shows nothing while she heaves. Heave is used instead, and slams are not seen."
    ),
    fact.Suspect.RADAR_REVERSED: (
        "The radar's wave direction is opposite to what her motions show. Both are charted."
    ),
    fact.Suspect.RADAR_FROM_BOW: "The radar's wave direction seems measured from the bow. Both are charted.",
    fact.DeviceNote: "{device}: {oddity}.",
    fact.Oddity.SAYS_INVALID: "it reports its own roll and pitch as invalid",
    fact.Oddity.CLOCK_STANDS_STILL: "it repeats a fix whose clock stands still, which is not used",
    fact.Oddity.NULL_POSITION: "it sends a position of 0° N 0° E, which is taken as no fix",
    fact.Oddity.SPEEDS_DISAGREE: (
        "its speeds in knots and in km/h disagree; knots are used unless they are zero"
    ),
    fact.ImpossibleAngles: "it sends angles over {over_deg:g}°; check its units and mounting",
    fact.UnusableMode: "it is in {mode} mode, and what it sends so is not used",
    fact.Spike: "Motion sensor {device} gave a spike, which was left out.",
    fact.SensorsDisagree: (
        "Sensor {larger} shows over {ratio:g} times the {motion:quantity} of {smaller}. "
        "{in_use:?{in_use}|Neither} is in use: check both."
    ),
    fact.TooSlowForSlams: (
        "The accelerometer sends at {rate_hz:.2g} Hz: too slow to see slams ({needed_hz:g} Hz)."
    ),
    fact.NoAccelerometer: (
        "Heave at {rate_hz:.2g} Hz, with no accelerometer: "
        "too slow to see slams{reads_low:? and accelerations read low}."
    ),
    fact.CompassDoubt: (
        "Compass {device} gives {heading_deg:bearing}{witness:?, but {witness}}. "
        "{is_reversed:?It may be reversed.|It may be stuck: check it against the magnetic compass.} "
        "{is_in_use:?The worse heading of the two is judged.|It is not being used.}"
    ),
    fact.OtherHeading: "{device:?{device}|the course over ground} {heading_deg:bearing}",
    fact.WiringSuspect: (
        "{is_alternative:?Or it|The motion sensor} seems to give {fault:wiring}."
        "{hides_roll:? Roll is not being watched rightly.}"
    ),
    fact.MotionTooLarge: (
        "Her {motion:quantity} reads {rms} RMS, which is more than any sea would give her. "
        "Check the motion sensor's units, and her length in the ship file."
    ),
    fact.SettingToFix: 'Mend: {setting} under the [[source]] "{source}".',
    fact.ToShowCheck.ONE_LEG: "Hold a steady course at speed for 20 minutes, in a sea that makes her pitch.",
    fact.ToShowCheck.TWO_LEGS: (
        "Sail two steady legs of 20 minutes, 40° apart, with the sea well off the bow."
    ),
    fact.ToShowCheck.BY_EYE: "It takes heave and pitch. Check it by eye.",
    fact.ToShowCheck.LONG_WAVES: "It takes waves long enough to make her pitch.",
    fact.TurnToShow: "At 5 kn or more, turn 40° to {sides:side/and}.",
    fact.NeverHeard: "No {quantities:quantity/or} is heard: try `onboard probe`.",
}

PHRASES = {
    "commission.plan": (
        "In open water, in a sea that makes her pitch, at service speed:\n"
        "1. Hold a steady course for 20 minutes, with the sea on the bow or the quarter.\n"
        "2. Turn 40° to starboard, and hold that course for 20 minutes.\n"
        "3. Turn 40° to port, and hold that for 3 minutes.\n"
        "It ends when all is shown, or with Ctrl-C."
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
        "sensors": "heading, speed and roll are heard",
        "gyro": "the compass follows her track",
        "roll-sign": "roll has the right sign",
        "pitch-sign": "pitch has the right sign",
        "heave-sign": "heave has the right sign",
        "roll-pitch-swapped": "roll and pitch are not swapped",
        "radians": "angles are not in radians",
        "heave-in-feet": "heave is not in feet",
        "heave-in-centimetres": "heave is not in centimetres",
        "motion-size": "pitch and heave are of a possible size",
        "accelerometer": "the accelerometer is alive",
        "radar-direction": "the radar names where waves come from",
        "radar-reference": "the radar's direction is from north",
        "radar-height": "the radar's height fits her motions",
    },
}
