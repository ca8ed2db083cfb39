"""The pooled baseline for counts. As a program, it takes a CSV and a number of iterations, and prints the solution."""

import json
import sys
import warnings

import pandas as pd
from glum import GeneralizedLinearRegressor

L2 = 10


def read(csv: str) -> pd.DataFrame:
    names = pd.read_csv(csv, nrows=0).columns
    return pd.read_csv(csv, dtype={name: "category" for name in names if name != "y"})


def fit(frame: pd.DataFrame, iterations: int) -> dict[str, float]:
    """By admm's names of the coefficients. glum penalises the mean loss, and admm the sum."""
    model = GeneralizedLinearRegressor(
        family="poisson",
        alpha=L2 / len(frame),
        l1_ratio=0,
        drop_first=True,
        categorical_format="{name}={category}",
        gradient_tol=1e-14,
        max_iter=iterations,
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model.fit(frame.drop(columns="y"), frame["y"])
    return {"(intercept)": model.intercept_, **dict(zip(model.feature_names_, model.coef_.tolist(), strict=True))}


if __name__ == "__main__":
    print(json.dumps(list(fit(read(sys.argv[1]), int(sys.argv[2])).values())))
