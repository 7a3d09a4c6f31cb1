"""Prints the steps a second of the Simulator, at the paper's setting with LBP and random pools."""

import random
import time

import poolsweep

with poolsweep.Simulator({"decoder": "lbp"}, wants=["marginal"]) as simulator:
    run = 0
    for label in ("warming up", "warm", "warm"):
        steps, start = 0, time.perf_counter()
        while time.perf_counter() < start + 5:
            run += 1
            request = simulator.reset(run)
            while request is not None:
                request = simulator.step([random.sample(range(70), 10) for _ in range(8)])
                steps += 1
        print(f"{label}: {steps / (time.perf_counter() - start):,.0f} steps a second")
