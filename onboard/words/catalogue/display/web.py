"""The words that only the web page has."""

PHRASES = {
    "web.language": "en",
    "web.lost": "Onboard does not answer, or the network is down.",
    "web.needs_script": "This page needs JavaScript. Allow it in the browser's settings.",
    "web.sound_blocked": "NO SOUND: the browser blocks alarms. Touch here to allow them.",
    "web.part_failed": "This part cannot be shown, because of a program fault.",
    "web.forbidden": "Open this page by the address of Onboard's computer, as in http://192.168.1.10:8080.\n",
    "web.not_found": "There is no such page. Onboard's page is at /.\n",
    "web.read_only": (
        "This page is read-only. Acknowledge alerts and make entries on the bridge display. "
        "To allow them here, set web_key in the installation file."
    ),
    "web.needs_key": "This page cannot send anything until you give the key.",
    "web.key_title": "Give the key",
    "web.key_note": (
        "With the key, this page can acknowledge alerts and make entries. The browser remembers it. "
        "Ask the master for it."
    ),
    "web.key_wrong": "That key is wrong.",
    "web.key_wait": "There were too many wrong keys. Wait five minutes, and then try again.",
    "web.withdraw": "Withdraw the present entry",
    "web.name": "Your name",
    "web.remark_empty": "Write something, or cancel.",
    "web.too_small": "{name}: give at least {least:g}.",
    "web.chart_picture": "The chart of speeds and headings",
    "web.touch_chart": "Touch the chart for any heading and speed.",
    "web.others_clear": "{count} more are clear.",
    "web.ahead": "The next {hours} hours",
    "web.hours_note": "The figures are the greatest wave heights in each part.",
    "web.map_key": "in metres. The solid line is her route, and the dotted line is advised. Red is danger.",
    "web.in_hours": "{hours:?+{hours} h|now}",
}

TERMS: dict[str, dict[str, str]] = {
    "web_screen": {"main": "Now", "watch": "Watch", "enter": "Enter"},
    "web_form": {
        "phase": "Phase",
        "seats": "Empty rows",
        "stabilisers": "Stabilisers",
        "depth": "Depth of water",
        "sea": "Waves",
        "intention": "Course and speed",
        "loading": "Loading",
        "take-over": "Take over the watch",
        "remark": "Remark",
        "standing-orders": "Standing orders",
    },
    "web_button": {
        "acknowledge": "Acknowledge",
        "needs_key": "Give key to acknowledge",
        "silence": "Silence",
        "send": "Send",
        "cancel": "Cancel",
        "confirm": "It is right: send it",
        "clear": "Empty the field",
        "take_over": "Take over",
        "test_sound": "Test the sound",
        "forget_key": "Forget the key",
        "slower": "Slower",
        "faster": "Faster",
        "pause": "Pause",
        "play": "Play",
        "next-alert": "Next alert",
    },
    "web_cursor": {
        "port": "◂ Port",
        "starboard": "Stbd ▸",
        "slower": "Slower",
        "faster": "Faster",
        "ship": "Own ship",
    },
    "palette": {"day": "Day", "dusk": "Dusk", "night": "Night"},
    "yes_no": {"yes": "yes", "no": "no"},
}
