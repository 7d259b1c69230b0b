"""The words of the watch screen, and of the entries that belong to it."""

PHRASES = {
    "entry.take_over": "{name:?{name} took over the watch|The officer's name was withdrawn}",
    "entry.standing_orders": "{text:?Standing orders: {text}|Standing orders withdrawn}",
    "entry.author": "{officer} ({origin})",
    "watch.title": "The last {hours} hours, UTC",
    "watch.officer": "{name:?{name}, since {since:when}|No name given}",
    "watch.written": "Written {time:when}{by:? ({by})}",
    "watch.no_orders": "None written",
    "watch.bounds": "{intention:?Intention: {intention}. }Roll limit {limit_deg:.3g}°.",
    "watch.roll": "{roll_deg:?{roll_deg:.1f}°|not measured}",
    "watch.roll_place": (
        "at about {clock}{position:?, {position}}"
        "{heading_deg:?, heading {heading_deg:bearing}}{speed_kn:?, {speed_kn:knots}}"
    ),
    "watch.by": "{by:?– {by}}",
    "watch.ended": "Ended: {title}",
    "watch.gap": "No record for {for_s:duration}, until {until:when}",
    "watch.missing": "This record is complete only from {time:when}.",
    "watch.drill": "DRILL: {text}",
}

TERMS: dict[str, dict[str, str]] = {
    # These names have room for 16 letters.
    "watch_row": {"officer": "On watch", "standing_orders": "Standing orders", "worst_roll": "Worst roll"},
}
