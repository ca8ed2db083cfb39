import os
import sys
from pathlib import Path

import pytest

ADMM = os.environ.get("ADMM_PROGRAM") or str(Path(sys.executable).with_name("admm"))


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """The JVM keeps the folder in which it started, so this also shows that relative paths follow Python's."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
