"""The words of the voyage report, and of the master's entries as the report and the exports list them."""

PHRASES = {
    # Shared with the printed sheets.
    "advice.headline": "{nothing_clear:?NOTHING CLEAR. }{order}",
    "advice.option": (
        "{kind:option_kind}: {order}{made_good_kn:?; makes good {made_good_kn:g} kn}{crosses_danger:?; "
        "crosses danger}."
    ),
    "figure.north": "N 000°",
    # The master's entries.
    "entry.remark": "Remark: {text}",
    "entry.sea": "{systems:?Sea entered: {systems:/semicolon}|Entered sea withdrawn}",
    "entry.outlook": "Look ahead from {files:?{files:/comma}|a forecast}.",
    "entry.no_outlook": "No look ahead.",
    "entry.phase": "{phase:?Phase: {phase:phase}|Phase left to her speed and motion}",
    "entry.seats": "{rows:?Seats marked as empty: {rows:/comma}|Every row of seats in use}",
    "entry.loading": (
        "Loading: {condition:?{condition}, }draught {draught_m:g} m, "
        "GM {gm_m:g} m{roll_limit_deg:?, roll limit {roll_limit_deg:g}°}"
    ),
    "entry.intention": "{parts:?Intention: {parts:/comma}|Intention withdrawn}",
    "entry.course": "course {value:bearing}",
    "entry.speed": "speed {value:g} kn",
    "entry.cap": "at most {value:g} kn",
    "entry.barred": "{first:bearing} to {last:bearing} barred",
    "entry.acknowledge": "Acknowledged: {alert:alert}",
    "entry.silence": "Alerts silenced",
    # The report.
    "report.course": "{heading_deg:bearing} at {speed_kn:.1f} kn",
    "report.by": "{name:?By {name}.}",
    "report.response.unknown": "Her heading or speed was not known.",
    "report.response.held_short": "stayed on {first}",
    "report.response.held": "She was on {first} when the event began. No alteration was logged during it.",
    "report.response.altered_short": "altered, and ended on {last}",
    "report.response.altered": (
        "She was on {first} when the event began, and on {last} when it ended. She was first logged as "
        "altering at {began:clock}, {seconds:exact_duration} {is_before:?before|after} the event began."
    ),
    "report.first_order": "From {time:clock} the advice was “{order}”.",
    "report.answered": "{answered} of {count}",
    "report.not_needed": "not needed",
    "report.alert_ended": "{title} ended",
    "report.alert_again": "{title}, again",
    "report.altering": "Altering: now {course}",
    "report.steady": "Steady on {course}",
    "report.not_known": "not known",
    "report.level_strip": "The chart's level at her speed and heading",
    "report.chart_picture": "The chart of dangerous speeds and headings",
    "report.track_picture": "The track",
    "report.track_start": "Start {time:when}",
    "report.track_end": "End {time:when}",
    "report.progress.drawing": "drawing the events",
    "report.progress.reading": "reading the log",
    "report.event": "Event {number}: {title}",
    "report.event_time": "{start} UTC, for {seconds:exact_duration}; {place}.",
    "report.largest_roll": "Largest roll",
    "report.roll_limit": "(limit {limit:g}°).",
    "report.no_roll": "Roll was not measured.",
    "report.vertical_up_to": "Vertical acceleration up to",
    "report.vertical_limit": "(limit {limit:g} g).",
    "report.alerts_left_out": "{count} later alerts are not shown.",
    "report.event_key": "The shaded part is the event. Each vertical line shows when an alert was raised.",
    "report.close_up": "Around the worst moment",
    "report.chart_shown": "The chart as it was shown",
    "report.no_chart": "There was no chart.",
    "report.no_advice": "No advice",
    "report.sea_was": "Sea",
    "report.sea": (
        "{hs_m:.1f} m, {tp_s:.1f} s, from {from_deg:?{from_deg:bearing}|an unknown direction} "
        "({source:sea_source_label}, {age_s:exact_duration} old)."
    ),
    "report.period": "Roll period {period_s:.1f} s and GM {gm_m:.2f} m, {is_measured:?measured|as declared}.",
    "report.happenings": "What the bridge was told, and what was done",
    "report.rows_left_out": "{count} rows are not shown here.",
    "report.gm_range": "{low}{high:? to {high}} m",
    "report.lasted": "{seconds:exact_duration}{has_ended:?| or more}",
    "report.left_out": (
        "{count} {which:left_out} are not shown. To see them, choose a shorter time with --from and --to."
    ),
    "report.acknowledged": (
        "by {name:?{name}|an unknown user} at {time:clock}, after {after_s:exact_duration}"
    ),
    "report.before_log": "before this log began",
    "report.not_acknowledged": "no",
    "report.passage": (
        "{start} to {end} UTC: {seconds:exact_duration}{distance:?, {distance} nautical miles}."
    ),
    "report.one_event": "One event. It began on {start:when}:",
    "report.many_events": (
        "{count} events, {alarms:?{alarms}|none} with an alarm. The most serious began on {start:when}:"
    ),
    "report.hardest_drop": "Hardest drop",
    "report.vertical_rms": "Vertical, RMS",
    "report.highest_sea": "Highest sea, significant",
    "report.highest_wind": "Highest wind, mean",
    "report.none_short": "none",
    "report.others_at_end": "The other events are listed at the end.",
    "report.title": "Voyage report",
    "report.is_replay": (
        "This is a replay. The charts, advice and alerts were calculated afterwards from a recording. The "
        "bridge may not have seen them."
    ),
    "report.is_simulation": "This is a simulation. No ship made this voyage.",
    "report.unfinished": "The log was still being written, or was cut off, at {end}.",
    "report.no_events": "No events: no alert was raised about her motions or stability.",
    "report.blind": (
        "For {seconds:exact_duration} the danger was not known, or nothing was logged. Do not assume that "
        "she was safe in that time."
    ),
    "report.peak_limit": "{is_past:?past the }limit {limit}",
    "report.gm_measured": "GM, measured",
    "report.not_measured": "not measured",
    "report.declared": "declared {gm}",
    "report.entries_link": "Entries and remarks ({count})",
    "report.outages_link": "Sensor outages ({outages}) and gaps ({gaps})",
    "report.track_key": (
        "Mercator, north up. The line is thick and red where danger was predicted, and dotted where no "
        "position was logged. The numbers are events."
    ),
    "report.no_position": "No position was logged.",
    "report.events_note": (
        "Alerts that overlap in time count as one event. {count:?The {count} most serious events|All the "
        "events} are described in full below. They are ranked by priority, and then by the measured motion "
        "compared with its limit."
    ),
    "report.agreement": (
        "The predicted {motion:quantity} was typically {median:.2f} times the measured one. For 80% of the "
        "time compared, it was {low:.2f} to {high:.2f} times."
    ),
    "report.entries": "Entries and remarks",
    "report.outages": "Sensor outages and gaps in the log",
    "report.never_heard": "No {quantities:sensor_quantity/or} data was received at any time.",
    "report.another_sensor": "another sensor",
    "report.no_outages": "No sensor stopped or froze.",
    "report.no_gaps": "The log has no gaps.",
    "report.others": "Other events",
    "report.others_note": "To see one of these in full, make a report of its hours with --from and --to.",
    "report.summary": "Summary",
    "report.track": "Track",
    "report.none": "None.",
    "report.events": "Events",
    "report.timelines": "Timelines",
    "report.made_by": "Made by Onboard {version} from {log}{start:?, from {start}}{end:?, up to {end}}.",
    "report.limits": (
        "All times are UTC. The log records the state once a minute, and at each change of an alert or of "
        "the advice. Times of manoeuvres and outages are accurate to one minute. An alert ends some minutes "
        "after its cause has gone. Onboard advises and does not steer. It knows nothing of land or traffic. "
        "This report states what was measured, shown and done, and makes no judgement of anyone."
    ),
    "report.passages": "This log holds {count} passages:",
    "report.passage_link": "{start} to {end} UTC, {mode:mode}",
    "report.nothing_logged": "Nothing was logged in the time that was asked for.",
    "report.log_span": "The log runs from {start} to {end} UTC.",
    "report.empty": "This voyage log is empty.",
    "report.language": "en",
}

