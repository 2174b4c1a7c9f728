-- The Lefschetz properties by their definition: the ranks of the powers of a linear form.
--
-- A small field has no general form, so the coefficients come from an extension, and the best of three draws counts.

load "./common.m2";
setRandomSeed 1;

fieldOf = p -> if p == 0 then QQ else if p > 1000 then ZZ/p else GF(p, floor log(p, 30000));

record = (p, n, polynomials) -> (
    names := take({"a", "b", "c", "d", "e"}, n);
    K := fieldOf p;
    R := K(monoid[getSymbol \ names]);
    use R;
    I := ideal value("{" | polynomials | "}");
    if dim I != 0 then return;
    top := first max degrees source basis(R/I);
    h := (J, d) -> hilbertFunction(d, J);
    coefficient := () -> if p == 0 then drawFrom(1, 1000) else random K;
    forms := apply(3, i -> sum(gens R, x -> coefficient() * x));
    failures := flatten for k from 1 to top list (
        quotients := apply(forms, l -> I + ideal(l^k));
        for d from 0 to top - k list (
            (rank, expected) := (h(I, d + k) - min apply(quotients, J -> h(J, d + k)), min(h(I, d), h(I, d + k)));
            if rank < expected then {d, k, rank, expected} else continue));
    field := if p == 0 then "QQ" else "ZZ/" | toString p;
    emit({"text" => concatenate("R = ", field, "[", demark(",", names), "]; I = ideal(", polynomials, ")")},
        {"lefschetz" => failures}));

characteristics = {0, 2, 3, 5, 7, 32003};
letters = n -> take({"a", "b", "c", "d", "e"}, n);
monomialText = v -> demark("*", for k to #v - 1 list if v#k > 0 then (letters 5)#k | "^" | toString v#k else continue);
linearForm = n -> "(" | demark("+", apply(letters n, x -> toString drawFrom(1, 9) | "*" | x)) | ")";
powers = (n, low, high) -> apply(letters n, x -> x | "^" | toString drawFrom(low, high));

for p in characteristics do (
    record(p, 3, "a^3, b^3, c^3, a*b*c");
    record(p, 4, "a^2, b^2, c^2, d^2");
    record(p, 2, "a^7, b^5");
    record(p, 4, "a^3, b^3, c^3, d^3, (a+b+c+d)^3"));

-- Monomial ideals, and powers of linear forms and binomials beside the powers of the variables.
for count from 0 to 53 do (
    n := drawFrom(3, 4);
    more := apply(drawFrom(0, 3), i -> (
        d := drawFrom(2, 4);
        kind := count // 6 % 3;
        if kind == 0 then monomialText randomMonomial(n, d)
        else if kind == 1 then linearForm n | "^" | toString d
        else monomialText randomMonomial(n, d) | " - " | monomialText randomMonomial(n, d)));
    record(characteristics#(count % 6), n, demark(", ", powers(n, 2, 8 - n) | more)));
