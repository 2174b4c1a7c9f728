//! Rings and fields, as the functions of Sage, OSCAR, Magma and CoCoA declare them.

use wstable_core::internal::check_variable_count;

use super::options::degrees_in;
use crate::read::algebra::{Block, Declaration, Field, Known, RingId, Rings, Shape, Unknown, Value, foreign_order};
use crate::read::error::{ReadError, quoted};
use crate::read::scope::{Function, expand, expanded, indexed, names_in};
use crate::read::syntax::{Bracket, System};

/// The names in `R.<x, y> = ...`, which wait for their ring.
pub(crate) struct Awaited {
    pub names: Known<Vec<String>>,
    /// Whether they stand as in Magma's `P<[x]>`.
    pub is_array: bool,
}

/// `stem` followed by each of `count` numbers from `first`.
pub(crate) fn numbered(stem: &str, first: u64, count: u64) -> Known<Vec<String>> {
    check_variable_count(usize::try_from(count).unwrap_or(usize::MAX))?;
    Ok((first..first + count).map(|index| format!("{stem}{index}")).collect())
}

/// The blocks of an order as Sage names it: `lex`, or `degrevlex(2),lex(3)`. It ignores case, so its `Dp` is `dp`.
fn named_blocks(text: &str) -> Option<Vec<Block>> {
    let block = |part: &str| match part.trim().strip_suffix(')').and_then(|part| part.split_once('(')) {
        Some((name, size)) => Block::named(name, &[size.parse().ok()?]).filter(|block| block.weights.is_none()),
        None => Block::named(part.trim(), &[]),
    };
    text.to_lowercase().split(',').map(block).collect()
}

fn split_options(arguments: &[Value]) -> (Vec<&Value>, Vec<&(String, Known)>) {
    let options =
        arguments.iter().filter_map(|value| if let Value::Option(option) = value { Some(&**option) } else { None });
    (arguments.iter().filter(|value| !matches!(value, Value::Option(_))).collect(), options.collect())
}

pub(crate) fn as_field(value: &Value, at: usize) -> Known<Field> {
    match value {
        Value::Field(field) => Ok(*field),
        _ => Err(Unknown::new(at, "the coefficients of this ring are not a field that is understood")),
    }
}

pub(super) fn field(function: Function, arguments: &[Value]) -> Option<Field> {
    match (function, arguments) {
        (Function::Rationals, _) => Some(Field::RATIONALS),
        (Function::Reals, _) => Some(Field::REALS),
        (Function::Complexes, _) => Some(Field::COMPLEXES),
        (Function::Integers, []) => Some(Field::Integers(0)),
        (Function::Integers, [modulus]) => modulus.as_integer().map(Field::residues),
        (Function::FiniteField, [base, degree, ..]) if let Some(degree) = degree.as_integer() => {
            Field::finite_of_degree(base.as_integer()?, degree)
        }
        (Function::FiniteField, [size, ..]) => size.as_integer().and_then(Field::finite),
        _ => None,
    }
}

pub(super) fn term_order(arguments: &[Value], at: usize) -> Known<Option<Value>> {
    let [Value::Text(name, _), rest @ ..] = arguments else { return Ok(None) };
    let blocks = match &Value::list(Bracket::Round, rest.to_vec(), at).naturals("weight", at)?[..] {
        [] => named_blocks(name),
        numbers => Block::named(&name.to_lowercase(), numbers).map(|block| vec![block]),
    };
    Ok(blocks.map(|blocks| Value::Order(blocks.into())))
}

/// The ring that a function builds. `None` if it is not known for these arguments.
pub(super) fn ring(
    rings: &Rings<'_>,
    function: Function,
    arguments: &[Value],
    awaited: Option<&Awaited>,
    at: usize,
) -> Option<Known<Declaration>> {
    Some(match (function, rings.dialect.system, arguments) {
        (Function::Grade, _, [Value::Ring(ring), degrees @ ..]) if degrees.len() < 2 => {
            graded(&rings[*ring], degrees.first(), at)
        }
        (Function::Grade, ..) => return None,
        (_, System::Sage, _) => sage_ring(rings, arguments, awaited, at),
        (_, System::Magma, _) => magma_ring(rings, arguments, awaited, at),
        (_, System::Oscar, _) => oscar_ring(rings, arguments, function == Function::GradedRing, at),
        (_, System::Cocoa, [field, names]) => {
            as_field(field, at).and_then(|field| Ok(Declaration::named(names_in(rings, names, at)?, field, at)?))
        }
        _ => return None,
    })
}

/// `K[...]` in Sage or OSCAR.
pub(crate) fn bracket_ring(
    rings: &Rings<'_>,
    field: Field,
    items: Vec<Value>,
    awaited: Option<&Awaited>,
    at: usize,
) -> Known<Declaration> {
    let is_oscar = rings.dialect.system == System::Oscar;
    let is_one_list = items.len() > 1 && (!is_oscar || items.iter().all(|name| matches!(name, Value::Text(..))));
    let items = if is_one_list { vec![Value::list(Bracket::Square, items, at)] } else { items };
    let arguments = [vec![Value::Field(field)], items].concat();
    if is_oscar { oscar_ring(rings, &arguments, false, at) } else { sage_ring(rings, &arguments, awaited, at) }
}

