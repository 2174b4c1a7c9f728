-- Polynomial ideals: their initial ideals and gins, and for homogeneous ones what a gin keeps.

load "./common.m2";
needsPackage "GenericInitialIdeal";
needsPackage "LexIdeals";
setRandomSeed 1;

ringOver = (field, n) -> field(monoid[Variables => n, VariableBaseName => "x"]);
exponentsOf = I -> vectorsOf monomialIdeal leadTerm I;
inOrder = (I, order) -> sub(I, vars newRing(ring I, MonomialOrder => order));

form = (R, d) -> sum(first entries basis(d, R), u -> drawFrom(-9, 9) * u);
fewTerms = (R, low, high) -> sum(drawFrom(2, 3), i -> (2 * draw 4 - 3) * R_(randomMonomial(numgens R, drawFrom(low, high))));

-- The ideal after a random change of coordinates. A large prime stands in for the rationals.
changed = I -> (
    R := ringOver(ZZ/(if char ring I == 0 then 1000003 else char ring I), numgens ring I);
    sub(sub(I, vars R), random(R^1, R^{numgens R : -1})));

describeCase = (family, I) -> (
    R := ring I;
    isGraded := isHomogeneous I;
    isSmall := numgens R <= 4 and max flatten degrees I <= 3;
    text := concatenate("R = ", toString coefficientRing R, "[", demark(",", toString \ gens R), "]; I = ", toString I);
    expected := {"initial" => exponentsOf I, "initial_lex" => exponentsOf inOrder(I, Lex)};
    if char R == 0 or char R > 100 then (
        expected = append(expected, "gin" => exponentsOf if isGraded then gin(I, Modular => char R == 0) else changed I);
        if isSmall and char R != 101 then expected = append(expected, "gin_lex" => exponentsOf inOrder(changed I, Lex));
        if isGraded then expected = expected | {"regularity" => regularity comodule I, "depth" => numgens R - pdim comodule I});
    if isGraded then expected = expected | {"numerator" => numeratorOf I, "dimension" => dim I};
    if isGraded and isSmall and dim I <= 2 then expected = append(expected, "lex" => exponentsOf lexIdeal I);
    emit({"family" => family, "text" => text}, expected));

fields = {QQ, QQ, ZZ/32003, QQ, ZZ/101};
someField = () -> fields#(draw(#fields));

for powers in {{1,2,3}, {1,3,4}, {1,4,5}, {2,3,5}, {1,2,5}, {1,2,3,4}, {1,3,4,6}, {2,3,4,5}, {1,2,3,4,5}, {3,4,7}} do
    describeCase("curve", monomialCurveIdeal(ringOver(someField(), #powers + 1), powers));

for size in {(2,2,3), (2,2,4), (2,3,3), (3,3,3), (3,3,4)} do (
    (k, rows, columns) := size;
    describeCase("generic minors", minors(k, genericMatrix(ringOver(someField(), rows * columns), rows, columns))));
for size in {(2,3), (3,3), (3,4)} do
    describeCase("symmetric minors", minors(size#0, genericSymmetricMatrix(ringOver(QQ, binomial(size#1 + 1, 2)), size#1)));
for size in {(2,3,3), (3,3,4), (3,3,5), (2,2,6)} do (
    (k, rows, columns) := size;
    R := ringOver(someField(), rows + columns - 1);
    describeCase("Hankel minors", minors(k, matrix table(rows, columns, (i, j) -> R_(i + j)))));

for i from 1 to 10 do (
    (R, T) := (ringOver(field := someField(), drawFrom(4, 6)), ringOver(field, 3));
    images := take(random first entries basis(drawFrom(2, 3), T), numgens R);
    describeCase("toric", trim ker map(T, R, images)));

for i from 1 to 10 do (
    R := ringOver(someField(), drawFrom(3, 4));
    point := () -> ideal apply(numgens R - 1, k -> R_k - drawFrom(-3, 3) * last gens R);
    describeCase("points", trim intersect apply(drawFrom(3, 8), j -> point())));

for degs in {{2,2}, {2,3}, {3,3}, {2,2,2}, {2,2,3}, {1,2,3}, {2,4}, {2,3,3}, {2,2,2,2}, {3}} do (
    R := ringOver(someField(), max(3, #degs + draw 2));
    describeCase("complete intersection", ideal apply(degs, d -> form(R, d))));

for i from 1 to 12 do (
    R := ringOver(someField(), drawFrom(2, 3));
    describeCase("not homogeneous", ideal apply(2, j -> R_(randomMonomial(numgens R, 3)) + fewTerms(R, 0, 2))));

for i from 1 to 12 do (
    R := ringOver({ZZ/2, ZZ/7, QQ}#(i % 3), 4);
    describeCase("sparse", ideal apply(3, j -> (d := drawFrom(2, 3); R_j^d + fewTerms(R, d, d)))));
