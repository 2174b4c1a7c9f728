-- Primes, components, duals and arithmetic of monomial ideals, and tangent dimensions by Hom.

load "./common.m2";
needsPackage "Truncations";

positionsOf = P -> sort apply(select(P_*, g -> g != 0), index);
exponentsOf = Q -> sum vectorsOf Q;

tangentOf = I -> (
    if dim I == 0 then return degree Hom(ideal I, comodule ideal I);
    J := truncate(max(regularity I, max(first \ degrees I)), module ideal I);
    numColumns basis(0, Hom(J, comodule ideal I)));

record = (n, vectors, others) -> (
    R := (ZZ/32003)(monoid[Variables => n]);
    (I, J) := (idealOf(R, vectors), idealOf(R, others));
    components := irreducibleDecomposition I;
    saturated := saturate(I, monomialIdeal vars R);
    -- The largest primary components: the irreducible ones, gathered by their radicals.
    gathered := pairs partition(Q -> positionsOf radical Q, components);
    expected := {
        "components" => sort(exponentsOf \ components),
        "primes" => sort(positionsOf \ associatedPrimes I),
        "minimal_primes" => sort(positionsOf \ minimalPrimes I),
        "primary" => sort apply(gathered, (prime, parts) -> {prime, vectorsOf intersect parts}),
        "dual" => vectorsOf dual I,
        "radical" => vectorsOf radical I,
        "saturation" => vectorsOf saturated,
        "intersection" => vectorsOf intersect(I, J),
        "product" => vectorsOf(I * J)};
    isSmall := n <= 5 and max flatten vectors <= 4 and max(sum \ vectors) <= 5;
    if isSmall and (dim I == 0 or saturated == I) then expected = append(expected, "tangent" => tangentOf I);
    emit({"variables" => n, "generators" => vectors, "others" => others}, expected));

indicator = (n, members) -> apply(n, k -> if member(k, members) then 1 else 0);
randomSet = (n, size) -> (members := {}; while #members < size do members = unique append(members, draw n); indicator(n, members));
powerOf = (n, k, e) -> e * indicator(n, {k});

-- Graphs, hypergraphs, squares of edge ideals, mixed degrees, large exponents, Artinian and saturated ideals.
for count from 0 to 159 do (
    kind := count % 8;
    n := if kind < 2 then drawFrom(5, 10) else if kind < 5 then drawFrom(3, 7) else drawFrom(3, 4);
    vectors := (
        if kind == 0 then apply(drawFrom(n, 2 * n), i -> randomSet(n, 2))
        else if kind == 1 then apply(drawFrom(3, 2 * n), i -> randomSet(n, drawFrom(2, 4)))
        else if kind == 2 then (edges := apply(n + 1, i -> randomSet(n, 2)); flatten table(edges, edges, plus))
        else if kind == 3 then apply(drawFrom(3, 16), i -> randomMonomial(n, drawFrom(3, 7)))
        else if kind == 4 then apply(drawFrom(3, 7), i -> apply(n, k -> if draw 3 == 0 and k != i % n then 0 else drawFrom(1, 3000)))
        else if kind == 5 then apply(n, k -> powerOf(n, k, drawFrom(2, 4))) | apply(draw 5, i -> randomMonomial(n, drawFrom(2, 3)))
        else (
            R := ringOf ones n;
            small := apply(drawFrom(2, 5), i -> randomMonomial(n, drawFrom(2, 4)));
            vectorsOf saturate(idealOf(R, small), monomialIdeal vars R)));
    if kind == 7 then (n = n + 1; vectors = apply(vectors, v -> insert(1, 0, v)));
    record(n, unique vectors, apply(drawFrom(1, 3), i -> randomMonomial(n, drawFrom(1, 4)))));
