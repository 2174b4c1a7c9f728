//! Which system a text is written for. The way in which it declares its ring nearly always tells.

use super::dialect::{COCOA, Dialect, MACAULAY2, MAGMA, OSCAR, PLAIN, SAGE, SINGULAR};
use super::token::{Gap, Kind, Tokens};

/// A text that has not told by now is a plain list. Should it declare a ring later, that ring is refused.
const MOST_TOKENS: usize = 4000;

/// The dialect of `source`, for which a prompt or a fence may have `named` a system.
pub(crate) fn detect(source: &str, named: Option<&str>) -> &'static Dialect {
    let mut likely: Option<&'static Dialect> = match named {
        Some("macaulay2" | "m2") => Some(&MACAULAY2),
        Some("singular") => Some(&SINGULAR),
        Some("sage" | "sagemath" | "python") => Some(&SAGE),
        Some("julia" | "oscar" | "jldoctest") => Some(&OSCAR),
        Some("magma") => Some(&MAGMA),
        Some("cocoa") => Some(&COCOA),
        _ => None,
    };
    let mut may_be_macaulay2 = false;
    for token in Tokens::new(source, 0..source.len(), &PLAIN).all().take(MOST_TOKENS) {
        if let Some(dialect) = certain(token) {
            return if named == Some("macaulay2") { &MACAULAY2 } else { dialect };
        }
        likely = likely.or_else(|| suggested(token));
        may_be_macaulay2 |= hints_at_macaulay2(token);
    }
    likely.unwrap_or_else(|| match memchr::memmem::find(source.as_bytes(), b": names ") {
        Some(_) => &SINGULAR,
        None if may_be_macaulay2 => &MACAULAY2,
        None => &PLAIN,
    })
}

/// Whether what begins at `first` is Macaulay2's, unless anything else in the text says otherwise.
fn hints_at_macaulay2(first: Tokens<'_>) -> bool {
    match first.text {
        "=" => {
            matches!(first.next().text, "QQ" | "ZZ") && !first.next().is_typeset() && !first.line_before().contains('$')
        }
        "TEST" | "doc" => first.source[first.end..].trim_start().starts_with("///"),
        word => word.starts_with("generic") && word.ends_with("Matrix"),
    }
}

/// The dialect, if only one has what begins at `first`.
fn certain(first: Tokens<'_>) -> Option<&'static Dialect> {
    if first.text == "::=" {
        return Some(&COCOA);
    }
    if first.kind != Kind::Word {
        return None;
    }
    let (second, third) = (first.next(), first.next().next());
    let ahead = || second.all().take_while(|token| token.gap != Gap::Line).take(200);
    let sign = || ahead().find(|token| token.kind == Kind::Assign).map(|token| token.text);
    Some(match (first.text, second.kind, third.kind) {
        ("ring" | "qring" | "ideal" | "poly" | "intvec", Kind::Word, Kind::Assign)
            if third.text == "=" && !first.line_before().trim_end().ends_with(char::is_alphabetic) =>
        {
            &SINGULAR
        }
        ("matrix", Kind::Word, Kind::Open('[')) if third.next().kind == Kind::Number => &SINGULAR,
        ("LIB", Kind::Text, _) | ("setring", Kind::Word, _) => &SINGULAR,
        ("NewPolyRing", Kind::Open('('), _) => &COCOA,
        ("using", Kind::Word, _) if second.text == "Oscar" => &OSCAR,
        ("polynomial", Kind::Symbol('_'), _) if third.text == "ring" => &OSCAR,
        (_, Kind::Symbol('.'), Kind::Open('<')) => &SAGE,
        ("inject", Kind::Symbol('_'), _) | ("objgens" | "polygens", Kind::Open('('), _) => &SAGE,
        (_, Kind::Open('<'), _) if second.gap == Gap::None && sign() == Some(":=") => &MAGMA,
        ("ideal", Kind::Open('<'), Kind::Word) if third.next().kind == Kind::Symbol('|') => &MAGMA,
        ("Rationals" | "RationalField", Kind::Open('('), _) if is_after_colon_equals(first) => &MAGMA,
        (_, Kind::Open('['), Kind::Symbol(':')) if third.next().kind == Kind::Word => &OSCAR,
        _ => return None,
    })
}

fn is_after_colon_equals(token: Tokens<'_>) -> bool {
    token.line_before().contains(":=")
}

/// The dialect that most likely has what begins at `first`.
fn suggested(first: Tokens<'_>) -> Option<&'static Dialect> {
    if first.kind != Kind::Word {
        return None;
    }
    let (second, third) = (first.next(), first.next().next());
    let is_pair = || first.line_before().split('=').next().is_some_and(|left| left.contains(','));
    let is_field = matches!(first.text, "QQ" | "ZZ" | "GF" | "RR" | "CC") && !first.is_typeset();
    let after_field = || second.all().take(8).find(|token| token.kind == Kind::Open('[')).map(Tokens::next);
    Some(match (first.text, second.kind) {
        ("ring", Kind::Word) if third.kind == Kind::Symbol(';') && first.gap == Gap::Line => &SINGULAR,
        ("use" | "Use", _) if second.all().take(8).any(|token| token.kind == Kind::Open('[')) => &COCOA,
        ("PolynomialRing", Kind::Open('(')) if is_after_colon_equals(first) => &MAGMA,
        ("PolynomialRing", Kind::Open('(')) => [&SAGE, &OSCAR][usize::from(is_pair())],
        (_, Kind::Symbol('.')) if third.is_word("ideal") => &SAGE,
        ("Multivariate" | "Univariate", _) if second.is_word("Polynomial") => &SAGE,
        ("matrix", Kind::Open('{')) if !first.is_typeset() => &MACAULAY2,
        ("needsPackage" | "loadPackage" | "monomialIdeal" | "Degrees" | "MonomialOrder", _) => &MACAULAY2,
        _ if is_field && after_field()?.kind == Kind::Text => [&SAGE, &OSCAR][usize::from(is_pair())],
        _ if is_field && !first.line_before().contains('$') => &MACAULAY2,
        _ => return None,
    })
}
