"""Rows of a standing hub: a small fit on a warm one, many sites, and the heap after many jobs."""

import json
import math
import os
import random
import re
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from harness import ADMM, Bench
from table import Figure, Line

# The size of the four hospitals' heart data.
ROWS_PER_SITE = 230
FEATURES = [f"x{j}" for j in range(10)]
MODEL = "model { loss = logistic, target = y }\n"
WARM_UPS = 20
# By then the JVMs have done most of their compiling.
MORE_WARM_UPS = 100
# The last jobs are still held for a moment after they end, so the least of several counts.
WEIGHINGS = 3


@dataclass(frozen=True)
class Study:
    bench: Bench
    services: dict[str, int]
    requests: IO[str]
    answers: IO[str]
    job: Path
    expected: list[float]

    def fit(self) -> float:
        """The seconds from reading the job to having its folder, whose solution must have the bits of `admm run`."""
        copy = self.bench.fresh_path()
        print(self.job, copy, sep="\t", file=self.requests)
        seconds = float(self.answers.readline())
        if json.loads((copy / "result.json").read_text())["solution"] != self.expected:
            raise RuntimeError(f"{copy} differs from `admm run`")
        return seconds

    def megabytes(self, service: str) -> float:
        """What is live after a full collection."""
        jcmd = Path(self.bench.java[0]).with_name("jcmd")
        command = [jcmd, self.services[service], "GC.class_histogram"]
        return min(int(self.bench.execute(command).output.split()[-1]) for _ in range(WEIGHINGS)) / 1e6


def table_of(seed: int) -> str:
    draw = random.Random(seed)
    lines = [",".join(["y", *FEATURES])]
    for _ in range(ROWS_PER_SITE):
        x = [draw.gauss(0, 1) for _ in FEATURES]
        event = draw.random() < 1 / (1 + math.exp(-sum(x[:4]) / 2))
        lines.append(",".join([str(int(event)), *(f"{value:.3f}" for value in x)]))
    return "\n".join(lines)


def write_study(bench: Bench, sites: list[str]) -> tuple[Path, str]:
    """Gives its folder, and the hub's address."""
    folder = bench.fresh_path()
    folder.mkdir()
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{free.getsockname()[1]}"
    bench.probe("Standing", "certs", folder, "hub", "analyst", *sites, cluster=True)
    hub = {"address": address, "tls": "hub", "sites": sites, "analysts": ["analyst"]}
    (folder / "hub.conf").write_text(json.dumps({"hub": hub}))
    for seed, name in enumerate(sites):
        (folder / f"{name}.csv").write_text(table_of(seed))
        datasets = {"rows": {"path": f"{name}.csv", "allow": "all"}}
        site = {"name": name, "hub": address, "tls": name, "datasets": datasets, "audit": f"{name}.jsonl"}
        (folder / f"{name}.conf").write_text(json.dumps({"site": site}))
    return folder, address


@contextmanager
def served(bench: Bench, file: Path) -> Iterator[int]:
    """Gives the id of the process, once it listens or has connected."""
    log = bench.fresh_path(".err")
    # Otherwise a full collection leaves dead space in place, and a histogram counts that as arrays.
    compacting = os.environ | {"JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} -XX:HeapMaximumCompactionInterval=0"}
    with log.open("w") as stderr, subprocess.Popen([ADMM, "serve", file], stderr=stderr, env=compacting) as process:
        try:
            while not re.search("The hub listens|Connected to the hub", log.read_text()):
                if process.poll() is not None:
                    raise RuntimeError(log.read_text())
                time.sleep(0.1)
            yield process.pid
        finally:
            process.terminate()


@contextmanager
def standing(bench: Bench, count: int, one_jvm: bool = False) -> Iterator[Study]:
    sites = [f"site{number}" for number in range(count)]
    folder, address = write_study(bench, sites)
    files = json.dumps([str(folder / f"{name}.csv") for name in sites])
    expected = bench.run(bench.job(f"data.files = {files}\n{MODEL}")).document["solution"]
    job = bench.job(f"data {{ dataset = rows, sites = {json.dumps(sites)} }}\n{MODEL}")
    with ExitStack() as stack:
        names = ["hub"] if one_jvm else ["hub", *sites]
        services = {name: stack.enter_context(served(bench, folder / f"{name}.conf")) for name in names}
        if one_jvm:
            command = bench.probe_command("Standing", "sites", *(folder / f"{s}.conf" for s in sites), cluster=True)
            stack.enter_context(bench.serving(command))[1].readline()
        analyst = bench.probe_command("Standing", "submit", address, folder / "analyst", cluster=True)
        requests, answers = stack.enter_context(bench.serving(analyst))
        yield Study(bench, services, requests, answers, job, expected)


def warm_seconds(study: Study, warm_ups: int) -> list[float]:
    return [study.fit() for _ in range(warm_ups + 2 * study.bench.repeats)][warm_ups:]


def warm_fit(bench: Bench) -> Iterator[Line]:
    with standing(bench, 4) as study:
        early, late = warm_seconds(study, WARM_UPS), warm_seconds(study, bench.size(MORE_WARM_UPS))
    limit = Figure([0.5], "s", "the limit")
    yield Line(
        f"A fit of 920 × 10 at 4 sites through a hub, after {WARM_UPS} fits", Figure(early, "s"), limit, at_most=1
    )
    yield Line(f"The same after {MORE_WARM_UPS} more", Figure(late, "s"), limit, at_most=1)


def many_sites(bench: Bench) -> Iterator[Line]:
    figures = []
    for count in (max(6, bench.size(50)), 5):
        with standing(bench, count, one_jvm=True) as study:
            figures.append(Figure(warm_seconds(study, WARM_UPS // 2), "s", f"{count} sites"))
    yield Line("The same fit at 50 sites on one hub", figures[0], figures[1], at_most=10)


def heap(bench: Bench) -> Iterator[Line]:
    services = {"hub": "The hub's heap", "site0": "A site's heap"}
    with standing(bench, 4) as study:
        weights = []
        for jobs in (bench.size(100), bench.size(400)):
            for _ in range(jobs):
                study.fit()
            weights.append({name: study.megabytes(name) for name in services})
    for name, work in services.items():
        early, late = (weight[name] for weight in weights)
        yield Line(f"{work} after 500 jobs", Figure([late], "MB"), Figure([early], "MB", "after 100"), at_most=1.1)
