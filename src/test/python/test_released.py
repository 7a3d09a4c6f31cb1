"""The helper's released names: a script written for an earlier release must still work."""

import inspect
import json
import unittest
from pathlib import Path

import poolsweep

REQUESTS = Path(__file__).parents[1] / "resources/org/poolsweep/released-requests.jsonl"


class ReleasedTest(unittest.TestCase):
    def test_functions_take_their_released_arguments(self) -> None:
        inspect.signature(poolsweep.run).bind(spark=0, job=0, out=0, sets=0, plugins=0)
        inspect.signature(poolsweep.run).bind("spark", "job", "out")
        inspect.signature(poolsweep.serve).bind()
        for decorator in (poolsweep.selector, poolsweep.decoder):
            self.assertIs(decorator(name="released", wants=["marginal"])(_method), _method)
        self.assertTrue(issubclass(poolsweep.Error, Exception))

    def test_a_request_keeps_its_released_attributes(self) -> None:
        fields = json.loads(REQUESTS.read_text().splitlines()[1])
        request = poolsweep.Request(fields)
        for name in ("name", "options", "population", "seed", "wanted", "max_pool_size", "queued"):
            self.assertEqual(getattr(request, name), fields[name])
        self.assertEqual(request.fields, fields)
        self.assertEqual(request.risks, [0.1, 0.1, 0.1])
        self.assertEqual(request.marginal, [0.25, 0, 0.25])
        self.assertEqual((request.sensitivity(2), request.specificity(pool_size=1)), (0.8, 0.99))
        self.assertEqual(request.results[0], poolsweep.Result(pool=[0, 2], positive=True, ct=31.5))
        self.assertEqual(request.results[1], ([1], False, None))
        self.assertEqual(request.particles[1], poolsweep.Particle(infected=[0, 2], weight=0.25))
        self.assertEqual(request.clusters, [poolsweep.Cluster(**fields["assumed"]["clusters"][0])])


def _method(request: poolsweep.Request) -> list[list[int]]:
    return []


if __name__ == "__main__":
    unittest.main()
