"""Turns a decorated function into a plugin's folder, with all that it uses."""

from __future__ import annotations

import contextlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from poolsweep._identity import Identity
from poolsweep._program import offers_of
from poolsweep._session import Error, Plugin, location

_MAIN = """\
import pickle

import poolsweep

with open("method.pickle", "rb") as file:
    method, offers = pickle.load(file)
for role, name, wants in offers:
    getattr(poolsweep, role)(name, wants=wants)(method)
poolsweep.serve()
"""


@contextlib.contextmanager
def as_files(plugins: Iterable[Plugin]) -> Iterator[list[str]]:
    """The paths of some plugins. Those of functions last until the block ends."""
    each = [plugins] if isinstance(plugins, (str, os.PathLike)) or callable(plugins) else plugins
    with tempfile.TemporaryDirectory(prefix="poolsweep-") as scratch:
        yield [
            _write(plugin, Path(scratch, str(i))) if callable(plugin) else location(plugin)
            for i, plugin in enumerate(each)
        ]


def _write(method: Callable[..., Any], parent: Path) -> str:
    try:
        from pyspark import cloudpickle
    except ImportError:
        raise Error("a function as a plugin needs PySpark: install poolsweep[local]") from None
    offers = offers_of(method)
    if not offers:
        raise Error(f"{method!r} needs @poolsweep.selector(NAME) or @poolsweep.decoder(NAME)")
    folder = parent / "function"
    identity = Identity((method, offers))
    # The program gets this part of PySpark alone, which loads at once and needs no installation.
    shutil.copytree(Path(cloudpickle.__file__).parent, folder / "pyspark" / "cloudpickle")
    (folder / "pyspark" / "__init__.py").touch()
    for source in identity.sources.values():
        (shutil.copytree if source.is_dir() else shutil.copy)(source, folder / source.name)
    (folder / "method.pickle").write_bytes(_pickle(cloudpickle, (method, offers), identity))
    (folder / "__main__.py").write_text(_MAIN)
    (folder / ".poolsweep-identity").write_text(identity.digest)
    return str(folder)


def _pickle(cloudpickle: Any, value: Any, identity: Identity) -> bytes:
    """The user's own modules go as they are in memory, with whatever has been set in them."""
    modules = [
        module
        for module in identity.loaded_modules()
        if module.__name__ not in cloudpickle.list_registry_pickle_by_value()
    ]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(value))
    except Exception as failure:
        raise Error(
            f"{value[0]!r} uses something that cannot be sent to a program ({failure}); make that"
            " inside the function, or give a folder as the plugin"
        ) from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
