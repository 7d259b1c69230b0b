"""The words of the voyage report."""

PHRASES: dict[str, str] = {}

TERMS: dict[str, dict[str, str]] = {
    "compass": {"N": "N", "S": "S", "E": "E", "W": "W"},
    "missing": {"position": "no position"},
}
