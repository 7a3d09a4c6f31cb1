"""Sweep, simulate and read Poolsweep's benchmarks from Python, and write methods for them.

See docs/python.md. Poolsweep's jar hands this package to every program that it starts, so nothing
outside the standard library is imported until it is needed.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from poolsweep._program import Cluster, Particle, Request, Result, decoder, selector, serve
from poolsweep._session import Error, run

if TYPE_CHECKING:
    from poolsweep._home import jar
    from poolsweep._results import Results, load
    from poolsweep._simulator import Simulator
    from poolsweep._sweep import sweep

__all__ = [
    "Cluster",
    "Error",
    "Particle",
    "Request",
    "Result",
    "Results",
    "Simulator",
    "decoder",
    "jar",
    "load",
    "run",
    "selector",
    "serve",
    "sweep",
]

# A program starts for every task, and needs none of these.
_LATER = {
    "Results": "_results",
    "Simulator": "_simulator",
    "jar": "_home",
    "load": "_results",
    "sweep": "_sweep",
}


def __getattr__(name: str) -> Any:
    if name not in _LATER:
        raise AttributeError(f"module 'poolsweep' has no attribute {name!r}")
    return getattr(importlib.import_module(f"poolsweep.{_LATER[name]}"), name)
