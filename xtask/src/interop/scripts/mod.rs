//! Random scripts: the real program says what the ideal is, and we must agree or refuse.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use rayon::prelude::*;
use wstable::{BigInt, Budget, Ideal, Monomial, Reader};

use crate::programs::{Wstable, macaulay2, singular};

const CASES: u64 = 1000;
const SECONDS: u32 = 600;

/// The pieces that scripts are made of. In them `P` stands for a polynomial, `M` for a monomial and `V` for a variable.
struct Grammar {
    /// How three variables are declared, and their names.
    variables: &'static [(&'static str, [&'static str; 3])],
    /// With `NAMES` for that declaration.
    rings: &'static [&'static str],
    fields: &'static [&'static str],
    /// Each defines `f` and then `I`.
    starts: &'static [&'static str],
    steps: &'static [&'static str],
    /// Steps that we may not know.
    rare: &'static [&'static str],
}

const MACAULAY2: Grammar = Grammar {
    variables: &[
        ("x,y,z", ["x", "y", "z"]),
        ("a..c", ["a", "b", "c"]),
        ("z,x,y", ["z", "x", "y"]),
        ("p_0..p_2", ["p_0", "p_1", "p_2"]),
        ("q_(1,1)..q_(1,3)", ["q_(1,1)", "q_(1,2)", "q_(1,3)"]),
        ("vars(3..5)", ["d", "e", "R_2"]),
        ("u,uu,v1", ["u", "uu", "v1"]),
    ],
    rings: &[
        "R = FIELD[NAMES];",
        "R = FIELD[NAMES]",
        "K = FIELD; R = K[NAMES];",
        "R = FIELD[NAMES, Degrees => {3,2,1}];",
        "w = {1,2,2}; R = FIELD[NAMES, Degrees => w];",
        "R = FIELD[NAMES, Degrees => {2:2, 1}];",
        "R = FIELD[NAMES, MonomialOrder => Lex];",
        "R = FIELD[NAMES, MonomialOrder => GLex];",
        "R = FIELD[NAMES, Weights => {1,5,2}];",
        "R = FIELD[NAMES, MonomialOrder => GRevLex, MonomialSize => 16];",
        "R = FIELD[NAMES, Degrees => {{2},{1},{1}}, MonomialOrder => Lex];",
        "R = FIELD(monoid[NAMES]); use R;",
        "R = FIELD[NAMES, MonomialOrder => Eliminate 1];",
        "R = FIELD[NAMES, MonomialOrder => {1, 2}];",
    ],
    fields: &["QQ", "QQ", "ZZ/2", "ZZ/3", "(ZZ/7)", "ZZ/32003"],
    starts: &[
        "f = P;\nI = ideal(P, f);",
        "f = M; I = monomialIdeal(M, f, M)",
        "f = P;\nI = ideal {f, P, M};",
        "f = V;\nI = ideal matrix {{f*M, P}};",
        "f = P; -- I = ideal(V)\nI = ideal(M,\n  f);",
        "f = M;\nI = f * (ideal vars R)^2;",
        "f = P; I = ideal f;",
    ],
    steps: &[
        "I = I + ideal(P);",
        "I = I^2;",
        "I = I * ideal(V, M);",
        "I = (ideal I_*) + f;",
        "f = f^2 - M; I = I + ideal f;",
        "f = V;",
        "I = I + (ideal gens R)^4;",
        "J = I; I = ideal(M); I = I + J*J;",
        "I = trim I;",
        "-* I = ideal V *-",
        "I = V*I;",
        "I = I + ideal(0_R);",
        "I = I + ideal(-V^2 + 2*V*f);",
        "n = 2; I = I + ideal(V^(n+1));",
        "I = I + ideal(6*M);",
        "I = I + ideal((f - V)/5);",
        "dim I;",
    ],
    rare: &[
        "I = radical monomialIdeal I;",
        "I = I : V;",
        "I = saturate(I, V);",
        "for k from 1 to 2 do I = I * V;",
        "I = intersect(I, ideal V);",
        "if dim I > 0 then I = I + V;",
        "I = sub(I, {V => V});",
        "scan(2, k -> I = I * V);",
        "h = () -> I = I * V; h();",
        "(I, f) = (I^2, V);",
        "f = diff(V, f); I = I + f;",
        "I = ideal leadTerm I;",
        "I = I^[2];",
        "value \"I = I^2\";",
        "apply({1}, k -> I = I^2);",
        "if (I = I^2) == 0 then f = 1;",
    ],
};

