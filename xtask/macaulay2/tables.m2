-- The Betti tables of homogeneous ideals that are not monomial, from `res`.

load "./common.m2";
setRandomSeed 1;

fields = {QQ, ZZ/2, ZZ/3, ZZ/32003};
turn = 0;
nextField = () -> (turn = turn + 1; fields#(turn % 4));
gradedRing = (field, degs) -> field(monoid[Variables => #degs, VariableBaseName => "x", Degrees => degs]);
ringOver = (field, n) -> gradedRing(field, ones n);

describeCase = (family, I) -> if not isMonomialIdeal I then (
    R := ring I;
    assert isHomogeneous I;
    text := concatenate("R = ", toString coefficientRing R, "[", demark(",", toString \ gens R), ", Degrees => ",
        toString flatten degrees R, "]; I = ", toString I);
    table := sort apply(pairs betti res I, (key, count) -> {key#0, key#2, count});
    emit({"family" => family, "text" => text}, {"betti" => table}));

form = (R, d) -> sum(first entries basis(d, R), u -> drawFrom(-9, 9) * u);
fewTerms = (R, d) -> (
    monomials := first entries basis(d, R);
    if #monomials == 0 then 0_R else sum(drawFrom(2, 3), i -> (2 * draw 3 - 1) * monomials#(draw(#monomials))));
nonzero = polynomials -> ideal select(polynomials, f -> f != 0);

-- These tables depend on the field.
for field in fields do (
    describeCase("permanents", permanents(2, genericMatrix(ringOver(field, 9), 3, 3)));
    describeCase("Pfaffians", pfaffians(4, genericSkewMatrix(ringOver(field, 15), 6)));
    R := ringOver(field, 7);
    plane := ideal apply({{0,1,2}, {0,1,3}, {0,2,4}, {0,3,5}, {0,4,5}, {1,2,5}, {1,3,4}, {1,4,5}, {2,3,4}, {2,3,5}},
        face -> product(face, k -> R_k + R_(k + 1)));
    describeCase("projective plane", plane);
    R = ringOver(field, 4);
    describeCase("powers of linear forms", ideal append(apply(gens R, v -> v^3), (sum gens R)^3));
    describeCase("powers of linear forms", ideal append(apply(gens R, v -> v^2), (sum gens R)^2)));

for size in {(2,2,4), (2,3,3), (2,3,4), (3,3,4), (3,4,4)} do (
    (k, rows, columns) := size;
    describeCase("minors", minors(k, genericMatrix(ringOver(nextField(), rows * columns), rows, columns))));
for size in {(2,3), (2,4), (3,4)} do
    describeCase("symmetric minors", trim minors(size#0, genericSymmetricMatrix(ringOver(nextField(), binomial(size#1 + 1, 2)), size#1)));

for powers in {{1,3,4}, {1,4,5}, {1,7,8}, {2,3,11}, {1,3,4,6}, {1,2,8,9}, {3,5,12,13}, {1,4,9,16,17}} do
    describeCase("curve", monomialCurveIdeal(ringOver(nextField(), #powers + 1), powers));

for degs in {{3,4,5}, {4,5,6,7}, {5,7,9,11}, {6,7,9,17}, {12,15,20,23}, {5,6,7,8,9}, {10,4,13,7}, {9,8,15,14,11}} do (
    (R, T) := (gradedRing(field := nextField(), degs), ringOver(field, 1));
    describeCase("semigroup", trim ker map(T, R, apply(degs, d -> T_0^d))));

for i from 1 to 20 do (
    R := gradedRing(nextField(), apply(drawFrom(3, 5), k -> drawFrom(1, 4)));
    I := nonzero apply(drawFrom(3, 5), j -> fewTerms(R, drawFrom(4, 8)));
    if ring I === R then describeCase("weighted", I));

for i from 1 to 24 do (
    R := ringOver(nextField(), drawFrom(4, 6));
    describeCase("sparse", nonzero apply(drawFrom(3, 6), j -> fewTerms(R, drawFrom(2, 3)))));

for i from 1 to 12 do (
    n := drawFrom(4, 6);
    R := ringOver(nextField(), 2 * n);
    edges := select(subsets(n, 2), e -> draw 5 < 3);
    describeCase("binomial edges", ideal apply(edges, e -> R_(e#0) * R_(n + e#1) - R_(e#1) * R_(n + e#0))));

for size in {(4,5), (5,7), (5,9), (6,8), (6,12), (5,4), (6,3), (4,7)} do (
    R := ringOver(if size#0 > 4 then fields#(drawFrom(1, 3)) else QQ, size#0);
    describeCase("quadrics", nonzero apply(size#1, j -> form(R, 2))));

for size in {(4,3), (5,3), (6,3), (4,4), (3,6), (7,3)} do (
    R := ringOver(if size#0 > 4 then ZZ/32003 else QQ, size#0);
    describeCase("apolar", trim inverseSystem form(R, size#1)));

for i from 1 to 8 do (
    R := ringOver(nextField(), drawFrom(4, 5));
    space := () -> nonzero apply(drawFrom(2, 3), j -> R_j + form(R, 1));
    describeCase("union of linear spaces", trim intersect apply(drawFrom(2, 4), j -> space())));

for d in {3, 5, 8, 12} do (
    R := ringOver(nextField(), 4);
    describeCase("high regularity", ideal(R_0^d, R_1^d, R_0 * R_2^(d - 1) - R_1 * R_3^(d - 1)));
    describeCase("high regularity", ideal(R_0^(d + 1) - R_1 * R_2^(d - 1) * R_3, R_0 * R_1^(d - 1) - R_2^d, R_0^d * R_2 - R_1^d * R_3)));
