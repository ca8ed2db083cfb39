"""Measures admm beside its baselines, and prints a Markdown table. Progress goes to standard error."""

import argparse
import os
import platform
import re
import sys
import tempfile
import time
import traceback
from importlib.metadata import version
from pathlib import Path

# Before numpy loads, as OpenBLAS counts the cores once.
os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])

import table
from harness import ROOT, Bench, Skipped
from rows import actors, cases, columns, delay, dense, hub, lasso, programs, python, sparse, survival

ROWS = {
    "spark": dense.against_spark,
    "sklearn": dense.against_sklearn,
    "csv": dense.from_csv,
    "cores": dense.on_two_cores,
    "gram": dense.gram,
    "rounds": cases.rounds,
    "ring": actors.ring,
    "cluster": actors.cluster,
    "agents": actors.many_agents,
    "rows": dense.many_rows,
    "startup": cases.startup,
    "sparse": sparse.wide_fit,
    "lasso": lasso.against_sklearn,
    "columns": columns.logistic,
    "levels": columns.poisson,
    "cox": survival.against_coxph,
    "monitoring": actors.monitoring,
    "alpha": cases.alpha,
    "flow": programs.power_flow,
    "programs": programs.rounds,
    "platoon": programs.platoon,
    "control": programs.control,
    "python": python.second_solve,
    "hub": hub.warm_fit,
    "sites": hub.many_sites,
    "heap": hub.heap,
    "delay": delay.added_by_delay,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; default: all")
    parser.add_argument("--repeats", type=int, default=5, help="per figure; the slowest rows take at most 3")
    parser.add_argument("--small", action="store_true", help="a tenth of each size, to see that the rows work")
    parser.add_argument("--cases", type=Path, default=ROOT.parent / "shared/cases", help="the acceptance cases")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]}. The rows are {', '.join(ROWS)}.")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1.")
    return options


def describe(bench: Bench) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    java = bench.execute([bench.java[0], "--version"]).output.splitlines()[0]
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "pandas", "scikit-learn"))
    size = " A tenth of the stated sizes, so the targets do not apply." if bench.small else ""
    return f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores; {java}; {libraries}.{size}"


def main() -> int:
    options = parse_arguments()
    failures = 0
    (ROOT / "bench/target").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=ROOT / "bench/target") as scratch:
        bench = Bench(Path(scratch), options.cases.resolve(), options.repeats, options.small)
        print(describe(bench), table.HEADER, sep="\n\n", flush=True)
        for name in options.rows or ROWS:
            start = time.perf_counter()
            try:
                for line in ROWS[name](bench):
                    print(line.markdown(name), flush=True)
            except Skipped as reason:
                print(table.remark(name, f"Skipped: {reason}"), flush=True)
            except Exception:  # One broken row must not cost the others their figures.
                traceback.print_exc()
                print(table.remark(name, "Failed"), flush=True)
                failures += 1
            print(f"{name} took {time.perf_counter() - start:.0f} s", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
