//! Graphs, complexes, exponents, points and forms in each of their notations, and powers.

use fastrand::Rng;
use wstable::Object::{self, Apolar, BinomialEdges, Edges, Facets, Points, Toric};
use wstable::{Budget, Characteristic, Given, Ideal, Refusal};

use crate::{listed, vectors};

fn built_with(object: Object, text: &str, change: impl FnOnce(&mut Given)) -> Result<Ideal, Refusal> {
    let mut given = Given::default();
    given.from = Some(object);
    change(&mut given);
    given.read([text], &Budget::default()).map(|[ideal]| ideal)
}

#[track_caller]
fn built(object: Object, text: &str) -> Ideal {
    built_with(object, text, |_| ()).unwrap_or_else(|refusal| panic!("{text}: {refusal}"))
}

fn table(ideal: &Ideal) -> String {
    let table = ideal.betti_table(&Budget::default()).unwrap().into_value();
    Vec::from_iter(table.entries().skip(1).map(|(i, degree, count)| format!("({i},{degree}): {count}"))).join(", ")
}

#[test]
fn a_path_is_read_in_every_notation() {
    let texts = [
        "Bg",
        ">>graph6<<Bg\n",
        ":Bd",
        "Graph('Bg')",
        "Graph 1, order 3.\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n",
        "\nGraph 1, order 3.\n3 2\n0 1  1 2\n",
        "{{0,1},{1,2}}",
        "o3 = {set {0, 1}, set {2, 1}}\n\no3 : List",
        "G = graph({0,1,2}, {{0,1},{1,2}});",
        "Graph{0 => {1}, 1 => {0, 2}, 2 => {1}}",
        "EdgeView([(0, 1), (1, 2)])",
        "[(0, 1, None), (1, 2, {'weight': 3})]",
        "{0: [1], 1: [2]}",
        "0 1 {}\n1 2 {'weight': 2.5}\n",
        "#write.py\n# GMT Thu Jan  1 00:00:00 1970\n# \n1 0 2\n0\n2\n",
        "ADJACENCY\n{1}\n{0 2}\n{1}",
        "source,target\r\n0,1\r\n1,2\r\n",
        "0;1\n1;2",
        "0\t1\n\n1\t2 # again\n2\t1",
        "0 1, 1 2",
        "0,1 1,2",
        "[0 1; 1 2]",
        "0-1, 1-2",
        "0 -- 1; 1 -- 2",
    ];
    for text in texts {
        assert_eq!(built(Edges, text).to_string(), "(x_0*x_1, x_1*x_2)", "{text}");
    }
    assert_eq!(built(Edges, "c a path\np edge 3 2\ne 1 2\ne 2 3").to_string(), "(x_1*x_2, x_2*x_3)");
}

#[test]
fn each_vertex_has_a_variable_that_is_named_after_it() {
    let names = |object, text| built(object, text).variables().to_string();
    assert_eq!(names(Edges, "{{10,2},{2,7}}"), "x_2, x_7, x_10");
    assert_eq!(names(Edges, "4 18446744073709551616"), "x_1, x_2");
    assert_eq!(names(Facets, "simplicialComplex {v10*v2*a, a*b}"), "a, b, v2, v10");
    assert_eq!(
        names(Facets, "Simplicial complex with vertex set (0, 1, 2) and facets {(0, 1), (2,)}"),
        "x_0, x_1, x_2"
    );
    assert_eq!(names(Edges, "graph({c, a, b}, {{a, b}})"), "c, a, b");
    assert_eq!(names(BinomialEdges, "a b"), "x_a, x_b, y_a, y_b");
    let towns = built(Edges, "('New York', 'Oslo'), ('Oslo', '*-')");
    assert!(towns.origin().unwrap().to_string().ends_with("x_1 is ??, x_2 is New York, x_3 is Oslo"));
    assert_eq!(built(Facets, "simplicialComplex {a, b, c}").to_string(), "(a*b, a*c, b*c)");
    let named = |names| built_with(Edges, "a-b, b-c", |given| given.variables = wstable::read_variables(names).ok());
    assert_eq!(["b,d,a,c", "p,q,r"].map(|names| named(names).unwrap().to_string()), ["(b*a, b*c)", "(p*q, q*r)"]);
    assert!(named("b,a,z").is_err());
    let padded = built_with(Edges, "{{1,3}}", |given| given.variable_count = Some(4)).unwrap();
    assert_eq!((padded.to_string(), padded.variables().count()), ("(x_1*x_3)".into(), 4));
}

