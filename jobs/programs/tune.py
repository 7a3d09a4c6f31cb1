"""Tunes a policy in the simulator, and then enters it in the suite: python tune.py"""

import poolsweep


def pools(request: poolsweep.Request, target: float) -> list[list[int]]:
    """Fills each pool with the most doubtful people, until their probabilities reach the target."""
    marginal = request.marginal
    waiting = sorted(range(request.population), key=lambda person: abs(marginal[person] - 0.5))
    chosen: list[list[int]] = [[]]
    for person in waiting:
        full = len(chosen[-1]) == request.max_pool_size
        if full or sum(marginal[member] for member in chosen[-1]) >= target:
            chosen.append([])
        chosen[-1].append(person)
    return chosen[: request.wanted]


def mistakes(simulator: poolsweep.Simulator, target: float) -> float:
    """The Brier score of 200 runs."""
    total = 0.0
    for run in range(1, 201):
        request = simulator.reset(run)
        while request is not None:
            request = simulator.step(pools(request, target))
        total += sum((p - ill) ** 2 for p, ill in zip(simulator.marginal, simulator.truth))
    return total


# The suite has seed 1. Under any other, the training runs have patients of their own.
with poolsweep.Simulator({"seed": 1000, "decoder": "lbp"}, wants=["marginal"]) as training:
    best = min([0.1, 0.2, 0.4, 0.6, 0.9], key=lambda target: mistakes(training, target))
print("The best target is", best)


@poolsweep.selector("tuned", wants=["marginal"])
def tuned(request: poolsweep.Request) -> list[list[int]]:
    return pools(request, best)


results = poolsweep.sweep("jobs/suite.conf", sets={"track": "paper", "runs": 100}, plugins=[tuned])
print(results["standings"][["rank", "policy", "decoder", "cost", "tests"]].drop_duplicates())
