"""`minimize`, `rate` and their results, against closed forms."""

import pickle
import traceback
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose

import admm_runtime as admm


@dataclass
class Cosh:
    center: float
    dimension = 1

    def value(self, x):
        return np.cosh(x - self.center)

    def gradient(self, x):
        return np.sinh(x - self.center)

    def hessian(self, x):
        return np.cosh(x - self.center)


@dataclass
class Distance:
    center: np.ndarray

    def value(self, x):
        return np.abs(x - self.center).sum()

    def prox(self, anchor, penalty):
        return np.clip(self.center, anchor - 1 / penalty, anchor + 1 / penalty)


def quadratics(count: int = 5) -> list[admm.Quadratic]:
    return [admm.Quadratic(1 + k, center=np.array([k, -k])) for k in range(count)]


def test_costs_with_hessians_converge_at_the_predicted_rate() -> None:
    centers = np.array([1, 2, 3, 6, 4, 0.5])
    costs, graph = [Cosh(center) for center in centers], nx.cycle_graph(6)
    predicted = admm.rate(costs, network=graph, rho=1)
    with pytest.warns(admm.AdmmWarning, match="auto") as advice:
        result = admm.minimize(costs, network=graph, rho=1, tolerance=1e-10)
    assert advice[0].filename == __file__
    assert_allclose(result.x, np.log(np.exp(centers).sum() / np.exp(-centers).sum()) / 2, rtol=1e-9)
    assert result.observed_rate == pytest.approx(predicted.alpha, abs=0.01)
    assert result.settings["rho"] == 1


def test_the_centralized_rate_is_the_papers() -> None:
    costs = [admm.Quadratic(4, center=k) for k in range(3)]
    assert admm.rate(costs, rho=1).alpha == pytest.approx(4 / 5)
    assert admm.rate(costs, sweep=True).rho == pytest.approx(4, rel=1e-2)


def test_a_prox_finds_the_median() -> None:
    centers = np.array([[0.0, 5], [4, 1], [9, 2]])
    assert_allclose(admm.minimize(map(Distance, centers), "path", x0=[0, 0]).x, [4, 2], atol=1e-7)


def test_a_cost_may_be_infinite_outside_its_domain() -> None:
    class Barrier:
        def value(self, x):
            return -np.log(x[0]) if x[0] > 0 else np.inf

        def gradient(self, x):
            return -1 / x

    assert_allclose(admm.minimize([Barrier(), admm.Quadratic(1, linear=99.99)], x0=3).x, 0.01, rtol=1e-6)


def test_costs_meet_their_nodes() -> None:
    costs = quadratics(4)
    path = admm.rate(costs, "path", rho=1).alpha
    assert admm.rate(costs, nx.Graph([(2, 3), (0, 1), (1, 2), (1, 1)]), rho=1).alpha == pytest.approx(path)
    assert admm.rate(costs, [(0, 1), (1, 2), (2, 3)], rho=1).alpha == pytest.approx(path)
    by_node = {name: costs["abcd".index(name)] for name in "cadb"}
    assert admm.rate(by_node, nx.path_graph("abcd").to_directed(), rho=1).alpha == pytest.approx(path)
    assert admm.rate(list(by_node.values()), "path", rho=1).alpha != pytest.approx(path)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"network": nx.path_graph(4)}, "4 nodes"),
        ({"network": nx.path_graph(5, nx.DiGraph)}, "one-way"),
        ({"network": nx.Graph([(0, 1), (2, 3), (3, 4)])}, "connected"),
        ({"network": [(1, 2, 3, 4, 5)]}, "has 5"),
        ({"network": np.ones((5, 5))}, "adjacency"),
        ({"network": "rng"}, "ring"),
        ({"rho": -1}, "^solver.rho"),
        ({"tolerance": np.nan}, "not finite"),
        ({"trace_every": 2}, "^trace_every needs trace"),
    ],
)
def test_refusals(arguments: dict[str, object], words: str) -> None:
    with pytest.raises(admm.InputError, match=words):
        admm.minimize(quadratics(), **arguments)


