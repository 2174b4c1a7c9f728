//! Names of variables, and lists and ranges of them.
//!
//! `x_1`, `x_{1}`, `x(1)`, `x[1]` and `x₁` are all spelled `x_1`, and two indices are spelled `x_(1,2)`.

use wstable_core::MAX_VARIABLES;
use wstable_core::internal::check_variable_count;

use super::machine::Machine;
use super::value::{Known, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::limits::check_nesting;
use crate::read::syntax::{Bracket, Expr, Join, Node, Operator, PLAIN, Parser, System, common_alphabet};

/// `stem` with these indices.
pub(super) fn indexed(stem: &str, indices: &[u64]) -> String {
    match indices {
        [only] => format!("{stem}_{only}"),
        _ => format!("{stem}_({})", indices.iter().map(u64::to_string).collect::<Vec<String>>().join(",")),
    }
}

/// `prefix` with every tuple of indices in `ranges`, in lex order.
pub(crate) fn expand(prefix: &str, ranges: &[(u64, u64)]) -> Result<Vec<String>, ReadError> {
    let mut tuples = vec![String::new()];
    for &(first, last) in ranges {
        let length = last.checked_sub(first).ok_or_else(|| ReadError::invalid("a range of variables must ascend"))?;
        let length = usize::try_from(length).unwrap_or(usize::MAX).saturating_add(1);
        check_variable_count(tuples.len().saturating_mul(length).max(ranges.len()))?;
        tuples = tuples.iter().flat_map(|tuple| (first..=last).map(move |index| format!("{tuple},{index}"))).collect();
    }
    let (open, close) = if ranges.len() > 1 { ("(", ")") } else { ("", "") };
    Ok(tuples.iter().map(|tuple| format!("{prefix}{open}{}{close}", tuple.trim_start_matches(','))).collect())
}

/// `x_(1,2)` as `x_` and its indices, and `x3` as `x` and 3. `None` for a name without an index.
pub(crate) fn split_indices(name: &str) -> Option<(&str, Vec<u64>)> {
    let prefix = match name.find("_(") {
        Some(underscore) => &name[..=underscore],
        None => name.trim_end_matches(|c: char| c.is_ascii_digit()),
    };
    let indices = name[prefix.len()..].trim_matches(['(', ')']).split(',');
    let plain = |index: &str| index.parse().ok().filter(|_| index == "0" || !index.starts_with('0'));
    Some((prefix, indices.map(plain).collect::<Option<_>>()?))
}

/// The names from `first` to `last`.
fn range(first: &str, last: &str) -> Result<Vec<String>, ReadError> {
    if let (Some((prefix, from)), Some((other, to))) = (split_indices(first), split_indices(last))
        && prefix == other
        && from.len() == to.len()
    {
        return expand(prefix, &from.into_iter().zip(to).collect::<Vec<_>>());
    }
    let letters =
        common_alphabet(&[first, last]).and_then(|(alphabet, ends)| Some(alphabet.get(ends[0]..=ends[1])?.to_vec()));
    letters
        .filter(|letters| !letters.is_empty())
        .ok_or_else(|| ReadError::invalid("these names do not make a range").advise("write one like a..d or x_1..x_6"))
}

/// The stem of `x_(1,2)`, `x(1)(2)` or `x[1,2]`, and its indices as they are written.
pub(super) fn stem_and_indices<'e, 'a>(expr: &'e Expr<'a>) -> Option<(&'a str, Vec<&'e Expr<'a>>)> {
    match &expr.node {
        Node::Name(name) => Some((name, Vec::new())),
        Node::Infix(Operator::Subscript, pair) => Some((pair[0].name()?, pair[1].items().iter().collect())),
        Node::Apply(base, group)
            if matches!(group.bracket, Bracket::Round | Bracket::Square) && !group.items.is_empty() =>
        {
            let (stem, mut indices) = stem_and_indices(base).filter(|_| !matches!(base.node, Node::Infix(..)))?;
            indices.extend(&group.items);
            Some((stem, indices))
        }
        _ => None,
    }
}

impl<'a> Machine<'a> {
    /// The value of `expr`, if it is a natural number that is written without any variable.
    pub(super) fn index(&mut self, expr: &Expr<'a>) -> Option<u64> {
        self.is_numeric(expr).then(|| self.evaluate(expr).ok()?.as_natural())?
    }

    pub(super) fn is_numeric(&self, expr: &Expr<'a>) -> bool {
        match &expr.node {
            Node::Number(_) | Node::Small(_) => true,
            Node::Name(name) => {
                self.assigned(name).is_some_and(|binding| matches!(binding.value, Ok(Value::Number(_))))
            }
            Node::Sum(summands) => summands.iter().all(|summand| self.is_numeric(&summand.2)),
            Node::Product(factors) => factors.iter().all(|factor| self.is_numeric(&factor.1)),
            Node::Group(group) => group.items.len() == 1 && self.is_numeric(&group.items[0]),
            _ => false,
        }
    }

    /// The name that `expr` spells, with the values of its indices.
    pub(super) fn spelled(&mut self, expr: &Expr<'a>) -> Option<String> {
        let (stem, indices) = stem_and_indices(expr)?;
        match (&indices[..], &expr.node) {
            ([], _) => expr.name().map(String::from),
            // A letter as a subscript, unless it has a value.
            ([only], Node::Infix(..)) if only.name().is_some_and(|name| self.assigned(name).is_none()) => {
                Some(format!("{stem}_{}", only.name()?))
            }
            _ => {
                Some(indexed(stem, &indices.into_iter().map(|index| self.index(index)).collect::<Option<Vec<u64>>>()?))
            }
        }
    }

    /// The names that the items of a declaration list.
    pub(crate) fn name_list(&mut self, items: &[Expr<'a>]) -> Known<Vec<String>> {
        let (mut names, mut items) = (Vec::<String>::new(), items.iter());
        while let Some(item) = items.next() {
            let more = match (&item.node, names.last()) {
                (Node::Ellipsis, Some(first)) => {
                    let last = items.next().and_then(|last| self.spelled(last)).unwrap_or_default();
                    self.expanded(|| Ok(range(first, &last).map_err(|error| error.at(item.at))?))?.split_off(1)
                }
                _ => self.names_of(item)?,
            };
            names.extend(more);
            check_variable_count(names.len()).map_err(|error| ReadError::from(error).at(item.at))?;
        }
        Ok(names)
    }

    pub(super) fn names_of(&mut self, expr: &Expr<'a>) -> Known<Vec<String>> {
        let no_name = || Unknown::expected(expr.at, "a variable, or a range like a..d or x_1..x_6");
        match &expr.node {
            Node::Symbol(name) => Ok(vec![(*name).into()]),
            Node::Text(text) => self.names_in_text(text, expr.at),
            Node::Group(group) if !matches!(group.bracket, Bracket::Square | Bracket::Angle) => {
                self.name_list(&group.items)
            }
            Node::Infix(Operator::Range, pair) => {
                let ends = [self.names_of(&pair[0])?, self.names_of(&pair[1])?];
                let (Some((first, before)), Some((last, after))) = (ends[0].split_last(), ends[1].split_first()) else {
                    return Err(no_name());
                };
                Ok([before, &self.expanded(|| Ok(range(first, last).map_err(|error| error.at(expr.at))?))?, after]
                    .concat())
            }
            Node::Product(factors) if factors[0].1.name() == Some("gens") => {
                self.evaluate(expr).and_then(|value| self.names_in(&value, expr.at))
            }
            Node::Product(factors) if factors[1..].iter().all(|factor| factor.0 == Join::Space) => {
                let lists = factors.iter().take(MAX_VARIABLES + 1).map(|factor| self.names_of(&factor.1));
                Ok(lists.collect::<Known<Vec<Vec<String>>>>()?.concat())
            }
            // Singular and CoCoA take the name itself, whatever it stood for before.
            Node::Name(name) if self.system() == System::Macaulay2 && self.assigned(name).is_some() => {
                self.evaluate(expr).and_then(|value| self.names_in(&value, expr.at))
            }
            _ => match self.spelled(expr) {
                Some(name) if expr.stem() != Some("vars") => Ok(vec![name]),
                _ => self.indexed_names(expr).ok_or_else(no_name)?,
            },
        }
    }

    /// `x(1..3)`, `x[1..2,1..3]`, and Macaulay2's `vars(0..3)` for `a..d`.
    fn indexed_names(&mut self, expr: &Expr<'a>) -> Option<Known<Vec<String>>> {
        let (stem, indices) = stem_and_indices(expr)?;
        let mut ends = |index: &Expr<'a>| match &index.node {
            Node::Infix(Operator::Range, pair) => Some((self.index(&pair[0])?, self.index(&pair[1])?)),
            _ => self.index(index).map(|index| (index, index)),
        };
        let ranges: Vec<(u64, u64)> = indices.into_iter().map(&mut ends).collect::<Option<_>>()?;
        if stem == "vars" {
            let letter = |index: u64| ('a'..='z').chain('A'..='Z').nth(usize::try_from(index).ok()?).map(String::from);
            return ranges.iter().flat_map(|&(first, last)| first..=last).map(letter).collect::<Option<_>>().map(Ok);
        }
        let names = || match ranges[..] {
            [(first, last)] if first > last => {
                expand(&format!("{stem}_"), &[(last, first)]).map(|names| names.into_iter().rev().collect())
            }
            _ => expand(&format!("{stem}_"), &ranges),
        };
        Some(self.expanded(|| names().map_err(|error| error.at(expr.at).into())))
    }

    /// The names in a string such as `x,y`, `x y` or `x[1]`.
    pub(super) fn names_in_text(&mut self, text: &str, at: usize) -> Known<Vec<String>> {
        check_nesting(self.depth + 1)?;
        let mut names = Machine::new(text, &PLAIN, self.settings, None);
        names.depth = self.depth + 1;
        let listed = Parser::new(text, 0..text.len(), &PLAIN).only_value().map_err(Unknown::from);
        listed
            .and_then(|listed| names.name_list(listed.items()))
            .map_err(|unknown| unknown.reason.map_offset(|_| at).at(at).into())
    }

    /// The names that a string, a variable or a list of them gives.
    pub(super) fn names_in(&mut self, value: &Value, at: usize) -> Known<Vec<String>> {
        let mut names = Vec::new();
        for item in value.items() {
            match item {
                Value::Text(text, at) => names.extend(self.names_in_text(text, *at)?),
                Value::Polynomial(polynomial) => match &polynomial.terms[..] {
                    [(powers, coefficient)]
                        if matches!(powers[..], [(_, 1)]) && *coefficient == polynomial.denominator =>
                    {
                        names.push(self.words.all[powers[0].0 as usize].text.to_string());
                    }
                    _ => return Err(Unknown::new(at, "this is no variable")),
                },
                _ => return Err(Unknown::expected(at, "the names of variables")),
            }
            check_variable_count(names.len())?;
        }
        Ok(names)
    }
}
