"""The `probe` command, which shows what a live link holds, or any file that Onboard reads."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from onboard.cli import output
from onboard.cli.options import Json, OptionalShip
from onboard.errors import InputError

if TYPE_CHECKING:
    from onboard.files.probing import Understood
    from onboard.sources.probing.probe import Findings


def probe(
    target: Annotated[
        str, typer.Argument(metavar="FILE|URL", help="Any file that Onboard reads, or a source's address.")
    ],
    seconds: Annotated[float, typer.Option(metavar="N", min=0.1, max=3600, help="How long to listen.")] = 5,
    ship_file: OptionalShip = None,
    as_json: Json = False,
) -> None:
    """Show what is on a wire or in a file. For sensors, it also says what the advice still needs."""
    from onboard.files.probing import understand
    from onboard.files.url import parse_url
    from onboard.sources.probing.probe import Findings, probe_file, probe_link

    if "://" in target:
        findings = probe_link(parse_url(target), seconds, output.warn)
    elif Path(target).is_char_device():
        raise InputError(f"{target} is a device: write it as serial://{Path(target).absolute()}?baud=4800")
    elif paper := understand(Path(target), ship_file):
        if as_json:
            output.say_json(asdict(Findings(target, None, 0, {}, None, None, [], [], [], {})) | asdict(paper))
        else:
            output.say("\n".join(_described_paper(target, paper)))
        return
    else:
        findings = probe_file(Path(target))
    if as_json:
        output.say_json(asdict(findings))
    else:
        output.say("\n".join(_described(findings)))


def _described_paper(target: str, paper: "Understood") -> list[str]:
    rows = [f"{target}: {paper.kind}", *paper.understood]
    if paper.passed_over:
        rows += ["", f"Passed over: {'; '.join(paper.passed_over)}"]
    return [*rows, "", *([f"Fault: {fault}" for fault in paper.faults] or ["No faults."])]


def _described(findings: "Findings") -> list[str]:
    span = f" in {findings.seconds:g} s" if findings.seconds else ""
    baud = f" at {findings.suggested_baud} baud" if findings.suggested_baud else ""
    rows = [f"{findings.target}: {findings.lines} lines{span}{baud}"]
    several = len({each["source"] for each in findings.sentences}) > 1
    width = max([12, *(len(each["sentence"]) for each in findings.sentences)])
    if findings.sentences:
        rows += ["", f"{'Sentence':{width}}{'Lines':>8}{'Hz':>9}  Gives"]
    for each in findings.sentences:
        gives = ", ".join(each["gives"]).replace("_", " ") or "-"
        sender = f"  (from {each['source']})" * several
        rows.append(
            f"{each['sentence']:{width}}{each['count']:8}{each['rate_hz'] or '?':>9}  {gives}{sender}"
        )
    if findings.passed_over:
        rows += ["", f"Passed over: {', '.join(findings.passed_over)}"]
    rows += ["", *([f"Fault: {fault}" for fault in findings.faults] or ["No faults."])]
    lacking = [f"Missing here: {name}. {fix}" for name, fix in findings.missing.items()]
    return rows + (lacking or ["Everything that advice needs is here."])
