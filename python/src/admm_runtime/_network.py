"""Turns a name, a list of clusters, a file or a networkx graph into a job's `network` section."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from ._support import is_instance, warn
from .errors import InputError

if TYPE_CHECKING:
    from networkx import Graph

Network: TypeAlias = "str | os.PathLike[str] | Graph[Any] | Iterable[Iterable[Hashable]] | None"


def is_graph(network: object) -> bool:
    return is_instance(network, "networkx", "Graph")


def labels_for(count: int, network: Network) -> list[Hashable]:
    """What the network calls agents that were given as a list."""
    if not is_graph(network):
        return list(range(count))
    nodes = list(cast("Graph[Any]", network))
    if len(nodes) != count:
        raise InputError(f"The graph has {len(nodes)} nodes, but there are {count} agents.")
    # A graph lists its nodes as its edges brought them up, which for numbered nodes means nothing.
    return sorted(nodes) if set(nodes) in (set(range(count)), set(range(1, count + 1))) else nodes


def section(network: Network, labels: Sequence[Hashable] | None, names: Sequence[object]) -> dict[str, object]:
    """`labels` are the agents as the user calls them, and `names` as the job does. With no labels they are alike."""
    if network is None:
        return {}
    if isinstance(network, os.PathLike) or (isinstance(network, str) and "." in network):
        return {"file": os.path.abspath(network)}
    if isinstance(network, str):
        return {"type": network}
    if hasattr(network, "shape"):
        raise InputError(
            "An array could be an adjacency matrix or a list of links."
            " Pass networkx.from_numpy_array(matrix), or links.tolist()."
        )
    name_of = dict(zip(labels, names, strict=True)) if labels else {}

    def name(label: Hashable) -> object:
        if labels is None:
            return str(label)
        if label not in name_of:
            known = ", ".join(map(repr, labels[:5])) + (", …" if len(labels) > 5 else "")
            raise InputError(f"The network has {label!r}, which is none of the agents {known}.")
        return name_of[label]

    clusters = network
    if is_graph(network):
        graph = cast("Graph[Any]", network)
        for node in graph:
            name(node)
        clusters = _links(graph)
    return {"clusters": [[name(member) for member in cluster] for cluster in clusters]}


def _links(graph: Graph[Any]) -> list[tuple[Hashable, Hashable]]:
    edges = [(one, other) for one, other in graph.edges() if one != other]
    if graph.is_directed() and not all(graph.has_edge(other, one) for one, other in edges):
        raise InputError("The graph has one-way links, but ADMM talks both ways. Pass graph.to_undirected().")
    if len({weight for _, _, weight in graph.edges(data="weight", default=1)}) > 1:
        warn("The graph's weights are ignored: every link counts the same.")
    return list({frozenset(edge): edge for edge in edges}.values())
