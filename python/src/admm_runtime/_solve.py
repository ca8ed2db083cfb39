"""`solve`: an agent for each CVXPY problem."""

from __future__ import annotations

import json
import re
import textwrap
import weakref
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _mps
from ._job import Job, checked, new_job
from ._network import Network
from ._support import is_instance, optional
from .errors import InputError
from .options import RunOptions, overrides
from .result import Record, Result

if TYPE_CHECKING:
    from cvxpy import Problem, Variable
    from typing_extensions import Unpack

    from ._cvxpy import Reduction

Problems: TypeAlias = "Iterable[Problem] | Mapping[str, Problem]"

# The reader of MPS files takes variables of these names for constants.
RESERVED_NAMES = ("Constant", "ONE_VAR_CONSTANT", "__dummy")
# A constraint prints its constants in full, and a matrix would fill the screen.
CONSTRAINT_WIDTH = 100

# By the first problem: which problems were solved and how, and the result. A stale id only costs rounds.
_last_results: weakref.WeakKeyDictionary[Problem, tuple[object, Result]] = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class Agent:
    name: str
    reduction: Reduction
    # By column. The entries of a Variable have the same names in every problem.
    variables: list[str]
    # Those that its file has.
    held: set[str]
    sign: int


def solve(problems: Problems, network: str | None = None, **options: Unpack[RunOptions]) -> Result:
    """Minimises the sum of the problems' objectives under all their constraints, or maximises it if they all do.

    Each must reduce to a linear or quadratic program. An entry of a Variable that two problems use is shared. This
    sets the variables' `value` and the constraints' `dual_value`. Another call with the same problems and settings
    goes on from the last solution, unless `warm_start` is False. `network` is "centralized" or "peers".
    """
    with new_job() as job:
        agents = add_problems(job, problems, network)
        for agent in agents:
            agent.reduction.clear_solution()
        first = agents[0].reduction.problem
        layout = [id(agent.reduction.problem) for agent in agents], _shared(agents), network, overrides(options)
        if options.get("warm_start", True) is True:
            earlier_layout, earlier = _last_results.get(first, (None, None))
            # A run folder could not be resumed without the start that it had.
            options["warm_start"] = earlier if earlier_layout == layout and not options.get("out") else None
        record = job.run(options)
    # The program's doubts about names do not apply, as variables are shared by identity here.
    doubts = json.loads(record.files["result.json"]).get("warnings", [])
    record.document["warnings"] = [text for text in job.warnings if text not in doubts] + _namesakes(agents)
    result = Result(record)
    if result.converged:
        _set_solution(agents, record)
        _last_results[first] = layout, result
    return checked(result, options)


def add_problems(job: Job, problems: Problems, network: Network) -> list[Agent]:
    optional("cvxpy", "solve")
    from ._cvxpy import Reduction

    if is_instance(problems, "cvxpy", "Problem"):
        raise TypeError("solve takes a list of problems, with one for each agent.")
    pairs = problems.items() if isinstance(problems, Mapping) else enumerate(problems, 1)
    named: list[tuple[str, Problem]] = [(str(name), problem) for name, problem in pairs]
    for name, problem in named:
        if not is_instance(problem, "cvxpy", "Problem"):
            raise TypeError(f"Problem {name} is a {type(problem).__name__}, but must be a cvxpy.Problem.")
    if not isinstance(network, str | None):
        raise InputError('The shared variables decide which problems meet, so network is "centralized" or "peers".')
    sign = _sign([problem for _, problem in named])
    stems = _stems(variable for _, problem in named for variable in problem.variables())

    agents = [_agent(name, Reduction(problem, f"Problem {name}"), stems, sign) for name, problem in named]
    _ensure_sharing(agents)

    files = [job.folder / f"problem-{number}.mps" for number in range(1, len(agents) + 1)]
    for agent, file in zip(agents, files, strict=True):
        columns = [column for column, name in enumerate(agent.variables) if name in agent.held]
        lines = _mps.lines(agent.reduction.program, columns, [agent.variables[column] for column in columns], sign)
        file.write_text("\n".join(lines) + "\n", encoding="utf-8")
        job.aliases[file] = f"problem {agent.name}"
    job.rewordings.append(lambda message: _with_constraints(message, agents))
    job.sections["programs"] = {"files": [{"name": a.name, "path": f} for a, f in zip(agents, files, strict=True)]}
    job.sections["network"] = {"type": network} if network else {}
    return agents


def _with_constraints(message: str, agents: list[Agent]) -> str:
    """The program names the rows of a file that is infeasible alone, and the user knows only constraints."""
    title, found, rest = message.partition(": this program is infeasible alone.")
    agent = next((each for each in agents if title == f"problem {each.name}"), None) if found else None
    if agent is None:
        return message
    constraints = agent.reduction.problem.constraints
    lines = [
        f"  constraints[{place}]: {textwrap.shorten(str(constraints[place]), CONSTRAINT_WIDTH)}"
        for place in agent.reduction.constraints_of(_mps.rows_named_in(rest))
    ]
    opening = f"Problem {agent.name} is infeasible alone, within its variables' signs and bounds."
    if not lines:
        return opening
    if re.search(r" and \d+ more", rest):
        lines.append("  and perhaps others")
    return "\n".join([f"{opening} These constraints cannot be met:", *lines])