def test_what_is_no_option_or_no_cost() -> None:
    with pytest.raises(TypeError, match="max_rounds"):
        admm.minimize(quadratics(), max_round=3)
    with pytest.raises(TypeError, match="value"):
        admm.minimize([abs, abs])
    with pytest.raises(admm.InputError, match="Hessian"):
        admm.rate([Distance(np.ones(2)), *quadratics()])


def test_an_exception_reaches_the_caller_with_its_traceback() -> None:
    class Broken(Cosh):
        def gradient(self, x):
            return {}["missing"]

    with pytest.raises(KeyError, match="missing") as raised:
        admm.minimize([Cosh(1), Broken(2)])
    assert traceback.extract_tb(raised.value.__traceback__)[-1].name == "gradient"


@pytest.mark.parametrize(
    ("prox", "error", "words"),
    [
        (lambda anchor, penalty: None, TypeError, "NoneType"),
        (lambda anchor, penalty: anchor[:1], admm.InputError, "dimension is 2"),
        (lambda anchor, penalty: anchor * np.nan, admm.InputError, "NaN"),
        (lambda anchor, penalty: admm.minimize(quadratics()), admm.AdmmError, "cannot call admm"),
        # Other libraries pass the step, which is the inverse of the penalty.
        (lambda anchor, step: np.clip(50, anchor - step, anchor + step), admm.InputError, "penalty / 2"),
    ],
)
def test_a_faulty_prox_is_named(prox, error: type[Exception], words: str) -> None:
    cost = Distance(np.full(2, 50.0))
    cost.prox = prox
    with pytest.raises(error, match=words):
        admm.minimize([cost, *quadratics()])


def test_an_unfinished_run_gives_no_answer_but_can_go_on() -> None:
    with pytest.raises(admm.NotConvergedError) as raised, pytest.warns(admm.AdmmWarning):
        admm.minimize(quadratics(), "ring", max_rounds=6, out="run")
    unfinished = pickle.loads(pickle.dumps(raised.value)).result
    assert unfinished.estimates.shape == (5, 2)
    with pytest.raises(admm.NotConvergedError):
        _ = unfinished.x
    whole = admm.minimize(quadratics(), "ring")
    assert admm.minimize(quadratics(), "ring", out="run", resume=True).x.tolist() == whole.x.tolist()
    assert admm.minimize(quadratics(), "ring", warm_start=whole).rounds < whole.rounds


@pytest.mark.filterwarnings("ignore:The predicted rate needs")
def test_history_trace_plot_and_report() -> None:
    result = admm.minimize(quadratics(), nx.path_graph(5), max_rounds=12, check=False, trace=True, trace_every=4)
    assert result.history.index.tolist() == list(range(1, 13))
    trace = result.trace
    assert trace["round"].unique().tolist() == [4, 8, 12]
    assert_allclose(trace.groupby(["round", "cluster", "variable"])["lambda"].sum(), 0, atol=1e-12)
    last = trace[trace["round"] == 12].pivot_table("x", "agent", "variable", "first")
    assert last.to_numpy().tolist() == result.estimates.tolist()

    lines = {line.get_label(): line.get_ydata() for line in result.plot().lines}
    assert_allclose(lines["step"], result.history["step"])
    slope = lines[f"α = {result.predicted_rate:.4g}"]
    assert_allclose(slope[1:] / slope[:-1], result.predicted_rate)
    assert 'srcdoc="&lt;!' in result._repr_html_()

    streamed = admm.minimize(quadratics(), nx.path_graph(5), max_rounds=12, check=False, trace="t.csv", trace_every=4)
    assert (result.save("saved") / "trace.csv").read_bytes() == Path("t.csv").read_bytes()
    assert streamed.trace.equals(trace)
