//! Singular's rings, as they are declared and as they are printed.

use wstable_core::{MAX_VARIABLES, Variables};

use super::ReadError;
use super::document::Ring;
use super::name::name_list;
use super::ring::{finite_field, integer_list, one_each, plain_ring};
use super::scope::Declaration;
use super::term::Coefficients;
use super::token::{Kind, Tokens};

/// What follows `ring R =` in Singular: `0, (x,y,z), wp(3,2,1)`. The weights of the ordering are its degrees.
pub(crate) fn singular_ring(tokens: &mut Tokens<'_>) -> Result<Ring, ReadError> {
    let mut field = *tokens;
    field.eat(Kind::Open('('));
    let coefficients = match field.text {
        "integer" | "ZZ" => Coefficients::Integers,
        _ => finite_field(field.number("the characteristic").ok().flatten()),
    };
    tokens.skip_argument();
    tokens.require(Kind::Symbol(','), "the variables of the ring")?;
    let mut ring = if tokens.eat(Kind::Open('(')) {
        let ring = plain_ring(tokens)?;
        tokens.require(Kind::Close('('), "a variable or the end of the list")?;
        ring
    } else {
        // Without brackets there is one name or range, and the list of names would run on into the ordering.
        let (mut names, start) = (*tokens, tokens.start);
        tokens.skip_argument();
        let mut names = name_list(&mut names)?;
        names.retain(|name| !is_ordering(name));
        Ring::new(Variables::new(names).map_err(|error| ReadError::from(error).at(start))?)
    };
    while !matches!(tokens.kind, Kind::Symbol(';') | Kind::End) {
        let weighted = tokens.is_word("wp") || tokens.is_word("Wp");
        tokens.advance();
        if weighted {
            let start = *tokens;
            ring.degrees = Some(one_each(integer_list(tokens, "degree")?, &ring, &start)?);
        }
    }
    Ok(Ring { coefficients, is_singular: true, ..ring })
}

fn is_ordering(name: &str) -> bool {
    let stem = name.split('_').next().unwrap_or_default();
    ["lp", "rp", "dp", "Dp", "wp", "Wp", "ls", "ds", "Ds", "ws", "Ws"].contains(&stem)
}

/// The ring that Singular printed in `text`, in comments such as `//   : names    z y x`, one for each block.
pub(crate) fn printed_ring(text: &str) -> Option<Declaration> {
    const NAMES: &str = ": names ";
    let is_printed = |&at: &usize| text[..at].trim_end_matches(' ').ends_with("//");
    let lines = |label: &'static str| {
        let starts = text.match_indices(label).map(|(at, _)| at).filter(is_printed);
        starts.map(move |at| (at, Tokens::new(text[at + label.len()..].lines().next().unwrap_or_default())))
    };
    let (first, _) = text.contains(NAMES).then(|| lines(NAMES).next())??;
    let names = lines(NAMES).take(MAX_VARIABLES).map(|(_, mut line)| name_list(&mut line).ok());
    let names: Option<Vec<Vec<String>>> = names.collect();
    let Some(variables) = names.and_then(|names| Variables::new(names.concat()).ok()) else {
        return Some(Err(ReadError::invalid("this ring cannot be read; name the variables with --vars").at(first)));
    };
    let weights = lines(": weights ").next().and_then(|(_, mut line)| integer_list(&mut line, "degree").ok());
    let is_weighted = text.contains("ordering wp") || text.contains("ordering Wp");
    let degrees = weights.filter(|weights| is_weighted && weights.len() == variables.count());
    Some(Ok(Ring { degrees, is_singular: true, ..Ring::new(variables) }.into()))
}
