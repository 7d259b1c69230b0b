"""The words for the state of the program, and for the master's entries."""

from onboard.facts import system as fact
from onboard.facts.base import Kind, Quoted, Several, Unread

_ENTRIES_LOST = "{entries_lost:? Your earlier entries cannot be read: enter them again.}"

SENTENCES: dict[Kind, str] = {
    Several: "{facts}",
    Quoted: "{text}",
    Unread: "",
    fact.PartFailure: "{part:hazard} ({error})",
    fact.PartsFailed: "Not known because of a fault: {failures:/semicolon}.",
    fact.HiddenByFault: "A fault in the program hides the {quantity:quantity}.",
    fact.LogNotWritten: (
        "The voyage is not being recorded ({problem}). The advice goes on. Check the disk." + _ENTRIES_LOST
    ),
    fact.LogSetAside: (
        "The log was damaged, and is set aside as {name}. A new one has begun. Check the disk."
        + _ENTRIES_LOST
    ),
    fact.CheckpointUnsound: (
        "The state saved before the restart {fault:checkpoint}. Some entries or measurements may be lost. "
        "Check the loading, the sea and the intended course."
    ),
    fact.LinesSkipped: "{count} lines came too fast, and were only logged.",
    fact.ClockWrong: (
        "{seconds:?The clock is {seconds:duration} {is_behind:?behind|ahead of} GNSS. If GNSS is right, "
        "set the "
        "computer's clock.|The clock was wrong at the start: times may be out.}"
    ),
    fact.ShipFileDoubt: "Ship file: {message}",
    fact.EntryNote.LOADING_DUE: (
        "She has left her berth. Enter her draught and GM (G), even if they have not changed."
    ),
    fact.EntryNote.INTENTION_EXPIRED: (
        "She has left the intended course and speed, so they have lapsed. Enter them again if they hold."
    ),
    fact.EntryNote.SPEED_OUTSIDE_RANGE: (
        "Your speed or speed cap is outside the ship file's new range, and is held within it."
    ),
    fact.EntryNoLongerFits: "Your {entry} entry no longer fits the ship file, and is dropped. {error}",
    fact.LoadingReplaced: (
        "The loading that you entered is dropped for the ship file's new one, GM {gm_m:g} m."
    ),
}

TERMS: dict[str, dict[str, str]] = {
    "checkpoint": {
        "missing": "is missing",
        "damaged": "is damaged",
        "later_release": "is from a later release",
    },
}