#[test]
fn the_twisted_cubic_is_read_in_every_notation() {
    let texts = [
        "[[3,0],[2,1],[1,2],[0,3]]",
        "A = matrix {{1,1,1,1},{0,1,2,3}}",
        "matrix(ZZ, [[3,2,1,0],[0,1,2,3]])",
        "o1 = | 1 1 1 1 |\n     | 0 1 2 3 |\n\n              2       4\no1 : Matrix ZZ  <-- ZZ",
        "[3 2 1 0]\n[0 1 2 3]",
        "2 4\n1 1 1 1\n0 1 2 3\n",
        "POINTS\n1 -1\n1 0\n1 1\n1 2",
        "x,y\n3,0\n2,1\n1,2\n0,3",
        "array([[3, 0],\n [2, 1],\n [1, 2],\n [0, 3]])",
    ];
    let expected: Ideal = "x_1*x_3 - x_2^2, x_1*x_4 - x_2*x_3, x_2*x_4 - x_3^2".parse().unwrap();
    for text in texts {
        let found = built(Toric, text);
        assert!(
            *found.equals(&expected, &Budget::default()).unwrap().value() && found.grading().is_standard(),
            "{text}"
        );
    }
}

#[test]
fn what_is_unclear_or_has_no_ideal_is_refused() {
    let many = "1,".repeat(1001);
    let cases = [
        (Edges, "{{1,1}}", "loop"),
        (Edges, ":@N", "loop"),
        (Edges, "Bg\nBw", "second graph"),
        (Edges, "Bgg", "neither"),
        (Edges, "&BP_", "no undirected graph"),
        (Edges, ":~@?@", "4096"),
        (Edges, "3 2\n1 2\n1 3", "numbers of vertices and edges"),
        (Edges, "source target weight\n1 2 5", "header"),
        (Edges, "1 2 0.5", "not understood"),
        (Edges, "source,target\n1,2\n3,", "two ends"),
        (Edges, "1,2\n,3", "missing"),
        (Edges, "1,2\n#REF!,3", "not understood"),
        (Edges, "1,2\nNaN,3", "no number"),
        (Edges, "4\n1 2\n3 4", "a count"),
        (Edges, "4 2\n0 1  2 3", "numbers of vertices and edges"),
        (Edges, "Graph on 5 vertices", "a vertex or a list"),
        (Facets, "abc, cd, e", "a vertex or a list"),
        (Facets, "simplicialComplex | cd abc |", "printed complex"),
        (Edges, "1-2-3", "two vertices"),
        (Edges, "1 -2", "each side"),
        (Edges, "1, 2,3", "brackets"),
        (Edges, "{{1,2},3}", "one entry"),
        (Edges, "matrix {{0,1},{1,0}}", "matrix"),
        (Edges, "([1,2],[[1,3]])", "not among"),
        (Edges, "p edge 2 2\ne 1 2", "do not fit"),
        (Edges, "[]", "no vertices"),
        (Facets, "123, 234", "a vertex or a list"),
        (BinomialEdges, "{{1,2,3}}", "2 vertices"),
        (Toric, "[[1,0],[0,0]]", "is 0"),
        (Toric, "1, -1", "add up to 0"),
        (Toric, "[[1,0],[1]]", "row 2 has 1"),
        (Toric, "1/2, 3", "integer"),
        (Toric, "2 2\n1 0\n0 1", "4ti2"),
        (Toric, "[3 0]\n[2 1]\n[0 3]", "Sage"),
        (Toric, "1,,2", "missing"),
        (Toric, &many, "1000"),
        (Points, "(1,2),(-1/2,-1)", "the same"),
        (Points, "(0,0)", "is 0"),
        (Points, "(1,0.5)", "no integer or fraction"),
        (Apolar, "x^2 + y", "different degrees"),
        (Apolar, "x^1001", "1000"),
    ];
    for (object, text, words) in cases {
        let message =
            built_with(object, text, |_| ()).map_or_else(|refusal| refusal.to_string(), |ideal| ideal.to_string());
        assert!(message.contains(words), "{text}: {message}");
    }
    let modulo_three = |given: &mut Given| given.characteristic = Characteristic::new(3).ok();
    assert!(["(1,1),(1,4)", "(3,6)", "(1,1/3)"].iter().all(|text| built_with(Points, text, modulo_three).is_err()));
    assert!(built_with(Points, "(1,1,1)", |given| given.multiplicities = Some(vec![u32::MAX])).is_err());
    assert!(built_with(Edges, "Bg", |given| given.contract = true).is_err());
}

