"""Rows that use the acceptance cases, whose data is not in this repository."""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

from harness import ADMM, HOME, PROBES, ROOT, Bench, Skipped
from rows.actors import CURVATURE
from table import Figure, Line

AKKA_JARS = ("akka-actor*", "akka-slf4j*", "scala-*", "config-*", "slf4j-api*")


def rounds(bench: Bench) -> Iterator[Line]:
    counts = []
    for file in sorted(bench.cases.glob("*/*.expect.json")):
        if file.parent.name != "programs" and (reference := json.loads(file.read_text()).get("reference_rounds")):
            job = file.with_name(file.name.replace(".expect.json", ".conf"))
            counts.append((bench.run(job).document["rounds"], reference))
    if not counts:
        raise Skipped("no case under --cases has reference_rounds")
    ours, references = (statistics.geometric_mean(column) for column in zip(*counts))
    ratios = [taken / reference for taken, reference in counts]
    figure = Figure([ours], "rounds", f"ratios {min(ratios):.2f}–{max(ratios):.2f}")
    yield Line(f"Geometric mean of {len(counts)} fits", figure, Figure([references], "rounds", "reference"), at_most=1.1)


def startup(bench: Bench) -> Iterator[Line]:
    heart = bench.cases / "fit/heart-centralized.conf"
    job, data = (heart, "heart data") if heart.exists() else (ROOT / "config/examples/clinics.conf", "clinics example")
    jars = [str(jar) for pattern in AKKA_JARS for jar in (HOME / "lib").glob(pattern)]
    empty = [bench.java[0], "-cp", ":".join([str(PROBES), *jars]), "admm.bench.EmptyAkka"]
    ours, theirs = zip(*((bench.run(job).seconds, bench.execute(empty).seconds) for _ in range(2 * bench.repeats)))
    yield Line(f"`admm run` on the {data}", Figure(ours, "s"), Figure(theirs, "s", "an empty Akka program"), faster=1)


def alpha(bench: Bench) -> Iterator[Line]:
    def lines(network: str, job: Path, seconds: float, megabytes: float | None, *flags: str) -> Iterator[Line]:
        runs = [bench.execute([ADMM, "rate", job, "--json", *flags], weighed=True) for _ in range(bench.few_repeats)]
        took = Figure([run.seconds for run in runs], "s", f"α = {runs[0].document['alpha']:.7f}")
        yield Line(f"`admm rate`, {network}", took, Figure([seconds], "s", "the limit"), at_most=1)
        if megabytes:
            peak = Figure([run.peak_megabytes for run in runs], "MB")
            yield Line("Its peak memory", peak, Figure([megabytes], "MB", "the limit"), at_most=1)

    def ring(agents: int) -> Path:
        costs = f"agents = {bench.size(agents)}, type = quadratic, hessian = {CURVATURE}, center.normal = [5, 10]"
        return bench.job(f"costs {{ {costs} }}\nnetwork.type = ring\n")

    yield from lines("ring of 10,000", ring(10_000), 10, 1000)
    yield from lines("ring of 100,000", ring(100_000), 60, None)
    grid = bench.cases / "networks/power-grid-gml.conf"
    if not grid.exists():
        raise Skipped("the power grid is not under --cases")
    yield from lines("power grid of 4,941 nodes", grid, 10, 1000)
    yield from lines("the same with ρ on auto", grid, 10, 1000, "--set=solver.rho=auto")
