-- Gröbner fans by gfan, cut down to the chamber by Polyhedra, and the two counterexamples over the rationals.
-- The argument is a folder for gfan's own output in the small cases.
load "./common.m2";
needsPackage "Polyhedra";
folder = scriptCommandLine#1;

randomPolynomial = (R, d, drawCoefficient) -> sum(flatten entries basis(0, d, R), u -> drawCoefficient() * u);
modular = () -> drawFrom(1, 32002);
small = () -> drawFrom(1, 50) * (2 * draw 2 - 1);
lettered = (K, n) -> K(monoid[take({getSymbol "a", getSymbol "b", getSymbol "c", getSymbol "d"}, n)]);

gfanBases = I -> (
    R := ring I;
    field := if char R == 0 then "Q" else "Z/" | char R | "Z";
    file := temporaryFileName();
    file << field << "[" << demark(",", apply(gens R, toString)) << "]{" << demark(",", apply(I_*, toString)) << "}" << close;
    output := get("!gfan_bases < " | file | " 2> /dev/null");
    removeFile file;
    output);

-- gfan puts the leading term of each polynomial first.
conesOf = (R, output) -> (
    use R;
    n := numgens R;
    bases := select("\\{[^{}]+\\}", replace("\n", "", output));
    found := for text in bases list (
        polynomials := separate(",", substring(1, #text - 2, text));
        leading := apply(polynomials, f -> first exponents value first select("^[^+-]+", f));
        normals := flatten apply(polynomials, leading, (f, lead) -> apply(exponents value f, v -> lead - v));
        C := coneFromHData matrix unique(normals | chamber n);
        if dim C < n then continue;
        {rsort leading, sort entries transpose rays C});
    sort found);

exportFan = (input, I, file) -> (
    output := gfanBases I;
    found := conesOf(ring I, output);
    if #input > 0 then emit(input, {"cones" => found});
    if file =!= null then (
        folder | "/" | file << output << close;
        emit({"gfan" => file}, {"cones" => found})));

for degs in {{2, 3}, {4, 5}, {1, 2, 3}, {2, 2, 2}, {2, 2, 3}, {2, 2, 4}, {3, 3, 3}, {1, 2, 2, 2}} do (
    R := lettered(ZZ/32003, #degs);
    I := ideal apply(degs, d -> randomPolynomial(R, d, modular));
    exportFan({"degrees" => degs}, I, if degs == {2, 2, 2} then "three-quadrics.txt" else null));

for case in {(9, 2), (7, 3), (5, 4)} do (
    (points, n) := case;
    R := lettered(ZZ/32003, n);
    exportFan({"points" => points, "variables" => n}, intersect apply(points, i -> ideal apply(gens R, x -> x - modular())), null));

R = lettered(QQ, 3);
exportFan({}, ideal apply(2, i -> randomPolynomial(R, 2, small)), "two-quadrics.txt");

exportCounterexample = (input, degs, w) -> (
    R := QQ(monoid[Variables => #w, MonomialOrder => {Weights => w}]);
    G := gb ideal apply(degs, d -> randomPolynomial(R, d, small));
    -- The initial forms for the weights alone are monomials, so w lies inside the cone.
    assert(leadTerm(1, gens G) == leadTerm gens G);
    vectors := vectorsOf monomialIdeal leadTerm gens G;
    isStable := vectorsOf closureIn(ringOf ones(#w), w, vectors) == vectors;
    emit(input | {"at" => w}, {"initial_ideal" => vectors, "always_w_stable" => isStable}));

exportCounterexample({"gfan" => "two-quadrics.txt"}, {2, 2}, {8, 2, 1});
exportCounterexample({"degrees" => {2, 2, 4}}, {2, 2, 4}, {20, 5, 4});
