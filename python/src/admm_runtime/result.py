"""What a run leaves."""

from __future__ import annotations

import csv
import html
import io
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._support import optional
from .errors import AdmmError, InputError, NotConvergedError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

Vector = NDArray[np.float64]


@dataclass(frozen=True)
class Record:
    """A run folder in memory, without its checkpoints, so that a result needs no file and can be pickled."""

    document: dict[str, Any]
    files: dict[str, bytes]
    trace: Path | bytes | None

    @staticmethod
    def read(folder: Path, trace: Path | None, keep_trace: bool) -> Record:
        paths = [*folder.glob("*"), *folder.glob("solutions/*")]
        files = {p.relative_to(folder).as_posix(): p.read_bytes() for p in paths if p.is_file() and p != trace}
        kept = trace.read_bytes() if trace and keep_trace and trace.exists() else trace
        return Record(json.loads(files["result.json"]), files, kept)


class Result:
    """The end of a run. `document` is its result.json."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self.document = record.document
        self.status: str = self.document["status"]
        self.message: str = self.document["message"]
        self.rounds: int = self.document["rounds"]
        self.warnings: list[str] = self.document["warnings"]
        self.settings: dict[str, Any] = self.document["settings"]
        self.predicted_rate: float | None = self.document["rate"]["predicted"]
        self.observed_rate: float | None = self.document["rate"]["observed"]

    @property
    def converged(self) -> bool:
        return self.status == "converged"

    def _answer(self, field: str) -> Any:
        """So that an estimate is never mistaken for the answer."""
        if not self.converged:
            raise NotConvergedError(f"{self.message}\nThe result's estimates tell where it ended.", self)
        return self.document[field]

    @property
    def x(self) -> Vector:
        """The minimizer."""
        return np.array(self._answer("solution"), dtype=float)

    @property
    def objective(self) -> float:
        return float(self._answer("objective"))

    @property
    def estimates(self) -> Vector:
        """A row for each agent's last x, converged or not, with NaN for a variable that it does not hold."""
        rows = list(csv.reader(io.StringIO(self._file("estimates.csv").decode())))[1:]
        return np.array([[float(cell or "nan") for cell in row[1:]] for row in rows])

    @property
    def history(self) -> DataFrame:
        """The objective, the residuals and the rates, by round."""
        return self._table("convergence.csv", index_col="round")

    @property
    def trace(self) -> DataFrame:
        """Every agent's x and λ, with a row for each round, agent, cluster and variable."""
        trace = self._record.trace
        if trace is None:
            raise AdmmError("This run was not traced. Pass trace=True, or the name of a file.")
        source = io.BytesIO(trace) if isinstance(trace, bytes) else trace
        names = {} if "costs" in self.document else {"agent": str}
        return _read_csv(source, dtype={"variable": str, **names})

    def _table(self, name: str, **options: Any) -> DataFrame:
        return _read_csv(io.BytesIO(self._file(name)), **options)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the residuals by round, with the slope that α predicts."""
        if ax is None:
            ax = optional("matplotlib.pyplot", "A plot").subplots()[1]
        table = np.atleast_1d(np.genfromtxt(io.BytesIO(self._file("convergence.csv")), delimiter=",", names=True))
        rounds = table["round"]
        for column in ("primal_residual", "dual_residual", "step", "error"):
            if (positive := table[column] > 0).any():
                ax.semilogy(rounds[positive], table[column][positive], label=column.replace("_", " "))
        if self.predicted_rate and (moving := np.flatnonzero(table["step"] > 0)).size:
            # α holds near the solution, so the line ends at the last step and stays within the range of the others.
            steps = table["step"][moving]
            logs = np.log(steps[-1]) + (rounds[moving] - rounds[moving[-1]]) * np.log(self.predicted_rate)
            shown = logs <= np.log(steps.max())
            ax.semilogy(rounds[moving][shown], np.exp(logs[shown]), "k--", label=f"α = {self.predicted_rate:.4g}")
        ax.set_xlabel("round")
        ax.legend()
        return ax

    @property
    def report(self) -> str:
        """A page of HTML that needs no other file."""
        return self._file("report.html").decode()

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Writes the run to a new folder, for `admm report` and `admm predict`."""
        target = Path(folder)
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise InputError(f"{target} already exists, and is never overwritten. Name a new folder.")
        trace = self._record.trace
        for name, content in {
            **self._record.files,
            **({"trace.csv": trace} if isinstance(trace, bytes) else {}),
        }.items():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (target / name).write_bytes(content)
        return target

    def _file(self, name: str) -> bytes:
        if name not in self._record.files:
            raise AdmmError(f"This run left no {name}. {self.message}")
        return self._record.files[name]

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.message}>"

    def _repr_html_(self) -> str | None:
        if "report.html" not in self._record.files:
            return None
        # The frame keeps the report's styles and scripts apart from the notebook's.
        style = "width: 100%; height: 48em; border: 0"
        page = html.escape(self.report)
        return f'<iframe title="admm report" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


def _read_csv(source: io.BytesIO | Path, **options: Any) -> DataFrame:
    pandas = optional("pandas", "A table of results")
    return pandas.read_csv(source, keep_default_na=False, na_values=[""], float_precision="round_trip", **options)
