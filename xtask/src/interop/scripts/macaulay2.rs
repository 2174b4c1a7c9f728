//! Scripts for Macaulay2.

use std::path::Path;

use anyhow::Result;

use super::grammar::Grammar;
use super::{SECONDS, compare, findings};
use crate::programs::{Wstable, macaulay2};

const GRAMMAR: Grammar = Grammar {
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
        "R = FIELD[NAMES, MonomialOrder => {GRevLex => {1,1,1}}, Degrees => {1,2,3}];",
        "R = FIELD[NAMES, MonomialOrder => {Weights => {2,0,1}, Lex}];",
        "R = FIELD[NAMES, MonomialOrder => {GRevLex => {3,1,2}}];",
        "R = FIELD[NAMES]; T = ZZ/5[NAMES]; use R;",
        "T = ZZ/5[NAMES]; R = FIELD[gens T];",
        "T = ZZ/5[NAMES]; R = FIELD[NAMES]; T;",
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
        "f = V; I = minors(2, matrix{{V, V, f}, {M, V, P}});",
        "N = matrix{{V, M}, {P, V}}; f = det N; I = ideal f + (minors(1, N))^2;",
        "f = V; I = minors(1, genericMatrix(R, 1, 2)) * f;",
        "f = det genericSymmetricMatrix(R, 2); I = ideal(f, M);",
        "f = (genericSkewMatrix(R, 3))_(2,1) + V; I = minors(2, genericSkewMatrix(R, R_0, 3)) * f;",
        "f = (genericMatrix(R, R_1, 2, 1))_(1,0); I = ideal(f^2, P);",
        "f = M; I = intersect(ideal(M, M), ideal(f, V));",
        "f = M; I = intersect{monomialIdeal(M, V^3), monomialIdeal(f, M), monomialIdeal M}; I = ideal I_*;",
        "f = V; I = radical ideal(M, M*V);",
        "f = P; A = R/ideal(f, M); I = ideal A; use R;",
        "f = P; I = ideal(R/(f, M, M));",
        "f = V; I = minors(2, matrix{{toSequence gens R}, {(M, f), P}});",
        "(f, g) = (P, M); I = ideal(g, f*V);",
        "f = g = M; I = ideal(g, f + P);",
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
        "J = ideal matrix{{V, M}, {P, V}}; I = I * J_1 + J_2^2;",
        "N = transpose matrix{{V, M, P}, {V, V, M}}; I = I + N_(2,0);",
        "N = matrix{{V, M}} | matrix{{P}}; I = I * ideal N_(0,2);",
        "L = flatten entries matrix{{M, P}, {V, M}}; I = I * L#1;",
        "L = {M, P} | {V}; I = I + ideal(L_1 * L#2);",
        "I = I + ideal(sum{M, M, V}, product{V, V, V});",
        "I = I + ideal(sum gens R) * product gens R;",
        "I = I + ideal(R_(numgens R - 1)^3);",
        "I = ideal mingens I;",
        "I = ideal gens gb I;",
        "I = ideal gens I + ideal((ring I)_0^4);",
        "I = I + ideal toList(M, P);",
        "I = I + ideal toSequence flatten {{M}, {P, M}};",
        "I = I + (ideal(M, P))^2;",
        "I = I + ideal map(R^1, R^2, {{M, P}});",
        "I = I + ideal(determinant matrix{{V, M}, {V, V}});",
        "f = 2; I = I + ideal(V^f); f = V;",
        "s = ///I = ideal V///;",
        "print numgens I;",
        "betti res I;",
        "if false then 1 else 2;",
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
        "I = I + ideal(V**2);",
        "I = I + ideal(f // V, f % V);",
        "I = I + ideal(V^2^2);",
        "I = I + ideal(I_(-1) * V);",
        "I = ideal((gens I)_0);",
        "I = I + ideal(f(V + V));",
        "I = I + minors(2, matrix{{V, V}, {V, M}})^2;",
        "I = ideal ring I + I;",
        "I = I + ideal(det(matrix{{V, V}, {V, M}})^2);",
        "I = I + ideal(V)_0;",
        "I = ann coker gens I;",
        "I = ideal presentation(R/I);",
        "L = new MutableList from {M, M}; L#0 = P; I = I + L#0;",
        "f := M; I = I + f;",
    ],
};

pub(crate) fn agree_with_macaulay2(_: &Wstable, _: &Path) -> Result<usize> {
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
    compare(&GRAMMAR, |scripts| {
        let forget = "scan({\"a\",\"b\",\"c\",\"d\",\"e\",\"x\",\"y\",\"z\",\"u\",\"uu\",\"v1\",\"f\"}, name -> getSymbol name <- getSymbol name);";
        let case = |script: &String| {
            format!("{forget}\nprint(\"found \" | try (value {script:?}; report value \"I\") else \"\");\n")
        };
        let printed = macaulay2(&(REPORT.to_owned() + &scripts.iter().map(case).collect::<String>()), SECONDS)?;
        findings(&printed, scripts.len())
    })
}
