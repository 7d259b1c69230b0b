"""The controls of a replay, such as pause and seek.

Unlike commands, they change only what is shown, and are not logged.
"""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from onboard.snapshot import View

NOT_A_REPLAY = "This is live. Only a replay can be paused or wound."


class Control(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    action: Literal["pause", "faster", "slower", "seek", "next-alert"]
    """What to do. `pause` also resumes a paused replay, and stops a seek at the point that it has reached."""
    seconds: float = Field(default=0, ge=-1e8, le=1e8)
    """How far a `seek` moves, in seconds of voyage time. A negative value moves back."""


class PlaybackView(View):
    state: Literal["playing", "paused", "seeking", "ended"]
    speed: float
    progress: float | None = None
    """The share of a seek that is done, from 0 to 1. It is None unless a seek to a time is running."""
    rewound: bool = False
    """Whether the moment shown has been played before. Commands are then refused."""
