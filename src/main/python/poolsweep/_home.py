"""Finds the jar and the launcher that come with this package, and is the command `poolsweep`."""

from __future__ import annotations

import importlib.util
import os
import subprocess
import sys
from pathlib import Path

from poolsweep._session import Error


def home() -> Path:
    """A folder that is laid out as Poolsweep's package is."""
    for place in (Path(__file__).parent / "home", Path(os.environ.get("POOLSWEEP_HOME", "/none"))):
        if (place / "lib" / "poolsweep.jar").is_file():
            return place
    raise Error(
        "this installation lacks Poolsweep's jar, because Maven was missing when it was built. It"
        " can serve programs, load results, and use a session that has the jar. For the rest,"
        " install the wheel, or install again with Maven on the PATH"
    )


def jar() -> str:
    """The path of poolsweep.jar, for the setting spark.jars of a session of your own."""
    return str(home() / "lib" / "poolsweep.jar")


def launcher() -> tuple[list[str], dict[str, str]]:
    """The command, and the environment that gives it this Python and its Spark."""
    environment = dict(os.environ)
    if "PYSPARK_PYTHON" not in environment:
        environment.setdefault("POOLSWEEP_PYTHON", sys.executable)
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark is not None and pyspark.origin is not None:
        folder = Path(pyspark.origin).parent
        if (folder / "jars").is_dir():
            environment.setdefault("SPARK_HOME", str(folder))
    return ["bash", str(home() / "poolsweep")], environment


def require_java() -> None:
    """The launcher says more plainly than PySpark what is wrong."""
    command, environment = launcher()
    done = subprocess.run([*command, "--version"], env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise Error(done.stderr.strip().removeprefix("poolsweep: "))


def main() -> None:
    try:
        command, environment = launcher()
    except Error as error:
        sys.exit(f"poolsweep: {error}")
    os.execvpe(command[0], [*command, *sys.argv[1:]], environment)
