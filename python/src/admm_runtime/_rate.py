"""`rate`: α and the rounds to expect, without a run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ._job import new_job
from ._minimize import Costs, add_costs
from ._network import Network
from ._solve import Problems, add_problems
from ._support import is_instance
from .errors import InputError
from .options import PathLike, SolverOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Rate:
    """The error shrinks by `alpha` each round. `document` is the output of `admm rate --json`."""

    alpha: float
    rounds: int | None
    rho: float
    relaxation: float
    method: str
    metric: str
    certified: bool
    document: dict[str, Any] = field(repr=False)


def rate(
    costs: Costs | Problems,
    network: Network = None,
    *,
    x0: ArrayLike | None = None,
    plugins: Iterable[PathLike] = (),
    sweep: bool = False,
    compare: bool = False,
    suggest: int = 0,
    **options: Unpack[SolverOptions],
) -> Rate:
    """Predicts the rate of `minimize` or `solve`, with each setting that is left open at its best value.

    `sweep`, `compare` and `suggest` add the sections of `admm rate` to the document.
    """
    agents: Any = costs if isinstance(costs, Mapping) else list(costs)
    with new_job() as job:
        members = agents.values() if isinstance(agents, Mapping) else agents
        if any(is_instance(member, "cvxpy", "Problem") for member in members):
            add_problems(job, agents, network)
        else:
            add_costs(job, agents, network, x0, plugins)
        flags = ["--sweep", f"--out={job.folder / 'sweep'}"] if sweep else []
        flags += (["--compare"] if compare else []) + ([f"--suggest={suggest}"] if suggest else [])
        document = job.rate(options, flags)
    if document["alpha"] is None:
        raise InputError(document.get("reason") or "There is no α for these costs. Each needs a Hessian.")
    return Rate(**{name: document[name] for name in Rate.__annotations__ if name != "document"}, document=document)
