"""The wide sparse logistic problem, to a relative error of 1e-6. Every timed answer is checked against the pooled one."""

import json
from collections.abc import Iterator

import pooled_sparse
import synthetic
from harness import Bench
from pooled_script import PooledScript, compare
from table import Line


def wide_fit(bench: Bench) -> Iterator[Line]:
    file = synthetic.sparse_libsvm(bench.size(100_000), bench.size(50_000), 50)
    x, y = pooled_sparse.read(str(file))
    script = PooledScript("scikit-learn", "pooled_sparse.py", [file], lambda n: pooled_sparse.fit(x, y, int(n)))
    job = f"data {{ file = {json.dumps(str(file))}, format = libsvm, agents = 8 }}\nmodel {{ loss = logistic, l2 = 1 }}"
    figures = compare(bench, job, script, java_options="-Xmx2g")
    yield Line("Sparse logistic, 100,000 × 50,000, 2 GB heap, whole process", *figures, at_most=1)