#[test]
fn known_tables_are_found() {
    let doubled =
        built_with(Points, "1:0:0,0:1:0, 0 : 0 : 1", |given| given.multiplicities = Some(vec![2, 1, 1])).unwrap();
    assert_eq!(table(&doubled), "(1,2): 1, (1,3): 2, (2,4): 2");
    assert_eq!(table(&built(BinomialEdges, "1-2, 2-3, 3-4, 4-1")), "(1,2): 4, (2,4): 9, (3,5): 8, (4,6): 2");
    assert_eq!(table(&built(Toric, "5,7,9")), "(1,14): 1, (1,25): 1, (1,27): 1, (2,32): 1, (2,34): 1");
    assert_eq!(table(&built(Apolar, "x^3 + y^3 + z^3")), "(1,2): 3, (1,3): 2, (2,3): 2, (2,4): 3, (3,6): 1");
    let (cycle, budget) = (built(Edges, "Dhc"), &Budget::default());
    let totals =
        |power: Result<Ideal, _>| format!("{:?}", power.unwrap().betti_table(budget).unwrap().value().totals());
    assert_eq!(totals(cycle.power(3, budget)), "[1, 35, 70, 45, 10, 1]");
    assert_eq!(totals(cycle.symbolic_power(3, budget)), "[1, 31, 60, 35, 5]");
}

#[test]
fn a_toric_ideal_has_one_standard_monomial_for_each_sum_of_its_vectors() {
    let (mut random, budget) = (Rng::with_seed(1), &Budget::default());
    for _ in 0..150 {
        let (length, top) = (random.usize(1..=3), random.i64(1..=9).pow(2));
        let mut point =
            || Vec::from_iter([1].into_iter().chain((0..length).map(|_| random.i64(..).rem_euclid(top + 1) - 2)));
        let points = Vec::from_iter((0..5 + usize::from(top < 9) * 3).map(|_| point()));
        let mut sums = std::collections::BTreeSet::from([vec![0; length + 1]]);
        let ideal =
            built_with(Toric, &format!("{points:?}"), |given| given.characteristic = Characteristic::new(2).ok())
                .unwrap();
        for value in ideal.hilbert_series(budget).unwrap().value().values(7, budget).unwrap() {
            assert_eq!(value, sums.len().into(), "{points:?}");
            let added =
                |u: &Vec<i64>| Vec::from_iter(points.iter().map(|v| u.iter().zip(v).map(|(a, b)| a + b).collect()));
            sums = sums.iter().flat_map(added).collect();
        }
    }
}

#[test]
fn powers_are_repeated_products_and_symbolic_ones_are_intersections() {
    let (mut random, budget) = (Rng::with_seed(1), &Budget::default());
    for round in 0..200 {
        let (count, exponent) = (random.usize(1..=6), random.u32(0..=4));
        let rows =
            Vec::from_iter((0..random.usize(..6)).map(|_| Vec::from_iter((0..count).map(|_| random.u32(..5) / 3))));
        let (ideal, unit) = (listed(count, &rows), listed(count, &[vec![0; count]]));
        let repeated = |base: &Ideal| (0..exponent).fold(unit.clone(), |power, _| power.product(base, budget).unwrap());
        let base = if round % 4 == 0 { ideal.closure(budget).unwrap() } else { ideal.clone() };
        assert_eq!(vectors(&base.power(exponent, budget).unwrap()), vectors(&repeated(&base)), "{base:?}");
        let variable = |k: usize| Vec::from_iter((0..count).map(|j| u32::from(j == k)));
        let primes = ideal
            .primes(budget)
            .unwrap()
            .iter()
            .map(|prime| listed(count, &Vec::from_iter(prime.variables().map(variable))));
        let expected = primes.fold(unit.clone(), |all, prime| all.intersection(&repeated(&prime), budget).unwrap());
        assert_eq!(vectors(&ideal.symbolic_power(exponent, budget).unwrap()), vectors(&expected), "{ideal:?}");
    }
}

#[test]
fn polynomials_add_and_multiply_in_one_field() {
    let (read, budget) = (|text: &str| text.parse::<Ideal>().unwrap(), &Budget::default());
    let even = read("R = ZZ/2[x,y]; ideal(x + y)");
    assert_eq!(even.power(4, budget).unwrap().to_string(), "(x^4 + y^4)");
    assert_eq!(even.product(&read("x, y^2"), budget).unwrap().to_string(), "(x^2 + x*y, x*y^2 + y^3)");
    assert_eq!(read("x*y").sum(&even, budget).unwrap().to_string(), "(x*y, x + y)");
    assert!(even.sum(&read("x - y/2"), budget).is_err() && even.symbolic_power(2, budget).is_err());
}
