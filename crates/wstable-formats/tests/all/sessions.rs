//! Transcripts, where the ring and the ideal must be picked from much else.

use wstable_formats::{Reader, read_variables};

use crate::{reads_all, refuses_all, shown};

const RING: &str = "i1 : R = QQ[y,x];\n\n";
const TYPED: &str = "i2 : I = ideal(x^2, y);\n\no2 : Ideal of R\n\n";

#[test]
fn a_shown_ideal_comes_before_a_typed_one_and_that_before_a_list() {
    let after = |rest| format!("{RING}{TYPED}{rest}");
    reads_all(&[
        (&after("i3 : I:x\n\no3 = ideal (y, x)\n\no3 : Ideal of R"), "y,x: y,x"),
        (&after("i3 : monomialIdeal radical I\n\no3 = monomialIdeal (y, x)"), "y,x: y,x"),
        (&after("i3 : ideal vars R\n\no3 = ideal (y, x)"), "y,x: y,x"),
        (&after("i3 : gens R\n\no3 = {y, x}\n\no3 : List"), "y,x: x^2,y"),
        (&after("i3 : basis(2, I)\n\no3 = | x2 y2 yx |"), "y,x: x^2,y"),
        (&after("i3 : ring I\n\no3 = R\n\no3 : PolynomialRing\n\ni4 : "), "y,x: x^2,y"),
        (&after("i3 : I = I*I;\n\ni4 : gens I\n\no4 = | x4 yx2 y2 |"), "y,x: x^4,y*x^2,y^2"),
        (&after("i3 : I = I^2;"), "y,x: x^4,y*x^2,y^2"),
        (&format!("Macaulay2, version 1.21\nwith packages: Classic\n\n{RING}{TYPED}"), "y,x: x^2,y"),
        (
            &format!("{RING}i2 : J = ideal(x+y)\n\no2 = ideal(y + x)\n\ni3 : ideal leadTerm J\n\no3 = ideal(y)"),
            "y,x: y",
        ),
    ]);
}

#[test]
fn an_ideal_lies_in_the_ring_that_was_in_use() {
    let two = |rest| format!("{RING}i2 : S = QQ[x,y,z];\n\n{rest}");
    reads_all(&[
        (&two("i3 : I = ideal(x);"), "x,y,z: x"),
        (&two("i3 : use R; I = ideal(x);"), "y,x: x"),
        (&two("i3 : I\n\no3 = ideal x\n\no3 : Ideal of R"), "y,x: x"),
        (&format!("{RING}{TYPED}i3 : S = R/I;"), "y,x: x^2,y"),
        ("sage: R.<y,x> = QQ[]\nsage: S.<x,y> = QQ[]\nsage: R.ideal(x)", "y,x: x"),
    ]);
}

#[test]
fn a_ring_that_cannot_be_read_is_not_passed_over() {
    let rings = [
        "R = QQ[x_1..x_n]",
        "R = QQ[y, x, Degrees => apply(2, i -> i + 1)]",
        "R = QQ[y, x, Degrees => {{1,0},{-1,0}}]",
        "R = frac(QQ[a])[y,x]",
        "R = QQ[y,x]/(x^3)",
        "R = QQ[y,x, SkewCommutative => true]",
        "S = QQ[y,x]; R = S/(x^3)",
        "S = QQ[y,x]; R = newRing(S, Degrees => {2,1})",
    ];
    for text in rings.map(|ring| format!("i1 : {ring};\n\n{TYPED}")) {
        crate::refuses_with(&wstable_core::Remedy::NameVariables, &[&text]);
        let reader = Reader::new().with_variables(read_variables("y,x").unwrap());
        assert_eq!(shown(&reader, &text).unwrap(), "y,x: x^2,y");
    }
}

#[test]
fn an_ideal_that_is_not_shown_is_not_passed_over() {
    let after = |rest| format!("{RING}{TYPED}{rest}");
    refuses_all(&[
        (&after("i3 : I = saturate I;"), "does not show"),
        (&after("i3 : I = I + (I : x);"), "does not show"),
        (&after("i3 : J = saturate I;\n\no3 : Ideal of R"), "does not show"),
        (&after("i3 : I = top I;\n\ni4 : gens R\n\no4 = {y, x}"), "does not show"),
        (&after("i3 : J = ideal(x + y);"), "not a monomial"),
        (&after("i3 : J = ideal(x);"), "second ideal"),
        ("i1 : M\n\no1 = | x y |\n     | z x |\n\no1 : Matrix", "no ideal"),
        ("i1 : netList L\n\n     +-+\no1 = |x|\n     +-+\n     |y|\n     +-+", "no ideal"),
        ("i1 : L\n\no1 = {ideal x, ideal y}\n\no1 : List", "no ideal"),
        ("> ring r = 0,(x,y),dp;\n> ideal i = x,y;\n> i = jacob(i);", "does not show"),
        ("> ring r = 0,(x,y),dp;\n> ideal i = x,y;\n> ideal j = lead(i);", "does not show"),
    ]);
}

#[test]
fn singular_sessions_give_their_listing_and_their_printed_ring() {
    let printed = "\
> basering;
// coefficients: QQ
// number of vars : 3
//        block   1 : ordering wp
//                  : names    z y x
//                  : weights  3 2 1
//        block   2 : ordering C
> i;
i[1]=z2
i[2]=zy
> ";
    reads_all(&[
        (printed, "z,y,x: z^2,z*y"),
        (
            "> ring r = 0,(y,x),dp;\n> ideal i = x2+y, xy;\n> lead(std(i));\n_[1]=yx\n_[2]=y2\n> dim(i);\n0",
            "y,x: y*x,y^2",
        ),
        ("> ring r = 0,(x,y),dp;\n> ideal i = x,y;\n> i^2;\n_[1]=x2\n_[2]=xy\n_[3]=y2", "x,y: x^2,x*y,y^2"),
    ]);
    assert_eq!(Reader::new().read(printed).unwrap().grading().unwrap().as_slice(), [3, 2, 1]);
}
