//! Words in brackets, each with the separator before it.

use wstable_core::Limit;
use wstable_core::internal::exceeded;

use crate::read::error::{ReadError, quoted};
use crate::read::limits::check_nesting;

const MOST_BYTES: usize = 1 << 24;

/// The words that other systems put around a list. Case does not count.
#[rustfmt::skip]
const WRAPPERS: [&str; 24] = [
    "graph", "hypergraph", "edgeview", "edges", "set", "frozenset", "list", "array", "vector", "vertex", "vertices",
    "simplicialcomplex", "simplicial", "complex", "with", "and", "facets", "input_faces", "points", "lattice_points", "zz",
    "qq", "matrix", "adjacency",
];

/// From the one that binds most tightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Times,
    Dash,
    Comma,
    Blank,
    CommaAndBlank,
    Semicolon,
    Line,
}

pub(super) enum Node<'a> {
    Word,
    /// With its opening bracket.
    List(char, Vec<Item<'a>>),
}

pub(super) struct Item<'a> {
    pub(super) gap: Gap,
    /// The word or the opening bracket, as a part of the input.
    pub(super) text: &'a str,
    pub(super) node: Node<'a>,
    /// Whether `:` or `=>` follows it.
    pub(super) is_key: bool,
}

impl<'a> Item<'a> {
    pub(super) fn inner(&self) -> Option<&[Item<'a>]> {
        if let Node::List(_, items) = &self.node { Some(items) } else { None }
    }
}

pub(super) struct Tree<'a> {
    source: &'a str,
    rest: &'a str,
    /// Whether signs and slashes are parts of words, and colons join as stars do.
    has_numbers: bool,
    /// Whether it is called a matrix, or stands between bars.
    pub(super) is_matrix: bool,
    /// Whether it is called by polymake's name for the neighbours of each vertex.
    pub(super) is_adjacency: bool,
    /// Whether it is called by Macaulay2's name for a complex, whose facets are monomials.
    pub(super) has_monomials: bool,
}

/// An error at `place`, which is a part of `source`.
pub(super) fn error_at(source: &str, place: &str, problem: impl Into<String>) -> ReadError {
    ReadError::invalid(problem).at(place.as_ptr().addr() - source.as_ptr().addr())
}

pub(super) fn check_size(text: &str) -> Result<(), ReadError> {
    if text.len() > MOST_BYTES {
        return Err(exceeded(Limit::Size, MOST_BYTES as u64, "the size of a graph or of some lists, in bytes,").into());
    }
    Ok(())
}

/// An error of a spreadsheet, like `#REF!` or `#N/A`, is none.
fn is_comment(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c == '#' || c.is_ascii_uppercase());
    let is_error = text.len() - after.len() > 1 && after.starts_with(['!', '?', '/']);
    (text.starts_with('#') && !is_error) || text.starts_with('%') || text.starts_with("//")
}

/// The word that `text` begins with, and what follows that after any spaces.
fn first_word(text: &str) -> (&str, &str) {
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    (&text[..text.len() - after.len()], after.trim_start_matches(' '))
}

/// Whether `text` begins with the class that Macaulay2 prints below a value.
fn is_class(text: &str) -> bool {
    let (name, after) = first_word(text);
    name.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok())
        && [": List", ": Graph", ": Matrix", ": SimplicialComplex"].iter().any(|class| after.starts_with(class))
}

/// The length of what begins a line and says nothing: a comment, a class or the exponents above one, or `name =`.
fn idle_length(text: &str) -> usize {
    let ((name, after), end) = (first_word(text), text.find(['\n', '\r']).unwrap_or(text.len()));
    let is_raised = || {
        let below = text[end..].strip_prefix("\r\n").or(text[end..].strip_prefix('\n'));
        below.is_some_and(is_class) && text[..end].bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
    };
    match after.strip_prefix('=') {
        Some(value) if name.starts_with(char::is_alphabetic) && !value.starts_with('>') => text.len() - value.len(),
        _ if text.starts_with("--") || is_class(text) || is_raised() => end,
        _ => 0,
    }
}

