"""The definitions of a script or a notebook, without the code that would run it."""

from __future__ import annotations

import ast
import json
import linecache
import re
from dataclasses import dataclass, field
from typing import Any, Iterator, NoReturn

# Calls that make a constant, and do nothing else.
HARMLESS = set("""array asarray defaultdict default_rng deque dict float frozenset getLogger int len list
    namedtuple NamedTuple ones Random RandomState range set str tuple TypeVar zeros""".split())
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
CHANGERS = set("add append clear extend insert pop remove reverse setdefault sort update".split())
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


def statements_of(source: bytes, path: str) -> list[tuple[str, ast.stmt]]:
    """Each with its file or cell. A notebook's magics, and cells that are no Python, are left out."""
    if not path.endswith(".ipynb"):
        return [(path, statement) for statement in parse(source, path).body]
    statements = []
    for number, cell in enumerate(json.loads(source).get("cells", []), 1):
        text = "".join(cell.get("source", "")) if cell.get("cell_type") == "code" else ""
        text = re.sub(r"(?m)^([ \t]*)(%[%a-z]|![a-z]).*", r"\1pass", text)
        place = f"{path}, cell {number}"
        linecache.cache[place] = len(text), None, text.splitlines(True), place
        try:
            statements += [(place, statement) for statement in ast.parse(text).body]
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


def names_in(node: ast.AST) -> set[str]:
    return {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}


def names_changed_by(node: ast.AST) -> Iterator[str]:
    """In place, or as globals."""
    for inner in ast.walk(node):
        changed: Any = None
        if isinstance(inner, ast.Global):
            yield from inner.names
        elif isinstance(inner, (ast.Subscript, ast.Attribute)) and isinstance(inner.ctx, ast.Store):
            changed = inner
        elif isinstance(inner, ast.Call) and getattr(inner.func, "attr", "") in CHANGERS:
            changed = inner.func
        while isinstance(changed, (ast.Subscript, ast.Attribute)):
            changed = changed.value
        if isinstance(changed, ast.Name):
            yield changed.id


@dataclass
class Script:
    """What was taken of a file and what was not, from which to tell where that may matter."""

    taken: dict[str, list[ast.stmt]] = field(default_factory=dict)  # by the name that they define
    skipped: list[ast.stmt] = field(default_factory=list)

    def reach(self, names: set[str]) -> set[str]:
        """The definitions that these use, and so on."""
        found: set[str] = set()
        while names := names & self.taken.keys() - found:
            found |= names
            names = {name for user in names for name in names_in(self.taken[user][-1])}
        return found

    def doubts(self, uses: set[str], sets: set[str]) -> Iterator[str]:
        """For code that uses some names, after it has set others."""
        used = self.reach(uses) - sets
        skipped_uses = self.reach({name for statement in self.skipped for name in names_in(statement)})
        others = self.skipped + [self.taken[name][-1] for name in skipped_uses - used]
        changed = {name for statement in others for name in names_changed_by(statement)}
        for name in sorted(used):
            last = self.taken[name][-1]
            if isinstance(last, DEFINITIONS):
                if len({ast.dump(statement) for statement in self.taken[name]}) > 1:
                    yield f"defines '{name}' in several ways, and only the last is used"
            elif name in changed:
                yield f"would change '{name}' in code that is not run; set it under 'call'"
            elif self.reach(names_in(last) - {name}) & sets:
                yield f"computes '{name}' from a global before 'call' sets that; set it there too"


scripts: dict[str, Script] = {}  # by path


def define(source: bytes, path: str, namespace: dict[str, Any]) -> None:
    """A name that the rest of the script would assign is left without a value, not with a wrong one."""
    statements = statements_of(source, path)
    script = scripts[path] = Script()
    future = [s for _, s in statements if isinstance(s, ast.ImportFrom) and s.module == "__future__"]
    for place, statement in statements:
        try:
            if is_definition(statement):
                exec(compile(ast.Module([*future, statement], []), place, "exec", dont_inherit=True),
                     namespace)
                own = [statement.name] if isinstance(statement, DEFINITIONS) else names_set_by(statement)
                for name in own:
                    script.taken.setdefault(name, []).append(statement)
                continue
        except ImportError as fault:
            for alias in getattr(statement, "names", []):
                namespace.setdefault(alias.asname or alias.name.partition(".")[0], Missing(fault))
        except (NameError, AttributeError, LookupError, TypeError):
            if isinstance(statement, IMPORTS):
                raise
        if not is_guard(statement):
            script.skipped.append(statement)
            for name in names_set_by(statement):
                if not callable(namespace.get(name)):
                    namespace.pop(name, None)
