//! Names, lists, indices and the operators that are no arithmetic.

use std::rc::Rc;

use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Exponent};

use super::state::State;
use crate::read::algebra::cost::{VALUE_STEPS, VISIT_STEPS, WORD_DIGITS};
use crate::read::algebra::{Field, Known, Sort, Unknown, Value, all_known, elements, integer, monomial, sort_of};
use crate::read::error::quoted;
use crate::read::functions::{Awaited, Call};
use crate::read::limits::check_nesting;
use crate::read::scope::{Asker, Function};
use crate::read::syntax::{Bracket, Entering, Expr, Group, LongList, Node, Operator, PLAIN, Parser, System};

/// Evaluates the expressions of one statement.
pub(crate) struct Evaluator<'s, 'a> {
    pub state: &'s mut State<'a>,
    pub awaited: Option<Awaited>,
    /// Where a space alone first joined two variables.
    pub(super) spaced: Option<usize>,
    /// The calls and strings that are waiting for what is in them.
    pub(super) depth: usize,
    /// Why the statement is known only in pieces, if it is. It then declares no ring.
    pub(super) skimmed: Option<Unknown>,
}

impl<'s, 'a> Evaluator<'s, 'a> {
    pub(crate) fn new(state: &'s mut State<'a>) -> Self {
        Self { state, awaited: None, spaced: None, depth: 0, skimmed: None }
    }

