"""The base class of every record that the program gives out, and the codes that several records use."""

from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict

Mode: TypeAlias = Literal["live", "replay", "simulation"]
LevelName: TypeAlias = Literal["clear", "caution", "danger", "unknown"]
LimitSource: TypeAlias = Literal["default", "ship file", "master", "stow"]


class View(BaseModel):
    model_config = ConfigDict(frozen=True)
