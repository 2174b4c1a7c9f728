-- Reduced Gröbner bases and Betti tables over the rationals, from `gb` and `res`: with fractions, with coefficients of 50
-- digits, with weights, and of ideals that are not homogeneous. A few bases are over prime fields.

load "./common.m2";

digits = count -> sum(count, k -> 10^k * drawFrom(1, 9));
coefficient' = kind -> (2 * draw 2 - 1) * (
    if kind == "fractions" then drawFrom(1, 30) / drawFrom(1, 30)
    else if kind == "large" and draw 2 == 0 then digits 50 else drawFrom(1, 5));
kinds = {"small", "fractions", "large"};

sumOf = (kind, monomials, count) -> sum(count, i -> coefficient' kind * monomials#(draw(#monomials)));
form = (kind, R, d, count) -> (
    monomials := first entries basis(d, R);
    if #monomials == 0 then 0_R else sumOf(kind, monomials, count));
polynomial = (kind, R, d, count) -> sumOf(kind, first entries basis(0, d, R), count);

ringIn = (field, degs, order) -> field(monoid[Variables => #degs, VariableBaseName => "x", Degrees => degs, MonomialOrder => order]);

describeCase = (family, order, polynomials, hasTable) -> if any(polynomials, f -> size f > 1) then (
    I := ideal select(polynomials, f -> f != 0);
    R := ring I;
    text := concatenate("R = ", toString coefficientRing R, "[", demark(",", toString \ gens R), ", Degrees => ",
        toString flatten degrees R, ", MonomialOrder => ", toString order, "]; I = ", toString I);
    monic := g -> apply(listForm(g * (1 / leadCoefficient g)), (u, c) -> {toString c, u});
    expected := {"basis" => monic \ sort first entries gens gb I};
    if hasTable then expected = expected | {"betti" => sort apply(pairs betti res I, (key, count) -> {key#0, key#2, count})};
    emit({"family" => family, "text" => text}, expected));

for i from 0 to 71 do (
    (kind, order) := (kinds#(i % 3), if i % 4 == 3 then Lex else GRevLex);
    R := ringIn(QQ, ones drawFrom(3, if order === Lex then 4 else 5), order);
    describeCase("homogeneous, " | kind, order, apply(drawFrom(3, 5), j -> form(kind, R, drawFrom(2, 3), drawFrom(2, 3))), true));

for i from 0 to 35 do (
    (kind, order) := (kinds#(i % 3), if i % 4 == 3 then Lex else GRevLex);
    R := ringIn(QQ, apply(drawFrom(3, 4), k -> drawFrom(1, 3)), order);
    describeCase("weighted, " | kind, order, apply(drawFrom(3, 4), j -> form(kind, R, drawFrom(4, 6), drawFrom(2, 3))), true));

-- A product or a sum of squares has Betti numbers in neighbouring columns of one degree, in dense coordinates.
for i from 0 to 11 do (
    (kind, R) := (kinds#(i % 3), ringIn(QQ, ones 4, GRevLex));
    l := apply(4, j -> R_j + form(kind, R, 1, 2));
    describeCase("disguised, " | kind, GRevLex,
        if i % 2 == 0 then {l#0^2, l#0 * l#1, l#1^3, l#2^2 * l#3} else {l#0 * l#1, l#1 * l#2, l#2 * l#3, l#0^3, l#3^3}, true));

for i from 0 to 71 do (
    field := if i < 54 then QQ else {ZZ/2, ZZ/7, ZZ/32003}#(i % 3);
    (kind, order) := (if i < 54 then kinds#(i % 3) else "small", {GRevLex, Lex, GRevLex, {Weights => {5, 2, 1}}}#(i % 4));
    R := ringIn(field, ones 3, order);
    describeCase("not homogeneous, " | kind, order, apply(drawFrom(2, 3), j -> polynomial(kind, R, drawFrom(2, 3), drawFrom(2, 4))), false));
