"""The bridge display's help screen, and the line of keys at the foot of each screen."""

PHRASES: dict[str, str] = {}

TERMS: dict[str, dict[str, str]] = {
    "key_action": {
        "acknowledge": "acknowledge",
        "acknowledge_short": "ack",
        "silence": "silence",
        "help": "help",
        "back": "back",
        "scroll": "scroll",
        "screens": "screens",
        "quit": "quit",
        "palette": "day/night",
        "waves": "waves",
        "intention": "intention",
        "loading": "loading",
        "empty_rows": "seats",
        "remark": "remark",
        "watch_hours": "4 or 12 hours",
        "take_over": "take over",
        "standing_orders": "orders",
        "north_up": "north up",
        "head_up": "head up",
        "turn_chart": "north/head up",
        "heading": "heading",
        "speed": "speed",
        "one_hazard": "one hazard",
        "own_ship": "own ship",
        "pause": "pause",
        "play": "play",
        "stop": "stop",
        "seek": "seek",
        "next_alert": "to alert",
        "next_field": "next",
        "send": "send",
        "cancel": "cancel",
        "withdraw_sea": "withdraw entry",
        "withdraw_intention": "withdraw all",
    },
    # The help screen shows each of these beside the text with the same code. It has room for 7 letters.
    "help_topic": {
        "acknowledge": "A  F2",
        "silence": "S  F3",
        "screens": "0 to 9",
        "waves": "W",
        "intention": "I",
        "loading": "G",
        "empty_rows": "E",
        "depth": "B  F",
        "phase": "P  R",
        "watch": "T  M",
        "look": "U  D",
        "leave": "Esc  Q",
        "replay": "Replay",
        "chart": "Chart",
        "bars": "Bars",
        "seats": "Seats",
        "options": "☆",
        "gm": "GM",
        "advice": "Advice",
    },
    "help": {
        "acknowledge": "Acknowledge the top alert. It stays until its cause has gone.",
        "silence": "Silence every alert for 30 s. The alerts continue to flash.",
        "screens": "Go to a screen. 0 is the watch. On 2, the arrow keys explain the chart.",
        "waves": "Enter the waves that you see, or withdraw that entry.",
        "intention": "Enter the intended course and speed, a speed cap and barred headings.",
        "loading": "Choose one of her loading conditions, or enter a draught and GM.",
        "empty_rows": "Mark a fast craft's front rows of seats as empty for this trip.",
        "depth": "B: enter the depth to the bottom. F: say which fins and tank are working.",
        "phase": "P: say if she is alongside, in shelter, at sea or fishing. R: a remark.",
        "watch": "T: take over the watch. M: write the master's standing orders.",
        "look": "U: north up or head up. D: dusk, night or day colours.",
        "leave": "Esc: main screen. Q: close this display. An installed Onboard runs on.",
        "replay": (
            "Space pauses. + and - change the speed. < and > move by 5 minutes.\n"
            "{ and } move by one hour. N goes to the next alert.\n"
        ),
        "chart": (
            "The angle is the true heading. The rings are speeds in knots.\n"
            "█ danger   ▒ caution   ? unknown (NOT clear)   blank: clear\n"
            "● own ship   ★ advice   ☆ alternative   ◇ intended   × barred by you\n"
            "≈→ waves, on the side they come from   / faster than she can go"
        ),
        "bars": (
            "A bar shows measured motion. The end of the bar is the limit. "
            "Roll peak and cargo peak (sideways acceleration) cover 2 minutes."
        ),
        "seats": (
            "UNSAFE: keep this row empty at the present speed, and mark it with E.\n"
            "Max: the highest safe speed for this row on the present heading.\n"
            "Drop and slam: the largest measured acceleration down and up.\n"
            "Drops: how many drops passed 0.8 g in the last 20 minutes."
        ),
        "options": (
            "Made good is her speed along the intended course. "
            "If it is below 0, she is going the opposite way."
        ),
        "gm": (
            "Measured GM comes from her roll period. The 90% interval is in brackets. "
            "Declared GM comes from the loading computer. "
            "The margin is how far GM is above the minimum that passes her criteria. "
            "≤ means that some criteria cannot be checked, so the margin may be smaller."
        ),
        "advice": "Onboard knows nothing of land or traffic. The master decides.",
    },
}
