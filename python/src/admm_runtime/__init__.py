"""Distributed convex optimization by ADMM. The agents are actors in a JVM, which starts at the first call."""

from ._cost_server import serve
from ._fit import fit
from ._minimize import minimize
from ._pipe import shutdown
from ._rate import Rate, rate
from ._solve import solve
from .costs import Exponential, ProxCost, Quadratic, SmoothCost
from .errors import AdmmError, AdmmWarning, InputError, NotConvergedError
from .fit_result import FitResult
from .progress import Progress
from .result import Result

__version__ = "0.1.0"

__all__ = [
    "AdmmError",
    "AdmmWarning",
    "Exponential",
    "FitResult",
    "InputError",
    "NotConvergedError",
    "Progress",
    "ProxCost",
    "Quadratic",
    "Rate",
    "Result",
    "SmoothCost",
    "fit",
    "minimize",
    "rate",
    "serve",
    "shutdown",
    "solve",
]
