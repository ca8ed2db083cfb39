"""The wide sparse logistic problem, to a relative error of 1e-6. Every timed answer is checked against the pooled one."""

import json
import sys
from collections.abc import Iterator

import numpy as np

import pooled_sparse
import synthetic
from harness import Bench
from table import Figure, Line

TOLERANCE = 1e-6
# Newton's method has reached the rounding floor well before this.
AMPLE_ITERATIONS = 20


def wide_fit(bench: Bench) -> Iterator[Line]:
    file = synthetic.sparse_libsvm(bench.size(100_000), bench.size(50_000), 50)
    x, y = pooled_sparse.read(str(file))
    minimizer = pooled_sparse.fit(x, y, AMPLE_ITERATIONS)

    def is_reached(solution: list[float] | np.ndarray) -> bool:
        return bool(np.linalg.norm(solution - minimizer) <= TOLERANCE * np.linalg.norm(minimizer))

    iterations = next(n for n in range(3, AMPLE_ITERATIONS) if is_reached(pooled_sparse.fit(x, y, n)))
    job = bench.job(
        f"data {{ file = {json.dumps(str(file))}, format = libsvm, agents = 8 }}\n"
        f"model {{ loss = logistic, l2 = 1 }}\nsolver.tolerance = {TOLERANCE}\n"
    )
    script = [sys.executable, pooled_sparse.__file__, file, iterations]
    turns = [(bench.run(job, JAVA_OPTS="-Xmx2g"), bench.execute(script)) for _ in range(bench.repeats)]
    if not all(is_reached(ours.document["solution"]) and is_reached(theirs.document) for ours, theirs in turns):
        raise RuntimeError(f"a solution is further than {TOLERANCE} from the pooled one")
    figure = Figure([ours.seconds for ours, _ in turns], "s", f"{turns[0][0].document['rounds']} rounds")
    baseline = Figure([theirs.seconds for _, theirs in turns], "s", f"scikit-learn's newton-cg, {iterations} iterations")
    yield Line("Sparse logistic, 100,000 × 50,000, 2 GB heap, whole process", figure, baseline, at_most=1)
