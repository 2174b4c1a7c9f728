//! The lines above a table: a title, and a header with the names of the variables or the declaration of a ring.

use wstable_core::Variables;

use super::arguments::variables;
use crate::read::algebra::{Declaration, Field, Settings};
use crate::read::error::{ReadError, quoted};
use crate::read::script::Run;
use crate::read::syntax::{Kind, Node, PLAIN, Parser, Tokens, detect, greek_letter};
use crate::read::text::Cell;

/// What the column that numbers the rows is called.
const INDEX_NAMES: [&str; 10] = ["index", "idx", "id", "row", "no", "nr", "number", "gen", "generator", "monomial"];

/// What a column that adds up the others is called.
const TOTAL_NAMES: [&str; 6] = ["deg", "degree", "total", "total_degree", "sum", "weight"];

pub(super) struct Header {
    pub ring: Declaration,
    /// Whether it has a cell, empty or not, for a first column that only numbers the rows.
    pub has_index: bool,
    pub has_semicolons: bool,
}

fn looks_like_variable(name: &str) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    stem.chars().count() == 1 || stem.len() < name.len() || greek_letter(stem).is_some()
}

/// The header on the line at the cursor, if that is not prose.
pub(super) fn header(first: Tokens<'_>, settings: Settings<'_>) -> Result<Option<Header>, ReadError> {
    let range = first.start..first.line().last().map_or(first.start, |last| last.end);
    let line = &first.source[range.clone()];
    if line.contains(['[', '=']) {
        let run =
            Run::new(first.source, &[Cell { input: range, ..Cell::default() }], detect(line, None), settings, None)?;
        if let Some(ring) = run.only_ring() {
            return Ok(Some(Header { ring: ring.clone(), has_index: false, has_semicolons: false }));
        }
    }
    let cells = line.replace([';', '\t'], ",");
    let unnamed = cells.trim_start().strip_prefix("Unnamed: 0").unwrap_or(&cells).trim_start();
    let listed = unnamed.split(',').filter(|cell| !cell.trim().is_empty()).collect::<Vec<&str>>().join(",");
    let Ok(list) = Parser::new(&listed, 0..listed.len(), &PLAIN).only_value() else { return Ok(None) };
    let mut names = match variables(list.items()) {
        Ok(variables) => variables.names().to_vec(),
        Err(error) if error.offset().is_none() && cells.contains(',') => return Err(error.at(first.start)),
        Err(_) => return Ok(None),
    };
    let is_named_index = names.len() > 1 && INDEX_NAMES.iter().any(|index| index.eq_ignore_ascii_case(&names[0]));
    names.drain(..usize::from(is_named_index));
    let is_delimited = list.items().len() > 1 && !list.items().iter().any(|item| matches!(item.node, Node::Product(_)));
    if !is_delimited && !names.iter().all(|name| looks_like_variable(name)) {
        return Ok(None);
    }
    if let Some(name) = names.iter().find(|name| TOTAL_NAMES.iter().any(|total| total.eq_ignore_ascii_case(name))) {
        let problem = format!("the column {} is likely to have degrees, and not exponents", quoted(name));
        return Err(first.error(problem).advise("leave it out, or rename it"));
    }
    let ring = Declaration::new(Some(Variables::new(names)?), Field::Unsaid);
    Ok(Some(Header { ring, has_index: is_named_index || unnamed.starts_with(','), has_semicolons: line.contains(';') }))
}

/// Whether the line at the cursor is prose, and not the beginning of a list or a statement.
pub(super) fn is_title(first: Tokens<'_>) -> bool {
    let is_prose = |token: Tokens<'_>| {
        token.kind == Kind::Word && token.text.chars().take_while(|c| c.is_alphabetic()).count() > 2
    };
    // A spreadsheet fills the row of a title with separators.
    let is_cell =
        || !first.line().zip(first.line().skip(1)).any(|(a, b)| a.kind == Kind::Symbol(',') && b.kind != a.kind);
    let continues = |last: Tokens<'_>| match last.kind {
        Kind::Symbol(',') => {
            !is_cell()
                || first
                    .line()
                    .any(|token| matches!(token.kind, Kind::Open(_) | Kind::Assign | Kind::Power | Kind::Times))
        }
        kind => matches!(kind, Kind::Open(_) | Kind::Assign) || last.is_word("by"),
    };
    let lists = (first.text.eq_ignore_ascii_case("generators")
        && !matches!(first.next().kind, Kind::Symbol(',' | ';')))
        || first.is_word("ring");
    first.line().any(is_prose) && !first.line().last().is_some_and(continues) && !lists
}
