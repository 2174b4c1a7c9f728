-- Borel-fixed points of Hilbert schemes: tangent dimensions by Hom, and segments by StronglyStableIdeals.

load "./common.m2";
needsPackage "StronglyStableIdeals";

t = (QQ[getSymbol "t"])_0;
families = {
    (7, 3), (3*t + 2, 3), (6, 4), (9, 4), (3*t + 1, 4), (4*t, 4), (4*t + 1, 4), (5*t - 2, 4), (6*t - 3, 4),
    (7, 5), (4*t + 1, 5), (5*t, 5), (t^2 + 3*t + 2, 5), (3/2*t^2 + 5/2*t + 1, 5),
    (6, 6), (3*t + 2, 6), (t^2 + 3*t + 1, 6), (3/2*t^2 + 5/2*t + 1, 6)};

tangentOfSheaves = I -> (
    J := truncate(max(first \ degrees I), module I);
    numColumns basis(0, Hom(J, comodule I)));

-- The package lists whole degrees, so it is asked only about small ones.
for family in families do for I in stronglyStableIdeals family do (
    n := numgens ring I;
    isSmall := d -> binomial(d + n - 1, d) <= 170;
    if not isSmall max(first \ degrees I) then continue;
    expected := {"tangent" => tangentOfSheaves I, "gen" => first isGenSegment I, "reg" => first isRegSegment I};
    if isSmall gotzmannNumber hilbertPolynomial I then expected = append(expected, "hilb" => first isHilbSegment I);
    emit({"variables" => n, "generators" => vectorsOf I}, expected));

-- Artinian ideals: those of points, without the last variable.
for family in {(5, 3), (8, 4), (11, 4), (7, 5), (6, 6)} do for I in stronglyStableIdeals family do (
    R := ringOf ones(numgens ring I - 1);
    J := ideal idealOf(R, apply(vectorsOf I, v -> drop(v, -1)));
    emit({"variables" => numgens R, "generators" => vectorsOf J},
        {"tangent" => degree Hom(J, comodule J), "gen" => first isGenSegment J}));

-- One that is no gen-segment.
I = ideal borel idealOf(ringOf ones 4, {{2, 0, 2, 0}, {0, 4, 0, 0}});
emit({"variables" => 4, "generators" => vectorsOf I},
    {"tangent" => tangentOfSheaves I, "gen" => first isGenSegment I, "reg" => first isRegSegment I});
