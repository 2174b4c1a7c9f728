use wstable_formats::{Reader, decode, read_grading, read_variables, read_weights};

use crate::{reads_all, samples, shown};

#[test]
fn every_sample_is_the_same_ideal_in_every_encoding() {
    assert!(samples().len() >= 21);
    for (name, text) in samples() {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let encodings = [
            text.clone().into_bytes(),
            windows.clone().into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            format!("\n{text}\n\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for bytes in encodings {
            let input = Reader::new().read(&decode(&bytes).unwrap()).unwrap_or_else(|error| panic!("{name}: {error}"));
            assert_eq!(input.monomials().as_flat(), [3, 0, 0, 2, 1, 0, 1, 3, 0, 1, 2, 1], "{name}");
        }
    }
}

#[test]
fn names_imply_their_ring() {
    reads_all(&[
        ("z^5", "x,y,z: z^5"),
        ("x_4", "x_1,x_2,x_3,x_4: x_4"),
        ("a^2, b*d", "a,b,c,d: a^2,b*d"),
        ("x_0*x_2", "x_0,x_1,x_2: x_0*x_2"),
        ("x(1)^2*x(2), x[2], x_{2}, x₂, x_02", "x_1,x_2: x_1^2*x_2,x_2,x_2,x_2,x_2"),
        ("x1^2, x1x3", "x1,x2,x3: x1^2,x1*x3"),
        ("x2*x3", "x1,x2,x3: x2*x3"),
        ("x2, y3", "x,y: x^2,y^3"),
        ("x2, xy", "x,y: x^2,x*y"),
        ("xy^2", "x,y: x*y^2"),
        ("x^2_1x_2", "x_1,x_2: x_1^2*x_2"),
        ("x_10*x_9", "x_1,x_2,x_3,x_4,x_5,x_6,x_7,x_8,x_9,x_10: x_9*x_10"),
        ("x_(1,10)*x_(1,2), x(2)(1), x_{1,2}", "x_(1,2),x_(1,10),x_(2,1): x_(1,2)*x_(1,10),x_(2,1),x_(1,2)"),
        ("αβ², γ", "α,β,γ: α*β^2,γ"),
        (r"\alpha^2 \cdot \beta", "α,β: α^2*β"),
        ("beta^2", "alpha,beta: beta^2"),
        ("s^2, s*t", "s,t: s^2,s*t"),
        ("X^2, Y", "X,Y: X^2,Y"),
    ]);
    let of_count = |count, text| shown(&Reader::new().with_variable_count(count), text).unwrap();
    assert_eq!(
        [of_count(3, "x"), of_count(3, "x_0"), of_count(3, "a"), of_count(2, "1")],
        ["x,y,z: x", "x_0,x_1,x_2: x_0", "a,b,c: a", "x,y: 1"]
    );
}

#[test]
fn lists_may_be_untidy() {
    reads_all(&[
        ("x^2, x*y,", "x,y: x^2,x*y"),
        ("# mine\n\nx^2 // first\n\n/* next */ x*y -- last\n", "x,y: x^2,x*y"),
        ("3*x^2, -y, (1/2)*x*y, y*x/3, 0*x, 2x y", "x,y: x^2,y,x*y,x*y,x*y"),
        ("x^2\n-y", "x,y: x^2,y"),
        ("x, 0, 1", "x: x,1"),
        ("x,\n0, 1", "x: x,1"),
        ("x^0, y^(2), y^{3}, x*x", "x,y: 1,y^2,y^3,x^2"),
        ("I = (x^2,\n  y).", "x,y: x^2,y"),
        (r"\[ \left\{ x, y \right\} \subset K[y, x] \]", "y,x: x,y"),
        ("ideal()", ": 0"),
        ("()", ": 0"),
        ("[]", ": 0"),
        ("0", ": 0"),
        ("1", ": 1"),
        ("(1)", ": 1"),
        ("ideal(0, 1)", ": 1"),
        ("\"x^2\"", "x: x^2"),
        ("\"x^2\",\"y\"", "x,y: x^2,y"),
        ("x*y, x**2*y, x^2*y, x^2*y*x*y^2, x *y, x y*z, x y*z, 1", "x,y,z: x*y,x^2*y,x^2*y,x^3*y^3,x*y,x*y*z,x*y*z,1"),
        ("xˆ2, y", "x,y: x^2,y"),
        ("$(x^2, y),$", "x,y: x^2,y"),
        ("ideal(ideal(x^2), matrix {{y}, {x*y}})", "x,y: x^2,y,x*y"),
        ("[(x^2), (y)]", "x,y: x^2,y"),
        ("ideal( x , y )", "x,y: x,y"),
        ("['x^2', 'y']", "x,y: x^2,y"),
    ]);
}

#[test]
fn a_declared_ring_gives_the_variables_and_their_order() {
    reads_all(&[
        ("R = QQ[w,x,y,z]; ideal(w*z)", "w,x,y,z: w*z"),
        ("R = ZZ/7[a..c]\nI = ideal(14*a, 3*b2)", "a,b,c: b^2"),
        ("K = GF(9); S = K[x_1..x_2]; monomialIdeal {3*x_1, x_2}", "x_1,x_2: x_2"),
        ("QQ[y_(1,1)..y_(2,2)]; ideal y_(2,1)", "y_(1,1),y_(1,2),y_(2,1),y_(2,2): y_(2,1)"),
        ("ring r = 32003, (x(1..3)), dp;\nideal i = x(1)^2, x(2);\ni;", "x_1,x_2,x_3: x_1^2,x_2"),
        ("LIB \"all.lib\";\nring r = 0, x(1..2), lp; ideal i = x(2);", "x_1,x_2: x_2"),
        ("> ring r = 0, (b, a), dp;\n> ideal i = a2b;\n> i;\ni[1]=a2b", "b,a: b*a^2"),
        ("use R ::= QQ[x[1..2]];\nI := ideal(x[2]^2);", "x_1,x_2: x_2^2"),
        ("sage: R.<p,foo> = PolynomialRing(QQ)\nsage: I = R.ideal([p*foo^2])", "p,foo: p*foo^2"),
        ("P<y,x> := PolynomialRing(Rationals(), 2);\nI := ideal<P | x^2, y>;", "y,x: x^2,y"),
        ("R, (y, x) = polynomial_ring(QQ, [\"y\", \"x\"])\nI = ideal(R, [x^2])", "y,x: x^2"),
        ("R = QQ[vars(0..2)]; I = ideal(b)\nbetti res I\nend", "a,b,c: b"),
        ("R = QQ[y,x]; S = QQ[x,y]; use R; ideal(x)", "y,x: x"),
        ("ring r = 0,(y,x),dp; ring s = 0,(x,y),dp; setring r; ideal i = x;", "y,x: x"),
        (r"$S = \Bbbk[y,x]$, $I = (x^2)$", "y,x: x^2"),
        ("QQ[dim, end]\ndim\nend^2", "dim,end: dim,end^2"),
        ("ideal(R, [x^2, y])", "x,y: x^2,y"),
        ("_[1]=x2y\n_[2]=y3", "x,y: x^2*y,y^3"),
        ("ring: K[b, a]\nweights: (2,1)\ngenerators:\n  a^2\n  b\ndimension: 0", "b,a: a^2,b"),
        ("(x, y^2) in K[x, y, z]", "x,y,z: x,y^2"),
        (r#"{"variables":["p","q"],"weights":[2,1],"generators":[[1,0],[0,2]]}"#, "p,q: p,q^2"),
    ]);
    let given = |names, text| shown(&Reader::new().with_variables(read_variables(names).unwrap()), text).unwrap();
    assert_eq!(given("x,y", "x2"), "x,y: x^2");
    assert_eq!(given("x_1..x_2", "x2"), "x_1,x_2: x_2");
    assert_eq!(given("x1,...,x2", "x_1*x1x2"), "x1,x2: x1^2*x2");
    assert_eq!(given("{y, x}", "x,y\n2,1"), "y,x: y*x^2");
    assert_eq!(given("a b", "[[2,1]]"), "a,b: a^2*b");
}

#[test]
fn declared_degrees_become_the_grading() {
    let texts = [
        "R = QQ[x,y,z, Degrees => {3,1,1}]; ideal(x)",
        "w = {3,1,1}\nR = QQ[x,y,z, MonomialOrder => {Weights => {1,2,3}}, Degrees => w]; ideal(x)",
        "R = QQ(monoid[x..z, Degrees => {3, 2:1}, Heft => {1}]); ideal(x)",
        "R = (ZZ/101)[x..z, Degrees => {{3}, {1}, {1}}]; ideal(x)",
        "ring R = 0, (x,y,z), (wp(3,1,1), C); ideal I = x;",
    ];
    for text in texts {
        assert_eq!(Reader::new().read(text).unwrap().grading().unwrap().as_slice(), [3, 1, 1], "{text}");
    }
    let reversed = Reader::new().with_variables(read_variables("z,y,x").unwrap()).read(texts[0]).unwrap();
    assert_eq!(reversed.grading().unwrap().as_slice(), [1, 1, 3]);
}

#[test]
fn tables_may_have_titles_headers_and_any_separator() {
    reads_all(&[
        ("Exponents of my ideal (x^2, y)\n2\t0\n\n0\t1\n", "x,y: x^2,y"),
        ("My three columns\n2 0 1\n", "x,y,z: x^2*z"),
        ("Table 1: generators\n\"b\";\"a\"\n2;0\n0;1", "b,a: b^2,a"),
        ("x y z\n 3 0 0\n 2 1 0", "x,y,z: x^3,x^2*y"),
        ("R = QQ[p,q]\n1 2", "p,q: p*q^2"),
        ("2 0; 0 1", "x,y: x^2,y"),
        ("2,0,\n0,1,", "x,y: x^2,y"),
        ("1,0\n0,1", "x,y: x,y"),
        ("2 4\n1 0 0 0\n0 1 0 0", "x_1,x_2,x_3,x_4: x_1,x_2"),
        ("2 2\n 3 0\n 0 3\n a b", "a,b: a^3,b^3"),
        ("0 3\n x y z", "x,y,z: 0"),
        ("t\n5\n3", "t: t^5,t^3"),
        ("(2,0), (0,1)", "x,y: x^2,y"),
        ("{{2,0},{0,1}}", "x,y: x^2,y"),
        ("[[2 0]\n [0 1]]", "x,y: x^2,y"),
        ("[[0]]", "x: 1"),
        ("[3, 0, 1]", "x,y,z: x^3*z"),
    ]);
}

#[test]
fn macaulay2_displays_are_read_however_they_wrap() {
    let wrapped_inside_a_factor = "\
i3 : I

             12         2     
o3 = ideal (x  x x x x x x x x
             1  2 3 4 5 6 7 8 
     -------------------------
     100 3  22      2
        x  x  x  , x x  ,
     9   10 11 12   2 10 
     -------------------------
     x x  )
      3 11

o3 : Ideal of R";
    let wrapped_matrix = "\
o4 = | x_1^12x_2x_3x_4x_5x_6^
     -------------------------
     2x_7x_8x_9^100x_10^3x_11^
     -------------------------
     22x_12 x_2^2x_10 x_3x_11
     -------------------------
     |

             1       3
o4 : Matrix R  <--- R";
    let expected = "x_1,x_2,x_3,x_4,x_5,x_6,x_7,x_8,x_9,x_10,x_11,x_12: \
                    x_1^12*x_2*x_3*x_4*x_5*x_6^2*x_7*x_8*x_9^100*x_10^3*x_11^22*x_12,x_2^2*x_10,x_3*x_11";
    reads_all(&[
        (wrapped_inside_a_factor, expected),
        (wrapped_matrix, expected),
        ("             12 3     2       4\no6 = ideal (a  b c, 3a b, -b*c )", "a,b,c: a^12*b^3*c,a^2*b,b*c^4"),
        ("o7 = | a12b3c 3a2b -bc4\n     ------------------\n     abc2 |", "a,b,c: a^12*b^3*c,a^2*b,b*c^4,a*b*c^2"),
        (
            "              2         3\no11 = ideal (y   , y   y   )\n              1,1   1,2 2,1",
            "y_(1,1),y_(1,2),y_(2,1): y_(1,1)^2,y_(1,2)*y_(2,1)^3",
        ),
        ("o12 = ideal 0\n\no12 : Ideal of QQ[p, q]", "p,q: 0"),
        ("i1 : QQ[b,a];\n\ni2 : I = ideal(a^2);\n\no2 : Ideal of QQ[b, a]\n\ni3 : betti res I", "b,a: a^2"),
    ]);
}

#[test]
fn the_transcripts_of_the_paper_are_read() {
    let with_ring = "\
i14 : w = {3,2,1}

o14 = {3, 2, 1}

o14 : List

i15 : S = K[x_1,x_2,x_3,Degrees=>w]

o15 = S

o15 : PolynomialRing

i16 : I = borelClosure(ideal(x_1*x_2*x_3^2),Weights=>w)

                  2   2       2   2     3
o16 = ideal (x x x , x x , x x , x x , x )
              1 2 3   1 3   1 2   1 2   1

o16 : Ideal of S

i17 : betti res I

             0 1 2 3
o17 = total: 1 5 6 2
          0: 1 . . .

o17 : BettiTally";
    reads_all(&[
        (with_ring, "x_1,x_2,x_3: x_1*x_2*x_3^2,x_1^2*x_3,x_1*x_2^2,x_1^2*x_2,x_1^3"),
        (
            "                 2\no4 = ideal (x , x )\n             1   2\n\no4 : Ideal of QQ[x ..x ]\n                  1   3",
            "x_1,x_2,x_3: x_1,x_2^2",
        ),
        (
            "i7 : borelGens(ideal(x_1^2,x_2^4),Weights=>{2,1})\n\n       4\no7 = {x }\n       2\n\no7 : List",
            "x_1,x_2: x_2^4",
        ),
    ]);
    assert_eq!(Reader::new().read(with_ring).unwrap().grading().unwrap().as_slice(), [3, 2, 1]);
}

#[test]
fn two_ideals_share_one_ring() {
    let [a, b] = Reader::new().read_together(["x", "z^2"]).unwrap();
    assert_eq!((a.monomials().as_flat(), b.monomials().as_flat()), (&[1, 0, 0][..], &[0, 0, 2][..]));
    assert!(Reader::new().read_together(["QQ[x,y]; ideal(x)", "QQ[y,x]; ideal(x)"]).is_err());
}

#[test]
fn weights_are_read_in_every_customary_form() {
    for text in ["3,2,1", "{3,2,1}", "(3, 2, 1)", "3 2 1", "\"3 2 1\"", "[3,2,1,]", " 3,\u{a0}2,1 "] {
        assert_eq!(read_weights(text).unwrap().as_slice(), [3, 2, 1], "{text}");
    }
    assert_eq!(read_grading("1,2").unwrap().as_slice(), [1, 2]);
}
