"""Ideals from graphs, complexes, exponents, points and forms, and their arithmetic."""

import pickle
from fractions import Fraction

import networkx
import pytest
import sympy
from wstable import Ideal, InputError


def test_a_graph_of_networkx_is_read_as_it_is_and_as_it_is_written() -> None:
    graph = networkx.gnm_random_graph(70, 90, seed=1)
    expected = {tuple(int(k in edge) for k in range(70)) for edge in graph.edges}
    written = [networkx.to_graph6_bytes(graph), networkx.to_sparse6_bytes(graph), networkx.to_dict_of_lists(graph)]
    for given in [graph, networkx.MultiDiGraph(graph), *written]:
        ideal = Ideal.from_edges(given)
        assert set(ideal.exponents()) == expected and ideal.vertices == tuple(range(70))
    for given in [graph.edges, graph.edges(data=True), "\n".join(networkx.generate_edgelist(graph))]:
        assert set(Ideal.from_edges(given, n=70).exponents()) == expected


@pytest.mark.parametrize("path", [["a", "b", "c"], [(0, 1), (0, 0), (1, 1)], [1, "1", -1], ['"', "\n", "None"]])
def test_vertices_may_be_anything_and_stay_known(path: list[object]) -> None:
    ideal = pickle.loads(pickle.dumps(Ideal.from_edges(networkx.path_graph(path)).replace(characteristic=2)))
    edges = {frozenset(v for v, power in zip(ideal.vertices, u, strict=True) if power) for u in ideal.exponents()}
    assert edges == {frozenset(path[:2]), frozenset(path[1:])}


def test_the_objects_of_sage_are_read() -> None:
    from passagemath_graphs import SimplicialComplex, graphs

    assert Ideal.from_edges(graphs.CycleGraph(5)) == Ideal.from_edges("Dhc")
    assert Ideal.from_binomial_edges(graphs.CycleGraph(4)).betti()[2, 4] == 9
    complex = SimplicialComplex([[0, 1, 2], [2, 3], [4]])
    for given in complex, repr(complex):
        assert Ideal.from_facets(given).summary().f_vector == list(complex.f_vector())


def test_vectors_points_and_forms_are_read() -> None:
    x, y = sympy.symbols("x y")
    assert Ideal.from_toric(range(2, 4)) == Ideal.from_toric([(2,), (3,)]) == Ideal("x^3 - y^2")
    assert Ideal.from_points([[Fraction(1, 2), 1]]).replace(characteristic=3) == Ideal("x + y", characteristic=3)
    assert Ideal.from_apolar([x**3 + x * y**2]) == Ideal("x^2 - 3*y^2, y^3")
    assert Ideal.from_apolar([x**3 + x * y**2], contract=True) == Ideal("x^2 - y^2, y^3")


def test_what_is_no_such_object_is_refused() -> None:
    for make in Ideal.from_edges, Ideal.from_facets, Ideal.from_toric, Ideal.from_points:
        for given in 5, None, [], ["ab", "bc"], [[1, 1], [[2]]]:
            with pytest.raises(InputError):
                make(given)
    with pytest.raises(InputError, match="rows or its columns"):
        Ideal.from_toric(sympy.Matrix([[1, 1, 1], [0, 1, 2]]))


def test_ideals_have_operators() -> None:
    first, second = Ideal("x^2, y"), Ideal("x, y^2")
    assert (first + second, first & second) == (Ideal("x, y"), Ideal("x^2, x*y, y^2"))
    assert first * first == first**2 == Ideal("x^4, x^2*y, y^2")
    assert Ideal("x + y", characteristic=2) * "x + y" == Ideal("x^2 + y^2", characteristic=2)
