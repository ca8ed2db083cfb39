"""The wide sparse logistic problem, whose answer is confirmed by the gradient over all rows."""

import json
from collections.abc import Iterator

import numpy as np
from scipy.special import expit
from sklearn.datasets import load_svmlight_file

import synthetic
from harness import Bench
from table import Figure, Line


def wide_fit(bench: Bench) -> Iterator[Line]:
    features = bench.size(50_000)
    file = synthetic.sparse_libsvm(bench.size(100_000), features, 50)
    job = bench.job(
        f"data {{ file = {json.dumps(str(file))}, format = libsvm, agents = 8 }}\nmodel {{ loss = logistic, l2 = 1 }}\n"
    )
    runs = [bench.run(job, JAVA_OPTS="-Xmx2g") for _ in range(bench.few_repeats)]
    result = runs[0].document
    x, y = load_svmlight_file(str(file), n_features=features, zero_based=False)

    def gradient_norm(intercept: float, weights: np.ndarray) -> float:
        residual = expit(x @ weights + intercept) - y
        return float(np.linalg.norm(np.append(x.T @ residual + weights, residual.sum())))

    found = {each["name"]: each["value"] for each in result["coefficients"]}
    weights = np.array([found.get(str(j + 1), 0.0) for j in range(features)])
    left = gradient_norm(found["(intercept)"], weights) / gradient_norm(0, np.zeros(features))
    label = f"{result['rounds']} rounds in {Figure([run.seconds for run in runs], 's')}"
    work = "Sparse 100,000 × 50,000, 2 GB heap: the pooled gradient, as a share of that at zero"
    yield Line(work, Figure([left], "", label), Figure([1e-6], "", "the limit"), at_most=1)
