"""`fit` against statsmodels on the pooled rows, which are synthetic."""

import pickle
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose

import admm_runtime as admm


@pytest.fixture
def rows() -> pd.DataFrame:
    random = np.random.default_rng(3)
    frame = pd.DataFrame({"x": random.normal(size=300), "years": random.uniform(1, 3, 300)}, index=range(900, 600, -1))
    frame["group"] = random.choice(["a", "b", "c"], 300)
    frame["clinic"] = np.repeat(["east", "north", "west"], 100)
    frame["events"] = random.poisson(frame.years * np.exp(0.3 * frame.x))
    frame["y"] = 1 + frame.x + (frame.group == "b") + random.normal(size=300)
    return frame


def sites(frame: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return dict(list(frame.groupby("clinic")))


def test_least_squares_has_statsmodels_figures(rows: pd.DataFrame) -> None:
    rows.loc[899, "x"] = np.nan
    ours = pickle.loads(pickle.dumps(admm.fit("y ~ group + x", rows, split_by="clinic")))
    theirs = smf.ols("y ~ group + x", rows).fit()
    for figure in ("params", "bse", "tvalues", "pvalues", "nobs", "df_resid", "scale", "llf"):
        assert_allclose(getattr(ours, figure), getattr(theirs, figure), rtol=1e-5, err_msg=figure)
    assert_allclose(ours.conf_int(0.2), theirs.conf_int(0.2), rtol=1e-6)
    assert_allclose(ours.cov_params(), theirs.cov_params(), rtol=1e-6)
    assert f"{theirs.bse['x']:.5g}" in repr(ours.summary())

    new = rows[["x", "group"]][:5].copy()
    new.loc[897] = None
    with pytest.warns(admm.AdmmWarning, match="2 row"):
        pd.testing.assert_series_equal(ours.predict(new), theirs.predict(new), rtol=1e-6)


def test_keywords_of_the_model_and_a_graph_of_sites(rows: pd.DataFrame) -> None:
    options = {"exposure": "years", "subset": "group != 'c'", "std_errors": "robust", "site_effects": True}
    ours = admm.fit("events ~ x", sites(rows), "poisson", network=nx.path_graph(["west", "east", "north"]), **options)
    used = rows[rows.group != "c"]
    theirs = smf.glm("events ~ x + clinic", used, family=sm.families.Poisson(), exposure=used.years).fit(cov_type="HC0")
    order = ["Intercept", "x", "clinic[T.north]", "clinic[T.west]"]
    assert_allclose(ours.params, theirs.params[order], rtol=1e-5)
    assert_allclose(ours.conf_int(0.01), theirs.conf_int(0.01).loc[order], rtol=1e-5)
    assert_allclose(ours.predict(used[-3:], site="west"), theirs.mu[-3:], rtol=1e-6)


@pytest.mark.parametrize(
    "column",
    [
        lambda group: group.map({"a": "EU", "b": "NA", "c": "null"}),
        lambda group: group.map({"a": "01", "b": "1", "c": "2"}),
        lambda group: group.map({"a": "AA", "b": "Aa", "c": "aa"}),
        lambda group: group.map({"a": 'a, "b"', "b": "süd\nost", "c": "Total"}),
        lambda group: pd.Categorical(group, ["c", "a", "b"]),
        lambda group: pd.Categorical(group.map({"a": 10, "b": 2, "c": 3})),
        lambda group: group == "b",
        lambda group: group.map({"a": 1.234, "b": 2.345, "c": 1e-300}).astype("float32"),
    ],
)
def test_a_column_means_what_its_type_says(rows: pd.DataFrame, column) -> None:
    rows["group"] = column(rows.group)
    ours, theirs = admm.fit("y ~ group + x", sites(rows)), smf.ols("y ~ group + x", rows).fit()
    assert_allclose(ours.params, theirs.params, rtol=1e-5)
    assert_allclose(ours.predict(rows), theirs.fittedvalues, rtol=1e-5, atol=1e-7)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("y ~ I(group == 'b') + x", "y ~ I(group == 'b') + x"),
        ("y ~ factor(group) + I(flag * x)", "y ~ group + I(flag * x)"),
        ("y ~ I(day > '2024-03-01') + counted", "y ~ I(day > '2024-03-01') + events"),
        ("y ~ relevel(group, ref = 'c') + ifelse(flag, x, 0)", "y ~ C(group, Treatment('c')) + I(flag * x)"),
        ("y ~ . - day - flag - counted - years", "y ~ x + group + events"),
    ],
)
def test_typed_columns_in_expressions(rows: pd.DataFrame, ours: str, theirs: str) -> None:
    rows["flag"], rows["counted"] = rows.years > 2, rows.events.astype("Int64")
    rows["day"] = pd.date_range("2024-01-01", periods=300)
    fit = admm.fit(ours, rows, split_by="clinic")
    assert_allclose(fit.predict(rows), smf.ols(theirs, rows).fit().fittedvalues, rtol=1e-5, atol=1e-7)


def test_many_codes_of_digits_stay_a_category(rows: pd.DataFrame) -> None:
    rows["code"] = [f"{row % 101:05d}" for row in range(300)]
    assert_allclose(admm.fit("y ~ code", sites(rows)).params, smf.ols("y ~ code", rows).fit().params, atol=1e-5)


