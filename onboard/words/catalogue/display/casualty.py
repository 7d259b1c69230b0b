"""The words of the report's casualty file and trips, and of the comparison of voyages."""

PHRASES = {
    "report.ship_and_voyage": "Ship, voyage and log",
    "report.identity": (
        "{imo:?, IMO {imo}}{official_number:?, official number {official_number}}{call_sign:?, call sign "
        "{call_sign}}{mmsi:?, MMSI {mmsi}}{flag:?, flag {flag}}{operator:?, operated by {operator}}"
    ),
    "report.particulars": (
        "^{kind:report_kind}: length {length_m:g} m, breadth {breadth_m:g} m, depth {depth_m:g} m."
    ),
    "report.voyage_given": "(given for this report, and not taken from the log)",
    "report.checksum": "{name}, {size:,} bytes, with the SHA-256 checksum",
    "report.no_checksum": (
        "{name} changed while it was read, so it has no checksum. For a checksum, make a copy of the log "
        "with sqlite3's VACUUM INTO, and report on the copy."
    ),
    "report.loading": "Loading",
    "report.limit_and_source": "{low:g}°{high:? to {high:g}°}{source:? {source:limit_source}}",
    "report.stow_file": "{boxes} containers on deck{file:?, from {file}}",
    "report.stow": (
        "The weakest of {stacks} deck stacks is in bay {bay:02d}, row {row:02d}. It was calculated to reach "
        "an allowable load at {stack_limit_deg:g}° of roll, with {is_typical:?typical|her own} lashings."
    ),
    "report.depth": "{depth_m:?, in {depth_m:.0f} m of water ({depth_source:report_depth})}",
    "report.not_sensed": "(entered or assumed, and not measured).",
    "report.sideways": "Sideways on the cargo",
    "report.sideways_note": (
        "The sideways acceleration is calculated from her measured roll, and includes gravity. It leaves out "
        "sway and yaw, which are not measured."
    ),
    "report.worst_moments": "The worst moments",
    "report.moment.roll": "Largest roll: {value}{where:? to {where:side}}",
    "report.moment.sideways": "Largest sideways acceleration: {value}{where:? at {where}}",
    "report.moment.downward": "Hardest drop: {value}{where:? at {where}}",
    "report.moment.upward": "Largest upward acceleration: {value}{where:? at {where}}",
    "report.moment_time": "{is_exact:?|In the two minutes before }{time} UTC",
    "report.moment_course": (
        "{heading_deg:?{heading_deg:bearing}|Heading not known}, {speed_kn:?{speed_kn:.1f} kn|speed not "
        "known}, {phase:phase}; logged at {logged:clock}"
    ),
    "report.wind": "{speed_kn:.0f} kn from {from_deg:bearing}, true, mean of about ten minutes",
    "report.not_logged": "not logged",
    "report.draught": "{draught_m:?Draught {draught_m:.2f} m.}",
    "report.level_since": "^{level:ink}, since {since:when}",
    "report.advice_since": "“{order}”, since {since:when}",
    "report.alert_since": "{title}, since {since:when}.",
    "report.event_number": "Event {number}",
    "report.in_no_event": "This moment is in no event.",
    "report.count": "{number}{is_whole:?|+}",
    "report.not_counted": "not counted",
    "report.partly_counted": "not counted all the time",
    "report.counts_note": (
        "A dash means that the figure was not measured or not logged. A figure with + may be too low, "
        "because it leaves out some time in which nothing was measured."
    ),
    "report.trips": "Trips",
    "report.trip_end": "{is_seen:?{time}|({time})}",
    "report.trips_note": (
        "A trip runs from leaving the berth or the anchorage until she stops there again. A time in brackets "
        "is where the log begins, ends or has a gap."
    ),
    "report.progress.comparing": "reading the logs",
    "comparison.title": "Comparison of voyages",
    "comparison.counts": "Logs: {logs}. Voyages: {voyages}. Ships: {ships}.",
    "comparison.logs": "{count} logs",
    "comparison.empty": "These logs have nothing in the time that was asked for: {names:/comma}.",
    "comparison.ship": "{imo:?IMO {imo}, }{kind:report_kind}, {length_m:g} × {breadth_m:g} m",
    "comparison.under_a_tenth": "<0.1%",
    "comparison.table_note": (
        "The mean speed leaves out her time alongside, and the percentages also her quiet time in shelter. "
        "“Not known” includes the time that "
        "was not logged. A GM in brackets is declared, and any other is measured."
    ),
    "comparison.plots": "Ships and voyages side by side",
    "comparison.plots_note": (
        "A letter marks a ship, with all her voyages taken together. A number marks one voyage in the table. "
        "Roll and speed also depend on the waves' period and direction, which these plots do not show."
    ),
    "comparison.footer": "All times are UTC. For the details of a voyage, make a report of its log alone.",
}

TERMS: dict[str, dict[str, str]] = {
    "report_kind": {
        "container": "container ship",
        "car-carrier": "car carrier",
        "ro-ro": "ro-ro ship",
        "cargo": "cargo ship",
        "tanker": "tanker",
        "bulk-carrier": "bulk carrier",
        "passenger": "passenger ship",
        "fishing": "fishing vessel",
        "fast-craft": "fast craft",
    },
    "report_depth": {"sounder": "echo sounder", "master": "entered"},
    "comparison_axis": {
        "roll_in_seas": "Mean standard deviation of roll, °",
        "speed_in_seas": "Mean speed, kn",
        "largest_roll": "Largest roll of each voyage, °",
        "hardest_drop": "Hardest drop of each voyage, g",
        "wave_height": "Significant wave height, m",
        "highest_sea": "Highest significant wave height of the voyage, m",
        "gm": "GM at the time of that roll, m",
    },
}
