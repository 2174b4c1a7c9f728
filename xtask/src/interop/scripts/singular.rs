//! Scripts for Singular.

use std::path::Path;

use anyhow::Result;

use super::grammar::Grammar;
use super::{SECONDS_EACH, compare};
use crate::programs::{Wstable, singular};

const GRAMMAR: Grammar = Grammar {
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
        "ring R = FIELD, (NAMES), dp; ring S = 5, (NAMES), lp; setring R;",
        "ring R = FIELD, (NAMES), (a(2,0,1), lp);",
        "ring T = FIELD, (NAMES), Dp; def R = basering;",
    ],
    fields: &["0", "0", "2", "3", "7", "32003", "4"],
    starts: &[
        "poly f = P;\nideal I = P, f;",
        "poly f = M; ideal I = M, f, M;",
        "poly f = P;\nideal I = ideal(f, P);",
        "poly f = V; // ideal I = V;\nideal I = f*M,\n  P;",
        "poly f = M;\nideal I = f * maxideal(2);",
        "poly f = P; ideal I; I = f, M;",
        "poly f = V; matrix N[2][3] = V, V, f, M, V, P; ideal I = minor(N, 2);",
        "matrix N[2][2] = V, M, P; poly f = det(N); ideal I = f, N[2,1];",
        "matrix N[2][2] = V, M, P, V; ideal J = ideal(N); poly f = J[2]; ideal I = f, J[3]^2;",
        "LIB \"matrix.lib\"; poly f = det(symmat(2)); ideal I = f, M;",
        "LIB \"matrix.lib\"; matrix N = genericmat(2, 2); poly f = N[1,2]; ideal I = minor(N, 2), f^3;",
        "poly f = M; ideal I = intersect(ideal(M, M), ideal(f, V));",
        "LIB \"primdec.lib\"; poly f = V; ideal I = radical(ideal(M, M*V));",
        "poly f, g = P, M; ideal I = g, f*V;",
        "poly f = M; ideal J, I = ideal(V), ideal(P, f);",
        "poly f = P; ring U = 0, (NAMES), dp; poly f = M; setring R; ideal I = f, M;",
        "poly g(1) = P; poly g(2) = M; poly f = V; matrix N[2][2] = g(1..2), f, V; ideal I = det(N), g(2..1);",
        "def f = P; def I = ideal(f, M);",
        "poly f = P; ideal I = f, M; qring Q = std(I); setring R;",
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
        "matrix O[3][2] = V, M, P, V, V, M; matrix Z = transpose(O); I = I, Z[1,2];",
        "I = I + minor(matrix(ideal(V, M, P, V), 2, 2), 2);",
        "list L = M, P, V; I = I, L[2]*L[3];",
        "int n = 2; I = I, V^(n+1);",
        "intvec e = 2, 3; I = I, V^(e[2]);",
        "I = I, var(nvars(basering))^3;",
        "I = groebner(I);",
        "I = slimgb(I);",
        "LIB \"general.lib\"; I = I, sum(list(M, V)), product(list(V, V, V));",
        "number k = 3; I = I, k*M + V;",
        "I = ideal(matrix(I));",
        "print(size(I));",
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
        "int m = 3; m--; I = I, V^m;",
        "int m = 1; m++; I = I, V^m;",
        "I = I, 7 div 2 * M;",
        "I = I, f % 2;",
        "I = I, I[2] * V;",
        "I = I, 2^40 * M + V;",
        "I = minbase(I);",
        "f, I = V, ideal(f);",
        "I = I, f[1];",
        "I = I, V^2^2;",
        "degBound = 2; I = std(I); degBound = 0;",
        "kill f; poly f = M; I = I, f;",
        "I = I, 3/2^2*V + M;",
    ],
    second: "ideal J0 = M, P; ideal G; int d0; resolution C; intmat B; poly g0; ideal H;",
    questions: &[
        "betti(mres(X, 1));",
        "dim(std(X));",
        "hilb(std(X));",
        "G = std(X);",
        "G = groebner(X); mult(G);",
        "d0 = dim(std(X));",
        "C = fres(std(X), 2); print(betti(C), \"betti\");",
        "\"dimension\", dim(std(X));",
        "print(vdim(std(X)));",
        "for (d0 = 0; d0 < 2; d0++) { size(kbase(std(X), d0)); }",
        "B = betti(res(X, 1));",
    ],
    subjects: &["I", "I", "J0", "I^2", "I + J0", "I*J0", "ideal(M, P)", "I + f"],
    derived: &[
        "quotient(I, V)",
        "quotient(I, J0)",
        "ideal(jacob(I))",
        "lead(I)",
        "lead(std(I))",
        "intersect(I, J0)",
        "subst(I, var(1), V)",
        "jet(I, 3)",
        "eliminate(I, var(1))",
        "ideal(I[1])",
        "reduce(I, std(J0))",
        "diff(I, var(2))",
        "ideal(syz(I))",
    ],
    idle: &[
        "d0 = timer;",
        "\"done\";",
        "g0 = P;",
        "H = M, V;",
        "// std(J0);",
        "nvars(basering);",
        "print(char(basering));",
        "option(redSB);",
        "system(\"--ticks-per-sec\", 1000);",
    ],
};

pub(crate) fn agree_with_singular(_: &Wstable, _: &Path) -> Result<usize> {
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
    singular("", SECONDS_EACH)?;
    let run = |script: &String| {
        let printed = singular(&format!("{script}{REPORT}"), SECONDS_EACH).ok()?;
        printed.lines().last().filter(|_| !printed.contains('?')).map(|line| line.replace(",]", "]"))
    };
    compare(&GRAMMAR, |scripts| Ok(scripts.iter().map(run).collect()))
}
