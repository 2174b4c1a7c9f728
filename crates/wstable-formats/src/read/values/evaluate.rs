//! The value of an expression: names, lists and indices here, and arithmetic and calls in their own files.

use std::rc::Rc;

use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Exponent};

use super::cost::{COPY_STEPS, ITEM_BYTES, VALUE_STEPS, WORD_DIGITS};
use super::field::Field;
use super::integer;
use super::machine::Machine;
use super::names::stem_and_indices;
use super::table::{Function, function};
use super::value::{Known, Sort, Unknown, Value, sort_of};
use crate::read::error::quoted;
use crate::read::limits::check_nesting;
use crate::read::syntax::{Bracket, Expr, Group, Node, Operator, System};

/// A range or a repetition may be no longer.
const LONGEST_RANGE: u64 = 1 << 16;

/// The first of `parts` that is unknown, of the sort that something computed from them all might have.
pub(super) fn all_known(parts: impl IntoIterator<Item = Known>, budget: &Budget) -> Known<Vec<Value>> {
    let parts = parts.into_iter();
    let (mut values, mut sort, mut first) = (Vec::with_capacity(parts.size_hint().0), Sort::Other, None);
    for part in parts {
        check_cancelled(budget)?;
        sort = sort.max(sort_of(&part));
        match part {
            Ok(value) => values.push(value),
            Err(unknown) => first = first.or(Some(unknown)),
        }
    }
    first.map_or(Ok(values), |unknown| Err(unknown.of_sort(sort)))
}

impl<'a> Machine<'a> {
    pub(crate) fn evaluate(&mut self, expr: &Expr<'a>) -> Known {
        check_cancelled(self.settings.budget)?;
        let at = expr.at;
        let known = match &expr.node {
            Node::Number(digits) => self.number(digits),
            Node::Small(number) => Ok(Value::integer(*number)),
            Node::Name(name) => self.name(name, at),
            Node::Text(text) | Node::Symbol(text) => Ok(Value::Text((*text).into(), at)),
            Node::Ellipsis => Err(Unknown::expected(at, "a polynomial, but found `...`")),
            Node::Sum(summands) => self.sum(summands, None),
            Node::Product(factors) => self.product(factors),
            Node::Infix(operator, pair) => self.infix(expr, *operator, &pair[0], &pair[1]),
            Node::Apply(base, group) => self.apply(expr, base, group),
            Node::Member(base, member) => self.member(base, member),
            Node::Group(group) => self.group(group, at),
            Node::Monomials(list) => self.long_list(list, at).map(|items| Value::list(Bracket::Bare, items, at)),
            Node::Rows(rows) => Ok(Value::Rows(Rc::clone(rows))),
        };
        known.map_err(|unknown| unknown.at(at))
    }

    fn number(&self, digits: &str) -> Known {
        if let Ok(small) = digits.parse::<u64>() {
            return Ok(Value::integer(small));
        }
        self.charge(digits.len() / WORD_DIGITS, digits.len() / WORD_DIGITS)?;
        Ok(Value::integer(integer::parse(digits, self.settings.budget)?))
    }

    /// Whether `name` is a variable of the ring in use, or of the one that the caller gave.
    pub(super) fn is_variable(&self, name: &str) -> bool {
        let rings = [self.settings.variables, self.ring(self.current).known_variables()];
        rings.into_iter().flatten().any(|variables| variables.position(name).is_some())
    }

    /// The function called `name`, unless the input has another use for that name.
    pub(super) fn function(&self, name: &str) -> Option<Function> {
        function(name).filter(|_| (self.is_output || !self.names.contains_key(name)) && !self.is_variable(name))
    }

