import os
import signal
import sys
from pathlib import Path

import pytest

ADMM = os.environ.get("ADMM_PROGRAM") or str(Path(sys.executable).with_name("admm"))

# A shell's background job ignores SIGINT, and so would every process that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """The JVM keeps the folder in which it started, so this also shows that relative paths follow Python's."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
