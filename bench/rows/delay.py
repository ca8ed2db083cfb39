"""The row of a wide-area network: what a delay adds to a fit, against the round trips that its result states."""

import json
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from delay_line import LOOPBACK, PATIENCE_SECONDS, DelayLine, free_port
from harness import ADMM, ROOT, Bench
from table import Figure, Line

ONE_WAY_SECONDS = 0.05
# The nodes greet each other in three hops and part in two. That is outside the run, and so in no result.
TRIPS_OF_NODES = 2.5


@dataclass(frozen=True)
class Study:
    name: str
    job: Path
    agents_by_node: dict[str, list[str]]


@dataclass(frozen=True)
class Fit:
    """The seconds are from the sites' calls to the end of the hub's process."""

    seconds: float
    rounds: int
    exchanges: int
    solution: list[float]


def study_of(bench: Bench) -> Study:
    heart = bench.cases / "fit/heart-centralized.conf"
    if heart.exists():
        return Study("heart data", heart, {"a": ["cleveland", "hungarian"], "b": ["switzerland", "va"]})
    clinics = ROOT / "config/examples/clinics.conf"
    return Study("clinics example", clinics, {"a": ["north", "south"], "b": ["east", "west"]})


def fit(bench: Bench, study: Study, method: str, delay: float) -> Fit:
    hub_port = free_port()
    with DelayLine(hub_port, delay) as line, ExitStack() as running:
        hub = {"address": f"{LOOPBACK}:{line.port}", "bind": f"{LOOPBACK}:{hub_port}", "coordinator": True}
        nodes = {
            "hub": hub if method == "newton" else hub | {"heads": [1]},
            **{name: {"via": "hub", "agents": agents} for name, agents in study.agents_by_node.items()},
        }
        settings = [f"--set=nodes={json.dumps(nodes)}", f"--set=solver.method={method}"]
        folders = {name: bench.fresh_path() for name in nodes}
        log = bench.fresh_path(".log")
        output = running.enter_context(log.open("w"))
        processes = []
        for name, folder in folders.items():
            command = [str(ADMM), "node", str(study.job), f"--name={name}", f"--out={folder}", *settings]
            processes.append(running.enter_context(subprocess.Popen(command, stdout=output, stderr=output)))
            running.callback(processes[-1].kill)
        try:
            line.put_through(len(study.agents_by_node))
        except OSError as failure:
            raise RuntimeError(log.read_text()[-3000:]) from failure
        start = time.perf_counter()
        processes[0].wait()
        seconds = time.perf_counter() - start
        if any(process.wait(PATIENCE_SECONDS) for process in processes):
            raise RuntimeError(log.read_text()[-3000:])
    result = json.loads((folders["hub"] / "result.json").read_text())
    return Fit(seconds, result["rounds"], result["exchanges"], result["solution"])


def added_by_delay(bench: Bench) -> Iterator[Line]:
    study = study_of(bench)
    for method in ("tuned", "newton"):
        turns = [[fit(bench, study, method, delay) for delay in (0, ONE_WAY_SECONDS)] for _ in range(bench.repeats)]
        if any(near.solution != far.solution for near, far in turns):
            raise RuntimeError("the delay has changed the solution")
        rounds, exchanges = turns[0][1].rounds, turns[0][1].exchanges
        model = 2 * ONE_WAY_SECONDS * (rounds + exchanges + TRIPS_OF_NODES)
        yield Line(
            f"What 50 ms each way add to `{method}` on the {study.name}",
            Figure([far.seconds - near.seconds for near, far in turns], "s"),
            Figure([model], "s", f"{rounds} + {exchanges} + {TRIPS_OF_NODES} round trips"),
            at_most=1.1,
        )
