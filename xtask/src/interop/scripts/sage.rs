//! Scripts for Sage.

use std::path::Path;

use anyhow::Result;

use super::grammar::Grammar;
use super::{SECONDS, SECONDS_EACH, compare, findings};
use crate::programs::{Wstable, sage};

const GRAMMAR: Grammar = Grammar {
    variables: &[
        ("x,y,z", ["x", "y", "z"]),
        ("c,a,b", ["c", "a", "b"]),
        ("x_1,x_2,x_3", ["x_1", "x_2", "x_3"]),
        ("x0,x1,x12", ["x0", "x1", "x12"]),
        ("u,v,w", ["R.0", "v", "R.gen(2)"]),
    ],
    rings: &[
        "R.<NAMES> = FIELD[]",
        "R.<NAMES> = PolynomialRing(FIELD)",
        "R.<NAMES> = PolynomialRing(FIELD, 3, order='lex')",
        "R.<NAMES> = PolynomialRing(FIELD, order=\"deglex\")",
        "R.<NAMES> = PolynomialRing(FIELD, order=TermOrder('wdegrevlex', (3,2,1)))",
        "O = TermOrder('wdeglex', [1,2,2]); R.<NAMES> = PolynomialRing(FIELD, order=O)",
        "R.<NAMES> = PolynomialRing(FIELD, order='degrevlex(1),lex(2)')",
        "R = PolynomialRing(FIELD, 'NAMES'); NAMES = R.gens()",
        "R = PolynomialRing(FIELD, 3, 'NAMES', order='lex'); R.inject_variables()",
        "R = FIELD['NAMES']; (NAMES) = R.gens()",
        "R, (NAMES) = PolynomialRing(FIELD, 3, names='NAMES').objgens()",
        "R = PolynomialRing(FIELD, 3, 't'); NAMES = R.gens()",
        "K = FIELD\nS.<NAMES> = GF(5)[]\nR.<NAMES> = K[]",
        "R.<NAMES> = FIELD[]\nS = PolynomialRing(GF(5), 'NAMES')",
    ],
    fields: &["QQ", "QQ", "GF(2)", "GF(3)", "FiniteField(7)", "GF(32003)", "RationalField()"],
    starts: &[
        "f = P\nI = R.ideal(P, f)",
        "f = M; I = ideal(M, f, M)",
        "f = P\nI = R.ideal([f, P, M])",
        "f = V  # I = ideal(V)\nI = Ideal([f*M,\n  P])",
        "f = M\nI = R*[f, P]",
        "f = M\nI = (f, P)*R",
        "f = V\nI = f * R.irrelevant_ideal()^2",
        "f = V; N = matrix(R, 2, 3, [V, V, f, M, V, P]); I = R.ideal(N.minors(2))",
        "N = matrix([[V, M], [P, V]]); f = N.det(); I = ideal(f, N[1, 0])",
        "N = Matrix(R, [[V, M], [P, V]]); f = N.list()[1]; I = R.ideal(f, N.transpose()[0][1]^2)",
        "f = M; I = R.ideal(M, M).intersection(R.ideal(f, V))",
        "f = V; I = R.ideal(M, M*V).radical()",
        "f, g = P, M; I = R.ideal(g, f*V)",
        "t = R.gens(); f = t[0]*t[2]; I = R.ideal(f, t[1]^2 + P)",
        "f = P; I = R.ideal(f, M); A = R.quotient(I)",
    ],
    steps: &[
        "I = I + R.ideal(P)",
        "I = I^2",
        "I = I**2",
        "I = I * ideal(V, M)",
        "I = R.ideal(I.gens() + [f])",
        "f = f^2 - M; I = I + R.ideal(f)",
        "f = V",
        "I = R.ideal(I.groebner_basis())",
        "I = R.ideal(I.interreduced_basis())",
        "\"\"\"I = ideal(V)\"\"\"",
        "I = V*I",
        "I = I + R.ideal(0)",
        "I = I + R.ideal(-V^2 + 2*V*f)",
        "n = 2; I = I + R.ideal(V^(n+1))",
        "I = I + R.ideal(6*M)",
        "I = I + R.ideal((f - V)/5)",
        "I = I + R.ideal(sum([M, M, V]), prod(R.gens()))",
        "I = I + R.ideal(R.gen(R.ngens() - 1)^3)",
        "I = I + I.ring().ideal(M) + f.parent().ideal(P)",
        "L = [M, P] + [V]; I = I + R.ideal(L[1] * L[2])",
        "L = flatten([[M], [P, M]]); I = I + R.ideal(tuple(L))",
        "I = I + R.ideal(list(R.gens())[1]^3)",
        "I = I + R.ideal(matrix(2, [V, M, V, P]).T.determinant())",
        "I = I + R.ideal(det(matrix(R, 2, 2, [[V, V], [M, V]])))",
        "I = I + R.ideal(R(3)*M + V)",
        "print(I.dimension())",
    ],
    rare: &[
        "I += R.ideal(V)",
        "I = I.quotient(R.ideal(V))",
        "I = I.saturation(R.ideal(V))[0]",
        "for k in range(2):\n    I = I * V",
        "if I.dimension() > 0: I = I + R.ideal(V)",
        "def h():\n    global I\n    I = I * V\nh()",
        "I, f = I^2, V",
        "I = I + R.ideal(f.derivative(V))",
        "I = R.ideal([g.lm() for g in I.gens()])",
        "L = [M]; Z = L; Z.append(P); I = I + R.ideal(L)",
        "L = [M, M]; Z = L; Z[0] = P; I = I + R.ideal(L)",
        "I = I + R.ideal(f // V, f % V)",
        "I = I + R.ideal(V^2^2)",
        "I = I + R.ideal(I.gens()[-1] * V)",
        "I = I + R.ideal(I.1 * V)",
        "I = I + R.ideal(f(V, V, V))",
        "I = I + R.ideal(--V)",
        "I = R.ideal(2*[M] + [P])",
        "I = I + R.ideal(R.gens()[1:])",
        "exec(\"I = I*I\")",
        "I = I.subs({R.0: V})",
        "I = (R/I).defining_ideal()",
        "I = I + R.ideal(1e1*V)",
    ],
    second: "J = R.ideal(M, P)",
    questions: &[
        "X.dimension()",
        "print(X.dimension())",
        "X.groebner_basis()",
        "G = X.groebner_basis()",
        "d = X.dimension()\nprint(d)",
        "X.is_homogeneous()",
        "print(\"dimension\", X.dimension())",
        "for k in range(2):\n    print(k, X.dimension())",
        "[X.dimension() + k for k in range(2)]",
        "len(X.groebner_basis())",
        "assert X.dimension() < 9",
    ],
    subjects: &["I", "I", "J", "(I^2)", "(I + J)", "(I*J)", "R.ideal(M, P)", "ideal(I.gens())"],
    derived: &[
        "I.quotient(J)",
        "I.saturation(J)[0]",
        "I.intersection(J)",
        "I.elimination_ideal([R.0])",
        "R.ideal([g.lm() for g in I.gens()])",
        "I.subs({R.0: V})",
        "R.ideal(I.gens()[0])",
        "(I if False else J)",
        "[I, J][-1]",
        "R.ideal(f.gradient())",
        "(lambda K: K^2)(I)",
        "max([J], key=str)",
    ],
    idle: &[
        "t9 = cputime()",
        "print(\"done\")",
        "n = 3",
        "g = P",
        "H = R.ideal(M, V)",
        "# J.dimension()",
        "R.ngens()",
        "set_random_seed(1)",
        "import time",
        "def h(k):\n    return k + 1",
    ],
};

pub(crate) fn agree_with_sage(_: &Wstable, _: &Path) -> Result<usize> {
    const REPORT: &str = r#"
import json
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.repl.preparse import preparse_file

def terms(g):
    g = g * g.denominator() if g.parent().characteristic() == 0 else g
    return [[str(c), list(map(int, u))] for u, c in g.dict().items()]

def report(script):
    exec(preparse_file(script), globals())
    R = I.ring()
    initial = [list(map(int, g.lm().exponents()[0])) for g in I.groebner_basis() if g]
    degrees = [int(v.degree()) for v in R.gens()]
    return json.dumps([int(R.characteristic()), degrees, initial, [terms(g) for g in I.gens() if g]])

def run():
    fresh = dict(globals())
    for script in scripts:
        try:
            alarm(seconds)
            found = report(script)
        except (Exception, AlarmInterrupt):
            found = ""
        cancel_alarm()
        print("found", found)
        globals().clear()
        globals().update(fresh)

run()
"#;
    compare(&GRAMMAR, |scripts| {
        findings(
            &sage(
                &format!("seconds, scripts = {SECONDS_EACH}, {}\n{REPORT}", serde_json::to_string(scripts)?),
                SECONDS,
            )?,
            scripts.len(),
        )
    })
}
