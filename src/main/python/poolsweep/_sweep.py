"""Sweeps in one call, with a session of its own if need be."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from poolsweep._home import home, jar, require_java
from poolsweep._results import Results, load
from poolsweep._session import Error, Job, Location, Plugin, call

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def sweep(
    job: Job,
    out: Location | None = None,
    *,
    sets: Mapping[str, Any] | None = None,
    plugins: Iterable[Plugin] = (),
    spark: SparkSession | None = None,
) -> Results:
    """Does what `poolsweep run JOB --out OUT --set ... --plugin ...` does.

    `job` is a job file's path or URI, its text, or a dict. `sets` overrides its keys, as in
    `{"runs": 200, "grid.cycles": [3, 5]}`. A plugin is a file, a folder or a decorated function.
    Without `spark`, the session that is running is used, or else a local one is started.
    """
    session = spark or _session()
    done = call(session, job, out, sets, plugins)
    place: str = done.location()
    if place.startswith("file:"):
        return load(place.removeprefix("file:"))
    return Results(place, done.read, lambda: session.read.parquet(f"{place}/runs").toPandas())


def _session() -> SparkSession:
    try:
        from pyspark.sql import SparkSession
    except ImportError:
        raise Error("sweeping needs PySpark: install poolsweep[local]") from None
    running = SparkSession.getActiveSession()
    if running is not None:
        return running
    builder = SparkSession.builder
    if "PYSPARK_GATEWAY_PORT" not in os.environ:  # Or spark-submit has made these choices.
        require_java()
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        for key, value in _local_settings().items():
            builder = builder.config(key, value)
    with warnings.catch_warnings():  # Its tables do not pass through PySpark's use of pandas.
        warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")
        return builder.getOrCreate()


def _local_settings() -> dict[str, str]:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") >> 21
    options = [
        "--add-modules=jdk.incubator.vector",
        "-XX:+UseParallelGC",
        "-XX:NewRatio=24",
        "-XX:ObjectAlignmentInBytes=32",
        f'-Dlog4j2.configurationFile="{home() / "conf" / "log4j2.properties"}"',
    ]
    return {
        "spark.master": "local[*]",
        "spark.jars": jar(),
        "spark.driver.memory": os.environ.get("POOLSWEEP_HEAP", f"{memory}m"),
        "spark.driver.extraClassPath": jar(),
        "spark.driver.extraJavaOptions": " ".join(options),
        "spark.sql.artifact.isolation.enabled": "false",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