    fn name(&mut self, name: &str, at: usize) -> Known {
        if let Some(known) = self.look_up(name) {
            return known;
        }
        match (name, Field::named(name), self.function(name)) {
            _ if self.is_variable(name) => self.word(name, None, at),
            ("basering" | "CurrentRing", ..) => Ok(Value::Ring(self.current)),
            ("oo" | "ooo" | "ans" | "It" | "_", ..) => {
                Err(Unknown::new(at, "an earlier output is not followed").of_sort(Sort::Any))
            }
            (_, Some(field), _) => Ok(Value::Field(field)),
            (_, _, Some(function)) => {
                let sort = if function == Function::Gives(Sort::Other) { Sort::Other } else { Sort::Element };
                Err(Unknown::expected(at, format!("a polynomial, but found {}", quoted(name))).of_sort(sort))
            }
            _ => self.word(name, None, at),
        }
    }

    /// A word that has no value, and so is one or more variables of the ring in use.
    pub(super) fn word(&mut self, text: &str, power: Option<Exponent>, at: usize) -> Known {
        let (word, value) = self.variable(self.current, text, power, at)?;
        if !self.step().words.iter().rev().take(32).any(|&earlier| earlier == word) {
            self.step().words.push(word);
        }
        Ok(value)
    }

    /// The word that `expr` is, if it is not a name with a value or something taken from one.
    pub(super) fn free_word(&mut self, expr: &Expr<'a>) -> Option<String> {
        let (stem, indices) = stem_and_indices(expr)?;
        let is_call = matches!(&expr.node, Node::Apply(_, group) if group.bracket == Bracket::Round);
        let name = self.spelled(expr).filter(|name| self.is_output || !self.names.contains_key(name))?;
        let is_taken = self.assigned(stem).is_some()
            || Field::named(stem).is_some()
            || self.function(stem).is_some()
            || (is_call && stem.chars().count() > 2 && !self.is_output)
            || (indices.is_empty() && matches!(stem, "basering" | "CurrentRing" | "oo" | "ooo" | "ans" | "It" | "_"));
        (self.is_variable(&name) || !is_taken).then_some(name)
    }

    /// The value of `x_1`, `x(1)` or `x[1]`, if that is one name.
    pub(super) fn indexed_name(&mut self, expr: &Expr<'a>) -> Option<Known> {
        if let Some(word) = self.free_word(expr) {
            return Some(self.word(&word, None, expr.at));
        }
        let (stem, name) = (expr.stem()?, self.spelled(expr)?);
        let since = self.names.get(&name)?.step;
        self.assigned(stem).is_none_or(|whole| whole.step < since).then(|| self.look_up(&name))?
    }

