"""Runs the examples of docs/python.md, and holds their answers against other solvers'."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from conftest import ADMM
from numpy.testing import assert_allclose

MANUAL = (Path(__file__).parents[2] / "docs/python.md").read_text()


@pytest.fixture(scope="module")
def example(tmp_path_factory: pytest.TempPathFactory) -> dict[str, Any]:
    """The variables that the examples leave."""
    variables: dict[str, Any] = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("manual"))
        for block in re.findall(r"^```python\n(.*?)^```", MANUAL, re.DOTALL | re.MULTILINE):
            exec(block, variables)
    return variables


def test_the_fit_is_the_pooled_one(example: dict[str, Any]) -> None:
    ours, theirs = example["fit"], smf.logit("died ~ age + sex", example["patients"]).fit(disp=False)
    order = ["Intercept", "age", "sex[T.m]"]
    assert ours.params.index.tolist() == ["(intercept)", "age", "sex=m"]
    assert_allclose(ours.params, theirs.params[order], rtol=1e-6)
    assert_allclose(ours.bse, theirs.bse[order], rtol=1e-6)
    assert_allclose(ours.conf_int(), theirs.conf_int().loc[order], rtol=1e-6)
    assert_allclose(example["risks"], theirs.predict(pd.DataFrame({"age": [50, 80], "sex": ["f", "m"]})), rtol=1e-6)


def test_the_market_is_the_pooled_one(example: dict[str, Any]) -> None:
    power, balance = example["power"], example["balance"]
    ours = [*power.value, balance.dual_value, example["evening"].objective]
    pooled = sum(example["problems"].values())
    pooled.solve(cp.CLARABEL)
    assert_allclose(ours, [*power.value, balance.dual_value, pooled.value], rtol=1e-6)


def test_the_costs_minimizer_is_the_pooled_one(example: dict[str, Any]) -> None:
    x = cp.Variable(2)
    softplus = cp.sum(cp.logistic(np.array([[1, 2], [-3, 1]]) @ x))
    pooled = cp.Problem(cp.Minimize(softplus + cp.sum_squares(x - 1) / 2 + cp.exp(0.5 * x[0] - x[1])))
    pooled.solve(cp.CLARABEL, tol_gap_abs=1e-12, tol_gap_rel=1e-12)
    assert_allclose(example["result"].x, x.value, atol=1e-5)


def test_the_script_finds_the_median() -> None:
    for name, text in re.findall(r'^```\w+ title="(.*?)"\n(.*?)^```', MANUAL, re.DOTALL | re.MULTILINE):
        Path(name).write_text(text)
    [line] = re.findall(r"^    admm (run job.conf .*)", MANUAL, re.MULTILINE)
    words = shlex.split(line.replace("python", sys.executable))
    run = subprocess.run([ADMM, *words, "--json"], stdout=subprocess.PIPE, check=True, timeout=600)
    assert json.loads(run.stdout)["solution"] == pytest.approx([4, 2])