    pub(super) fn budget(&self) -> &'a Budget {
        self.state.rings().account.budget
    }

    /// The value of all that is on one side of a statement.
    pub(crate) fn whole(&mut self, expr: &Expr<'a>) -> Known {
        self.spaced = None;
        let value = self.evaluate(expr)?;
        let is_term = |item: &Expr<'a>| {
            matches!(&item.node, Node::Product(_)) || matches!(&item.node, Node::Sum(summands) if summands.len() == 1)
        };
        match (&expr.node, self.spaced) {
            (Node::Group(list), Some(at))
                if !list.has_comma && value.sort() == Sort::Element && list.items.iter().any(is_term) =>
            {
                Err(Unknown::new(at, "this space could multiply or separate")
                    .advise("write * for a product, or a comma between generators"))
            }
            _ => Ok(value),
        }
    }

    /// The ideal that `expr` lists.
    pub(crate) fn listed_ideal(&mut self, expr: &Expr<'a>) -> Known {
        match self
            .evaluate(expr)
            .and_then(|value| self.unquoted(value))
            .map_err(|unknown| unknown.of_sort(Sort::Ideal))?
        {
            ideal @ Value::Ideal(_) => Ok(ideal),
            Value::List(list) if list.bracket == Bracket::Bare => self.state.algebra.ideal(None, &list.items, expr.at),
            value => self.state.algebra.ideal(None, &[value], expr.at),
        }
    }

    /// `value`, with the polynomials that each string in it lists in the place of that.
    pub(crate) fn unquoted(&mut self, value: Value) -> Known {
        if !value.has_text() {
            return Ok(value);
        }
        check_nesting(self.depth / 2)?;
        self.depth += 1;
        let read = match &value {
            Value::Text(text, at) => self.in_string(text, *at).and_then(|value| self.unquoted(value)),
            Value::List(list) => {
                let items: Known<Vec<Value>> = list.items.iter().map(|item| self.unquoted(item.clone())).collect();
                items.map(|items| Value::list(list.bracket, items, list.at))
            }
            _ => Ok(value.clone()),
        };
        self.depth -= 1;
        read
    }

    fn in_string(&mut self, text: &str, at: usize) -> Known {
        let inside = at + 1..at + 1 + text.len();
        if self.state.source.get(inside.clone()) != Some(text) {
            return Err(Unknown::expected(at, "a polynomial"));
        }
        self.state.rings().account.charge(text.len(), VISIT_STEPS)?;
        let list = Parser::new(self.state.source, inside, &PLAIN).watching(self.budget()).only_value()?;
        // Only Macaulay2 looks up the names in a string. The others take them for variables.
        let was_output = self.state.scope.is_output;
        self.state.scope.is_output |= !matches!(self.state.system(), System::Macaulay2 | System::Plain);
        let value = self.evaluate(&list);
        self.state.scope.is_output = was_output;
        value
    }

    pub(crate) fn evaluate(&mut self, expr: &Expr<'a>) -> Known {
        check_cancelled(self.budget())?;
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
            Node::Pieces(pieces) => Err(self.pieces(pieces, at)),
        };
        known.map_err(|unknown| unknown.at(at))
    }

    fn number(&self, digits: &str) -> Known {
        if let Ok(small) = digits.parse::<u64>() {
            return Ok(Value::integer(small));
        }
        self.state.rings().account.charge(digits.len() / WORD_DIGITS, digits.len() / WORD_DIGITS)?;
        Ok(Value::integer(integer::parse(digits, self.budget())?))
    }

    fn name(&mut self, name: &str, at: usize) -> Known {
        if let Some(known) = self.state.scope.look_up(name) {
            return known;
        }
        if self.state.rings().is_variable(name) {
            return self.word(name, None, at);
        }
        match (name, Field::named(name), self.state.function(name)) {
            ("basering" | "CurrentRing", ..) => Ok(Value::Ring(self.state.rings().current)),
            ("oo" | "ooo" | "ans" | "It" | "_", ..) => {
                Err(Unknown::new(at, "an earlier output is not followed").of_sort(Sort::Any))
            }
            (_, Some(field), _) => Ok(Value::Field(field)),
            (_, _, Some(function)) => {
                let sort = if matches!(function, Function::Gives(Sort::Other | Sort::Ideals) | Function::Asks(_)) {
                    Sort::Other
                } else {
                    Sort::Element
                };
                Err(Unknown::expected(at, format!("a polynomial, but found {}", quoted(name))).of_sort(sort))
            }
            _ => self.word(name, None, at),
        }
    }

    /// A word that has no value, and so is one or more variables of the ring in use.
    pub(super) fn word(&mut self, text: &str, power: Option<Exponent>, at: usize) -> Known {
        let rings = &mut self.state.algebra.rings;
        let (word, value) = rings.word(rings.current, text, power, at)?;
        self.state.scope.history.note_word(word, at);
        Ok(value)
    }

    /// The value of `x_1`, `x(1)` or `x[1]`, if that is one name. It is none if `x` was assigned since.
    pub(super) fn indexed_name(&mut self, expr: &Expr<'a>) -> Option<Known> {
        if let Some(word) = self.state.speller().free_word(expr) {
            return Some(self.word(&word, None, expr.at));
        }
        let (stem, name) = (expr.stem()?, self.state.speller().spelled(expr)?);
        let (scope, dialect) = (&mut self.state.scope, self.state.dialect);
        let since = scope.binding(&name)?.step;
        // On paper `I_1` is a name beside `I`, and a ring of Singular or CoCoA takes the stems of its variables back.
        let is_own_name = dialect.system == System::Plain || dialect.entering == Entering::Statement;
        let is_free = scope.assigned(stem).is_none_or(|whole| is_own_name && whole.step < since);
        is_free.then(|| scope.look_up(&name))?
    }

    fn long_list(&mut self, list: &Rc<LongList>, at: usize) -> Known<Vec<Value>> {
        self.state.scope.history.step().notation.has_products |= list.has_products;
        let (source, dialect, budget) = (self.state.source, self.state.dialect, self.budget());
        let spelled = |range| self.evaluate(&Parser::new(source, range, dialect).only_value()?);
        let values = all_known(list.spellings.iter().cloned().map(spelled), budget)?;
        self.state.algebra.long_list(list, &values, at)
    }

    /// The values of `items`, where a long list stands for many.
    pub(super) fn each(&mut self, items: &[Expr<'a>]) -> Vec<Known> {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            if let Err(cancelled) = check_cancelled(self.budget()) {
                return vec![Err(cancelled.into())];
            }
            match &item.node {
                Node::Monomials(list) => match self.long_list(list, item.at) {
                    Ok(items) => values.extend(items.into_iter().map(Ok)),
                    Err(unknown) => values.push(Err(unknown)),
                },
                _ => match self.singular_range(item) {
                    Some(Ok(items)) => values.extend(items.into_iter().map(Ok)),
                    Some(Err(unknown)) => values.push(Err(unknown)),
                    None => values.push(self.evaluate(item)),
                },
            }
        }
        values
    }

    pub(super) fn group(&mut self, group: &Group<'a>, at: usize) -> Known {
        let uses = self.state.scope.history.step().uses.len();
        let is_single = group.items.len() == 1 && !group.has_comma;
        let is_short_row = |item: &Expr<'a>| {
            matches!((&item.node, item.items()), (Node::Group(_), [Expr { node: Node::Number(_), .. }]))
        };
        let has_short_rows = group.bracket != Bracket::Listing && group.items.iter().all(is_short_row);
        let known = match group.bracket {
            // In `{{2}, {3}}` the inner brackets do more than group.
            bracket if has_short_rows && (bracket == Bracket::Curly || !is_single) => {
                let mut row =
                    |item: &Expr<'a>| Ok(Value::list(Bracket::Round, vec![self.evaluate(&item.items()[0])?], item.at));
                Ok(Value::list(bracket, group.items.iter().map(&mut row).collect::<Known<_>>()?, at))
            }
            Bracket::Round | Bracket::Bare if is_single => self.evaluate(&group.items[0]),
            // TeX groups with braces.
            Bracket::Curly if is_single && self.state.system() == System::Plain => match self.evaluate(&group.items[0])
            {
                Ok(list @ Value::List(_)) => Ok(Value::list(Bracket::Curly, vec![list], at)),
                known => known,
            },
            bracket => {
                let items = all_known(self.each(&group.items), self.budget());
                let list = Value::list(
                    bracket,
                    items.map_err(|unknown| Unknown { sort: unknown.sort.min(Sort::Any), ..unknown })?,
                    at,
                );
                check_nesting(if let Value::List(list) = &list { list.depth } else { 0 })?;
                if bracket == Bracket::Listing { self.state.algebra.ideal(None, &[list], at) } else { Ok(list) }
            }
        };
        if group.has_equation && self.state.scope.history.step().uses.len() > uses {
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
            Operator::Subscript | Operator::Entry => {
                self.indexed_name(whole).unwrap_or_else(|| self.subscript(left, right))
            }
            Operator::Option => {
                let (Node::Name(key) | Node::Symbol(key) | Node::Text(key)) = left.node else {
                    return Err(not_followed("=>"));
                };
                let value = self.evaluate(right).and_then(|value| match value {
                    Value::Option(_) => Err(not_followed("=>")),
                    value => Ok(value),
                });
                Ok(Value::Option(Rc::new((key.into(), value))))
            }
            Operator::Within => self.within(left, right),
            Operator::Naming => {
                let ring = Ok(Value::Ring(self.ring_or_unknown(right)));
                self.state.scope.bind(left.name().unwrap_or_default(), ring.clone(), left.at, false);
                ring
            }
            Operator::Intersect => self.intersection(left, right).map_err(|unknown| unknown.of_sort(Sort::Ideal)),
            Operator::Range if !self.state.scope.is_numeric(left) => self.variables_in_range(whole),
            _ => {
                let sides = [self.evaluate(left), self.evaluate(right)];
                if operator == Operator::Compare && self.state.scope.history.step().asked.is_none() {
                    self.state.ask(Asker::Show, "==", &sides, whole.at);
                }
                let (sign, sort) = match (operator, sides.iter().map(sort_of).fold(Sort::Element, Sort::max)) {
                    (Operator::Compare, _) => ("==", Sort::Other),
                    (Operator::Colon, sort) => (":", sort),
                    (Operator::Range, sort) => ("..", sort),
                    (_, sort) => ("|", sort),
                };
                let sides = all_known(sides, self.budget()).map_err(|unknown| unknown.of_sort(sort))?;
                let sequence = self.state.algebra.sequence(operator, &sides[0], &sides[1], whole.at)?;
                sequence.ok_or_else(|| not_followed(sign).of_sort(sort))
            }
        }
    }

    /// `I ∩ J` on paper, and Magma's `I meet J`.
    fn intersection(&mut self, left: &Expr<'a>, right: &Expr<'a>) -> Known {
        let mut ideals = Vec::new();
        for side in [left, right] {
            let (value, is_on_paper) = (self.evaluate(side)?, self.state.system() == System::Plain);
            let algebra = &mut self.state.algebra;
            if matches!(side.node, Node::Sum(_)) {
                return Err(Unknown::new(side.at, "the sum or the intersection could come first")
                    .advise("put one of them in brackets"));
            }
            if !(algebra.acts_as_ideal(&value) || (is_on_paper && value.is_element())) {
                return Err(Unknown::expected(side.at, "an ideal"));
            }
            ideals.push(algebra.ideals.generated_by(&algebra.rings, None, &[value], side.at)?);
        }
        monomial::intersection(&mut self.state.algebra, &ideals, right.at).map(Value::Ideal)
    }

    /// `a..d` or `x_1..x_4`.
    fn variables_in_range(&mut self, range: &Expr<'a>) -> Known {
        let names = self.state.speller().names_of(range)?;
        self.state.rings().account.charge(names.len(), VALUE_STEPS)?;
        if let Some(name) = names.iter().find(|name| self.state.scope.assigned(name).is_some()) {
            return Err(Unknown::new(range.at, format!("{} has a value, so this range is not followed", quoted(name))));
        }
        let variables = names.iter().map(|name| self.name(name, range.at)).collect::<Known<_>>()?;
        let bracket = if self.state.system() == System::Macaulay2 { Bracket::Round } else { Bracket::Curly };
        Ok(Value::list(bracket, variables, range.at))
    }

    /// The values of Singular's `x(1..3)` or `x(1..2)(1..3)`, which stands for all those names.
    pub(super) fn singular_range(&mut self, expr: &Expr<'a>) -> Option<Known<Vec<Value>>> {
        if self.state.system() != System::Singular || expr.applied_to(Bracket::Round).is_none() {
            return None;
        }
        let (stem, indices) = expr.stem_and_indices()?;
        let has_range = indices.iter().any(|index| matches!(index.node, Node::Infix(Operator::Range, _)));
        (has_range && self.state.function(stem).is_none() && !self.state.scope.has(stem)).then(|| {
            let names = self.state.speller().names_of(expr)?;
            self.state.rings().account.charge(names.len(), VALUE_STEPS)?;
            names.iter().map(|name| self.name(name, expr.at)).collect()
        })
    }

    /// Macaulay2's `1_R`, `x_R`, `R_0`, `I_0`, `M_(0,1)` and `L#0`.
    fn subscript(&mut self, left: &Expr<'a>, right: &Expr<'a>) -> Known {
        let is_free = |expr: &Expr<'a>| expr.name().is_some_and(|name| self.state.scope.assigned(name).is_none());
        let ring = match (is_free(left), is_free(right)) {
            // The ring of `0_R` may have been declared before the input begins.
            (_, true) if matches!(left.node, Node::Number(_)) => self.state.rings().current,
            (is_free, _) => match self.evaluate(right).map_err(|unknown| self.unknown_entry(left, unknown))? {
                Value::Ring(ring) if is_free => {
                    return self.state.algebra.rings.variable(ring, left.name().unwrap_or_default(), left.at);
                }
                Value::Ring(ring) => ring,
                // Macaulay2 takes the subscript in `f(x)_0` before it calls `f`.
                index if self.state.system() == System::Macaulay2 && !matches!(left.node, Node::Apply(..)) => {
                    let whole = self.evaluate(left).map_err(Unknown::entry)?;
                    let is_pair =
                        whole.is_matrix() && matches!(&index, Value::List(list) if list.bracket == Bracket::Round);
                    let indices = if is_pair { index.items() } else { std::slice::from_ref(&index) };
                    return self.state.algebra.entry(&whole, indices, right.at);
                }
                _ => return Err(self.unknown_entry(left, Unknown::new(right.at, "this subscript is not understood"))),
            },
        };
        let value = self.evaluate(left)?;
        elements::in_ring(self.state.rings(), value, ring, left.at)
    }

    /// Why an entry of `whole` is unknown, whose index is for this reason.
    fn unknown_entry(&mut self, whole: &Expr<'a>, index: Unknown) -> Unknown {
        index.of_sort(self.evaluate(whole).map_or_else(|unknown| unknown.entry().sort, |whole| whole.entry_sort()))
    }

    fn member(&mut self, base: &Expr<'a>, name: &str) -> Known {
        let (whole, at) = (self.evaluate(base), base.at);
        let call = |function, name| Call { function, name, is_method: true, at };
        match (name, name.parse::<u64>(), self.state.system()) {
            ("*", ..) => self.call(call(Function::Generators, "_*"), vec![whole]),
            ("T", _, System::Sage) => self.call(call(Function::Transpose, name), vec![whole]),
            (_, Ok(index), System::Sage | System::Magma) if sort_of(&whole) != Sort::Element => {
                self.state.algebra.entry(&whole.map_err(Unknown::entry)?, &[Value::integer(index)], at)
            }
            _ => {
                let sort = if sort_of(&whole) == Sort::Answer { Sort::Answer } else { Sort::Any };
                self.state.ask(Asker::Other, name, &[whole], at);
                Err(Unknown::new(at, format!("{} is not understood", quoted(name))).of_sort(sort))
            }
        }
    }
}
