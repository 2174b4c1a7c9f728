-- Saturated strongly stable ideals, lex ideals and Gotzmann numbers, by the package StronglyStableIdeals.
load "./common.m2";
needsPackage "StronglyStableIdeals";

QQ[t];
cases = {(3, 1), (3, 7), (4, 6), (4, 10), (5, 8), (6, 5), (3, 3*t), (3, 2*t + 4), (4, t + 1), (4, 2*t + 3), (4, 3*t + 1),
    (4, 4*t), (4, 4*t + 1), (4, 5*t - 2), (4, 6*t - 5), (4, 6*t - 3), (5, 4*t + 1), (5, 5*t), (5, 3*t + 3),
    (4, t^2 + 3*t + 2), (5, t^2 + 4*t + 2), (5, 3/2*t^2 + 5/2*t + 1), (6, 3/2*t^2 + 5/2*t + 1),
    (6, 1/3*t^3 + 2*t^2 + 11/3*t + 2)};
polynomialRing = ring t;

for case in cases do (
    (n, p) := case;
    p = promote(p, polynomialRing);
    emit({"variables" => n, "polynomial" => toString p},
        {"saturated_ideals" => sort apply(stronglyStableIdeals(p, n), vectorsOf),
         "saturated_lex_ideal" => vectorsOf lexIdeal(p, n),
         "gotzmann_number" => gotzmannNumber p}));
