"""Importing the user's file, and telling the host of each of the user's modules before it is read."""

from __future__ import annotations

import importlib.machinery
import importlib.util
import os
import sys
import sysconfig
from types import CodeType, ModuleType
from typing import Any, Callable

OWN_DIRECTORY = os.path.dirname(os.path.abspath(__file__))
# Found before the imports are watched, since finding it imports modules.
STANDARD = os.path.realpath(sysconfig.get_path("stdlib")) + os.sep


class Refusal(Exception):
    """A fault of the user's that needs no traceback."""


def is_users(path: str) -> bool:
    """Not part of Python, nor of an installed package."""
    installed = {"site-packages", "dist-packages"} & set(path.split(os.sep))
    return not installed and not os.path.realpath(path).startswith(STANDARD) and os.path.isfile(path)


def watch(tell: Callable[[str], None]) -> None:
    """Every way to import ends in one of these two loaders.

    A user's module is always compiled from its source: its cached form passes for current after an
    edit that keeps its size, within the same second.
    """
    source: Any = importlib.machinery.SourceFileLoader
    extension: Any = importlib.machinery.ExtensionFileLoader
    get_code, create_module = source.get_code, extension.create_module

    def get_current_code(loader: Any, name: str) -> CodeType:
        code: CodeType
        if is_users(loader.path):
            tell(os.path.abspath(loader.path))
            code = loader.source_to_code(loader.get_data(loader.path), loader.path)
        else:
            code = get_code(loader, name)
        return code

    def create_told_module(loader: Any, spec: Any) -> Any:
        if is_users(loader.path):
            tell(os.path.abspath(loader.path))
        return create_module(loader, spec)

    source.get_code = get_current_code
    extension.create_module = create_told_module


def load(path: str) -> ModuleType:
    """As `import` would from its folder, so that a __main__ block does not run."""
    path = os.path.abspath(path)
    name = os.path.splitext(os.path.basename(path))[0]
    name = "flowlab_" + name if name in sys.modules else name
    loader = importlib.machinery.SourceFileLoader(name, path)
    spec = importlib.util.spec_from_file_location(name, path, loader=loader)
    assert spec
    sys.argv = [path]
    sys.path.insert(0, os.path.dirname(path))
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module
