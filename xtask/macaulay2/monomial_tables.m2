-- Betti numbers of monomial ideals from `res`: graded, multigraded, and whether they differ from the rational ones.

load "./common.m2";

bettiOf = (p, degs, vectors) -> (
    R := (if p == 0 then QQ else ZZ/p)(monoid[Variables => #degs, Degrees => degs]);
    pairs betti res ideal mingens idealOf(R, vectors));
tableOf = (p, degs, vectors) -> sort apply(bettiOf(p, degs, vectors), (key, count) -> {key#0, first key#1, count});

-- By rising homological degree, and then in descending lex order.
multigradedOf = (p, n, vectors) -> (
    rows := apply(bettiOf(p, entries id_(ZZ^n), vectors), (key, count) -> {-key#0, key#1, count});
    apply(rsort rows, row -> {-row#0, row#1, row#2}));

record = (p, degs, vectors, isMultigraded) -> (
    found := tableOf(p, degs, vectors);
    expected := {"table" => found, "special" => found != tableOf(0, degs, vectors)};
    if isMultigraded then expected = append(expected, "multigraded" => multigradedOf(p, #degs, vectors));
    emit({"characteristic" => p, "degrees" => degs, "generators" => vectors}, expected));

characteristics = {0, 2, 3, 32003};
indicator = (n, members) -> apply(n, k -> if member(k, members) then 1 else 0);
randomSet = (n, size) -> (members := {}; while #members < size do members = unique append(members, draw n); indicator(n, members));
randomDegrees = (n, isWeighted) -> if isWeighted then apply(n, k -> drawFrom(1, 7)) else ones n;

-- Graphs, hypergraphs, squares of edge ideals, monomials of mixed degrees, and few monomials with large exponents.
for count from 0 to 119 do (
    kind := count % 5;
    n := if kind < 2 then drawFrom(7, 14) else drawFrom(4, 8);
    vectors := (
        if kind == 0 then apply(drawFrom(n, 3 * n), i -> randomSet(n, 2))
        else if kind == 1 then apply(drawFrom(n, 2 * n), i -> randomSet(n, drawFrom(3, 4)))
        else if kind == 2 then (edges := apply(n + 2, i -> randomSet(n, 2)); flatten table(edges, edges, plus))
        else if kind == 3 then apply(drawFrom(8, 40), i -> randomMonomial(n, drawFrom(5, 8)))
        else apply(drawFrom(4, 9), i -> apply(n, k -> if draw 3 == 0 and k != i % n then 0 else drawFrom(1, 300))));
    record(characteristics#(count % 4), randomDegrees(n, count % 3 == 2), unique vectors, n <= 7 and #unique vectors <= 14));

-- The projective plane has torsion at 2. A disc whose rim winds three times round a circle has it at 3.
plane = apply({{0,1,2}, {0,1,3}, {0,2,4}, {0,3,5}, {0,4,5}, {1,2,5}, {1,3,4}, {1,4,5}, {2,3,4}, {2,3,5}}, s -> indicator(6, s));
triangles = flatten apply(9, k -> (
    (here, next) := (3 + k, 3 + (k + 1) % 9);
    {{k % 3, (k + 1) % 3, here}, {(k + 1) % 3, here, next}, {here, next, 12}}));
disc = apply(triangles, s -> ones 13 - indicator(13, s));
padded = (vectors, extra) -> apply(vectors, v -> v | toList(extra : 0));

for p in characteristics do (
    record(p, ones 6, plane, true);
    record(p, ones 13, disc, true);
    record(p, randomDegrees(6, true), apply(plane, v -> apply(v, {2, 3, 5, 7, 11, 13}, times)), true);
    record(p, ones 6, unique flatten table(plane, plane, plus), false);
    record(p, ones 12, padded(plane, 6) | reverse \ padded(plane, 6), false);
    record(p, randomDegrees(9, true), padded(plane, 3) | apply(6, i -> randomMonomial(9, 4)), false));
