"""A hash of a function and of all that it uses, which is the same after a restart."""

from __future__ import annotations

import ast
import contextlib
import dis
import functools
import hashlib
import importlib.util
import os
import pickle
import site
import sys
import sysconfig
import types
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# These differ between two loads of the same code.
_PLACES = {"__builtins__", "__cached__", "__dict__", "__file__", "__firstlineno__", "__loader__"}
_PLACES |= {"__path__", "__slotnames__", "__spec__", "__weakref__", "_abc_impl"}
_LIBRARIES = tuple(
    os.path.realpath(folder) + os.sep
    for folder in [
        sysconfig.get_path("stdlib"),
        site.getusersitepackages(),
        *site.getsitepackages(),
    ]
)


class Identity(pickle.Pickler):
    """Pickles into a hash, with code in place of file names and line numbers.

    A library counts by its name and version. What cannot be pickled gets a new digest every time.
    """

    def __init__(self, value: Any) -> None:
        self._hash = hashlib.sha256(sys.implementation.cache_tag.encode())
        super().__init__(types.SimpleNamespace(write=self._hash.update), protocol=4)
        self.fast = True  # Equal objects then give equal bytes, whether or not they are one.
        self._seen: dict[int, tuple[int, Any]] = {}
        self.sources: dict[str, Path] = {}
        """By name, the file or the folder of each of the user's own modules."""
        try:
            self.dump(value)
            for _, source in sorted(self.sources.items()):
                for file in _files(source):
                    self._hash.update(hashlib.sha256(file.read_bytes()).digest())
            self.digest = self._hash.hexdigest()
        except Exception:
            self.digest = uuid.uuid4().hex

    def loaded_modules(self) -> list[types.ModuleType]:
        loaded = list(sys.modules.items())
        return [module for name, module in loaded if name.partition(".")[0] in self.sources]

    def persistent_id(self, value: Any) -> Any:
        if isinstance(value, (set, frozenset)):
            return ["set", sorted(self._part(item) for item in value)]
        if isinstance(value, (str, Path)) and os.path.isabs(value) and os.path.isfile(value):
            facts = os.stat(value)
            return ["file", os.fsencode(value), facts.st_size, facts.st_mtime_ns]
        if isinstance(value, types.CodeType):
            for step in dis.get_instructions(value):
                if step.opname == "IMPORT_NAME":
                    self._is_own(step.argval)
            tables = [value.co_consts, value.co_names, value.co_varnames, value.co_freevars]
            return [value.co_code, getattr(value, "co_exceptiontable", b""), *tables]
        if isinstance(value, (staticmethod, classmethod)):
            return [type(value).__name__, value.__func__]
        if isinstance(value, property):
            return ["property", value.fget, value.fset]
        if isinstance(value, types.MappingProxyType):
            return [dict(value)]
        if isinstance(value, (types.FunctionType, types.ModuleType, type)):
            return self._definition(value)
        if hasattr(type(value), "cache_info") and hasattr(value, "__wrapped__"):
            return ["cached", value.__wrapped__]
        return None

    def _part(self, item: Any) -> str:
        part = Identity(item)
        self.sources.update(part.sources)
        return part.digest

    def _definition(self, value: Any) -> Any:
        is_module = isinstance(value, types.ModuleType)
        module: str = value.__name__ if is_module else value.__module__ or "__main__"
        name = getattr(value, "__qualname__", "")
        if module in sys.modules and not self._is_own(module) and "<" not in name:
            library = sys.modules.get(module.partition(".")[0])
            named = is_module or functools.reduce(_member, name.split("."), sys.modules[module])
            if named is value or not isinstance(value, types.FunctionType):
                return [module, name, str(getattr(library, "__version__", ""))]
        if id(value) in self._seen:
            return ["again", self._seen[id(value)][0]]
        self._seen[id(value)] = (len(self._seen), value)
        own = {key: part for key, part in sorted(vars(value).items()) if key not in _PLACES}
        if not isinstance(value, types.FunctionType):
            return [name, own, getattr(value, "__bases__", ())]
        used = sorted(set(_names(value.__code__)) & value.__globals__.keys() - _PLACES)
        return [
            value.__code__,
            value.__defaults__,
            value.__kwdefaults__,
            own,
            [cell.cell_contents for cell in value.__closure__ or ()],
            {key: value.__globals__[key] for key in used},
        ]

    def _is_own(self, module: str) -> bool:
        """Whether it is no library. If so, it joins the sources with all that it imports."""
        top = module.partition(".")[0]
        if top == "__main__" or top in self.sources:
            return True
        source = None if top in ("", "poolsweep") else _source(top)
        if source is None:
            return False
        self.sources[top] = source
        for file in _files(source):
            with contextlib.suppress(SyntaxError):
                for node in ast.walk(ast.parse(file.read_bytes() if file.suffix == ".py" else "")):
                    if isinstance(node, ast.Import):
                        for alias in node.names:
                            self._is_own(alias.name)
                    elif isinstance(node, ast.ImportFrom) and node.module and node.level == 0:
                        self._is_own(node.module)
        return True


def _member(owner: Any, name: str) -> Any:
    return getattr(owner, name, None)


def _names(code: types.CodeType) -> Iterator[str]:
    """The globals that it reads. Its `co_names` also has the names of attributes."""
    for step in dis.get_instructions(code):
        if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            yield step.argval
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _names(constant)


def _source(name: str) -> Path | None:
    try:
        spec = importlib.util.find_spec(name)
    except (ImportError, ValueError):
        return None
    if spec is None or not (spec.has_location or spec.submodule_search_locations):
        return None
    path = next(iter(spec.submodule_search_locations or ()), spec.origin or "")
    is_library = os.path.realpath(path).startswith(_LIBRARIES) or "-packages" + os.sep in path
    return None if is_library or not os.path.exists(path) else Path(path)


def _files(source: Path) -> list[Path]:
    files = sorted(source.rglob("*")) if source.is_dir() else [source]
    return [file for file in files if file.is_file() and "__pycache__" not in file.parts]
