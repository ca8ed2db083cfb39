"""`solve` against CVXPY's own solution of the pooled problem."""

import cvxpy as cp
import numpy as np
import pytest
from numpy.testing import assert_allclose

import admm_runtime as admm


def assert_solves_as_pooled(problems: list[cp.Problem], **options: object) -> admm.Result:
    constraints = list({each.id: each for problem in problems for each in problem.constraints}.values())
    pooled = cp.Problem(type(problems[0].objective)(sum(each.objective.expr for each in problems)), constraints)
    pooled.solve(cp.CLARABEL, tol_gap_abs=1e-11, tol_gap_rel=1e-11, tol_feas=1e-11)

    def numbers() -> list[np.ndarray]:
        values = [each.value for each in pooled.variables()] + [each.dual_value for each in constraints]
        return [value.toarray() if hasattr(value, "toarray") else np.array(value) for value in values]

    expected = numbers()
    result = admm.solve(problems, **options)
    assert result.objective == pytest.approx(pooled.value, rel=1e-6, abs=1e-6)
    assert sum(problem.value for problem in problems) == pytest.approx(pooled.value, rel=1e-6, abs=1e-6)
    assert {problem.status for problem in problems} == {cp.OPTIMAL}
    for ours, theirs in zip(numbers(), expected, strict=True):
        assert ours.shape == theirs.shape
        assert_allclose(ours, theirs, rtol=1e-5, atol=1e-5)
    return result


def market(demand: object = 100, sense: type = cp.Minimize) -> list[cp.Problem]:
    sign = 1 if sense is cp.Minimize else -1
    power = cp.Variable(2, name="power", nonneg=True)
    return [
        cp.Problem(sense(sign * (10 * power[0] + 7)), [power[0] <= 60]),
        cp.Problem(sense(sign * (20 * power[1] + 0.1 * power[1] ** 2)), [power[1] <= 100]),
        cp.Problem(cp.Minimize(0), [cp.sum(power) == demand]),
    ]


@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
@pytest.mark.parametrize("network", ["centralized", "peers"])
def test_values_and_duals_have_cvxpys_signs(sense: type, network: str) -> None:
    assert_solves_as_pooled(market(sense=sense), network=network)


@pytest.mark.parametrize(
    "loss",
    [
        cp.sum_squares,
        cp.norm1,
        lambda r: cp.sum(cp.huber(r, 0.5)),
        lambda r: cp.norm_inf(r) + cp.sum(cp.pos(r)),
        lambda r: cp.quad_form(r, np.eye(8) + 0.3),
    ],
)
def test_atoms_that_reduce_to_a_quadratic_program(loss) -> None:
    random = np.random.default_rng(1)
    w = cp.Variable(3)
    losses = [loss(random.normal(size=(8, 3)) @ w - random.normal(size=8)) + cp.sum_squares(w) for _ in range(3)]
    assert_solves_as_pooled([cp.Problem(cp.Minimize(each)) for each in losses])


@pytest.mark.parametrize(
    "attributes",
    [{}, {"nonneg": True}, {"nonpos": True}, {"symmetric": True}, {"diag": True}, {"bounds": [-0.2, 0.3]}],
)
def test_matrices_with_attributes(attributes: dict[str, object]) -> None:
    random = np.random.default_rng(2)
    x = cp.Variable((3, 3), **attributes)
    first = cp.Problem(cp.Minimize(cp.sum_squares(x - random.normal(size=(3, 3)))))
    second = cp.Problem(cp.Minimize(cp.sum_squares(np.eye(3)[:2] @ x - random.normal(size=(2, 3)))))
    assert_solves_as_pooled([first, second])


def test_a_support_vector_machine() -> None:
    random = np.random.default_rng(4)
    w, bias = cp.Variable(3), cp.Variable()
    margins = [cp.multiply(random.choice([-1, 1], 20), random.normal(size=(20, 3)) @ w + bias) for _ in range(3)]
    assert_solves_as_pooled([cp.Problem(cp.Minimize(cp.sum(cp.pos(1 - m)) + cp.sum_squares(w))) for m in margins])


