//! The examples and figures of *Weighted Borel Generators*.

use wstable_combinatorics::{
    Budget, CatalanDiagram, Property, StableIdeal, Tree, Variables, WStableIdeal, find_witness,
};

use crate::{closure, generators, vectors, weights};

fn ring(n: usize) -> Variables {
    Variables::standard(n).unwrap()
}

fn edges(tree: &Tree) -> String {
    let name = |vertex| ring(3).display(tree.vertices().get(vertex).unwrap()).to_string().replace('*', "");
    tree.edges().map(|(a, b)| format!("{}>{}", name(a), name(b))).collect::<Vec<_>>().join(" ")
}

fn tree_of(w: &[u64], m: [u32; 3]) -> Tree {
    Tree::of_ideal(&closure(w, &[m.to_vec()]), &Budget::default()).unwrap()
}

fn diagram(w: &[u64], m: &[u32]) -> String {
    let diagram = CatalanDiagram::new(&weights(w), m, &Budget::default()).unwrap();
    let shape = diagram
        .rows()
        .enumerate()
        .map(|(index, row)| row[..diagram.row_length(index)].iter().map(ToString::to_string).collect::<String>());
    shape.collect::<Vec<_>>().join(" ")
}

#[test]
fn x_and_y2_is_stable_for_2_1_but_x2_and_y2_for_no_weights() {
    let witness = |text, w| find_witness(&ring(2).parse_ideal(text).unwrap(), &Property::WStable(weights(w)));
    assert_eq!(witness("x, y^2", &[2, 1]), Ok(None));
    assert_eq!(
        witness("x^2, y^2", &[4, 3]).unwrap().unwrap().to_string(),
        "the ideal is not (4,3)-stable: it contains y^2 but not x*y"
    );
}

#[test]
fn the_picture_of_psi_shows_the_closure_of_x_y3() {
    assert_eq!(generators(&closure(&[3, 2], &[vec![1, 3]])), [[3, 0], [2, 2], [1, 3]]);
}

#[test]
fn the_closures_of_x_y_z2_have_nine_and_five_generators() {
    let expected = |text| vectors(ring(3).parse_ideal(text).unwrap().generators());
    assert_eq!(
        generators(&closure(&[1, 1, 1], &[vec![1, 1, 2]])),
        expected("x*y*z^2, x^2*z^2, x*y^2*z, x^2*y*z, x^3*z, x*y^3, x^2*y^2, x^3*y, x^4")
    );
    assert_eq!(generators(&closure(&[3, 2, 1], &[vec![1, 1, 2]])), expected("x*y*z^2, x^2*z, x*y^2, x^2*y, x^3"));
}

#[test]
fn the_three_trees_of_monomials_are_as_drawn() {
    assert_eq!(
        edges(&tree_of(&[1, 1, 1], [0, 0, 3])),
        "1>x x>x^2 x^2>x^3 x^2>x^2y x^2>x^2z x>xy xy>xy^2 xy>xyz x>xz xz>xz^2 \
         1>y y>y^2 y^2>y^3 y^2>y^2z y>yz yz>yz^2 1>z z>z^2 z^2>z^3"
    );
    assert_eq!(
        edges(&tree_of(&[1, 1, 1], [0, 2, 1])),
        "1>x x>x^2 x^2>x^3 x^2>x^2y x^2>x^2z x>xy xy>xy^2 xy>xyz 1>y y>y^2 y^2>y^3 y^2>y^2z"
    );
    assert_eq!(edges(&tree_of(&[4, 2, 1], [0, 2, 1])), "1>x x>x^2 x>xy x>xz 1>y y>y^2 y^2>y^3 y^2>y^2z");
}

#[test]
fn the_tree_of_the_cone_example_has_its_sinks_and_subsinks() {
    let ideal = StableIdeal::new(ring(3).parse_ideal("x^3, x^2*y, x*y^3, x*y^2*z").unwrap()).unwrap();
    let tree = Tree::of_ideal(&ideal, &Budget::default()).unwrap();
    assert_eq!(edges(&tree), "1>x x>x^2 x^2>x^3 x^2>x^2y x>xy xy>xy^2 xy^2>xy^3 xy^2>xy^2z");
    let vertices = vectors(tree.vertices());
    assert!(tree.sinks().map(|sink| vertices[sink].clone()).eq(generators(&ideal)));
    assert!(tree.subsinks().map(|vertex| &vertices[vertex]).eq(&[[2, 0, 0], [1, 2, 0]]));
}

#[test]
fn the_three_catalan_diagrams_are_as_drawn() {
    assert_eq!(diagram(&[3, 2, 1], &[1, 3, 2]), "1 0 0 1 00 01 10 01 01 11 012 023 110 000");
    assert_eq!(diagram(&[1, 1, 1], &[1, 1, 2]), "1 1 11 122 135");
    assert_eq!(diagram(&[3, 2, 1], &[1, 1, 2]), "1 0 0 1 00 01 101 012 010 100");
}

#[test]
fn the_table_of_initial_ideals_has_the_listed_borel_generators() {
    let rows: [(&[u64], &str, &str, &str); 9] = [
        (&[8, 8, 1], "x, y, z^8", "y, z^8", "z^8"),
        (&[7, 6, 1], "x, y^2, y*z, z^7", "x, y*z, z^7", "z^7"),
        (&[5, 5, 1], "x^2, x*y, y^2, x*z, y*z, z^6", "y*z, z^6", "z^6"),
        (&[6, 4, 1], "x, y^2, y*z^2, z^6", "x, y^2, y*z^2, z^6", "z^6"),
        (&[4, 3, 1], "x^2, x*y, y^2, x*z, y*z^2, z^5", "x*z, y^2, y*z^2, z^5", "z^5"),
        (&[10, 5, 2], "x, y^2, y*z^3, z^5", "x, y^2, y*z^3, z^5", "z^5"),
        (&[8, 3, 2], "x, y^3, y^2*z, y*z^3, z^4", "x, y^2*z, z^4", "z^4"),
        (&[5, 3, 2], "x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4", "x*z, y*z^2, z^4", "y*z^2, z^4"),
        (&[2, 2, 1], "x^2, x*y, y^2, x*z^2, y*z^2, z^4", "y^2, y*z^2, z^4", "z^4"),
    ];
    for (w, ideal, classical, weighted) in rows {
        let ideal = WStableIdeal::new(&weights(w), ring(3).parse_ideal(ideal).unwrap()).unwrap();
        let show = |ideal: &WStableIdeal| ring(3).display_list(ideal.borel_generators()).to_string();
        assert_eq!(show(&ideal), weighted);
        assert_eq!(show(&ideal.unweighted(&Budget::default()).unwrap()), classical);
    }
}
