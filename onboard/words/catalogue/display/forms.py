"""The words of the forms in which the master makes entries."""

PHRASES = {
    "form.not_connected": "You cannot enter anything without a connection to Onboard.",
    "form.accepted": "The {kind:entry_kind} entry is accepted.",
    "form.refused": "NOT ENTERED. {why}",
    "form.not_a_number": (
        '{name}: "{typed}" cannot be used. Give a number{most:? up to {most:g}}, with no sign or unit.'
    ),
    "form.incomplete": "{name}: give {what}.",
    "form.was": "was {value}",
    "form.sea.title": "Enter the observed sea",
    "form.sea.note": (
        "Give the significant height (the mean of the highest third of the waves), the peak period, and the "
        "true direction that the waves come FROM. Use more rows for a crossing sea or swell."
    ),
    "form.sea.needs": "the height, the period and the direction",
    "form.intention.title": "Enter the intended course and speed",
    "form.intention.note": (
        "The advice leads back to this course and speed when it can. It stays under the speed cap and out of "
        "the barred sectors. A sector runs CLOCKWISE from its first heading. You may leave fields empty."
    ),
    "form.intention.choices": "Caution: 1 low, 2 normal, 3 high. Speed only (no turns): 0 no, 1 yes.",
    "form.intention.cautions": "1 low, 2 normal or 3 high",
    "form.intention.yes_or_no": "0 for no or 1 for yes",
    "form.intention.sector_needs": "both headings",
    "form.loading.title": "Enter a new loading condition",
    "form.loading.note": (
        "Give the mean draught, and the GM from the loading computer, corrected for free surfaces. "
        "Onboard then measures her roll period again. Give this voyage's roll limit from the cargo securing "
        "manual, or leave it empty to use the limit in the ship file."
    ),
    "form.loading.needs": "the draught and the GM",
    "form.loading.too_small": "Give a draught of at least {draught_m:g} m and a GM of at least {gm_m:g} m.",
    "form.loading.limit_too_small": "Give a roll limit of at least {limit_deg:g}°, or leave it empty.",
    "form.condition.title": "Choose her loading condition",
    "form.condition.note": "Press the number of the condition that is nearest to her loading now.",
    "form.condition.choice": "{name}: draught {draught_m:.2f} m, GM {gm_m:.2f} m",
    "form.condition.other": "type another draught and GM",
    "form.phase.title": "Say where she is, or what she is doing",
    "form.phase.note": (
        "There are no helm orders alongside or in shelter, and only small ones with gear down. Your entry "
        "ends when she plainly does something else, or after 6 hours (12 for “at sea”)."
    ),
    "form.phase.automatic": "let Onboard decide from her speed and motion",
    "form.phase.needs": "a number from 0 to 5",
    "form.choice.words": "{words}{is_in_force:? (in force)}",
    "form.choice.needs": "Press a number from {first} to {last}.",
    "form.seats.title": "Mark the empty rows of seats",
    "form.seats.note": (
        "Move the passengers first. Then press the number of rows that are empty, counted from the bow. "
        "Onboard gives no warning for an empty row. The mark ends when she stops after this trip."
    ),
    "form.seats.choice": "{first:?empty: {first}{last:? to {last}}|every row is in use}",
    "form.seats.no_rows": "Only a fast craft has rows of seats.",
    "form.stabilisers.title": "Say which stabilisers are working",
    "form.stabilisers.note": (
        "The chart counts on those that are working. If the tank is emptied, enter her new GM too. "
        "Her roll period can be measured only while none is acting."
    ),
    "form.stabilisers.none": "Her ship file gives no fins and no anti-roll tank.",
    "form.depth.title": "Enter the depth of water",
    "form.depth.note": (
        "Give the least depth below the surface where she will be. The entry lasts for 6 hours. "
        "An echo sounder is used instead when it shows less. With no figure, the entry is withdrawn."
    ),
    "entry.stabilisers": "Stabilisers: {states:stabiliser/comma}",
    "entry.depth": "{depth_m:?Depth entered: {depth_m:g} m|Entered depth withdrawn}",
    "form.remark.title": "Write a remark in the log",
    "form.remark.note": (
        "The remark is saved with the time, for the voyage report. It does not change the advice."
    ),
    "form.take-over.title": "Take over the watch",
    "form.take-over.note": (
        "Give your name. Each entry and acknowledgement is logged with it, until the next officer takes over "
        "or 12 hours have passed. With no name, entries are logged without one."
    ),
    "form.standing-orders.title": "Write the master's standing orders",
    "form.standing-orders.note": (
        "The watch screen shows them until they are replaced. They do not change the advice: "
        "enter a speed cap or a barred sector with the intention. With no text, they are withdrawn."
    ),
    "form.remark.empty": "Write something, or press Esc.",
}

TERMS: dict[str, dict[str, str]] = {
    "entry_kind": {
        "sea": "sea",
        "intention": "intention",
        "loading": "loading",
        "phase": "phase",
        "remark": "remark",
        "seats": "seats",
        "stabilisers": "stabiliser",
        "depth": "depth",
        "take-over": "watch",
        "standing-orders": "standing orders",
    },
    # A field's label has room for 15 letters.
    "field_label": {
        "system0": "Main waves",
        "system1": "Second system",
        "system2": "Third system",
        "height": "Height, m",
        "period": "Period, s",
        "from": "From, ° true",
        "to": "To, ° true",
        "course": "Course, ° true",
        "speed": "Speed, kn",
        "cap": "Speed cap, kn",
        "sector": "Barred sector",
        "caution": "Caution",
        "speed_only": "Speed only",
        "draught": "Draught, m",
        "gm": "GM, m",
        "depth": "Depth, m",
        "limit": "Roll limit, °",
        "phase": "Your choice",
        "choice": "Your choice",
    },
    # A field's name, as a refusal gives it.
    "field_name": {
        "course": "Course",
        "speed": "Speed",
        "cap": "Speed cap",
        "loading": "Loading",
        "limit": "Roll limit",
    },
    "stabiliser": {
        "fins2": "both fins working",
        "fins1": "one fin working",
        "fins0": "fins stopped",
        "tank1": "tank working",
        "tank0": "tank stopped",
    },
    "limit_source": {
        "default": "(default)",
        "ship file": "(ship file)",
        "master": "(entered)",
        "stow": "(stow)",
    },
}