def test_a_bound_in_one_problem_holds_for_the_other() -> None:
    x = cp.Variable(2, nonneg=True)
    limited = cp.Problem(cp.Minimize(x[0] + cp.transforms.indicator([x[1] <= 1])))
    admm.solve([limited, cp.Problem(cp.Minimize(cp.sum_squares(x - 3)))])
    assert_allclose(x.value, [2.5, 1], atol=1e-6)


def test_matrix_constraints_and_complex_variables() -> None:
    x, z = cp.Variable((2, 3)), cp.Variable(2, complex=True)
    target = np.arange(6.0).reshape(2, 3)
    first = cp.sum_squares(x - target) + cp.sum_squares(cp.real(z) - 1) + cp.sum_squares(cp.imag(z))
    second = cp.sum_squares(cp.imag(z) - np.array([2, 3])) + cp.real(z[0])
    problems = [cp.Problem(cp.Minimize(first), [x[0, 0] == -1]), cp.Problem(cp.Minimize(second), [x <= 2.5])]
    assert_solves_as_pooled(problems)


@pytest.mark.parametrize("attribute", ["complex", "hermitian"])
def test_problems_that_use_one_part_of_a_complex_variable(attribute: str) -> None:
    random = np.random.default_rng(5)
    z = cp.Variable((2, 2), **{attribute: True})
    parts = [[cp.real, cp.imag], [cp.imag], [cp.real]]
    losses = [sum(cp.sum_squares(part(z) - random.normal(size=(2, 2))) for part in each) for each in parts]
    assert_solves_as_pooled([cp.Problem(cp.Minimize(each)) for each in losses])


def test_only_the_entries_that_two_problems_use_are_shared() -> None:
    x = cp.Variable(2000, name="x", bounds=[1, 9])
    problems = [cp.Problem(cp.Minimize(cp.sum_squares(x[start : start + 3] - start))) for start in (2, 4, 6)]
    result = admm.solve(problems)
    assert list(result.document["variables"]) == ["x[4]", "x[6]"]
    assert_allclose(x.value[:10], [1, 1, 2, 2, 3, 4, 5, 6, 6, 1], atol=1e-6)


def test_problems_with_no_entry_in_common() -> None:
    x = cp.Variable(3)
    assert_solves_as_pooled([cp.Problem(cp.Minimize((x[k] - 5) ** 2), [x[k] <= 2 * k + 2]) for k in range(3)])


def test_a_constraint_in_two_problems_has_its_whole_price() -> None:
    x = cp.Variable(2)
    limit = x <= [1, np.inf]
    admm.solve([cp.Problem(cp.Minimize(cp.sum_squares(x - center)), [limit]) for center in (2, 5)])
    assert_allclose(limit.dual_value, [10, 0], atol=1e-5)


def test_variables_of_one_name_stay_apart() -> None:
    shared = cp.Variable(name="Constant", bounds=[1, 1])
    own = [cp.Variable(name="my own") for _ in range(2)]
    admm.solve([cp.Problem(cp.Minimize((u - shared - k) ** 2)) for k, u in enumerate(own)])
    assert_allclose([u.value for u in own], [1, 2], atol=1e-6)


def test_a_changed_parameter_is_solved_from_the_last_state() -> None:
    demand = cp.Parameter(value=100.0)
    problems = market(demand)
    assert_solves_as_pooled(problems)
    demand.value = 104
    warm = assert_solves_as_pooled(problems)
    assert warm.rounds < admm.solve(problems, warm_start=False).rounds
    demand.value = 30
    assert_solves_as_pooled(problems)