/// OSCAR's `grade`.
fn graded(ring: &Declaration, degrees: Option<&Value>, at: usize) -> Known<Declaration> {
    ring.variables.as_ref().map_err(Clone::clone)?;
    let degrees = degrees.map_or_else(|| Ok(vec![1; ring.count()]), |degrees| degrees_in(degrees, at))?;
    Ok(ring.clone().in_arrays(vec![vec![ring.count()]]).with_degrees(degrees, at)?)
}

fn sage_ring(rings: &Rings<'_>, arguments: &[Value], awaited: Option<&Awaited>, at: usize) -> Known<Declaration> {
    let unknown = |what: &str| Unknown::new(at, format!("{what} of this ring is not understood"));
    let (positional, options) = split_options(arguments);
    let (field, rest) = positional.split_first().ok_or_else(|| unknown("the field"))?;
    let (counts, mut named): (Vec<&Value>, Vec<&Value>) = rest.iter().partition(|value| value.as_natural().is_some());
    let mut blocks = None;
    // After the names, an order may stand without its key.
    if let [_, Value::Text(order, _)] = named[..] {
        blocks = Some(named_blocks(order).ok_or_else(|| unknown("the order"))?);
        named.pop();
    }
    for (key, value) in options {
        match (&**key, value.as_ref().map_err(Clone::clone)) {
            ("names" | "name", value) => named.push(value?),
            ("order", Ok(Value::Order(order))) => blocks = Some(order.to_vec()),
            ("order", Ok(Value::Text(name, _))) => {
                blocks = Some(named_blocks(name).ok_or_else(|| unknown("the order"))?);
            }
            ("sparse", _) => {}
            ("implementation", Ok(Value::Text(name, _))) if matches!(&**name, "singular" | "generic") => {}
            _ => return Err(unknown(&format!("the option {}", quoted(key)))),
        }
    }
    let count = counts.first().and_then(|count| count.as_natural());
    let mut names = match (&named[..], awaited) {
        ([], Some(awaited)) => awaited.names.clone()?,
        ([names], _) if counts.len() < 2 => names_in(rings, names, at)?,
        _ => return Err(unknown("the list of variables")),
    };
    match (&names[..], count) {
        // One string has a letter for each variable, or else is the stem of them all.
        ([only], Some(count @ 2..)) if only.chars().count() as u64 == count => {
            names = only.chars().map(String::from).collect();
        }
        ([only], Some(count @ 2..)) => names = expanded(&rings.account, || numbered(only, 0, count))?,
        (_, Some(count)) if count != names.len() as u64 => return Err(unknown("the number of variables")),
        _ => {}
    }
    let ring = Declaration::named(names, as_field(field, at)?, at)?;
    Ok(if let Some(blocks) = blocks { ring.with_order(blocks, true, at)? } else { ring })
}

fn magma_ring(rings: &Rings<'_>, arguments: &[Value], awaited: Option<&Awaited>, at: usize) -> Known<Declaration> {
    let unknown = || Unknown::new(at, "the arguments of this ring are not understood");
    let (field, rest) = arguments.split_first().ok_or_else(unknown)?;
    let degrees = if let [list @ Value::List(_)] = rest { Some(degrees_in(list, at)?) } else { None };
    let count = match (&degrees, rest.first()) {
        (Some(degrees), _) => degrees.len() as u64,
        (_, count) => count.map_or(Some(1), Value::as_natural).ok_or_else(unknown)?,
    };
    let names = match awaited.map(|awaited| awaited.names.clone()).transpose()? {
        // `P<[x]>` has the variables `x[1]`, `x[2]` and so on.
        Some(names) if awaited.is_some_and(|awaited| awaited.is_array) => {
            expanded(&rings.account, || numbered(&format!("{}_", names.concat()), 1, count))?
        }
        Some(names) if names.len() as u64 == count => names,
        Some(_) => {
            return Err(Unknown::new(at, format!("this ring has {count} variables, but another number of names")));
        }
        None => expanded(&rings.account, || numbered("x_", 1, count))?,
    };
    let ring = Declaration::named(names, as_field(field, at)?, at)?;
    let block = match (degrees, rest) {
        (Some(degrees), _) => return Ok(ring.with_degrees(degrees, at)?),
        (_, [] | [_]) => Block::new(Shape::Lex, None),
        (_, [_, Value::Text(name, _), ..]) if matches!(&**name, "elim" | "univ" | "weight") => {
            Block::new(Shape::Other, None)
        }
        (_, [_, Value::Text(name, _), weights @ ..]) => {
            Block::named(name, &Value::list(Bracket::Round, weights.to_vec(), at).naturals("weight", at)?)
                .ok_or_else(unknown)?
        }
        _ => return Err(unknown()),
    };
    Ok(ring.with_order(vec![block], false, at)?)
}

