-- Principal cones, from the inequalities of the paper's theorem on the tree of the ideal, by the package Polyhedra.
load "./common.m2";
needsPackage "Polyhedra";

-- The first d factors of v, and its factors among the first k variables.
firstFactors = (v, d) -> apply(#v, k -> min(v#k, max(0, d - sum take(v, k))));
firstVariables = (v, k) -> apply(#v, j -> if j < k then v#j else 0);
lastVariable = v -> 1 + last positions(v, e -> e > 0);

exportCone = vectors -> (
    n := #(vectors#0);
    m := last vectors;
    edges := unique flatten apply(vectors, g -> apply(sum g, d -> {firstFactors(g, d), firstFactors(g, d + 1)}));
    atSinks := apply(vectors, g -> g - m);
    atSubsinks := apply(vectors, g -> m - firstFactors(g, sum g - 1));
    atBranchings := flatten apply(unique apply(edges, first), u -> (
        k := max apply(select(edges, edge -> edge#0 == u), edge -> lastVariable edge#1);
        {u - firstVariables(m, k - 1), firstVariables(m, k) - u}));
    C := coneFromHData matrix unique(atSinks | atSubsinks | atBranchings | chamber n);
    emit({"listed" => vectors}, {"rays" => if dim C == n then sort entries transpose rays C else {}}));

exportCone {{3, 0, 0}, {2, 1, 0}, {1, 3, 0}, {1, 2, 1}};

count = 0;
while count < 120 do (
    n := drawFrom(2, 5);
    w := rsort apply(n, i -> drawFrom(1, 5));
    seeds := apply(if count % 3 == 0 then 3 else 1, i -> randomMonomial(n, drawFrom(2, 7)));
    if any(seeds, v -> binomial(sum psi(w, v) + n - 1, n - 1) > 6000) then continue;
    vectors := vectorsOf closureIn(ringOf ones n, if count % 3 == 0 then ones n else w, seeds);
    if #vectors > 60 or #vectors < 3 then continue;
    exportCone vectors;
    count = count + 1);
