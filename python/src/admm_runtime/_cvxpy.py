"""Has CVXPY reduce a problem to a quadratic program, and map a solution back. Only `solve` imports this."""

from __future__ import annotations

from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse
from cvxpy.atoms.affine.imag import imag
from cvxpy.atoms.affine.real import real
from cvxpy.reductions.cvx_attr2constr import CvxAttr2Constr
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.qp_solvers.qp_solver import QpSolver
from numpy.typing import NDArray

from ._mps import QuadraticProgram
from .errors import InputError
from .result import Vector

CONES = {"soc": "second-order", "exp": "exponential", "psd": "semidefinite", "p3d": "power", "pnd": "power"}


class _Target(QpSolver):
    """The solver for which CVXPY compiles.

    It does not claim to take bounds, or CVXPY would derive some for its own variables, and 1.9 can get those wrong.
    """

    def name(self) -> str:
        return "ADMM_RUNTIME"

    def import_solver(self) -> None:
        pass

    def cite(self, data: object) -> str:
        return ""

    def solve_via_data(self, *arguments: object, **options: object) -> None:
        raise cp.SolverError("One agent's problem is not solved alone. Call admm_runtime.solve with all of them.")

    def invert(self, solution: tuple[Vector, Vector, float], inverse_data: Any) -> Solution:
        x, duals, value = solution
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        by_constraint = utilities.get_dual_values(duals, utilities.extract_dual_value, constraints)
        return Solution(cp.OPTIMAL, value, {inverse_data[self.VAR_ID]: x}, by_constraint, {})


# CVXPY keeps a problem's compilation for as long as it is asked for the same solver.
_TARGET = _Target()


class Reduction:
    """One agent's problem at its parameters' present values."""

    def __init__(self, problem: cp.Problem, title: str) -> None:
        self.problem = problem
        data, self._chain, self._inverse = _compile(problem, title)
        compiled = data[cp.settings.PARAM_PROB]
        unbounded = np.full(data["n_var"], np.inf)
        program = QuadraticProgram(
            P=data["P"],
            q=data["q"],
            constant=float(np.sum(self._inverse[-1][cp.settings.OFFSET])),
            A=scipy.sparse.vstack([data[cp.settings.A], data[cp.settings.F]], format="csc"),
            b=np.concatenate([data[cp.settings.B], data[cp.settings.G]]),
            equations=data["n_eq"],
            lower=-unbounded,
            upper=unbounded,
        )
        _require_finite(program, title)
        self.program = program.with_bounds_from(self._attribute_rows())
        if (self.program.lower > self.program.upper).any():
            raise InputError(f"{title} has a variable whose lower bound is above its upper bound.")
        self.used = _used_columns(compiled, self.program)
        # A variable with a structure, such as a symmetric one, has fewer columns than entries, and a complex one more.
        replacements = self._chain.compose_var_id_map()
        self.columns: dict[int, list[int]] = {
            variable.id: [
                compiled.var_id_to_col[part] + entry
                for part in replacements.get(variable.id, [variable.id])
                if part in compiled.var_id_to_col
                for entry in range(compiled.id_to_var[part].size)
            ]
            for variable in problem.variables()
        }

    def _attribute_rows(self) -> NDArray[np.bool_]:
        """Those that stand for a variable's sign or bounds, which hold alike in every problem."""
        constraints = self._inverse[-1][_Target.EQ_CONSTR] + self._inverse[-1][_Target.NEQ_CONSTR]
        [step] = [k for k, each in enumerate(self._chain.reductions) if isinstance(each, CvxAttr2Constr)]
        # That step adds them, and maps the ids of all other constraints. Without attributes it leaves no data.
        others = set(self._inverse[step][2].values()) if self._inverse[step] else {each.id for each in constraints}
        return np.repeat([each.id not in others for each in constraints], [each.size for each in constraints]) > 0

    def set_solution(self, x: Vector, duals: Vector) -> None:
        value = float(x @ (self.program.P @ x) / 2 + self.program.q @ x + self.program.constant)
        self.problem.unpack_results((x, duals, value), self._chain, self._inverse)

    def constraints_of(self, rows: list[int]) -> list[int]:
        """The places in the problem's list of those that the rows stand for. A row's dual maps back to its own."""
        duals = np.zeros(len(self.program.b))
        duals[rows] = 1
        found = self._chain.invert((np.zeros(len(self.program.q)), duals, 0.0), self._inverse).dual_vars
        return [place for place, each in enumerate(self.problem.constraints) if np.any(found.get(each.id, 0))]

    def clear_solution(self) -> None:
        """So that an earlier answer is not taken for this run's."""
        self.problem.unpack(failure_solution(cp.settings.INFEASIBLE_OR_UNBOUNDED))
        self.problem._status = self.problem._value = None


def _compile(problem: cp.Problem, title: str) -> tuple[Any, Any, Any]:
    if not problem.variables():
        raise InputError(f"{title} has no variable.")
    if problem.is_mixed_integer():
        raise InputError(f"{title} has integer or boolean variables, and admm solves only convex problems.")
    for parameter in problem.parameters():
        if parameter.value is None:
            raise InputError(f"{title} has the parameter {parameter.name()}, which has no value.")
    try:
        return _with_both_parts(problem).get_problem_data(_TARGET)  # type: ignore[no-any-return]
    except cp.DCPError as not_convex:
        raise InputError(f"{title}: {not_convex}") from not_convex
    except cp.SolverError as refusal:
        dimensions = problem.get_problem_data(cp.CLARABEL)[0]["dims"]
        cones = " and ".join(sorted({name for key, name in CONES.items() if getattr(dimensions, key)}))
        raise InputError(
            f"{title} needs {cones or 'other'} cones, and solve takes only linear and quadratic programs.\n"
            "Those may have abs, pos, max, norm1 and norm_inf anywhere, and sum_squares, quad_form and huber in the"
            " objective. For anything else, give admm.minimize a cost with a prox."
        ) from refusal


def _with_both_parts(problem: cp.Problem) -> cp.Problem:
    """CVXPY drops the part of a complex variable that a problem does not use, but its columns must be alike in all."""
    idle = [0 * (real(each) + imag(each)).sum() for each in problem.variables() if each.is_complex()]
    if not idle:
        return problem
    return cp.Problem(type(problem.objective)(sum(idle, problem.objective.expr)), problem.constraints)


def _require_finite(program: QuadraticProgram, title: str) -> None:
    """An inequality may have no bound."""
    sides = np.concatenate([program.b[: program.equations], np.minimum(program.b[program.equations :], 0)])
    parts = (program.P.data, program.q, program.constant, program.A.data, sides)
    if not all(np.isfinite(part).all() for part in parts):
        raise InputError(f"{title} holds NaN or infinity. Check its constants and parameters.")


def _used_columns(compiled: Any, program: QuadraticProgram) -> NDArray[np.bool_]:
    """Those that have a coefficient at some value of the parameters, so that a zero does not change who shares what."""
    parts = [(program.P, program.q, program.A)]
    if compiled.id_to_param:
        random = np.random.default_rng(0)
        values = {key: random.uniform(1, 2, each.shape) for key, each in compiled.id_to_param.items()}
        quadratic, linear, _, rows, _ = compiled.apply_parameters(values, quad_obj=True)
        parts.append((quadratic, linear, rows))
    used = np.zeros(len(program.q), dtype=bool)
    for quadratic, linear, rows in parts:
        row, column = rows.nonzero()
        used[np.concatenate([*quadratic.nonzero(), np.flatnonzero(linear), column[program.b[row] != np.inf]])] = True
    return used