const SINGULAR: Grammar = Grammar {
    variables: &[
        ("x,y,z", ["x", "y", "z"]),
        ("c,a,b", ["c", "a", "b"]),
        ("x(1..3)", ["x(1)", "x(2)", "x(3)"]),
        ("x1,x2,x12", ["x1", "x2", "x12"]),
        ("p(1)(0..2)", ["p(1)(0)", "p(1)(1)", "p(1)(2)"]),
        ("x,y,z", ["x2y", "z", "yz2"]),
        ("u,v,w", ["var(1)", "v", "var(3)"]),
    ],
    rings: &[
        "ring R = FIELD, (NAMES), dp;",
        "ring R=FIELD,(NAMES),lp;",
        "ring R = FIELD, (NAMES), Dp;",
        "ring R = FIELD, (NAMES), wp(3,2,1);",
        "ring R = FIELD, (NAMES), Wp(1,2,2);",
        "intvec g = 2,1,1; ring R = FIELD, (NAMES), wp(g);",
        "ring R = FIELD, (NAMES), (c, dp);",
        "ring R = FIELD, (NAMES), (dp(3), C);",
        "ring R = FIELD, (NAMES), (a(1,5,2), dp);",
        "ring R = FIELD, (NAMES), (dp(1), dp(2));",
        "ring S = 5, t, dp; ring R = FIELD, (NAMES), dp;",
    ],
    fields: &["0", "0", "2", "3", "7", "32003", "4"],
    starts: &[
        "poly f = P;\nideal I = P, f;",
        "poly f = M; ideal I = M, f, M;",
        "poly f = P;\nideal I = ideal(f, P);",
        "poly f = V; // ideal I = V;\nideal I = f*M,\n  P;",
        "poly f = M;\nideal I = f * maxideal(2);",
        "poly f = P; ideal I; I = f, M;",
    ],
    steps: &[
        "I = I + ideal(P);",
        "I = I^2;",
        "I = I * ideal(V, M);",
        "I = I, f;",
        "f = f^2 - M; I = I + f;",
        "f = V;",
        "I = I + maxideal(4);",
        "I = std(I);",
        "/* I = V; */",
        "I = V*I;",
        "I = I, 0;",
        "I = I, -V^2 + 2*V*f;",
        "I = I, 6*M;",
        "I = I, 1/5*f;",
        "I = I, V**2;",
        "I = interred(I);",
        "option(redSB);",
    ],
    rare: &[
        "I[1] = M;",
        "I = quotient(I, V);",
        "I = intersect(I, ideal(V));",
        "if (size(I) > 1) { I = I * V; }",
        "I = subst(I, var(1), V);",
        "I = lead(I);",
        "for (int k = 1; k < 3; k++) { I = I * V; }",
        "f = diff(f, var(2)); I = I, f;",
        "I = jet(I, 3);",
        "I = I - f;",
        "I = I, f/var(1);",
        "I = I, (7/2)*M;",
        "execute(\"I = I^2;\");",
    ],
};

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

impl Grammar {
    fn script(&self, seed: u64) -> String {
        let random = &mut Rng::with_seed(seed);
        let (declared, names) = pick(random, self.variables);
        let ring = pick(random, self.rings).replace("NAMES", declared).replace("FIELD", pick(random, self.fields));
        let mut pieces = vec![pick(random, self.starts)];
        for _ in 0..random.usize(..3) {
            let steps = if random.u8(..6) == 0 { self.rare } else { self.steps };
            pieces.push(pick(random, steps));
        }
        format!("{ring}\n{}\n", expand(&pieces.join("\n"), &names, random))
    }
}

fn expand(text: &str, names: &[&str; 3], random: &mut Rng) -> String {
    const MONOMIALS: [&str; 5] = ["V^2", "V*V", "V^2*V", "V*V*V", "(V*V)^2"];
    const POLYNOMIALS: [&str; 8] =
        ["M", "M - M", "M + 2*M", "(V + V)^2", "3*M - V*(V - V)", "-M + M", "M - V", "(V - V)*(V + V) + M"];
    let piece = |c: char| match c {
        'V' => pick(random, names).into(),
        'M' => expand(pick(random, &MONOMIALS), names, random),
        'P' => expand(pick(random, &POLYNOMIALS), names, random),
        other => other.to_string(),
    };
    text.chars().map(piece).collect()
}

/// What the real program found: its characteristic, its degrees, its initial ideal, and its generators as terms.
type Found = (u64, Vec<u64>, Vec<Vec<u32>>, Vec<Vec<(String, Vec<u32>)>>);

