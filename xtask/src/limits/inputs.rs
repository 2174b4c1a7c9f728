//! The inputs that are too long for a command line. Random ones are seeded.

use anyhow::{Result, bail};
use fastrand::Rng;
use xtask::{Matrix, edge_ideal, minors, random_forms};

/// The text with this name, and the number of exponents that it spells if that is far more than its length.
pub(super) fn input(name: &str) -> Result<(String, usize)> {
    let mut random = Rng::with_seed(1);
    let list = |items: Vec<String>| items.join(",\n");
    Ok(match name {
        "" => (String::new(), 0),
        // Of nearly one degree, so that few divide one another and no sum of exponents shows it.
        "scattered" => (list((0..60_000).map(|k| product(&mut random, 40, 30 + k % 30)).collect()), 60_000 * 40),
        "sparse" => (list((0..3000).map(|k| product(&mut random, 2000, 2 + k % 3)).collect()), 3000 * 2000),
        "antichain" => (list((0..40_000).map(|_| borel_incomparable(&mut random)).collect()), 0),
        "few-incomparable" => (list((0..60).map(|_| borel_incomparable(&mut random)).collect()), 0),
        "some-incomparable" => (list((0..1500).map(|_| borel_incomparable(&mut random)).collect()), 0),
        "staircase" => (list((0..=50_000).map(|k| format!("x^{}*y^{}", 50_000 - k, 2 * k)).collect()), 0),
        "variables" => (list((1..=2000).map(|k| format!("x_{k}")).collect()), 2000 * 2000),
        "squares" => (list((1..=2000).map(|k| format!("x_{k}^2")).collect()), 2000 * 2000),
        "star" => (list((2..=60).map(|k| format!("x_1*x_{k}")).collect()), 0),
        "matching" => (list((1..=50).map(|k| format!("x_{k}*x_{}", k + 50)).collect()), 0),
        "graph" => (edge_ideal(30, 90).1, 0),
        "quadrics" => (random_forms(12, 2, 16).1, 0),
        "permanents" => (minors(Matrix::Generic, 2, 5, 5).1.replace('-', "+"), 0),
        // Only the last generator has a move that leaves the ideal.
        "late-witness" => {
            let products = (1..=1500).flat_map(|k| (1..=k.min(2)).map(move |j| format!("x_{j}*x_{k}")));
            (list(products.chain(["x_1500^2".into()]).collect()), 3000 * 1500)
        }
        "long-product" => ((1..=4096).map(|k| format!("x_{k}")).collect::<Vec<String>>().join("*"), 0),
        "long-sum" => (format!("({})^3", (1..=1000).map(|k| format!("x_{k}")).collect::<Vec<String>>().join("+")), 0),
        "binomials" => (list((1..2000).map(|k| format!("x_{k}^2-x_{}*x_2000", k + 1)).collect()), 4000 * 2000),
        "long-number" => (format!("{}*x^2+y^2, x*y", digits(&mut random, 2_000_000)), 0),
        "long-fraction" => (format!("{}/{}*x+y", digits(&mut random, 200_000), digits(&mut random, 200_000)), 0),
        "many-fractions" => (format!("({})*x+y", (1..50_000).map(|k| format!("1/{k}+")).collect::<String>() + "1"), 0),
        "long-exponent" => (format!("x^{}", digits(&mut random, 2_000_000)), 0),
        "long-entry" => (format!("[[{},1]]", digits(&mut random, 2_000_000)), 0),
        "squarings" => (format!("R = QQ[x,y]; a = 3;\n{}I = ideal(a*x+y)", "a = a*a;\n".repeat(40)), 0),
        "doublings" => (format!("R = QQ[x,y]; I = ideal(x,y);\n{}", "I = I+I;\n".repeat(60)), 0),
        "many-rings" => ("R = QQ[x_1..x_4000];\n".repeat(3000) + "I = ideal(x_1)", 0),
        "gfan-power" => ("Q[x,y,z]{{(x+y+z)^3000}}".into(), 0),
        "gfan-degree" => ("Q[x,y,z]{{x^1000000-y^999999,y^1000000-z,z^1000000}}".into(), 0),
        "gfan-variables" => {
            let names: Vec<String> = (1..=300).map(|k| format!("x{k}")).collect();
            let basis: Vec<String> = names.windows(2).map(|pair| format!("{}^2-{}", pair[0], pair[1])).collect();
            (format!("Q[{}]{{{{{}}}}}", names.join(","), basis.join(",")), 0)
        }
        "gfan-number" => (format!("Q[x,y]{{{{x-{}*y,y^2}}}}", digits(&mut random, 2_000_000)), 0),
        _ => bail!("there is no input `{name}`"),
    })
}

fn product(random: &mut Rng, variables: usize, factors: usize) -> String {
    (0..factors).map(|_| format!("x_{}", random.usize(1..=variables))).collect::<Vec<String>>().join("*")
}

/// Its partial degrees are random, apart from their sum, so no other lies below it in the Borel order.
fn borel_incomparable(random: &mut Rng) -> String {
    let offsets: Vec<i32> = (0..12).map(|_| random.i32(-9..=9)).collect();
    let partial: Vec<i32> =
        (1..).zip(offsets.iter().flat_map(|&offset| [offset, -offset])).map(|(k, offset)| 20 * k + offset).collect();
    let exponents = partial.iter().zip([0].iter().chain(&partial)).map(|(reached, before)| reached - before);
    (1..).zip(exponents).map(|(k, exponent)| format!("x_{k}^{exponent}")).collect::<Vec<String>>().join("*")
}

fn digits(random: &mut Rng, count: usize) -> String {
    (0..count).map(|_| random.char('1'..='9')).collect()
}
