-- What the export scripts share: reproducible choices, JSON, and the closure by its definition.

-- A linear congruential generator, so that the cases do not depend on Macaulay2's own.
state = 2408041;
draw = bound -> (state = (6364136223846793005 * state + 1442695040888963407) % 2^64; (state // 2^33) % bound);
drawFrom = (low, high) -> low + draw(high - low + 1);

json = method();
json ZZ := json Boolean := toString;
json Nothing := x -> "null";
json String := format;
json VisibleList := items -> concatenate("[", demark(",", apply(toList items, json)), "]");
object = fields -> concatenate("{", demark(",", apply(fields, field -> format field#0 | ":" | json field#1)), "}");
emit = (input, expected) -> print("{\"input\":" | object input | ",\"expected\":" | object expected | "}");

ringOf = degs -> QQ(monoid[Variables => #degs, Degrees => degs]);
ones = n -> toList(n : 1);
idealOf = (R, vectors) -> monomialIdeal(if #vectors == 0 then 0_R else apply(vectors, v -> R_v));
vectorsOf = I -> rsort apply(select(first entries mingens I, g -> g != 0), g -> first exponents g);

randomMonomial = (n, d) -> (
    factors := apply(d, i -> max(draw n, draw n));
    apply(n, k -> number(factors, j -> j == k)));

psi = (w, v) -> apply(w, v, times);

-- The Borel closure of the image under psi, in a second ring.
imageClosure = (w, vectors) -> (
    J := idealOf(ringOf ones(#w), apply(vectors, v -> psi(w, v)));
    if J == 0 then J else borel J);

-- Its preimage. Macaulay2's own `preimage` is slow, so larger cases round each exponent up, which gives the least
-- monomial whose image is a multiple.
closureIn = (R, w, vectors) -> (
    J := imageClosure(w, vectors);
    if numgens J > 12 then return idealOf(R, apply(vectorsOf J, v -> apply(v, w, (e, k) -> (e + k - 1) // k)));
    T := ring J;
    idealOf(R, vectorsOf preimage(map(T, R, apply(#w, k -> T_k^(w#k))), ideal J)));

-- The inner normals of w_1 >= ... >= w_n >= 0.
chamber = n -> apply(n, k -> apply(n, j -> if j == k then 1 else if j == k + 1 then -1 else 0));

-- The numerator of the Hilbert series of the quotient, as pairs of a degree and a coefficient.
numeratorOf = I -> sort apply(listForm poincare comodule I, (power, coefficient) -> {first power, coefficient});
