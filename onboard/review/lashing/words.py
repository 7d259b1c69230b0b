"""The words of the lashing report, which the terminal and the printed sheet share."""

from collections import Counter, defaultdict
from itertools import groupby

from onboard.lashing.deck import StackLimit
from onboard.lashing.stacks import Arrangement, Stack, place_of
from onboard.review.lashing.report import LashingReport
from onboard.review.what_if import loading_words
from onboard.ship.cargo.stowage import Rod
from onboard.units import G

NO_REPLACEMENT = (
    "This is an estimate. It does not replace her approved lashing computer or her cargo securing manual, "
    "and it never raises her roll limit."
)
LOAD_NAMES = {"racking": "racking", "corner_post": "corner post", "lift": "lifting", "rod": "rod tension"}
HEADINGS = ("Bay", "Row", "Tiers", "Mass", "Limit", "First allowable load reached")
MOST_LISTED = 10
_SOURCES = {"default": "a default", "ship file": "from the ship file"}


def verdict_words(report: LashingReport) -> list[str]:
    """Return the main finding, and then the sentences that explain it."""
    if not report.limits:
        return ["No container is on deck, so there is no stack to judge."]
    weakest, weak, count = report.limits[0], len(report.weak), len(report.limits)
    source = _SOURCES.get(report.ship.roll_limit_source, "as entered")
    hers = f"her roll limit of {report.roll_limit_deg:g}° ({source})"
    if weakest.load is None:
        return [f"No stack reaches an allowable load up to {weakest.limit_deg:g}° of roll."]
    is_typical = weakest.stack.arrangement.is_typical
    return [
        f"The weakest stack reaches an allowable load at {weakest.limit_deg:.1f}° of roll.",
        f"It is in {_place(weakest.stack)}.",
        f"Stacks that do not hold to {hers}: {weak} of {count}." if weak else f"All stacks hold to {hers}.",
        f"At a roll period of {report.period.low:.1f} s, the weakest holds to {report.low_limit_deg:.1f}°."
        if weakest.limit_deg
        else "The weakest is overloaded with no roll at all, by its weight and the wind.",
        *["Her own lashings are not given, so typical ones are assumed."] * is_typical,
    ]


def case_words(report: LashingReport) -> list[str]:
    stow = report.stow
    return [
        f"{stow.entry.file}{f' ({stow.voyage})' * bool(stow.voyage)}. Containers: {stow.entry.boxes} on "
        f"deck, and {stow.boxes_in_holds} in the holds, which are not judged.",
        loading_words(report.ship, report.period),
    ]


def stack_cells(limit: StackLimit) -> tuple[str, ...]:
    """Return one row of the table of stacks, under `HEADINGS`."""
    stack = limit.stack
    cause = "none"
    if limit.load:
        cause = (
            f"{LOAD_NAMES[limit.load]} at tier {limit.tier}, {limit.end} end" + ", in wind" * limit.in_wind
        )
    figures = (str(len(stack.boxes)), f"{stack.mass_t:.0f} t", f"{limit.limit_deg:.1f}°")
    return f"{stack.bay:02d}", f"{stack.row:02d}", *figures, cause


def assumptions(report: LashingReport) -> list[str]:
    """Return the arrangement and the allowable loads that were used."""
    stowage, stacks = report.ship.stowage, report.deck.stacks
    arrangements = sorted({stack.bay: stack.arrangement for stack in stacks}.items())
    groups = [
        (alike, [bay for bay, _ in bays]) for alike, bays in groupby(arrangements, lambda each: each[1])
    ]
    loads = zip(LOAD_NAMES.values(), stowage.allowables, strict=True)
    return [
        *(
            ("All bays" if len(groups) == 1 else f"Bays {bays[0]:02d} to {bays[-1]:02d}")
            + f": {_arrangement_words(alike)}"
            for alike, bays in groups
        ),
        *["Give her own lashings under [stowage] in the ship file."] * any(a.is_typical for a, _ in groups),
        *["The inner ends of 20 ft stacks are not lashed."] * any(stack.has_free_end for stack in stacks),
        f"Allowable loads: {', '.join(f'{name} {load / 1000:g} kN' for name, load in loads)}. "
        f"Wind: {stowage.wind_pressure / 1000:g} kPa. Heave: {stowage.heave / G:.2g} g.",
    ]


