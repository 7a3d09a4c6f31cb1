"""The installed helper in a PySpark session. .ci/python runs this in a scratch folder."""

import os
import unittest
import zipfile
from pathlib import Path

from pyspark.sql import SparkSession

import poolsweep

HOME = Path(os.environ["POOLSWEEP_HOME"])


class SessionTest(unittest.TestCase):
    spark: SparkSession

    @classmethod
    def setUpClass(cls) -> None:
        cls.spark = (
            SparkSession.builder.master("local[2]")
            .config("spark.jars", str(HOME / "lib/poolsweep.jar"))
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", "2")
            .getOrCreate()
        )
        cls.addClassCleanup(cls.spark.stop)

    def test_a_job_as_text_races_a_program_and_gives_every_table(self) -> None:
        job = """
            population = 10, cycles = 2, decoder = lbp
            choose { tests = 10, minimise = error, candidates = grid }
        """
        tables = poolsweep.run(
            self.spark,
            job,
            "raced",
            sets={"runs": 10, "grid.policy": ["dorfman", "sterrett"], "estimator": "plain"},
            plugins=[HOME / "jobs/programs/sterrett.py"],
        )
        names = [
            "scenarios",
            "frontier",
            "summary",
            "paired",
            "matched",
            "loads",
            "regret",
            "overview",
            "runs",
            "ranking",
        ]
        self.assertCountEqual(tables, names)
        for name in ("matched", "ranking"):
            policies = [row.policy for row in tables[name].collect()]
            self.assertCountEqual(policies, ["dorfman", "sterrett"])

    def test_a_program_imports_what_add_py_file_has_shipped(self) -> None:
        Path("lanes.py").write_text("FIRST = [1, 2]")
        with zipfile.ZipFile("more.zip", "w") as archive:
            archive.writestr("zipped/__init__.py", "SECOND = [3]")
        self.spark.sparkContext.addPyFile("lanes.py")
        self.spark.sparkContext.addPyFile("more.zip")
        Path("elsewhere").mkdir()
        Path("elsewhere/mine.py").write_text(
            "import lanes, poolsweep, zipped\n"
            "poolsweep.selector('mine')(lambda request: [lanes.FIRST, zipped.SECOND])\n"
            "poolsweep.serve()\n"
        )
        job = "runs = 2, cycles = 1, decoder = lbp, policy = mine"
        tables = poolsweep.run(self.spark, job, "shipped", plugins=["elsewhere/mine.py"])
        self.assertEqual(tables["summary"].first().tests, 2)

    def test_a_mistake_is_one_line_without_py4j(self) -> None:
        Path("typo.conf").write_text("runs = 5\ncycle = 2\n")
        for job, message in (
            ("typo.conf", f"{Path.cwd()}/typo.conf:2: cycle: unknown key; did you mean cycles?"),
            ("cycle = 2", "<job>:1: cycle: unknown key; did you mean cycles?"),
            ("absent.conf", f"{Path.cwd()}/absent.conf: no such file"),
        ):
            with self.subTest(job), self.assertRaises(poolsweep.Error) as raised:
                poolsweep.run(self.spark, job, "unused")
            self.assertEqual(str(raised.exception), message)
            self.assertIsNone(raised.exception.__context__)

    def test_a_session_without_a_jvm_is_refused(self) -> None:
        with self.assertRaisesRegex(poolsweep.Error, "Spark Connect"):
            poolsweep.run(object(), "runs = 1", "unused")


if __name__ == "__main__":
    unittest.main()
