"""The mutants of a source file. Each is one small fault in one function, method or property.

Texts, and numbers other than indices, are left alone. So is all code outside functions. A fault is put in
after the import, so it always survives in a function that runs only then.
"""

import ast
import copy
import hashlib
import re
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, NamedTuple


def _both_ways(*pairs: tuple[Any, Any]) -> dict[Any, Any]:
    return dict(pairs) | {second: first for first, second in pairs}


OPPOSITE = _both_ways(
    (ast.Eq, ast.NotEq), (ast.Lt, ast.GtE), (ast.Gt, ast.LtE), (ast.Is, ast.IsNot), (ast.In, ast.NotIn),
    (ast.Add, ast.Sub), (ast.Mult, ast.Div),
    ("min", "max"), ("minimum", "maximum"), ("fmin", "fmax"), ("argmin", "argmax"), ("any", "all"),
    ("floor", "ceil"), ("sin", "cos"),
)  # fmt: skip
BOUNDARY = _both_ways((ast.Lt, ast.LtE), (ast.Gt, ast.GtE))
COUNTED = re.compile(r"Level\.|level|len\(|[<>]=? \d+$")
"""A boundary is moved only for levels and whole numbers. Two measured values are hardly ever equal."""
WRONG_URGENCY = dict.fromkeys(("danger", "unknown", "caution", "alarm", "warning"), "clear") | {
    "clear": "danger"
}
WORDING = ("phrase", "term", "number", "figure")
"""The arguments of these functions can change only a text."""


class Mutant(NamedTuple):
    name: str
    """It stays the same for as long as the function does."""
    path: Path
    tree: ast.Module
    lines: range
    """A test that runs none of these lines cannot notice the fault."""
    old: Any
    new: ast.AST

    def __str__(self) -> str:
        return f"{self.path}:{self.old.lineno}: {ast.unparse(self.old)}  →  {ast.unparse(self.new)}"

    def apply(self, functions: list[FunctionType]) -> None:
        """Put the fault into the file's loaded functions. It cannot be undone, so fork first."""
        old, new = self.old, ast.copy_location(self.new, self.old)

        class Replace(ast.NodeTransformer):
            def visit(self, node: ast.AST) -> Any:
                return new if node is old else self.generic_visit(node)

        module = compile(ast.fix_missing_locations(Replace().visit(self.tree)), self.path.resolve(), "exec")
        codes = {(code.co_qualname, code.co_firstlineno): code for code in _outer_functions(module)}
        for function in functions:
            code = function.__code__
            function.__code__ = codes.get((code.co_qualname, code.co_firstlineno), code)


def mutants_of(path: Path) -> Iterator[Mutant]:
    tree = ast.parse(path.read_text(encoding="utf-8"))
    members = (each for top in tree.body for each in (top.body if isinstance(top, ast.ClassDef) else [top]))
    for function in (each for each in members if isinstance(each, ast.FunctionDef)):
        digest = hashlib.sha256(ast.dump(function).encode()).hexdigest()[:8]
        faults = (fault for statement in function.body for fault in _faults(statement, range(0)))
        for count, fault in enumerate(faults):
            yield Mutant(f"{path}:{function.name}:{digest}:{count}", path, tree, *fault)


def _faults(node: Any, lines: range) -> Iterator[tuple[range, ast.AST, ast.AST]]:
    """Yield each fault in a node and below it: the lines of its statement, the old node and the new one."""
    is_wording = isinstance(node, ast.Call) and ast.unparse(node.func) in WORDING
    if is_wording or isinstance(node, ast.JoinedStr | ast.Raise):
        return
    if isinstance(node, ast.stmt):
        lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
    yield from ((lines, node, new) for new in _replacements(node))
    if isinstance(node, ast.If | ast.IfExp):
        yield from ((lines, node.test, ast.Constant(always)) for always in (True, False))
    elif isinstance(node, ast.comprehension):
        yield from ((lines, test, ast.Constant(True)) for test in node.ifs)
    hints = getattr(node, "annotation", None), getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child not in hints:
            yield from _faults(child, lines)


def _replacements(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(ops=ops):
            for table in (OPPOSITE, BOUNDARY) if COUNTED.search(ast.unparse(node)) else (OPPOSITE,):
                for at in (at for at, op in enumerate(ops) if type(op) in table):
                    yield _with(node, ops=[*ops[:at], table[type(ops[at])](), *ops[at + 1 :]])
        case ast.BoolOp(values=values):
            for dropped in values:
                rest = [each for each in values if each is not dropped]
                yield _with(node, values=rest) if rest[1:] else rest[0]
        case ast.BinOp(op=ast.BitAnd() | ast.BitOr()):
            yield from (node.left, node.right)
        case ast.BinOp(op=op):
            yield _with(node, op=OPPOSITE[type(op)]()) if type(op) in OPPOSITE else node.left
        case (
            ast.UnaryOp(operand=inner)
            | ast.Call(func=ast.Name("abs") | ast.Attribute(attr="abs"), args=[inner])
        ):
            yield inner
        case ast.Name(id=name, ctx=ast.Load()) if name in OPPOSITE:
            yield _with(node, id=OPPOSITE[name])
        case ast.Attribute(attr=name) if name in OPPOSITE:
            yield _with(node, attr=OPPOSITE[name])
        case ast.Subscript(slice=ast.Constant(int(index))):
            yield _with(node, slice=ast.Constant(index - 1 if index else 1))
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(str(value)) if value in WRONG_URGENCY:
            yield ast.Constant(WRONG_URGENCY[value])
        case ast.AugAssign() | ast.Expr(ast.Call()) | ast.Assign(targets=[ast.Attribute() | ast.Subscript()]):
            yield ast.Pass()
        case ast.Assign(targets=[ast.Tuple([ast.Attribute(), *_])]):
            yield ast.Pass()


def _with(node: ast.AST, **changes: Any) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(changes)
    return changed


def _outer_functions(code: CodeType) -> Iterator[CodeType]:
    """Yield the code of each function and method. It holds the code of the functions inside it."""
    for inner in code.co_consts:
        if isinstance(inner, CodeType) and "<" not in inner.co_qualname:
            yield inner
            yield from _outer_functions(inner)
