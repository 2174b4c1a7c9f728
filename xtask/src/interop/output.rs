//! Our output through the real programs, and their displays of it through our reader.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::programs::{GRAPHVIZ, LATEX, MACAULAY2, RSVG, SINGULAR, Wstable, macaulay2, singular};

const SECONDS: u32 = 300;

/// Arguments that give a strongly stable ideal, with names that a system takes and names that it does not.
const IDEALS: [&[&str]; 13] = [
    &["-c", "-w", "3,2,1", "x*y*z^2"],
    &["-c", "x_2*x_5^2, x_3^2"],
    &["-c", "-w", "5,3,3,2", "--grading", "1,4,2,1", "x_0*x_3^4, x_2^3*x_3"],
    &["-c", "x1*x3^2"],
    &["-c", "x_(1,2)*x_(2,1)^2, x_(1,1)^2"],
    &["-c", "αγ²"],
    &["-c", "--vars", "R,ideal,pi", "R*pi"],
    &["-c", "--vars", "x,x_1,t", "x_1*t"],
    &["-c", "--vars", "t,u,C", "t*C^2"],
    &["x^100000"],
    &["-n", "2", "0"],
    &["-n", "2", "1"],
    &["-c", "R = ZZ/101[a, b, C]; ideal(a*C^2)"],
];

/// Stable, and not strongly stable.
const STABLE: [&[&str]; 2] = [
    &["x^2, x*y, y^2, y*z"],
    &["--grading", "2,1,3,1", "a^2, a*b, b^2, b*c, a*c^2, c^3, c^2*d, b*d^2, a*d^3, a*c*d^2"],
];

fn write_as(wstable: &Wstable, command: &str, arguments: &[&str], format: &str) -> Result<String> {
    wstable.output(&[&[command, "--format", format], arguments].concat(), "")
}

/// The exponents of the generators, as we read them from `text`.
fn read_back(wstable: &Wstable, text: &str, variable_count: usize) -> Result<Value> {
    let answer = wstable.output(&["closure", "-n", &variable_count.to_string(), "--format", "json"], text)?;
    Ok(serde_json::from_str::<Value>(&answer)?["generators"].take())
}

fn expected(wstable: &Wstable, arguments: &[&str]) -> Result<(Value, usize)> {
    let mut answer: Value = serde_json::from_str(&write_as(wstable, "closure", arguments, "json")?)?;
    Ok((answer["generators"].take(), answer["variables"].as_array().map_or(0, Vec::len)))
}

pub(super) fn macaulay2_agrees(wstable: &Wstable, _: &Path) -> Result<usize> {
    // Each command declares the ring anew, so the ideal is carried into it.
    let claims = [
        ("borel-gens", "all(borelGenerators, g -> g % J == 0) and #borelWeights == numgens R"),
        ("betti", "J == 1 or bettiTable == betti res J"),
        (
            "primes",
            "set apply(associatedPrimeIdeals, monomialIdeal) === set if J == 1 then {} else apply(associatedPrimes J, monomialIdeal)",
        ),
        ("cone", "numRows coneRays == numgens R"),
        ("hilbert", "hilbertNumerator == poincare comodule J and hilbertDenominator == flatten degrees R"),
        ("summary", "hilbertNumerator == poincare comodule J"),
        ("poincare", "J == 1 or 1 + sub(poincarePolynomial, matrix {{1, 1}}) == sum values betti res J"),
    ];
    for arguments in IDEALS {
        let mut script =
            write_as(wstable, "closure", arguments, "m2")? + "assert(I == 0 or isBorel I); listed = ideal I;\n";
        for (command, claim) in claims {
            writeln!(
                script,
                "{}J = sub(listed, vars R); assert({claim});",
                write_as(wstable, command, arguments, "m2")?
            )?;
        }
        macaulay2(&script, SECONDS).map_err(|error| error.context(script))?;
    }
    macaulay2(
        &(write_as(wstable, "catalan", &["x*y*z^2"], "m2")? + "assert(last entries catalanMatrix == {1, 3, 5})"),
        SECONDS,
    )?;
    Ok(IDEALS.len() * (claims.len() + 1) + 1)
}

