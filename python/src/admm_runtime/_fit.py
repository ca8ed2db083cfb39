"""`fit`: one model for the rows of several sites."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, cast

from . import _network, _tables
from ._hub import Hub
from ._job import Job, checked, new_job
from ._network import Network
from ._tables import Mentions, Table
from .errors import InputError
from .fit_result import FitResult
from .options import PathLike, RunOptions, require_known

if TYPE_CHECKING:
    from typing_extensions import Unpack

Rows: TypeAlias = "Table | PathLike"

# A table in memory has no titles or totals, so it is doubtful if the program took a row for one.
USUAL_CAUSES = ("missing-value", "zero-weight", "zero-exposure", "outside-subset")


class ModelOptions(TypedDict, total=False):
    """The keys of a job's `model` section."""

    subset: str
    complete_on: Sequence[str]
    categorical: Sequence[str]
    levels: Mapping[str, Sequence[object]]
    positive: object
    negative: object
    weight: str
    offset: str
    exposure: str
    site_effects: bool
    l1: float | Literal["cv", "cv-1se"]
    l2: float
    standardize: bool
    unpenalised: Sequence[str]
    lower: float | Mapping[str, float]
    upper: float | Mapping[str, float]
    std_errors: Literal["model", "quasi", "robust", "clustered"]
    cluster_by: str
    unidentified: Literal["refuse", "skip"]
    huber_threshold: float


class FitOptions(ModelOptions, RunOptions, total=False):
    pass


def fit(
    formula: str,
    data: Mapping[Any, Rows] | Iterable[Rows] | Rows,
    loss: str = "least-squares",
    *,
    split_by: str | None = None,
    network: Network = None,
    hub: str | None = None,
    tls: PathLike | None = None,
    proxy: str | None = None,
    sites: Sequence[str] | None = None,
    **options: Unpack[FitOptions],
) -> FitResult:
    """Fits a formula in R's notation, with the estimates and standard errors of the pooled rows.

    `data` has a data frame or a file for each site, in a list or by name. With `split_by` it is one frame or file,
    and each value of that column is a site.

    With `hub`, which is "HOST:PORT", `data` names a data set of its sites, and `tls` is the folder of the analyst's
    certificate. `sites` are those that take part, by default all that have the data set.
    """
    require_known(options, list(FitOptions.__annotations__))
    given: dict[str, Any] = dict(options)
    keys = {name: given.pop(name) for name in ModelOptions.__annotations__ if name in given}
    model = {name.replace("_", "-"): value for name, value in keys.items() if value is not None}
    for key in ("weight", "offset", "exposure", "cluster-by", "subset"):
        if not isinstance(model.get(key, ""), str):
            wanted = "a condition" if key == "subset" else "the name of a column"
            raise TypeError(f"{key.replace('-', '_')} takes {wanted}, as text, since each site has its own rows.")
    run = cast(RunOptions, given)
    texts = [*_texts([model, run.get("settings")]), *([split_by] if split_by else [])]
    used = Mentions.of(formula, *texts, names=texts)

    with new_job() as job:
        job.sections["model"] = model = {"loss": loss, "formula": formula, **model}
        if hub is None:
            if (tls, proxy, sites) != (None, None, None):
                raise InputError("tls, proxy and sites are for a fit on a hub. Give its address as hub.")
            return checked(_fit_here(job, model, data, used, split_by, network, run), run)
        if not isinstance(data, str) or split_by is not None:
            raise InputError("On a hub, data is the name of a data set that the sites hold. No rows are sent to it.")
        if tls is None:
            raise InputError("A hub needs tls, the folder with the analyst's key and certificate.")
        job.sections["data"] = {"dataset": data, **({} if sites is None else {"sites": sites})}
        job.sections["network"] = _network.section(network, None, [])
        return checked(FitResult(Hub(hub, tls, proxy).submit(job, run), used), run)


