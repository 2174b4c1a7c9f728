//! Lines with a label, as in our own reports.

use super::field::Field;
use super::machine::{Machine, Role};
use super::order::Block;
use super::ring::{Declaration, foreign_order};
use super::value::{Known, Sort, Unknown};
use crate::read::error::ReadError;
use crate::read::syntax::{Bracket, Expr, Node};

impl<'a> Machine<'a> {
    /// `ring` as the report of an initial ideal describes it. No other report says that its grading is the ring's.
    fn reported_order(&mut self, ring: Declaration, name: Option<&str>, at: usize) -> Known<Declaration> {
        let ring = match self.reported_grading.take() {
            Some((degrees, at)) => ring.with_degrees(degrees, at)?,
            None => ring,
        };
        Ok(match name.map(|name| (name, Block::named(name, &[]))) {
            Some(("revlex", _)) => ring,
            Some((_, Some(block))) if ring.count() > 0 => ring.with_order(vec![block], false, at)?,
            _ => Declaration { order: Err(foreign_order(at)), ..ring },
        })
    }

    /// A line of one of our reports, or a list with a title.
    pub(super) fn labelled(
        &mut self,
        label: &str,
        value: Result<&Expr<'a>, ReadError>,
        at: usize,
    ) -> Option<(Role, Known)> {
        let (value, ring) = (value.map_err(Unknown::from), self.ring(self.current).clone());
        let naturals = |machine: &mut Self, noun: &str| machine.evaluate(value.clone()?)?.naturals(noun, at);
        let role = match label {
            "generators" | "minimal generators" | "ideal" | "equations" => Role::Generators,
            "borel generators" => Role::Borel,
            "classical borel generators" => Role::ClassicalBorel,
            "weights" => {
                self.weights = Some(naturals(self, "weight"));
                return None;
            }
            "grading" => {
                self.reported_grading = naturals(self, "degree").ok().map(|degrees| (degrees, at));
                return None;
            }
            "ring" | "variables" | "vars" | "degrees" | "order" | "characteristic" | "field" => {
                let changed = match (label, value.clone().map(Expr::unwrapped)) {
                    ("degrees", _) => {
                        naturals(self, "degree").and_then(|degrees| Ok(ring.clone().with_degrees(degrees, at)?))
                    }
                    ("order", order) => self.reported_order(ring.clone(), order.ok().and_then(Expr::name), at),
                    ("field", field) => field
                        .and_then(|field| self.coefficients(field))
                        .map(|field| Declaration { field, ..ring.clone() }),
                    ("characteristic", _) => naturals(self, "characteristic").and_then(|numbers| {
                        let [number] = numbers[..] else { return Err(Unknown::expected(at, "one number")) };
                        Ok(Declaration {
                            field: Field::Of(wstable_groebner::Characteristic::new(number)?),
                            ..ring.clone()
                        })
                    }),
                    (_, Ok(Expr { node: Node::Apply(base, group), .. }))
                        if group.bracket == Bracket::Square
                            && !group.items.iter().any(|item| self.is_numeric(item)) =>
                    {
                        return self.bracket_ring(base, group).err().map(|unknown| (Role::Generators, Err(unknown)));
                    }
                    (_, names) => names.and_then(|names| {
                        Ok(Declaration::named(self.name_list(names.items())?, Field::RATIONALS, at)?)
                    }),
                };
                // What is said after the generators is said of their ring too.
                if changed.as_ref().is_ok_and(|changed| *changed != ring)
                    && matches!(label, "degrees" | "order" | "characteristic" | "field")
                    && !self.entries.is_empty()
                {
                    return Some((
                        Role::Generators,
                        Err(Unknown::new(at, "this line must stand before the generators").of_sort(Sort::Ideal)),
                    ));
                }
                self.add_ring(changed, ring.field, at);
                return None;
            }
            _ => return Some((Role::Generators, value.and_then(|value| self.whole(value, false)))),
        };
        Some((role, value.map_err(|unknown| unknown.of_sort(Sort::Ideal)).and_then(|value| self.listed_ideal(value))))
    }
}
