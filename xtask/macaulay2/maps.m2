-- The degrees in minimal resolutions, from `res`; and in multigradings the series, the multidegree and the table.

load "./common.m2";
setRandomSeed 1;

fields = {QQ, ZZ/2, ZZ/3, QQ, ZZ/32003};
turn = 0;
gradedRing = degs -> (turn = turn + 1; (fields#(turn % 5))(monoid[Variables => #degs, VariableBaseName => "x", Degrees => degs]));
termsOf = f -> sort apply(listForm f, (u, c) -> {u, c});

describeCase = (family, I) -> if I != 0 then (
    R := ring I;
    assert isHomogeneous I;
    degs := if degreeLength R == 1 then flatten degrees R else degrees R;
    text := concatenate("R = ", toString coefficientRing R, "[", demark(",", toString \ gens R), ", Degrees => ",
        toString degs, "]; I = ", toString I);
    table := sort apply(pairs betti res I, (key, count) -> {key#0, key#1, count});
    emit({"family" => family, "text" => text}, {"maps" => table} | if degreeLength R == 1 then {} else
        {"fine" => table, "numerator" => termsOf poincare I, "multidegree" => termsOf multidegree I}));

-- At most so many terms, all of the degree of a random monomial.
fewTerms = (R, d, count) -> (
    u := product(d, i -> R_(draw numgens R));
    monomials := first entries basis(degree u, R);
    u + sum(count - 1, i -> (2 * draw 4 - 3) * monomials#(draw(#monomials))));
someIdeal = (R, count, d, terms) -> ideal apply(count, j -> fewTerms(R, drawFrom(2, d), terms));

describeCase("quartic", monomialCurveIdeal(QQ[a..d], {1, 3, 4}));
for i from 1 to 5 do (
    describeCase("permanents", permanents(2, genericMatrix(gradedRing ones 9, 3, 3)));
    R := gradedRing ones 6;
    describeCase("projective plane", ideal apply({{0,1,2}, {0,1,3}, {0,2,4}, {0,3,5}, {0,4,5}, {1,2,5}, {1,3,4}, {1,4,5},
        {2,3,4}, {2,3,5}}, face -> product(face, k -> R_k)));
    R = gradedRing ones 4;
    describeCase("powers of linear forms", ideal append(apply(gens R, v -> v^2), (sum gens R)^2)));
for i from 1 to 25 do describeCase("monomial", someIdeal(gradedRing apply(drawFrom(4, 7), k -> drawFrom(1, 2)), drawFrom(4, 9), 4, 1));
for i from 1 to 25 do describeCase("sparse", someIdeal(gradedRing ones drawFrom(4, 6), drawFrom(3, 6), 3, drawFrom(2, 3)));
for i from 1 to 20 do describeCase("weighted", someIdeal(gradedRing apply(drawFrom(3, 5), k -> drawFrom(1, 4)), drawFrom(3, 5), 3, 3));
for i from 1 to 10 do describeCase("dense", someIdeal(gradedRing ones drawFrom(3, 4), drawFrom(4, 5), 2, 12));
for i from 1 to 10 do (
    R := gradedRing ones 7;
    (left, right) := (map(R, R, take(gens R, 4) | take(gens R, 3)), map(R, R, drop(gens R, 4) | drop(gens R, 4) | {R_6}));
    describeCase("sum", left someIdeal(R, 3, 3, 2) + right someIdeal(R, 3, 2, 2) + if i % 2 == 0 then ideal(R_0 - 2 * R_5) else ideal 0_R));

describeCase("bigraded", (R = QQ[x, y, u, v, Degrees => {{1, 0}, {1, 0}, {0, 1}, {0, 1}}]; ideal(x*v - y*u, x^2*u)));
for i from 1 to 24 do (
    degs := apply(drawFrom(5, 6), k -> if k < 2 or k > 3 and draw 2 == 0 then {1, 0} else {0, 1});
    describeCase("bigraded", someIdeal(gradedRing degs, drawFrom(3, 5), 3, drawFrom(1, 3))));
for i from 1 to 16 do (
    degs := apply(drawFrom(4, 6), k -> {1 + k % 2, drawFrom(-1, 1)});
    describeCase("negative entries", someIdeal(gradedRing degs, drawFrom(3, 5), 3, 3)));
for i from 1 to 10 do describeCase("no coordinate is positive",
    someIdeal(gradedRing {{2, -1}, {-1, 1}, {0, 1}, {1, 0}, {-1, 1}}, drawFrom(3, 4), 3, 3));
for size in {(2, 3), (2, 4), (3, 3), (3, 4)} do (
    (m, n) := size;
    R := gradedRing flatten table(n, m, (j, i) -> apply(m + n, k -> if k == i or k == m + j then 1 else 0));
    describeCase("minors", minors(2, genericMatrix(R, m, n))));
for powers in {{1, 3, 4}, {1, 4, 5}, {2, 3, 11}, {1, 3, 4, 6}, {1, 2, 8, 9}} do (
    R := gradedRing apply(prepend(0, powers), e -> {last powers - e, e});
    describeCase("curve", sub(monomialCurveIdeal((coefficientRing R)[Variables => numgens R], powers), vars R)));
