//! Macaulay2's options for a ring, and Singular's orderings.

use super::machine::Machine;
use super::order::{Block, Shape};
use super::ring::{Declaration, foreign_order};
use super::value::{Known, Unknown, Value};
use crate::read::error::quoted;
use crate::read::syntax::{Bracket, Expr, Node, Operator};

/// Options that change nothing that we use.
const IDLE: [&str; 9] = [
    "Heft",
    "MonomialSize",
    "Join",
    "DegreeMap",
    "DegreeLift",
    "DegreeGroup",
    "Global",
    "Variables",
    "VariableBaseName",
];

/// Options that, unless they are off, make a ring something else than commutative polynomials.
const OTHER_ALGEBRAS: [&str; 5] = ["SkewCommutative", "WeylAlgebra", "Inverses", "Local", "Constants"];

/// The name and the value of `Name => value`.
pub(super) fn as_option<'e, 'a>(expr: &'e Expr<'a>) -> Option<(&'a str, &'e Expr<'a>)> {
    let Node::Infix(Operator::Option, pair) = &expr.node else { return None };
    Some((pair[0].name()?, &pair[1]))
}

impl<'a> Machine<'a> {
    fn naturals(&mut self, expr: &Expr<'a>, noun: &str) -> Known<Vec<u64>> {
        if expr.name().is_some_and(|name| self.assigned(name).is_none()) {
            return Err(Unknown::expected(expr.at, format!("a list with a {noun} for each variable, like {{3,2,1}}")));
        }
        self.evaluate(expr)?.naturals(noun, expr.at)
    }

    /// The degrees in a list, where each may stand in brackets of its own.
    pub(super) fn degrees(value: &Value, at: usize) -> Known<Vec<u64>> {
        let is_several = |value: &Value| matches!(value, Value::List(list) if list.bracket != Bracket::Round && list.items.len() != 1);
        if value.items().iter().any(|item| is_several(item) || item.items().iter().any(is_several)) {
            return Err(Unknown::expected(at, "a single degree for each variable"));
        }
        value.naturals("degree", at)
    }

    /// `ring` with Macaulay2's `options`.
    pub(super) fn with_options(
        &mut self,
        mut ring: Declaration,
        options: &[(&'a str, &Expr<'a>)],
    ) -> Known<Declaration> {
        for &(key, value) in options {
            let is_off = value.name() == Some("false") || value.items().is_empty();
            match key {
                "Degrees" => {
                    self.naturals(value, "degree")?;
                    ring = ring.with_degrees(Self::degrees(&self.evaluate(value)?, value.at)?, value.at)?;
                }
                "DegreeRank" if self.index(value) == Some(1) => {}
                "MonomialOrder" | "Weights" => {}
                _ if IDLE.contains(&key) || (OTHER_ALGEBRAS.contains(&key) && is_off) => {}
                _ if OTHER_ALGEBRAS.contains(&key) => {
                    return Err(Unknown::new(
                        value.at,
                        "with this option the ring is not one of commutative polynomials",
                    ));
                }
                _ => return Err(Unknown::new(value.at, format!("the option {} is not understood", quoted(key)))),
            }
        }
        let find = |wanted: &str| options.iter().find(|option| option.0 == wanted).map(|option| option.1);
        let Some(at) = find("MonomialOrder").or(find("Weights")).map(|value| value.at) else { return Ok(ring) };
        let degrees = ring.degrees.clone().unwrap_or_else(|| vec![1; ring.count()]);
        let mut blocks = Vec::new();
        let is_known = find("Weights")
            .is_none_or(|weights| self.order_block("Weights", Some(weights), &degrees, &mut blocks).is_some())
            && find("MonomialOrder").is_none_or(|order| self.order_blocks(order, &degrees, &mut blocks).is_some());
        // Revlex takes the variables that are left.
        let used = blocks.iter().fold(0_usize, |used, block| used.saturating_add(block.size.unwrap_or(degrees.len())));
        blocks.extend(
            degrees
                .get(used..)
                .filter(|rest| !rest.is_empty())
                .map(|rest| Block::weighted(Shape::Revlex, rest.to_vec())),
        );
        let ordered = is_known.then(|| ring.clone().with_order(blocks, false, at).ok()).flatten();
        Ok(ordered.unwrap_or(Declaration { order: Err(foreign_order(at)), ..ring }))
    }

    fn order_blocks(&mut self, expr: &Expr<'a>, degrees: &[u64], blocks: &mut Vec<Block>) -> Option<()> {
        match (&expr.node, as_option(expr)) {
            (_, Some((key, value))) => self.order_block(key, Some(value), degrees, blocks),
            (Node::Name(name), _) => self.order_block(name, None, degrees, blocks),
            // As Magma prints it.
            (Node::Text(words), _) => self.order_block(
                if words.starts_with("Grevlex with weights") { "GRevLex" } else { words },
                None,
                degrees,
                blocks,
            ),
            (Node::Number(_), _) => self.order_block("GRevLex", Some(expr), degrees, blocks),
            (Node::Apply(base, list), _) if base.name() == Some("VerticalList") => {
                list.items.iter().try_for_each(|item| self.order_blocks(item, degrees, blocks))
            }
            (Node::Group(list), _) => list.items.iter().try_for_each(|item| self.order_blocks(item, degrees, blocks)),
            _ => None,
        }
    }

