"""The installed library, as a notebook uses it. .ci/python runs this in a scratch folder."""

import os
import random
import signal
import subprocess
import sys
import threading
import time
import unittest
from pathlib import Path

import poolsweep

SMALL = {"runs": 6, "population": 12, "cycles": 2, "tests-per-cycle": 3, "decoder": "lbp"}


def sized(size):
    @poolsweep.selector("mine", wants=["marginal"])
    def mine(request):
        likely = sorted(range(request.population), key=lambda person: -request.marginal[person])
        return [random.sample(likely[:8], size) for _ in range(request.wanted)]

    return mine


def pools(run):
    return [[sample - 1 for sample in pool["samples"]] for c in run.history for pool in c["pools"]]


class SweepTest(unittest.TestCase):
    def test_tables_stay_as_they_were_when_the_folder_is_run_again(self):
        job = {**SMALL, "truth.prevalence": 0.3, "grid": {"policy": ["dorfman", "random"]}}
        first = poolsweep.sweep(job, "again")
        poolsweep.sweep(job, "again", sets={"runs": 9, "grid.cycles": [1, 2]})

        self.assertEqual(set(first["summary"]["runs"]), {6})
        self.assertEqual(len(first["runs"]), 12)
        self.assertEqual(len(poolsweep.load("again")["runs"]), 36)
        self.assertIn("&lt;table&gt;", first._repr_html_())
        self.assertIn("again/explore.html draws", first._repr_html_())

    def test_a_function_is_scored_on_the_runs_that_the_simulator_plays(self):
        job = {**SMALL, "truth": {"prevalence": 0.2, "viral-load": "sars-cov-2"}}
        mine = sized(3)
        results = poolsweep.sweep({**job, "policy": "mine"}, "function", plugins=[mine])

        with poolsweep.Simulator(job, wants=["marginal"]) as simulator:
            simulator.reset(1)  # A run may be left half done.
            for run in results["runs"].itertuples():
                request = simulator.reset(run.run)
                self.assertEqual(len(request.viral_load["ct"]), 101)
                while request is not None:
                    request = simulator.step(mine(request))
                self.assertEqual([result.pool for result in simulator.results], pools(run))
                self.assertEqual(simulator.truth, list(run.truth))
                self.assertEqual(simulator.marginal, list(run.history[-1]["marginal"]))

        edited = poolsweep.sweep({**job, "policy": "mine"}, "function", plugins=[sized(4)])
        self.assertEqual({len(pool) for pool in pools(edited["runs"].iloc[0])}, {4})
        self.assertRaisesRegex(poolsweep.Error, "no longer has", lambda: results["runs"])

    def test_a_folder_brings_its_files_and_a_single_file_says_that_it_does_not(self):
        folder = Path("method")
        folder.mkdir()
        (folder / "size.txt").write_text("5")
        (folder / "helper.py").write_text("SIZE = int(open('size.txt').read())")
        (folder / "__main__.py").write_text(
            "import helper, poolsweep\n"
            "poolsweep.selector('mine')(lambda request: [range(helper.SIZE)])\n"
            "poolsweep.serve()"
        )
        job = {**SMALL, "policy": "mine"}
        for size in (5, 2):
            (folder / "size.txt").write_text(str(size))
            runs = poolsweep.sweep(job, "folder", plugins=[folder])["runs"]
            self.assertEqual(pools(runs.iloc[0])[0], list(range(size)))
        with self.assertRaisesRegex(poolsweep.Error, "give --plugin a folder"):
            poolsweep.sweep(job, "folder", plugins=[folder / "__main__.py"])

    def test_an_interrupted_sweep_gives_up_its_lock(self):
        def interrupt():
            while not list(Path("stopped").glob("_drafts/*")):
                time.sleep(0.05)
            time.sleep(1)
            os.kill(os.getpid(), signal.SIGINT)

        poolsweep.sweep(SMALL, "stopped")
        idle = sorted(Path("stopped/_lock").glob("*"))
        threading.Thread(target=interrupt, daemon=True).start()
        self.assertRaises(KeyboardInterrupt, poolsweep.sweep, {**SMALL, "runs": 10**7}, "stopped")

        self.assertEqual(sorted(Path("stopped/_lock").glob("*")), idle)
        self.assertEqual(set(poolsweep.sweep(SMALL, "stopped")["summary"]["runs"]), {6})


class SimulatorTest(unittest.TestCase):
    def test_mistakes_are_named_and_a_bad_answer_can_be_given_again(self):
        with self.assertRaisesRegex(poolsweep.Error, "<job>:2: cycle: unknown key"):
            poolsweep.Simulator({"runs": 1, "cycle": 2})
        with poolsweep.Simulator(SMALL) as simulator:
            simulator.reset()
            self.assertRaisesRegex(poolsweep.Error, "from 0 to 11", simulator.step, [[12]])
            self.assertRaisesRegex(poolsweep.Error, "once a run has", lambda: simulator.truth)
            self.assertEqual(len(simulator.step([[0], [1]]).results), 2)

    def test_the_caller_can_be_the_decoder(self):
        with poolsweep.Simulator({**SMALL, "policy": "random", "decoder": "mine"}) as simulator:
            request = simulator.reset()
            while request is not None:
                request = simulator.step([len(request.results) / 10] * 12)
            self.assertEqual(simulator.marginal, [0.6] * 12)


class SeedTest(unittest.TestCase):
    def test_numpy_is_seeded_though_it_is_imported_during_a_request(self):
        draws = """
from poolsweep._program import seed_globals
for _ in range(2):
    seed_globals(7)
    import numpy
    print(numpy.random.rand())
"""
        first, second = subprocess.check_output([sys.executable, "-c", draws]).split()
        self.assertEqual(first, second)


class IdentityTest(unittest.TestCase):
    NOTEBOOK = """
import sys, dataclasses, numpy, aid
from poolsweep._identity import Identity
@dataclasses.dataclass
class Model:
    weights: object
    def score(self): return self.weights.sum() * 2
model, names = Model(numpy.arange(3)), {"a", "b", "c"}
unused = 1
def mine(request, times=1):
    import late
    return mine(request) if request in names else model.score() + aid.size()
aid.SIZE = 3
print(Identity(mine).digest)
"""

    def digest(self, old="", new=""):
        files = {
            "notebook.py": self.NOTEBOOK,
            "aid.py": "import deep\nSIZE = 1\ndef size(): return SIZE",
            "deep.py": "DEEP = 1",
            "late.py": "LATE = 1",
        }
        folder = Path(f"notebook-{random.SystemRandom().random()}")
        folder.mkdir()
        for name, text in files.items():
            (folder / name).write_text(text.replace(old, new))
        return subprocess.check_output([sys.executable, folder / "notebook.py"])

    def test_it_follows_what_a_function_uses_and_nothing_else(self):
        first = self.digest()
        self.assertEqual(self.digest("unused = 1", "\n\nunused = 2"), first)
        for old, new in (
            ("* 2", "* 3"),
            ("arange(3)", "arange(4)"),
            ('"c"', '"d"'),
            ("times=1", "times=2"),
            ("aid.SIZE = 3", "aid.SIZE = 4"),
            ("DEEP = 1", "DEEP = 2"),
            ("LATE = 1", "LATE = 2"),
        ):
            with self.subTest(new):
                self.assertNotEqual(self.digest(old, new), first)

    def test_what_it_cannot_read_is_never_the_same(self):
        edit = ('{"a", "b", "c"}', "(x for x in 'abc')")
        self.assertNotEqual(self.digest(*edit), self.digest(*edit))


if __name__ == "__main__":
    unittest.main()
