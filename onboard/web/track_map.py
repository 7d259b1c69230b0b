"""The look ahead's map as SVG: the coast, the waves, her route and the recommended track."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from markupsafe import Markup

from onboard.plan import MapView, PlanView, StepView
from onboard.presenter.ahead import place_on_map
from onboard.review.drawing.polar import Spot, mark
from onboard.review.drawing.svg import path, picture, tag, text
from onboard.words.sentences import phrase

WIDTH = 400
_LABELS_ACROSS = 8
_KINDS = {"#": "land", "?": "ink-unknown"}


def track_map(plan: PlanView, view: MapView) -> Markup:
    side = WIDTH / len(view.rows[0])
    height = side * len(view.rows)

    def spot(step: StepView) -> Spot:
        down, across = place_on_map(view, step)
        return WIDTH * across, height * down

    def track(steps: Sequence[StepView], kind: str) -> Iterator[Markup]:
        # A place to the west of the map is given far to its east, and must not be joined to its neighbour.
        legs = [(a, [spot(a), spot(b)]) for a, b in pairwise(steps) if abs(spot(a)[0] - spot(b)[0]) < WIDTH]
        yield path((leg for _, leg in legs), kind)
        yield path((leg for step, leg in legs if step.level_with_error == "danger"), "in-danger")

    first = plan.steps[0]
    return picture(
        phrase("ahead.map", time=view.time),
        WIDTH,
        height,
        tag("g", *_sea_and_land(view, side), shape_rendering="crispEdges"),
        *_heights(view, side),
        *track(plan.steps, "route"),
        *(track(plan.best.steps, "advised") if plan.best and plan.recommended else ()),
        path(
            ([*line, line[0]] for line in mark("ship", spot(first), 9, first.heading_deg).lines), "ink-ship"
        ),
    )


def _sea_and_land(view: MapView, side: float) -> Iterator[Markup]:
    """Yield one path for each letter of the map. Higher waves are shaded more strongly."""
    strips: dict[str, list[list[Spot]]] = {}
    for row, letters in enumerate(view.rows):
        left, top, bottom = 0.0, side * row, side * (row + 1)
        for letter, run in groupby(letters):
            right = left + side * len(list(run))
            strips.setdefault(letter, []).append([(left, top), (right, top), (right, bottom), (left, bottom)])
            left = right
    for letter, lines in strips.items():
        shade = int(letter) / 16 if letter.isdigit() else 1
        yield tag("g", path(lines, _KINDS.get(letter, "sea")), opacity=f"{shade:.2f}")


def _heights(view: MapView, side: float) -> Iterator[Markup]:
    step = max(len(view.rows[0]) // _LABELS_ACROSS, 1)
    for row in range(step // 2, len(view.rows), step):
        for column in range(step // 2, len(view.rows[0]), step):
            if (letter := view.rows[row][column]).isdigit():
                yield text(letter, side * (column + 0.5), side * (row + 0.5))
