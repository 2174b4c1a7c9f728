//! The Python package that `python3` imports, beside Sage. Each time includes the conversions both ways.

use std::time::Duration;

use anyhow::{Context, Result, bail};
use xtask::{Matrix, edge_ideal, minors, random_forms, random_monomials};

use super::workload::{Measured, Peers, Workload};
use crate::programs::{Unavailable, sage};

const SECONDS: u32 = 60;

/// What `expression` prints as after `setup`, and its mean time over so many `calls`.
fn measured(setup: &str, expression: &str, calls: u32) -> Result<Measured> {
    let script = format!(
        "import importlib.util, itertools, random, sys, time
if not importlib.util.find_spec('wstable'): sys.exit()
import wstable
{setup}
start = time.perf_counter()
for _ in range({calls}): result = {expression}
print((time.perf_counter() - start) / {calls}, result)"
    );
    let printed = sage(&script, SECONDS)?;
    let Some((seconds, answer)) = printed.trim().split_once(' ') else {
        bail!(Unavailable("missing: `pip install .`".into()));
    };
    Ok(Measured { answer: answer.into(), time: Duration::from_secs_f64(seconds.parse().context("no time")?) })
}

fn alone(name: &str, setup: &'static str, expression: &'static str, calls: u32) -> Workload<'static> {
    Workload::new(format!("Python: {name}"), move || measured(setup, expression, calls), Vec::new())
}

/// Ours and Sage's own way to ask about its ideal `I`, which is modulo 32003.
fn beside_sage(
    name: &str,
    (count, text): (usize, String),
    [ours, peer, theirs]: [&'static str; 3],
) -> Workload<'static> {
    let setup = format!(
        "R = PolynomialRing(GF(32003), [f'x_{{k}}' for k in range(1, {count} + 1)])
I = R.ideal([R(g) for g in {text:?}.split(',')])
table = lambda F: sorted(((i, d), n) for i in range(F._length + 1) for d, n in F.betti(i).items())"
    );
    let same = setup.clone();
    let peers: Peers<'_> = vec![(peer, Box::new(move || measured(&same, theirs, 1)))];
    Workload::new(format!("Python: {name}"), move || measured(&setup, ours, 1), peers)
}

pub(super) fn all() -> Vec<Workload<'static>> {
    const BETTI: [&str; 3] = [
        "sorted(wstable.Ideal(I).betti().items())",
        "Sage `graded_free_resolution`",
        "table(I.graded_free_resolution())",
    ];
    // Sage gives no fixed sign to a denominator, so the two are compared by their values.
    const HILBERT: [&str; 3] =
        ["wstable.Ideal(I).hilbert().to_sage()(10**9)", "Sage `hilbert_series`", "I.hilbert_series()(10**9)"];
    const CLOSURE: &str = "I = wstable.Ideal('x*y*z^2', weights=[3, 2, 1]).closure()";
    const TUPLES: &str = "rows = wstable.Ideal('*'.join(f'x_{k}' for k in range(1, 13))).closure().exponents()
random.Random(1).shuffle(rows)";
    vec![
        alone("a small call, `Ideal(text)`", "", "wstable.Ideal('x^2, x*y, y^3')", 20_000),
        alone("a small call, `I.saturate()`", CLOSURE, "I.saturate()", 20_000),
        alone("a small call, `I.betti()[2, 10]`", CLOSURE, "I.betti()[2, 10]", 20_000),
        alone("a small call, `I.exponents()`", CLOSURE, "I.exponents()", 20_000),
        alone(
            "the 208012 generators of Borel(x_1...x_12) as tuples",
            "I = wstable.Ideal('*'.join(f'x_{k}' for k in range(1, 13)))",
            "len(I.closure().exponents())",
            1,
        ),
        alone(
            "those, shuffled, as an ideal that is tested for stability",
            TUPLES,
            "wstable.Ideal(rows).is_stable()",
            1,
        ),
        beside_sage("Betti table of an edge ideal, 13 vertices, 24 edges", edge_ideal(13, 24), BETTI),
        beside_sage("Betti table of the 2x2 minors of a generic 4x4 matrix", minors(Matrix::Generic, 2, 4, 4), BETTI),
        beside_sage("Betti table of 8 generic quadrics in 6 variables", random_forms(6, 2, 8), BETTI),
        beside_sage(
            "Series of 1000 random monomials of degree 5 in 20 variables",
            random_monomials(20, 5, 1000),
            HILBERT,
        ),
        beside_sage("Series of a graph with 50 vertices and 100 edges", edge_ideal(50, 100), HILBERT),
        beside_sage("Series of 8 random quartics in 7 variables", random_forms(7, 4, 8), HILBERT),
    ]
}
