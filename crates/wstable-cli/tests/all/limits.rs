//! Large input gets the right answer or a refusal that names the limit.

use serde_json::json;

use crate::{assert_refused, json, run, run_with, text};

#[test]
fn what_is_too_large_is_refused_with_the_limit_and_the_way_out() {
    let cases: [(&str, &[&str]); 21] = [
        ("catalan -w 1000000000000,1 y", &["memory limit"]),
        ("hilbert --closure z^2000000000 --memory-limit 1G", &["memory limit of 1 GiB", "--memory-limit"]),
        ("hilbert --closure z^20000000 --work-limit 1e9", &["memory limit", "--work-limit 1e10"]),
        ("tree --closure x_30^30", &["tree", "limit"]),
        ("cone --closure x_30^30", &["--work-limit"]),
        ("segment --closure x_30^30", &["--work-limit"]),
        ("corner-cut --closure x_30^30", &["limit"]),
        ("product -w 9,8,7,6,5,4,3,2,1 -c x_9^900 x_9", &["--work-limit"]),
        ("lex -n 20 x_1^2,x_2^2", &["lex ideal", "limit"]),
        ("enumerate -n 5 --colength 120 --count", &["--work-limit"]),
        ("fan --degrees 2,2,34 --work-limit 1e9", &["fan", "--work-limit 1e10"]),
        ("lex -n 3 --hilbert-polynomial t^20", &["not a Hilbert polynomial in 3 variables", "at least 22"]),
        ("closure x_999999999", &["4096 variables"]),
        ("closure -n 999999999 x_1", &["4096 variables"]),
        ("hilbert x --values 10000000000", &["values", "limit"]),
        ("tree --closure x_30^30 --work-limit 1e7", &["tree", "--work-limit 1e8"]),
        ("tree x^4000000", &["limit"]),
        ("closure x^4294967296", &["exponent limit of 4294967295"]),
        ("resolution --closure x_40", &["resolution", "--work-limit"]),
        ("fan --degrees 9,9,9", &["fan", "limit"]),
        ("closure x^3000000000 --format m2", &["2147483647"]),
    ];
    cases.into_iter().for_each(|(line, parts)| assert_refused(&run(line), parts));
    assert_refused(&run_with(&["closure"], "[".repeat(100_000)), &["nesting", "64"]);
    assert_refused(&run_with(&["closure"], b"\x7fELF\x02\x01\x01\0\0\xff"), &["not text"]);
    assert_refused(&run_with(&["closure"], ""), &["no ideal"]);
}

#[test]
fn the_flag_raises_the_work_limit() {
    assert_refused(&run("closure --count z^999 --work-limit 10000"), &["limit"]);
    assert_eq!(json("closure --count z^999 --work-limit 1e7")["count"], "500500");
    assert_refused(&run("cone --closure x_30^30 --work-limit 1.3e7"), &["work limit of 13000000 steps"]);
}

#[test]
fn comparing_many_borel_generators_is_charged() {
    let antichain: Vec<String> = (0..300).map(|k| format!("x^{k}*z^{}", 900 - 2 * k)).collect();
    assert_refused(&run_with(&["primes", "-c", "--work-limit", "1000"], antichain.join(",")), &["work limit"]);
}

#[test]
fn unused_variables_get_weight_1() {
    let answer = json("compress -n 2000 x_1^2,x_1*x_2,x_1*x_3,x_2^3,x_2^2*x_3,x_2*x_3^2,x_3^4");
    assert_eq!(answer["weights"], json!([vec![6, 3, 2], vec![1; 1997]].concat()));
    assert_eq!(answer["optimal"], true);
}

