//! Rings that are written with brackets or commas, whose names are not evaluated.

use std::rc::Rc;

use super::expressions::Evaluator;
use crate::read::algebra::{Declaration, Field, Known, RingId, Sort, Unknown, Value, all_known};
use crate::read::functions::options::{self, Setting};
use crate::read::functions::{Call, as_field, bracket_ring, numbered};
use crate::read::scope::{Asker, expanded, names_in};
use crate::read::syntax::{Bracket, Expr, Node, Operator, System};

/// The name and the value of `Name => value`.
fn as_option<'e, 'a>(expr: &'e Expr<'a>) -> Option<(&'a str, &'e Expr<'a>)> {
    let Node::Infix(Operator::Option, pair) = &expr.node else { return None };
    Some((pair[0].name()?, &pair[1]))
}

impl<'a> Evaluator<'_, 'a> {
    /// The ring that `expr` stands for. A name that was never assigned is the ring of what is not declared.
    pub(crate) fn ring_or_unknown(&mut self, expr: &Expr<'a>) -> RingId {
        let (expr, rings) = (expr.unwrapped(), self.state.rings());
        let known = match expr.name().map(|name| (name, self.state.scope.binding(name))) {
            Some((_, None)) if self.state.scope.is_output && rings[rings.current].known_variables().is_none() => {
                return rings.current;
            }
            Some(("basering", None)) => return rings.current,
            Some((_, None)) => return RingId::UNDECLARED,
            Some((_, Some(binding))) => binding.value.clone(),
            None => self.evaluate(expr),
        };
        match known {
            Ok(Value::Ring(ring)) => ring,
            Ok(_) => self.state.declare(Err(Unknown::expected(expr.at, "a polynomial ring")), Field::Unsure, expr.at),
            Err(unknown) => self.state.declare(Err(unknown), Field::Unsure, expr.at),
        }
    }

    /// `(x, y) in K[x, y]`.
    pub(super) fn within(&mut self, ideal: &Expr<'a>, ring: &Expr<'a>) -> Known {
        // Python asks so whether an ideal has a member.
        if let Some(subject @ Ok(Value::Ideal(_))) = ring.name().and_then(|name| self.state.scope.look_up(name)) {
            self.state.ask(Asker::Show, "in", &[subject], ideal.at);
            return Err(Unknown::new(ring.at, "membership is not computed").of_sort(Sort::Other));
        }
        if ring.name().is_none_or(|name| self.state.scope.binding(name).is_some()) {
            self.state.algebra.rings.current = self.ring_or_unknown(ring);
            if !self.state.scope.is_output {
                self.name_variables(&Ok(Value::Ring(self.state.rings().current)), ideal.at);
            }
        }
        self.evaluate(ideal)
    }

    /// Gives the variables of `ring` their names. If it is not known, any variable may now be one of its own.
    pub(super) fn name_variables(&mut self, ring: &Known, at: usize) {
        let ring = match ring {
            Ok(Value::Ring(ring)) => *ring,
            Ok(_) => self.state.add_ring(Err(Unknown::expected(at, "a polynomial ring")), Field::Unsure, at),
            Err(unknown) => self.state.add_ring(Err(unknown.clone()), Field::Unsure, at),
        };
        self.state.algebra.rings.current = ring;
        self.state.scope.enter(&mut self.state.algebra.rings, ring, at);
    }

    /// `R.quotient(I)`, `quo(R, I)` or `quo<R | x, y>`. In Sage, what follows the ideal only names the new variables.
    pub(super) fn quotient(&mut self, call: Call<'_>, ring: RingId, divisors: &[Known]) -> Value {
        let count = if self.state.system() == System::Sage { divisors.len().min(1) } else { divisors.len() };
        let divisors = all_known(divisors[..count].iter().cloned(), self.budget());
        Value::Ring(self.state.algebra.quotient(ring, divisors, call.name, call.at))
    }

    /// The coefficients that stand before the bracket of a ring.
    pub(crate) fn coefficients(&mut self, expr: &Expr<'a>) -> Known<Field> {
        let is_free = |stem: &&str| self.state.scope.binding(stem).is_none() && self.state.function(stem).is_none();
        match (&expr.node, expr.stem().filter(is_free)) {
            (Node::Text(words), _) => Ok(Field::described(words)),
            (Node::Name(name), Some(_)) => Ok(Field::named(name).unwrap_or_else(|| Field::guessed(name))),
            (Node::Infix(_, pair), Some(stem @ ("F" | "Z" | "ZZ"))) => Ok(match self.state.speller().index(&pair[1]) {
                Some(size) if stem == "F" => Field::finite(&size.into()).unwrap_or(Field::Unsure),
                Some(modulus) => Field::residues(&modulus.into()),
                None => Field::Unsure,
            }),
            (Node::Infix(..), Some("RR")) => Ok(Field::REALS),
            (Node::Infix(..), Some("CC")) => Ok(Field::COMPLEXES),
            (Node::Product(factors), _) if matches!(factors[0].1.name(), Some("Z" | "ZZ")) && factors.len() == 2 => {
                Ok(self
                    .evaluate(&factors[1].1)
                    .ok()
                    .and_then(|value| value.as_integer().map(Field::residues))
                    .unwrap_or(Field::Unsure))
            }
            (Node::Group(group), _) if group.items.len() == 1 => self.coefficients(&group.items[0]),
            _ => as_field(&self.evaluate(expr)?, expr.at),
        }
    }

    /// `K[x, y]`, with any options of Macaulay2, and its field in case it is not understood.
    pub(crate) fn bracket_ring(&mut self, base: &Expr<'a>, items: &[Expr<'a>]) -> (Known<Declaration>, Field) {
        let (field, at) = (self.coefficients(base), base.at);
        let is_free = |item: &Expr<'a>| item.name().is_some_and(|name| self.state.scope.assigned(name).is_none());
        let takes_values = matches!(self.state.system(), System::Sage | System::Oscar) && !items.iter().any(is_free);
        let ring = field.clone().and_then(|field| match takes_values {
            true => {
                let items = self.each(items).into_iter().collect::<Known<_>>()?;
                bracket_ring(self.state.rings(), field, items, self.awaited.as_ref(), at)
            }
            false => self.macaulay2_ring(field, items, at),
        });
        (ring, field.unwrap_or(Field::Unsure))
    }

    fn macaulay2_ring(&mut self, field: Field, items: &[Expr<'a>], at: usize) -> Known<Declaration> {
        let (listed, rest) = items.split_at(items.iter().take_while(|item| as_option(item).is_none()).count());
        let late = |item: &Expr<'a>| Unknown::expected(item.at, "an option, as the variables come first");
        let options: Vec<(&str, &Expr<'a>)> =
            rest.iter().map(|item| as_option(item).ok_or_else(|| late(item))).collect::<Known<_>>()?;
        let find = |wanted: &str| options.iter().rfind(|option| option.0 == wanted).map(|option| option.1);
        let names = match (find("Variables"), find("Variables").and_then(|count| self.state.speller().index(count))) {
            (None, _) => self.variable_names(listed)?,
            (Some(both), _) if !listed.is_empty() => return Err(late(both)),
            (_, Some(count)) => {
                let stem = find("VariableBaseName")
                    .map_or(Ok(vec!["p".into()]), |stem| self.state.speller().names_of(stem))?;
                expanded(&self.state.rings().account, || numbered(&format!("{}_", stem.join(",")), 0, count))?
            }
            (Some(names), None) => self.variable_names(std::slice::from_ref(names))?,
        };
        let wanted = options.iter().filter(|(key, _)| !options::IDLE.contains(key));
        let settings: Vec<Setting<'_>> = wanted.map(|&(key, value)| (key, self.quoted(value), value.at)).collect();
        options::with_options(Declaration::named(names, field, at)?, &settings)
    }

    /// The names that `items` list, among which may be `gens R`.
    fn variable_names(&mut self, items: &[Expr<'a>]) -> Known<Vec<String>> {
        let is_call =
            |item: &Expr<'a>| matches!(&item.node, Node::Product(factors) if factors[0].1.name() == Some("gens"));
        let mut names = Vec::new();
        for run in items.chunk_by(|a, b| !is_call(a) && !is_call(b)) {
            names.extend(match run {
                [call] if is_call(call) => {
                    self.evaluate(call).and_then(|value| names_in(self.state.rings(), &value, call.at))?
                }
                _ => self.state.speller().name_list(run)?,
            });
        }
        Ok(names)
    }

    /// The value of an option, in which a name that has no value stands for itself.
    fn quoted(&mut self, expr: &Expr<'a>) -> Known {
        let option = |key: &str, value: Known| Ok(Value::Option(Rc::new((key.into(), value))));
        let mut list = |bracket, items: &[Expr<'a>]| {
            Ok(Value::list(bracket, items.iter().map(|item| self.quoted(item)).collect::<Known<_>>()?, expr.at))
        };
        match (&expr.node, as_option(expr)) {
            (Node::Group(group), _) if group.bracket != Bracket::Round || group.items.len() != 1 => {
                list(group.bracket, &group.items)
            }
            (Node::Apply(base, group), _) if base.name() == Some("VerticalList") => list(group.bracket, &group.items),
            (Node::Group(group), _) => self.quoted(&group.items[0]),
            (_, Some((key, value))) => option(key, self.quoted(value)),
            (Node::Name(name), _) if self.state.scope.assigned(name).is_none() => {
                Ok(Value::Text((*name).into(), expr.at))
            }
            _ => self.evaluate(expr),
        }
    }

    /// `dp`, `wp(2, 1)` or `Weights(2, 1)`, as a name and its arguments.
    fn setting(&mut self, item: &Expr<'a>) -> Setting<'a> {
        let (name, arguments) = item.applied_to(Bracket::Round).unwrap_or((item, &[]));
        let arguments: Known<Vec<Value>> = self.each(arguments).into_iter().collect();
        (name.name().unwrap_or_default(), arguments.map(|values| Value::list(Bracket::Round, values, item.at)), item.at)
    }

    /// What follows `ring R` in Singular. It becomes the ring in use.
    pub(crate) fn singular_ring(&mut self, declaration: Option<&Expr<'a>>, at: usize) -> RingId {
        let (ring, field) = match (declaration, declaration.map(Expr::items)) {
            (_, Some([field, names, ordering])) => {
                let field = self.singular_field(field);
                let blocks: Vec<Setting<'_>> = ordering.items().iter().map(|item| self.setting(item)).collect();
                let ring = self
                    .state
                    .speller()
                    .names_of(names)
                    .and_then(|listed| Ok(Declaration::named(listed, field, names.at)?));
                (ring.and_then(|ring| options::with_singular_ordering(ring, &blocks, ordering.at)), field)
            }
            (Some(named), Some([] | [_])) => {
                let ring = self.ring_or_unknown(named);
                self.state.enter(ring, at);
                return ring;
            }
            (Some(_), _) => (Err(Unknown::expected(at, "a field, variables and an ordering")), Field::Unsure),
            (None, _) => {
                let field = Field::residues(&32003.into());
                (Declaration::named(["x", "y", "z"].map(String::from).into(), field, at).map_err(Unknown::from), field)
            }
        };
        let ring = self.state.add_ring(ring, field, at);
        self.state.enter(ring, at);
        ring
    }

    /// `0`, `32003`, `(9, a)`, `(0, t)`, `real` or `integer`.
    fn singular_field(&mut self, expr: &Expr<'a>) -> Field {
        let (first, has_more) = (expr.items().first().unwrap_or(expr), expr.items().len() > 1);
        let size = match (&first.node, first.name()) {
            // A name after the precision is that of the imaginary unit.
            (_, Some("real")) if !expr.items().iter().skip(1).any(|item| item.name().is_some()) => return Field::REALS,
            (_, Some("real" | "complex")) => return Field::COMPLEXES,
            (_, Some("integer")) => return if has_more { Field::Unsure } else { Field::Integers(0) },
            (Node::Text(words), _) => return Field::described(words),
            _ => self.evaluate(first),
        };
        let field = match (&size, size.as_ref().ok().and_then(Value::as_integer)) {
            (Ok(Value::Field(field)), _) => *field,
            (_, Some(size)) if size.bits() == 0 => Field::RATIONALS,
            // Singular puts another prime in the place of a number that is none.
            (_, Some(size)) => {
                Field::finite(size).filter(|field| has_more || *field == Field::residues(size)).unwrap_or(Field::Unsure)
            }
            _ => Field::Unsure,
        };
        if has_more && matches!(field, Field::Of(_)) { field.extended() } else { field }
    }

    /// CoCoA's `QQ[x, y], Lex`.
    pub(crate) fn cocoa_ring(&mut self, expr: &Expr<'a>) -> Option<RingId> {
        let [first, modifiers @ ..] = expr.items() else { return None };
        let (base, names) = first
            .applied_to(Bracket::Square)
            .filter(|_| self.state.system() == System::Cocoa && !modifiers.is_empty())?;
        let (mut ring, field) = self.bracket_ring(base, names);
        for modifier in modifiers {
            let setting = self.setting(modifier);
            ring = ring.and_then(|ring| options::with_cocoa_modifier(ring, &setting));
        }
        Some(self.state.declare(ring, field, expr.at))
    }
}
