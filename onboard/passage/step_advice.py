"""Advice for each step of a plan, from a coarse chart that is filled out, and checked where it leads."""

import math
from dataclasses import replace

import numpy as np

from onboard.advice.course import Course
from onboard.advice.first import first_advice
from onboard.advice.view import hold
from onboard.advice.weights import ORDER
from onboard.facts.advice import Situation
from onboard.facts.base import Fact
from onboard.hazards.base import Cell, Level
from onboard.hazards.chart import Chart, Layer, chart_over
from onboard.hazards.findings import finding
from onboard.passage.judge import Judge
from onboard.passage.sailing import HERE, Verdict, level_of
from onboard.snapshot import AdviceView
from onboard.units import KNOT, compass_deg, signed_angle
from onboard.waves.sea import Sea, SeaUncertainty

EVERY_ROW, COLUMNS = 3, 6
SAME_SEA = SeaUncertainty(0.3, 0.12, math.radians(20))
"""Within these, one coarse chart serves."""
CHECKS = 4


class StepAdviser:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._guide: Chart | None = None
        self._last: Verdict | None = None
        self._advice: AdviceView | None = None

    def advise(self, verdict: Verdict) -> AdviceView | None:
        step, here = verdict.step, verdict.chart
        if not (here and step.forecast and step.sea_in_doubt):
            return None
        own = Course(step.heading, step.speed)
        if verdict.level == Level.CLEAR:
            return _hold(own, Situation.CLEAR)
        if verdict.level == Level.CAUTION and (
            level_of(step.as_forecast) == Level.CLEAR or verdict.cost <= ORDER
        ):
            doubt = [Situation.FORECAST_MAY_BE_WRONG] * (level_of(step.as_forecast) == Level.CLEAR)
            return _hold(own, *doubt, finding(here.worst_layer(HERE), HERE))
        if self._guide is None or _differs(self._guide.conditions.sea, step.sea_in_doubt):
            self._guide = self._filled_out(step.sea_in_doubt)
        # A verdict that is handed on from a step near by brings that step's advice, if it is still as good.
        if (
            (last := self._last)
            and last.with_error is verdict.with_error
            and last.level == verdict.level
            and last.step.cell == step.cell
            and (kept := self._advice)
        ):
            there = self._judge.spot(step.forecast.sea, self._cell_of(kept))
            if level_of(there) <= Level.CAUTION and kept.action == "change":
                return kept
        self._last, self._advice = verdict, self._searched(self._guide, step.forecast.sea, here, own)
        return self._advice

    def _cell_of(self, advice: AdviceView) -> Cell:
        return self._judge.grid.cell(math.radians(advice.heading_deg), advice.speed_kn * KNOT)

    def _searched(self, guide: Chart, sea: Sea, here: Chart, own: Course) -> AdviceView | None:
        conditions = replace(guide.conditions, sea=sea)
        chart = _patched(replace(guide, conditions=conditions), guide.cell(*own), here)
        for _ in range(CHECKS):
            advice = first_advice(chart, own, self._judge.intention)
            if advice is None or advice.action == "hold":
                return advice
            cell = self._cell_of(advice)
            there = self._judge.spot(sea, cell)
            if level_of(there) <= chart.level_at(cell):
                return advice
            chart = _patched(chart, cell, there)
        whole = chart_over(conditions, self._judge.grid, self._judge.hazards)
        return first_advice(_patched(whole, whole.cell(*own), here), own, self._judge.intention)

    def _filled_out(self, sea: Sea) -> Chart:
        """Each cell takes the worst of the computed cells round it."""
        grid = self._judge.grid
        rows, columns = grid.shape
        taken = np.array(self._judge.quick_columns(np.linspace(0, grid.speeds[-1], COLUMNS)))
        part = grid.part(range(0, rows, EVERY_ROW), taken.tolist())
        coarse = chart_over(replace(self._judge.conditions, sea=sea), part, self._judge.ruling)
        down, across = np.arange(rows) / EVERY_ROW, np.interp(range(columns), taken, range(len(taken)))
        corners = np.array(
            [
                (up(down).astype(int) % len(part.headings))[:, None] * len(taken) + side(across).astype(int)
                for up in (np.floor, np.ceil)
                for side in (np.floor, np.ceil)
            ]
        )

        def filled(layer: Layer) -> Layer:
            rank = layer.map.rank.ravel()
            worst = np.take_along_axis(corners, rank[corners].argmax(axis=0)[None], axis=0)[0]
            return replace(layer, map=layer.map.remade(lambda values: values.ravel()[worst]))

        return Chart(coarse.conditions, grid, tuple(map(filled, coarse.layers)))


def _patched(chart: Chart, cell: Cell, spot: Chart) -> Chart:
    chosen = np.zeros(chart.grid.shape, bool)
    chosen[cell] = True

    def patched(layer: Layer) -> Layer:
        other = None if layer.failure else spot.layer(layer.hazard.name)
        return (
            replace(layer, map=layer.map.remade(lambda old, new: np.where(chosen, new, old), other.map))
            if other
            else layer
        )

    return replace(chart, layers=tuple(map(patched, chart.layers)))


def _differs(old: Sea, new: Sea) -> bool:
    return (
        not 1 / (1 + SAME_SEA.hs) < new.hs / old.hs < 1 + SAME_SEA.hs / 2
        or abs(math.log(new.peak.tp / old.peak.tp)) > SAME_SEA.tp
        or abs(signed_angle(new.peak.direction - old.peak.direction)) > SAME_SEA.direction + 1e-6
    )


def _hold(own: Course, *reason: Fact) -> AdviceView:
    return AdviceView(
        action="hold",
        heading_deg=compass_deg(own.heading),
        speed_kn=round(own.speed / KNOT, 1),
        order_fact=hold(own),
        reason_facts=list(reason),
    )
