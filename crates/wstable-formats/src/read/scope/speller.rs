//! The names that an expression spells, and the lists of them that declare a ring.

use wstable_core::MAX_VARIABLES;
use wstable_core::internal::check_variable_count;

use super::indices::{expand, expanded, indexed, range};
use super::names::Scope;
use crate::read::algebra::{Field, Known, Rings, Sort, Unknown, Value, sort_of};
use crate::read::error::{ReadError, quoted};
use crate::read::limits::check_nesting;
use crate::read::syntax::{Bracket, Expr, Group, Join, Node, Operator, PLAIN, Parser, System};

/// Names that stand for a ring or an earlier output without being assigned.
const SPECIAL: [&str; 7] = ["basering", "CurrentRing", "oo", "ooo", "ans", "It", "_"];

pub(crate) struct Speller<'s, 'a> {
    scope: &'s mut Scope,
    rings: &'s Rings<'a>,
    /// The number of strings that the expression stands in.
    depth: usize,
}

impl<'s, 'a> Speller<'s, 'a> {
    pub(crate) fn new(scope: &'s mut Scope, rings: &'s Rings<'a>) -> Self {
        Self { scope, rings, depth: 0 }
    }

    /// The value of `expr`, if it is a natural number that is written without any variable.
    pub(crate) fn index(&mut self, expr: &Expr<'_>) -> Option<u64> {
        self.scope.is_numeric(expr).then(|| self.integer(expr)?.try_into().ok())?
    }

    fn integer(&mut self, expr: &Expr<'_>) -> Option<i128> {
        match &expr.node {
            Node::Number(digits) => digits.parse().ok(),
            Node::Small(number) => Some((*number).into()),
            Node::Name(name) => self.scope.look_up(name)?.ok()?.as_integer()?.try_into().ok(),
            Node::Sum(summands) => summands.iter().try_fold(0, |sum: i128, (is_negative, _, summand)| {
                if *is_negative {
                    sum.checked_sub(self.integer(summand)?)
                } else {
                    sum.checked_add(self.integer(summand)?)
                }
            }),
            Node::Product(factors) => {
                factors.iter().try_fold(1, |product: i128, (join, factor)| match (join, self.integer(factor)?) {
                    (Join::Times | Join::Touch | Join::Space, factor) => product.checked_mul(factor),
                    (Join::Divide | Join::Fraction, divisor) if product.checked_rem(divisor)? == 0 => {
                        Some(product / divisor)
                    }
                    _ => None,
                })
            }
            // Julia's `x[[1]]` is a list.
            Node::Group(group) if group.bracket != Bracket::Square => self.integer(group.items.first()?),
            _ => None,
        }
    }

    /// The name that `expr` spells, with the values of its indices.
    pub(crate) fn spelled(&mut self, expr: &Expr<'_>) -> Option<String> {
        let (stem, indices) = expr.stem_and_indices()?;
        match (&indices[..], &expr.node) {
            ([], _) => expr.name().map(String::from),
            // A letter as a subscript, unless it has a value.
            ([only], Node::Infix(..)) if only.name().is_some_and(|name| self.scope.assigned(name).is_none()) => {
                Some(format!("{stem}_{}", only.name()?))
            }
            _ => {
                Some(indexed(stem, &indices.into_iter().map(|index| self.index(index)).collect::<Option<Vec<u64>>>()?))
            }
        }
    }

    /// The word that `expr` is, if it is not a name with a value or something taken from one.
    pub(crate) fn free_word(&mut self, expr: &Expr<'_>) -> Option<String> {
        let (stem, indices) = expr.stem_and_indices().filter(|(stem, _)| self.scope.assigned(stem).is_none())?;
        let name = self.spelled(expr).filter(|name| !self.scope.has(name))?;
        let is_taken = Field::named(stem).is_some()
            || self.scope.function(stem, self.rings).is_some()
            || (expr.applied_to(Bracket::Round).is_some() && stem.chars().count() > 2 && !self.scope.is_output)
            || (indices.is_empty() && SPECIAL.contains(&stem));
        (self.rings.is_variable(&name) || !is_taken).then_some(name)
    }

    /// Whether `whole`, which is `base` with a bracket after it, is the product of the two.
    pub(crate) fn is_product(&mut self, whole: &Expr<'_>, base: &Expr<'_>, group: &Group<'_>) -> bool {
        let is_factor = match &base.node {
            Node::Apply(inner, inner_group) => {
                self.spelled(base).is_some() || self.is_product(base, inner, inner_group)
            }
            Node::Member(..) => false,
            _ => true,
        };
        let is_variable = |stem: &str| self.scope.assigned(stem).is_none() && self.scope.is_factor(stem, self.rings);
        let mut arguments = group.items.iter().filter_map(|item| self.scope.assigned(item.name()?));
        is_factor
            && group.bracket == Bracket::Round
            && matches!(self.rings.dialect.system, System::Plain | System::Macaulay2)
            && base.stem().is_some_and(is_variable)
            && !arguments.any(|binding| sort_of(&binding.value) > Sort::Element)
            && self.spelled(whole).is_none()
    }

