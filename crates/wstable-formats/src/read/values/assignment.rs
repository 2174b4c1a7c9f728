//! Assignments: to a name, to several, and to a ring with its variables.

use super::declare::AWAITED;
use super::field::Field;
use super::machine::Machine;
use super::ring::RingId;
use super::value::{Known, Sort, Unknown, Value, sort_of};
use crate::read::error::ReadError;
use crate::read::syntax::{Bracket, Expr, Node, System};

impl<'a> Machine<'a> {
    /// Assigns, and returns the first name and its value.
    pub(super) fn assignment(
        &mut self,
        declared: Option<&str>,
        left: &[Expr<'a>],
        right: Option<&Expr<'a>>,
        at: usize,
    ) -> (Option<String>, Known) {
        let first = left[0].items().first().unwrap_or(&left[0]);
        let name = if matches!(&first.node, Node::Apply(_, group) if group.bracket == Bracket::Angle) {
            first.stem().map(String::from)
        } else {
            self.spelled(first)
        };
        let before = name.as_deref().and_then(|name| self.assigned(name));
        let (was_ideal, kept_type) = (
            before.is_some_and(|binding| sort_of(&binding.value) == Sort::Ideal),
            before.and_then(|binding| binding.declared),
        );
        let sort = match declared {
            Some("ideal") => Some(Sort::Ideal),
            Some("poly" | "number") => Some(Sort::Element),
            Some("ring" | "qring") => Some(Sort::Ring),
            Some("def" | "int" | "bigint" | "intvec" | "list" | "cring") => None,
            Some(_) => Some(Sort::Other),
            None => kept_type,
        };
        if let Node::Apply(_, names) = &first.node
            && names.bracket == Bracket::Angle
        {
            let text = |name: String| Value::Text(name.into(), at);
            let awaited = match &names.items[..] {
                [array] if matches!(&array.node, Node::Group(group) if group.bracket == Bracket::Square) => {
                    self.name_list(array.items()).map(|stems| text(stems.join(",")))
                }
                items => self
                    .name_list(items)
                    .map(|names| Value::list(Bracket::Round, names.into_iter().map(text).collect(), at)),
            };
            self.bind(AWAITED.into(), awaited, at, true);
        }
        let is_single = left.len() == 1 && left[0].items().len() == 1;
        let value = match (sort, right) {
            (Some(Sort::Ring), _) if declared == Some("qring") => {
                Err(Unknown::new(at, "this ring is a quotient, and not a polynomial ring").of_sort(Sort::Ring))
            }
            (Some(Sort::Ring), _) => Ok(Value::Ring(self.singular_ring(right, at))),
            (Some(Sort::Other), _) => {
                Err(Unknown::new(at, "a value of this type is not followed").of_sort(Sort::Other))
            }
            (Some(Sort::Ideal), None) => self.ideal_of(None, &[], at),
            (Some(Sort::Ideal), Some(right)) if is_single => self.listed_ideal(right),
            (Some(Sort::Element), None) => self.in_ring(Value::integer(0), self.current, at),
            (_, None) => Ok(Value::integer(0)),
            (_, Some(right)) if name.as_deref() == Some("borelGenerators") => self.listed_ideal(right),
            (_, Some(right)) => match self.cocoa_ring(right) {
                Some(ring) => Ok(Value::Ring(ring)),
                None => self
                    .extended(name.as_deref().filter(|_| is_single), right)
                    .unwrap_or_else(|| self.whole(right, false)),
            },
        };
        let value = self.settled(
            value,
            sort,
            declared.is_some_and(|declared| declared.contains("int")),
            was_ideal,
            name.as_deref(),
            at,
        );
        for targets in left {
            self.assign(targets.unwrapped(), value.clone(), right.is_none());
        }
        self.names.remove(AWAITED);
        for target in left[0].items() {
            let name = self.spelled(target);
            name.and_then(|name| self.names.get_mut(&name)).into_iter().for_each(|binding| binding.declared = sort);
        }
        if name.as_deref() == Some("borelWeights") {
            self.weights = Some(value.clone().and_then(|weights| weights.naturals("weight", at)));
        }
        (name, value)
    }

    /// The value of `f + ...` in `f = f + ...`, which takes over the terms of `f`: many such lines are then linear.
    fn extended(&mut self, name: Option<&str>, right: &Expr<'a>) -> Option<Known> {
        let (Node::Sum(summands), name) = (&right.unwrapped().node, name?) else { return None };
        let ((false, _, first), rest) = summands.split_first()? else { return None };
        let is_term =
            |expr: &Expr<'a>| !self.source[expr.at..].split(['\n', ';']).next().is_some_and(|line| line.contains(name));
        let is_simple = rest.iter().all(|summand| {
            self.is_numeric(&summand.2) || matches!(summand.2.node, Node::Name(_) | Node::Product(_) | Node::Infix(..))
        });
        let is_polynomial = matches!(self.assigned(name)?.value, Ok(Value::Polynomial(_)));
        let fits_line = !self.source[first.at..rest.last()?.2.at].contains('\n');
        if !(first.name() == Some(name) && is_polynomial && is_simple && fits_line && is_term(&rest[0].2)) {
            return None;
        }
        let start = self.look_up(name)?.ok()?;
        let binding = self.names.get_mut(name)?;
        binding.value = Err(Unknown::new(right.at, "this sum is not followed"));
        let step = binding.step;
        self.entries.pop_if(|entry| entry.step == step);
        Some(self.sum(rest, Some(start)))
    }

    /// The value that an assignment gives, which depends on the name and on any type that it has.
    fn settled(
        &mut self,
        value: Known,
        sort: Option<Sort>,
        is_integer: bool,
        was_ideal: bool,
        name: Option<&str>,
        at: usize,
    ) -> Known {
        let could_be_variable = |name: &str| {
            self.is_variable(name)
                || name
                    .split('_')
                    .next()
                    .is_some_and(|stem| stem.bytes().all(|byte| b"xyz".contains(&byte) || byte.is_ascii_digit()))
        };
        match value {
            Ok(Value::Polynomial(_) | Value::Number(_))
                if self.system() == System::Plain && name.is_some_and(could_be_variable) =>
            {
                Err(Unknown::new(at, "this could be an equation or give a name")
                    .advise("move all its terms to one side"))
            }
            Ok(number @ Value::Number(_)) if sort == Some(Sort::Element) => self.in_ring(number, self.current, at),
            Ok(Value::Number(number)) if is_integer && !number.is_integer() => {
                Err(Unknown::new(at, "this is no integer").of_sort(Sort::Other))
            }
            Ok(Value::Polynomial(polynomial)) => {
                let is_new = name.is_none_or(|name| self.assigned(name).is_none_or(|binding| binding.value.is_ok()));
                self.store(if is_new { polynomial.bytes() } else { 0 }).map(|()| Value::Polynomial(polynomial))
            }
            Ok(Value::Ring(ring)) if self.system() == System::Macaulay2 => {
                self.enter(ring, at);
                Ok(Value::Ring(ring))
            }
            Err(unknown) if unknown.sort == Sort::Ring || self.names.contains_key(AWAITED) => {
                let (field, outer) = (self.ring(self.current).field, self.current);
                let is_quotient = self.source[unknown.reason.offset().unwrap_or(at)..].starts_with('/');
                let ring = self.add_ring(Err(unknown), if is_quotient { field } else { Field::Unsure }, at);
                // Singular's `def` makes a ring without using it.
                if self.system() == System::Singular && sort.is_none() {
                    (self.current, self.takeover) = (outer, None);
                }
                Ok(Value::Ring(ring))
            }
            Err(unknown) => {
                // In Macaulay2, a function of a ring may give a ring, and then its variables take over their names.
                let takes_ring = |&used: &usize| {
                    self.names
                        .values()
                        .any(|binding| binding.step == used && matches!(binding.value, Ok(Value::Ring(_))))
                };
                if unknown.sort == Sort::Any
                    && self.system() == System::Macaulay2
                    && self.steps[self.step_number()].uses.iter().take(8).any(takes_ring)
                {
                    self.add_ring(Err(unknown.clone()), Field::Unsure, at);
                }
                let sort = match sort {
                    _ if is_integer => Sort::Other,
                    Some(declared) => declared,
                    None if was_ideal => Sort::Ideal,
                    None => unknown.sort,
                };
                Err(unknown.of_sort(sort))
            }
            value => value,
        }
    }

    /// Gives `value` to a name, to several, or to a ring and its variables. If `is_each`, each of several gets it whole.
    fn assign(&mut self, target: &Expr<'a>, value: Known, is_each: bool) {
        let at = target.at;
        match (&target.node, value) {
            (Node::Group(targets), value) if is_each => {
                targets.items.iter().for_each(|target| self.assign(target, value.clone(), false));
            }
            (Node::Group(targets), Ok(Value::Ring(ring))) => {
                let Some((first, rest)) = targets.items.split_first() else { return };
                self.assign(first, Ok(Value::Ring(ring)), false);
                let arrays = self
                    .arrays(ring, at)
                    .and_then(|arrays| if arrays.len() == rest.len() { Ok(arrays) } else { self.variables(ring, at) });
                self.assign_each(rest, arrays, Some(ring), at);
            }
            (Node::Group(targets), value) => {
                let items = value.and_then(|value| match value {
                    Value::Generators(ideal) if self.ideals[ideal].is_numbered => {
                        Ok(self.generators(ideal)?.into_iter().map(Value::Polynomial).collect())
                    }
                    value => Ok(self.spread(value.items())?.into_owned()),
                });
                self.assign_each(&targets.items, items, None, at);
            }
            (Node::Apply(base, names), value) if names.bracket == Bracket::Angle => {
                let variables = match (&value, &names.items[..]) {
                    (Ok(Value::Ring(ring)), [array]) if matches!(array.node, Node::Group(_)) => {
                        self.variables(*ring, at).map(|all| vec![Value::list(Bracket::Square, all, at)])
                    }
                    (Ok(Value::Ring(ring)), _) => self.variables(*ring, at),
                    _ => Err(Unknown::new(at, "a generator of a field is not followed")),
                };
                let names = if let [array] = &names.items[..] { array.items() } else { &names.items };
                self.assign_each(
                    names,
                    variables,
                    if let Ok(Value::Ring(ring)) = value { Some(ring) } else { None },
                    at,
                );
                self.assign(base, value, false);
            }
            (_, value) => match (self.spelled(target), target.stem()) {
                // An entry of a list or an ideal, and not a name with an index.
                (name, Some(stem))
                    if target.name().is_none()
                        && (name.is_none() || (self.system() != System::Plain && self.assigned(stem).is_some())) =>
                {
                    self.spoil(
                        stem,
                        &ReadError::invalid("an assignment to a part of this is not followed").at(at),
                        Sort::Any,
                        at,
                    );
                }
                (Some(name), _) => self.bind(name, value, at, false),
                _ => {}
            },
        }
    }

    /// Gives each target its value. If those are the unknown variables of `ring`, each name stands for one.
    fn assign_each(&mut self, targets: &[Expr<'a>], values: Known<Vec<Value>>, ring: Option<RingId>, at: usize) {
        let values = values.and_then(|values| match values.len() == targets.len() {
            true => Ok(values),
            false => Err(Unknown::new(at, format!("there are {} values for {} names", values.len(), targets.len()))),
        });
        let is_unknown = |ring: &RingId| self.ring(*ring).variables.is_err();
        let unknown_ring = ring.filter(is_unknown);
        for (index, target) in targets.iter().enumerate() {
            let value = match (&values, unknown_ring, target.name()) {
                (Ok(values), ..) => Ok(values[index].clone()),
                (_, Some(ring), Some(name)) => self.variable(ring, name, None, at).map(|(_, variable)| variable),
                (_, Some(_), None) => {
                    if let Node::Group(inner) = &target.node {
                        self.assign_each(&inner.items, values.clone(), ring, at);
                    }
                    continue;
                }
                (Err(unknown), ..) => Err(unknown.clone()),
            };
            let is_variable = matches!(&value, Ok(Value::Polynomial(polynomial)) if matches!(&polynomial.terms[..], [(powers, _)] if matches!(powers[..], [(_, 1)])));
            match self.spelled(target) {
                Some(name) if is_variable => self.bind(name, value, at, true),
                _ => self.assign(target, value, false),
            }
        }
    }
}
