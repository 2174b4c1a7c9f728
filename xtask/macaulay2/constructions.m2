-- The ideals of graphs, complexes, exponents, points and forms, and powers, each by its reduced basis. Toric ideals are held
-- to 4ti2 here, and the graphs in graph6 and sparse6 are nauty's.

load "./common.m2";
needsPackage "FourTiTwo";
setRandomSeed 1;

fields = {QQ, ZZ/2, QQ, ZZ/3, ZZ/32003};
turn = 0;
nextField = () -> (turn = turn + 1; fields#(turn % 5));
ringOver = (K, degs) -> K(monoid[Variables => #degs, VariableBaseName => "x", Degrees => degs]);
listed = items -> toString items;

spelledTerms = g -> sort apply(listForm(g * (1 / leadCoefficient g)),
    (u, c) -> {u, toString if char ring g == 0 then c else lift(c, ZZ) % char ring g});
describeCase = (input, I) -> emit(input | {"characteristic" => char ring I},
    {"basis" => sort apply(first entries gens gb I, g -> {first exponents leadMonomial g, spelledTerms g}), "count" => numgens trim I});
someSets = (n, count, low, high) -> unique apply(count, j -> sort take(random toList(0 .. n - 1), drawFrom(low, high)));
withVertices = (n, sets) -> listed(toList(0 .. n - 1), sets);
monomialsOf = (R, sets) -> ideal apply(sets, s -> product(s, k -> R_k));

for i from 1 to 25 do (
    n := drawFrom(4, 7);
    (R, sets) := (ringOver(nextField(), ones n), someSets(n, drawFrom(2, 8), 2, 2 + i % 3));
    describeCase({"from" => "edges", "text" => withVertices(n, sets)}, monomialsOf(R, sets));
    outside := apply(sets, s -> ideal prepend(0_R, apply(select(n, k -> not member(k, s)), k -> R_k)));
    describeCase({"from" => "facets", "text" => withVertices(n, sets)}, intersect outside);
    (S, edges) := (ringOver(coefficientRing R, ones(2 * n)), someSets(n, drawFrom(2, 6), 2, 2));
    describeCase({"from" => "binomial-edges", "text" => withVertices(n, edges)},
        ideal apply(edges, e -> S_(e#0) * S_(n + e#1) - S_(e#1) * S_(n + e#0))));

for i from 1 to 48 do (
    n := drawFrom(4, 7);
    vectors := apply(n, j -> if i % 4 == 0 then {drawFrom(5, 40)} else if i % 4 == 1 then {1, drawFrom(-3, 3), drawFrom(-2, 2)}
        else if i % 4 == 2 then {drawFrom(1, 4), drawFrom(0, 5)} else {drawFrom(1, 2), drawFrom(0, 2), drawFrom(0, 2), drawFrom(0, 1)});
    A := transpose matrix vectors;
    R := ringOver(nextField(), if rank A == rank(A || matrix {ones n}) then ones n else sum \ vectors);
    side := u -> R_(apply(u, e -> max(e, 0)));
    binomials := M -> ideal prepend(0_R, apply(entries M, u -> side u - side(-u)));
    I := fold((J, v) -> saturate(J, v), binomials transpose gens ker A, gens R);
    if I != 0 then assert(I == binomials toricMarkov A);
    describeCase({"from" => "toric", "text" => if i % 3 == 0 then toString A else listed vectors}, I));

for i from 1 to 30 do (
    (n, K) := (drawFrom(2, 4), nextField());
    (R, points, primes) := (ringOver(K, ones n), {}, {});
    for j from 1 to drawFrom(3, 6) do (
        point := apply(n, k -> drawFrom(-4, 4) / if char K == 0 then drawFrom(1, 2) else 1);
        row := matrix {apply(point, c -> (numerator c)_R * (1 / (denominator c)_K))};
        if row != 0 and all(primes, P -> P != minors(2, vars R || row)) then
            (points, primes) = (append(points, point), append(primes, minors(2, vars R || row))));
    orders := apply(points, point -> if i % 3 == 0 then 1 else drawFrom(1, if n == 4 then 2 else 3));
    describeCase({"from" => "points", "text" => listed points, "multiplicities" => orders}, intersect apply(primes, orders, power)));

for i from 1 to 30 do (
    (R, contracts) := (ringOver(nextField(), ones drawFrom(2, 4)), odd i);
    forms := select(apply(1 + i % 2 * draw 2 + i % 3 // 2, j -> (
        all' := first entries basis(drawFrom(2, 4), R);
        sum(drawFrom(1, 5), k -> (2 * draw 4 - 3) * all'#(draw(#all'))))), F -> F != 0);
    act := if contracts then contract else diff;
    annihilated := F -> ideal flatten for d from 1 to first degree F + 1 list (
        B := basis(d, R);
        first entries(B * gens ker sub(last coefficients act(B, F), coefficientRing R)));
    if #forms > 0 then describeCase({"from" => "apolar", "contract" => contracts,
        "text" => concatenate("R = ", toString coefficientRing R, "[", demark(",", toString \ gens R), "]; ", toString ideal forms)},
        intersect(annihilated \ forms)));

for i from 1 to 30 do (
    (n, k) := (drawFrom(4, 5), drawFrom(2, 3));
    R := ringOver(QQ, ones n);
    I := monomialIdeal apply(someSets(n, drawFrom(3, 5), 2, 3), s -> product(s, j -> R_j^(drawFrom(1, 1 + i % 2))));
    text := concatenate("R = QQ[", demark(",", toString \ gens R), "]; ", toString ideal I);
    localPower := P -> saturate(I^k, product(select(gens R, v -> v % P != 0)) * 1_R);
    describeCase({"text" => text, "symbolic" => k}, intersect(localPower \ associatedPrimes I));
    if odd i then describeCase({"text" => text, "minimal" => k}, intersect(localPower \ minimalPrimes I)));

for order in {2, 4, 5, 8, 16, 17, 32, 62, 63, 64, 65, 100, 300} do for flag in {"-g", "-s"} do (
    make := concatenate("!nauty-genrang -q -S", toString order, " -e", toString(order - 1), " ", flag, " ", toString order, " 1");
    numbers := value \ select("[0-9]+", get(make | " | nauty-listg -q -e"));
    if order < 300 or flag == "-s" then emit({"from" => "edges", "text" => first lines get make},
        {"edges" => {first numbers, sort pack(2, drop(numbers, 2))}}));