    /// The names that the items of a declaration list.
    pub(crate) fn name_list(&mut self, items: &[Expr<'_>]) -> Known<Vec<String>> {
        let (mut names, mut items) = (Vec::<String>::new(), items.iter());
        while let Some(item) = items.next() {
            let more = match (&item.node, names.last()) {
                (Node::Ellipsis, Some(first)) => {
                    let last = items.next().and_then(|last| self.spelled(last)).unwrap_or_default();
                    self.range(first, &last, item.at)?.split_off(1)
                }
                _ => self.names_of(item)?,
            };
            names.extend(more);
            check_variable_count(names.len()).map_err(|error| ReadError::from(error).at(item.at))?;
        }
        Ok(names)
    }

    fn range(&self, first: &str, last: &str, at: usize) -> Known<Vec<String>> {
        expanded(&self.rings.account, || Ok(range(first, last).map_err(|error| error.at(at))?))
    }

    pub(crate) fn names_of(&mut self, expr: &Expr<'_>) -> Known<Vec<String>> {
        let no_name = || Unknown::expected(expr.at, "a variable, or a range like a..d or x_1..x_6");
        // Singular and CoCoA take the name itself, whatever it stood for before.
        let evaluates = self.rings.dialect.system == System::Macaulay2;
        match (&expr.node, expr.stem().filter(|stem| evaluates && self.scope.assigned(stem).is_some())) {
            (Node::Symbol(name), _) => Ok(vec![(*name).into()]),
            (Node::Text(text), _) => names_in_text(self.rings, text, self.depth + 1, expr.at),
            (Node::Group(group), _) if !matches!(group.bracket, Bracket::Square | Bracket::Angle) => {
                self.name_list(&group.items)
            }
            (Node::Infix(Operator::Range, pair), _) => {
                let ends = [self.names_of(&pair[0])?, self.names_of(&pair[1])?];
                let (Some((first, before)), Some((last, after))) = (ends[0].split_last(), ends[1].split_first()) else {
                    return Err(no_name());
                };
                Ok([before, &self.range(first, last, expr.at)?, after].concat())
            }
            (Node::Product(factors), _) if factors[1..].iter().all(|factor| factor.0 == Join::Space) => {
                if factors[0].1.name().is_some_and(|name| evaluates && !self.scope.is_factor(name, self.rings)) {
                    return Err(no_name());
                }
                let lists = factors.iter().take(MAX_VARIABLES + 1).map(|factor| self.names_of(&factor.1));
                Ok(lists.collect::<Known<Vec<Vec<String>>>>()?.concat())
            }
            (Node::Name(_), Some(name)) => {
                names_in(self.rings, &self.scope.look_up(name).ok_or_else(no_name)??, expr.at)
            }
            (_, Some(stem)) => {
                Err(Unknown::new(expr.at, format!("{} has a value, so this is no variable", quoted(stem))))
            }
            _ => match self.spelled(expr) {
                Some(name) if expr.stem() != Some("vars") => Ok(vec![name]),
                _ => self.indexed_names(expr).ok_or_else(no_name)?,
            },
        }
    }

    /// `x(1..3)`, `x[1..2,1..3]`, and Macaulay2's `vars(0..3)` for `a..d`.
    fn indexed_names(&mut self, expr: &Expr<'_>) -> Option<Known<Vec<String>>> {
        let (stem, indices) = expr.stem_and_indices()?;
        let mut ends = |index: &Expr<'_>| match &index.node {
            Node::Infix(Operator::Range, pair) => Some((self.index(&pair[0])?, self.index(&pair[1])?)),
            _ => self.index(index).map(|index| (index, index)),
        };
        let ranges: Vec<(u64, u64)> = indices.into_iter().map(&mut ends).collect::<Option<_>>()?;
        if stem == "vars" {
            let letter = |index: u64| ('a'..='z').chain('A'..='Z').nth(usize::try_from(index).ok()?).map(String::from);
            return ranges.iter().flat_map(|&(first, last)| first..=last).map(letter).collect::<Option<_>>().map(Ok);
        }
        let names = || match ranges[..] {
            [(first, last)] if first > last && self.rings.dialect.system == System::Singular => {
                expand(&format!("{stem}_"), &[(last, first)]).map(|names| names.into_iter().rev().collect())
            }
            _ => expand(&format!("{stem}_"), &ranges),
        };
        Some(expanded(&self.rings.account, || names().map_err(|error| error.at(expr.at).into())))
    }
}

/// The names in a string such as `x,y`, `x y` or `x[1]`.
fn names_in_text(rings: &Rings<'_>, text: &str, depth: usize, at: usize) -> Known<Vec<String>> {
    check_nesting(depth)?;
    let (scope, rings) = (&mut Scope::new(&PLAIN), &Rings::new(rings.settings, &PLAIN, None));
    let listed = Parser::new(text, 0..text.len(), &PLAIN).only_value().map_err(Unknown::from);
    let names = listed.and_then(|listed| Speller { scope, rings, depth }.name_list(listed.items()));
    names.map_err(|unknown| unknown.reason.map_offset(|_| at).at(at).into())
}

/// The names that a string, a variable or a list of them gives.
pub(crate) fn names_in(rings: &Rings<'_>, value: &Value, at: usize) -> Known<Vec<String>> {
    let mut names = Vec::new();
    for item in value.items() {
        match (item, rings.name_of(item)) {
            (Value::Text(text, at), _) => names.extend(names_in_text(rings, text, 0, *at)?),
            (_, Some(name)) => names.push(name.into()),
            (Value::Polynomial(_), None) => return Err(Unknown::new(at, "this is no variable")),
            _ => return Err(Unknown::expected(at, "the names of variables")),
        }
        check_variable_count(names.len())?;
    }
    Ok(names)
}
