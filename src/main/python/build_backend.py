"""Builds the wheel with Flit, after putting the jar and the launcher into the package."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from flit_core import buildapi
from flit_core.buildapi import build_editable as build_editable
from flit_core.buildapi import build_sdist as build_sdist

_HERE = Path(__file__).resolve().parent


def build_wheel(wheel_directory: str, *_: Any, **__: Any) -> str:
    target = os.path.abspath(wheel_directory)
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(_HERE, Path(scratch, "python"))
        for name, source in _parts().items():
            (copy / "poolsweep" / "home" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, copy / "poolsweep" / "home" / name)
        os.chdir(copy)
        try:
            return str(buildapi.build_wheel(target))
        finally:
            os.chdir(_HERE)


def _parts() -> dict[str, Path]:
    """From the unpacked package or from the checkout that holds this file."""
    root = _HERE.parent
    jars = [root / "lib" / "poolsweep.jar", root / "lib" / "commons-math3.jar"]
    if not jars[0].is_file():
        root = root.parent.parent
        jars = [root / "target" / "poolsweep.jar", root / "target" / "lib" / "commons-math3.jar"]
        if "POOLSWEEP_BUILT" not in os.environ:
            if not (root / "pom.xml").is_file() or shutil.which("mvn") is None:
                print("Without Maven, this installation lacks Poolsweep's jar.", file=sys.stderr)
                return {}
            subprocess.run(
                ["mvn", "-B", "-q", "-Dmaven.test.skip", "package"], cwd=root, check=True
            )
    others = {name: root / name for name in ("poolsweep", "conf/log4j2.properties", "LICENSE")}
    return {**others, **{f"lib/{jar.name}": jar for jar in jars}}
