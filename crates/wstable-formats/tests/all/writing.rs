use wstable_combinatorics::{CatalanDiagram, Tree, WStableIdeal};
use wstable_core::{Budget, Error, Grading, MonomialList, Variables, Weights};
use wstable_formats::{Reader, Script, System, dot, latex, svg};
use wstable_homology::{BettiTable, HilbertSeries};
use wstable_oracle::{cases, check};
use wstable_polyhedral::Principality;

fn principal(w: &[u64], m: &[u32]) -> WStableIdeal {
    WStableIdeal::principal(&Weights::new(w).unwrap(), m).unwrap()
}

const RINGS: [[&str; 4]; 7] = [
    ["x", "y", "z", "w"],
    ["x_0", "x_1", "y_1", "x_10"],
    ["x1", "x2", "x12", "y"],
    ["x_(1,2)", "x_(2,1)", "q", "u"],
    ["β", "α", "R", "ideal"],
    ["x", "x_1", "I", "pi"],
    ["o1", "i2", "t", "C"],
];

#[test]
fn scripts_read_back_as_the_same_ideal_and_grading() {
    check(400, (cases(4, 4), 0..RINGS.len(), 0..8usize), |(case, ring, kind)| {
        let n = case.weights.len();
        let monomials = [vec![], vec![vec![0; n]]].get(kind).cloned().unwrap_or(case.first);
        let weights = Weights::new(case.weights).unwrap();
        let ideal = WStableIdeal::closure(&weights, &MonomialList::from_rows(n, monomials).unwrap()).unwrap();
        let (variables, grading) =
            (Variables::new(RINGS[ring][..n].to_vec()).unwrap(), Grading::new(case.grading).unwrap());
        for (system, line_break) in
            [(System::Macaulay2, "\n"), (System::Singular, "\n"), (System::Macaulay2, " "), (System::Singular, " ")]
        {
            let script = Script::new(system, &variables, &grading, &ideal).unwrap();
            let read = |body: String| {
                let text = format!("{}\n{body}", script.ring()).replace('\n', line_break);
                Reader::new().read(&text).unwrap_or_else(|error| panic!("{text}: {error}"))
            };
            let listed = read(script.ideal().to_string());
            assert_eq!(*listed.monomials(), ideal.collect_generators(&Budget::default()).unwrap());
            assert_eq!(listed.grading(), Some(&grading).filter(|grading| !grading.is_standard()));
            assert!(ring > 2 || *listed.variables() == variables);
            let held = read(script.borel_generators(&ideal).unwrap().to_string());
            assert_eq!((held.monomials(), held.borel_weights()), (ideal.borel_generators(), Some(&weights)));
        }
    });
}

#[test]
fn latex_ideals_read_back() {
    check(100, cases(5, 12), |case| {
        let (variables, ideal) =
            (Variables::standard(case.weights.len()).unwrap(), principal(&case.weights, &case.first[0]));
        let input = Reader::new().with_variables(variables.clone()).read(&latex::ideal(&variables, &ideal).to_string());
        assert_eq!(*input.unwrap().monomials(), ideal.collect_generators(&Budget::default()).unwrap());
    });
}

#[test]
fn names_that_a_system_would_misread_are_replaced() {
    let (variables, ideal) = (Variables::new(["exit", "α"]).unwrap(), principal(&[1, 1], &[0, 1]));
    let script = Script::new(System::Macaulay2, &variables, ideal.weights().grading(), &ideal).unwrap();
    assert_eq!(script.ring().to_string(), "-* x_1, x_2 stand for exit, α *-\nR = QQ[x_1, x_2];");
    assert_eq!(latex::ideal(&variables, &ideal).to_string(), r"$\langle \mathit{exit}, {\alpha} \rangle$");
}

#[test]
fn what_a_system_cannot_hold_is_refused() {
    let (variables, ideal) = (Variables::standard(1).unwrap(), principal(&[1], &[3_000_000_000]));
    assert!(matches!(
        Script::new(System::Singular, &variables, ideal.weights().grading(), &ideal),
        Err(Error::Limit(_))
    ));
}

#[test]
fn series_tables_and_diagrams_have_their_latex() {
    let (ideal, budget) = (principal(&[2, 1], &[0, 10]), Budget::default());
    let series = HilbertSeries::new(&ideal, ideal.weights().grading(), &budget).unwrap();
    assert_eq!(latex::hilbert_series(&series).to_string(), r"$\frac{1 - 6t^{10} + 5t^{12}}{(1 - t^{2})(1 - t)}$");

    let ideal = principal(&[1, 1], &[1, 1]);
    let table = BettiTable::new(&ideal, ideal.weights().grading(), &budget).unwrap();
    assert_eq!(latex::poincare_series(table.poincare_series()).to_string(), "$2t^{2}u + t^{3}u^{2}$");
    assert!(
        latex::betti_table(&table)
            .to_string()
            .ends_with("0 & 1 & \\cdot & \\cdot \\\\\n1 & \\cdot & 2 & 1\n\\end{array}$")
    );
    assert_eq!(
        latex::catalan_diagram(&CatalanDiagram::new(ideal.weights(), &[1, 1], &budget).unwrap()).to_string(),
        "\\begin{ytableau}\n\\none[0] & 1 \\\\\n\\none[1] & 1 \\\\\n\\none[2] & \\mathbf{1} & \\mathbf{1}\n\\end{ytableau}"
    );
}

#[test]
fn a_tree_in_dot_has_every_edge_and_fills_its_sinks() {
    let tree = Tree::of_ideal(&principal(&[4, 2, 1], &[0, 2, 1]), &Budget::default()).unwrap();
    let drawn = dot::tree(&Variables::standard(3).unwrap(), &tree).to_string();
    assert_eq!((drawn.matches("->").count(), drawn.matches("filled").count()), (8, 5));
}

#[test]
fn pictures_mark_the_borel_generators_and_dash_the_open_facets() {
    let (ring, ideal, budget) = (Variables::standard(3).unwrap(), principal(&[3, 2, 1], &[1, 2, 1]), Budget::default());
    let staircase = svg::staircase(&ring, &ideal).unwrap();
    assert!(staircase.contains(">xy²z<") && !staircase.contains(">x³<"));
    assert!(matches!(svg::staircase(&ring, &principal(&[1, 1, 1], &[0, 0, 101])), Err(Error::Limit(_))));
    assert!(matches!(
        svg::staircase(&Variables::standard(1).unwrap(), &principal(&[1], &[1])),
        Err(Error::Undefined(_))
    ));

    let Ok(Principality::Principal(region)) = Principality::of(&ideal, &budget) else { panic!("it is principal") };
    let picture = svg::principal_region(3, Some(&region.cone(&budget).unwrap()), &[]).unwrap();
    assert_eq!((picture.matches("<line").count(), picture.matches("dasharray").count()), (3, 2));
}

#[test]
fn a_listing_marks_the_variables_that_its_ring_lacks() {
    let input = Reader::new().read("x*z^2").unwrap();
    let ideal = wstable_core::MonomialIdeal::new(input.into_monomials());
    let (listing, ring) = (wstable_formats::Listing::Any(&ideal), wstable_core::Variables::standard(2).unwrap());
    assert_eq!(listing.text(&ring, ", ").to_string(), "x*?^2");
    assert_eq!(listing.latex(&ring).to_string(), "$\\langle x?^{2} \\rangle$");
    assert!(listing.staircase(&ring).is_err());
}
