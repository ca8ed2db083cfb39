"""The pooled lasso. As a program, it takes a CSV, l1 and a tolerance, and prints the solution."""

import sys

import numpy as np
import pandas as pd
from sklearn.linear_model import Lasso

MOST_SWEEPS = 100_000


def read(csv: str) -> tuple[np.ndarray, np.ndarray]:
    frame = pd.read_csv(csv)
    y = frame.pop("y").to_numpy()
    return frame.to_numpy(), y


def fit(x: np.ndarray, y: np.ndarray, l1: float, tolerance: float) -> np.ndarray:
    """The intercept, then the coefficients. scikit-learn's loss is a mean over the rows, where admm's is a sum."""
    model = Lasso(alpha=l1 / len(y), tol=tolerance, max_iter=MOST_SWEEPS).fit(x, y)
    return np.concatenate([[model.intercept_], model.coef_])


if __name__ == "__main__":
    print(fit(*read(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])).tolist())