pub(super) fn resolutions_are_exact(wstable: &Wstable, _: &Path) -> Result<usize> {
    let claims = "assert(C.dd^2 == 0 and isHomogeneous C and all(1 .. length C, i -> HH_i C == 0));
        assert(length C == 0 or betti C == betti res coker C.dd_1);\n";
    for arguments in IDEALS.iter().chain(&STABLE) {
        let script = write_as(wstable, "resolution", arguments, "m2")? + claims;
        macaulay2(&script, SECONDS).map_err(|error| error.context(script))?;
    }
    Ok(IDEALS.len() + STABLE.len())
}

pub(super) fn displays_are_read(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let long: [&[&str]; 2] = [&["-c", "x_1^120*x_11*x_12"], &["-c", "-w", "5,3,2", "z^25"]];
    let mut count = 0;
    for arguments in IDEALS[..5].iter().chain(&long) {
        let (generators, variable_count) = expected(wstable, arguments)?;
        let views = (30..80)
            .step_by(3)
            .flat_map(|width| ["I", "ideal I", "gens I"].map(|view| format!("printWidth = {width};\n{view}\n")));
        let typed = write_as(wstable, "closure", arguments, "m2")? + &views.collect::<String>();
        let transcript = MACAULAY2.run(&["--silent", "--no-readline"], &typed, folder, SECONDS)?.0;
        let ring = typed.lines().next().unwrap_or_default();
        for shown in transcript
            .split("\ni")
            .filter(|part| part.contains(" : I\n") || part.contains(" : ideal I") || part.contains(" : gens I"))
        {
            let text = format!("{ring}\ni{shown}");
            ensure!(
                read_back(wstable, &text, variable_count).map_err(|error| error.context(text.clone()))? == generators,
                "misread:\n{text}"
            );
            count += 1;
        }
    }
    ensure!(count > 0, "Macaulay2 displayed nothing");
    Ok(count)
}

pub(super) fn singular_agrees(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let run = |script: String| -> Result<String> {
        let printed = SINGULAR.run(&["-q"], &format!("{script}\nquit;"), folder, SECONDS)?.0;
        ensure!(!printed.contains('?'), "Singular complained:\n{script}\n{printed}");
        Ok(printed)
    };
    let others = ["borel-gens", "primes", "hilbert", "poincare"];
    for arguments in IDEALS {
        let (generators, variable_count) = expected(wstable, arguments)?;
        let script = write_as(wstable, "closure", arguments, "singular")?;
        let ring = script.lines().find(|line| line.starts_with("ring")).unwrap_or_default();
        let listing = format!("{ring}\n{}", run(format!("{script}I;"))?);
        ensure!(read_back(wstable, &listing, variable_count)? == generators, "another ideal came back:\n{listing}");
        others.iter().try_for_each(|command| run(write_as(wstable, command, arguments, "singular")?).map(drop))?;
    }
    Ok(IDEALS.len() * (others.len() + 1))
}

