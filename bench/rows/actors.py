"""Rows in which a round is all messages: quadratic costs of one unknown."""

import os
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

import numpy as np

from harness import ADMM, NOT_CONVERGED, Bench, Json, in_turns, timed
from rows import dense
from table import Figure, Line

CURVATURE = 16
# So large that no run converges before its last round.
RHO = 1e6


def quadratic_job(bench: Bench, agents: int, network: str, rounds: int) -> Path:
    return bench.job(
        f"costs {{ agents = {agents}, type = quadratic, hessian = {CURVATURE}, center.normal = [5, 10] }}\n"
        f"network.type = {network}\nsolver {{ rho = {RHO}, max-rounds = {rounds} }}\n"
    )


def last_round(table: Path) -> int:
    try:
        with table.open("rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - 1000))
            return int(file.read().split(b"\n")[-2].split(b",")[0])
    except (FileNotFoundError, IndexError, ValueError):
        return 0


def round_seconds(bench: Bench, job: Path, rounds: int, *flags: object, **environment: str) -> float:
    """Watches convergence.csv grow over the second half of an `admm run`, so that all work between legs counts."""
    folder = bench.fresh_path()
    first_seen: dict[int, float] = {}

    def look() -> None:
        first_seen.setdefault(last_round(folder / "convergence.csv"), time.perf_counter())

    bench.execute([ADMM, "run", job, "--out", folder, *flags], NOT_CONVERGED, look, **environment)
    if max(first_seen) < 0.75 * rounds:
        raise RuntimeError(f"the run was last seen at round {max(first_seen)} of {rounds}")
    start, end = max(seen for seen in first_seen if 0 < seen <= rounds / 2), max(first_seen)
    return (first_seen[end] - first_seen[start]) / (end - start)


def per_round(seconds: Sequence[float], rounds: int = 1, label: str = "") -> Figure:
    return Figure([each / rounds * 1e6 for each in seconds], "µs", label)


def when_warm(measurements: Sequence[Json]) -> float:
    return median(each["seconds"] for each in measurements[2:])


def numpy_ring(agents: int, rounds: int) -> None:
    """The paper's edge algorithm, with the norms that admm logs. Link n joins agents n and n + 1."""
    center = np.random.default_rng(1).normal(5, 10, agents)
    after, before = np.roll(np.arange(agents), -1), np.roll(np.arange(agents), 1)
    x, mean, multiplier = np.zeros(agents), np.zeros(agents), np.zeros(agents)
    log = np.empty((rounds, 4))
    for k in range(rounds):
        new = (CURVATURE * center + 2 * RHO * (mean - multiplier)) / (CURVATURE + 2 * RHO)
        new_mean = new / 2 + (new[after] + new[before]) / 4
        multiplier += new - new_mean
        gap, link, shift, step = new - center, new - new[after], new_mean - mean, new - x
        log[k] = gap @ gap, link @ link, shift @ shift, step @ step
        x, mean = new, new_mean


def ring(bench: Bench) -> Iterator[Line]:
    rounds, work = bench.size(200_000), "A round on a ring of 20, log on"
    job = quadratic_job(bench, 20, "ring", rounds)
    shorter = rounds // 4
    ours, numpy, bare = in_turns(
        bench.repeats,
        lambda: round_seconds(bench, job, rounds),
        lambda: timed(lambda: numpy_ring(20, shorter), 1)[0],
        lambda: when_warm(bench.probe("BareRing", 20, shorter, 5)),
    )
    yield Line(work, per_round(ours), per_round(numpy, shorter, "numpy"), faster=1)
    yield Line(work, per_round(ours), per_round(bare, shorter, "bare Akka"), faster=0.5)


def cluster(bench: Bench) -> Iterator[Line]:
    rounds = bench.size(16_000)
    job, trips = quadratic_job(bench, 1000, "ring", rounds), rounds // 4

    def ping_pong() -> float:
        with bench.serving(bench.probe_command("PingPong", cluster=True)) as (_, echo):
            return when_warm(bench.probe("PingPong", echo.readline().strip(), trips, 5, cluster=True))

    ours, bare = in_turns(bench.few_repeats, lambda: round_seconds(bench, job, rounds, "--jvms", 2), ping_pong)
    baseline = per_round(bare, trips, "a round trip of bare Artery")
    yield Line("A round on a ring of 1,000 over 2 JVMs", per_round(ours), baseline, faster=0.5)


def many_agents(bench: Bench) -> Iterator[Line]:
    def milliseconds(agents: int, rounds: int) -> float:
        job = quadratic_job(bench, bench.size(agents), "grid", rounds)
        return round_seconds(bench, job, rounds, JAVA_OPTS="-Xmx1g") * 1e3

    many, fewer = in_turns(bench.few_repeats, lambda: milliseconds(100_000, 64), lambda: milliseconds(10_000, 400))
    large, usual = Figure(many, "ms"), Figure(fewer, "ms", "10,000 agents")
    yield Line("A round on a grid of 100,000, 1 GB heap", large, usual, at_most=15)


def monitoring(bench: Bench) -> Iterator[Line]:
    ring_job = quadratic_job(bench, 20, "ring", bench.size(50_000))
    for work, job, plain, label in (
        ("Dense solve, fully monitored", dense.job_for(bench), "NONE", "nothing watching"),
        ("50,000 rounds on a ring of 20, fully monitored", ring_job, "LOG", "log and records only"),
    ):
        with bench.solver(job) as solve:
            solve("ALL")
            ours, theirs = in_turns(10 * bench.repeats, lambda: solve("ALL")["seconds"], lambda: solve(plain)["seconds"])
        yield Line(work, Figure(ours, "s"), Figure(theirs, "s", label), at_most=1.05, paired=True)
