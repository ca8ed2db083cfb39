"""The built-in costs, and what a cost written in Python must have."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from numpy.typing import ArrayLike

from .result import Vector


@dataclass(frozen=True, eq=False)
class Quadratic:
    """½ (x − center)' H (x − center), or ½ x'Hx + linear'x. `hessian` is a matrix, a diagonal or a number."""

    hessian: ArrayLike
    center: ArrayLike | None = None
    linear: ArrayLike | None = None


@dataclass(frozen=True, eq=False)
class Exponential:
    """exp(beta'x)"""

    beta: ArrayLike


class ProxCost(Protocol):
    """For constraints and kinks."""

    def value(self, x: Vector, /) -> float:
        """Leaves the constraints out."""

    def prox(self, anchor: Vector, penalty: float, /) -> ArrayLike:
        """The w that minimises value(w) + (penalty / 2) ‖w − anchor‖² within the constraints."""


class SmoothCost(Protocol):
    """If all costs also have `hessian(x)`, ρ is chosen by α and the rate is predicted."""

    def value(self, x: Vector, /) -> float: ...

    def gradient(self, x: Vector, /) -> ArrayLike: ...


# A dictionary is a cost as a job file has it, such as that of a plugin.
Cost = Quadratic | Exponential | ProxCost | SmoothCost | Mapping[str, object]
