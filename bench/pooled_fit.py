"""The pooled baseline. As a program, it takes a CSV and a number of iterations, and prints the solution."""

import sys
import warnings

import numpy as np
import pandas as pd
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression


def read(csv: str) -> tuple[np.ndarray, np.ndarray]:
    frame = pd.read_csv(csv)
    y = frame.pop("y").to_numpy()
    return frame.to_numpy(), y


def fit(x: np.ndarray, y: np.ndarray, iterations: int) -> np.ndarray:
    """The intercept, then the coefficients. C = 1 is l2 = 1."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        model = LogisticRegression(C=1, solver="newton-cholesky", tol=1e-13, max_iter=iterations).fit(x, y)
    return np.concatenate([model.intercept_, model.coef_[0]])


if __name__ == "__main__":
    print(fit(*read(sys.argv[1]), int(sys.argv[2])).tolist())
