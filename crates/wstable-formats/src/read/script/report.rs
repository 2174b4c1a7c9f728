//! Lines with a label, as in our own reports.

use wstable_core::Characteristic;

use crate::read::algebra::{Block, Declaration, Field, Known, Shape, Sort, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::evaluator::Evaluator;
use crate::read::functions::options::with_any_degrees;
use crate::read::scope::Role;
use crate::read::syntax::{Bracket, Expr};

/// What the lines so far have said, and what counts only with a later one.
#[derive(Default)]
pub(super) struct Report {
    /// The weights that Borel generators refer to.
    pub weights: Option<Known<Vec<u64>>>,
    /// The first line that says something of the ring and is not understood.
    pub objection: Option<ReadError>,
    /// The grading, which is the ring's once a line on the order shows that the report is of an ideal in its own ring.
    grading: Option<(Vec<u64>, usize)>,
    first_weights: Option<Known<Vec<Vec<u64>>>>,
    order_degrees: Option<Known<Vec<u64>>>,
}

impl Report {
    /// Takes in a line of one of our reports, or a list with a title. Gives it if it may be the ideal.
    pub(super) fn line<'a>(
        &mut self,
        evaluator: &mut Evaluator<'_, 'a>,
        label: &str,
        value: Result<&Expr<'a>, ReadError>,
        at: usize,
    ) -> Option<(Role, Known)> {
        let value = value.map_err(Unknown::from);
        let mut evaluated = || evaluator.evaluate(value.clone()?);
        let role = match label {
            "generators" | "minimal generators" | "ideal" | "equations" => Role::Generators,
            "borel generators" => Role::Borel,
            "classical borel generators" => Role::ClassicalBorel,
            "ring" | "variables" | "vars" | "degrees" | "order" | "characteristic" | "field" => {
                let objection = self.describe_ring(evaluator, label, value, at).err();
                self.objection = self.objection.take().or(objection.map(|unknown| unknown.reason));
                return None;
            }
            "weights" | "grading" | "weights compared first" | "degrees of the order" => {
                let (numbers, rows) = (|value: &Value| value.naturals("weight", at), evaluated());
                match label {
                    "weights" => self.weights = Some(rows.and_then(|row| numbers(&row))),
                    "grading" => self.grading = rows.and_then(|row| numbers(&row)).ok().map(|degrees| (degrees, at)),
                    "degrees of the order" => self.order_degrees = Some(rows.and_then(|row| numbers(&row))),
                    _ => self.first_weights = Some(rows.and_then(|rows| rows.items().iter().map(numbers).collect())),
                }
                return None;
            }
            _ => return Some((Role::Generators, value.and_then(|value| evaluator.whole(value)))),
        };
        Some((
            role,
            value.map_err(|unknown| unknown.of_sort(Sort::Ideal)).and_then(|value| evaluator.listed_ideal(value)),
        ))
    }

    fn describe_ring<'a>(
        &mut self,
        evaluator: &mut Evaluator<'_, 'a>,
        label: &str,
        value: Known<&Expr<'a>>,
        at: usize,
    ) -> Known<()> {
        let ring = evaluator.state.rings()[evaluator.state.rings().current].clone();
        let (value, mut field) = (value.map(Expr::unwrapped), ring.field);
        let mut evaluated = || evaluator.evaluate(value.clone()?);
        let changed = match label {
            "degrees" => {
                evaluated().and_then(|degrees| match degrees.items().iter().any(|item| item.items().len() > 1) {
                    true => with_any_degrees(ring.clone(), &degrees, at),
                    false => Ok(ring.clone().with_degrees(degrees.naturals("degree", at)?, at)?),
                })
            }
            "order" => self.ordered(ring.clone(), value.ok().and_then(Expr::name), at),
            "characteristic" => evaluated().and_then(|value| match value.naturals("characteristic", at)?[..] {
                [number] => Ok(match Field::Of(Characteristic::new(number)?) {
                    prime if matches!(ring.field, Field::Larger(_)) && ring.field.is_like(prime) => ring.clone(),
                    prime => ring.clone().with_field(prime),
                }),
                _ => Err(Unknown::expected(at, "one number")),
            }),
            "field" if let Ok(Some(name @ ("unknown" | "extension"))) = value.clone().map(Expr::name) => {
                Ok(ring.clone().with_field(ring.field.reported(name)))
            }
            "field" => {
                value.and_then(|field| evaluator.coefficients(field)).map(|field| ring.clone().with_field(field))
            }
            _ => match value.as_ref().ok().and_then(|value| value.applied_to(Bracket::Square)) {
                Some((base, names)) if !names.iter().any(|name| evaluator.state.scope.is_numeric(name)) => {
                    let (declared, own) = evaluator.bracket_ring(base, names);
                    field = own;
                    declared
                }
                _ => value.and_then(|names| {
                    Ok(Declaration::named(evaluator.state.speller().name_list(names.items())?, Field::Unsaid, at)?)
                }),
            },
        };
        // What is said after the generators is said of their ring too.
        let is_same = |new: &Declaration| new.field.is_like(ring.field) && new.clone().with_field(ring.field) == ring;
        if changed.as_ref().is_ok_and(|changed| !is_same(changed))
            && matches!(label, "degrees" | "order" | "characteristic" | "field")
            && !evaluator.state.scope.history.entries.is_empty()
        {
            return Err(Unknown::new(at, "this line must stand before the generators"));
        }
        evaluator.state.declare(changed, field, at);
        Ok(())
    }

    /// `ring` with the order called `name`, and with the grading and weights that were said before it.
    fn ordered(&mut self, mut ring: Declaration, name: Option<&str>, at: usize) -> Known<Declaration> {
        if let Some((degrees, at)) = self.grading.take() {
            ring = ring.with_degrees(degrees, at)?;
        }
        let (first, degrees) = (self.first_weights.take().transpose()?, self.order_degrees.take().transpose()?);
        let last = match (name, degrees) {
            (Some("revlex"), None) if first.is_none() => return Ok(ring),
            (Some("revlex"), Some(degrees)) => Some(Block::weighted(Shape::Revlex, degrees)),
            (name, _) => name.and_then(|name| Block::named(name, &[])),
        };
        let Some(last) = last.filter(|_| ring.count() > 0) else { return Ok(ring.with_foreign_order(at)) };
        let first = first.into_iter().flatten().map(|weights| Block::weighted(Shape::Weights, weights));
        Ok(ring.with_order(first.chain([last]).collect(), false, at)?)
    }
}