/// Whether we answer, after checking that we agree if we do.
fn agrees(script: &str, (characteristic, degrees, mut initial, generators): Found) -> Result<bool> {
    let budget = &Budget::default();
    let Ok([read]) = Reader::new().with_ideal_name("I").read_any([script], budget) else { return Ok(false) };
    let ours = Ideal::try_from(read)?;
    let Some(field) = ours.characteristic() else { return Ok(false) };
    ensure!(field.prime().unwrap_or(0) == characteristic, "the fields differ");
    ensure!(ours.grading().as_slice() == degrees, "the degrees differ");
    let leading = |ideal: &Ideal| {
        anyhow::Ok(Vec::from_iter(ideal.initial_ideal(budget)?.value().generators().iter().map(<[u32]>::to_vec)))
    };
    if ours.order().is_ok() {
        initial.sort_by(|a, b| b.cmp(a));
        ensure!(leading(&ours)? == initial, "the initial ideals differ");
    }

    // Two ideals are equal if each has the initial ideal of their sum.
    let term = |(coefficient, u): &(String, Vec<u32>)| Ok((coefficient.parse::<BigInt>()?, Monomial::from(&u[..])));
    let theirs: Vec<Vec<_>> = generators.iter().map(|terms| terms.iter().map(term).collect()).collect::<Result<_>>()?;
    let own: Vec<Vec<_>> = match ours.polynomials() {
        Some(polynomials) => polynomials.generators().map(<[_]>::to_vec).collect(),
        None => ours.monomials()?.iter().map(|u| vec![(1.into(), u.into())]).collect(),
    };
    let initial_of = |generators: Vec<Vec<(BigInt, Monomial)>>| {
        let ideal = wstable::PolynomialIdeal::new(3, wstable::Characteristic::new(characteristic)?, generators)?;
        leading(&Ideal::new(ours.variables().clone(), wstable::Generators::Polynomials(ideal))?)
    };
    let of_sum = initial_of([&own[..], &theirs].concat())?;
    ensure!(initial_of(own)? == of_sum && initial_of(theirs)? == of_sum, "the ideals differ");
    Ok(true)
}

/// `run` gives what the real program found, or `None` for a script that it does not take.
fn compare(grammar: &Grammar, run: impl Fn(&[String]) -> Result<Vec<Option<String>>> + Sync) -> Result<usize> {
    let scripts: Vec<String> = (0..CASES).map(|seed| grammar.script(seed)).collect();
    let printed: Vec<Vec<Option<String>>> = scripts.par_chunks(100).map(&run).collect::<Result<_>>()?;
    let (mut taken, mut refused) = (0, 0);
    for (script, found) in scripts.iter().zip(printed.concat()) {
        let Some(found) = found else { continue };
        taken += 1;
        refused +=
            usize::from(!agrees(script, serde_json::from_str(&found)?).with_context(|| format!("{script}{found}"))?);
    }
    ensure!(taken >= 500 && 2 * refused < taken, "only {taken} scripts ran, and we refused {refused}");
    println!("  we refuse {refused} of them");
    Ok(taken)
}

pub(super) fn agree_with_macaulay2(_: &Wstable, _: &Path) -> Result<usize> {
    const REPORT: &str = r#"
        asJson = x -> replace("\\}", "]", replace("\\{", "[", toExternalString x));
        termsOf = g -> (
            scale := if char ring g == 0 then lcm apply(listForm g, (u, c) -> denominator c) else 1;
            apply(listForm g, (u, c) -> {toString lift(scale * c, ZZ), u}));
        report = I -> (
            I = ideal I_* + ideal 0_(ring I);
            nonzero := polynomials -> select(polynomials, g -> g != 0);
            asJson {char ring I, flatten degrees ring I, apply(nonzero (monomialIdeal leadTerm gens gb I)_*, g -> first exponents g), termsOf \ nonzero I_*});
        "#;
    compare(&MACAULAY2, |scripts| {
        let forget = "scan({\"a\",\"b\",\"c\",\"d\",\"e\",\"x\",\"y\",\"z\",\"u\",\"uu\",\"v1\",\"f\"}, name -> getSymbol name <- getSymbol name);";
        let case =
            |script: &String| format!("{forget}\nprint(try (value {script:?}; report value \"I\") else \"fails\");\n");
        let printed = macaulay2(&(REPORT.to_owned() + &scripts.iter().map(case).collect::<String>()), SECONDS)?;
        ensure!(printed.lines().count() == scripts.len(), "Macaulay2 printed:\n{printed}");
        Ok(printed.lines().map(|line| Some(line.to_owned()).filter(|line| line != "fails")).collect())
    })
}

pub(super) fn agree_with_singular(_: &Wstable, _: &Path) -> Result<usize> {
    const REPORT: &str = r#"
        ideal initial = simplify(lead(std(I)), 2 + 32); ideal given = simplify(I, 2); poly left; int at; string text;
        text = "[" + string(char(R)) + ",[" + string(deg(var(1)), ",", deg(var(2)), ",", deg(var(3))) + "],[";
        for (at = 1; at <= size(initial); at++) { text = text + "[" + string(leadexp(initial[at])) + "],"; }
        text = text + "],[";
        for (at = 1; at <= size(given); at++) {
            text = text + "[";
            for (left = cleardenom(given[at]); left != 0; left = left - lead(left)) {
                text = text + "[\"" + string(leadcoef(left)) + "\",[" + string(leadexp(left)) + "]],";
            }
            text = text + "],";
        }
        text + "]]";"#;
    let run = |script: &String| {
        let printed = singular(&format!("{script}{REPORT}"), SECONDS)?;
        Ok(printed.lines().last().filter(|_| !printed.contains('?')).map(|line| line.replace(",]", "]")))
    };
    compare(&SINGULAR, |scripts| scripts.iter().map(run).collect())
}
