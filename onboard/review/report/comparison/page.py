"""Writing the page that compares the voyages in several logs."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import count, cycle, product
from pathlib import Path
from string import ascii_uppercase
from typing import BinaryIO

from onboard.review.progress import Progress
from onboard.review.report.comparison.plots import COLOURS, ShipVoyages, comparison_plots
from onboard.review.report.comparison.voyages import Voyage, read_voyages
from onboard.review.report.environment import templates
from onboard.review.span import Span
from onboard.words.sentences import phrase


def write_comparison(paths: Sequence[Path], span: Span, file: BinaryIO, progress: Progress) -> list[Path]:
    """Write the comparison. Return the logs that have nothing in the span; the page names them too."""
    # Each ship's log is often called voyage.db, and then only its folder tells it from the others.
    uses = Counter(path.name for path in paths)
    names = {path: path.name if uses[path.name] == 1 else str(path) for path in paths}
    found: dict[Path, list[Voyage]] = {}
    for path in paths:
        progress.show(phrase("report.progress.comparing"), len(found) / len(paths))
        found[path] = list(read_voyages(path, names[path], span))
    voyages = [voyage for each in found.values() for voyage in each]
    ships = _by_ship(voyages)
    empty = [path for path in paths if not found[path]]
    page = templates().get_template("comparison.html")
    text = page.render(
        ships=ships,
        plots=comparison_plots(ships),
        has_cargo=any(math.isfinite(each.summary.motions.sideways.value) for each in voyages),
        asked=span,
        logs=len(paths),
        empty=tuple(names[path] for path in empty),
    )
    file.write(text.encode())
    return empty


def _by_ship(voyages: list[Voyage]) -> list[ShipVoyages]:
    """Group the voyages by ship. The ships are in order of name, and each ship's voyages in order of time.

    A log with no IMO number takes that of another log with the same ship's name. A replay or a simulation is
    never grouped with real voyages.
    """
    imo = {each.ship.name: each.ship.identity.imo for each in voyages if each.ship.identity.imo}
    ships: dict[object, list[Voyage]] = {}
    for voyage in sorted(voyages, key=lambda each: each.span):
        key = voyage.ship.identity.imo or imo.get(voyage.ship.name, voyage.ship.name)
        ships.setdefault((key, voyage.mode), []).append(voyage)
    letters = ("".join(each) for size in count(1) for each in product(ascii_uppercase, repeat=size))
    numbers, colours = count(1), cycle(COLOURS)
    return [
        ShipVoyages(next(letters), next(colours), {next(numbers): voyage for voyage in hers})
        for hers in sorted(ships.values(), key=lambda hers: hers[-1].ship.name.casefold())
    ]
