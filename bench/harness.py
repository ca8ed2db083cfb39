"""Builds and starts the programs that the rows measure."""

import itertools
import json
import os
import shlex
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "cli/target/quick/home"
ADMM = HOME / "bin/admm"
PROBES = ROOT / "bench/probes/target/quick/classes"
NOT_CONVERGED = 3
WARM_UPS = 4

Command = Sequence[object]
Json = dict[str, Any]


class Skipped(Exception):
    """A row lacks its input."""


@dataclass(frozen=True)
class Process:
    seconds: float
    peak_megabytes: float | None
    output: str

    @property
    def document(self) -> Json:
        return json.loads(self.output)


class Bench:
    def __init__(self, scratch: Path, cases: Path, repeats: int, small: bool) -> None:
        self.scratch, self.cases, self.repeats, self.small = scratch, cases, repeats, small
        self.few_repeats = min(3, repeats)
        self._serial = itertools.count()
        self.execute([ROOT / "admm", "--version"])
        self.build("bench/probes")
        self.java, self.cluster_java = self._launcher_options(), self._launcher_options("node")
        # The first runs after a build prepare the class archives.
        for flags in ([], ["--jvms=2"]):
            self.run(ROOT / "config/examples/clinics.conf", *flags)

    def size(self, full: int) -> int:
        return full // 10 if self.small else full

    def build(self, module: str) -> None:
        self.execute(["mvn", "-q", "-B", "-f", ROOT / "pom.xml", "-Dquick", "-Pbench", "-pl", module, "-am", "compile"])

    def fresh_path(self, suffix: str = "") -> Path:
        return self.scratch / f"{next(self._serial)}{suffix}"

    def job(self, text: str) -> Path:
        path = self.fresh_path(".conf")
        path.write_text(text)
        return path

    def execute(
        self,
        command: Command,
        exit_code: int = 0,
        meanwhile: Callable[[], None] | None = None,
        weighed: bool = False,
        **environment: str,
    ) -> Process:
        """Runs a process to its end. `meanwhile` is called every 20 ms until then. `weighed` asks for its peak memory."""
        out, err, peak = self.fresh_path(".out"), self.fresh_path(".err"), self.fresh_path(".peak")
        scales = [sys.executable, "-S", ROOT / "bench/peak_memory.py", peak] if weighed else []
        words = [str(word) for word in [*scales, *command]]
        with out.open("w") as stdout, err.open("w") as stderr:
            start = time.perf_counter()
            child = subprocess.Popen(words, stdout=stdout, stderr=stderr, env=os.environ | environment)
            while meanwhile and child.poll() is None:
                meanwhile()
                time.sleep(0.02)
            child.wait()
            seconds = time.perf_counter() - start
        if child.returncode != exit_code:
            last_words = out.read_text()[-1500:] + err.read_text()[-1500:]
            raise RuntimeError(f"{shlex.join(words)[:400]} exited with {child.returncode}:\n{last_words}")
        return Process(seconds, int(peak.read_text()) / 1e6 if weighed else None, out.read_text())

    def run(self, job: Path, *flags: object, weighed: bool = False, **environment: str) -> Process:
        """`admm run`, which must converge."""
        command = [ADMM, "run", job, "--json", "--out", self.fresh_path(), *flags]
        return self.execute(command, 0, None, weighed, **environment)

    def probe_command(self, name: str, *arguments: object, cluster: bool = False) -> Command:
        java = self.cluster_java if cluster else self.java
        return [*java, "-cp", f"{PROBES}:{HOME}/lib/*", f"admm.bench.{name}", *arguments]

    def probe(self, name: str, *arguments: object, cluster: bool = False) -> list[Json]:
        output = self.execute(self.probe_command(name, *arguments, cluster=cluster)).output
        return [json.loads(line) for line in output.splitlines()]

    @contextmanager
    def solver(self, job: Path, one_core: bool = False) -> Iterator[Callable[..., Json]]:
        """Solves the job again at each call, in one warm JVM that has loaded its data."""
        pinned = ["taskset", "-c", min(os.sched_getaffinity(0))] if one_core else []
        with self.serving([*pinned, *self.probe_command("Solve", job, self.fresh_path())]) as (requests, answers):

            def solve(watch: str = "LOG") -> Json:
                print(watch, file=requests)
                return json.loads(answers.readline())

            for _ in range(WARM_UPS):
                solve()
            yield solve

    @contextmanager
    def serving(self, command: Command, **environment: str) -> Iterator[tuple[IO[str], IO[str]]]:
        """The input and output of a process that ends when its input closes."""
        pipe, words = subprocess.PIPE, [str(word) for word in command]
        errors = self.fresh_path(".err")
        with errors.open("w") as stderr, subprocess.Popen(
            words, stdin=pipe, stdout=pipe, stderr=stderr, text=True, bufsize=1, env=os.environ | environment
        ) as child:
            assert child.stdin and child.stdout
            try:
                yield child.stdin, child.stdout
            except Exception as failure:
                raise RuntimeError(errors.read_text()[-3000:]) from failure

    def _launcher_options(self, *command: str) -> list[str]:
        """Java and the options that bin/admm gives it, so that the probes run as the product does."""
        trace = self.execute(["bash", "-c", 'bash -x "$0" "$@" --version 2>&1', ADMM, *command], ADMM_CACHE="off").output
        words = shlex.split([line for line in trace.splitlines() if line.startswith("+ exec ")][-1])[2:]
        return words[: words.index("-cp")]


def timed(work: Callable[[], object], repeats: int) -> list[float]:
    """After one call to warm up."""
    work()
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return seconds


def in_turns(repeats: int, *contenders: Callable[[], float]) -> list[tuple[float, ...]]:
    """The figures of each contender. They take turns, as the speed of a shared machine drifts."""
    return list(zip(*([contender() for contender in contenders] for _ in range(repeats))))