def test_text_is_not_missing_in_filters_groups_or_classes(rows: pd.DataFrame) -> None:
    rows["group"] = rows.group.map({"a": "AS", "b": "EU", "c": "NA"})
    assert admm.fit("y ~ x", sites(rows), subset="group != 'EU'").nobs == (rows.group != "EU").sum()
    assert admm.fit("y ~ x", sites(rows), complete_on=["group"]).nobs == 300
    assert admm.fit("y ~ x", rows, split_by="group").nobs == 300
    rows["ward"] = [f"w{row // 2}" if row > 1 else "NA" for row in range(300)]
    assert admm.fit("y ~ x", sites(rows), std_errors="clustered", cluster_by="ward").nobs == 300
    assert admm.fit("group ~ x", sites(rows), "multinomial").predict(rows).columns.tolist() == ["AS", "EU", "NA"]


def test_series_with_different_indexes_are_not_paired_by_position(rows: pd.DataFrame) -> None:
    columns = {"y": rows.y, "x": rows.x.sort_values()}
    with pytest.raises(admm.InputError, match="site 1 differ in their index"):
        admm.fit("y ~ x", [columns, rows])
    aligned = admm.fit("y ~ x", [pd.DataFrame(columns), rows])
    assert_allclose(aligned.params, smf.ols("y ~ x", rows).fit().params, rtol=1e-6)


def test_categories_that_each_site_made_for_itself(rows: pd.DataFrame) -> None:
    rows = rows[(rows.clinic != "east") | (rows.group != "a")]
    own = [frame.astype({"group": "category"}) for frame in sites(rows).values()]
    assert admm.fit("y ~ group", own).names == ["(intercept)", "group=b", "group=c"]
    own[0]["group"] = own[0].group.cat.reorder_categories(["c", "b"])
    with pytest.raises(admm.InputError, match="one order"):
        admm.fit("y ~ group", own)


def test_classes_get_a_probability_each(rows: pd.DataFrame) -> None:
    rows["group"] = pd.Categorical(rows.group, ["c", "a", "b"])
    chances = admm.fit("group ~ y", sites(rows), "multinomial").predict(rows)
    theirs = sm.MNLogit(rows.group.cat.codes, sm.add_constant(rows.y)).fit(disp=False)
    assert chances.columns.tolist() == ["c", "a", "b"]
    assert_allclose(chances, theirs.predict(), rtol=1e-5)


def test_the_second_category_of_an_outcome_is_the_event(rows: pd.DataFrame) -> None:
    rows["state"] = pd.Categorical(np.where(rows.y > 2, "alive", "dead"), ["dead", "alive"])
    fit = admm.fit("state ~ x", sites(rows), "logistic")
    assert_allclose(fit.params, sm.Logit(rows.y > 2, sm.add_constant(rows.x)).fit(disp=False).params, rtol=1e-6)


def test_a_penalised_fit_has_no_standard_errors(rows: pd.DataFrame) -> None:
    fit = admm.fit("y ~ 0 + x", sites(rows), l2=50)
    assert fit.params["x"] == pytest.approx(rows.x @ rows.y / (rows.x @ rows.x + 50))
    assert fit.bse.isna().all() and fit.cov_params().isna().all(axis=None)
    assert "l2 = 50" in fit.summary()


def test_spellings_that_become_one_site_get_a_warning(rows: pd.DataFrame) -> None:
    with pytest.warns(admm.AdmmWarning, match="the data: column 'clinic' .* several spellings of 'East'"):
        fit = admm.fit("y ~ x", rows.replace({"clinic": {"north": "East"}}), split_by="clinic")
    assert [site["name"] for site in fit.document["sites"]] == ["East", "west"]


def test_the_advice_on_a_boolean_outcome_leads_to_the_linear_probability_model(rows: pd.DataFrame) -> None:
    rows["high"] = rows.y > 1
    with pytest.raises(admm.InputError, match="loss = logistic") as raised:
        admm.fit("high ~ x", sites(rows))
    [left] = re.findall(r"I\(.*\)", str(raised.value))
    expected = smf.ols("I(1 * high) ~ x", rows).fit()
    assert_allclose(admm.fit(f"{left} ~ x", sites(rows)).params, expected.params, rtol=1e-6)


def test_refusals_name_the_site_and_the_row(rows: pd.DataFrame) -> None:
    with pytest.raises(admm.InputError, match="years"):
        admm.fit("y ~ yeers", sites(rows))
    rows.loc[790, "years"] = 0
    with pytest.raises(admm.InputError, match="site north, row 10"):
        admm.fit("y ~ log(years)", sites(rows))
    with pytest.raises(admm.InputError, match="infinite in row 0"):
        admm.fit("y ~ x", [rows, rows.assign(x=np.inf)])
    with pytest.raises(admm.InputError, match="numbers"):
        admm.fit("y ~ group", [rows, rows.assign(group=rows.x)])
    with pytest.raises(admm.InputError, match="split_by"):
        admm.fit("y ~ x", rows)
    with pytest.raises(admm.InputError, match="factor"):
        admm.fit("y ~ C(group)", sites(rows))
    with pytest.raises(TypeError, match="name of a column"):
        admm.fit("y ~ x", sites(rows), weight=rows.years)