#[test]
fn large_numbers_are_exact() {
    assert_eq!(json("hilbert x^3000000000")["numerator"], json!([[0, "1"], [3_000_000_000u64, "-1"]]));
    assert!(text("hilbert -w 1000000000000 x^3000000000 --format json").contains(r#"[3000000000000000000000,"-1"]"#));
    assert_eq!(json("closure -w 1000000000000,1000000,1 z^5")["generators"], json!([[1, 0, 0], [0, 1, 0], [0, 0, 5]]));
    assert_eq!(json("hilbert -c x_140")["numerator"][70], json!([70, "93820969697840041204785894580506297666600"]));
    let totals = ["1", "1287", "8580", "25740", "45045", "50050", "36036", "16380", "4290", "495"];
    assert_eq!(json("betti -c x_9^5")["totals"], json!(totals));
}

#[test]
fn trivial_jobs_are_charged_little() {
    assert_eq!(json("closure --count y^2700000 --work-limit 1000")["count"], "2700001");
    assert_eq!(json("enumerate -n 700 --colength 1 --count --work-limit 1e8")["count"], "1");
    assert_eq!(json("lex -n 3000 x_1 --work-limit 1e7")["is_lex"], true);
    // The partitions of 115 into distinct parts.
    assert_eq!(json("enumerate -n 2 --colength 115 --count")["count"], "1490528");
}

#[test]
fn a_cone_with_many_unused_variables_follows_from_that_without() {
    let answer = json("cone -n 40 x_1^3,x_1^2*x_2,x_1*x_2^3,x_1*x_2^2*x_3 --work-limit 1e7");
    assert_eq!(answer["smallest_weights"], json!([vec![3, 2], vec![1; 38]].concat()));
    // The facets are w_1 >= w_2 + w_3 and 2 w_2 > w_1, beside those of the chamber.
    assert_eq!(answer["interior_weights"], json!([vec![79, 40], (1..=38).rev().collect()].concat()));
    assert_eq!((answer["rays"].as_array().unwrap().len(), answer["inequalities"].as_array().unwrap().len()), (40, 40));
    let rows = json("cone -n 40 -c x_1*x_3,x_2*x_3^2,x_3^4")["certificate"].take();
    let term = |row: &serde_json::Value, k: usize| {
        row["multiplier"].as_str().unwrap().parse::<i64>().unwrap() * row["normal"][k].as_i64().unwrap()
    };
    assert!(
        rows[0].is_object()
            && (0..40).all(|k| rows.as_array().unwrap().iter().map(|row| term(row, k)).sum::<i64>() == 0)
    );
}

/// Products of random variables, of nearly one degree: few divide one another, and a search is slow to find that out.
fn scattered(count: usize) -> String {
    let mut state: u64 = 1;
    let mut variable = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        format!("x_{}", 1 + (state >> 33) % 40)
    };
    let product = |k: usize| (0..30 + k % 30).map(|_| variable()).collect::<Vec<String>>().join("*");
    (0..count).map(product).collect::<Vec<String>>().join(",")
}

/// Monomials of which none lies below another in the Borel order, as their partial degrees have one sum.
fn incomparable(count: i64) -> String {
    let monomial = |k: i64| {
        let offsets = (0..12).map(|j| (k * k * (2 * j + 3) + k * 7919 * j * j) % 10_007 % 19 - 9);
        let offsets: Vec<i64> = [0].into_iter().chain(offsets.flat_map(|offset| [offset, -offset])).collect();
        let powers = (1..).zip(offsets.windows(2)).map(|(j, pair)| format!("x_{j}^{}", 20 + pair[1] - pair[0]));
        powers.collect::<Vec<String>>().join("*")
    };
    (0..count).map(monomial).collect::<Vec<String>>().join(",")
}

#[test]
fn minimalising_a_hard_list_is_charged() {
    let list = scattered(6000);
    for command in ["is-stable", "hilbert", "betti", "saturate", "summary", "initial", "corner-cut"] {
        assert_refused(&run_with(&[command, "--work-limit", "1e6"], &list), &["minimal monomials", "work limit"]);
    }
}

#[test]
fn an_ordinary_long_list_is_free() {
    let list: Vec<String> = (0..=3000).map(|k| format!("x^{}*y^{}", 3000 - k, 2 * k)).collect();
    for line in [&["borel-gens", "-w", "2,1"][..], &["saturate", "-c"], &["betti", "--grading", "2,1"]] {
        let arguments = [line, &["--work-limit", if line[0] == "betti" { "1e7" } else { "1000" }]].concat();
        assert_eq!(run_with(&arguments, list.join(",")).status, 0, "{line:?}");
    }
}

#[test]
fn a_late_witness_is_charged() {
    let products = (1..=300).flat_map(|k| (1..=k.min(2)).map(move |j| format!("x_{j}*x_{k}")));
    let list = products.chain(["x_300^2".into()]).collect::<Vec<String>>().join(",");
    assert_refused(
        &run_with(&["is-stable", "--eliahou-kervaire", "--work-limit", "1e7"], list),
        &["witness", "work limit"],
    );
}

#[test]
fn walking_among_many_borel_generators_is_charged() {
    let list = incomparable(1500);
    for command in ["hilbert", "tree", "cone", "segment", "resolution"] {
        assert_refused(&run_with(&[command, "-c", "--work-limit", "1e7"], &list), &["--work-limit"]);
    }
}

#[test]
fn the_partial_degrees_of_a_list_are_held_to_the_memory_limit() {
    let list: Vec<String> = (1..=2000).map(|k| format!("x_{k}^2")).collect();
    let outcome = run_with(&["closure", "--count", "--memory-limit", "150M"], list.join(","));
    assert_refused(&outcome, &["minimal monomials", "150 MiB"]);
}

#[test]
fn short_questions_with_long_work_are_refused() {
    let cases = [
        ("lex -n 70 --hilbert-polynomial (2^60*t+1)^64 --work-limit 1e6", "reading the polynomial"),
        ("resolution -c x_18 --work-limit 1e8", "writing the answer"),
        ("tangent -c -n 1000 x_999 --work-limit 2e8", "the tangent space"),
        ("fan --points 1 -n 4096 --work-limit 1e8", "fan"),
    ];
    cases.into_iter().for_each(|(line, task)| assert_refused(&run(line), &[task, "work limit"]));
}

#[test]
fn ranges_of_names_are_charged_before_they_are_spelled() {
    let script = "R = QQ[x_1..x_4000];\n".repeat(3000) + "I = ideal(x_1)";
    assert_refused(&run_with(&["is-stable", "--work-limit", "1e6"], script), &["work limit"]);
}

#[test]
fn code_for_macaulay2_has_no_monomial_whose_degree_overflows() {
    let refused = [
        "show x^2147483647*y",
        "radical x*y --grading 2147483647,1",
        "dual x^2000000000,y^2000000000 --bound 4000000000,4000000000",
        "dual x,y --bound 2000000000,2000000000",
        "closure y^2 --grading 1073741824,1",
        "borel-gens -c y^2 --grading 1,1073741824",
        "decompose x^2,y^2 --grading 1073741824,1",
        "summary y^2 --vars x,y --grading 1073741824,1",
        "show R=QQ[x,y,MonomialOrder=>{Weights=>{2000000000,1},Lex}];ideal(x^2)",
    ];
    for line in refused {
        assert_refused(&run(&format!("{line} --format m2")), &["2147483647"]);
    }
    assert_eq!(run("enumerate -n 2 --colength 3 --grading 1073741824,1 --list --format m2").status, 2);
    // `monomialIdeal` would take 50 GB for this.
    assert!(crate::text("initial x^2147483646*y --format m2").contains("I = ideal(x^2147483646*y);"));
    assert!(crate::text("closure -w 100000,1 y^100000 --format m2").contains("I = monomialIdeal(x, y^100000);"));
    assert!(crate::text("show x^2147483647*y --format singular").contains("ideal I = x^2147483647*y;"));
}
