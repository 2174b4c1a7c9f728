"""Graphs, complexes and vectors of any library, as the text that the engine reads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError
from ._source import coefficient


def as_text(given: Any) -> str | None:
    """The input if it is a text already. networkx writes graph6 as bytes."""
    if isinstance(given, bytes):
        return given.decode(errors="replace")
    return given if isinstance(given, str) else None


def _rows(given: Any, what: str) -> list[list[Any]]:
    def entries(row: Any) -> list[Any]:
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise InputError(f"expected {what}, but found {given!r:.60}")
        return list(row)

    return [entries(row) for row in entries(given)]


def _vertices_and_sets(given: Any, are_facets: bool) -> tuple[list[Any] | None, list[list[Any]]]:
    if are_facets and callable(getattr(given, "facets", None)):
        return list(given.vertices()), _rows(given.facets(), "facets")
    if hasattr(given, "edge_iterator"):
        return list(given.vertex_iterator()), _rows(given.edge_iterator(labels=False), "edges")
    if hasattr(given, "nodes") and hasattr(given, "edges"):
        return list(given.nodes), _rows(given.edges(), "edges")
    if hasattr(given, "items") and callable(given):
        # That is `G.edges` of networkx, which has the keys of multiple edges unless it is called.
        given = list(given())
    if isinstance(given, Mapping):
        edges = [
            [vertex, other]
            for vertex, others in zip(given, _rows(given.values(), "neighbours"), strict=True)
            for other in others
        ]
        return list(dict.fromkeys([*given, *(other for _, other in edges)])), edges
    rows = _rows(given, "a graph, a complex, or lists of vertices")
    # An edge of Sage or networkx may end in a label that says nothing here.
    return None, [row[:2] if len(row) == 3 and isinstance(row[2], Mapping | None) else row for row in rows]


def sets(given: Any, are_facets: bool = False) -> tuple[str, dict[str, Any]]:
    """The text, and the vertex that each of its labels stands for."""
    if (text := as_text(given)) is not None:
        return text, {}
    declared, rows = _vertices_and_sets(given, are_facets)
    try:
        vertices = list(dict.fromkeys(declared or (vertex for row in rows for vertex in row)))
    except TypeError:
        raise InputError("a vertex must be hashable, as a number, a string or a tuple is") from None
    names = [str(vertex) for vertex in vertices]
    if len(set(names)) < len(names) or any('"' in name or not name.isprintable() or name == "None" for name in names):
        names = [str(position) for position in range(1, len(names) + 1)]
    labels = dict(zip(vertices, names, strict=True))

    def spelled(row: list[Any]) -> str:
        return "[" + ",".join(f'"{labels[vertex]}"' for vertex in row) + "]"

    text = f"[{','.join(map(spelled, rows))}]"
    # A vertex alone could be taken for a graph in graph6.
    is_declared = declared or len(vertices) == 1
    return f"({spelled(vertices)},{text})" if is_declared else text, dict(zip(names, vertices, strict=True))


def vectors(given: Any, are_exponents: bool) -> str:
    if (text := as_text(given)) is not None:
        return text
    if are_exponents and hasattr(given, "integral_points"):
        given = [[1, *point] for point in given.integral_points()]
    elif hasattr(given, "nrows") or getattr(given, "is_Matrix", False):
        raise InputError("a matrix does not say whether its rows or its columns are meant; give a list of them")
    elif isinstance(given, Mapping | set | frozenset):
        raise InputError("expected a list of vectors, in an order")
    elif are_exponents and isinstance(given, Iterable):
        given = [entry if isinstance(entry, Iterable) else [entry] for entry in given]
    rows = _rows(given, "a list of vectors")
    return "[" + ",".join(f"[{','.join(str(coefficient(entry)) for entry in row)}]" for row in rows) + "]"