def doubts(report: LashingReport) -> list[str]:
    """Return the reader's warnings, and what is unlikely about the stacks."""
    kinds = {
        "outside her breadth. Is this her stow?": lambda stack: abs(stack.y) > report.ship.breadth / 2,
        "with an empty slot under a container. Is the stow complete?": lambda stack: (
            not all(box.mass_t for box in stack.boxes)
        ),
        "starting above the first deck tier, and taken to stand on a raised base.": lambda stack: (
            stack.boxes[0].tier > stack.arrangement.first_tier
        ),
        "of 40 ft boxes in an odd bay. If they are 20 ft boxes, give their size.": lambda stack: (
            stack.bay % 2 and stack.boxes[0].length_ft >= 40
        ),
    }
    found = {words: list(filter(is_so, report.deck.stacks)) for words, is_so in kinds.items()}
    return [
        *report.stow.warnings,
        *(
            f"{len(stacks)} stack{'s' * (len(stacks) > 1)} (first in {_place(stacks[0])}) {words}"
            for words, stacks in found.items()
            if stacks
        ),
    ]


def lashing_text(report: LashingReport) -> str:
    rows = [HEADINGS, *map(stack_cells, report.limits[:MOST_LISTED])]
    blocks = [
        [report.ship.name, *case_words(report)],
        verdict_words(report),
        *([["{:>3} {:>4} {:>6} {:>6} {:>6}  {}".format(*row) for row in rows]] if report.limits else []),
        *([_plan(report), assumptions(report)] if report.limits else []),
        [NO_REPLACEMENT],
    ]
    return "\n\n".join("\n".join(lines) for lines in blocks)


def rows_across(limits: list[StackLimit]) -> list[int]:
    """Return the numbers of the rows from port to starboard, with the empty rows between the stacks."""
    rows = {each.stack.row for each in limits}
    outermost = max(abs(place_of(row)) for row in rows)
    return sorted([*range(1, 2 * outermost + 1), *rows & {0}], key=place_of)


def _plan(report: LashingReport) -> list[str]:
    rows = rows_across(report.limits)
    bays: dict[int, dict[int, str]] = defaultdict(dict)
    for each in report.limits:
        mark = "*" if report.verdict(each) == "weak" else " "
        bays[each.stack.bay][each.stack.row] = f"{int(each.limit_deg):2d}{mark}"
    return [
        "Each stack's limit in degrees, from above: the bow is up, and port is left. * marks a weak stack.",
        "Bay " + " ".join(f"{row:02d}" for row in rows) + "  Row",
        *(f"{bay:3d} " + "".join(bays[bay].get(row, " . ") for row in rows).rstrip() for bay in sorted(bays)),
    ]


def _place(stack: Stack) -> str:
    return f"bay {stack.bay:02d}, row {stack.row:02d}"


def _arrangement_words(arrangement: Arrangement) -> str:
    rods = "; ".join(_rod_words(rod, count) for rod, count in Counter(arrangement.rods).items())
    lashings = "typical lashings" if arrangement.is_typical else "her own lashings"
    return (
        f"{lashings}. Each way at each end: {rods or 'no rods'}. "
        f"Tier {arrangement.first_tier} stands {arrangement.base_height:g} m above the baseline."
    )


def _rod_words(rod: Rod, count: int) -> str:
    foot = f"a {rod.from_tier}-tier lashing bridge" if rod.from_tier else "the hatch cover"
    return (
        f"{count} {'external' if rod.is_external else 'internal'} rod{'s' * (count > 1)} "
        f"of {1000 * rod.diameter:g} mm from {foot} to the top of box {rod.to_tier}"
    ) + " on the outer stacks" * rod.is_for_wind