def _agent(name: str, reduction: Reduction, stems: dict[int, str], sign: int) -> Agent:
    label = re.sub(r"\W", lambda other: f"%{ord(other[0]):x};", name)
    variables = [f"auxiliary/{label}/{column}" for column in range(len(reduction.used))]
    for variable in reduction.problem.variables():
        columns = reduction.columns[variable.id]
        for column, entry in zip(columns, _entries(variable, stems[variable.id], len(columns)), strict=True):
            variables[column] = entry
    return Agent(name, reduction, variables, {variables[column] for column in np.flatnonzero(reduction.used)}, sign)


def _sign(problems: list[Problem]) -> int:
    """An objective of zero goes with either sense."""
    objectives = [problem.objective for problem in problems]
    senses = {each.NAME for each in objectives if each.variables() or each.parameters() or each.value != 0}
    if len(senses) > 1:
        raise InputError("Some problems minimise and others maximise. Write Maximize(f) as Minimize(-f).")
    return -1 if senses == {"maximize"} else 1


def _stems(variables: Iterable[Variable]) -> dict[int, str]:
    """A name for each Variable that is its alone and suits an MPS file."""
    names: dict[int, str] = {}
    uses = Counter(RESERVED_NAMES)
    for variable in variables:
        if variable.id not in names:
            stem = re.sub(r"\W", "_", variable.name()) or "_"
            uses[stem] += 1
            names[variable.id] = stem if uses[stem] == 1 else f"{stem}~{uses[stem]}"
    return names


def _entries(variable: Variable, name: str, count: int) -> list[str]:
    """CVXPY stores an array column by column."""
    if count != variable.size:
        return [f"{name}({place})" for place in range(count)]
    if not variable.shape:
        return [name]
    return [f"{name}[{','.join(map(str, index[::-1]))}]" for index in np.ndindex(variable.shape[::-1])]


def _shared(agents: list[Agent]) -> set[str]:
    return {name for name, holders in Counter(name for agent in agents for name in agent.held).items() if holders > 1}


def _ensure_sharing(agents: list[Agent]) -> None:
    """The program takes no agent that shares nothing. One that needs no entry of a common Variable holds one idly."""
    if len(agents) < 2:
        raise InputError(f"solve needs at least 2 problems, and got {len(agents)}.")
    shared = _shared(agents)
    for agent in agents:
        if agent.held.isdisjoint(shared):
            own = set(agent.variables)
            others = (
                (other, name) for other in agents if other is not agent for name in other.variables if name in own
            )
            other, entry = max(others, key=lambda pair: pair[1] in pair[0].held, default=(None, ""))
            if other is None:
                raise InputError(
                    f"Problem {agent.name} shares no variable with another problem.\n"
                    "Problems share a variable by using the same Variable object. Equal names are not enough."
                )
            for names in (agent.held, other.held, shared):
                names.add(entry)


def _namesakes(agents: list[Agent]) -> list[str]:
    """Agents often name their own variables alike, so only a name that is also a shared variable's is doubtful."""
    variables = [variable for agent in agents for variable in agent.reduction.problem.variables()]
    holders = Counter(variable.id for variable in variables)
    ids: dict[str, set[int]] = defaultdict(set)
    for variable in variables:
        ids[variable.name()].add(variable.id)
    return [
        f"A shared variable and an unshared one are both named {name}. Only the same Variable object is shared."
        for name, own in ids.items()
        if {holders[each] > 1 for each in own} == {True, False}
    ]


def _set_solution(agents: list[Agent], record: Record) -> None:
    solutions = [json.loads(record.files[f"solutions/{agent.name}.json"]) for agent in agents]
    values = {name: value for solution in solutions for name, value in solution["variables"].items()}
    values.update(record.document["variables"])
    # Agents that state the same constraint share its price.
    totals: dict[int, Any] = {}
    for agent, solution in zip(agents, solutions, strict=True):
        program = agent.reduction.program
        x = np.clip([values.get(name, 0.0) for name in agent.variables], program.lower, program.upper)
        prices = np.array([solution["prices"].get(_mps.row_name(row), 0.0) for row in range(len(program.b))])
        agent.reduction.set_solution(x, 0.0 - agent.sign * prices)
        for dual in {
            dual.id: dual for each in agent.reduction.problem.constraints for dual in each.dual_variables
        }.values():
            if dual.value is not None:
                totals[dual.id] = totals[dual.id] + dual.value if dual.id in totals else dual.value
                dual.save_value(totals[dual.id])
