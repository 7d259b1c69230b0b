"""Finds which ship motion an XDR transducer's name refers to. Every maker has its own names."""

import re
from functools import lru_cache

_MOTIONS = {
    "ROLL": "roll",
    "HEEL": "roll",
    "LIST": "roll",
    "PITCH": "pitch",
    "PTCH": "pitch",
    "TRIM": "pitch",
    "HEAVE": "heave",
}
"""The motion that each word means. If a device sends two names for a motion, the earlier here is used."""
MOTION_WORDS = "|".join(_MOTIONS)
_SOMETHING_ELSE = re.compile(
    "WHEEL|TROLL|SCROLL|RATE|VEL|ACC|MAX|MIN|PEAK|AMP|PERIOD|AVG|MEAN|RMS|STD|SIGMA|OFFSET|LIMIT|ALARM"
    "|TAB|ENG|DRIVE|PROP|CPP|THRUST|RUD|MAST|KEEL|FOIL|SAIL|FIN|CRANE|RAMP|ANT|PORT|STBD"
)
"""Matches names that mean a statistic of the motion, or the angle of a part such as the rudder."""


@lru_cache(maxsize=256)
def motion_named(name: str) -> tuple[str, int]:
    """Return the motion that a name means (`roll`, `pitch`, `heave` or "" for none), and the name's rank.

    The plainest name has the lowest rank.
    """
    name = name.strip().upper()
    words = re.findall(MOTION_WORDS, name)
    if len({_MOTIONS[word] for word in words}) != 1 or _SOMETHING_ELSE.search(name):
        return "", 0
    return _MOTIONS[words[0]], list(_MOTIONS).index(words[0]) + len(_MOTIONS) * (name != words[0])
