-- Gins over small prime fields, by changes of coordinates over a large extension. Many of the forms have a degree near
-- or above the characteristic, or vanish at every point of the prime field.

load "./common.m2";
setRandomSeed 1;

extensions = hashTable {2 => 30, 3 => 19, 5 => 13, 7 => 11, 101 => 4};
fieldOf = memoize(p -> GF(p, extensions#p, Strategy => "FlintBig"));
ringOver = (field, n, order) -> field(monoid[Variables => n, VariableBaseName => "x", MonomialOrder => order]);

-- Two draws must agree.
ginIn = (I, order) -> (
    F := fieldOf char ring I;
    R := ringOver(F, numgens ring I, order);
    scalar := () -> sum(extensions#(char F), k -> draw char F * F_0^k);
    once := () -> (
        change := map(R, ring I, apply(numgens R, i -> sum(gens R, v -> scalar() * v)));
        rsort apply(first entries leadTerm gens gb change I, g -> first exponents g));
    found := once();
    assert(found == once());
    found);

describeCase = (family, I) -> (
    R := ring I;
    text := concatenate("R = ", toString coefficientRing R, "[", demark(",", toString \ gens R), "]; I = ", toString I);
    expected := {"gin" => ginIn(I, GRevLex)};
    if numgens R <= 3 and product flatten degrees I <= 16 then expected = append(expected, "gin_lex" => ginIn(I, Lex));
    if isHomogeneous I then expected = expected | {"numerator" => numeratorOf I, "dimension" => dim I};
    emit({"family" => family, "text" => text}, expected));

fewTerms = (R, d) -> R_(draw numgens R)^d + sum(2, i -> draw char R * R_(randomMonomial(numgens R, d)));

for p in {2, 3, 5, 7} do (
    R := ringOver(ZZ/p, 3, GRevLex);
    (a, b, c) := toSequence gens R;
    describeCase("powers", ideal(a^p, b^p, c^p));
    describeCase("powers", ideal(a^(p + 1), b^(p + 1), c^p));
    describeCase("powers", ideal(a^(2 * p), b^(p + 1)));
    describeCase("points", ideal(a^p * b - a * b^p, a^p * c - a * c^p, b^p * c - b * c^p));
    describeCase("points", ideal(a, b^p * c - b * c^p));
    describeCase("points", ideal(a^p * b - a * b^p, c^(p + 1)));
    describeCase("not homogeneous", ideal(a^p - a, b^p - b, c^2 - a * b));
    describeCase("not homogeneous", ideal(a^p - b, b^(p + 1) - c));
    for i from 1 to 4 do (
        S := ringOver(ZZ/p, if p <= 3 then 4 else 3, GRevLex);
        describeCase("sparse", ideal select(apply(3, j -> fewTerms(S, drawFrom(max(2, p - 1), p + 2))), f -> f != 0)));
    describeCase("minors", minors(2, genericSymmetricMatrix(ringOver(ZZ/p, 6, GRevLex), 3))));

R = ringOver(ZZ/101, 2, GRevLex);
(a, b) = toSequence gens R;
for I in {ideal(a^101, b^101), ideal(a^101, b^102), ideal(a^100 - b^100, a^101 * b), ideal(a^101 * b - a * b^101, a^103 + b^103),
        ideal(a^202, b^101), ideal(a^101 - a, b^2 - a)} do describeCase("high degree", I);
R = ringOver(ZZ/101, 3, GRevLex);
(a, b, c) = toSequence gens R;
for I in {ideal(a, b^100 - c^100), ideal(a, b^101 * c - b * c^101), ideal(a^2, a * b, b^101 - c^101)} do
    describeCase("high degree", I);