    fn order_block(
        &mut self,
        key: &str,
        value: Option<&Expr<'a>>,
        degrees: &[u64],
        blocks: &mut Vec<Block>,
    ) -> Option<()> {
        let used = blocks.iter().fold(0_usize, |used, block| used.saturating_add(block.size.unwrap_or(degrees.len())));
        let (left, size) = (degrees.get(used..)?, value.and_then(|value| usize::try_from(self.index(value)?).ok()));
        blocks.push(match (key, value, size) {
            ("MonomialSize" | "Position", ..) => return Some(()),
            ("Weights", Some(weights), _) => Block::weighted(Shape::Weights, self.naturals(weights, "weight").ok()?),
            ("GRevLex", Some(weights), None) => Block::weighted(Shape::Revlex, self.naturals(weights, "weight").ok()?),
            ("GRevLex", ..) => Block::weighted(Shape::Revlex, left.get(..size.unwrap_or(left.len()))?.to_vec()),
            ("Lex", Some(_), Some(size)) => Block::new(Shape::Lex, Some(size)),
            (_, None, _) => Block::named(key, &[]).filter(|_| self.assigned(key).is_none())?,
            _ => return None,
        });
        Some(())
    }

    /// `ring` with the ordering that stands last in a declaration of Singular.
    pub(super) fn with_singular_ordering(&mut self, ring: Declaration, ordering: &Expr<'a>) -> Known<Declaration> {
        let mut blocks = Vec::new();
        for item in ordering.items() {
            let unknown = || Unknown::new(item.at, "this ordering is not understood");
            let (name, arguments) = match &item.node {
                Node::Name(name) => (*name, &[][..]),
                Node::Apply(base, group) => (base.name().ok_or_else(unknown)?, &group.items[..]),
                _ => return Err(unknown()),
            };
            let numbers = Value::list(Bracket::Round, self.each(arguments).into_iter().collect::<Known<_>>()?, item.at);
            match name {
                // The order of the components of a module, and a bound on the exponents.
                "c" | "C" | "L" => {}
                "M" => blocks.push(matrix_block(&numbers).ok_or_else(unknown)?),
                _ => blocks.push(Block::named(name, &numbers.naturals("weight", item.at)?).ok_or_else(unknown)?),
            }
        }
        Ok(ring.with_order(blocks, true, ordering.at)?)
    }

    /// `ring` with what follows it in CoCoA: `Lex`, `DegRevLex`, `Elim(x)`, `Weights(2, 1)`.
    pub(super) fn with_cocoa_modifier(&mut self, ring: Declaration, modifier: &Expr<'a>) -> Known<Declaration> {
        let at = modifier.at;
        match (&modifier.node, modifier.stem()) {
            (Node::Name(name), _) if let Some(block) = Block::named(name, &[]) => {
                let block = match (&ring.degrees, block.shape) {
                    (Some(degrees), Shape::Revlex | Shape::DegreeLex) => Block::weighted(block.shape, degrees.clone()),
                    _ => block,
                };
                Ok(ring.with_order(vec![block], false, at)?)
            }
            (Node::Apply(..), Some("Elim" | "elim")) => Ok(Declaration { order: Err(foreign_order(at)), ..ring }),
            (Node::Apply(_, group), Some("Weights")) if ring.order == Ok(None) => {
                let degrees = self.group(group, at)?;
                Ok(ring.with_degrees(Self::degrees(&degrees, at)?, at)?)
            }
            _ => Err(Unknown::new(at, "this part of the ring is not understood")),
        }
    }
}

/// The block of a square matrix under which the variables descend. Its first row gives their degrees.
fn matrix_block(entries: &Value) -> Option<Block> {
    let entries: Vec<i64> = entries
        .items()
        .iter()
        .flat_map(Value::items)
        .map(|entry| entry.as_integer()?.try_into().ok())
        .collect::<Option<_>>()?;
    let size = Some(entries.len().isqrt()).filter(|size| size * size == entries.len() && *size > 0)?;
    let column = |index: usize| entries.iter().skip(index).step_by(size);
    let degrees: Option<Vec<u64>> =
        entries[..size].iter().map(|&entry| u64::try_from(entry).ok().filter(|&degree| degree > 0)).collect();
    let block = degrees.map_or(Block::new(Shape::Other, Some(size)), |degrees| Block::weighted(Shape::Other, degrees));
    (1..size).all(|index| column(index - 1).gt(column(index))).then_some(block)
}
