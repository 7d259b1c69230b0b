"""The reference ship follows the advice through storms: is she safe, and does she keep her passage?"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from tools.common.figures import Figure
from tools.validation import _reference_ship as reference

STORMS, SEED = 32, 7500
"""Nothing was tuned on this seed. The storms of seeds 41 and 7000 to 7400 were used for tuning."""
EASY_DEG = 15
"""A storm is easy if her roll stays under this when she holds on. It is dangerous if she passes her limit."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if quick:
        return
    model = reference.model(data, "storms")
    pairs = reference.in_two_processes(_both_ways, data, model.drawn_storms(STORMS, SEED))
    held, advised = (
        np.array([each["largest_deg"] for each in sailings]) for sailings in zip(*pairs, strict=True)
    )
    sailings = [each for _, each in pairs]
    made_good = 100 * np.array([each["made_good"] for each in sailings])
    dangerous, easy = held.max(axis=1) > reference.LIMIT_DEG, held.max(axis=1) < EASY_DEG
    past = 100 * np.mean(advised > reference.LIMIT_DEG)
    yield Figure(f"half hours past the limit on the advice, of {advised.size}", past, "%", at_most=2.5)
    yield Figure("  the same, holding on", 100 * np.mean(held > reference.LIMIT_DEG), "%")
    yield Figure(
        f"made good in {dangerous.sum()} dangerous storms",
        made_good[dangerous].mean(),
        "%",
        at_least=75,
    )
    yield Figure(f"made good in {easy.sum()} easy storms", made_good[easy].mean(), "%", at_least=95)
    yield Figure("most orders in a storm", max(len(each["orders"]) for each in sailings), at_most=4)
    yield Figure("reversals", sum(model.reversals(each["orders"]) for each in sailings), at_most=0)


def _both_ways(data: Path, storm: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    return reference.model(data, "storms").both_ways(storm)
