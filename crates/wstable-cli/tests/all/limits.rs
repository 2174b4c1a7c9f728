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
