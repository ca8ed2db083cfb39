"""The JVM's life, Ctrl-C, and costs in a child process of the `admm` command."""

import json
import multiprocessing
import os
import shlex
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from conftest import ADMM

import admm_runtime as admm

COSTS = [admm.Quadratic(1, center=0), admm.Quadratic(3, center=4)]
ENDLESS = """
import sys, time, admm_runtime as admm

class Stuck:
    def value(self, x): return 0
    def prox(self, anchor, penalty):
        print("running", flush=True)
        time.sleep(600)

def tell(progress):
    if progress.round: print("running", flush=True)

costs = [admm.Quadratic(1, center=0), admm.Quadratic(3, center=4)]
try:
    admm.minimize(costs + [Stuck()] * (sys.argv[1] == "stuck"), rho=1e-7, max_rounds=10**7, progress=tell, out="run")
except KeyboardInterrupt:
    print("afterwards", round(admm.minimize(costs).x[0], 6))
"""
SCRIPT = """
import numpy as np, admm_runtime as admm

class Cosh:
    dimension = 1
    def __init__(self, center): self.center = center
    def value(self, x): return np.cosh(x - self.center)
    def gradient(self, x): return np.sinh(x - self.center)
    def hessian(self, x):
        print("A cost may print.")
        return self.value(x)

admm.serve(Cosh)
"""


def answer(_: object = None) -> float:
    return round(admm.minimize(COSTS).x[0], 6)


def jvms() -> list[psutil.Process]:
    return [child for child in psutil.Process().children() if child.cmdline()[-1:] == ["pipe"]]


def await_end(process: psutil.Process) -> None:
    """An orphan stays a zombie where nothing reaps it, as in a container."""
    deadline = time.monotonic() + 60
    try:
        while process.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.1)
    except psutil.NoSuchProcess:
        pass


def test_one_jvm_serves_all_threads_on_no_port_and_is_replaced() -> None:
    answer()
    [jvm] = jvms()
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(answer, range(6))) == {3}
    assert jvms() == [jvm]
    assert jvm.net_connections("inet") == []
    jvm.kill()
    os.waitid(os.P_PID, jvm.pid, os.WEXITED | os.WNOWAIT)
    assert answer() == 3
    admm.shutdown()
    assert jvms() == []


def test_a_forked_child_gets_its_own_jvm() -> None:
    answer()
    before = jvms()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(answer) == 3
    assert answer() == 3
    assert jvms() == before


@pytest.mark.parametrize(("kind", "sent"), [("long", "SIGINT"), ("stuck", "SIGINT"), ("stuck", "SIGKILL")])
def test_a_signal_leaves_no_process(kind: str, sent: str, tmp_path: Path) -> None:
    command, environment = [sys.executable, "-c", ENDLESS, kind], {**os.environ, "TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as python:
        assert python.stdout.readline() == "running\n"
        [jvm] = psutil.Process(python.pid).children()
        python.send_signal(signal.Signals[sent])
        printed = python.communicate(timeout=600)[0]
    await_end(jvm)
    if sent == "SIGINT":
        assert printed.endswith("afterwards 3.0\n")
        assert not list(tmp_path.glob("admm-*"))
    if kind == "long":
        assert json.loads(Path("run/result.json").read_text())["status"] == "interrupted"
        assert list(Path("run/checkpoints").iterdir())


def test_without_java_the_error_says_what_to_install(monkeypatch: pytest.MonkeyPatch) -> None:
    admm.shutdown()
    monkeypatch.delenv("ADMM_PROGRAM", raising=False)
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    with pytest.raises(admm.AdmmError, match="Java 17"):
        answer()


def test_nodes_run_python_costs_and_the_coordinator_traces_them() -> None:
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        ports = one.getsockname()[1], other.getsockname()[1]
    Path("costs.py").write_text(SCRIPT)
    Path("job.conf").write_text(f"""
        costs = [{{ type = process, center = 1 }}, {{ type = process, center = 4 }}]
        nodes.a {{ address = "127.0.0.1:{ports[0]}", agents = [1], coordinator = true }}
        nodes.b {{ address = "127.0.0.1:{ports[1]}", agents = [2] }}
    """)
    job = ["job.conf", "--cost-process", shlex.join([sys.executable, "costs.py"])]
    with subprocess.Popen([ADMM, "node", *job, "--name=b", "--out=b"]) as second:
        try:
            subprocess.run([ADMM, "node", *job, "--name=a", "--out=a", "--trace=nodes.csv"], check=True, timeout=600)
            assert second.wait(600) == 0
        finally:
            second.kill()
    assert json.loads(Path("a/result.json").read_text())["solution"] == pytest.approx([2.5])
    subprocess.run([ADMM, "run", *job, "--out=whole", "--trace=whole.csv"], check=True, timeout=600)
    assert Path("nodes.csv").read_text() == Path("whole.csv").read_text()


def test_a_childs_exception_is_printed_with_its_traceback() -> None:
    Path("costs.py").write_text(SCRIPT.replace("np.sinh(x - self.center)", "1 / 0"))
    Path("job.conf").write_text("costs { agents = 2, type = process, center = 1 }")
    command = [ADMM, "run", "job.conf", "--cost-process", shlex.join([sys.executable, "costs.py"])]
    run = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert run.returncode == 2
    assert 'costs.py", line 8, in gradient' in run.stderr
    assert "ZeroDivisionError" in run.stderr


def test_the_optional_libraries_are_not_needed() -> None:
    script = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "cvxpy", "networkx", "matplotlib", "scipy", "typing_extensions"]))
import admm_runtime as admm
result = admm.minimize([admm.Quadratic(1, center=0), admm.Quadratic(3, center=4)], [(0, 1)])
print(round(result.x[0], 6), result.document["versions"]["admm"] == admm.__version__)
print(admm.fit("y ~ 1", [{"y": [1, 2]}, {"y": [3, None, 6, 4, 5, 7, 4, 4, 4, 4, 4, 4]}]).params.round(6))
result.history
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=600)
    assert run.stdout == "3.0 True\n[4.]\n"
    assert "needs pandas" in run.stderr
