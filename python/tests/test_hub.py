"""`fit` on a real hub with two sites, on loopback."""

import contextlib
import json
import socket
import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ADMM

import admm_runtime as admm
from admm_runtime._pipe import shared

SITES = ["north", "south"]


def command(*words: object) -> str:
    """In the JVM that is running anyway."""
    done = shared.execute([str(word) for word in words], lambda message: None)
    assert done.exit_code == 0, done.err
    return done.out


@pytest.fixture(scope="module")
def study(tmp_path_factory: pytest.TempPathFactory) -> Iterator[tuple[Path, dict[str, object]]]:
    """Its folder, and the keywords that reach its hub. The site west is listed, and never comes."""
    folder = tmp_path_factory.mktemp("study")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command("certs", "ca", "--out", folder / "ca")
    for name in ["hub", "team", *SITES]:
        command("certs", "request", "--name", name, "--out", folder / name, *["--host=127.0.0.1"] * (name == "hub"))
        command("certs", "sign", folder / name / "node.csr", "--ca", folder / "ca")
    files = {"hub": {"hub": {"address": address, "tls": "hub", "sites": [*SITES, "west"], "analysts": ["team"]}}}
    random = np.random.default_rng(5)
    for name in SITES:
        rows = pd.DataFrame({"x": random.normal(size=80), "y": random.integers(2, size=80), "secret": 1})
        rows.to_csv(folder / f"{name}.csv", index=False)
        datasets = {"heart": {"path": f"{name}.csv", "allow": ["x", "y"]}}
        files[name] = {
            "site": {"name": name, "hub": address, "tls": name, "datasets": datasets, "audit": f"{name}.jsonl"}
        }
    with contextlib.ExitStack() as services:
        for name, content in files.items():
            (folder / f"{name}.conf").write_text(json.dumps(content))
            service = subprocess.Popen([ADMM, "serve", folder / f"{name}.conf"], stderr=subprocess.PIPE, text=True)
            services.enter_context(service)
            services.callback(service.kill)
            if name == "hub":
                assert any(address in line for line in service.stderr)
        yield folder, {"hub": address, "tls": folder / "team"}


# A site that is still starting may be warned of.
@pytest.mark.filterwarnings("ignore::admm_runtime.AdmmWarning")
def test_a_hub_gives_the_bits_of_a_fit_to_the_files(study) -> None:
    folder, hub = study
    rounds = []
    fit = admm.fit("y ~ x", "heart", "logistic", sites=SITES, progress=lambda now: rounds.append(now.round), **hub)
    here = admm.fit("y ~ x", {name: folder / f"{name}.csv" for name in SITES}, "logistic")
    assert fit.params.equals(here.params) and fit.bse.equals(here.bse)
    assert fit.predict({"x": [1.5]}).equals(here.predict({"x": [1.5]}))
    assert rounds[-1] == fit.rounds == len(fit.history)
    with pytest.raises(admm.InputError, match="secret"):
        admm.fit("y ~ secret", "heart", "logistic", sites=SITES, **hub)


def test_an_interrupt_cancels_the_job_on_the_hub(study) -> None:
    def interrupt(progress: admm.Progress) -> None:
        assert "west" in str(progress)
        raise KeyboardInterrupt

    _, hub = study
    with pytest.raises(KeyboardInterrupt):
        admm.fit("y ~ x", "heart", sites=["north", "west"], progress=interrupt, **hub)
    jobs = json.loads(command("jobs", "--json", "--hub", hub["hub"], "--tls", hub["tls"]))["jobs"]
    assert "cancelled" in json.dumps(jobs[0]).lower()


def test_rows_are_never_sent_to_a_hub() -> None:
    with pytest.raises(admm.InputError, match="No rows are sent"):
        admm.fit("y ~ 1", [{"y": [1]}, {"y": [2]}], hub="127.0.0.1:1", tls="certs")
