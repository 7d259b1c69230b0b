"""The packages that decide hold no sentences for users, and the program does not read its own words."""

import ast
import re
from pathlib import Path

import pytest

import onboard
from onboard.words.catalogue import TERMS

SOURCE = Path(onboard.__file__).parent
DECIDING = ("engine", "advice", "hazards", "passage", "alerts", "facts")
ERROR_BUILDERS = {"intention_from", "loaded", "question_loading", "_large_changes", "enforce_deadlines"}
"""Functions that put an error message together before they raise or record it."""
CODES = {"ground speed", "water speed", "wave radar", "speed log", *TERMS["part"]}
"""Codes that have a space in them. Snapshots and checkpoints store them, so they cannot change."""
TEXT_KEYS = {"order", "reason", "no_advice", "text", "title", "notices", "notes", "finding", "why", "change"}


def strings(node):
    """Yield the strings in the code, except docstrings, types, decorators, errors and log messages."""
    if isinstance(node, ast.Raise | ast.Assert):
        return
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call) and ast.unparse(node.func).startswith("_log."):
        return
    if isinstance(node, ast.FunctionDef) and node.name in ERROR_BUILDERS:
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns", "decorator_list"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from strings(child)


def sentences(code):
    """Return the strings that hold two words in a row, or a word and a full stop."""
    pattern = re.compile(r"[A-Za-z][,:;]? [A-Za-z]|[a-z][.!?]( |$)")
    return [text for text in strings(ast.parse(code)) if pattern.search(text) and text not in CODES]


def searches_of_text(code):
    """Return the places that look for fixed words in one of the views' text keys."""

    def is_text(node):
        return any(isinstance(each, ast.Attribute) and each.attr in TEXT_KEYS for each in ast.walk(node))

    def is_words(node):
        return isinstance(node, ast.Constant) and isinstance(node.value, str)

    def searches(node):
        if isinstance(node, ast.Compare):
            return isinstance(node.ops[0], ast.In | ast.NotIn) and is_words(node.left) and is_text(node)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            readers = ("startswith", "endswith", "match", "search", "split", "partition", "highlight_regex")
            return node.func.attr in readers and is_text(node)
        return False

    return [ast.unparse(node) for node in ast.walk(ast.parse(code)) if searches(node)]


def found_in(packages, find):
    paths = [path for package in packages for path in (SOURCE / package).rglob("*.py")]
    assert paths
    return {str(path.relative_to(SOURCE)): each for path in paths if (each := find(path.read_text("utf-8")))}


@pytest.mark.parametrize("package", DECIDING)
def test_a_deciding_package_holds_no_sentences(package):
    assert found_in([package], sentences) == {}


def test_no_decision_or_display_looks_for_words_in_a_text():
    assert found_in([*DECIDING, "words", "presenter", "dashboard", "review"], searches_of_text) == {}


def test_the_checks_find_what_they_are_meant_to():
    assert sentences('why = f"Reduce to {speed} kn" if fast else "Starting."') == ["Reduce to ", "Starting."]
    assert not sentences('"""A docstring."""\n_log.error("It failed.")\nraise InputError("Give a speed.")')
    assert searches_of_text('a = "Danger" in advice.reason\nb = alert.text.startswith("Hold")') == [
        "'Danger' in advice.reason",
        "alert.text.startswith('Hold')",
    ]
