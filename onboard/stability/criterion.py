"""One criterion as judged, and the one place where a verdict is given."""

import math
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

Verdict: TypeAlias = Literal["pass", "fail", "unknown", "for information"]
Unit: TypeAlias = Literal["m", "m·rad", "deg", "s"]
Bound: TypeAlias = Literal["at least", "at most"]

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Criterion:
    """One criterion as judged, in the rule's own units.

    If the ship file lacks a key that it needs, the figures are those of the best case.
    """

    id: str
    name: str
    rule_set: str
    bound: Bound
    required: float | None
    actual: float | None
    unit: Unit
    margin: float | None
    """The margin in the same unit. It is negative when the criterion fails."""
    verdict: Verdict
    source: str
    missing: tuple[str, ...] = ()
    """The keys of the ship file that the criterion needs and that were not given."""
    note: str = ""

    def for_information(self) -> "Criterion":
        return replace(self, verdict="for information")

    def noting(self, note: str) -> "Criterion":
        return replace(self, note=self.note or note)


@dataclass(frozen=True)
class Clause:
    """One requirement of a rule, before any ship is judged by it."""

    rule_set: str
    key: str
    name: str
    unit: Unit
    source: str
    bound: Bound = "at least"

    def judge(self, actual: float | None, required: float | None, missing: tuple[str, ...] = ()) -> Criterion:
        """Compare the actual value with the required one, and return the judged criterion.

        With a key missing it cannot pass, but it fails if even the best case fails. Angles are given in
        radians. An infinite `actual` means that the ship floods or capsizes.
        """
        if actual is not None and math.isinf(actual):
            return self._criterion(None, required, None, "fail", missing).noting("She floods or capsizes.")
        if actual is None or required is None:
            return self._criterion(actual, required, None, "unknown", missing)
        margin = actual - required if self.bound == "at least" else required - actual
        verdict: Verdict = "fail" if margin < -_ROUNDING else "unknown" if missing else "pass"
        return self._criterion(actual, required, margin, verdict, missing)

    def _criterion(
        self,
        actual: float | None,
        required: float | None,
        margin: float | None,
        verdict: Verdict,
        missing: tuple[str, ...],
    ) -> Criterion:
        scale = math.degrees(1) if self.unit == "deg" else 1.0
        required, actual, margin = (None if x is None else scale * x for x in (required, actual, margin))
        return Criterion(
            id=f"{self.rule_set}.{self.key}",
            name=self.name,
            rule_set=self.rule_set,
            bound=self.bound,
            required=required,
            actual=actual,
            unit=self.unit,
            margin=margin,
            verdict=verdict,
            source=self.source,
            missing=missing,
        )
