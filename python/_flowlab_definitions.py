"""The definitions of a script or a notebook, without the code that would run it."""

from __future__ import annotations

import ast
import json
import re
from typing import Any, Iterator, NoReturn

# Calls that make a constant, and do nothing else.
HARMLESS = set("""array asarray defaultdict default_rng deque dict float frozenset getLogger int len list
    namedtuple NamedTuple ones Random RandomState range set str tuple TypeVar zeros""".split())
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)


class Missing:
    """Stands for what could not be imported, such as a plotting library, until it is used."""

    def __init__(self, fault: ImportError) -> None:
        self._fault = fault

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("__"):
            raise AttributeError(name)
        raise self._fault

    def __call__(self, *arguments: object, **named: object) -> NoReturn:
        raise self._fault


def parse(source: bytes, path: str) -> ast.Module:
    """As ast.parse does, whose own line would stand in the user's traceback."""
    tree: Any = compile(source, path, "exec", ast.PyCF_ONLY_AST, dont_inherit=True)
    assert isinstance(tree, ast.Module)
    return tree


def statements_of(source: bytes, path: str) -> list[ast.stmt]:
    """A notebook's cells come one after another, without their magics and those that are no Python."""
    if not path.endswith(".ipynb"):
        return parse(source, path).body
    statements = []
    for cell in json.loads(source).get("cells", []):
        text = "".join(cell.get("source", "")) if cell.get("cell_type") == "code" else ""
        try:
            statements += ast.parse(re.sub(r"(?m)^([ \t]*)(%[%a-z]|![a-z]).*", r"\1pass", text)).body
        except SyntaxError:
            continue
    return statements


def name_of(function: ast.expr) -> str:
    return str(getattr(function, "id", getattr(function, "attr", "")))


def is_definition(statement: ast.stmt) -> bool:
    if isinstance(statement, (*DEFINITIONS, *IMPORTS, ast.Pass)):
        return True
    if isinstance(statement, (ast.Assign, ast.AnnAssign)):
        return all(name_of(node.func) in HARMLESS for node in ast.walk(statement)
                   if isinstance(node, ast.Call))
    if isinstance(statement, ast.Expr):  # sys.path.append("..") belongs to the imports
        called = getattr(statement.value, "func", None)
        return isinstance(called, ast.Attribute) and name_of(called.value) == "path"
    if isinstance(statement, ast.Try):
        others = [inner for handler in statement.handlers for inner in handler.body]
        return all(map(is_definition, statement.body + statement.orelse + statement.finalbody + others))
    return False


def names_set_by(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif not isinstance(node, (*DEFINITIONS, ast.comprehension)):
        for inner in ast.iter_child_nodes(node):
            yield from names_set_by(inner)


def is_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "'__main__'" in ast.dump(statement.test)


def define(source: bytes, path: str, namespace: dict[str, Any]) -> None:
    """A name that the rest of the script would change is left without a value, not with a wrong one."""
    statements = statements_of(source, path)
    future = [s for s in statements if isinstance(s, ast.ImportFrom) and s.module == "__future__"]
    for statement in statements:
        try:
            if is_definition(statement):
                tree = ast.Module([*future, statement], [])
                exec(compile(tree, path, "exec", dont_inherit=True), namespace)
                continue
        except ImportError as fault:
            for alias in getattr(statement, "names", []):
                namespace.setdefault(alias.asname or alias.name.partition(".")[0], Missing(fault))
        except (NameError, AttributeError, LookupError, TypeError):
            if isinstance(statement, IMPORTS):
                raise
        for name in () if is_guard(statement) else names_set_by(statement):
            if not callable(namespace.get(name)):
                namespace.pop(name, None)
