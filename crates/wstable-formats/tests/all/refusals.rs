use wstable_core::{Budget, Error, Remedy};
use wstable_formats::{Reader, decode, read_variables, read_weights};

use crate::{refuses_all, refuses_with};

#[test]
fn a_syntax_error_shows_line_column_and_caret() {
    let error = Reader::new().read("x^2,\nx*y^, y^3").unwrap_err();
    assert_eq!(error.position(), Some((2, 5)));
    assert!(error.to_string().ends_with("but found `,`\n  x*y^, y^3\n      ^"), "{error}");

    let long = Reader::new().read(&format!("{}?{}", "α, ".repeat(1000), ", β".repeat(1000))).unwrap_err();
    assert_eq!(long.position(), Some((1, 3001)));
    assert!(long.to_string().len() < 300);

    let in_display = Reader::new().read("             2\no1 = ideal (x  + y)").unwrap_err();
    assert_eq!(in_display.position(), Some((2, 16)));
}

#[test]
fn a_sum_of_terms_is_not_a_monomial() {
    let sums =
        ["x+z", "x^2, x*y - y^2", "ideal(x-1)", "| x2 x+y |", "I[1]=x2+y", "x\n+ y", "o1 = ideal (x + y)", "(x+y)^2"];
    refuses_all(&sums.map(|text| (text, "not a monomial")));
}

#[test]
fn two_readings_are_refused_with_the_way_to_settle_them() {
    refuses_with(
        &Remedy::NameVariables,
        &["x2", "x2, x3", "x2, y^3", "w*x, y*z", "x*t", "x_1*y_1", "foo*bar", "hello"],
    );
    refuses_with(
        &Remedy::TakeEachLine,
        &[
            "(x, y)\n(x^2, y)",
            "{\"generators\":[[1]]}\n{\"generators\":[[2]]}",
            "{ideal(x), ideal(x^2, y)}",
            "[[x^2, x*y], [x, y^2]]",
            "((x, y), z)",
            "matrix {{x, y}, {z, x}}",
        ],
    );
    refuses_all(&[
        ("x^2 y^2", "comma"),
        ("x^2 x*y, y^2", "comma"),
        ("(x^2\ny)", "comma"),
        ("0, 1", "constants or exponents"),
        ("[1, 0]", "constants or exponents"),
        ("5", "constants or exponents"),
        ("monomialIdeal {{2,0},{0,2}}", "constants or exponents"),
        ("2 2\n3 0\n0 3", "4ti2"),
        ("1,x^2\n2,x*y", "constants or labels"),
        ("| 2 1 0 |", "constants or exponents"),
        ("ideal (x , x*y, y )", "line above"),
        ("ring r = 0, (x,y), dp; ideal i = xy^2;", "in Singular"),
        ("QQ[a,b,ab]; ideal(abb)", "two ways"),
    ]);
}

#[test]
fn nothing_is_read_in_part() {
    refuses_all(&[
        ("", "no ideal"),
        (" -- nothing\n", "no ideal"),
        ("R = QQ[x,y]", "no ideal"),
        ("ideal(x, y", "input ends"),
        ("x^-1", "exponent"),
        ("x^1.5", "found"),
        ("x/y", "divided"),
        ("x/0", "divided"),
        ("x,,y", "found `,`"),
        ("x, ..., z", "found `...`"),
        ("QQ[x,y]; ideal(z)", "not one of the variables"),
        ("QQ[x1,x2]; ideal(x12)", "not one of the variables"),
        ("QQ[x,y]/(x^2); ideal(y)", "makes this ring a quotient"),
        ("QQ[x,x]; ideal(x)", "twice"),
        ("ZZ[x]; ideal(2*x)", "no unit"),
        ("QQ[x,y,Degrees=>{{1,0},{-1,0}}]; ideal(x)", "no combination"),
        ("QQ[x,y,Degrees=>{1}]; ideal(x)", "1 degrees for 2"),
        ("1 2 3\n4 5", "length"),
        ("1,,3\n4,5,6", "missing"),
        ("1\t\t3\n4\t\t6", "missing"),
        ("\t1\t2\n1\t2\t", "missing"),
        ("I:x", "found `:`"),
        ("I = ideal(x^2, y)\nI: x", "found `:`"),
        ("i[1]=x2\ni[3]=y3", "entry 2"),
        ("ring r = 0, (x,y), dp; ideal i = x2, y2; i[2] = y3;", "entry 1"),
        ("QQ[x,y, SkewCommutative => true]; ideal(x)", "commutative"),
        ("Ideal (x) of Quotient of Multivariate Polynomial Ring in x, y over Rational Field", "quotient"),
        ("1 2 3\n4 -5 6", "found `-`"),
        ("x,y\n1,2,3", "length 3"),
        ("3 3\n1 0 0\n0 1 0", "announces 3 rows"),
        ("[[1,2], x]", "mixes"),
        ("{\"variables\":[\"<b>\"],\"generators\":[[1]]}", "not a variable name"),
        ("{\"generators\":[[1.5]]}", "malformed"),
        ("2\no4 = ideal (x , y)", "indentation"),
        ("x /* open", "found"),
    ]);
}

