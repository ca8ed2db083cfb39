"""The keyword arguments that all calls share, and the flags that they become."""

from __future__ import annotations

import difflib
import json
import os
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypedDict

import numpy as np

from .errors import InputError
from .progress import Progress

if TYPE_CHECKING:
    from .result import Result

PathLike = str | os.PathLike[str]


class SolverOptions(TypedDict, total=False):
    """The keys of a job's `solver` section. `settings` takes any key of a job by its full name."""

    tolerance: float
    max_rounds: int
    method: Literal["paper", "tuned"]
    rho: float | Literal["auto"]
    relaxation: float | Literal["auto"]
    metric: Literal["scalar", "diagonal", "full", "auto"]
    pooled_share: float | Literal["auto"]
    stop: Literal["error", "residuals"]
    start: Literal["zero", "random", "auto"]
    seed: int
    settings: Mapping[str, object]


class RunOptions(SolverOptions, total=False):
    out: PathLike | None
    resume: bool
    warm_start: Result | bool | None
    trace: PathLike | bool | None
    trace_every: int
    progress: Callable[[Progress], object] | bool
    check: bool


def require_known(options: Mapping[str, object], known: Sequence[str]) -> None:
    for name in options:
        if name not in known:
            near = difflib.get_close_matches(name, known, 1)
            hint = f"Did you mean {near[0]}?" if near else f"The options are {', '.join(known)}."
            raise TypeError(f"There is no option {name}. {hint}")


def overrides(options: SolverOptions) -> list[str]:
    given: Mapping[str, object] = options
    keys = {
        "solver." + name.replace("_", "-"): value
        for name, value in given.items()
        if name in SolverOptions.__annotations__ and name != "settings" and value is not None
    }
    return [f"--set={key}={to_json(value, key)}" for key, value in {**keys, **options.get("settings", {})}.items()]


def to_json(value: object, what: str) -> str:
    """JSON is also valid in a job file."""
    try:
        return json.dumps(value, allow_nan=False, default=_plain)
    except ValueError as not_finite:
        raise InputError(f"There is a number that is not finite in {what}.") from not_finite


def _plain(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "toarray"):
        return value.toarray().tolist()
    if hasattr(value, "__array__") or isinstance(value, range):
        return np.asarray(value).tolist()
    raise TypeError(f"A job cannot hold {value!r}. It takes numbers, text, paths, lists and dictionaries.")
