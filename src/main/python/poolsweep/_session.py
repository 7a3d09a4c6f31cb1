"""Runs a job in a PySpark session, through the jar's class org.poolsweep.spark.Call."""

from __future__ import annotations

import json
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Union

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

Location = Union[str, "os.PathLike[str]"]
Job = Union[Location, Mapping[str, Any]]
Plugin = Union[Location, Callable[..., Any]]


class Error(Exception):
    """Bad input or a failed sweep, with the message that the command would print."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows, in place of this package's own frames."""
        return [f"poolsweep.Error: {self}"]


def run(
    spark: SparkSession,
    job: Job,
    out: Location,
    *,
    sets: Mapping[str, Any] | None = None,
    plugins: Iterable[Plugin] = (),
) -> dict[str, DataFrame]:
    """Does what `sweep` does, and returns Spark's views of the folder's files.

    Those show whatever the folder holds when they are read.
    """
    from pyspark.sql import DataFrame

    tables = call(spark, job, out, sets, plugins).tables()
    return {name: DataFrame(tables[name], spark) for name in tables}


def call(
    spark: SparkSession,
    job: Job,
    out: Location | None,
    sets: Mapping[str, Any] | None,
    plugins: Iterable[Plugin],
) -> Any:
    """Sweeps while showing the progress, and returns the JVM's finished call."""
    from poolsweep._function import as_files

    entry = _entry_point(spark)
    text = job_text(job)
    with as_files(plugins) as files:
        started = entry(
            spark._jsparkSession,
            job_path(job) if text is None else text,
            text is not None,
            None if out is None else os.path.expanduser(out),
            overrides(sets),
            files,
        )
        environment = {key: value for key, value in os.environ.items() if "PYSPARK_" in key}
        started.start(sys.executable, environment, _shipped_modules(spark), os.getcwd())
        try:
            _follow(started)
        except KeyboardInterrupt:
            started.interrupt()
            _follow(started)
            raise
    if started.failure() is not None:
        raise Error(started.failure())
    return started


def _shipped_modules(spark: SparkSession) -> list[str]:
    """The files of --py-files and addPyFile, which PySpark keeps among the session's own."""
    from pyspark import SparkFiles

    root = SparkFiles.getRootDirectory()
    archives = spark.sparkContext._python_includes or []
    names = [name for name in os.listdir(root) if name.endswith(".py") or name in archives]
    return [os.path.join(root, name) for name in sorted(names)]


def _follow(started: Any) -> None:
    """It waits here and not in the JVM, since an interrupt would break the call to that."""
    ended = False
    while not ended:
        time.sleep(0.1)
        ended = started.hasEnded()
        print(started.takeNotes(), end="", file=sys.stderr, flush=True)


def _entry_point(spark: SparkSession) -> Any:
    jvm = getattr(spark, "_jvm", None)
    if jvm is None:
        raise Error(
            "Poolsweep needs a SparkSession with RDDs, which Spark Connect, and Databricks'"
            " serverless and standard modes, lack"
        )
    entry = jvm.org.poolsweep.spark.Call
    if type(entry).__name__ != "JavaClass":  # Py4J takes any unknown name for a package.
        raise Error(
            "this session lacks poolsweep.jar, or has an older one: attach it to the cluster, give"
            " it to spark-submit --jars, or restart Python and build the session with"
            ' .config("spark.jars", poolsweep.jar())'
        )
    return entry


def is_uri(text: str) -> bool:
    return re.match(r"[A-Za-z][\w+.-]+:/\S", text) is not None


def job_text(job: Job) -> str | None:
    """The text of a job that is not a file."""
    if isinstance(job, Mapping):
        return "\n".join(_line(str(key), value) for key, value in job.items()) or "{}"
    if not isinstance(job, str) or is_uri(job) or os.path.exists(job):
        return None
    return job if any(mark in job for mark in '=:{"\n') else None


def _line(key: str, value: Any) -> str:
    """Each key gets a line, by which an error names it. Its dots are those of a job file."""
    return ".".join(map(json.dumps, key.split("."))) + " = " + _json(value)


def job_path(job: Job) -> str:
    """A missing file may be a shipped job, which keeps its relative name."""
    assert not isinstance(job, Mapping)
    path = os.fspath(job)
    return path if path.startswith("jobs/") and not os.path.exists(path) else location(path)


def location(path: Location) -> str:
    """The JVM keeps the directory that it started in, wherever Python has moved since."""
    text = os.fspath(path)
    return text if is_uri(text) else os.path.abspath(os.path.expanduser(text))


def overrides(sets: Mapping[str, Any] | None) -> list[str]:
    return [
        f"{key}={os.fspath(value) if isinstance(value, (str, os.PathLike)) else _json(value)}"
        for key, value in (sets or {}).items()
    ]


def _json(value: Any) -> str:
    def plain(odd: Any) -> Any:
        if isinstance(odd, os.PathLike):
            return os.fspath(odd)
        return odd.tolist() if hasattr(odd, "tolist") else list(odd)

    return json.dumps(value, default=plain, ensure_ascii=False)
