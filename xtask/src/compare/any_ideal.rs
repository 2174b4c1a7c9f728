//! The rows on ideals that are not stable: gins, and Hilbert series by pivots.

use std::fs;
use std::path::Path;

use anyhow::Result;
use xtask::{Matrix, edge_ideal, minors, powers, random_forms, random_monomials};

use super::peers::{PATIENT_SECONDS, PRIME, declaration, in_macaulay2, msolve_gin, numerator_peers};
use super::workload::{FINGERPRINT, Workload, fingerprint_of_generators, key};
use crate::programs::Wstable;

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let mut all = Vec::new();
    let gin_in_macaulay2 = |prime: u32, count: usize, polynomials: &str| {
        let setup =
            format!("needsPackage \"GenericInitialIdeal\"; R = ZZ/{prime}[x_1..x_{count}]; I = ideal({polynomials});");
        ("Macaulay2 `gin`", in_macaulay2(&setup, "gin(I, AttemptCount => 1)", FINGERPRINT, PATIENT_SECONDS))
    };
    let equations = [
        ("the 3x3 minors of a generic 4x5 matrix", minors(Matrix::Generic, 3, 4, 5)),
        ("the 3x3 minors of a symmetric 5x5 matrix", minors(Matrix::Symmetric, 3, 5, 5)),
        ("the 4x4 minors of a 4x9 Hankel matrix", minors(Matrix::Hankel, 4, 4, 9)),
        ("the squares of 11 variables", powers(11, 2)),
        ("the 4th powers of 6 variables", powers(6, 4)),
        ("8 random cubics in 7 variables", random_forms(7, 3, 8)),
    ];
    for (name, (count, polynomials)) in &equations {
        let path = folder.join(name);
        fs::write(&path, format!("R = QQ[x_1..x_{count}];\nI = ideal({polynomials});"))?;
        let peers =
            vec![("msolve", msolve_gin(*count, polynomials, folder)), gin_in_macaulay2(PRIME, *count, polynomials)];
        let arguments = ["gin", "--file", &path.to_string_lossy()];
        all.push(Workload::process(format!("Gin of {name}"), wstable, &arguments, fingerprint_of_generators, peers));
    }
    for (prime, (name, (count, polynomials))) in [(PRIME, &equations[4]), (101, &equations[5])] {
        let (path, prime_text) = (folder.join(name), prime.to_string());
        let arguments = ["gin", "--characteristic", &prime_text, "--file", &path.to_string_lossy()];
        let (name, peers) =
            (format!("Gin over Z/{prime} of {name}"), vec![gin_in_macaulay2(prime, *count, polynomials)]);
        all.push(Workload::process(name, wstable, &arguments, fingerprint_of_generators, peers));
    }
    let (name, (count, polynomials)) = &equations[1];
    let setup = format!("{}R = ZZ/{PRIME}[x_1..x_{count}]; I = ideal({polynomials});", wstable.package_preamble());
    all.push(Workload::new(
        format!("Inside Macaulay2: `genericInitialIdeal` of {name}"),
        in_macaulay2(&setup, "genericInitialIdeal I", FINGERPRINT, PATIENT_SECONDS),
        vec![gin_in_macaulay2(PRIME, *count, polynomials)],
    ));

    let lists = [
        ("a graph with 60 vertices and 120 edges", edge_ideal(60, 120)),
        ("a graph with 100 vertices and 120 edges", edge_ideal(100, 120)),
        ("2000 random monomials of degree 5 in 20 variables", random_monomials(20, 5, 2000)),
        ("3000 random monomials of degree 12 in 12 variables", random_monomials(12, 12, 3000)),
        ("2000 random monomials of degree 60 in 10 variables", random_monomials(10, 60, 2000)),
    ];
    for (name, (count, monomials)) in lists {
        let path = folder.join(name);
        fs::write(&path, declaration(count, &monomials))?;
        let (arguments, peers) =
            (["hilbert", "--file", &path.to_string_lossy()], numerator_peers(count, &monomials, folder));
        all.push(Workload::process(format!("Series of {name}"), wstable, &arguments, key("numerator"), peers));
    }
    Ok(all)
}