TERMS: dict[str, dict[str, str]] = {
    "compass": {"N": "N", "S": "S", "E": "E", "W": "W"},
    "missing": {"position": "no position"},
    "option_kind": {"speed": "By speed alone", "course": "By course alone", "both": "By both"},
    "occasion": {
        "first_alert": "At the first alert",
        "start": "At the start of this report",
        "worst": "At the worst",
        "end": "At the end",
    },
    "gap_cause": {
        "cut_off": "Onboard was cut off, for example by a power failure",
        "stopped": "Onboard was stopped",
        "silent": "Onboard was running, but nothing was logged",
    },
    "outage": {"stale": "silent", "frozen": "frozen", "implausible": "faulty"},
    "badge": {
        "alarm": "Alarm",
        "warning": "Warning",
        "caution": "Caution",
        "cleared": "Cleared",
        "advice": "Advice",
        "bridge": "Bridge",
        "ship": "Ship",
    },
    "ink": {
        "danger": "danger",
        "caution": "caution",
        "unknown": "not known",
        "clear": "clear",
        "gap": "not logged",
        "waves": "waves",
        "ship": "own ship",
        "advice": "advice",
    },
    "time_at_level": {
        "danger": "In danger",
        "caution": "In caution",
        "unknown": "Not known",
        "clear": "Clear",
        "gap": "Not logged",
        "harbour": "Alongside or in shelter",
    },
    "left_out": {
        "entries": "earlier entries",
        "outages": "shorter outages",
        "gaps": "shorter gaps",
        "alerts": "shorter alerts",
        "events": "less serious events",
        "trips": "shorter trips",
        "loadings": "briefer loadings",
    },
    "report_column": {
        "alert": "Alert",
        "raised": "Raised",
        "active_for": "Active for",
        "acknowledged": "Acknowledged",
        "number": "No.",
        "began": "Began",
        "lasted": "Lasted",
        "alerts": "Alerts",
        "roll": "Roll",
        "vertical": "Vertical",
        "the_ship": "The ship",
        "time": "Time",
        "by": "By",
        "entry": "Entry",
        "from": "From",
        "for": "For",
        "sensor": "Sensor",
        "gives": "Gives",
        "fault": "Fault",
        "backup": "Backup",
        "gap_from": "Gap from",
        "cause": "Cause",
        "ship": "Ship",
        "voyage": "Voyage",
        "to": "To",
        "log": "Log",
        "start_and_log": "Start and log",
        "condition": "Condition",
        "stow": "Stow",
        "sideways": "Sideways on cargo",
        "draught": "Draught",
        "gm": "GM",
        "declared_gm": "GM, declared",
        "measured_gm": "GM, measured",
        "roll_limit": "Roll limit",
        "position": "Position",
        "course": "Course",
        "wind": "Wind",
        "sea": "Sea",
        "her_state": "Her condition",
        "level_shown": "Level shown",
        "advice_shown": "Advice shown",
        "alerts_shown": "Active alerts",
        "what_followed": "What she did",
        "left": "Left",
        "arrived": "Arrived",
        "distance": "Distance",
        "mean_speed": "Mean speed",
        "top_speed": "Top speed",
        "highest_sea": "Highest sea",
        "hardest_drop": "Hardest drop",
        "drops": "Drops over 1 g",
        "largest_roll": "Largest roll",
        "rolls_past_limit": "Rolls past limit",
        "in_danger": "In danger",
        "in_caution": "In caution",
        "not_known": "Not known",
        "events": "Events",
        "with_alarm": "With an alarm",
    },
    "timeline": {
        "largest_roll": "Largest roll in 30 minutes, °",
        "wave_height": "Significant wave height, m",
        "wave_period": "Peak wave period, s",
        "wind": "True wind, kn",
        "sideways": "Sideways acceleration on the cargo, g",
        "heading_and_waves": "Heading and waves, °",
        "gm": "GM, m",
        "roll": "Roll, °",
        "measured_roll": "Roll as measured, ° to starboard",
        "vertical": "Vertical acceleration at the worst point, g",
        "speed": "Speed, kn",
        "heading": "Heading, °",
    },
    "curve": {
        "measured": "measured",
        "interval": "90% interval",
        "declared": "declared",
        "minimum": "minimum",
        "predicted": "predicted",
        "peak": "largest in two minutes",
        "deviation": "standard deviation",
        "limit": "limit",
        "downward_peak": "downward peak",
        "upward_peak": "upward peak",
        "sailed": "actual",
        "advised": "advised",
        "heading": "heading",
        "rms": "RMS",
        "waves_from": "waves from",
    },
}
