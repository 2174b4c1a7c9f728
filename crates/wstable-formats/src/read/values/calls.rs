//! What a name with a bracket or an argument after it means, and what the known functions give.

use std::rc::Rc;

use super::cost::{VALUE_STEPS, VISIT_STEPS};
use super::evaluate::{all_known, element_of};
use super::field::Field;
use super::machine::{Binding, Machine};
use super::names::stem_and_indices;
use super::ring::RingId;
use super::table::{Function, function};
use super::value::{Known, Part, Sort, Unknown, Value, sort_of};
use crate::read::error::quoted;
use crate::read::limits::check_nesting;
use crate::read::syntax::{Bracket, Expr, Group, Join, Node, System, greek_letter};

fn not_computed(name: &str, at: usize, sort: Sort) -> Unknown {
    Unknown::new(at, format!("{} is not understood", quoted(name))).of_sort(sort)
}

impl<'a> Machine<'a> {
    /// Whether `name`, with something after it, is a factor and not a function.
    pub(super) fn is_factor(&self, name: &str) -> bool {
        if let Some(binding) = self.names.get(name).filter(|_| !self.is_output) {
            return binding.value.is_ok();
        }
        let is_letter = |letter: char| match self.known_variables() {
            Some(variables) => variables.position(letter.encode_utf8(&mut [0; 4])).is_some(),
            None => "xyz".contains(letter),
        };
        let is_word = || {
            name.chars().count() <= 2
                || name.contains(|c: char| c.is_ascii_digit())
                || greek_letter(name).is_some()
                || name.chars().all(is_letter)
        };
        self.is_variable(name) || (function(name).is_none() && is_word())
    }

    /// Whether `whole`, which is `base` with a bracket after it, is the product of the two.
    pub(super) fn is_product(&mut self, whole: &Expr<'a>, base: &Expr<'a>, group: &Group<'a>) -> bool {
        let is_factor = match &base.node {
            Node::Apply(inner, inner_group) => {
                self.spelled(base).is_some() || self.is_product(base, inner, inner_group)
            }
            Node::Member(..) => false,
            _ => true,
        };
        let is_variable = |stem: &str| self.assigned(stem).is_none() && self.is_factor(stem);
        let takes_ideal = || {
            group
                .items
                .iter()
                .filter_map(Expr::name)
                .filter_map(|name| self.assigned(name))
                .any(|binding| sort_of(&binding.value) > Sort::Element)
        };
        is_factor
            && group.bracket == Bracket::Round
            && matches!(self.system(), System::Plain | System::Macaulay2)
            && base.stem().is_some_and(is_variable)
            && !takes_ideal()
            && self.spelled(whole).is_none()
    }

    pub(super) fn apply(&mut self, whole: &Expr<'a>, base: &Expr<'a>, group: &Group<'a>) -> Known {
        if let Some(known) = self.indexed_name(whole) {
            return known;
        }
        if Field::named(base.name().unwrap_or_default()).is_none() && self.is_product(whole, base, group) {
            let factors = all_known([self.evaluate(base), self.group(group, whole.at)], self.settings.budget)?;
            return self.multiply(factors[0].clone(), factors[1].clone(), whole.at);
        }
        match (&base.node, group.items.first().map(|first| &first.node)) {
            _ if group.bracket == Bracket::Square => self.square(base, group),
            // Macaulay2's `QQ(monoid[x, y])`.
            (_, Some(Node::Apply(monoid, variables))) if monoid.name() == Some("monoid") && group.items.len() == 1 => {
                self.bracket_ring(base, variables)
            }
            (Node::Name(name), _) if self.assigned(name).is_none() && Field::named(name).is_none() => {
                self.call_with(name, None, group, base.at)
            }
            (Node::Member(owner, name), _) => {
                // The ring of `R.ideal(...)` may have been declared before the input begins.
                let is_undeclared =
                    owner.name().is_some_and(|owner| !self.names.contains_key(owner) && Field::named(owner).is_none());
                let owner = (!is_undeclared).then(|| self.evaluate(owner));
                self.call_with(name, owner, group, base.at)
            }
            _ => match (self.evaluate(base), self.group(group, whole.at)) {
                (Ok(Value::Ring(ring)), Ok(value @ (Value::Number(_) | Value::Polynomial(_)))) => {
                    self.in_ring(value, ring, whole.at)
                }
                (Ok(Value::Field(field)), Ok(number @ Value::Number(_))) if field == self.ring(self.current).field => {
                    self.in_ring(number, self.current, whole.at)
                }
                (Ok(Value::Polynomial(_)), _) => {
                    Err(Unknown::new(whole.at, "this could be a product or a substitution")
                        .advise("write * for a product"))
                }
                (_, argument) => Err(self.unlisted(base.stem().unwrap_or("this function"), &[argument], whole.at)),
            },
        }
    }