impl<'a> Tree<'a> {
    pub(super) fn parse(source: &'a str, has_numbers: bool) -> Result<(Self, Vec<Item<'a>>), ReadError> {
        let mut tree =
            Self { source, rest: source, has_numbers, is_matrix: false, is_adjacency: false, has_monomials: false };
        let items = tree.items(None, 0)?;
        Ok((tree, items))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn is_in_word(&self, c: char) -> bool {
        c.is_alphanumeric() || c == '_' || (self.has_numbers && "+-−/.".contains(c))
    }

    /// Passes over separators and comments. Gives what they come to, and whether they follow a key.
    fn gap(&mut self, is_first: bool, depth: usize) -> Result<(Gap, bool), ReadError> {
        let (mut signs, mut is_line_start) = (String::new(), is_first && depth == 0);
        while let Some(sign) = self.rest.chars().next() {
            let idle = if is_line_start && depth == 0 && !sign.is_whitespace() { idle_length(self.rest) } else { 0 };
            if idle > 0 && (is_first || !self.rest[..idle].ends_with('=')) {
                self.take(idle);
            } else if is_comment(self.rest) {
                self.take(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
            } else if self.rest.starts_with("=>") && !self.has_numbers {
                self.take(2);
                signs.push(':');
            } else if sign.is_whitespace() || ",;:|".contains(sign) || (!self.has_numbers && "*-–".contains(sign)) {
                self.is_matrix |= sign == '|' && is_line_start;
                is_line_start = matches!(sign, '\n' | '\r') || (is_line_start && sign.is_whitespace());
                self.take(sign.len_utf8());
                signs.push(if sign == ':' && self.has_numbers { '*' } else { sign });
            } else {
                break;
            }
        }
        let (has_line, is_joined) = (signs.contains(['\n', '\r']), signs.contains(['*', '-', '–']));
        let is_last = self.rest.is_empty() || self.rest.starts_with([')', ']', '}']);
        let joiner = signs.trim();
        if is_joined && (is_first || is_last || !["*", "-", "--", "–"].contains(&joiner) || signs.ends_with(" -")) {
            return Err(error_at(
                self.source,
                self.rest,
                "expected an entry on each side of a dash, a star or a colon",
            ));
        } else if signs.matches(',').count() > 1 || (depth == 0 && signs.contains("\n,")) {
            return Err(error_at(self.source, self.rest, "an entry is missing before a comma"));
        }
        let gap = match joiner {
            "*" => Gap::Times,
            _ if is_joined => Gap::Dash,
            _ if has_line && (depth == 0 || !signs.contains(',')) => Gap::Line,
            _ if signs.contains([';', '|']) => Gap::Semicolon,
            "," if signs == "," => Gap::Comma,
            _ if signs.contains(',') => Gap::CommaAndBlank,
            _ => Gap::Blank,
        };
        Ok((gap, signs.contains(':')))
    }

    /// All up to the bracket that closes `open`.
    fn items(&mut self, open: Option<&'a str>, depth: usize) -> Result<Vec<Item<'a>>, ReadError> {
        check_nesting(depth)?;
        let (mut items, source) = (Vec::<Item<'a>>::new(), self.source);
        loop {
            let (before, (gap, follows_key)) = (self.rest, self.gap(items.is_empty(), depth)?);
            match items.last_mut() {
                Some(last) => last.is_key = follows_key,
                None if follows_key => return Err(error_at(source, before, "expected a vertex before the colon")),
                None => {}
            }
            let (text, node) = match (self.rest.chars().next(), open) {
                (None, None) => break,
                (None, Some(open)) => return Err(error_at(source, open, "this bracket is not closed")),
                (Some(')'), Some("(")) | (Some(']'), Some("[")) | (Some('}'), Some("{")) => {
                    self.take(1);
                    break;
                }
                // The attributes that networkx writes after an edge may be anything.
                (Some('{'), None) if gap == Gap::Blank && items.len() > 1 && self.rest.starts_with("{'") => {
                    (self.take(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())), Node::List('{', Vec::new()))
                }
                (Some(bracket @ ('(' | '[' | '{')), _) => {
                    let open = self.take(1);
                    (open, Node::List(bracket, self.items(Some(open), depth + 1)?))
                }
                (Some(quote @ ('"' | '\'')), _) => {
                    let open = self.take(1);
                    let end = self.rest.find([quote, '\n']).filter(|&end| self.rest[end..].starts_with(quote));
                    let end = end.ok_or_else(|| error_at(source, open, "this quotation is not closed"))?;
                    (&self.take(end + 1)[..end], Node::Word)
                }
                (Some(first), _) if self.is_in_word(first) => {
                    (self.take(self.rest.find(|c| !self.is_in_word(c)).unwrap_or(self.rest.len())), Node::Word)
                }
                (Some(other), _) => {
                    return Err(error_at(
                        source,
                        self.rest,
                        format!("{} is not understood here", quoted(&other.to_string())),
                    ));
                }
            };
            items.push(Item { gap, text, node, is_key: false });
        }
        self.drop_wrappers(&mut items);
        Ok(items)
    }

    /// Leaves out the words that only say what the next list is.
    fn drop_wrappers(&mut self, items: &mut Vec<Item<'a>>) {
        let (mut kept, mut is_before_list) = (Vec::<Item<'a>>::new(), false);
        while let Some(item) = items.pop() {
            let is = |word: &&str| item.text.eq_ignore_ascii_case(word);
            if let Some(list) = kept.last_mut().filter(|_| is_before_list && !item.is_key && WRAPPERS.iter().any(is)) {
                (self.is_matrix, self.is_adjacency) =
                    (self.is_matrix || is(&"matrix"), self.is_adjacency || is(&"adjacency"));
                self.has_monomials |= item.text == "simplicialComplex";
                list.gap = item.gap;
            } else {
                is_before_list = item.inner().is_some();
                kept.push(item);
            }
        }
        items.extend(kept.into_iter().rev());
    }
}
