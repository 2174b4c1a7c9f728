//! Sets of vertices: the edges of a graph or a hypergraph, or the facets of a complex.

use hashbrown::{HashMap, HashSet};
use wstable_core::Remedy;
use wstable_core::internal::check_variable_count;

use super::graph6::{Graph, decoded};
use super::lists::{Layout, Lists, Row};
use super::tree::{check_size, error_at};
use crate::read::error::{ReadError, quoted};

/// What the two columns of a table of edges are called, and polymake's title of facets.
const HEADERS: [&[&str]; 9] = [
    &["source", "target"],
    &["src", "dst"],
    &["from", "to"],
    &["u", "v"],
    &["node1", "node2"],
    &["vertex1", "vertex2"],
    &["edges"],
    &["facets"],
    &["input_faces"],
];

/// Vertices, and sets of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    /// Their labels. Numbers rise. Names are in the order that was declared, or else as in a dictionary.
    pub vertices: Vec<String>,
    /// Each by the positions of its vertices, rising. They are sorted, and none is there twice.
    pub sets: Vec<Vec<usize>>,
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads them. If there are to be `count` vertices and they are numbers, those that are in no list are added.
///
/// # Errors
/// If the text is malformed, ambiguous or too large, or a list has a vertex twice.
pub fn read_sets(text: &str, count: Option<usize>) -> Result<Sets, ReadError> {
    check_size(text)?;
    let mut sets = read(text, count).map_err(|error| error.locate(text))?;
    if sets.vertices.is_empty() {
        return Err(ReadError::invalid("there are no vertices"));
    }
    sets.sets.sort_unstable();
    sets.sets.dedup();
    Ok(sets)
}

fn read(text: &str, count: Option<usize>) -> Result<Sets, ReadError> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let first = lines().next().unwrap_or_default();
    if let Some(graph) = decoded(first)? {
        match lines().nth(1) {
            None => return numbered(graph, 0),
            Some(next) if decoded(next)?.is_some() => {
                return Err(error_at(text, next, "this is a second graph").remedy(Remedy::TakeEachLine));
            }
            Some(_) => {}
        }
    }
    if first.starts_with([':', '>', '&', ';']) {
        return Err(error_at(text, first, "this is no undirected graph in graph6 or sparse6"));
    } else if lines().any(|line| line.starts_with("p edge ") || line.starts_with("p col ")) {
        return dimacs(text);
    } else if let Some((_, order)) = first.strip_prefix("Graph ").and_then(|title| title.split_once(", order ")) {
        return shown_by_nauty(text, order, first);
    }
    let mut lists = Lists::parse(text, false)?;
    if text.lines().nth(1).is_some_and(|line| line.starts_with("# GMT")) {
        // That is the header of networkx's lists of neighbours.
        if std::mem::replace(&mut lists.layout, Layout::Neighbours) != Layout::Bare {
            return Err(ReadError::invalid("in lists of neighbours, a vertex must be a number or a name"));
        }
    }
    if let [only] = &lists.rows[..]
        && let [word] = only[..]
        && lists.declared.is_empty()
        && !is_number(word)
        && word.len() > 1
    {
        let graph = decoded(word)?
            .ok_or_else(|| error_at(text, word, "this is neither a graph in graph6 nor lists of vertices"));
        return numbered(graph?, 0);
    } else if lists.layout == Layout::Bare {
        take_header(text, &mut lists.rows)?;
        let words = || lists.rows.iter().flatten();
        if let Some(word) = words().find(|word| **word == "simplicialComplex") {
            return Err(error_at(text, word, "a printed complex is not read; give what `toString facets` makes of it"));
        } else if let Some(name) = words().find(|word| !is_number(word)).filter(|_| words().any(|word| is_number(word)))
        {
            return Err(error_at(
                text,
                name,
                "this is no number, as other vertices are; if it is one, put each list in brackets",
            ));
        }
    }
    labelled(text, lists, count)
}

