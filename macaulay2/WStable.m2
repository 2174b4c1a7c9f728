newPackage("WStable",
    Version => "0.1.3",
    Authors => {{Name => "The wstable developers"}},
    Headline => "strongly stable and w-stable ideals, through the program wstable",
    Keywords => {"Combinatorial Commutative Algebra"},
    PackageExports => {"Graphs", "Polyhedra"} | if version#"VERSION" >= "1.25" then {"Complexes"} else {})

export {
    "borelClosure", "borelGens", "iswStable", "treeFromMonomial", "catalanDiagram", "poincareSeries",
    "principalCone", "principalWeightVector",
    "genericInitialIdeal", "borelFixedPoints", "borelBetti", "borelHilbertSeries", "eliahouKervaire",
    "lexSegmentIdeal", "tangentDimension", "segmentWeights", "fewestBorelGens",
    "monomialPrimes", "monomialMinimalPrimes", "monomialComponents", "monomialPrimaryComponents", "monomialRadical",
    "monomialDual", "monomialSaturation", "monomialIntersection", "monomialProduct", "monomialSymbolicPower",
    "stanleySpaces", "lefschetzProperties",
    "askWStable", "groebnerGenerators", "minimalResolution", "quotientDepth", "quotientRegularity",
    "HilbertValues", "KeepDegrees", "LastColumn", "LastRow", "Nondegenerate", "OnlyMinimal", "Part", "Prove", "SearchSeconds", "Seed", "SegmentKind", "Store"}

-- The code that `wstable betti --format m2` prints assigns to this name, so it is not protected.
exportMutable {"bettiTable"}

-- Later versions look for this file again by its name alone, to install it and to show its headline.
if version#"VERSION" >= "1.22" and not member(currentFileDirectory, path) then path = append(path, currentFileDirectory)

-- Finding the program, and running it.

howToInstall = concatenate(
    "install it with `cargo install --locked --path crates/wstable-cli` in a clone of wstable, ",
    "and put its folder on the PATH or in programPaths#\"wstable\"")

findCommand = () -> (
    found := findProgram("wstable", "wstable --version", RaiseError => false);
    if found === null then error("the program wstable was not found; ", howToInstall);
    command := found#"path" | "wstable --serve-macaulay2";
    -- An older program does not know this switch.
    if run(command | " </dev/null >/dev/null 2>&1") != 0 then
        error("the program ", found#"path", "wstable is too old for this package; ", howToInstall);
    command)

-- One process of the program serves each thread, and ends with Macaulay2. A session has that process, what it was started
-- for, and whether it owes a reply. If it does when the next question comes, there was an interrupt.
threadVariable session

endSession = () -> if session =!= null then (
    if session#"setting"#0 == processID() then try (kill session#"process"; close session#"process");
    session = null)

openSession = () -> (
    setting := (processID(), currentDirectory(), if programPaths#?"wstable" then programPaths#"wstable");
    if session === null or session#"setting" =!= setting or session#"is busy" or isReady session#"process" then (
        endSession();
        session = new MutableHashTable from {"process" => openInOut("!exec " | findCommand() | " 2>&1"), "setting" => setting});
    session#"is busy" = true;
    session#"process")

-- All that the process writes for one line. While it works it writes blanks, and it ends if those get no answer.
replyTo = line -> (
    process := openSession();
    process << replace("\n", "\\\\n", line) << "\n" << flush;
    -- An interrupt or an alarm makes the reading fail, and is then raised itself.
    chunk := null;
    reply := concatenate while (chunk = try read process else "") != "" and last chunk != "\n" list (
        if first chunk == " " then try process << "\n" << flush;
        chunk);
    replace("\\A +", "", reply | chunk))

-- For each job, which is some arguments and then the texts of any ideals, the list of its answers. Each is a hash table
-- with the keys of its JSON. The arguments may be in nested lists.
askForEach = jobs -> (
    words := apply(jobs, (arguments, typed) -> deepSplice(flatten arguments | {"--format", "json", "--", typed}));
    line := concatenate("[", between(",", apply(words, own -> ("[", between(",", format \ own), "]"))), "]");
    -- A limit on memory holds for a whole process.
    isAlone := any(jobs, job -> any(flatten job#0, word -> substring(0, 14, word) == "--memory-limit"));
    if isAlone then endSession();
    reply := replyTo line;
    -- The process may have been killed, or have given up while Macaulay2 was suspended.
    if reply == "" then reply = replyTo line;
    session#"is busy" = isAlone or not (reply != "" and first reply == "{" and last reply == "\n");
    if reply == "" or last reply != "\n" then error "wstable: the program ended without an answer";
    if first reply != "{" then error("wstable: ", replace("^error: |\n$", "", reply));
    apply(value reply, found -> if instance(found, String) then error("wstable: ", found) else found))

askForAll = (arguments, typed) -> first askForEach {(arguments, typed)}

ask = (arguments, typed) -> first askForAll(arguments, typed)

-- From Macaulay2's objects to the program's input, and back. The program never sees the names of the variables:
-- in its messages they are x_1, x_2, and so on.

checkAnyRing = R -> (
    if isQuotientRing R then error "expected a polynomial ring, not a quotient ring";
    if not instance(R, PolynomialRing) or numgens R == 0 then error "expected a polynomial ring with variables";
    if not isCommutative R then error "expected a commutative ring, not an exterior or Weyl algebra";
    if (options R).Inverses or (options R).Local then error "expected a polynomial ring, not a localization";
    if not (coefficientRing R === ZZ or isField coefficientRing R) then error "expected coefficients in a field or ZZ")

checkRing = R -> (
    checkAnyRing R;
    if degreeLength R != 1 then error "expected one degree for each variable, not a multigrading";
    if min flatten degrees R <= 0 then error "expected the variables to have positive degrees")

numeral = n -> if instance(n, ZZ) then toString n else error("expected an integer, not ", toString n)
numerals = items -> demark(",", numeral \ toList items)
-- Numbers, or else vectors.
degreesOf = R -> if degreeLength R == 1 then flatten degrees R else degrees R
degreesText = degs -> demark(",", apply(degs, d -> if instance(d, List) then "{" | numerals d | "}" else numeral d))
variableNames = memoize(count -> apply(count, k -> "*x_" | toString(k + 1)))
variablesFlag = R -> {"--vars", "x_1..x_" | toString numgens R}

weightsIn = (R, w) -> (
    checkRing R;
    if w === null then w = toList(numgens R : 1);
    if instance(w, Matrix) then w = flatten entries w;
    if not instance(w, VisibleList) or #w != numgens R then error("expected a list of ", toString numgens R, " weights");
    toList w)
weightsFlag = (R, w) -> {"--weights", numerals weightsIn(R, w)}

gradingFlag = R -> (checkRing R; {"--grading", numerals flatten degrees R})

orderFlag = (R, order) -> (
    checkRing R;
    if order === null then (
        blocks := select(toList (options R).MonomialOrder, b -> not member(b#0, {MonomialSize, Position}));
        if blocks === {GRevLex => flatten degrees R} then return {};
        if blocks === {Lex => numgens R} then order = Lex);
    if order === Lex then {"--order", "lex"} else if order === GRevLex then {"--order", "revlex"}
    else error "expected the order GRevLex or Lex, in the ring or as the option MonomialOrder")

-- `GF p` is a prime field of another class than `ZZ/p`.
isPrimeField = K -> K === QQ or isFinitePrimeField K or (instance(K, GaloisField) and K.order == char K)

nonzeroGenerators = I -> select(I_*, g -> g != 0)
isMonomial' = g -> size g == 1 and isUnit leadCoefficient g

principal = m -> (
    checkRing ring m;
    if not isMonomial' m then error("expected a monomial, not ", toString m);
    ideal m)

-- Monomials that generate the ideal, or else null. Rounding could make a Groebner basis over RR or CC seem monomial.
monomialGenerators = I -> (
    chosen := nonzeroGenerators I;
    if not all(chosen, isMonomial') and not instance(coefficientRing ring I, InexactField) then chosen = first entries gens gb I;
    if all(chosen, isMonomial') then chosen)

exponentRows = I -> (
    checkRing ring I;
    chosen := monomialGenerators I;
    if chosen === null then error "expected a monomial ideal; genericInitialIdeal gives one, which is another ideal";
    if #chosen == 0 then "0" else toString apply(chosen, g -> first exponents g))

-- An answer that rests on a random draw has this key, and so has the cache of an ideal that comes from it. Its value is
-- whether that was reported, which the functions without the option Verbose follow.
drawn = "WStable: rests on a draw"
isReported = ideals -> all(ideals, I -> not I.cache#?drawn or I.cache#drawn)
markOf = I -> if I.cache#?drawn then " -- not exact: it rests on random draws" else ""

reported = (answer, isVerbose) -> if not answer#?"exact" or answer#"exact" then answer else (
    if isVerbose then printerr "not exact: the answer rests on random draws, or on large primes that stand in for the rationals";
    merge(answer, hashTable {drawn => isVerbose}, first))

-- Asks about a monomial ideal.
askAbout = (I, arguments) -> (
    typed := exponentRows I | markOf I;
    reported(ask(append(arguments, variablesFlag ring I), typed), isReported {I}))

askAboutPair = (I, J, command) -> (
    if ring I =!= ring J then error "expected ideals of the same ring";
    typed := apply((I, J), given -> exponentRows given | markOf given);
    reported(ask({command, variablesFlag ring I}, typed), isReported {I, J}))

askAboutClosure = (chosen, command, w) -> (
    if #chosen == 0 or not all(chosen, m -> instance(m, RingElement)) then error "expected a list of monomials";
    I := sum(chosen, principal);
    askAbout(I, {command, "--closure", weightsFlag(ring I, w), gradingFlag ring I}))

-- Any ideal, with its degrees, its field and any option for its order. Only monomials are taken over other than a prime
-- field, and what is asked of them depends on the characteristic alone. Over ZZ the program refuses what depends on that.
declaration = (I, degs, order) -> (
    R := ring I;
    if degreeLength R > 1 then checkAnyRing R else checkRing R;
    (K, variables, names) := (coefficientRing R, gens R, variableNames numgens R);
    if not (isPrimeField K or all(nonzeroGenerators I, isMonomial')) then
        error "expected coefficients in QQ or a prime field";
    factors := (places, u) -> for k in places list if u#k == 0 then continue else if u#k == 1 then names#k else (names#k, "^", toString u#k);
    -- `listForm` would be much of the time of a small call, and a product of variables can do without it.
    spell := g -> if g === product(variables_(places := indices g)) then ("1", names_places)
        else if #(terms' := listForm g) == 1 then ("1", factors(places, terms'#0#0)) else if #terms' == 0 then "0"
        else between("+", apply(terms', (u, c) -> ("(", toString if K === QQ then c else lift(c, ZZ), ")", factors(0 .. #u - 1, u))));
    concatenate("R = ", if K === ZZ then "ZZ" else if char K == 0 then "QQ" else "ZZ/" | toString char K,
        "[x_1..x_", toString numgens R, ", Degrees => {", degreesText degs, "}", order, "]; ",
        "I = ideal(", if gens I == 0 then "0_R" else between(", ", spell \ I_*), ");"))

proofFlag = opts -> if opts#?Prove and opts#Prove then {"--prove"} else {}

-- Asks about any ideal.
askAboutAny = (I, arguments, opts) ->
    reported(ask(arguments | proofFlag opts, declaration(I, degreesOf ring I, "") | markOf I), opts.Verbose)

-- Where the program cannot take the generators of a question on Betti numbers, the ideal may still be monomial.
gradedDeclaration = (I, degs) -> (
    R := ring I;
    checkAnyRing R;
    hasOneDegree := g -> #degs == numgens R and #unique apply(exponents g, u -> sum(u, degs, times)) <= 1;
    isTaken := isPrimeField coefficientRing R and (degs === degreesOf R and isHomogeneous gens I or all(I_*, hasOneDegree));
    chosen := if not isTaken then monomialGenerators I;
    declaration(if chosen === null then I else idealOf(R, chosen), degs, "") | markOf I)

askForTable = (I, degs, arguments, opts) -> reported(ask(arguments | proofFlag opts, gradedDeclaration(I, degs)), opts.Verbose)

-- Asks about all the ideals at once. `job` gives the arguments and the text for one, and `make` its result from the answer.
sweep = (ideals, opts, job, make) -> (
    if not all(ideals, I -> instance(I, Ideal)) then error "expected a list of ideals";
    answers := askForEach apply(ideals, I -> ((arguments, typed) := job I; (arguments | proofFlag opts, typed)));
    apply(ideals, answers, (I, own) -> make(I, reported(first own, opts.Verbose))))

tableJob = (I, arguments) -> (arguments, gradedDeclaration(I, degreesOf ring I))

polynomialText = method()
polynomialText ZZ := toString
polynomialText ProjectiveHilbertPolynomial := p ->
    concatenate("0", apply(pairs p, (d, count) -> ("+(", numeral count, ")*binomial(t+", numeral d, ",", numeral d, ")")))
polynomialText RingElement := p -> (
    if not instance(ring p, PolynomialRing) or numgens ring p != 1 or not member(coefficientRing ring p, {ZZ, QQ}) then
        error "expected a Hilbert polynomial in one variable over QQ";
    concatenate("0", apply(listForm p, (u, c) -> ("+(", toString c, ")*t^", numeral u#0))))

valuesText = given -> demark(",", apply(toList given, entry -> if entry === "..." then entry else numeral entry))

idealOf = (R, chosen) -> ideal if #chosen == 0 then 0_R else chosen
marked = (answer, I) -> (if answer#?drawn then I.cache#drawn = answer#drawn; I)
idealFrom = (R, answer) -> marked(answer, idealOf(R, apply(answer#"generators", u -> R_u)))

-- The ideals of many answers, in which the same monomials keep coming back.
idealsFrom = (R, answers) -> (
    (known, free) := (new MutableHashTable, R^1);
    monomial := u -> if known#?u then known#u else known#u = R_u;
    apply(answers, answer -> if #answer#"generators" == 0 then ideal 0_R
        else ideal map(free, , {apply(answer#"generators", monomial)})))

-- Closures and Borel generators

borelClosure = method(Options => {Weights => null})
borelClosure Ideal := opts -> I -> idealFrom(ring I, askAbout(I, {"closure", weightsFlag(ring I, opts.Weights)}))

iswStable = method()
iswStable(Ideal, List) := iswStable(Ideal, Matrix) := (I, w) ->
    (askAbout(I, {"is-stable", weightsFlag(ring I, w)}))#"stable"

borelGens = method(Options => {Weights => null})
borelGens Ideal := opts -> I -> (
    R := ring I;
    flag := weightsFlag(R, opts.Weights);
    witness := (ask({"is-stable", flag, variablesFlag R}, exponentRows I))#"witness";
    if witness === null then apply((askAbout(I, {"borel-gens", flag}))#"borel_generators", u -> R_u)
    else printerr("the ideal is not stable for these weights: it contains ",
        toString R_(witness#"member"), " but not ", toString R_(witness#"missing")))

fewestBorelGens = method(Options => {SearchSeconds => 10})
fewestBorelGens Ideal := opts -> I -> (
    answer := askAbout(I, {"compress", "--time-limit", numeral opts.SearchSeconds});
    if not answer#"optimal" then printerr "these are the fewest that were found in the time; there may be fewer";
    (answer#"weights", apply(answer#"borel_generators", u -> (ring I)_u)))

-- One monomial

treeFromMonomial = method(Options => {Weights => null})
treeFromMonomial RingElement := opts -> m -> (
    R := ring m;
    arrows := (askAbout(principal m, {"tree", "--closure", weightsFlag(R, opts.Weights)}))#"edges";
    arrows = apply(arrows, arrow -> apply(arrow, u -> R_u));
    digraph(prepend(1_R, last \ arrows), arrows, EntryMode => "edges"))

catalanDiagram = method(Options => {Weights => null})
catalanDiagram RingElement := opts -> m ->
    matrix applyTable((askAbout(principal m, {"catalan", weightsFlag(ring m, opts.Weights)}))#"rows", value)

-- To assign a ring to a global name would bind its variables, which may be the user's. So would `ZZ[t, u]`.
seriesRing := ZZ(monoid[getSymbol "t", getSymbol "u"])

poincareFrom = answer -> sum(answer#"terms", term -> (value term#2) * seriesRing_{term#1, term#0}) + 0_seriesRing

poincareSeries = method(Options => {Weights => null, Prove => false, Verbose => true})
poincareSeries RingElement := opts -> m ->
    poincareFrom askAbout(principal m, {"poincare", "--closure", weightsFlag(ring m, opts.Weights)})
poincareSeries Ideal := opts -> I -> poincareFrom askForTable(I, weightsIn(ring I, opts.Weights), {"poincare"}, opts)

-- The weights that make an ideal principal

principalCone = method()
principalCone Ideal := I -> (
    extremes := (askAbout(I, {"cone"}))#"rays";
    coneFromVData if #extremes == 0 then map(ZZ^(numgens ring I), ZZ^1, 0) else transpose matrix extremes)

principalWeightVector = method()
principalWeightVector Ideal := I -> (
    w := (askAbout(I, {"cone"}))#"interior_weights";
    if w === null then printerr "no weights make the ideal the closure of one monomial" else transpose matrix {w})

-- Generic initial ideals and lex ideals

genericInitialIdeal = method(Options => {MonomialOrder => null, Weights => null, KeepDegrees => false,
    Prove => false, Seed => 0, Verbose => true})
genericInitialIdeal Ideal := opts -> I -> (
    R := ring I;
    weighted := if opts.Weights === null then {} else weightsFlag(R, opts.Weights);
    flags := {orderFlag(R, opts.MonomialOrder), weighted, if opts.KeepDegrees then {"--graded"} else {}};
    idealFrom(R, askAboutAny(I, {"gin", "--seed", numeral opts.Seed} | flags, opts)))

-- An ideal with the order of its ring.
orderedDeclaration = I -> (
    checkAnyRing ring I;
    order := ", MonomialOrder => " | toString toList (options ring I).MonomialOrder;
    declaration(I, degreesOf ring I, order) | markOf I)

groebnerGenerators = method(Options => {Prove => false, Verbose => true})
groebnerGenerators Ideal := opts -> I -> first groebnerGenerators({I}, opts)
groebnerGenerators List := opts -> ideals -> sweep(ideals, opts, I -> ({"groebner"}, orderedDeclaration I),
    (I, answer) -> apply(answer#"polynomials", terms -> sum(terms, term -> (value term#0) * (ring I)_(term#1))))

lexSegmentIdeal = method(Options => {Prove => false, Verbose => true})
lexSegmentIdeal Ideal := opts -> I -> idealFrom(ring I, askAboutAny(I, {"lex"}, opts))

-- Series, tables and resolutions, in the grading of the ring

bettiFrom = answer -> new BettiTally from apply(answer#"betti", value concatenate("{", between(",", last \ answer#"betti"), "}"),
    (entry, count) -> (entry#0, {entry#1}, entry#1) => count)
fineBettiFrom = (R, answer) -> new BettiTally from
    apply(answer#"multigraded", entry -> (entry#0, entry#1, sum(entry#1, heft R, times)) => value entry#2)

borelBetti = method(Options => {Weights => null, Prove => false, Verbose => true})
borelBetti Ideal := opts -> I -> bettiFrom (checkRing ring I; askForTable(I, degreesOf ring I, {"betti"}, opts))
borelBetti List := opts -> chosen -> bettiFrom askAboutClosure(chosen, "betti", opts.Weights)

bettiTable = method(Options => {LastRow => null, LastColumn => null, Store => null, Part => null, Prove => false, Verbose => true})
boundFlag = (flag, bound) -> if bound === null then {} else {flag, numeral bound}
tablesOf = (ideals, opts) -> (
    arguments := {"betti", boundFlag("--rows", opts.LastRow), boundFlag("--length", opts.LastColumn),
        if opts.Store === null then {} else {"--store=" | opts.Store}};
    isFine := I -> degreeLength ring I > 1;
    if opts.Part =!= null then sweep(ideals, opts, I -> tableJob(I, arguments | {"--part", numerals opts.Part}), (I, answer) -> null)
    else sweep(ideals, opts, I -> tableJob(I, if isFine I then append(arguments, "--multigraded") else arguments),
        (I, answer) -> if isFine I then fineBettiFrom(ring I, answer) else bettiFrom answer))
bettiTable Ideal := opts -> I -> first tablesOf({I}, opts)
bettiTable List := opts -> ideals -> tablesOf(ideals, opts)

quotientDepth = method(Options => {Prove => false, Verbose => true})
quotientDepth Ideal := opts -> I -> first quotientDepth({I}, opts)
quotientDepth List := opts -> ideals -> sweep(ideals, opts, I -> tableJob(I, {"depth"}),
    (I, answer) -> if answer#"depth" === null then infinity else answer#"depth")

quotientRegularity = method(Options => {Prove => false, Verbose => true})
quotientRegularity Ideal := opts -> I -> first quotientRegularity({I}, opts)
quotientRegularity List := opts -> ideals -> sweep(ideals, opts, I -> (checkRing ring I; tableJob(I, {"regularity"})),
    (I, answer) -> if answer#"regularity" === null then -infinity else answer#"regularity")

seriesFrom = (R, answer) -> (
    D := degreesRing R;
    terms := if degreeLength R == 1 then apply(answer#"numerator", term -> {{term#0}, term#1}) else answer#"multigraded_numerator";
    if terms === null then error "expected an ideal that is homogeneous in the multigrading";
    top := sum(terms, term -> (value term#1) * D_(term#0)) + 0_D;
    factors := apply(sort pairs tally degrees R, (d, count) -> Power{1 - D_d, count});
    Divide{top, Product reverse factors})

borelHilbertSeries = method(Options => {Weights => null, Prove => false, Verbose => true})
borelHilbertSeries Ideal := opts -> I -> seriesFrom(ring I, askAboutAny(I, {"hilbert"}, opts))
borelHilbertSeries List := opts -> chosen -> (
    answer := askAboutClosure(chosen, "hilbert", opts.Weights);
    seriesFrom(ring first chosen, answer))

-- Later versions of Macaulay2 have the type Complex in the place of ChainComplex.
complexOf = value getGlobalSymbol if isGlobalSymbol "chainComplex" then "chainComplex" else "complex"

eliahouKervaire = method()
eliahouKervaire Ideal := I -> (
    R := ring I;
    steps := (askAbout(I, {"resolution"}))#"differentials";
    if #steps == 0 then return res comodule I;
    grading := flatten degrees R;
    modules := prepend(R^1, apply(steps, d -> R^(apply(d#"multidegrees", u -> -sum(u, grading, times)))));
    monomial := memoize(u -> R_u);
    complexOf apply(#steps, i -> map(modules#i, modules#(i + 1),
        apply(steps#i#"entries", e -> (e#0, e#1) => e#2 * monomial e#3))))

resolutionFrom = (I, answer) -> (
    (R, steps) := (ring I, answer#"differentials");
    if #steps == 0 then return res if any(I_*, isUnit) then R^0 else R^1;
    (monomial, free) := (memoize(u -> R_u), R^1);
    complexOf for d in steps list (
        (found, twists, rowDegrees) := (new MutableHashTable, new MutableHashTable, degrees free);
        for term in d#"terms" do (
            (place, summand) := ((term#0, term#1), (value term#2) * monomial term#3);
            found#place = if found#?place then found#place + summand else summand;
            twist := -(degree summand + rowDegrees#(term#0));
            if not twists#?(term#1) then twists#(term#1) = twist
            else if twists#(term#1) != twist then error "expected an ideal that is homogeneous in the multigrading");
        own := map(free, R^(apply(d#"columns", j -> twists#j)), apply(pairs found, (place, entry) -> place => entry));
        free = source own;
        own))

minimalResolution = method(Options => {LengthLimit => null, Verbose => true})
minimalResolution Ideal := opts -> I -> first minimalResolution({I}, opts)
minimalResolution List := opts -> ideals ->
    sweep(ideals, opts, I -> tableJob(I, {"resolution", boundFlag("--length", opts.LengthLimit)}), resolutionFrom)

-- Decompositions and arithmetic of any monomial ideal

primeFrom = (R, places) -> idealOf(R, apply(places, k -> R_k))
powersFrom = (R, u) -> idealOf(R, for k to #u - 1 list if u#k > 0 then R_k^(u#k) else continue)
idealBy = (I, arguments) -> idealFrom(ring I, askAbout(I, arguments))
idealsBy = (I, arguments, key, make) -> (
    answer := askAbout(I, arguments);
    apply(answer#key, part -> marked(answer, make(ring I, part))))

monomialPrimes = method()
monomialPrimes Ideal := I -> idealsBy(I, {"primes"}, "primes", primeFrom)

monomialMinimalPrimes = method()
monomialMinimalPrimes Ideal := I -> idealsBy(I, {"primes"}, "minimal_primes", primeFrom)

monomialComponents = method()
monomialComponents Ideal := I -> idealsBy(I, {"decompose"}, "components", powersFrom)

monomialPrimaryComponents = method()
monomialPrimaryComponents Ideal := I ->
    idealsBy(I, {"decompose", "--primary"}, "primary", idealFrom)

monomialDual = method()
monomialDual Ideal := I -> idealBy(I, {"dual"})
monomialDual(Ideal, List) := (I, bound) -> idealBy(I, {"dual", "--bound", numerals bound})

monomialRadical = method()
monomialRadical Ideal := I -> idealBy(I, {"radical"})

monomialSaturation = method()
monomialSaturation Ideal := I -> idealBy(I, {"saturate"})

monomialIntersection = method()
monomialIntersection(Ideal, Ideal) := (I, J) -> idealFrom(ring I, askAboutPair(I, J, "intersect"))

monomialProduct = method()
monomialProduct(Ideal, Ideal) := (I, J) -> idealFrom(ring I, askAboutPair(I, J, "product"))

monomialSymbolicPower = method(Options => {OnlyMinimal => false})
monomialSymbolicPower(Ideal, ZZ) := opts -> (I, k) ->
    idealBy(I, {"power", "-k", numeral k, if opts.OnlyMinimal then "--minimal-primes" else "--symbolic"})

stanleySpaces = method()
stanleySpaces Ideal := I -> (
    R := ring I;
    apply((askAbout(I, {"stanley"}))#"pieces", piece -> (R_(piece#"monomial"), apply(piece#"free", k -> R_k))))

lefschetzProperties = method(Options => {Prove => false, Seed => 0, Verbose => true})
lefschetzProperties Ideal := opts -> I -> (
    answer := askAboutAny(I, {"lefschetz", "--seed", numeral opts.Seed}, opts);
    hashTable apply({"weak", "strong", "failures"}, key -> key => answer#key))

-- Hilbert schemes

borelFixedPoints = method(Options => {
    Weights => null, DegreeLimit => null, Nondegenerate => false, HilbertValues => null, Part => null})
borelFixedPoints(ZZ, Ring) := borelFixedPoints(RingElement, Ring) :=
borelFixedPoints(ProjectiveHilbertPolynomial, Ring) := opts -> (p, S) -> (
    flag := (name, given, spell) -> if given === null then {} else {name, spell given};
    idealsFrom(S, askForAll({"enumerate", weightsFlag(S, opts.Weights), "--hilbert-polynomial", polynomialText p,
        flag("--max-degree", opts.DegreeLimit, numeral),
        flag("--hilbert-function", opts.HilbertValues, valuesText),
        flag("--part", opts.Part, numbers -> demark("/", numeral \ toList numbers)),
        if opts.Nondegenerate then {"--nondegenerate"} else {}}, ())))

tangentDimension = method()
tangentDimension Ideal := I -> (askAbout(I, {"tangent"}))#"tangent_dimension"

segmentWeights = method(Options => {SegmentKind => "gen"})
segmentWeights Ideal := opts -> I -> (
    if not member(opts.SegmentKind, {"gen", "reg", "hilb"}) then
        error "expected SegmentKind to be \"gen\", \"reg\" or \"hilb\"";
    (askAbout(I, {"segment", "--kind", opts.SegmentKind}))#"weights")

-- Any command, with any of its options

valueText = given ->
    if instance(given, String) then given else if instance(given, VisibleList) then valuesText given else polynomialText given

optionWords = option -> (
    (name, given) := (option#0, option#1);
    if not instance(name, String) then error("expected the name of an option as a string, not ", toString name);
    flag := (if #name == 1 then "-" else "--") | name;
    if given === null or given === false then {} else if given === true then {flag} else {flag | "=" | valueText given})

askWStable = method(Dispatch => Thing)
askWStable String := command -> askWStable sequence command
askWStable Sequence := given -> (
    if #given == 0 or not instance(given#0, String) then error "expected the name of a command";
    settings := select(given, option -> instance(option, Option));
    inputs := select(drop(given, 1), own -> not instance(own, Option));
    isSweep := #inputs > 0 and instance(last inputs, List);
    job := own -> (
        if #own > 2 or not all(own, I -> instance(I, Ideal) or instance(I, String)) then
            error "expected the name of a command, at most two ideals or texts, and options";
        if #unique(ring \ select(toList own, I -> instance(I, Ideal))) > 1 then error "expected ideals of the same ring";
        (prepend(given#0, optionWords \ toList settings), apply(own, I -> if instance(I, Ideal) then orderedDeclaration I else I)));
    answers := askForEach if isSweep then apply(last inputs, own -> job append(drop(inputs, -1), own)) else {job inputs};
    if isSweep then first \ answers else if given#0 == "enumerate" then first answers else first first answers)

beginDocumentation()

doc ///
Key
  WStable
Headline
  strongly stable and w-stable ideals, through the program wstable
Description
  Text
    This package hands its work to the program {\tt wstable}, and takes and returns objects of your own ring.
    It looks for the program on the PATH, or in the folder {\tt programPaths#"wstable"}.
    To install the program, run {\tt cargo install --locked --path crates/wstable-cli} in a clone of wstable.

    The variables descend from the first. Weights are positive integers that never increase, and are all 1 unless
    given, whatever the degrees of the ring. The ring must be a commutative polynomial ring with one positive degree
    for each variable. The program's messages call the variables {\tt x_1}, {\tt x_2}, and so on.
  Example
    R = QQ[a..d];
    I = ideal(b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c);
    borelBetti I
    borelGens genericInitialIdeal I
  Text
    A script for the package wStableIdeals, which goes with Ireland's paper {\em Weighted Borel Generators}, runs once
    its {\tt needsPackage} line is changed. Where the page {\tt docs/errata.md} of wstable corrects the paper, this
    package gives the corrected answer.
Subnodes
  borelClosure
  borelGens
  iswStable
  fewestBorelGens
  treeFromMonomial
  catalanDiagram
  poincareSeries
  principalCone
  principalWeightVector
  groebnerGenerators
  genericInitialIdeal
  lexSegmentIdeal
  Prove
  bettiTable
  minimalResolution
  quotientDepth
  borelBetti
  borelHilbertSeries
  eliahouKervaire
  monomialPrimes
  monomialComponents
  monomialDual
  monomialRadical
  monomialSymbolicPower
  stanleySpaces
  lefschetzProperties
  borelFixedPoints
  tangentDimension
  segmentWeights
  askWStable
///

doc ///
Key
  askWStable
  (askWStable, String)
  (askWStable, Sequence)
Headline
  any command of the program, with any of its options
Usage
  askWStable(command, I, "option" => value)
Inputs
  command:String
    followed by the ideals that it takes, and by its options. A string stands for the program's input, and a list for
    one question on each of its entries.
Outputs
  :HashTable
    with the keys of the program's JSON; for {\tt "enumerate"}, a list of them
Description
  Text
    An option has its name on the command line, without the dashes in front. Its value is {\tt true} for a switch, or an
    integer, a list of integers, a Hilbert polynomial or a string. The ring of the ideal gives the field, the degrees and
    the order. In the answer a monomial is its list of exponents, and a count is a string of digits.
  Example
    R = QQ[x, y];
    (askWStable("corner-cut", ideal(x^2, x*y, y^3)))#"weights"
    value \ (askWStable("hilbert", ideal(x^3), "values" => 4))#"values"
    (askWStable("graph", "n" => 3, "hilbert-polynomial" => 3))#"edges"
    apply(askWStable("regularity", {"Dhc", "1-2, 2-3"}, "from" => "edges"), answer -> answer#"regularity")
///

doc ///
Key
  monomialSymbolicPower
  (monomialSymbolicPower, Ideal, ZZ)
  [monomialSymbolicPower, OnlyMinimal]
  OnlyMinimal
Headline
  a symbolic power of a monomial ideal
Usage
  monomialSymbolicPower(I, k)
Inputs
  I:Ideal
  k:ZZ
  OnlyMinimal => Boolean
    whether to take the minimal primes, and not all associated primes
Outputs
  :Ideal
    the elements that lie in $I^k$ after localising at each of the primes
Description
  Example
    R = QQ[x, y, z];
    monomialSymbolicPower(ideal(x*y, y*z, x*z), 2)
///

doc ///
Key
  borelClosure
  (borelClosure, Ideal)
  [borelClosure, Weights]
Headline
  the smallest w-stable ideal that contains an ideal
Usage
  borelClosure I
Inputs
  I:Ideal
    generated by monomials
  Weights => List
    the weights; all 1 by default
Outputs
  :Ideal
Description
  Text
    It is given by its minimal generators, in descending lex order.
  Example
    R = QQ[x, y, z];
    borelClosure ideal(x*y*z^2)
    borelClosure(ideal(x*y*z^2), Weights => {3, 2, 1})
///

doc ///
Key
  borelGens
  (borelGens, Ideal)
  [borelGens, Weights]
Headline
  the weighted Borel generators of a w-stable ideal
Usage
  borelGens I
Inputs
  I:Ideal
    generated by monomials
  Weights => List
    the weights; all 1 by default
Outputs
  :List
    the fewest monomials whose closure is the ideal
Description
  Text
    If the ideal is not w-stable, the result is {\tt null}, and a message names two monomials that show it.
  Example
    R = QQ[x, y];
    borelGens ideal(x^2, x*y^2, y^4)
    borelGens(ideal(x^2, x*y^2, y^4), Weights => {2, 1})
///

doc ///
Key
  iswStable
  (iswStable, Ideal, List)
  (iswStable, Ideal, Matrix)
Headline
  whether an ideal is w-stable
Usage
  iswStable(I, w)
Inputs
  I:Ideal
    generated by monomials
  w:{List, Matrix}
    the weights
Outputs
  :Boolean
Description
  Text
    With equal weights, this is whether it is strongly stable.
  Example
    R = QQ[x, y];
    iswStable(ideal(x^2, x*y^2, y^4), {2, 1})
    iswStable(ideal(x^2, x*y^2, y^4), {3, 1})
///

doc ///
Key
  fewestBorelGens
  (fewestBorelGens, Ideal)
  [fewestBorelGens, SearchSeconds]
  SearchSeconds
Headline
  the weights that give the fewest Borel generators
Usage
  (w, L) = fewestBorelGens I
Inputs
  I:Ideal
    strongly stable
  SearchSeconds => ZZ
    how long to search
Outputs
  :Sequence
    the weights, and the Borel generators for them
Description
  Text
    This is the command {\tt compress} of the program. If the time runs out, a message says that there may be fewer.
  Example
    R = QQ[x, y, z];
    fewestBorelGens ideal(x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4)
///

doc ///
Key
  treeFromMonomial
  (treeFromMonomial, RingElement)
  [treeFromMonomial, Weights]
Headline
  the tree of a monomial
Usage
  treeFromMonomial m
Inputs
  m:RingElement
    a monomial
  Weights => List
    the weights; all 1 by default
Outputs
  :Digraph
Description
  Text
    The vertices are monomials, from 1, and each edge multiplies by a variable. The sinks are the minimal generators
    of the closure.
  Example
    R = QQ[x, y, z];
    sinks treeFromMonomial(y^2*z, Weights => {4, 2, 1})
///

doc ///
Key
  catalanDiagram
  (catalanDiagram, RingElement)
  [catalanDiagram, Weights]
Headline
  the weighted Catalan diagram of a monomial
Usage
  catalanDiagram m
Inputs
  m:RingElement
    a monomial
  Weights => List
    the weights; all 1 by default
Outputs
  :Matrix
    over ZZ
Description
  Text
    It counts the vertices of the tree by weighted degree, from 0, and by last variable. The rows from the degree of
    the monomial on count the minimal generators of its closure.
  Example
    R = QQ[x, y, z];
    catalanDiagram(x*y^3*z^2, Weights => {3, 2, 1})
///

doc ///
Key
  poincareSeries
  (poincareSeries, RingElement)
  (poincareSeries, Ideal)
  [poincareSeries, Weights]
  [poincareSeries, Verbose]
Headline
  the graded Poincaré series of a monomial or homogeneous ideal
Usage
  poincareSeries m
  poincareSeries I
Inputs
  m:RingElement
    a monomial, which stands for its closure
  I:Ideal
    monomial, or homogeneous for the weights
  Weights => List
    the weights; all 1 by default
  Verbose => Boolean
    whether to say so if primes stood in for the rationals
Outputs
  :RingElement
    in ZZ[t, u]
Description
  Text
    The coefficient of $t^j u^i$ is the Betti number of the quotient in homological degree $i > 0$ and weighted
    degree $j$. The names {\tt t} and {\tt u} keep whatever values you gave them.
  Example
    R = QQ[x, y, z];
    poincareSeries(x*y*z^2, Weights => {3, 2, 1})
    poincareSeries ideal(x^2, x*y, y^3)
///

doc ///
Key
  principalCone
  (principalCone, Ideal)
Headline
  the weights that make an ideal the closure of one monomial
Usage
  principalCone I
Inputs
  I:Ideal
    strongly stable
Outputs
  :Cone
Description
  Text
    It is the closed cone over those weights, and some of its facets may not belong to them. If there are no such
    weights it is the origin.
  Example
    R = QQ[x, y, z];
    rays principalCone ideal(x^3, x^2*y, x*y^3, x*y^2*z)
///

doc ///
Key
  principalWeightVector
  (principalWeightVector, Ideal)
Headline
  weights that make an ideal the closure of one monomial
Usage
  principalWeightVector I
Inputs
  I:Ideal
    strongly stable
Outputs
  :Matrix
    one column
Description
  Text
    They are the smallest in the interior of @TO principalCone@. If there are none, the result is {\tt null}, with a
    message.
  Example
    R = QQ[x, y, z];
    I = ideal(x^3, x^2*y, x*y^3, x*y^2*z);
    w = principalWeightVector I
    borelGens(I, Weights => w)
///

doc ///
Key
  genericInitialIdeal
  (genericInitialIdeal, Ideal)
  [genericInitialIdeal, MonomialOrder]
  [genericInitialIdeal, Weights]
  [genericInitialIdeal, KeepDegrees]
  KeepDegrees
  [genericInitialIdeal, Seed]
  Seed
  [genericInitialIdeal, Verbose]
Headline
  the generic initial ideal
Usage
  genericInitialIdeal I
Inputs
  I:Ideal
    over QQ or a prime field
  MonomialOrder => Symbol
    GRevLex or Lex; by default the order of the ring
  Weights => List
    weights whose degree is compared first
  KeepDegrees => Boolean
    whether each variable goes to a generic polynomial of its own degree, and not to a linear form
  Seed => ZZ
    the seed of the random draws
  Verbose => Boolean
    whether to say so when the answer is not exact
Outputs
  :Ideal
Description
  Text
    The answer rests on random changes of coordinates, and over QQ on large primes, unless the ideal is strongly
    stable already or the gin is almost revlex. The same seed gives the same answer.
  Example
    R = QQ[x, y, z];
    I = ideal(y^2 - x*z, x^2*z - y*z^2);
    genericInitialIdeal I
    genericInitialIdeal(I, MonomialOrder => Lex)
///

doc ///
Key
  lexSegmentIdeal
  (lexSegmentIdeal, Ideal)
  [lexSegmentIdeal, Verbose]
Headline
  the lex ideal with the same Hilbert function
Usage
  lexSegmentIdeal I
Inputs
  I:Ideal
    monomial or homogeneous
  Verbose => Boolean
    whether to say so when the answer is not exact
Outputs
  :Ideal
Description
  Text
    The Hilbert function is that of the standard grading, whatever the degrees of the ring.
  Example
    R = QQ[x, y, z];
    lexSegmentIdeal ideal(x^2, y^2, z^2)
///

doc ///
Key
  Prove
  [bettiTable, Prove]
  [borelBetti, Prove]
  [borelHilbertSeries, Prove]
  [genericInitialIdeal, Prove]
  [groebnerGenerators, Prove]
  [lefschetzProperties, Prove]
  [lexSegmentIdeal, Prove]
  [poincareSeries, Prove]
  [quotientDepth, Prove]
  [quotientRegularity, Prove]
Headline
  an exact answer, or an error
Description
  Text
    Over QQ an answer is found modulo a prime, and is proved if that is cheap. With {\tt Prove => true} the proof may take
    as long as it needs, and an answer that has none is an error.
  Example
    R = QQ[a..d];
    bettiTable(ideal(b^2 - a*c, b*c - a*d, c^2 - b*d), Prove => true)
///

doc ///
Key
  groebnerGenerators
  (groebnerGenerators, Ideal)
  (groebnerGenerators, List)
  [groebnerGenerators, Verbose]
Headline
  the reduced Gröbner basis
Usage
  groebnerGenerators I
Inputs
  I:Ideal
    or a list of ideals
  Verbose => Boolean
    whether to say so if primes stood in for the rationals
Outputs
  :List
    the monic members from the smallest, in the order of the ring; or a list of such lists
Description
  Example
    R = QQ[x, y, z];
    groebnerGenerators ideal(x^2 - y*z, 2*x*y - 3*z^2)
///

doc ///
Key
  bettiTable
  (bettiTable, Ideal)
  (bettiTable, List)
  [bettiTable, LastColumn]
  [bettiTable, LastRow]
  [bettiTable, Part]
  [bettiTable, Store]
  [bettiTable, Verbose]
  Store
  LastColumn
  LastRow
Headline
  the Betti table of the quotient by an ideal, or by each of a list
Usage
  bettiTable I
Inputs
  I:Ideal
    monomial or homogeneous, or a list of such ideals
  LastRow => ZZ
    the last row that is wanted
  LastColumn => ZZ
    the last column that is wanted
  Store => String
    a directory in which finished blocks are kept
  Part => Sequence
    (k, n), to add only the k-th of n shares of the blocks to the store, and to give no table
  Verbose => Boolean
    whether to say so if primes stood in for the rationals
Outputs
  :BettiTally
    or a list of them
Description
  Example
    R = QQ[x, y, z];
    bettiTable {ideal(x^2, y^2, z^2), ideal(x*y - z^2, x^3, y^3)}
    bettiTable(ideal(x^2, y^2, z^2), LastRow => 2)
///

doc ///
Key
  minimalResolution
  (minimalResolution, Ideal)
  (minimalResolution, List)
  [minimalResolution, LengthLimit]
  [minimalResolution, Verbose]
Headline
  the minimal free resolution of the quotient by an ideal, or by each of a list
Usage
  minimalResolution I
Inputs
  I:Ideal
    monomial or homogeneous, or a list of such ideals
  LengthLimit => ZZ
    the number of maps that are wanted
  Verbose => Boolean
    whether to say so if the ideal rests on a random draw
Outputs
  :
    a complex, or a list of them
Description
  Text
    It is exact over QQ too. The ring may be multigraded, as it may for {\tt bettiTable}, {\tt quotientDepth} and
    {\tt borelHilbertSeries}.
  Example
    R = QQ[a..d];
    C = minimalResolution monomialCurveIdeal(R, {1, 3, 4})
    C.dd_2
///

doc ///
Key
  quotientDepth
  (quotientDepth, Ideal)
  (quotientDepth, List)
  [quotientDepth, Verbose]
  quotientRegularity
  (quotientRegularity, Ideal)
  (quotientRegularity, List)
  [quotientRegularity, Verbose]
Headline
  the depth or the regularity of the quotient by an ideal, or by each of a list
Usage
  quotientDepth I
  quotientRegularity I
Inputs
  I:Ideal
    monomial or homogeneous, or a list of such ideals
  Verbose => Boolean
    whether to say so if primes stood in for the rationals
Outputs
  :ZZ
    or a list of them
Description
  Text
    They are often found where the Betti table is out of reach. The regularity is the last row of that table.
  Example
    R = QQ[a..d];
    I = ideal(a*b, b*c, c*d, d*a);
    (quotientDepth I, quotientRegularity I)
///

doc ///
Key
  borelBetti
  (borelBetti, Ideal)
  (borelBetti, List)
  [borelBetti, Weights]
  [borelBetti, Verbose]
Headline
  the Betti table of the quotient by a monomial or homogeneous ideal
Usage
  borelBetti I
  borelBetti L
Inputs
  I:Ideal
    monomial or homogeneous
  L:List
    Borel generators, which stand for their closure
  Weights => List
    the weights of that closure
  Verbose => Boolean
    whether to say so if primes stood in for the rationals
Outputs
  :BettiTally
Description
  Text
    The grading is that of the ring. No resolution is computed, and a closure is not listed.
  Example
    R = QQ[x, y, z];
    borelBetti ideal(x^2, y^2, z^2)
    borelBetti ideal(x*y - z^2, x^3, y^3)
    borelBetti({z^30}, Weights => {1, 1, 1})
///

doc ///
Key
  borelHilbertSeries
  (borelHilbertSeries, Ideal)
  (borelHilbertSeries, List)
  [borelHilbertSeries, Weights]
  [borelHilbertSeries, Verbose]
Headline
  the Hilbert series of a quotient
Usage
  borelHilbertSeries I
  borelHilbertSeries L
Inputs
  I:Ideal
    monomial or homogeneous
  L:List
    Borel generators, which stand for their closure
  Weights => List
    the weights of that closure
  Verbose => Boolean
    whether to say so when the answer is not exact
Outputs
  :Divide
    in the form that @TO hilbertSeries@ has
Description
  Text
    The grading is that of the ring. A closure is not listed.
  Example
    R = QQ[x, y, z];
    borelHilbertSeries ideal(x*y, y*z, x*z)
    borelHilbertSeries({x*y*z^2}, Weights => {3, 2, 1})
///

doc ///
Key
  eliahouKervaire
  (eliahouKervaire, Ideal)
Headline
  the minimal free resolution of the quotient by a stable ideal
Usage
  eliahouKervaire I
Inputs
  I:Ideal
    stable
Outputs
  :Thing
    a complex, of the type that {\tt res} gives
Description
  Text
    The differentials are those of Eliahou and Kervaire.
  Example
    R = QQ[x, y, z];
    C = eliahouKervaire ideal(x^2, x*y, y^3)
    C.dd_2
///

doc ///
Key
  monomialPrimes
  (monomialPrimes, Ideal)
  monomialMinimalPrimes
  (monomialMinimalPrimes, Ideal)
Headline
  the associated or the minimal primes of a monomial ideal
Usage
  monomialPrimes I
  monomialMinimalPrimes I
Inputs
  I:Ideal
    generated by monomials
Outputs
  :List
    of ideals, by rising height
Description
  Text
    The zero ideal has the one prime 0, and the unit ideal has none.
  Example
    R = QQ[x, y, z];
    I = ideal(x^2*y, y^2, x*z^3);
    monomialPrimes I
    monomialMinimalPrimes I
///

doc ///
Key
  monomialComponents
  (monomialComponents, Ideal)
  monomialPrimaryComponents
  (monomialPrimaryComponents, Ideal)
Headline
  the irreducible or the primary components of a monomial ideal
Usage
  monomialComponents I
  monomialPrimaryComponents I
Inputs
  I:Ideal
    generated by monomials
Outputs
  :List
    of ideals that intersect to I, none of which can be dropped
Description
  Text
    The primary components come in the order of @TO monomialPrimes@. Each is the intersection of the irreducible
    components with its radical.
  Example
    R = QQ[x, y, z];
    I = ideal(x^2*y, y^2, x*z^3);
    monomialComponents I
    monomialPrimaryComponents ideal(x^3, x^2*y, x*y^2)
///

doc ///
Key
  monomialDual
  (monomialDual, Ideal)
  (monomialDual, Ideal, List)
Headline
  the Alexander dual of a monomial ideal
Usage
  monomialDual I
  monomialDual(I, a)
Inputs
  I:Ideal
    generated by monomials
  a:List
    the exponents of a monomial that every generator divides
Outputs
  :Ideal
Description
  Text
    It is taken in that monomial, or else in the least common multiple of the generators.
  Example
    R = QQ[x, y, z];
    I = ideal(x^2*y, y^2, x*z^3);
    monomialDual I
    monomialDual(oo, {2, 2, 3})
///

doc ///
Key
  monomialRadical
  (monomialRadical, Ideal)
  monomialSaturation
  (monomialSaturation, Ideal)
  monomialIntersection
  (monomialIntersection, Ideal, Ideal)
  monomialProduct
  (monomialProduct, Ideal, Ideal)
Headline
  the radical, saturation, intersection and product of monomial ideals
Usage
  monomialRadical I
  monomialSaturation I
  monomialIntersection(I, J)
  monomialProduct(I, J)
Inputs
  I:Ideal
    generated by monomials
  J:Ideal
    another, of the same ring
Outputs
  :Ideal
    by its minimal generators
Description
  Text
    The saturation is by the ideal of all variables.
  Example
    R = QQ[x, y, z];
    I = ideal(x^2*y, y^2, x*z^3);
    monomialRadical I
    monomialSaturation I
    monomialIntersection(I, ideal z)
///

doc ///
Key
  stanleySpaces
  (stanleySpaces, Ideal)
Headline
  a Stanley decomposition of the quotient by a monomial ideal
Usage
  stanleySpaces I
Inputs
  I:Ideal
    generated by monomials
Outputs
  :List
    of pairs of a monomial and a list of variables
Description
  Text
    Each monomial outside the ideal is, in just one way, the monomial of a pair times a monomial in its variables.
  Example
    R = QQ[x, y, z];
    stanleySpaces ideal(x*y, y*z)
///

doc ///
Key
  lefschetzProperties
  (lefschetzProperties, Ideal)
  [lefschetzProperties, Seed]
  [lefschetzProperties, Verbose]
Headline
  the weak and strong Lefschetz properties of an Artinian quotient
Usage
  lefschetzProperties I
Inputs
  I:Ideal
    Artinian, and homogeneous in the total degree
  Seed => ZZ
    the seed of the random draws
  Verbose => Boolean
    whether to say so when the answer is not exact
Outputs
  :HashTable
    with the keys "weak", "strong" and "failures"
Description
  Text
    A failure is a power of a general linear form that does not have maximal rank from some degree. Over a finite field
    the form comes from a large extension.
  Example
    R = QQ[x, y, z];
    lefschetzProperties ideal(x^3, y^3, z^3, x*y*z)
///

doc ///
Key
  borelFixedPoints
  (borelFixedPoints, ZZ, Ring)
  (borelFixedPoints, RingElement, Ring)
  (borelFixedPoints, ProjectiveHilbertPolynomial, Ring)
  [borelFixedPoints, Weights]
  [borelFixedPoints, DegreeLimit]
  [borelFixedPoints, Nondegenerate]
  Nondegenerate
  [borelFixedPoints, HilbertValues]
  HilbertValues
  [borelFixedPoints, Part]
  Part
Headline
  the saturated strongly stable ideals with a Hilbert polynomial
Usage
  borelFixedPoints(p, S)
Inputs
  p:{ZZ, RingElement, ProjectiveHilbertPolynomial}
    a number of points, or a Hilbert polynomial
  S:Ring
  Weights => List
    only the ideals that are stable for these
  DegreeLimit => ZZ
    only those with no generator of a higher degree
  Nondegenerate => Boolean
    only those that contain no variable
  HilbertValues => List
    only those with this Hilbert function from degree 0; after a last entry "..." it grows as fast as it can
  Part => Sequence
    a pair (K, N): only the K-th of N disjoint parts
Outputs
  :List
    of ideals of S
Description
  Text
    Degrees are those of the standard grading, whatever the degrees of the ring.
  Example
    S = QQ[a..d];
    QQ[t];
    borelFixedPoints(3*t + 1, S)
    borelFixedPoints(3*t + 1, S, HilbertValues => {1, 4, 7, 10, 13, "..."})
    #borelFixedPoints(10, S, Nondegenerate => true)
///

doc ///
Key
  tangentDimension
  (tangentDimension, Ideal)
Headline
  the dimension of the tangent space of the Hilbert scheme
Usage
  tangentDimension I
Inputs
  I:Ideal
    strongly stable, and saturated or Artinian
Outputs
  :ZZ
Description
  Text
    A saturated ideal is a point of a Hilbert scheme of projective space in the standard grading, and an Artinian
    one of a Hilbert scheme of points of affine space.
  Example
    S = QQ[a..d];
    tangentDimension ideal(a, b^4, b^3*c)
///

doc ///
Key
  segmentWeights
  (segmentWeights, Ideal)
  [segmentWeights, SegmentKind]
  SegmentKind
Headline
  weights that make an ideal a segment
Usage
  segmentWeights I
Inputs
  I:Ideal
    strongly stable
  SegmentKind => String
    "gen", or "reg" or "hilb" to truncate it at its regularity or its Gotzmann number
Outputs
  :List
    or {\tt null} if it is no segment
Description
  Text
    The weights strictly decrease, and make each minimal generator heavier than every monomial of its total degree
    outside the ideal. The command {\tt segment} of the program prints the proof that there are none.
  Example
    R = QQ[x, y, z];
    segmentWeights(ideal(x^2, x*y, y^3), SegmentKind => "reg")
    segmentWeights borelClosure ideal(x^2*z^2, y^4) === null
///

TEST /// -- Closures, against `borel`, whatever the names, the field and the degrees.
allRings = {QQ[x, y, z], ZZ/2[p_(0,1), p_(1,0), q'], ZZ/32003[symbol u, symbol t, symbol w, Degrees => {1, 4, 2}], ZZ[a, b, c]};
for R in allRings do for vectors in {{{1, 1, 2}}, {{0, 3, 0}, {1, 0, 4}}, {{0, 0, 1}}} do (
    chosen := apply(vectors, v -> R_v);
    I := borelClosure ideal chosen;
    assert(class I === Ideal and ring I === R and I == ideal borel monomialIdeal chosen);
    assert(set borelGens I === set chosen and iswStable(I, {1, 1, 1})));
R = first allRings;
assert(borelClosure ideal 0_R == 0 and borelClosure ideal 1_R == 1 and borelGens ideal 0_R === {});
assert(borelClosure ideal(R_0 + R_1, R_0) == ideal(R_0, R_1));
///

TEST /// -- The examples of the paper.
R = QQ[x, y, z];
I = ideal(x^3, x^2*y, x*y^3, x*y^2*z);
assert(set entries transpose rays principalCone I === set {{1, 1, 0}, {2, 1, 0}, {2, 1, 1}});
assert(principalWeightVector I == matrix {{5}, {3}, {1}});
assert(borelGens(I, Weights => principalWeightVector I) == {x*y^2*z});
assert(borelClosure(ideal(x*y^2*z), Weights => {5, 3, 1}) == I);
J = ideal(x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4);
assert(principalWeightVector J === null and dim principalCone J == 0);
(w, chosen) = fewestBorelGens J;
assert(#chosen == 2 and borelClosure(ideal chosen, Weights => w) == J);
assert(not iswStable(I, {9, 1, 1}) and borelGens(I, Weights => {9, 1, 1}) === null);
assert(last entries catalanDiagram(x*y*z^2) == {1, 3, 5});
T = treeFromMonomial(y^2*z, Weights => {4, 2, 1});
assert(sources T == {1_R} and #vertexSet T == 9 and ideal sinks T == borelClosure(ideal(y^2*z), Weights => {4, 2, 1}));
assert(vertexSet treeFromMonomial 1_R == {1_R});
///

TEST /// -- Tables, series and resolutions, against `res` and `poincare`.
for grading in {{1, 1, 1, 1}, {3, 2, 2, 1}, {1, 4, 2, 3}} do (
    R := (ZZ/101)(monoid[Variables => 4, Degrees => grading]);
    chosen := {R_0 * R_3^4, R_2^3 * R_3};
    I := borelClosure(ideal chosen, Weights => {3, 2, 2, 1});
    assert(borelBetti I === betti res I and borelBetti(chosen, Weights => {3, 2, 2, 1}) === betti res I);
    assert(numerator borelHilbertSeries(chosen, Weights => {3, 2, 2, 1}) == poincare I);
    assert(value denominator borelHilbertSeries I == value denominator hilbertSeries I);
    for J in {I, ideal(R_0 * R_1, R_2^2 * R_1, R_3^3), ideal(R_0^(grading#1) - 2 * R_1^(grading#0), R_0 * R_2)} do
        assert(numerator borelHilbertSeries J == poincare J);
    C := eliahouKervaire I;
    assert(C.dd^2 == 0 and isHomogeneous C and ideal C.dd_1 == I and betti C === betti res I);
    assert all(1 .. length C, i -> HH_i C == 0);
    assert(length eliahouKervaire ideal 0_R == 0));
///

TEST /// -- Betti tables of ideals that are not stable, against `res`.
for K in {QQ, ZZ/2, ZZ/32003} do (
    R := K[a, b, c, d, e, f];
    plane := ideal(a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f);
    for I in {plane, minors(2, genericSymmetricMatrix(R, 3)), ideal(a^2 + b*c, a*b, c*d - e*f), ideal 0_R} do
        assert(borelBetti I === betti res I);
    assert(sum apply(listForm poincareSeries plane, last) + 1 == sum values betti res plane);
    R = K[x, y, z, Degrees => {3, 4, 5}];
    I := ideal(y^2 - x*z, x^3 - y*z, x^2*y - z^2);
    assert(borelBetti I === betti res I);
    series := poincareSeries(I, Weights => {3, 4, 5});
    assert(sort exponents series == {{8, 1}, {9, 1}, {10, 1}, {13, 2}, {14, 2}}));
R = (GF 4)[x, y];
assert(borelBetti ideal(x + y^2, y) === betti res ideal(x, y));
///

TEST /// -- The Poincaré series, which rebinds no name.
R = QQ[t, u, v, Degrees => {3, 2, 1}];
series = poincareSeries(t*u*v^2, Weights => {3, 2, 1});
assert(ring t === R and ring u === R);
I = borelClosure(ideal(t*u*v^2), Weights => {3, 2, 1});
assert(1 + series == sum(pairs betti res I, (key, count) -> count * (ring series)_{key#2, key#0}));
assert(poincareSeries(I, Weights => {3, 2, 1}) == series);
assert(poincareSeries u == 2 * (ring series)_{1, 1} + (ring series)_{2, 2});
///

TEST /// -- Gins and lex ideals, against `gin` and `lexIdeal`.
needsPackage "GenericInitialIdeal";
needsPackage "LexIdeals";
for K in {QQ, ZZ/32003} do (
    R := K[a, b, c, d];
    for I in {ideal(b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c), ideal(a^2 - (1/2_K)*b*d, c^2 + 3*a*b), ideal(a^2, b^2, c^2)} do (
        assert(genericInitialIdeal(I, Seed => 7) == gin I);
        assert(genericInitialIdeal(I, MonomialOrder => Lex) == lexgin I);
        assert(lexSegmentIdeal I == lexIdeal I)));
R = QQ[a, b, c, d, MonomialOrder => Lex];
assert(genericInitialIdeal ideal(a^2 + c*d, b^2 + a*d + c^2) == ideal(a^2, a*b, a*c^2, b^4));
R = QQ[a, b, c];
assert(genericInitialIdeal(ideal(a^2 + b*c, b^2 + a*c + c^2), Weights => {8, 2, 1}) == ideal(a^2, a*b, a*c^2, b^4));
///

TEST /// -- Depth, regularity and parts of tables against `res`.
R = QQ[a..e];
ideals = {ideal(a*b, b*c, c*d, d*e, e*a), monomialCurveIdeal(R, {1, 3, 4, 7}), ideal(a^2, a*b - c*d, e^3)};
assert(quotientDepth ideals == apply(ideals, I -> 5 - pdim comodule I));
assert(quotientRegularity ideals == apply(ideals, I -> regularity comodule I));
assert({quotientDepth ideal 1_R, quotientRegularity ideal 1_R} == {infinity, -infinity});
for I in ideals do assert(bettiTable(I, LastRow => 2, LastColumn => 2)
    === new BettiTally from select(pairs betti res I, (key, count) -> key#0 <= 2 and key#2 - key#0 <= 2));
///

TEST /// -- Resolutions, and multigraded tables and series, against `res` and `poincare`.
for K in {QQ, ZZ/2} do for degs in {{1, 1, 1, 1}, {2, 3, 4, 5}, {{3, 0}, {2, 1}, {1, 2}, {0, 3}}, {{1, -1}, {1, 0}, {1, 1}, {1, 2}}} do (
    R := K[a, b, c, d, Degrees => degs];
    for I in {ideal(b^2 - a*c, b*c - a*d, c^2 - b*d), ideal(a*b, b*c, c*d^2), ideal(a^2, a*b, b^2), ideal(b^2 + 3*a*c, d)} do (
        C := minimalResolution I;
        assert(C.dd^2 == 0 and isHomogeneous C and ideal C.dd_1 == I and betti C === betti res I);
        assert(all(1 .. length C, i -> HH_i C == 0) and length minimalResolution(I, LengthLimit => 1) == 1);
        assert(bettiTable I === betti res I and numerator borelHilbertSeries I == poincare I));
    assert(length \ minimalResolution {ideal 0_R} == {0} and (minimalResolution ideal 1_R)_0 == 0));
R = QQ[x, y, Degrees => {{1, 0}, {0, 1}}];
for f in {bettiTable, borelHilbertSeries, minimalResolution} do assert try (f ideal(x + y); false) else true;
///

TEST /// -- One process serves a session. It is replaced if it dies, and it ends after an interrupt.
R = ZZ/101[a..x];
small = ideal(a*b, b*c);
running = () -> for line in lines get "!ps -A -ww -o ppid= -o pid= -o args=" list
    if match("^ *" | toString processID() | " .*serve-macaulay2", line) then (select("[0-9]+", line))#1 else continue;
serving = () -> (assert(bettiTable small === betti res small); running());
before = serving();
assert(try (bettiTable ideal(a + b^2); false) else serving() == before);
for process in before do run("kill -9 " | process);
assert(#serving() == 1 and serving() != before);
assert try (alarm 1; askWStable("power", ideal(a^3*b, b^3*c, c^3*a, a*b*c^2), "k" => 9999); false) else true;
for second to 20 when #running() > 0 do sleep 1;
assert(#running() == 0 and #serving() == 1);
assert try (askWStable("betti", small, "memory-limit" => "1k"); false) else true;
assert(serving() == serving() and bettiTable {} === {});
///

TEST /// -- Other objects, sweeps, and symbolic powers against their definition.
assert(apply(askWStable("regularity", {"Dhc", "{{1,2},\n{2,3}}"}, "from" => "edges"), answer -> answer#"regularity") == {2, 1});
assert((askWStable("show", "2,3", "from" => "toric"))#"grading" == {2, 3});
R = QQ[a..d];
I = monomialIdeal(a^2*b, b*c, a*c^2, c*d^2, a*b*d);
localPower = P -> saturate(I^2, product(select(gens R, v -> v % P != 0)) * 1_R);
assert(monomialSymbolicPower(I, 2) == intersect(localPower \ associatedPrimes I));
assert(monomialSymbolicPower(I, 2, OnlyMinimal => true) == intersect(localPower \ minimalPrimes I));
///

TEST /// -- A table in parts.
(R, folder) = (ZZ/7[a..l], temporaryFileName());
I = minors(2, genericMatrix(R, 3, 4));
assert(bettiTable(I, Store => folder, Part => (1, 2)) === null and #readDirectory folder > 2);
assert(bettiTable(I, Store => folder) === betti res I);
///

TEST /// -- Bases against `gb`, and what is proved.
for K in {QQ, ZZ/7} do for order in {GRevLex, Lex} do (
    R := K[x, y, z, MonomialOrder => order];
    ideals := {ideal(x^2 - y*z, 2*x*y - 3*z^2), ideal(x^2 + y - 1/2, x*y*z - 5, z^2 - 3*x), ideal(x, x + 1), ideal 0_R};
    monic := I -> apply(first entries gens gb I, g -> g * (1 / leadCoefficient g));
    assert(groebnerGenerators(ideals, Prove => true) == monic \ ideals);
    assert(bettiTable({ideals#0}, Prove => true) === {betti res ideals#0}));
R = QQ[x, y, Degrees => {2, 1}];
assert(genericInitialIdeal(ideal y^2, KeepDegrees => true, Prove => true) == ideal y^2);
assert try (genericInitialIdeal(ideal y^2, Prove => true, MonomialOrder => Lex); false) else true;
///

TEST /// -- Hilbert schemes, against StronglyStableIdeals and `Hom`.
needsPackage "StronglyStableIdeals";
t = (QQ[symbol t])_0;
S = QQ[a, b, c, d];
key = I -> set apply(I_*, exponents);
for p in {8, 3*t + 1, 5*t - 2} do assert(set(key \ borelFixedPoints(p, S)) === set(key \ stronglyStableIdeals(p, 4)));
points = borelFixedPoints(10, S);
assert all(points, I -> ring I === S and degree I == 10 and isHomogeneous gens I);
assert(#borelFixedPoints(10, S, Nondegenerate => true) == 14);
assert(borelFixedPoints(10, S, DegreeLimit => 4) == select(points, I -> max flatten degrees I <= 4));
assert(borelFixedPoints(10, S, Weights => {3, 2, 2, 1}) == select(points, I -> iswStable(I, {3, 2, 2, 1})));
assert(borelFixedPoints(10, S, HilbertValues => {1, 4, 10, 10, 10, 10, 10, 10, 10, 10, 10, "..."}) == {(ideal(a, b, c))^3});
assert(sum(1 .. 3, k -> #borelFixedPoints(10, S, Part => (k, 3))) == #points);
assert(borelFixedPoints(10, S, DegreeLimit => 1) === {});
assert(borelFixedPoints(0, S) == {ideal 1_S} and borelFixedPoints(hilbertPolynomial S, S) == {ideal 0_S});
for I in borelFixedPoints(4*t, S) do (
    assert(tangentDimension I == numColumns basis(0, Hom(truncate(regularity I, module I), comodule I)));
    w := segmentWeights(I, SegmentKind => "reg");
    weight := m -> sum(first exponents m, w, times);
    degreeR := first entries basis(regularity I, S);
    assert(min(weight \ select(degreeR, m -> m % I == 0)) > max(weight \ select(degreeR, m -> m % I != 0))));
assert(segmentWeights borelClosure ideal(a^2*c^2, b^4) === null);
///

TEST /// -- Decompositions and arithmetic, against the core.
R = QQ[a, b, c, d];
key = ideals -> set apply(ideals, J -> set flatten entries mingens J);
for I in {monomialIdeal(a^2*b, b^2, a*c^3), monomialIdeal(a*b, b*c, c*d, a*d), monomialIdeal(a^3, a^2*b*d, a*b^2, c^2*d)} do (
    assert(key monomialPrimes I === key associatedPrimes I and key monomialMinimalPrimes I === key minimalPrimes I);
    assert(key monomialComponents I === key irreducibleDecomposition I);
    assert(intersect monomialPrimaryComponents I == I and radical \ monomialPrimaryComponents I == monomialPrimes I);
    assert(monomialDual I == dual I and monomialDual(I, {4, 4, 4, 4}) == dual(I, {4, 4, 4, 4}));
    assert(monomialRadical I == radical I and monomialSaturation I == saturate I);
    J := ideal(d^2, a*c);
    assert(monomialIntersection(I, J) == intersect(ideal I, J) and monomialProduct(I, J) == I * J);
    inDegree := (u, free) -> if #free == 0 then (if degree u == {6} then 1 else 0) else binomial(5 - first degree u + #free, #free - 1);
    assert(sum(stanleySpaces I, inDegree) == hilbertFunction(6, I)));
assert(monomialPrimes ideal 1_R === {} and monomialComponents ideal 0_R == {ideal 0_R});
long = (ideal vars R)^45;
assert(numgens monomialIntersection(long, ideal d) == binomial(47, 3));
assert(tangentDimension ideal(a*c, a*d, b*c, b*d) == 8);
S = QQ[x, y, z];
answer = lefschetzProperties ideal(x^3, y^3, z^3, x*y*z);
assert(not answer#"weak" and apply(answer#"failures", failure -> (failure#"degree", failure#"rank")) == {(2, 5)});
assert (lefschetzProperties ideal(x^2 - y*z, y^2, z^2))#"strong";
///

TEST /// -- Every field gives its own answer or none. The table of the projective plane depends on the characteristic.
fails = f -> try (f(); false) else true;
planeIn = R -> ideal apply({"012", "013", "024", "035", "045", "125", "134", "145", "234", "235"}, s -> product(characters s, k -> R_(value k)));
for K in {GF 2, GF 5, GF 32003, GF(ZZ/7[i]/(i - 3))} do (
    R := K[x, y, z];
    I := ideal(x^2 + 3*y*z, x*y - 2*z^2, y^2 + x*z);
    assert(borelBetti I === betti res I and numerator borelHilbertSeries I == poincare I);
    assert(borelBetti ideal(x + 2*y, 2*x - y) === betti res ideal(x + 2*y, 2*x - y));
    assert(genericInitialIdeal ideal(x^2 + y^2, y^2) == if char K == 2 then ideal(x^2, y^2) else ideal(x^2, x*y, y^3)));
for K in {GF 4, GF 25, toField(QQ[symbol i]/(i^2 + 1)), frac(ZZ/2[symbol q]), frac(QQ[symbol q]), RR_53, CC_53} do (
    R := K(monoid[Variables => 6]);
    assert(sum values borelBetti planeIn R == if char K == 2 then 34 else 32);
    c := try K_0 else 0.1;
    assert(borelClosure ideal((1 + c) * R_1^2) == ideal(R_0^2, R_0 * R_1, R_1^2));
    for f in {borelBetti, borelHilbertSeries, genericInitialIdeal, borelClosure} do assert fails(() -> f ideal(R_0 + c * R_1)));
R = RR_53[x, y];
for f in {borelBetti, monomialPrimes} do assert fails(() -> f ideal(x + 0.1*y, 3*x + 0.3*y));
R = ZZ(monoid[Variables => 6]);
assert(fails(() -> borelBetti planeIn R) and fails(() -> borelBetti ideal(2*R_0)));
for f in {genericInitialIdeal, lefschetzProperties} do assert fails(() -> f ideal apply(gens R, v -> v^2));
assert(numerator borelHilbertSeries planeIn R == poincare planeIn(QQ(monoid R)));
///

TEST /// -- An ideal that rests on a draw says so, and so does every ideal that is made from it.
debug WStable;
R = QQ[x, y];
(G, known) = (genericInitialIdeal(ideal(x^2, y^2), MonomialOrder => Lex, Verbose => false), ideal(x^2, x*y, y^3));
derived = I -> flatten {I, borelClosure I, genericInitialIdeal I, lexSegmentIdeal I, monomialPrimes I, monomialMinimalPrimes I,
    monomialComponents I, monomialPrimaryComponents I, monomialDual I, monomialRadical I, monomialSaturation I,
    monomialIntersection(I, ideal x), monomialProduct(ideal x, I)};
isExact = I -> (askForTable(I, {1, 1}, {"betti"}, hashTable {Verbose => false}))#"exact";
assert(derived G === derived known and all(derived known, isExact) and not any(derived G, isExact));
///

TEST /// -- Any command gets the field, the degrees and the order of the ring, and words that the shell leaves alone.
for order in {GRevLex, Lex, GLex, {Weights => {3, 2, 1}}} do for K in {QQ, ZZ/2} do (
    R := K[x, y, z, MonomialOrder => order, Degrees => {1, 2, 3}];
    I := ideal(x*z + y^2 + x^4, x^2*y - x*z + 2*y^2);
    answer := askWStable("initial", I);
    assert(ideal apply(answer#"generators", u -> R_u) == ideal leadTerm I and answer#"characteristic" == char K));
R = QQ[x, y];
assert((askWStable("product", ideal x, ideal y, "closure" => true, "weights" => {1, 1}))#"generators" == {{2, 0}, {1, 1}});
assert(#askWStable("enumerate", "n" => 2, "colength" => 6, "count" => false) == 4);
fails = f -> try (f(); false) else true;
for given in {(), ("nothing", ideal x), ("betti", x), ("betti", ideal x, Seed => 1), ("betti", ideal x, "seed" => "0' #")} do
    assert fails(() -> askWStable given);
///

TEST /// -- What has no answer is an error.
fails = f -> try (f(); false) else true;
allRings = {QQ[x, y]/(x^3), QQ[x, y, SkewCommutative => true], QQ[x, dx, WeylAlgebra => {x => dx}],
    QQ[x, y, Degrees => {{1, 0}, {0, 1}}], QQ[x, y, Degrees => {1, -1}], QQ[a][x, y]};
for R in allRings do assert(fails(() -> borelClosure ideal R_1) and fails(() -> genericInitialIdeal ideal R_1));
R = QQ[x, y];
assert not fails(() -> borelClosure(ideal y, Weights => {2, 1}));
for w in {{1, 2}, {1}, {1, 0}, {1, "1'"}} do assert fails(() -> borelClosure(ideal y, Weights => w));
assert fails(() -> borelClosure ideal(x + y^2));
assert fails(() -> borelBetti ideal(x + y^2));
assert fails(() -> catalanDiagram(x + y));
assert fails(() -> borelFixedPoints(-1, R));
///
