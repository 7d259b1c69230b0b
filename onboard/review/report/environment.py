"""The Jinja environment of the report, the comparison and the passage sheet: their filters and escaping."""

import math
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from onboard.commands import SetStabilisers
from onboard.errors import printable
from onboard.presenter.chart import has_direction
from onboard.review import what_if
from onboard.review.drawing import svg
from onboard.review.report.detail import MOST_HAPPENINGS
from onboard.words import formats
from onboard.words.entries import author_words, entry_words, stabiliser_words
from onboard.words.sentences import phrase, term


def _shown(value: object) -> object:
    """Write control and direction codes as escape codes.

    HTML escaping leaves them alone, and they could reorder or hide text on the page.
    """
    if isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable():
        return "\n".join(printable(line, len(line)) for line in value.split("\n"))
    return value


def _roll_words(degrees: float) -> str:
    """Write a roll in whole degrees, as the alerts that the report quotes do.

    Earlier releases logged tenths. A half is rounded up, so that no roll is understated.
    """
    return formats.figure_or_dash(degrees + 1e-6, 0, "deg")


def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("onboard.review.report", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"when": formats.utc, "clock": formats.clock, "duration": formats.exact_duration}
    environment.filters |= {
        "figure": formats.figure_or_dash,
        "with_unit": formats.with_unit,
        "entry": entry_words,
        "author": author_words,
        "tuple": tuple,
        "stabilisers": lambda view: stabiliser_words(SetStabilisers(**dict(view))),
        "roll": _roll_words,
    }
    environment.filters |= {"headline": what_if.headline, "option": what_if.option_words}
    environment.tests["finite"] = math.isfinite
    environment.globals |= {"sign": svg.sign, "inks": svg.inks, "version": version("onboard")}
    environment.globals |= {
        "phrase": phrase,
        "term": term,
        "has_direction": has_direction,
        "most_happenings": MOST_HAPPENINGS,
    }
    return environment