@pytest.mark.filterwarnings("ignore:.*not DPP")
def test_parameters_in_coefficients_and_bounds() -> None:
    weight, top = cp.Parameter(value=0.0), cp.Parameter(2, value=np.array([5.0, 5.0]))
    x = cp.Variable(2, bounds=[-5, top])
    problems = [cp.Problem(cp.Minimize(cp.sum_squares(x - 1))), cp.Problem(cp.Minimize(weight * x[0]))]
    for weight.value, top.value, expected in [(0, [5, 5], [1, 1]), (4, [5, 0.5], [-1, 0.5]), (-4, [2, 5], [2, 1])]:
        admm.solve(problems)
        assert_allclose(x.value, expected, atol=1e-6)


def test_no_common_point_raises_and_clears_the_last_answer() -> None:
    demand = cp.Parameter(value=100.0)
    problems = market(demand)
    admm.solve(problems)
    demand.value = 500
    with pytest.raises(admm.NotConvergedError, match=r"power\[") as raised:
        admm.solve(problems)
    assert raised.value.result.status == "diverged"
    assert problems[0].variables()[0].value is None
    assert problems[2].constraints[0].dual_value is None
    assert problems[0].status is None


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda x: cp.Problem(cp.Minimize(cp.norm2(x - 1))), "Problem 2 needs second-order cones"),
        (lambda x: cp.Problem(cp.Minimize(0), [cp.sum_squares(x) <= 1]), "second-order"),
        (lambda x: cp.Problem(cp.Minimize(cp.sum(cp.logistic(x)))), "exponential"),
        (lambda x: cp.Problem(cp.Minimize(cp.trace(cp.Variable((2, 2), PSD=True)) + x[0])), "semidefinite"),
        (lambda x: cp.Problem(cp.Minimize(x[0] + cp.Variable(boolean=True))), "integer"),
        (lambda x: cp.Problem(cp.Minimize(-cp.sum_squares(x))), "DCP"),
        (lambda x: cp.Problem(cp.Maximize(x[0])), "others maximise"),
        (lambda x: cp.Problem(cp.Minimize(cp.Parameter(name="p") * x[0])), "parameter p"),
        (lambda x: cp.Problem(cp.Minimize(x[0]), [x >= np.nan]), "NaN"),
        (lambda x: cp.Problem(cp.Minimize(cp.Variable(name="x") ** 2)), "same Variable object"),
        (lambda x: cp.Problem(cp.Minimize(0), [x >= 1, x <= 0]), "Problem 2 is infeasible alone"),
    ],
)
def test_refusals(make, words: str) -> None:
    x = cp.Variable(2, name="x")
    with pytest.raises(admm.InputError, match=words):
        admm.solve([cp.Problem(cp.Minimize(cp.sum_squares(x))), make(x)])


@pytest.mark.parametrize(
    ("make", "places"),
    [
        (lambda x: [x[1] <= 5, x[0] >= 2, x[1] == 3, x[0] <= 1], [1, 3]),
        (lambda x: [x[2] <= 9, cp.norm1(x[:2]) <= 1, x[0] + x[1] == 4], [1, 2]),
        (lambda x: [x[0] <= 7, x[1] <= -1], [1]),
        (lambda x: [x[0] <= 70, x[1:] >= 2, x[1:] <= 1, x[0] >= 1], None),
    ],
)
def test_a_problem_that_is_infeasible_alone_is_told_its_constraints(make, places: list[int] | None) -> None:
    x = cp.Variable(9, name="x", nonneg=True)
    constraints = make(x)
    with pytest.raises(admm.InputError, match="Problem town is infeasible alone") as raised:
        admm.solve({"plant": cp.Problem(cp.Minimize(cp.sum(x))), "town": cp.Problem(cp.Minimize(0), constraints)})
    opening, *lines = str(raised.value).splitlines()
    assert "file" not in opening
    if places is None:
        assert lines[-1] == "  and perhaps others"
    else:
        assert lines == [f"  constraints[{place}]: {constraints[place]}" for place in places]


def test_the_rate_of_problems_foretells_their_rounds() -> None:
    assert admm.rate(market()).rounds == admm.solve(market()).rounds
