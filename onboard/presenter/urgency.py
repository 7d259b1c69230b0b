"""How urgent a thing on a display is. A display gives each urgency its own colour and style."""

from typing import Literal, TypeAlias

from onboard.snapshot import LevelName, Priority

Urgency: TypeAlias = LevelName | Priority | Literal["advice"]
"""A level of the chart, the priority of an alert, or `advice` for an order to change course or speed."""

LEVELS: tuple[LevelName, ...] = ("clear", "caution", "unknown", "danger")
"""The levels from best to worst. Where several share one place on a display, the worst is shown."""