def _fit_here(
    job: Job, model: dict[str, Any], data: Any, used: Mentions, split_by: str | None, network: Network, run: RunOptions
) -> FitResult:
    sites = _sites(data, split_by)
    _add_rows(job, sites, used, split_by)
    if levels := {**_levels(model["formula"], list(sites.values()), model, split_by), **model.get("levels", {})}:
        model["levels"] = levels
    labels = (
        None if split_by else list(sites) if isinstance(data, Mapping) else _network.labels_for(len(sites), network)
    )
    job.sections["network"] = _network.section(network, labels, [str(name) for name in sites])
    result = FitResult(job.run(run), used)
    in_memory = [str(name) for name, rows in sites.items() if _tables.is_table(rows)]
    result.warnings += _rows_passed_over(result, in_memory, split_by)
    return result


def _texts(value: object) -> Iterator[str]:
    """All strings among the options, any of which may name a column."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Iterable):
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from _texts(item)


def _sites(data: Any, split_by: str | None) -> dict[Any, Rows]:
    sites: dict[Any, Rows]
    if split_by is not None:
        sites = {"data": data}
    elif isinstance(data, str | os.PathLike) or hasattr(data, "columns"):
        raise InputError(
            "fit needs the rows of two or more sites. Give a table for each, or name a column in split_by."
        )
    else:
        sites = dict(data if isinstance(data, Mapping) else enumerate(data, 1))
        if len(sites) < 2:
            raise InputError(f"fit needs the rows of two or more sites, and got {len(sites)}.")
    for name, rows in sites.items():
        if not (_tables.is_table(rows) or isinstance(rows, str | os.PathLike)):
            raise TypeError(f"Site {name} is a {type(rows).__name__}, but must be a data frame or the path of a file.")
    return sites


def _add_rows(job: Job, sites: Mapping[Any, Any], used: Mentions, split_by: str | None) -> None:
    entries: list[dict[str, object]] = []
    for number, (name, rows) in enumerate(sites.items(), 1):
        if _tables.is_table(rows):
            file, title = job.folder / f"table-{number}.csv", "the data" if split_by else f"site {name}"
            _tables.write(rows, used, file, title)
            job.aliases[file] = title
            entries.append({"name": str(name), "path": file, **_tables.DIALECT})
        else:
            entries.append({"name": str(name), "path": os.path.abspath(rows)})
    if split_by is None:
        job.sections["data"] = {"files": entries}
    else:
        [entry] = entries
        del entry["name"]
        job.sections["data"] = {"file": entry.pop("path"), "split-by": split_by, **entry}


def _levels(formula: str, sites: list[Any], model: Mapping[str, Any], split_by: str | None) -> dict[str, list[str]]:
    """Of the columns that the model names, and whose types in the tables make them categories."""
    left, _, right = formula.partition("~")
    outcome, terms = Mentions.of(left), Mentions.of(right)
    groups = Mentions.of(names=[name for name in (split_by, model.get("cluster-by")) if name])
    filters = Mentions.of(model.get("subset", ""), names=_texts(model.get("complete-on")))
    tables = [rows for rows in sites if _tables.is_table(rows)]
    are_all_sites = len(tables) == len(sites)
    found = {}
    for name in dict.fromkeys(name for table in tables for name in _tables.columns_of(table)):
        if name in model.get("levels", {}):
            continue
        columns = [table[name] for table in tables if name in _tables.columns_of(table)]
        levels = None
        if (name in outcome or name in terms) and name not in groups:
            # For the other losses, the program itself tells the event or the order from an outcome's text.
            lists_text = are_all_sites and (name not in outcome or model["loss"] == "multinomial")
            levels = _tables.levels(columns, lists_text)
        elif are_all_sites and (name in groups or name in filters):
            levels = _tables.levels_if_one_looks_missing(columns)
        if levels:
            found[str(name)] = levels
    return found


def _rows_passed_over(result: FitResult, in_memory: list[str], split_by: str | None) -> list[str]:
    sites = result.document.get("sites", [])
    causes = {f"site {site['name']}": site["dropped_by"] for site in sites if split_by or site["name"] in in_memory}
    causes["the data"] = result.document.get("unassigned_rows", {})
    return [
        f"{count} row(s) of {title} were not used, with the cause {cause}."
        for title, counts in causes.items()
        for cause, count in counts.items()
        if in_memory and cause not in (*USUAL_CAUSES, "excluded-agent")
    ]