/// Leaves out a first line that names the columns. What may be such a line, or may be meant otherwise, is refused.
fn take_header(text: &str, rows: &mut Vec<Row<'_>>) -> Result<(), ReadError> {
    let (first, rest) = (&rows[0], &rows[1..]);
    let has_numbers = !rest.is_empty() && rest.iter().flatten().all(|word| is_number(word));
    let names = Vec::from_iter(first.iter().map(|word| word.to_lowercase()));
    let is_header = |header: &&[&str]| {
        names.iter().zip(*header).all(|(name, own)| name == own) && (has_numbers || header[0] != "u")
    };
    let counts = |[vertices, edges]: [usize; 2]| {
        let labels = HashSet::<&&str>::from_iter(rest.iter().flatten());
        (edges == rest.len() || edges.checked_mul(2) == Some(rest.iter().map(Vec::len).sum()))
            && labels.len() <= vertices
            && labels.iter().all(|label| label.parse().is_ok_and(|own: usize| own <= vertices))
    };
    // People write the facet {1, 2, 3} as 123.
    let (words, long) = (rows.iter().flatten(), rows.iter().flatten().filter(|word| word.len() > 1).count());
    let may_be_lists = match &rows[..] {
        [only] => long == only.len() || (long > 0 && only.len() > 2),
        _ => long > 0 && words.count() == rows.len(),
    };
    let problem = match HEADERS.into_iter().find(is_header) {
        Some([_, _]) if let Some(other) = rest.iter().find(|row| row.len() != 2 && names.len() == 2) => {
            return Err(error_at(text, other[0], "expected the two ends of an edge"));
        }
        Some(header) if header.len() == names.len() => {
            rows.remove(0);
            return Ok(());
        }
        None if may_be_lists => {
            "it is not clear whether each word is a vertex or a list; write lists like {{1,2},{2,3}}"
        }
        None if !has_numbers => return Ok(()),
        None if let [Ok(vertices), Ok(edges)] = Vec::from_iter(first.iter().map(|word| word.parse()))[..]
            && counts([vertices, edges]) =>
        {
            "this may be an edge, or the numbers of vertices and edges; put each edge in brackets, or leave this out"
        }
        None if first.len() == 1 && rest.iter().all(|row| row.len() > 1) => {
            "this may be a list of one vertex, or a count; put each list in brackets, or leave this out"
        }
        None if first.iter().any(|word| is_number(word)) => return Ok(()),
        _ => "this header is not understood; keep only the columns of vertices, and leave it out",
    };
    Err(error_at(text, first[0], problem))
}

/// The graph whose vertices are called by their positions, from `first`.
fn numbered((count, edges): Graph, first: usize) -> Result<Sets, ReadError> {
    check_variable_count(count)?;
    if let Some([vertex, _]) = edges.iter().find(|[low, high]| low == high) {
        return Err(ReadError::invalid(format!("there is a loop at vertex {}", vertex + first)));
    }
    let sets = edges.into_iter().map(|[a, b]| vec![a.min(b), a.max(b)]).collect();
    Ok(Sets { vertices: (first..first + count).map(|vertex| vertex.to_string()).collect(), sets })
}

/// The graph of some `numbers`: those of its vertices and edges, and then the ends of each edge, from `first`.
fn counted<'a>(text: &str, numbers: impl Iterator<Item = &'a str>, first: usize) -> Result<Sets, ReadError> {
    let number = |word: &str| word.parse().map_err(|_| error_at(text, word, "expected a number"));
    let numbers: Vec<usize> = numbers.map(number).collect::<Result<_, _>>()?;
    let misfit = || ReadError::invalid("the edges do not fit the numbers of vertices and edges in the header");
    let ([[count, size], ends @ ..], []) = numbers.as_chunks() else { return Err(misfit()) };
    let end = |vertex: usize| vertex.checked_sub(first).filter(|vertex| vertex < count);
    let edges: Option<Vec<[usize; 2]>> = ends.iter().map(|&[a, b]| Some([end(a)?, end(b)?])).collect();
    numbered((*count, edges.filter(|edges| edges.len() == *size).ok_or_else(misfit)?), first)
}

