//! What a name with a bracket or an argument after it means.

use super::expressions::Evaluator;
use crate::read::algebra::{Field, Known, Sort, Unknown, Value, all_known, elements, sort_of};
use crate::read::error::quoted;
use crate::read::functions::{Call, Computed, compute};
use crate::read::limits::check_nesting;
use crate::read::scope::{Asker, Function, function};
use crate::read::syntax::{Bracket, Expr, Group, Join, Node, System};

/// With one of these set, Singular's bases generate only a part of the ideal.
const BOUNDS: [&str; 3] = ["degBound", "multBound", "noether"];

impl<'a> Evaluator<'_, 'a> {
    pub(super) fn apply(&mut self, whole: &Expr<'a>, base: &Expr<'a>, group: &Group<'a>) -> Known {
        if let Some(known) = self.indexed_name(whole) {
            return known;
        }
        if let Some(values) = self.singular_range(whole) {
            return Ok(Value::list(Bracket::Bare, values?, whole.at));
        }
        if Field::named(base.name().unwrap_or_default()).is_none()
            && self.state.speller().is_product(whole, base, group)
        {
            let factors = all_known([self.evaluate(base), self.group(group, whole.at)], self.budget())?;
            return self.state.algebra.multiply(factors[0].clone(), factors[1].clone(), whole.at);
        }
        match (&base.node, &group.items[..]) {
            _ if group.bracket == Bracket::Square => self.square(base, group),
            // Macaulay2's `QQ(monoid[x, y])`, which is not used until it has a name.
            (_, [Expr { node: Node::Apply(monoid, variables), .. }]) if monoid.name() == Some("monoid") => {
                let (ring, field) = self.bracket_ring(base, &variables.items);
                let is_first = self.state.rings().declared().len() == 0 || self.state.scope.is_output;
                Ok(Value::Ring(if is_first {
                    self.state.declare(ring, field, base.at)
                } else {
                    self.state.add_ring(ring, field, base.at)
                }))
            }
            (Node::Name(name), _) if self.state.scope.assigned(name).is_none() && Field::named(name).is_none() => {
                self.call_with(name, None, group, base.at)
            }
            (Node::Member(owner, name), _) => {
                // The ring of `R.ideal(...)` may have been declared before the input begins.
                let is_undeclared = owner
                    .name()
                    .is_some_and(|owner| self.state.scope.binding(owner).is_none() && Field::named(owner).is_none());
                let owner = (!is_undeclared).then(|| self.evaluate(owner));
                self.call_with(name, owner, group, base.at)
            }
            _ => {
                let (callee, argument, rings) = (self.evaluate(base), self.group(group, whole.at), self.state.rings());
                match (callee, argument) {
                    (Ok(Value::Ring(ring)), Ok(value)) if value.is_element() => {
                        elements::in_ring(rings, value, ring, whole.at)
                    }
                    (Ok(Value::Field(field)), Ok(number @ Value::Number(_)))
                        if field.is_like(rings[rings.current].field) =>
                    {
                        elements::in_ring(rings, number, rings.current, whole.at)
                    }
                    (Ok(Value::Polynomial(_)), _) => {
                        Err(Unknown::new(whole.at, "this could be a product or a substitution")
                            .advise("write * for a product"))
                    }
                    (_, Ok(Value::List(list))) if group.items.len() > 1 => {
                        let arguments: Vec<Known> = list.items.iter().cloned().map(Ok).collect();
                        Err(self.state.call_unlisted(base.stem().unwrap_or("this function"), &arguments, whole.at))
                    }
                    (_, argument) => {
                        Err(self.state.call_unlisted(base.stem().unwrap_or("this function"), &[argument], whole.at))
                    }
                }
            }
        }
    }

    /// `L[1]`, `x[1, 2]` or `K[x, y]`.
    fn square(&mut self, base: &Expr<'a>, group: &Group<'a>) -> Known {
        let (scope, has_lists) = (&self.state.scope, !matches!(self.state.system(), System::Plain | System::Macaulay2));
        let has_indices = !group.items.is_empty() && group.items.iter().all(|item| scope.is_numeric(item));
        let named = base.name().and_then(|name| scope.assigned(name)).and_then(|binding| binding.value.as_ref().ok());
        if !(has_indices
            || self.skimmed.is_some()
            || (has_lists && named.is_some_and(|value| !matches!(value, Value::Field(_) | Value::Ring(_)))))
        {
            let (ring, field) = self.bracket_ring(base, &group.items);
            return Ok(Value::Ring(self.state.declare(ring, field, base.at)));
        }
        // Where a function gives an ideal together with something else, as `sat` does, an entry is that ideal.
        let entry = |unknown: Unknown| match base.applied_to(Bracket::Round) {
            Some(_) if unknown.sort == Sort::Ideal => unknown,
            _ => unknown.entry(),
        };
        let whole = self.evaluate(base).map_err(entry)?;
        let indices =
            all_known(self.each(&group.items), self.budget()).map_err(|index| index.of_sort(whole.entry_sort()))?;
        // In Sage a ring with a bracket after it is another ring.
        if !has_lists || (self.state.system() == System::Sage && whole.sort() >= Sort::Ideal) {
            return Err(Unknown::new(base.at, "this index is not understood"));
        }
        self.state.algebra.entry(&whole, &indices, base.at)
    }

    /// Calls a function that has its argument after a space.
    pub(super) fn call_on(&mut self, callee: &Expr<'a>, argument: &[(Join, Expr<'a>)]) -> Known {
        let (name, at) = (callee.name().unwrap_or_default(), callee.at);
        check_nesting(self.depth + 1).map_err(|error| Unknown::from(error.at(at)).of_sort(Sort::Ideal))?;
        self.state.scope.history.step().notation.is_short |=
            name == "ideal" && matches!(argument[0].1.node, Node::Text(_));
        self.depth += 1;
        let value = self.product(argument);
        self.depth -= 1;
        match self.state.function(name) {
            Some(function) => self.call(Call { function, name, is_method: false, at }, vec![value]),
            None => Err(self.state.call_unlisted(name, &[value], at)),
        }
    }

    /// Calls a function with the items of `group`, or a method of `owner`.
    fn call_with(&mut self, name: &str, owner: Option<Known>, group: &Group<'a>, at: usize) -> Known {
        let is_method = owner.is_some();
        let listed = if is_method { function(name, self.state.system()) } else { self.state.function(name) };
        let (mut arguments, mut items, outer) = (Vec::from_iter(owner), &group.items[..], self.state.rings().current);
        let takes_generators = matches!(listed, Some(Function::Ideal | Function::Quotient));
        match (listed, items) {
            (Some(Function::Map), [_, _, entries]) => {
                let entries = self.evaluate(entries)?;
                return self.call(Call { function: Function::Matrix, name, is_method, at }, vec![Ok(entries)]);
            }
            // OSCAR and Magma name the ring first, and it too may be undeclared.
            (_, [first, second, ..]) if takes_generators && let Some(ring) = first.name() => {
                let names_ring = (group.bracket == Bracket::Angle && self.state.system() == System::Magma)
                    || matches!(&second.node, Node::Group(list) if list.bracket == Bracket::Square);
                let is_undeclared = names_ring && self.state.scope.binding(ring).is_none();
                arguments.extend((!is_undeclared).then(|| self.evaluate(first)));
                items = &items[1..];
            }
            _ => {}
        }
        let ring = if let (true, Some(Ok(Value::Ring(ring)))) = (takes_generators, arguments.first()) {
            Some(*ring)
        } else {
            None
        };
        self.state.algebra.rings.current = ring.unwrap_or(outer);
        match group.bracket == Bracket::Curly && !group.items.is_empty() {
            true => arguments.push(self.group(group, at)),
            false => arguments.extend(self.each(items)),
        }
        let known = match listed {
            Some(function) => self.call(Call { function, name, is_method, at }, arguments),
            // A method of an answer gives a part of it.
            None if is_method && sort_of(&arguments[0]) == Sort::Answer => {
                Err(self.state.call_unlisted(name, &arguments, at).of_sort(Sort::Answer))
            }
            None => Err(self.state.call_unlisted(name, &arguments, at)),
        };
        if ring.is_some() {
            self.state.algebra.rings.current = outer;
        }
        known
    }

    pub(super) fn call(&mut self, call: Call<'_>, arguments: Vec<Known>) -> Known {
        let (Call { function, name, at, .. }, sort) = (call, call.sort(&arguments));
        let is_bounded = function == Function::SameIdeal && BOUNDS.iter().any(|bound| self.state.scope.has(bound));
        let makes_ideal = matches!(function, Function::Ideal | Function::MonomialIdeal | Function::Intersection);
        let is_computed =
            !matches!(function, Function::Gives(_) | Function::Asks(_) | Function::Alike | Function::SomeGenerators);
        let asker = function.asker(name);
        let question = if makes_ideal { None } else { self.state.question(asker, name, &arguments, at) };
        let known = match (function, &arguments[..]) {
            _ if is_bounded || !is_computed => None,
            (Function::Quotient, [Ok(Value::Ring(ring)), divisors @ ..]) => {
                Some(Ok(self.quotient(call, *ring, divisors)))
            }
            (Function::NameVariables, [ring, ..]) => {
                self.name_variables(ring, at);
                None
            }
            _ => self.computed(call, arguments),
        };
        let how = if is_computed { " as it is used here" } else { "" };
        let known = known.unwrap_or_else(|| Err(Unknown::new(at, format!("{} is not understood{how}", quoted(name)))));
        let history = &mut self.state.scope.history;
        let inner = history.step().asked.as_ref().map(|inner| inner.asker);
        let sort = if sort == Sort::Answer && inner.is_none() && question.is_none() { Sort::Other } else { sort };
        let known = known.map_err(|unknown| unknown.at(at).of_sort(sort));
        match (question, &known) {
            (Some(question), _) if known.is_err() || asker == Asker::Basis || function == Function::Radical => {
                history.step().asked = Some(question.into());
            }
            // An ideal that is made of an answer is another one.
            (_, Err(unknown))
                if sort > Sort::Any && inner.is_some_and(|inner| !matches!(inner, Asker::Lead | Asker::Basis)) =>
            {
                history.ask_unknown(unknown.clone(), at);
            }
            _ => {}
        }
        known
    }

    /// The result of a function that is computed, or `None` if it is not for these arguments.
    fn computed(&mut self, call: Call<'_>, mut arguments: Vec<Known>) -> Option<Known> {
        if matches!(call.function, Function::Ideal | Function::MonomialIdeal) {
            arguments = arguments.into_iter().map(|argument| self.unquoted(argument?)).collect();
        }
        let result = all_known(arguments, self.budget())
            .and_then(|arguments| compute(&mut self.state.algebra, call, &arguments, self.awaited.as_ref()));
        Some(result.transpose()?.map(|result| match result {
            Computed::Value(value) => value,
            Computed::Ring(ring, field) => Value::Ring(self.state.declare(ring, field, call.at)),
        }))
    }
}
