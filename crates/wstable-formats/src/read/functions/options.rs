//! Macaulay2's options for a ring, Singular's orderings and CoCoA's modifiers.
//!
//! They come as values in which a name without a value is a string.

use wstable_ring::Multigrading;

use crate::read::algebra::{Block, Declaration, Known, Shape, Unknown, Value};
use crate::read::error::quoted;
use crate::read::syntax::Bracket;

/// Options that change nothing that we use.
pub(crate) const IDLE: [&str; 8] =
    ["MonomialSize", "Join", "DegreeMap", "DegreeLift", "DegreeGroup", "Global", "Variables", "VariableBaseName"];

/// Options that, unless they are off, make a ring something else than commutative polynomials.
const OTHER_ALGEBRAS: [&str; 5] = ["SkewCommutative", "WeylAlgebra", "Inverses", "Local", "Constants"];

/// The name of an option, its value, and where that stands.
pub(crate) type Setting<'s> = (&'s str, Known, usize);

/// The degrees in a list, where each may stand in brackets of its own.
pub(crate) fn degrees_in(value: &Value, at: usize) -> Known<Vec<u64>> {
    if let Value::Text(..) = value {
        return Err(Unknown::expected(at, "a list with a degree for each variable, like {3,2,1}"));
    }
    let degrees = value.naturals("degree", at)?;
    let is_several =
        |value: &Value| matches!(value, Value::List(list) if list.bracket != Bracket::Round && list.items.len() != 1);
    if value.items().iter().any(|item| is_several(item) || item.items().iter().any(is_several)) {
        return Err(Unknown::expected(at, "a single degree for each variable"));
    }
    Ok(degrees)
}

/// The integers in a list, with those of any sequences in it.
fn integers_in(value: &Value) -> Option<Vec<i64>> {
    let Value::List(_) = value else { return None };
    spliced(value).map(|entry| entry.as_integer()?.try_into().ok()).collect()
}

fn spliced(value: &Value) -> impl Iterator<Item = &Value> {
    value.items().iter().flat_map(|item| match item {
        Value::List(list) if list.bracket == Bracket::Round => item.items(),
        _ => std::slice::from_ref(item),
    })
}

/// `ring` with the degrees in a list of Macaulay2, which may be vectors.
pub(crate) fn with_any_degrees(ring: Declaration, value: &Value, at: usize) -> Known<Declaration> {
    let vectors = spliced(value).map(integers_in).collect::<Option<Vec<Vec<i64>>>>();
    match vectors.filter(|vectors| vectors.iter().any(|vector| vector.len() > 1)) {
        Some(vectors) => Ok(ring.with_multidegrees(vectors, at)?),
        None => Ok(ring.with_degrees(degrees_in(value, at)?, at)?),
    }
}