    /// The values of `items`, where a long list stands for many.
    pub(super) fn each(&mut self, items: &[Expr<'a>]) -> Vec<Known> {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            if let Err(cancelled) = check_cancelled(self.settings.budget) {
                return vec![Err(cancelled.into())];
            }
            match &item.node {
                Node::Monomials(list) => match self.long_list(list, item.at) {
                    Ok(items) => values.extend(items.into_iter().map(Ok)),
                    Err(unknown) => values.push(Err(unknown)),
                },
                _ => values.push(self.evaluate(item)),
            }
        }
        values
    }

    pub(super) fn group(&mut self, group: &Group<'a>, at: usize) -> Known {
        let uses = self.step().uses.len();
        let is_single = group.items.len() == 1 && !group.has_comma;
        let is_short_row = |item: &Expr<'a>| {
            matches!((&item.node, item.items()), (Node::Group(_), [Expr { node: Node::Number(_), .. }]))
        };
        let known = match group.bracket {
            // In `{{2}, {3}}` the inner brackets do more than group.
            bracket
                if (bracket == Bracket::Curly || !is_single)
                    && bracket != Bracket::Listing
                    && group.items.iter().all(is_short_row) =>
            {
                let mut row =
                    |item: &Expr<'a>| Ok(Value::list(Bracket::Round, vec![self.evaluate(&item.items()[0])?], item.at));
                Ok(Value::list(bracket, group.items.iter().map(&mut row).collect::<Known<_>>()?, at))
            }
            Bracket::Round | Bracket::Bare if is_single => self.evaluate(&group.items[0]),
            // TeX groups with braces.
            Bracket::Curly if is_single && self.system() == System::Plain => match self.evaluate(&group.items[0]) {
                Ok(list @ Value::List(_)) => Ok(Value::list(Bracket::Curly, vec![list], at)),
                known => known,
            },
            bracket => {
                let items = all_known(self.each(&group.items), self.settings.budget);
                let list = Value::list(
                    bracket,
                    items.map_err(|unknown| Unknown { sort: unknown.sort.min(Sort::Any), ..unknown })?,
                    at,
                );
                check_nesting(if let Value::List(list) = &list { list.depth } else { 0 })?;
                if bracket == Bracket::Listing { self.ideal_of(None, &[list], at) } else { Ok(list) }
            }
        };
        if group.has_equation && self.step().uses.len() > uses {
            return Err(Unknown::new(at, "an earlier line could define a name in these equations, or be one of them")
                .advise("move the terms of each equation to one side"));
        }
        known
    }

    fn infix(&mut self, whole: &Expr<'a>, operator: Operator, left: &Expr<'a>, right: &Expr<'a>) -> Known {
        let not_followed =
            |sign: &str| Unknown::new(right.at.saturating_sub(1), format!("found `{sign}`, which is not computed"));
        match operator {
            Operator::Power => self.power(left, right),
            Operator::Subscript | Operator::Entry => match self.indexed_name(whole) {
                Some(known) => known,
                None => self.subscript(left, right),
            },
            Operator::Option => {
                let key = match left.node {
                    Node::Name(key) | Node::Symbol(key) | Node::Text(key) => key,
                    _ => return Err(not_followed("=>")),
                };
                let value = self.evaluate(right).and_then(|value| match value {
                    Value::Option(_) => Err(not_followed("=>")),
                    value => Ok(value),
                });
                Ok(Value::Option(Rc::new((key.into(), value))))
            }
            Operator::Within => self.within(left, right),
            Operator::Naming => {
                let (ring, name) = (self.ring_or_unknown(right), left.name().unwrap_or_default());
                self.bind(name.into(), Ok(Value::Ring(ring)), left.at, false);
                Ok(Value::Ring(ring))
            }
            Operator::Range if !self.is_numeric(left) => {
                let names = self.names_of(whole)?;
                self.charge(names.len(), VALUE_STEPS)?;
                let variables = names.iter().map(|name| self.name(name, whole.at)).collect::<Known<_>>()?;
                Ok(Value::list(Bracket::Curly, variables, whole.at))
            }
            _ => {
                let sides = vec![self.evaluate(left), self.evaluate(right)];
                let sort = if operator == Operator::Compare {
                    Sort::Other
                } else {
                    sides.iter().map(sort_of).fold(Sort::Element, Sort::max)
                };
                let sides = all_known(sides, self.settings.budget).map_err(|unknown| unknown.of_sort(sort))?;
                let sign = match operator {
                    Operator::Colon => ":",
                    Operator::Range => "..",
                    Operator::Compare => "==",
                    Operator::Intersect => "∩",
                    _ => "|",
                };
                let items =
                    self.sequence(operator, &sides[0], &sides[1]).ok_or_else(|| not_followed(sign).of_sort(sort))?;
                self.charge(items.len(), COPY_STEPS)?;
                self.store(items.len().saturating_mul(ITEM_BYTES))?;
                let bracket = if let Value::List(list) = &sides[0] { list.bracket } else { Bracket::Round };
                Ok(Value::list(bracket, items, whole.at))
            }
        }
    }

    /// The items of a range, a repetition or two lists joined.
    fn sequence(&self, operator: Operator, left: &Value, right: &Value) -> Option<Vec<Value>> {
        let repeated =
            |times: u64, value: &Value| (times <= LONGEST_RANGE).then(|| (0..times).map(|_| value.clone()).collect());
        match (operator, self.system(), left, right) {
            (Operator::Concatenate, _, Value::List(a), Value::List(b)) => Some([&a.items[..], &b.items].concat()),
            (Operator::Colon, System::Macaulay2 | System::Plain, _, Value::Number(_) | Value::List(_)) => {
                repeated(left.as_natural()?, right)
            }
            (Operator::Colon, System::Singular, Value::Number(_), _) => repeated(right.as_natural()?, left),
            (Operator::Range, ..) | (Operator::Colon, System::Oscar, ..) => {
                let (first, last) = (left.as_natural()?, right.as_natural()?);
                (last.checked_sub(first)? < LONGEST_RANGE).then(|| (first..=last).map(Value::integer).collect())
            }
            _ => None,
        }
    }

    /// Macaulay2's `1_R`, `x_R`, `R_0`, `I_0` and `L#0`.
    fn subscript(&mut self, left: &Expr<'a>, right: &Expr<'a>) -> Known {
        let not_followed = || Unknown::new(right.at, "this subscript is not understood");
        // The ring of `0_R` may have been declared before the input begins.
        if let (Node::Number(_), Some(name)) = (&left.node, right.name())
            && self.assigned(name).is_none()
        {
            return self.evaluate(left).and_then(|number| self.in_ring(number, self.current, left.at));
        }
        match (left.name(), self.evaluate(right)?) {
            (Some(name), Value::Ring(ring)) if self.assigned(name).is_none() => {
                Ok(self.variable(ring, name, None, left.at)?.1)
            }
            (_, Value::Ring(ring)) => self.evaluate(left).and_then(|value| self.in_ring(value, ring, left.at)),
            // Macaulay2 takes the subscript in `f(x)_0` before it calls `f`.
            (_, index) if self.system() == System::Macaulay2 && !matches!(left.node, Node::Apply(..)) => {
                let whole = self.evaluate(left).map_err(element_of)?;
                self.entry(&whole, &index, right.at)
            }
            _ => Err(not_followed()),
        }
    }

    fn member(&mut self, base: &Expr<'a>, member: &str) -> Known {
        let whole = self.evaluate(base);
        match (member, member.parse::<u64>()) {
            ("*", _) => self.call(Function::Generators, "_*", vec![whole], base.at),
            (_, Ok(index)) => self.entry(&whole.map_err(element_of)?, &Value::integer(index), base.at),
            _ => Err(Unknown::new(base.at, format!("{} is not understood", quoted(member))).of_sort(Sort::Any)),
        }
    }

    /// The variable, generator or item of `whole` that has the number `index`.
    pub(super) fn entry(&mut self, whole: &Value, index: &Value, at: usize) -> Known {
        let position =
            index.as_natural().and_then(|index| usize::try_from(index.checked_sub(self.dialect.first_index)?).ok());
        let entry = match (whole, position) {
            (Value::Ring(ring), Some(position)) => {
                let (declared, count) = (self.ring(*ring), self.ring(*ring).count());
                let position =
                    if declared.is_reversed { count.checked_sub(position.saturating_add(1)) } else { Some(position) };
                let name = declared.variables.clone()?.and_then(|variables| variables.names().get(position?).cloned());
                self.charge(count, COPY_STEPS)?;
                name.map(|name| self.variable(*ring, &name, None, at)).transpose()?.map(|(_, variable)| variable)
            }
            (Value::Ideal(ideal) | Value::Generators(ideal), Some(position)) if self.ideals[*ideal].is_numbered => {
                self.generators(*ideal)?.get(position).cloned().map(Value::Polynomial)
            }
            (Value::List(list), Some(position)) if list.bracket != Bracket::Bars => {
                self.spread(&list.items)?.get(position).cloned()
            }
            _ => None,
        };
        entry.ok_or_else(|| Unknown::new(at, "this entry does not exist, or is not followed"))
    }
}

/// Why an entry of something unknown is unknown.
pub(super) fn element_of(unknown: Unknown) -> Unknown {
    let sort = if unknown.sort == Sort::Any { Sort::Any } else { unknown.sort.min(Sort::Element) };
    unknown.of_sort(sort)
}