    /// `L[1]`, `x[1, 2]` or `K[x, y]`.
    fn square(&mut self, base: &Expr<'a>, group: &Group<'a>) -> Known {
        let is_list = |binding: &&_| !matches!(binding, Binding { value: Ok(Value::Field(_) | Value::Ring(_)), .. });
        let has_indices = !group.items.is_empty() && group.items.iter().all(|item| self.is_numeric(item));
        let has_lists = !matches!(self.system(), System::Plain | System::Macaulay2);
        if !(has_indices
            || (has_lists
                && base
                    .name()
                    .and_then(|name| self.assigned(name))
                    .filter(is_list)
                    .is_some_and(|binding| binding.value.is_ok())))
        {
            return self.bracket_ring(base, group);
        }
        let (whole, indices) =
            (self.evaluate(base).map_err(element_of)?, all_known(self.each(&group.items), self.settings.budget)?);
        if !has_lists {
            return Err(Unknown::new(base.at, "this index is not understood"));
        }
        indices.iter().try_fold(whole, |whole, index| self.entry(&whole, index, base.at))
    }

    /// Calls a function that has its argument after a space.
    pub(super) fn call_on(&mut self, callee: &Expr<'a>, argument: &[(Join, Expr<'a>)]) -> Known {
        let name = callee.name().unwrap_or_default();
        check_nesting(self.depth + 1).map_err(|error| Unknown::from(error.at(callee.at)).of_sort(Sort::Ideal))?;
        self.step().notation.is_short |= name == "ideal" && matches!(argument[0].1.node, Node::Text(_));
        self.depth += 1;
        let value = self.product(argument);
        self.depth -= 1;
        match self.function(name) {
            Some(function) => self.call(function, name, vec![value], callee.at),
            None => Err(self.unlisted(name, &[value], callee.at)),
        }
    }

    /// Calls a function with the items of `group`, or a method of `owner`.
    fn call_with(&mut self, name: &str, owner: Option<Known>, group: &Group<'a>, at: usize) -> Known {
        let listed = if owner.is_some() { function(name) } else { self.function(name) };
        let (mut arguments, mut items, outer) = (Vec::from_iter(owner), &group.items[..], self.current);
        match (listed, items) {
            (Some(Function::Map), [_, _, entries]) => {
                return self
                    .evaluate(entries)
                    .and_then(|entries| self.call(Function::Matrix, name, vec![Ok(entries)], at));
            }
            // OSCAR and Magma name the ring first, and it too may be undeclared.
            (Some(Function::Ideal), [first, second, ..]) if first.name().is_some() => {
                let names_ring = group.bracket == Bracket::Angle && self.system() == System::Magma
                    || matches!(&second.node, Node::Group(list) if list.bracket == Bracket::Square);
                let is_undeclared =
                    names_ring && stem_and_indices(first).is_some_and(|(name, _)| !self.names.contains_key(name));
                arguments.extend((!is_undeclared).then(|| self.evaluate(first)));
                items = &items[1..];
            }
            _ => {}
        }
        if let (Some(Function::Ideal), Some(Ok(Value::Ring(ring)))) = (listed, arguments.first()) {
            self.current = *ring;
        }
        arguments.extend(if group.bracket == Bracket::Curly && !group.items.is_empty() {
            vec![self.group(group, at)]
        } else {
            self.each(items)
        });
        if listed == Some(Function::Ideal) {
            self.current = outer;
        }
        match listed {
            Some(function) => self.call(function, name, arguments, at),
            None => Err(self.unlisted(name, &arguments, at)),
        }
    }

    /// The result of a function that is not in the table. It may change the lists that it is given.
    fn unlisted(&mut self, name: &str, arguments: &[Known], at: usize) -> Unknown {
        self.look_up(name);
        let unknown = not_computed(name, at, Sort::Any);
        if let Err(limit) =
            self.charge(self.volatile.len() + self.names.len() * usize::from(!arguments.is_empty()), VISIT_STEPS)
        {
            self.names.clear();
            return limit.of_sort(Sort::Ideal);
        }
        let is_given = |value: &Known| {
            arguments.iter().any(
                |argument| matches!((argument, value), (Ok(Value::List(a)), Ok(Value::List(b))) if Rc::ptr_eq(a, b)),
            )
        };
        let can_change = self.system() != System::Macaulay2;
        let lists = self
            .names
            .iter()
            .filter(|(_, binding)| can_change && is_given(&binding.value))
            .map(|(name, _)| name.as_str());
        let changed: Vec<String> = lists.chain(self.volatile.iter().copied()).map(String::from).collect();
        changed.into_iter().for_each(|name| self.spoil(&name, &unknown.reason, Sort::Other, at));
        unknown
    }

    pub(super) fn call(&mut self, function: Function, name: &str, arguments: Vec<Known>, at: usize) -> Known {
        let (first, strongest) =
            (arguments.first().map(sort_of), arguments.iter().map(sort_of).filter(|&sort| sort < Sort::Ring).max());
        let sort = match function {
            Function::Gives(Sort::Ideal) if first == Some(Sort::Ring) && name == "quotient" => Sort::Ring,
            Function::Gives(Sort::Ring) if first == Some(Sort::Ideal) => Sort::Ideal,
            Function::Gives(sort) => sort,
            Function::Ideal | Function::MonomialIdeal | Function::SameIdeal | Function::AllVariables => Sort::Ideal,
            Function::Basis | Function::LeadingTerms | Function::Generators if strongest >= Some(Sort::Any) => {
                Sort::Generators
            }
            Function::Alike | Function::Identity | Function::ToList | Function::Sum | Function::Product => {
                if first == Some(Sort::Ring) { Sort::Ring } else { strongest.unwrap_or(Sort::Element) }
            }
            Function::PolynomialRing | Function::GradedRing | Function::Grade | Function::RingOf => Sort::Ring,
            Function::Rationals
            | Function::Integers
            | Function::FiniteField
            | Function::TermOrder
            | Function::Map
            | Function::NameVariables => Sort::Other,
            _ => Sort::Element,
        };
        let known = match function {
            Function::Gives(_) | Function::Alike | Function::LeadingTerms => None,
            _ => all_known(arguments, self.settings.budget)
                .and_then(|arguments| self.compute(function, name, &arguments, at))
                .transpose(),
        };
        known.unwrap_or_else(|| Err(not_computed(name, at, sort))).map_err(|unknown| unknown.at(at).of_sort(sort))
    }

    /// The same ideal, with generators that are not numbered as before.
    fn renumbered(&mut self, ideal: usize) -> usize {
        self.new_ideal(self.ideals[ideal].ring, vec![Part::Ideal(ideal)], false)
    }

    fn is_monomial(&self, ideal: usize) -> bool {
        self.parts(ideal).iter().all(|part| !matches!(part, Part::Polynomial(polynomial) if polynomial.terms.len() > 1))
    }

    /// The result of a known function, or `None` if it is not known for these arguments.
    fn compute(&mut self, function: Function, name: &str, arguments: &[Value], at: usize) -> Known<Option<Value>> {
        // With a bound on the degree, Singular's bases generate only a part of the ideal.
        let is_bounded = ["degBound", "multBound", "noether"].iter().any(|bound| self.names.contains_key(*bound));
        let is_singular = self.system() == System::Singular;
        Ok(Some(match (function, arguments) {
            (Function::Ideal, [Value::Ring(_)]) if self.system() == System::Macaulay2 => return Ok(None),
            (Function::Ideal, [Value::Ring(ring), generators @ ..]) => self.ideal_of(Some(*ring), generators, at)?,
            (Function::Ideal, _) => self.ideal_of(None, arguments, at)?,
            (Function::MonomialIdeal, _) => match self.ideal_of(None, arguments, at)? {
                Value::Ideal(ideal) if self.is_monomial(ideal) => Value::Ideal(self.renumbered(ideal)),
                _ => {
                    return Err(Unknown::new(
                        at,
                        "a sum of terms is not a monomial, and `monomialIdeal` would take its initial ideal",
                    )
                    .advise("write `ideal`"));
                }
            },
            (Function::SameIdeal, [Value::Ideal(ideal)]) if !is_bounded => Value::Ideal(self.renumbered(*ideal)),
            (Function::Basis, [Value::Ideal(ideal) | Value::Generators(ideal)]) => {
                Value::Generators(self.renumbered(*ideal))
            }
            (Function::Generators, [Value::Ideal(ideal) | Value::Generators(ideal)]) if name != "vars" => {
                // Macaulay2's `gens` gives a matrix, whose numbered parts are columns.
                let is_matrix = self.system() == System::Macaulay2 && name != "_*";
                Value::Generators(if is_matrix { self.renumbered(*ideal) } else { *ideal })
            }
            (Function::Generators, [Value::Ring(ring)]) if name != "Basis" => Value::list(
                if name == "vars" { Bracket::Bars } else { Bracket::Square },
                self.variables(*ring, at)?,
                at,
            ),
            (Function::Generator, [index @ Value::Number(_)]) if is_singular => {
                self.entry(&Value::Ring(self.current), index, at)?
            }
            (Function::Generator, [whole, index]) => self.entry(whole, index, at)?,
            (Function::VariableCount, [Value::Ring(ring)]) => Value::integer(self.variables(*ring, at)?.len()),
            (Function::AllVariables, [Value::Ring(ring)]) => self.all_variables(*ring, at)?,
            (Function::AllVariables, [power]) if let Some(Ok(power)) = power.as_natural().map(u32::try_from) => {
                let all = self.all_variables(self.current, at)?;
                self.raise(all, power, at)?
            }
            (Function::RingOf, [Value::Ideal(ideal)]) if name != "base_ring" || self.system() == System::Oscar => {
                Value::Ring(self.ideals[*ideal].ring)
            }
            (Function::RingOf, [Value::Polynomial(polynomial)]) if name != "base_ring" => Value::Ring(polynomial.ring),
            (Function::Matrix, [Value::List(rows)])
                if rows.items.iter().all(|row| matches!(row, Value::List(_) | Value::Rows(_))) =>
            {
                Value::list(Bracket::Bars, rows.items.clone(), rows.at)
            }
            (Function::Identity, [only]) | (Function::ToList, [only @ Value::Generators(_)]) => only.clone(),
            (Function::ToList, _) if is_singular => Value::list(Bracket::Square, arguments.to_vec(), at),
            (Function::ToList, [Value::List(list)]) if name == "flatten" => {
                self.store(list.items.iter().map(|item| size_of_val(item.items())).fold(0, usize::saturating_add))?;
                Value::list(list.bracket, list.items.iter().flat_map(Value::items).cloned().collect(), at)
            }
            (Function::ToList, [Value::List(list)]) if name == "entries" && list.depth == 1 => {
                Value::list(Bracket::Curly, vec![Value::list(Bracket::Curly, list.items.clone(), at)], at)
            }
            (Function::ToList, [Value::List(list)]) => Value::list(Bracket::Curly, list.items.clone(), at),
            (Function::ToList, [_, _, ..]) if name != "flatten" => Value::list(Bracket::Curly, arguments.to_vec(), at),
            (Function::Sum | Function::Product, [Value::List(list)]) if list.depth == 1 => {
                let combine = if function == Function::Sum { Self::add } else { Self::multiply };
                let items = self.spread(&list.items)?;
                self.charge(items.len(), VALUE_STEPS)?;
                let Some((first, rest)) = items.split_first() else { return Ok(None) };
                rest.iter().try_fold(first.clone(), |total, item| combine(self, total, item.clone(), at))?
            }
            (Function::NameVariables, [Value::Ring(ring), ..]) => {
                self.current = *ring;
                self.name_variables(*ring, at);
                return Ok(None);
            }
            _ => return self.declare(function, arguments, at),
        }))
    }

    fn all_variables(&mut self, ring: RingId, at: usize) -> Known {
        let variables = self.variables(ring, at)?;
        self.ideal_of(Some(ring), &variables, at)
    }
}