pub(super) fn lists_and_equations_run(wstable: &Wstable, _: &Path) -> Result<usize> {
    let families = [("3t+1", "9", 3), ("25", "25", 5019), ("0", "9", 1), ("binomial(t+4,4)", "9", 1), ("9", "1", 0)];
    for (polynomial, degree, count) in families {
        let variables = if count == 3 { "4" } else { "5" };
        let arguments = [
            "-n",
            variables,
            "--hilbert-polynomial",
            polynomial,
            "--max-degree",
            degree,
            "--list",
            "--characteristic",
            "7",
        ];
        let claim =
            format!("assert(char R == 7 and #unique idealList == {count} and all(idealList, I -> ring I === R));");
        macaulay2(&(write_as(wstable, "enumerate", &arguments, "m2")? + &claim), SECONDS)?;
        let printed = singular(
            &(write_as(wstable, "enumerate", &arguments, "singular")? + "size(idealList), char(R);"),
            SECONDS,
        )?;
        ensure!(printed.split_whitespace().eq([&count.to_string(), "7"]), "Singular found {printed} for {polynomial}");
    }
    let ideals = [
        "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c",
        "ZZ/101[t, u, C]; ideal(t^2 - 1/2*u*C, u^3)",
        "x*y, z^2",
    ];
    for ideal in ideals {
        let script = |command: &str, format: &str| write_as(wstable, command, &[ideal], format);
        let claims = [
            script("summary", "m2")? + "assert(hilbertNumerator == poincare comodule I); J = I;\n",
            script("initial", "m2")? + "assert(I == monomialIdeal sub(ideal J_*, vars R));\n",
            script("gin", "m2")? + "assert(isBorel I and poincare I == poincare J);\n",
        ];
        macaulay2(&claims.concat(), SECONDS).map_err(|error| error.context(claims.concat()))?;
        for command in ["initial", "gin", "hilbert", "lex"] {
            let printed = singular(&script(command, "singular")?, SECONDS)?;
            ensure!(printed.is_empty(), "Singular complained about {command} of {ideal}: {printed}");
        }
    }
    let systems = ["x^2 - y*z, 2*x*y - 3*z^2", "7*x^2 + y/3 - 10^30, x*y*z - 5, 11*z^2 - x", "x*y - 1, x"];
    for (ideal, order) in systems.iter().flat_map(|ideal| [(ideal, "revlex"), (ideal, "lex")]) {
        let script = |format: &str| write_as(wstable, "groebner", &[ideal, "--order", order], format);
        let claim = format!(
            "assert(I == ideal({ideal}) and I_* == apply(first entries gens gb I, g -> g * (1 / leadCoefficient g)));"
        );
        macaulay2(&(script("m2")? + &claim), SECONDS)?;
        let claim = format!(
            "ideal J = {}; size(reduce(I, std(J))) + size(reduce(J, std(I)));",
            ideal.replace("10^30", "number(10)^30")
        );
        ensure!(
            singular(&(script("singular")? + &claim), SECONDS)?.trim() == "0",
            "Singular reads another ideal than {ideal}"
        );
    }
    Ok(2 * families.len() + 7 * ideals.len() + 4 * systems.len())
}

pub(super) fn latex_typesets(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let mut pieces = vec![
        write_as(wstable, "fan", &["--degrees", "2,2,4"], "latex")?,
        write_as(wstable, "catalan", IDEALS[0], "latex")?,
    ];
    let names = Vec::from_iter(('α'..='ω').chain('Α'..='Ρ').chain('Σ'..='Ω').chain("ϵϑϖϱϕé".chars()).map(String::from));
    let names = names.join(",") + ",α1,αβ,x_α,λ_(1,2),omega,omicron";
    pieces.push(write_as(wstable, "show", &[&names, "--vars", &names], "latex")?);
    for arguments in IDEALS.iter().filter(|arguments| arguments[0] != "x^100000") {
        for command in ["summary", "closure", "borel-gens", "stanley", "hilbert", "betti", "poincare", "resolution"] {
            pieces.push(write_as(wstable, command, arguments, "latex")?);
        }
    }
    let bigraded = ["x*v - y*u, x^2*u", "--vars", "x,y,u,v", "--grading", "(1,-1),(1,-1),(0,2),(0,2)"];
    pieces.extend([
        write_as(wstable, "hilbert", &bigraded, "latex")?,
        write_as(wstable, "resolution", &bigraded, "latex")?,
    ]);
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{ytableau}}\\begin{{document}}\n{}\\end{{document}}",
        pieces.join("\n")
    );
    fs::write(folder.join("all.tex"), document)?;
    LATEX.run(&["-halt-on-error", "all.tex"], "", folder, SECONDS)?;
    Ok(pieces.len())
}

pub(super) fn pictures_render(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let in_three = [0, 3, 4, 5, 6, 7].map(|index| IDEALS[index]);
    let mut pictures = vec![write_as(wstable, "fan", &["--degrees", "2,2,4"], "svg")?];
    for arguments in in_three {
        pictures.push(GRAPHVIZ.run(&["-Tsvg"], &write_as(wstable, "tree", arguments, "dot")?, folder, SECONDS)?.0);
        pictures
            .extend([write_as(wstable, "closure", arguments, "svg")?, write_as(wstable, "cone", arguments, "svg")?]);
    }
    let graph = write_as(wstable, "graph", &["-n", "4", "--hilbert-polynomial", "5t-2"], "dot")?;
    pictures.push(GRAPHVIZ.run(&["-Tsvg"], &graph, folder, SECONDS)?.0);
    pictures.iter().try_for_each(|picture| RSVG.run(&["-o", "picture.png"], picture, folder, SECONDS).map(drop))?;
    Ok(pictures.len())
}
