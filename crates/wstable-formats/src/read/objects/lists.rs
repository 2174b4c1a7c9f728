//! From brackets and separators to lists of words.
//!
//! Brackets come first. Without them, of two kinds of separator the wider stands between the lists.

use super::tree::{Gap, Item, Node, Tree, error_at};
use crate::read::error::ReadError;

pub(super) type Row<'a> = Vec<&'a str>;

/// How the lists were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// In brackets, or joined by dashes or stars.
    Lists,
    /// With no brackets around each, and perhaps with a header.
    Bare,
    /// The rows of a matrix.
    Matrix,
    /// As Sage prints a matrix: each line is in square brackets, with no commas.
    Display,
    /// Each is a vertex and then its neighbours.
    Neighbours,
    /// Each has the neighbours of the vertex with its number.
    Adjacency,
}

pub(super) struct Lists<'a> {
    pub(super) rows: Vec<Row<'a>>,
    /// A list of all vertices that came before the others.
    pub(super) declared: Row<'a>,
    pub(super) layout: Layout,
}

impl<'a> Lists<'a> {
    pub(super) fn parse(source: &'a str, has_numbers: bool) -> Result<Self, ReadError> {
        let (tree, all) = Tree::parse(source, has_numbers)?;
        let (mut items, mut brackets) = (&all[..], Vec::new());
        while let [Item { node: Node::List(bracket, inner), .. }] = items {
            items = inner;
            brackets.push(*bracket);
        }
        let mut lists = Self { rows: Vec::new(), declared: Vec::new(), layout: Layout::Lists };
        let all_lists = |items: &[Item<'_>]| items.iter().all(|item| item.inner().is_some());
        if let [first, second] = items
            && let Some((vertices, sets)) = first.inner().zip(second.inner())
            && (all_lists(sets)
                && !has_numbers
                && !vertices.is_empty()
                && (!sets.is_empty() || brackets.last() == Some(&'(')))
        {
            (lists.declared, items, brackets) = (flat(source, vertices)?, sets, Vec::new());
        }
        if items.iter().any(|item| item.is_key) {
            lists.layout = Layout::Neighbours;
            for entry in items.chunk_by(|_, next| !next.is_key) {
                let (key, others) = entry.split_at(1);
                let others = if let [only] = others { only.inner().unwrap_or(others) } else { others };
                if !key[0].is_key || key[0].inner().is_some() {
                    return Err(error_at(source, key[0].text, "expected a vertex and a colon"));
                }
                lists.rows.push([vec![key[0].text], flat(source, others)?].concat());
            }
        } else if items.is_empty() {
            lists.rows.extend((brackets.len() > 1).then(Vec::new));
        } else if all_lists(items) {
            let inner = || items.iter().filter_map(Item::inner);
            lists.rows = inner().map(|row| flat(source, row)).collect::<Result<_, _>>()?;
            let is_line = |item: &Item<'_>| item.gap == Gap::Line && item.text == "[";
            let has_blanks = inner().all(|row| row.iter().all(|item| item.gap == Gap::Blank));
            if brackets.is_empty() && items[1..].iter().all(is_line) && has_blanks && has_numbers {
                lists.layout = Layout::Display;
            }
        } else if tree.has_monomials {
            let monomials = items.chunk_by(|_, next| next.gap == Gap::Times);
            lists.rows = monomials.map(|factors| flat(source, factors)).collect::<Result<_, _>>()?;
        } else {
            split(source, items, &mut lists.rows)?;
            let is_joined = items[1..].iter().any(|item| item.gap <= Gap::Dash);
            lists.layout = if brackets.len() > 1 || is_joined { Layout::Lists } else { Layout::Bare };
        }
        if tree.is_matrix || tree.is_adjacency {
            lists.layout = if tree.is_matrix { Layout::Matrix } else { Layout::Adjacency };
        }
        Ok(lists)
    }
}

/// The words of one list. An edge may end in the empty label of Sage, or the attributes of networkx.
fn flat<'a>(source: &str, items: &[Item<'a>]) -> Result<Row<'a>, ReadError> {
    let is_label = |item: &Item<'_>| match &item.node {
        Node::List(bracket, inner) => *bracket == '{' && inner.first().is_none_or(|first| first.is_key),
        Node::Word => item.text == "None",
    };
    let items = if let [_, _, last] = items
        && is_label(last)
    {
        &items[..2]
    } else {
        items
    };
    let word = |(position, item): (usize, &Item<'a>)| match item {
        Item { node: Node::List(..), .. } | Item { is_key: true, .. } => Err("expected one entry of a list here"),
        Item { gap: Gap::Dash, .. } if items.len() > 2 => Err("a dash joins just two vertices"),
        Item { gap, .. } if position > 1 && (*gap == Gap::Times) != (items[1].gap == Gap::Times) => Err(UNCLEAR),
        _ => Ok(item.text),
    };
    items.iter().enumerate().map(|own| word(own).map_err(|problem| error_at(source, own.1.text, problem))).collect()
}

const UNCLEAR: &str = "it is not clear where each list ends; put each in brackets";

fn split<'a>(source: &str, items: &[Item<'a>], rows: &mut Vec<Row<'a>>) -> Result<(), ReadError> {
    let gaps = || items[1..].iter().map(|item| item.gap);
    let (narrowest, widest) = (gaps().min(), gaps().max());
    if narrowest == widest && widest < Some(Gap::Line) {
        rows.push(flat(source, items)?);
        return Ok(());
    }
    for piece in items.chunk_by(|_, next| Some(next.gap) < widest) {
        if piece.len() == 1 && widest < Some(Gap::Semicolon) && narrowest > Some(Gap::Dash) {
            return Err(error_at(source, piece[0].text, UNCLEAR));
        }
        split(source, piece, rows)?;
    }
    Ok(())
}
