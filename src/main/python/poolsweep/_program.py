"""The program's side of the protocol: one JSON request a line, and one line in answer."""

from __future__ import annotations

import contextlib
import importlib.util
import json
import os
import random
import sys
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar


class Result(NamedTuple):
    """What the lab reported for one pool. `ct` is None unless there is a reading."""

    pool: list[int]
    positive: bool
    ct: float | None


class Cluster(NamedTuple):
    """People whose infections go together. `counts[m]` is the chance that m are infected."""

    people: list[int]
    counts: list[float]


class Particle(NamedTuple):
    """One state of the posterior, and its probability."""

    infected: list[int]
    weight: float


class Request:
    """All that the lab knows. People are numbered from 0. `fields` is the request as it came."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.fields = fields
        self.name: str = fields["name"]
        self.options: dict[str, Any] = fields["options"]
        self.population: int = fields["population"]
        self.seed: int = fields["seed"]
        self.risks: list[float] = fields["assumed"]["risks"]
        self.clusters = [Cluster(c["people"], c["counts"]) for c in fields["assumed"]["clusters"]]
        self.viral_load: dict[str, Any] | None = fields["assumed"].get("viral_load")
        self.results = [Result(r["pool"], r["positive"], r.get("ct")) for r in fields["results"]]

    def sensitivity(self, pool_size: int) -> float:
        """The assumed sensitivity for a pool of this size."""
        return float(self.fields["assumed"]["sensitivity"][pool_size - 1])

    def specificity(self, pool_size: int) -> float:
        """The assumed specificity for a pool of this size."""
        return float(self.fields["assumed"]["specificity"][pool_size - 1])

    @property
    def wanted(self) -> int:
        """How many pools would fill the coming cycle. More are queued for later cycles."""
        return int(self._get("wanted", "only a selector is told"))

    @property
    def max_pool_size(self) -> int:
        """The largest pool allowed."""
        return int(self._get("max_pool_size", "only a selector is told"))

    @property
    def queued(self) -> list[list[int]]:
        """The pools that are chosen already and have no result yet."""
        return list(self._get("queued", "only a selector is told"))

    @property
    def marginal(self) -> list[float]:
        """Each person's probability of infection, given the results."""
        return list(self._get("marginal", 'give the decorator wants=["marginal"]'))

    @property
    def particles(self) -> list[Particle]:
        """The posterior, as distinct states whose weights sum to 1."""
        particles = self._get("particles", 'give the decorator wants=["particles"]')
        return [Particle(p["infected"], p["weight"]) for p in particles]

    def _get(self, field: str, advice: str) -> Any:
        if field not in self.fields:
            raise AttributeError(f"this request has no {field}: {advice}")
        return self.fields[field]


_Method = TypeVar("_Method", bound=Callable[[Request], Any])
_methods: dict[str, dict[str, Callable[[Request], Any]]] = {"select": {}, "decode": {}}
_wants: dict[str, list[str]] = {}


def selector(name: str, *, wants: Iterable[str] = ()) -> Callable[[_Method], _Method]:
    """Offers a function from a request to the next pools, each a list of people."""
    return _offer("select", name, wants)


def decoder(name: str, *, wants: Iterable[str] = ()) -> Callable[[_Method], _Method]:
    """Offers a function from a request to each person's probability of infection."""
    return _offer("decode", name, wants)


def _offer(ask: str, name: str, wants: Iterable[str]) -> Callable[[_Method], _Method]:
    if not isinstance(name, str):
        raise TypeError('the decorator needs a name, as in @poolsweep.selector("mine")')
    extras = [wants] if isinstance(wants, str) else list(wants)

    def register(method: _Method) -> _Method:
        _methods[ask][name] = method
        _wants.setdefault(name, []).extend(extras)
        offer = ("selector" if ask == "select" else "decoder", name, extras)
        with contextlib.suppress(TypeError):  # Not every callable takes attributes.
            vars(method)["poolsweep_offers"] = [*offers_of(method), offer]
        return method

    return register


def offers_of(method: Callable[..., Any]) -> list[tuple[str, str, list[str]]]:
    """The decorators that it has, each with its name and its wants."""
    return list(getattr(method, "poolsweep_offers", ()))


def serve() -> None:
    """Answers requests until there are no more. Meanwhile all printing goes to standard error.

    Before each request, `random` and NumPy's global generator are given the request's seed.
    """
    sys.stdout.flush()
    with os.fdopen(os.dup(1), "w", encoding="utf-8") as answers:
        os.dup2(2, 1)
        for line in sys.stdin:
            answers.write(_answer(json.loads(line)))
            answers.flush()


def _answer(fields: dict[str, Any]) -> str:
    ask = fields["ask"]
    if ask == "hello":
        selectors, decoders = list(_methods["select"]), list(_methods["decode"])
        return json.dumps({"selectors": selectors, "decoders": decoders, "wants": _wants}) + "\n"
    request = Request(fields)
    seed_globals(request.seed)
    return answer_line(request, _methods[ask][request.name](request))


def answer_line(request: Request, answer: Any) -> str:
    field = "pools" if request.fields["ask"] == "select" else "marginal"
    return json.dumps({field: answer}, default=_plain) + "\n"


class _SeedsNumpy:
    """Seeds NumPy's global generator as soon as it is imported, in the middle of a request."""

    seed = 0

    def find_spec(self, name: str, *_: Any) -> Any:
        if name != "numpy.random":
            return None
        sys.meta_path.remove(self)
        spec: Any = importlib.util.find_spec(name)
        load = spec.loader.exec_module

        def load_and_seed(module: Any) -> None:
            load(module)
            module.seed(self.seed)

        spec.loader.exec_module = load_and_seed
        return spec


_late = _SeedsNumpy()


def seed_globals(seed: int) -> None:
    random.seed(seed)
    _late.seed = seed
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed(seed)
    elif _late not in sys.meta_path:
        sys.meta_path.insert(0, _late)


def _plain(value: Any) -> Any:
    """NumPy's arrays and numbers, sets, ranges and generators, as JSON can hold them."""
    return value.tolist() if hasattr(value, "tolist") else list(value)
