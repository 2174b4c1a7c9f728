-- Prints whatever changes in a session when the package is loaded, which happens at the line LOAD, and when it is called.
R = QQ[s, t, u, T, x_1, x_2];
I = ideal(s^2, s*t, t^3);

-- The value of every name that can be seen, and of every variable with an index.
bindings = () -> hashTable apply(flatten(values \ dictionaryPath) | {(baseName x_1), (baseName x_2)}, name -> name => value name);
-- Loading any package changes these, and matching any pattern changes the last.
expected = set {symbol dictionaryPath, symbol loadedPackages, symbol lastMatch};
-- The package's own folder, where later versions need it.
if version#"VERSION" >= "1.22" then expected = expected + set {symbol path};
watch = (action, act) -> (
    setRandomSeed 1;
    draw := random(2^60);
    setRandomSeed 1;
    before := bindings();
    act();
    for name in keys before do if not member(name, expected) and value name =!= before#name then print(action, name);
    if random(2^60) != draw then print(action, "the random state"));

watch("loading", () -> (
LOAD
));

calls = {
    (borelClosure, I), (borelGens, I), (iswStable, (I, {1, 1, 1, 1, 1, 1})), (fewestBorelGens, I),
    (treeFromMonomial, t^2), (catalanDiagram, t^2), (poincareSeries, t^2), (poincareSeries, I),
    (principalCone, I), (principalWeightVector, I), (genericInitialIdeal, ideal(s^2 - t*u, t^2)), (lexSegmentIdeal, I),
    (borelFixedPoints, (2, R)), (borelBetti, I), (borelHilbertSeries, I), (eliahouKervaire, I), (tangentDimension, I),
    (segmentWeights, I), (monomialPrimes, I), (monomialMinimalPrimes, I), (monomialComponents, I),
    (monomialPrimaryComponents, I), (monomialRadical, I), (monomialDual, I), (monomialSaturation, I),
    (monomialIntersection, (I, I)), (monomialProduct, (I, I)), (stanleySpaces, I), (lefschetzProperties, (ideal vars R)^2),
    (bettiTable, I), (groebnerGenerators, ideal(s^2 - t*u, t^2)), (quotientDepth, I), (quotientRegularity, I),
    (monomialSymbolicPower, (I, 2)), (minimalResolution, ideal(s^2 - t*u, t^2)), (askWStable, ("summary", I))};
for name in WStable#"exported symbols" do
    if instance(value name, Function) and not member(value name, first \ calls) then print(name, "is not tried");
-- Another ring is now in use, and must stay so.
S = QQ[s, t, u, T, x_1, x_2];
scan(calls, (function, arguments) -> watch(function, () -> function arguments));
