"""Cox's model over 8 sites, against R on the pooled rows."""

import json
import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

import numpy as np

import synthetic
from harness import ROOT, Bench, Skipped
from table import Figure, Line

ROWS = 200_000
FEATURES = 20
SITES = 8
NAMES = [f"x{j + 1}" for j in range(FEATURES)]
# In standard errors.
AGREEMENT = 1e-3


def survival_csv(rows: int) -> Path:
    """Times are whole days, so that many are tied. Each site has its own baseline hazard and mix of patients."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(3)
        site = random.integers(SITES, size=rows)
        x = random.normal(size=(rows, FEATURES)) + 0.6 * random.normal(size=(rows, 1))
        x += 0.3 * random.normal(size=(SITES, FEATURES))[site]
        hazard = np.exp(x @ random.normal(size=FEATURES) / np.sqrt(FEATURES)) * (1 + site / SITES) / 2000
        event, censoring = random.exponential(1 / hazard), random.uniform(0, 3650, rows)
        columns = [site + 1, np.ceil(np.minimum(event, censoring)), event <= censoring]
        table = np.column_stack([*columns, x * np.geomspace(0.1, 100, FEATURES)])
        np.savetxt(file, table, "%.6g", ",", header=",".join(["site", "time", "status", *NAMES]), comments="")

    return synthetic.cached(f"survival-{rows}.csv", write)


def against_coxph(bench: Bench) -> Iterator[Line]:
    rscript = shutil.which(os.environ.get("RSCRIPT", "Rscript"))
    if rscript is None:
        raise Skipped("set RSCRIPT to an Rscript that has the package survival.")
    csv = survival_csv(bench.size(ROWS))
    job = bench.job(
        f"data {{ file = {json.dumps(str(csv))}, split-by = site }}\n"
        f'model {{ loss = cox, formula = "Surv(time, status) ~ {" + ".join(NAMES)}" }}\n'
    )
    script = [rscript, ROOT / "bench/pooled_cox.R", csv]
    ours, theirs = zip(*((bench.run(job), bench.execute(script)) for _ in range(bench.repeats)), strict=True)
    values, errors = np.array(theirs[0].output.split(), dtype=float).reshape(2, FEATURES)
    if any(np.any(np.abs(run.document["solution"] - values) > AGREEMENT * errors) for run in ours):
        raise RuntimeError("a solution is not R's")
    seconds, baseline = [run.seconds for run in ours], [run.seconds for run in theirs]
    yield Line("Cox fit from CSV, whole process", Figure(seconds, "s"), Figure(baseline, "s", "R's coxph"), at_most=1)