#[test]
fn oversized_input_is_a_limit() {
    let nested = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let constructors = format!("{}x", "ideal ".repeat(100_000));
    let wide = format!("x_4096{}", ",1".repeat(20_000));
    let texts = [
        "x^4294967296",
        "x^4294967295*x",
        "x4294967296y",
        "[[4294967296]]",
        "x_999999999",
        "QQ[x_1..x_999999999]; ideal(x_1)",
    ];
    for text in texts.into_iter().chain([&*nested, &constructors, &wide]) {
        let error = Reader::new().read(text).unwrap_err();
        assert!(matches!(error.cause(), Error::Limit(_)), "{error}");
    }
}

#[test]
fn binary_input_is_not_text() {
    for bytes in [&b"\x7fELF\x02\x01\x01\0\0\0"[..], b"\x89PNG\r\n", b"\xff\xfex", b"\0\0\0\0", b"\xff\xfe\x00\xd8"] {
        assert!(decode(bytes).unwrap_err().to_string().contains("not text"));
    }
}

#[test]
fn bad_weights_and_names_are_named() {
    let cases = [
        ("1,2,3", "weight 2 is 2"),
        ("1,0", "weight 2 is 0"),
        ("1,-1", "weight 2 is `-1`"),
        ("3,x", "weight 2"),
        ("", "weight 1"),
    ];
    for (text, part) in
        cases.into_iter().chain([("2.5", "weight 1"), ("99999999999999999999", "weight limit"), ("(2,1", "weight 3")])
    {
        assert!(read_weights(text).unwrap_err().to_string().contains(part), "{text}");
    }
    for text in ["x,x", "x..3", "z..x", "x_3..x_1", "x,<b>", "x\"\\"] {
        assert!(read_variables(text).is_err(), "{text}");
    }
}

#[test]
fn remedies_are_worded_by_the_caller_before_the_excerpt() {
    let error = Reader::new().read("I = ideal(x)\nJ = ideal(y)").unwrap_err();
    let names = Remedy::ChooseIdeal(vec![("I".into(), 1), ("J".into(), 2)]);
    assert_eq!(error.remedies(), [names.clone(), Remedy::TakeEachLine]);
    let worded = error.worded(|remedy| if *remedy == names { "pick" } else { "split" }.into());
    assert_eq!(worded, "line 2, column 1: a second ideal begins here; pick, or split\n  J = ideal(y)\n  ^");

    assert_eq!(Reader::new().with_ideal_name("I").read("x, y").unwrap_err().remedies(), [Remedy::OmitIdealName]);
    refuses_with(&Remedy::ChooseCharacteristic, &["ZZ[x]; ideal(2*x)", "ZZ/2[x]; ideal(x/2)"]);
    refuses_with(&Remedy::UseFewerVariables, &["x_999999999"]);
}

#[test]
fn a_foreign_order_is_refused_only_when_it_is_asked_for() {
    let [read] = Reader::new().read_any(["ring r = 7, (x,y), ds; ideal i = x;"], &Budget::default()).unwrap();
    assert_eq!(read.ring().characteristic().unwrap().prime(), Some(7));
    let error = read.order().unwrap_err();
    assert_eq!(error.remedies(), [Remedy::ChooseOrder]);
    let reason = "line 1, column 20: this term order is neither revlex nor lex";
    assert_eq!(read.ring().order(), Err(Error::Undefined(reason.into())));
}

#[test]
fn the_escapes_of_a_link_are_no_comment() {
    for text in ["x%5E2", "x%5e2, y", "x,%20y", "x^2, y%C2%B2", "x*y%2Cz"] {
        assert!(Reader::new().read(text).is_err(), "{text}");
    }
    for text in ["x^2% of degree 2", "x^2 %20 generators", "x^2%dead end"] {
        assert_eq!(Reader::new().read(text).unwrap().variables().count(), 1, "{text}");
    }
}
