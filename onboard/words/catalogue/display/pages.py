"""The words of the bridge display's screens 2 to 9."""

PHRASES = {
    "page.empty": "Nothing to show yet.",
    # The chart with a cursor.
    "cell.place": "{heading_deg:bearing} at {speed_kn:knots}",
    "cell.sea": "Sea {sector}, {off_deg:.0f}° off the bow",
    "cell.sea_ahead": "ahead",
    "cell.sea_bow": "on the {side:side} bow",
    "cell.sea_beam": "on the {side:side} beam",
    "cell.sea_quarter": "on the {side:side} quarter",
    "cell.sea_astern": "astern",
    "cell.barred": "Not advised: {is_sector:?in a sector that you barred|above your speed cap}.",
    "cell.out_of_reach": "Not advised: she can make only {most_kn:.0f} kn.",
    "cell.roll_chance": "{chance} chance of a roll past {limit_deg:.3g}° in 30 min.",
    "cell.chance": (
        "{chance} chance of passing the limit in 30 min. "
        "The figure is the median: she passes it in half of all 30-minute periods."
    ),
    "cell.chance_tiny": "Under 1%",
    "cell.chance_certain": "Over 99%",
    "cell.others_clear": "{count} more are clear: press H",
    "cell.outranked": "The roll simulation takes priority, so this counts only as caution.",
    "cell.per_cent": "The figure is per cent {measure}.",
    # Graphs.
    "plot.not_measured": "not measured",
    "trend.limit": "{is_minimum:?minimum|limit} {limit}",
    "spectrum.peak": "peak at {period_s:.1f} s",
    "spectrum.no_motion": "needs a steady course and speed",
    "spectrum.no_sea": "the sea is not known",
    "spectrum.note": (
        "Each graph shows energy by period, scaled to its own peak. T is her natural roll period, "
        "{period_s:.1f} s. Pitch at T/2 can start parametric roll. Pitch at T warns of synchronous roll."
    ),
    # Stability.
    "stability.longest_period": (
        "If her roll period is over {period_s:.1f} s, she fails the criterion “{criterion}”."
    ),
    "stability.not_judged": "Her stability criteria have not been checked yet.",
    "stability.no_sea": "The chance of capsize adrift is not known, because the sea is not known.",
    "catch.title": "More catch",
    "catch.basis": "than she has {condition:?in “{condition}”|at a draught of {draught_m:.2f} m}:",
    "catch.limited": "{place:catch_place}, limited by {limit}",
    "catch.none": "NONE",
    "stability.booklet": "This screen does not replace her approved stability booklet.",
    "stability.passes": "Passes her criteria",
    "stability.not_passed": "{fails:?FAILS|CANNOT CHECK} {count} of her criteria",
    "stability.basis": "at GM {gm_m:.2f} m{is_approximate:?, on an approximate GZ curve}",
    "stability.curve": "Righting lever GZ in metres, against heel",
    "stability.floods": "floods {angle_deg:.0f}°",
    "stability.vanishes": "vanishes {angle_deg:.0f}°",
    # Sensors.
    "sensors.in_use": "in use",
    "sensors.standby": "standby",
    "sensors.not_in_use": "not in use",
    "sensors.connected": "connected",
    "sensors.down": "DOWN",
    "sensors.seas": "Sea, with 90% intervals",
    "sensors.no_sea": "The sea is not known",
    "sensors.sea_felt": "{intervals}{share:?; she feels {share:.0%} of it}",
    "sensors.own": (
        "Heading: {heading:?{heading:heading_source}|not known}. "
        "Speed: {speed:?{speed:speed_source}|not known}."
    ),
    "sensors.deviations": "Standard deviations over 20 min: roll {roll}°, pitch {pitch}°, heave {heave} m.",
    # The history of alerts.
    "history.title": "History, UTC",
    "history.empty": "No earlier alerts",
    # The look ahead.
    "ahead.none": (
        "No look ahead. It needs her position, heading and speed, and a wave forecast. Put the forecast "
        "(GRIB) and her route (RTZ or GPX) in the forecast folder. "
        "The key forecast_folder in the installation file names that folder."
    ),
    "ahead.danger": "DANGER {hours:?IN {hours:.0f} H|{has_begun:?NOW|WITHIN THE HOUR}}",
    "ahead.no_danger": (
        "No danger is forecast in the next {hours} h"
        "{unknown_h:?, but {unknown_h:.0f} h of them are NOT KNOWN}."
    ),
    "ahead.then": "Then {spell}",
    "ahead.basis": (
        "Checked only for the next {distance_nm:.0f} nm{route:? of {route}} at {speed_kn:knots}."
        "{issued:? Forecast issued {issued:when}.} Times are UTC."
    ),
    "ahead.level": "Level",
    "ahead.up_to": "up to {most}{is_of_limit:? of limit}",
    "ahead.no_forecast": "no forecast",
}

TERMS: dict[str, dict[str, str]] = {
    "page": {
        "main": "Main",
        "chart": "Chart",
        "trends": "Trends",
        "spectra": "Spectra",
        "stability": "Stability",
        "sensors": "Sensors",
        "alerts": "Alerts",
        "notices": "Notices",
        "ahead": "Ahead",
        "watch": "Watch",
    },
    # A hazard's name in a table has room for 19 letters. A hazard that is not here keeps its full name.
    "hazard_label": {
        "roll": "Roll, median",
        "parametric_guidance": "Roll, class method",
        "vertical_acceleration": "Vertical accel.",
        "lateral_acceleration": "Sideways accel.",
        "cargo_acceleration": "Cargo accel.",
        "falling_off": "Roll, no steerage",
        "surf_riding": "Surf-riding",
        "high_waves": "High waves astern",
        "pure_loss": "Stability on crest",
        "green_water": "Green water",
        "propeller_emergence": "Propeller racing",
        "sea_too_high": "Sea for her size",
        "seasickness": "Seasick in 2 h",
        "measured": "Measured on board",
    },
    "graph": {
        "roll_peak": "Roll peak",
        "largest_roll": "Typical largest roll",
        "vertical": "Vertical accel.",
        "speed": "Speed",
        "wave_height": "Wave height",
        "gm": "GM",
        "list": "List, either side",
        "roll": "Roll",
        "waves": "Waves, own period",
        "pitch": "Pitch",
        "heave": "Heave",
    },
    "catch_place": {"hold": "in the hold", "deck": "on deck instead"},
    "catch_limit": {
        "deepest-draught": "her deepest draught",
        "freeboard": "her freeboard",
        "hold-full": "the size of the hold",
    },
    "criterion_verdict": {
        "pass": "pass",
        "fail": "FAIL",
        "unknown": "unknown",
        "for information": "for information",
    },
    "heading_source": {
        "gyro": "gyro",
        "motion-sensor": "motion sensor",
        "magnetic": "magnetic compass",
        "uncorrected": "magnetic compass, with no variation",
        "yaw": "the motion sensor's yaw",
        "course": "course over ground",
    },
    "speed_source": {"water": "through the water", "ground": "over the ground"},
    "alert_change": {
        "unacknowledged": "raised",
        "active": "raised",
        "silenced": "silenced",
        "acknowledged": "acknowledged",
        "rectified": "ended",
        "gone": "cleared",
    },
}
