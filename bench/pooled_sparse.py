"""The pooled sparse baseline. As a program, it fits a LIBSVM file in so many iterations, and prints the solution."""

import sys
import warnings

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.datasets import load_svmlight_file
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression


def read(file: str) -> tuple[csr_matrix, np.ndarray]:
    x, y = load_svmlight_file(file, zero_based=False)
    return x, y


def fit(x: csr_matrix, y: np.ndarray, iterations: int) -> np.ndarray:
    """The intercept, then the coefficients. C = 1 is l2 = 1."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        model = LogisticRegression(C=1, solver="newton-cg", tol=1e-13, max_iter=iterations).fit(x, y)
    return np.concatenate([model.intercept_, model.coef_[0]])


if __name__ == "__main__":
    print(fit(*read(sys.argv[1]), int(sys.argv[2])).tolist())
