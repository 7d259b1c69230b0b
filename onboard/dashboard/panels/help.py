"""The help screen: the keys, and how to read the main screen."""

from rich.text import Text

from onboard.dashboard.panels.layout import column, wrap
from onboard.dashboard.scene import Scene
from onboard.words.catalogue import TERMS
from onboard.words.sentences import term

_TOPIC_WIDTH = 8


def help_lines(scene: Scene, width: int, height: int) -> list[Text]:
    style = f"bold {scene.palette.accent}"
    return [
        Text.assemble(column("" if row else term("help_topic", topic), _TOPIC_WIDTH, style), line)
        for topic, text in TERMS["help"].items()
        for row, line in enumerate(wrap(map(Text, text.split("\n")), max(width - _TOPIC_WIDTH, 10)))
    ]
