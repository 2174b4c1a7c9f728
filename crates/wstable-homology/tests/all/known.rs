//! The paper's examples, published tables, and inputs on which other systems have failed.

use wstable_homology::{BigInt, Budget, Error, Grading, StanleyPieces, StanleySum};

use crate::{betti, closure, series};

fn totals(n: usize, m: Vec<u32>) -> String {
    format!("{:?}", betti(&closure(&vec![1; n], &[m]), &vec![1; n]).totals())
}

#[test]
fn the_papers_three_betti_tables_are_as_printed() {
    let table = |w: &[u64], grading: &[u64]| betti(&closure(w, &[vec![1, 1, 2]]), grading).to_string();
    assert_eq!(
        table(&[1, 1, 1], &[1, 1, 1]).lines().collect::<Vec<_>>(),
        [
            "       0 1  2 3",
            "total: 1 9 13 5",
            "    0: 1 .  . .",
            "    1: . .  . .",
            "    2: . .  . .",
            "    3: . 9 13 5"
        ]
    );
    assert!(
        table(&[3, 2, 1], &[3, 2, 1])
            .ends_with("    5: . . . .\n    6: . 3 . .\n    7: . 1 2 .\n    8: . 1 3 .\n    9: . . 1 2")
    );
    assert!(table(&[3, 2, 1], &[1, 1, 1]).ends_with("    1: . . . .\n    2: . 4 4 1\n    3: . 1 2 1"));
}

#[test]
fn the_papers_poincare_series_is_as_printed() {
    assert_eq!(
        betti(&closure(&[3, 2, 1], &[vec![1, 1, 2]]), &[3, 2, 1]).poincare_series().to_string(),
        "3*t^7*u + t^8*u + t^9*u + 2*t^9*u^2 + 3*t^10*u^2 + t^11*u^2 + 2*t^12*u^3"
    );
}

#[test]
fn the_coefficients_c_s_are_the_row_sums_of_the_papers_first_diagram() {
    let ideal = closure(&[3, 2, 1], &[vec![1, 3, 2]]);
    let sum = StanleySum::new(&ideal, ideal.weights().grading(), &Budget::default()).unwrap();
    let terms: Vec<_> = sum.terms().map(|(k, s, c)| (k, s, u8::try_from(c).unwrap())).collect();
    assert_eq!(terms, [(1, 0, 1), (2, 3, 1), (2, 5, 1), (2, 6, 1), (2, 7, 1), (2, 8, 1), (3, 9, 2), (3, 10, 3)]);
}

#[test]
fn total_betti_numbers_match_borels_triangle_and_macaulay2() {
    assert_eq!(totals(4, vec![1; 4]), "[1, 14, 28, 20, 5]");
    assert_eq!(totals(7, vec![1; 7]), "[1, 429, 2002, 4004, 4368, 2730, 924, 132]");
    assert_eq!(
        totals(9, vec![0, 0, 0, 0, 0, 0, 0, 0, 5]),
        "[1, 1287, 8580, 25740, 45045, 50050, 36036, 16380, 4290, 495]"
    );
}

#[test]
fn the_numerator_for_140_variables_is_exact() {
    let mut last = vec![0; 140];
    last[139] = 1;
    let series = series(&closure(&[1; 140], &[last]), &[1; 140]);
    let mut coefficient = BigInt::from(1);
    assert_eq!(series.numerator().terms().len(), 141);
    for (k, term) in (0..).zip(series.numerator().terms()) {
        assert_eq!(*term, (k, coefficient.clone()));
        coefficient = -coefficient * (140 - k) / (k + 1);
    }
    assert_eq!(series.lowest_terms(&Budget::default()).unwrap().to_string(), "1");
}

#[test]
fn degrees_past_32_and_64_bits_are_exact() {
    let power = closure(&[1], &[vec![3_000_000_000]]);
    assert_eq!(series(&power, &[1]).numerator().to_string(), "1 - t^3000000000");
    assert_eq!(series(&power, &[1]).multiplicity(&Budget::default()).unwrap().to_string(), "3000000000");
    assert_eq!(series(&power, &[1_000_000_000_000]).numerator().to_string(), "1 - t^3000000000000000000000");
    assert_eq!(
        betti(&power, &[1]).to_string(),
        "            0 1\n     total: 1 1\n         0: 1 .\n       ...\n2999999999: . 1"
    );
    assert!(matches!(series(&power, &[1]).lowest_terms(&Budget::new(1 << 20)), Err(Error::Limit(_))));
    assert!(matches!(series(&power, &[1]).values(10_000_000_000, &Budget::default()), Err(Error::Limit(_))));

    let w = [1_000_000_000_000, 1_000_000, 1];
    let reduced = series(&closure(&w, &[vec![0, 0, 5]]), &w).lowest_terms(&Budget::default());
    assert_eq!(reduced.unwrap().to_string(), "1 + t + t^2 + t^3 + t^4");
}

#[test]
fn the_zero_and_unit_ideals_have_their_mathematical_answers() {
    for n in 0..3 {
        let (ones, budget) = (vec![1; n], Budget::default());
        let (zero, unit) = (closure(&ones, &[]), closure(&ones, &[vec![0; n]]));
        assert_eq!(series(&zero, &ones).numerator().to_string(), "1");
        assert_eq!(series(&unit, &ones).to_string(), "0");
        assert_eq!(series(&unit, &ones).lowest_terms(&budget).unwrap().to_string(), "0");
        assert_eq!(series(&unit, &ones).multiplicity(&budget).unwrap().to_string(), "0");
        assert_eq!((series(&zero, &ones).dimension(), series(&unit, &ones).dimension()), (Some(n), None));
        assert_eq!(betti(&zero, &ones).to_string(), "       0\ntotal: 1\n    0: 1");
        assert_eq!((betti(&unit, &ones).entries().count(), betti(&unit, &ones).regularity()), (0, None));
        assert!(StanleyPieces::new(&zero).map(|piece| piece.free()).eq(std::iter::once(0..n)));
        assert_eq!(StanleyPieces::new(&unit).count(), 0);
    }
}

#[test]
fn a_common_factor_need_not_be_a_whole_factor_of_the_denominator() {
    // Outside (x^2) lie 1 and x times the powers of y: (1 + t^3) / (1 - t^2) = (1 - t + t^2) / (1 - t).
    let reduced = |grading: &[u64]| {
        series(&closure(&[1, 1], &[vec![2, 0]]), grading).lowest_terms(&Budget::default()).unwrap().to_string()
    };
    assert_eq!(reduced(&[3, 2]), "(1 - t + t^2) / (1 - t)");
    assert_eq!(reduced(&[1, 6]), "1 / (1 - t + t^2 - t^3 + t^4 - t^5)");
    assert_eq!(reduced(&[3_000_000_000, 2_000_000_000]), "(1 - t^1000000000 + t^2000000000) / (1 - t^1000000000)");
}

#[test]
fn the_hilbert_polynomial_is_undefined_for_other_gradings() {
    let ideal = closure(&[2, 1], &[vec![1, 0]]);
    assert!(matches!(series(&ideal, &[2, 1]).polynomial(&Budget::default()), Err(Error::Undefined(_))));
    assert!(StanleySum::new(&ideal, &Grading::standard(3).unwrap(), &Budget::default()).is_err());
}
