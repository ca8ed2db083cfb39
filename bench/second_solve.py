"""Solves a small market again and again at another demand, and prints what the second and the tenth call took."""

import json
import math
import time

import cvxpy as cp

import admm_runtime as admm

power = cp.Variable(2, nonneg=True)
demand = cp.Parameter()
problems = [
    cp.Problem(cp.Minimize(10 * power[0]), [power[0] <= 60]),
    cp.Problem(cp.Minimize(20 * power[1] + 0.1 * power[1] ** 2)),
    cp.Problem(cp.Minimize(0), [power[0] + power[1] == demand]),
]
calls = []
for gas in range(40, 90, 5):
    demand.value = 60 + gas
    start = time.perf_counter()
    result = admm.solve(problems)
    calls.append({"seconds": time.perf_counter() - start, "rounds": result.rounds})
    if not math.isclose(result.objective, 600 + 20 * gas + 0.1 * gas**2, rel_tol=1e-6):
        raise RuntimeError(f"The objective at a demand of {demand.value} is {result.objective}.")
print(json.dumps({"second": calls[1], "later": calls[9]}))
