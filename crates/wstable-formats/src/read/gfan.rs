//! The output of `gfan_bases`: a ring, then all reduced Gröbner bases, each polynomial with its leading term first.

use wstable_core::{MonomialList, Variables};

use super::ReadError;
use super::decode::check_size;
use super::document::{Document, List, check_list_size};
use super::name::name_list;
use super::resolve::Resolver;
use super::term::{Coefficients, Space, summand};
use super::token::{Kind, Tokens};

/// Reads the output of `gfan_bases`, over any field: the variables, and for each basis the monomials of each
/// polynomial, the leading one first. That is what [`Fan::from_bases`](wstable_groebner::Fan::from_bases) takes.
///
/// # Errors
/// If the text is anything else, such as the input of gfan, or is cut short.
///
/// # Examples
/// ```
/// let (ring, bases) = wstable_formats::read_gfan("Q[x,y] {{x-1/2*y^2}, {y^2-2*x}}")?;
/// assert_eq!(ring.display_list(&bases[1][0]).to_string(), "y^2, x");
/// # Ok::<(), wstable_formats::ReadError>(())
/// ```
pub fn read_gfan(text: &str) -> Result<(Variables, Vec<Vec<MonomialList>>), ReadError> {
    check_size(text.len())?;
    parse(&mut Tokens::new(text)).map_err(|error| error.locate(text))
}

fn parse(tokens: &mut Tokens<'_>) -> Result<(Variables, Vec<Vec<MonomialList>>), ReadError> {
    tokens.require(Kind::Word, "the ring with which gfan_bases begins, like Q[x,y,z]")?;
    if tokens.eat(Kind::Symbol('/')) {
        tokens.number("the characteristic")?;
        tokens.eat_word("Z");
    }
    tokens.require(Kind::Open('['), "the variables of the ring, like [x,y,z]")?;
    let variables = Variables::new(name_list(tokens)?)?;
    tokens.require(Kind::Close('['), "a variable or the end of the ring")?;

    let mut document = Document::default();
    let mut polynomial = |tokens: &mut Tokens<'_>| {
        let (start, mut terms) = (*tokens, List::default());
        loop {
            summand(tokens, &mut document.atoms, &mut terms, Coefficients::default(), Space::Separates)?;
            if !matches!(tokens.kind, Kind::Symbol('+' | '-')) {
                return if terms.ends.is_empty() {
                    Err(start.error("a Gröbner basis cannot hold 0"))
                } else {
                    Ok(terms)
                };
            }
        }
    };
    let bases = braced(tokens, "a list of Gröbner bases", |tokens| {
        braced(tokens, "a Gröbner basis in braces, as in the output of gfan_bases", &mut polynomial)
    })?;
    if bases.is_empty() {
        return Err(tokens.error("there is no Gröbner basis here; every ideal has at least one"));
    }
    tokens.require(Kind::End, "the end of the input")?;
    let resolver = Resolver::new(&document, &variables)?;
    let terms: usize = bases.iter().flatten().map(|terms| terms.ends.len()).sum();
    check_list_size(terms, terms * variables.count())?;
    let resolve = |basis: Vec<List>| basis.iter().map(|terms| resolver.monomials(terms)).collect();
    let bases = bases.into_iter().map(resolve).collect::<Result<_, _>>()?;
    Ok((variables, bases))
}

fn braced<'a, T>(
    tokens: &mut Tokens<'a>,
    what: &str,
    mut item: impl FnMut(&mut Tokens<'a>) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    tokens.require(Kind::Open('{'), what)?;
    let mut items = Vec::new();
    while !tokens.eat(Kind::Close('{')) {
        if !items.is_empty() {
            tokens.require(Kind::Symbol(','), "a comma or a closing brace")?;
        }
        items.push(item(tokens)?);
        check_list_size(2 * items.len(), 0)?;
    }
    Ok(items)
}
