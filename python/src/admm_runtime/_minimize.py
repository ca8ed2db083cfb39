"""`minimize`: the sum of the agents' costs."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _network
from ._cost_server import CostServer, dimension_of, methods_of
from ._job import Job, checked, new_job
from ._network import Network
from .costs import Cost, Exponential, Quadratic
from .errors import InputError
from .options import PathLike, RunOptions
from .result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

Costs = Iterable[Cost] | Mapping[Any, Cost]
BUILT_IN = {Quadratic: "quadratic", Exponential: "exponential"}


def minimize(
    costs: Costs,
    network: Network = None,
    *,
    x0: ArrayLike | None = None,
    plugins: Iterable[PathLike] = (),
    **options: Unpack[RunOptions],
) -> Result:
    """Minimises the sum of the costs, each of which is one agent's.

    `costs` is a list, or a dictionary by the network's nodes. `x0` is where the run starts, in place of zero.
    """
    with new_job() as job:
        add_costs(job, costs, network, x0, plugins)
        record = job.run(options)
    return checked(Result(record), options)


def add_costs(job: Job, costs: Costs, network: Network, x0: ArrayLike | None, plugins: Iterable[PathLike]) -> None:
    listed = list(costs.values() if isinstance(costs, Mapping) else costs)
    labels: list[Hashable] = list(costs) if isinstance(costs, Mapping) else _network.labels_for(len(listed), network)
    job.sections["costs"] = [_entry(cost, place) for place, cost in enumerate(listed)]
    job.sections["network"] = _network.section(network, labels, range(1, len(listed) + 1))
    if x0 is not None:
        job.sections["solver"] = {"start-point": np.ravel(x0)}
    job.flags += [f"--plugin={os.path.abspath(jar)}" for jar in plugins]
    if any(map(_is_own, listed)):
        dimension = next(filter(None, map(_dimension, listed)), None) if x0 is None else int(np.size(x0))
        if dimension is None:
            raise InputError("The number of unknowns is not known. Give a cost the attribute dimension, or pass x0.")
        job.costs = CostServer(lambda place: listed[place], dimension)
        job.flags.append("--cost-process=-")


def _is_own(cost: Cost) -> bool:
    return type(cost) not in BUILT_IN and not isinstance(cost, Mapping)


def _entry(cost: Cost, place: int) -> Mapping[str, object]:
    if isinstance(cost, Mapping):
        return cost
    if type(cost) in BUILT_IN:
        return {"type": BUILT_IN[type(cost)], **{key: value for key, value in vars(cost).items() if value is not None}}
    methods_of(cost)
    return {"type": "process", "place": place}


def _dimension(cost: Cost) -> int | None:
    if _is_own(cost):
        return dimension_of(cost)
    vectors = (_entry(cost, 0).get(key) for key in ("center", "linear", "beta"))
    return next((np.asarray(vector).size for vector in vectors if vector is not None), None)
