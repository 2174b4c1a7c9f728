-- Closures, series, Betti tables and structure for random w-stable and stable ideals.
load "./common.m2";
needsPackage "LexIdeals";

-- The generators whose images are not reached by a Borel move or a product within the image.
borelGenerators = (w, vectors) -> (
    J := imageClosure(w, vectors);
    T := ring J;
    select(vectors, v -> (
        u := T_(psi(w, v));
        all(support u, x -> (u // x) % J != 0 and all(index x + 1 .. #w - 1, j -> (u // x * T_j) % J != 0)))));

stableClosure = (R, vectors) -> (
    moves := g -> (x := last support g; apply(index x, j -> g // x * R_j));
    I := idealOf(R, vectors);
    while (J := monomialIdeal(I_* | flatten apply(I_*, moves))) != I do I = J;
    I);

invariants = (I, grading) -> (
    R := ringOf grading;
    M := comodule ideal idealOf(R, vectorsOf I);
    table := betti res minimalPresentation M;
    rows := sort apply(select(pairs table, entry -> entry#1 != 0), (key, count) -> {key#0, key#2, count});
    {"betti" => rows,
     "betti_text" => if M == 0 then null else unstack net table,
     "numerator" => sort apply(listForm poincare M, (power, coefficient) -> {first power, coefficient}),
     "values" => apply(9, d -> hilbertFunction(d, M)),
     "dimension" => dim M,
     "regularity" => if M == 0 then null else regularity table,
     "projective_dimension" => if M == 0 then null else pdim M});

-- What needs the standard grading. I is in such a ring.
structure = I -> (
    R := ring I;
    if I == 1 then return {};
    polynomial := hilbertPolynomial(comodule ideal I, Projective => false);
    t := (ring polynomial)_0;
    coefficientList := if polynomial == 0 then {} else apply(1 + first degree polynomial, k -> toString coefficient(t^k, polynomial));
    {"multiplicity" => toString degree comodule ideal I, "hilbert_polynomial" => coefficientList}
    | (if I == 0 or numgens R > 4 or max flatten degrees ideal I > 4 then {} else (
        L := vectorsOf lexIdeal ideal I;
        {"is_lex" => isLexIdeal ideal I} | if #L > 60 then {} else {"lex_ideal" => L})));

weightsFor = (n, kind) -> rsort (
    if kind == 0 then ones n
    else if kind == 1 then apply(n, i -> drawFrom(1, 2))
    else if kind == 2 then apply(n, i -> drawFrom(1, 4))
    else apply(n, i -> {2, 3, 5, 7}#(draw 4)));

isSmall = (w, v) -> (
    used := 1 + max(positions(v, e -> e > 0) | {0});
    binomial(sum psi(w, v) + used - 1, used - 1) <= 6000);

exportClosure = (w, grading, seeds, other) -> (
    R := ringOf ones(#w);
    I := closureIn(R, w, seeds);
    J := closureIn(R, w, other);
    raw := idealOf(R, seeds);
    emit({"weights" => w, "grading" => grading, "monomials" => seeds, "other" => other},
        {"generators" => vectorsOf I,
         "borel_generators" => borelGenerators(w, vectorsOf I),
         "input_is_strongly_stable" => raw == 0 or isBorel raw,
         "input_is_w_stable" => raw == I,
         "intersection" => vectorsOf intersect(I, J),
         "saturation" => vectorsOf saturate ideal I,
         "heights" => if I == 1 then {} else if I == 0 then {0} else sort apply(associatedPrimes I, codim)}
        | (if numgens I * numgens J > 100 then {} else {"product" => vectorsOf(I * J)})
        | invariants(I, grading) | structure I));

for n from 1 to 3 do for seeds in {{}, {toList(n : 0)}} do
    exportClosure(weightsFor(n, 2), ones n, seeds, {randomMonomial(n, 2)});

-- In turn principal and not, in 1 to 8 variables, under each kind of weights and grading.
count = 0;
while count < 336 do (
    n := {2, 3, 4, 5, 6, 7, 8, 3, 4, 5, 3, 4, 6, 1}#((count // 2) % 14);
    isPrincipal := n == 1 or (count % 2 == 0 and count % 16 != 0);
    w := weightsFor(n, draw 4);
    seeds := apply(if isPrincipal then 1 else drawFrom(2, 4), i -> randomMonomial(n, drawFrom(1, 6)));
    other := {randomMonomial(n, drawFrom(1, 3))};
    if not all(seeds | other, v -> isSmall(w, v)) then continue;
    I := closureIn(ringOf ones n, w, seeds);
    if numgens I > 45 or numgens I < n or (#borelGenerators(w, vectorsOf I) == 1) != isPrincipal then continue;
    if numgens closureIn(ring I, w, other) > 20 then continue;
    exportClosure(w, {w, ones n, w, apply(n, i -> drawFrom(1, 4))}#(draw 4), seeds, other);
    count = count + 1);

count = 0;
while count < 40 do (
    variableCount := drawFrom(3, 6);
    stable := stableClosure(ringOf ones variableCount,
        apply(drawFrom(1, 3), i -> randomMonomial(variableCount, drawFrom(2, 4))));
    if numgens stable > 45 or isBorel stable then continue;
    grading := if count % 2 == 0 then ones variableCount else apply(variableCount, i -> drawFrom(1, 4));
    emit({"grading" => grading, "listed" => vectorsOf stable}, invariants(stable, grading) | structure stable);
    count = count + 1);
