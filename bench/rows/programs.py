"""Rows of linear and quadratic programs: a large power flow, a long platoon, and a controller's successive steps."""

import json
import math
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, Bench, Skipped, in_turns
from table import Figure, Line

HORIZON = 12


def power_flow(bench: Bench) -> Iterator[Line]:
    job = bench.cases / "programs/flow-1354.conf"
    if not job.exists():
        raise Skipped("--cases has no programs/flow-1354.conf")
    pooled = [sys.executable, ROOT / "bench/pooled_programs.py", *sorted(job.with_suffix("").iterdir())]
    result, optimum = bench.run(job).document, float(bench.execute(pooled).output)
    if not math.isclose(result["objective"], optimum, rel_tol=1e-5):
        raise RuntimeError(f"admm found {result['objective']}, and Clarabel {optimum}")
    ours, theirs = in_turns(bench.repeats, lambda: bench.run(job).seconds, lambda: bench.execute(pooled).seconds)
    yield Line(
        "Power flow, 1,354 buses in 8 areas, whole process",
        Figure(ours, "s", f"{result['rounds']} rounds"),
        Figure(theirs, "s", "CVXPY and Clarabel, pooled"),
        at_most=3,
    )


def rounds(bench: Bench) -> Iterator[Line]:
    counts = []
    for file in sorted(bench.cases.glob("programs/*.expect.json")):
        if reference := json.loads(file.read_text()).get("reference_rounds"):
            job = file.with_name(file.name.replace(".expect.json", ".conf"))
            counts.append((bench.run(job).document["rounds"], reference))
    if not counts:
        raise Skipped("no case of programs under --cases has reference_rounds")
    ours, references = (statistics.geometric_mean(column) for column in zip(*counts, strict=True))
    work = f"Geometric mean of {len(counts)} jobs of programs"
    yield Line(work, Figure([ours], "rounds"), Figure([references], "rounds", "reference"), at_most=1.2)


def car(number: int) -> str:
    """It would like 20 m/s and gentle accelerations, and stays 10 m behind the car in front."""
    position, speed = 13.0 * -number + math.sin(number), 18 + 1.5 * math.cos(1.7 * number)
    steps = range(1, HORIZON + 1)
    linear = " ".join(f"- 40 speed_{number}_{t}" for t in steps)
    squares = " + ".join(f"2 speed_{number}_{t}^2 + 8 push_{number}_{t}^2" for t in steps)
    rows, bounds = [], []
    for t in steps:
        p, v, a = (f"{name}_{number}_{t}" for name in ("position", "speed", "push"))
        rows.append(f"{v} - {a} " + (f"= {speed}" if t == 1 else f"- speed_{number}_{t - 1} = 0"))
        rows.append(f"{p} - {v} + 0.5 {a} " + (f"= {position}" if t == 1 else f"- position_{number}_{t - 1} = 0"))
        bounds += [f"-4 <= {a} <= 2", f"{p} free"]
        if number > 0:
            rows.append(f"position_{number - 1}_{t} - {p} >= 10")
            bounds.append(f"position_{number - 1}_{t} free")
    objective = f"{linear} + {400 * HORIZON} + [ {squares} ] / 2"
    return "\n".join(["Minimize", objective, "Subject To", *rows, "Bounds", *bounds, "End", ""])


def platoon_job(bench: Bench, cars: int) -> Path:
    folder = bench.fresh_path()
    folder.mkdir()
    files = [folder / f"car{number}.lp" for number in range(cars)]
    for number, file in enumerate(files):
        file.write_text(car(number))
    return bench.job(f"programs.files = {json.dumps([str(file) for file in files])}\n")


def platoon(bench: Bench) -> Iterator[Line]:
    jobs = [platoon_job(bench, bench.size(cars)) for cars in (1_000, 100)]
    long, short = zip(*([bench.run(job) for job in jobs] for _ in range(bench.few_repeats)), strict=True)
    yield Line(
        "A platoon of 1,000 cars, whole process",
        Figure([run.seconds for run in long], "s", f"{long[0].document['rounds']} rounds"),
        Figure([run.seconds for run in short], "s", f"100 cars, {short[0].document['rounds']} rounds"),
        at_most=15,
    )


def control(bench: Bench) -> Iterator[Line]:
    turns = bench.probe("Control", bench.repeats)
    warm, cold = (
        Figure([turn[f"{start}_seconds"] for turn in turns], "s", f"{start}, {turns[0][f'{start}_rounds']} rounds")
        for start in ("warm", "cold")
    )
    yield Line("50 control steps of 8 cars, in one JVM", warm, cold, faster=1)