/// `ring` with Macaulay2's `options`, of which the last with each name counts.
pub(crate) fn with_options(mut ring: Declaration, options: &[Setting<'_>]) -> Known<Declaration> {
    let mut objection = None;
    for (key, value, at) in options {
        let is_off =
            |value: &Value| matches!(value, Value::Text(word, _) if &**word == "false") || value.items().is_empty();
        match *key {
            "Degrees" => ring = with_any_degrees(ring, &value.clone()?, *at)?,
            "MonomialOrder" | "Weights" | "Heft" | "DegreeRank" => {}
            _ if OTHER_ALGEBRAS.contains(key) && value.as_ref().is_ok_and(is_off) => {}
            _ if OTHER_ALGEBRAS.contains(key) => {
                objection = Some(Unknown::new(*at, "with this option the ring is not one of commutative polynomials"));
            }
            _ => return Err(Unknown::new(*at, format!("the option {} is not understood", quoted(key)))),
        }
    }
    let rank = ring.multigrading.as_ref().map_or(1, |own| own.combination().len());
    let is_other = |value: &Known| value.as_ref().ok().and_then(Value::as_size) != Some(rank);
    if let Some((_, _, at)) = options.iter().find(|(key, value, _)| *key == "DegreeRank" && is_other(value)) {
        return Err(Unknown::new(*at, "this rank is understood only beside degrees that have it"));
    }
    let ring = with_order(ring, options);
    Ok(if let Some(objection) = objection { ring.obscured(objection.reason) } else { ring })
}

fn with_order(ring: Declaration, options: &[Setting<'_>]) -> Declaration {
    let find = |wanted: &str| options.iter().rfind(|option| option.0 == wanted);
    let degrees = match &ring.multigrading {
        Some(multigrading) => heft_degrees(multigrading, find("Heft")),
        None => Some(ring.degrees.clone().unwrap_or_else(|| vec![1; ring.count()])),
    };
    let of_vectors = || find("Degrees").filter(|_| ring.multigrading.is_some() && degrees != ring.degrees);
    let Some(&(.., at)) = find("MonomialOrder").or(find("Weights")).or_else(of_vectors) else { return ring };
    // A degree of 0 makes any block that needs it unknown.
    let mut order = Order { degrees: degrees.unwrap_or_else(|| vec![0; ring.count()]), blocks: Vec::new() };
    let is_known = find("Weights").is_none_or(|(_, weights, _)| order.push("Weights", Some(weights)).is_some())
        && find("MonomialOrder")
            .is_none_or(|(_, blocks, _)| blocks.as_ref().is_ok_and(|blocks| order.extend(blocks).is_some()));
    // Revlex takes the variables that are left.
    let is_known = is_known && (order.left().is_none_or(<[u64]>::is_empty) || order.push("GRevLex", None).is_some());
    let ordered = is_known.then(|| ring.clone().with_order(order.blocks, false, at).ok()).flatten();
    ordered.unwrap_or_else(|| ring.with_foreign_order(at))
}

/// The degrees by which Macaulay2's revlex compares. Without a heft vector it takes the first coordinate if that is
/// positive, and else the sum of the rays of the dual cone, which we know only for the orthant.
fn heft_degrees(multigrading: &Multigrading, heft: Option<&Setting<'_>>) -> Option<Vec<u64>> {
    let (degrees, rank) = (multigrading.degrees(), multigrading.combination().len());
    let Some((_, heft, _)) = heft else {
        let has_axis =
            |j: usize| degrees.iter().any(|degree| (0..rank).all(|k| degree[k].signum() == i64::from(j == k)));
        let is_orthant = degrees.iter().flatten().all(|&entry| entry >= 0) && (0..rank).all(has_axis);
        return (is_orthant || degrees.iter().all(|degree| degree[0] > 0))
            .then(|| multigrading.grading().as_slice().into());
    };
    let heft = integers_in(heft.as_ref().ok()?).filter(|heft| heft.len() == rank)?;
    let value =
        |degree: &Vec<i64>| degree.iter().zip(&heft).try_fold(0_i64, |sum, (a, b)| sum.checked_add(a.checked_mul(*b)?));
    degrees.iter().map(|degree| value(degree)?.try_into().ok()).collect()
}

/// The blocks of an order of Macaulay2 so far, on variables with these degrees.
struct Order {
    degrees: Vec<u64>,
    blocks: Vec<Block>,
}

impl Order {
    /// The degrees of the variables that no block has taken.
    fn left(&self) -> Option<&[u64]> {
        let sizes = self.blocks.iter().map(|block| block.size.unwrap_or(self.degrees.len()));
        self.degrees.get(sizes.fold(0, usize::saturating_add)..)
    }

    fn extend(&mut self, blocks: &Value) -> Option<()> {
        match blocks {
            Value::Option(option) => self.push(&option.0, Some(&option.1)),
            // As Magma prints it.
            Value::Text(words, _) if words.starts_with("Grevlex with weights") => self.push("GRevLex", None),
            Value::Text(name, _) => self.push(name, None),
            Value::Number(_) => self.push("GRevLex", Some(&Ok(blocks.clone()))),
            Value::List(list) => list.items.iter().try_for_each(|item| self.extend(item)),
            _ => None,
        }
    }

    fn push(&mut self, key: &str, value: Option<&Known>) -> Option<()> {
        if matches!(key, "MonomialSize" | "Position") {
            return Some(());
        }
        let (left, value) = (self.left()?, value.map(Result::as_ref).transpose().ok()?);
        let block = match (key, value, value.and_then(Value::as_size)) {
            ("Weights", Some(weights), _) => Block::weighted(Shape::Weights, weights.naturals("weight", 0).ok()?),
            ("GRevLex", Some(weights), None) => Block::weighted(Shape::Revlex, weights.naturals("weight", 0).ok()?),
            ("GRevLex", _, size) => {
                let degrees = left.get(..size.unwrap_or(left.len())).filter(|degrees| !degrees.contains(&0))?;
                Block::weighted(Shape::Revlex, degrees.to_vec())
            }
            ("Lex", Some(_), Some(size)) => Block::new(Shape::Lex, Some(size)),
            (_, None, _) => Block::named(key, &[])?,
            _ => return None,
        };
        self.blocks.push(block);
        Some(())
    }
}

/// `ring` with the ordering that stands last in a declaration of Singular.
pub(crate) fn with_singular_ordering(ring: Declaration, ordering: &[Setting<'_>], at: usize) -> Known<Declaration> {
    let mut blocks = Vec::new();
    for (name, numbers, at) in ordering {
        let (numbers, unknown) = (numbers.clone()?, || Unknown::new(*at, "this ordering is not understood"));
        match *name {
            // The order of the components of a module, and a bound on the exponents.
            "c" | "C" | "L" => {}
            "M" => blocks.push(matrix_block(&numbers).ok_or_else(unknown)?),
            _ => blocks.push(Block::named(name, &numbers.naturals("weight", *at)?).ok_or_else(unknown)?),
        }
    }
    Ok(ring.with_order(blocks, true, at)?)
}

/// `ring` with what follows it in CoCoA: `Lex`, `DegRevLex`, `Elim(x)`, `Weights(2, 1)`.
pub(crate) fn with_cocoa_modifier(ring: Declaration, (name, arguments, at): &Setting<'_>) -> Known<Declaration> {
    match (*name, Block::named(name, &[])) {
        ("Elim" | "elim", _) => Ok(ring.with_foreign_order(*at)),
        ("Weights", _) if ring.order == Ok(None) => Ok(ring.with_degrees(degrees_in(&arguments.clone()?, *at)?, *at)?),
        (_, Some(block)) if arguments.as_ref().is_ok_and(|arguments| arguments.items().is_empty()) => {
            let block = match (&ring.degrees, block.shape) {
                (Some(degrees), Shape::Revlex | Shape::DegreeLex) => Block::weighted(block.shape, degrees.clone()),
                _ => block,
            };
            Ok(ring.with_order(vec![block], false, *at)?)
        }
        _ => Err(Unknown::new(*at, "this part of the ring is not understood")),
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