fn dimacs(text: &str) -> Result<Sets, ReadError> {
    let mut numbers = Vec::new();
    for line in text.lines() {
        match Vec::from_iter(line.split_whitespace())[..] {
            [] | ["c", ..] => {}
            ["p", _, a, b] if numbers.is_empty() => numbers.extend([a, b]),
            ["e", a, b] if !numbers.is_empty() => numbers.extend([a, b]),
            _ => return Err(error_at(text, line, "expected a line of DIMACS: `p edge N M` once, and then `e A B`")),
        }
    }
    counted(text, numbers.into_iter(), 1)
}

/// What `showg` and `listg` print after their `title`: the neighbours of each vertex, or else the edges.
fn shown_by_nauty(text: &str, order: &str, title: &str) -> Result<Sets, ReadError> {
    let (start, count) =
        (title.as_ptr().addr() - text.as_ptr().addr() + title.len(), order.trim_end_matches('.').parse().ok());
    let rest = &text[start..];
    let sets = match rest.contains(':') {
        true => Lists::parse(rest, false).and_then(|lists| labelled(rest, lists, None)),
        false => counted(rest, rest.split_whitespace(), 0),
    };
    let sets = sets.map_err(|error| error.map_offset(|offset| offset + start))?;
    if Some(sets.vertices.len()) == count {
        Ok(sets)
    } else {
        Err(error_at(text, order, "the graph has another order"))
    }
}

fn labelled(text: &str, Lists { rows, declared, layout }: Lists<'_>, count: Option<usize>) -> Result<Sets, ReadError> {
    let positions =
        Vec::from_iter((0..if layout == Layout::Adjacency { rows.len() } else { 0 }).map(|k| k.to_string()));
    let mut rows: Vec<Row<'_>> = rows;
    rows.iter_mut().zip(&positions).for_each(|(row, vertex)| row.insert(0, vertex));
    if layout == Layout::Matrix {
        return Err(
            ReadError::invalid("a matrix is not read as a graph or a complex").advise("list the vertices of each set")
        );
    }
    let mut labels = Vec::from_iter(HashSet::<&str>::from_iter(rows.iter().flatten().chain(&declared).copied()));
    check_variable_count(labels.len().max(count.unwrap_or(0)))?;
    let places: HashMap<&str, usize> = declared.iter().copied().zip(0..).collect();
    let are_numbers = labels.iter().all(|label| is_number(label));
    labels.sort_by_cached_key(|&label| {
        let stem = label.trim_end_matches(|c: char| c.is_ascii_digit());
        (places.get(label).filter(|_| !are_numbers), stem, label.len(), label)
    });
    if let Some(stranger) = rows.iter().flatten().find(|label| !declared.is_empty() && !places.contains_key(**label)) {
        return Err(error_at(text, stranger, format!("{} is not among the vertices", quoted(stranger))));
    }
    let mut vertices = Vec::from_iter(labels.iter().map(ToString::to_string));
    if let Some(count) = count.filter(|_| are_numbers && declared.is_empty()) {
        let all =
            Vec::from_iter((usize::from(labels.first() != Some(&"0"))..).take(count).map(|vertex| vertex.to_string()));
        if vertices.iter().all(|vertex| all.contains(vertex)) {
            vertices = all;
        }
    }
    let places: HashMap<&str, usize> = vertices.iter().map(String::as_str).zip(0..).collect();
    if matches!(layout, Layout::Neighbours | Layout::Adjacency) {
        rows = rows.iter().flat_map(|row| row.iter().skip(1).map(|other| vec![row[0], *other])).collect();
    }
    let set = |row: &Row<'_>| {
        let mut set = Vec::from_iter(row.iter().map(|label| places[label]));
        set.sort_unstable();
        match set.array_windows().find(|[a, b]| a == b) {
            Some(&[twice, _]) => {
                let problem = format!("the vertex {} is twice in one list, as in a loop", quoted(&vertices[twice]));
                Err(error_at(text, row[row.len() - 1], problem))
            }
            None => Ok(set),
        }
    };
    let sets = rows.iter().map(set).collect::<Result<_, _>>()?;
    drop(places);
    Ok(Sets { sets, vertices })
}
