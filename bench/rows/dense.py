"""The dense logistic problem, to a relative error of 1e-6. Every timed answer is checked against the pooled one."""

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from statistics import median

import numpy as np
from scipy.linalg.blas import dsyrk
from threadpoolctl import threadpool_limits

import pooled_fit
import synthetic
from harness import ROOT, Bench, Json, in_turns, timed
from table import Figure, Line

ROWS = 200_000
AGENTS = 8
TOLERANCE = 1e-6
BURST = 5
SPARK_STEP = 20
SPARK_OPENS = "java.lang java.lang.invoke java.io java.net java.nio java.util java.util.concurrent sun.nio.ch".split()


def job_for(bench: Bench, rows: int = ROWS) -> Path:
    return bench.job(
        f"data {{ file = {json.dumps(str(synthetic.dense_csv(bench.size(rows))))}, agents = {AGENTS} }}\n"
        f"model {{ loss = logistic, target = y, l2 = 1 }}\nsolver.tolerance = {TOLERANCE}\n"
    )


class Pooled:
    """The rows in one place, their minimizer, and the fewest Newton iterations that reach it."""

    def __init__(self, bench: Bench) -> None:
        self.csv = synthetic.dense_csv(bench.size(ROWS))
        self.x, self.y = pooled_fit.read(str(self.csv))
        self.minimizer = pooled_fit.fit(self.x, self.y, 20)
        self.iterations = next(n for n in range(3, 20) if self.is_reached(pooled_fit.fit(self.x, self.y, n)))

    def is_reached(self, solution: Sequence[float] | np.ndarray) -> bool:
        return bool(np.linalg.norm(solution - self.minimizer) <= TOLERANCE * np.linalg.norm(self.minimizer))

    def require_reached(self, results: Sequence[Json]) -> None:
        if not all(self.is_reached(result["solution"]) for result in results):
            raise RuntimeError(f"a solution is further than {TOLERANCE} from the pooled one")


pooled = cache(Pooled)


@contextmanager
def warm_solver(bench: Bench, one_core: bool = False) -> Iterator[Callable[[], float]]:
    with bench.solver(job_for(bench), one_core) as solve:

        def seconds() -> float:
            result = solve()
            pooled(bench).require_reached([result])
            return result["seconds"]

        yield seconds


def against_spark(bench: Bench) -> Iterator[Line]:
    problem = pooled(bench)
    bench.build("bench/spark")
    built = ROOT / "bench/spark/target/quick"
    opens = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in SPARK_OPENS]
    # Spark's own launcher adds the vector module, which its BLAS uses.
    java = [bench.java[0], "-Xmx4g", "--add-modules=jdk.incubator.vector", *opens]
    classes = f"{built}/classes:{(built / 'classpath').read_text()}"
    command = [*java, "-cp", classes, "admm.bench.spark.SparkFit", problem.csv]
    with bench.serving(command, SPARK_LOCAL_IP="127.0.0.1") as (requests, answers):

        def fit(iterations: int) -> Json:
            print(iterations, file=requests)
            return json.loads(answers.readline())

        # The search warms the JVM up, too.
        reaches = cache(lambda iterations: problem.is_reached(fit(iterations)["solution"]))
        enough = 6 * SPARK_STEP
        while not reaches(enough):
            enough += SPARK_STEP
            if enough > 20 * SPARK_STEP:
                raise RuntimeError(f"Spark has not reached {TOLERANCE} in {enough} iterations")
        while enough > SPARK_STEP and reaches(enough - SPARK_STEP):
            enough -= SPARK_STEP
        with warm_solver(bench) as solve:
            ours, theirs = in_turns(bench.few_repeats, solve, lambda: fit(enough)["seconds"])
    baseline = Figure(theirs, "s", f"Spark MLlib, {enough} iterations")
    yield Line("Dense solve, warm", Figure(ours, "s"), baseline, faster=10)


def against_sklearn(bench: Bench) -> Iterator[Line]:
    problem = pooled(bench)

    def fit() -> float:
        start = time.perf_counter()
        pooled_fit.fit(problem.x, problem.y, problem.iterations)
        return time.perf_counter() - start

    with warm_solver(bench) as solve:
        ours, theirs = in_turns(3 * bench.repeats, solve, fit)
    baseline = Figure(theirs, "s", f"scikit-learn, {problem.iterations} iterations")
    yield Line("Dense solve, warm", Figure(ours, "s"), baseline, faster=1)


def from_csv(bench: Bench) -> Iterator[Line]:
    problem, job = pooled(bench), job_for(bench)
    script = [sys.executable, pooled_fit.__file__, problem.csv, problem.iterations]
    ours, theirs = zip(*((bench.run(job), bench.execute(script)) for _ in range(bench.repeats)))
    problem.require_reached([run.document for run in ours] + [{"solution": run.document} for run in theirs])
    baseline = Figure([run.seconds for run in theirs], "s", "pandas and scikit-learn")
    yield Line("Dense fit from CSV, whole process", Figure([run.seconds for run in ours], "s"), baseline, at_most=1.25)


def on_two_cores(bench: Bench) -> Iterator[Line]:
    with warm_solver(bench) as on_two, warm_solver(bench, one_core=True) as on_one:
        two, one = in_turns(2 * bench.repeats, on_two, on_one)
    yield Line("Dense solve, warm", Figure(two, "s"), Figure(one, "s", "1 core"), faster=1.7)


def gram(bench: Bench) -> Iterator[Line]:
    block = np.asfortranarray(np.random.default_rng(1).normal(size=(bench.size(ROWS) // AGENTS, synthetic.FEATURES)))
    transposed = np.asfortranarray(block.T)
    with threadpool_limits(1), bench.serving(bench.probe_command("Gram", job_for(bench))) as (requests, answers):

        def hessian() -> float:
            print(file=requests)
            return json.loads(answers.readline())["seconds"]

        def own(repeats: int = BURST) -> float:
            return median(hessian() for _ in range(repeats)) * 1e3

        def blas() -> float:
            layouts = lambda: dsyrk(1, block, trans=1), lambda: dsyrk(1, transposed)
            return min(median(timed(layout, BURST)) for layout in layouts) * 1e3

        own(100)
        ours, theirs = in_turns(6 * bench.repeats, own, blas)
    baseline = Figure(theirs, "ms", "OpenBLAS dsyrk")
    yield Line("X'DX, 25,000 × 100, one thread", Figure(ours, "ms"), baseline, faster=0.7)


def many_rows(bench: Bench) -> Iterator[Line]:
    jobs = job_for(bench, 10 * ROWS), job_for(bench)
    large, usual = ([bench.run(job, weighed=True) for _ in range(bench.few_repeats)] for job in jobs)
    seconds, baseline = Figure([run.seconds for run in large], "s"), [run.seconds for run in usual]
    yield Line("2,000,000 rows, whole process", seconds, Figure(baseline, "s", "200,000 rows"), at_most=11)
    raw = Figure([bench.size(10 * ROWS) * (synthetic.FEATURES + 1) * 8 / 1e6], "MB", "the raw doubles")
    yield Line("Its peak memory", Figure([run.peak_megabytes for run in large], "MB"), raw, at_most=2)