/// The names and the sizes of `:x => 1:3`, `"x#" => 1:3` or `:x => (1:2, 1:3)`, whose first index runs fastest.
fn oscar_array(stem: &str, ranges: &Value, at: usize) -> Known<(Vec<String>, Vec<usize>)> {
    let axes = if ranges.items().iter().all(|item| matches!(item, Value::List(_))) {
        ranges.items()
    } else {
        std::slice::from_ref(ranges)
    };
    let ends = |axis: &Value| {
        let indices = axis.naturals("index", at)?;
        let is_range =
            matches!(axis, Value::List(_)) && indices.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        indices
            .first()
            .copied()
            .zip(indices.last().copied())
            .filter(|_| is_range)
            .ok_or_else(|| Unknown::expected(at, "a range of indices"))
    };
    let ranges: Vec<(u64, u64)> = axes.iter().rev().map(ends).collect::<Known<_>>()?;
    let name = |tuple: String| {
        let indices: Vec<u64> =
            tuple.rsplit(|c: char| !c.is_ascii_digit()).filter_map(|index| index.parse().ok()).collect();
        let numbered = |name: String, index: &u64| name.replacen('#', &index.to_string(), 1);
        if stem.contains('#') { indices.iter().fold(stem.into(), numbered) } else { indexed(stem, &indices) }
    };
    Ok((expand("", &ranges)?.into_iter().map(name).collect(), axes.iter().map(|axis| axis.items().len()).collect()))
}

fn oscar_ring(rings: &Rings<'_>, arguments: &[Value], is_graded: bool, at: usize) -> Known<Declaration> {
    let unknown = || Unknown::new(at, "the arguments of this ring are not understood");
    let (field, rest) = arguments.split_first().ok_or_else(unknown)?;
    let (mut names, mut arrays, mut degrees, mut order) =
        (Vec::<String>::new(), Vec::new(), None, Ok::<_, ReadError>(None));
    let mut rest = rest.iter().peekable();
    while let Some(argument) = rest.next() {
        let (more, sizes) = match argument {
            Value::Option(option) => match (&*option.0, option.1.clone()) {
                ("cached", _) => continue,
                ("weights", weights) if is_graded => {
                    degrees = Some(degrees_in(&weights?, at)?);
                    continue;
                }
                // This is how terms are stored, and need not be the order of a Gröbner basis.
                ("ordering" | "internal_ordering", name) => {
                    order = if matches!(name?, Value::Text(name, _) if &*name == "degrevlex") {
                        Ok(None)
                    } else {
                        Err(foreign_order(at))
                    };
                    continue;
                }
                (stem, ranges) => oscar_array(stem, &ranges?, at)?,
            },
            Value::List(_)
                if is_graded && !names.is_empty() && !matches!(argument.items().first(), Some(Value::Text(..))) =>
            {
                degrees = Some(degrees_in(argument, at)?);
                continue;
            }
            _ if let Some(count) = argument.as_natural().filter(|_| names.is_empty()) => {
                let stem = rest
                    .next_if(|stem| matches!(stem, Value::Text(..)))
                    .map_or(Ok(vec!["x".into()]), |stem| names_in(rings, stem, at))?;
                let more = expanded(&rings.account, || numbered(&stem.join(","), 1, count))?;
                (more.clone(), vec![more.len()])
            }
            Value::List(_) => names_in(rings, argument, at).map(|more| (more.clone(), vec![more.len()]))?,
            _ => (names_in(rings, argument, at)?, Vec::new()),
        };
        names.extend(more);
        check_variable_count(names.len())?;
        arrays.push(sizes);
    }
    let mut ring = Declaration::named(names, as_field(field, at)?, at)?.in_arrays(arrays);
    ring.order = order;
    let ones = is_graded.then(|| vec![1; ring.count()]);
    Ok(if let Some(degrees) = degrees.or(ones) { ring.with_degrees(degrees, at)? } else { ring })
}

/// What OSCAR returns after a ring: its variables, in their arrays.
pub(crate) fn arrays(rings: &mut Rings<'_>, ring: RingId, at: usize) -> Known<Vec<Value>> {
    /// The array with these sizes, the first of whose indices has the step `stride`.
    fn array(variables: &[Value], sizes: &[usize], stride: usize, at: usize) -> Value {
        let Some((&size, inner)) = sizes.split_first() else { return variables[0].clone() };
        Value::list(
            Bracket::Square,
            (0..size).map(|index| array(&variables[index * stride..], inner, stride * size, at)).collect(),
            at,
        )
    }
    let (variables, mut arrays, mut start) = (rings.variables(ring, at)?, Vec::new(), 0);
    if rings[ring].arrays.is_empty() {
        return Ok(vec![Value::list(Bracket::Square, variables, at)]);
    }
    for sizes in &rings[ring].arrays {
        let count = sizes.iter().copied().fold(1, usize::saturating_mul);
        let part = variables
            .get(start..count.saturating_add(start))
            .filter(|_| sizes.len() < 8)
            .ok_or_else(|| Unknown::new(at, "these variables are not understood"))?;
        arrays.push(array(part, sizes, 1, at));
        start += count;
    }
    Ok(arrays)
}
