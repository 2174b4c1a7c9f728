-- Monomial ideals that are not stable, a third of them in a weighted ring.

load "./common.m2";
needsPackage "GenericInitialIdeal";
needsPackage "LexIdeals";
setRandomSeed 1;

isStable = I -> all(I_*, g -> (
    top := last support g;
    all(index top, k -> (g // top * (ring I)_k) % I == 0)));

count = 0;
while count < 135 do (
    n := drawFrom(2, 9);
    degs := if count % 3 == 2 then apply(n, k -> drawFrom(1, 5)) else ones n;
    isGraph := count % 5 == 4 and n > 3;
    edge := () -> (a := draw n; b := (a + drawFrom(1, n - 1)) % n; apply(n, k -> if k == a or k == b then 1 else 0));
    vectors := apply(drawFrom(2, 2 * n), i -> if isGraph then edge() else randomMonomial(n, drawFrom(2, if n > 4 then 9 else 4)));
    R := ringOf degs;
    I := idealOf(R, vectors);
    if isStable I then continue;
    count = count + 1;
    expected := {"numerator" => numeratorOf I, "dimension" => dim I, "values" => apply(9, d -> hilbertFunction(d, ideal I))};
    if degs == ones n then (
        expected = expected | {"multiplicity" => degree I, "polynomial" => apply(n, d -> (hilbertPolynomial I) d)};
        if n <= 4 or (isGraph and n <= 7) then expected = expected | {
            "gin" => vectorsOf monomialIdeal gin(ideal I, Modular => true),
            "regularity" => regularity comodule I,
            "depth" => n - pdim comodule I};
        if n <= 3 then expected = append(expected, "lex" => vectorsOf monomialIdeal lexIdeal ideal I));
    names := demark(",", toString \ gens R);
    emit({"text" => concatenate("R = QQ[", names, ", Degrees => ", toString degs, "]; I = ", toString ideal apply(vectors, v -> R_v))}, expected));
