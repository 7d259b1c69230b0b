"""What the operator can tell the engine. Commands are logged as JSON, so their keys never change."""

from typing import Annotated, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from onboard.plan import PlanView

_Heading: TypeAlias = Annotated[float, Field(ge=0, le=360)]


class _Command(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    by: str | None = Field(default=None, max_length=100)
    """Where it was given: the daemon fills in the client's user, or the source that sent it."""


class EnterSea(_Command):
    """The sea as observed, one text a wave system: `hs=6.5,tp=14,from=290`. No system withdraws the entry."""

    kind: Literal["sea"] = "sea"
    systems: list[str] = Field(max_length=4)
    standing: bool = False
    """Holds until it is replaced, as `replay --sea` does, instead of ageing."""


class SetIntention(_Command):
    """The course and speed that the advice starts from, and its bounds. What is left out is not set."""

    kind: Literal["intention"] = "intention"
    heading_deg: _Heading | None = None
    speed_kn: float | None = Field(default=None, ge=0)
    speed_cap_kn: float | None = Field(default=None, ge=0)
    barred_deg: list[tuple[_Heading, _Heading]] = Field(default=[], max_length=8)
    """Sectors not to be advised, each clockwise from its first heading to its second."""


class SetLoading(_Command):
    """A new loading condition, in place of the ship file's."""

    kind: Literal["loading"] = "loading"
    draught_m: float = Field(ge=0.1)
    gm_m: float = Field(ge=0.01)
    roll_limit_deg: float | None = Field(default=None, ge=1, le=60)
    """For this voyage, as from her securing manual. Left out, the ship file's holds."""
    confirmed: bool = False
    """The master has been asked about an unlikely figure or a large change, and stands by it."""


class SetPhase(_Command):
    """Overrules the phase that her speed and motion show. Without one, they decide again."""

    kind: Literal["phase"] = "phase"
    phase: Literal["alongside", "shelter", "at-sea"] | None = None


class SetOutlook(_Command):
    """The look ahead, from the daemon itself. It is logged whole, so that a replay needs no forecast."""

    kind: Literal["outlook"] = "outlook"
    plan: PlanView | None = None
    files: list[str] = []
    """The names of the route and forecasts that it was made from."""
    problems: list[str] = []
    """Why newer ones could not be used."""


class Remark(_Command):
    """For the log only."""

    kind: Literal["remark"] = "remark"
    text: str = Field(min_length=1, max_length=1000)


class Acknowledge(_Command):
    kind: Literal["acknowledge"] = "acknowledge"
    alert: str


class Silence(_Command):
    """Quiet every sounding alert for 30 s."""

    kind: Literal["silence"] = "silence"


Entry: TypeAlias = EnterSea | SetIntention | SetLoading | SetPhase | SetOutlook
"""The commands that stand until they are replaced."""
Command: TypeAlias = Entry | Remark | Acknowledge | Silence
COMMANDS: TypeAdapter[Command] = TypeAdapter(Annotated[Command, Field(discriminator="kind")])
