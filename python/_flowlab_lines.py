"""The parameter `call`: a line of Python, whose last expression is the answer."""

from __future__ import annotations

import ast
from typing import Any

from _flowlab_imports import Refusal

NAME = "<call>"


class Line:
    def __init__(self, text: str) -> None:
        try:
            tree = ast.parse(text.strip(), NAME)
        except SyntaxError as fault:
            raise Refusal(f"'call' is no Python: {fault.msg}, at character {fault.offset}") from None
        last = tree.body[-1] if tree.body else None
        if not isinstance(last, ast.Expr):
            raise Refusal("'call' must end in an expression that gives the order")
        nodes = list(ast.walk(tree))
        called = {getattr(node.func, "id", "") for node in nodes if isinstance(node, ast.Call)}
        self.reads = {node.id for node in nodes
                      if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)} - called
        self.uses = self.reads | called
        self.sets = {node.id for node in nodes
                     if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        self.statements = compile(ast.Module(tree.body[:-1], []), NAME, "exec", dont_inherit=True)
        self.answer = compile(ast.Expression(last.value), NAME, "eval", dont_inherit=True)

    def run(self, namespace: dict[str, Any], values: dict[str, object]) -> object:
        """What it assigns becomes a global of the file, as a script's functions expect."""
        namespace.update(values)
        exec(self.statements, namespace)
        return eval(self.answer, namespace)
