//! Rings and fields, as each system declares them.

use wstable_core::internal::check_variable_count;

use super::cost::{RING_BYTES, VARIABLE_BYTES};
use super::field::Field;
use super::machine::Machine;
use super::names::{expand, indexed};
use super::options::as_option;
use super::order::{Block, Shape};
use super::ring::{Declaration, RingId, foreign_order};
use super::table::Function;
use super::value::{Known, Unknown, Value};
use crate::read::error::{ReadError, quoted};
use crate::read::syntax::{Bracket, Expr, Group, Node, System};

/// The name under which the variables in `R.<x, y> = ...` wait for their ring. No input can spell it.
pub(super) const AWAITED: &str = "<variables>";

/// `stem` followed by each of `count` numbers from `first`.
fn numbered(stem: &str, first: u64, count: u64) -> Known<Vec<String>> {
    check_variable_count(usize::try_from(count).unwrap_or(usize::MAX))?;
    Ok((first..first + count).map(|index| format!("{stem}{index}")).collect())
}

/// The blocks of an order as Sage names it: `lex`, or `degrevlex(2),lex(3)`.
fn named_blocks(text: &str) -> Option<Vec<Block>> {
    let block = |part: &str| match part.trim().strip_suffix(')').and_then(|part| part.split_once('(')) {
        Some((name, size)) => Block::named(name, &[size.parse().ok()?]).filter(|block| block.weights.is_none()),
        None => Block::named(part.trim(), &[]),
    };
    text.split(',').map(block).collect()
}

fn split_options(arguments: &[Value]) -> (Vec<&Value>, Vec<&(String, Known)>) {
    let options =
        arguments.iter().filter_map(|value| if let Value::Option(option) = value { Some(&**option) } else { None });
    (arguments.iter().filter(|value| !matches!(value, Value::Option(_))).collect(), options.collect())
}

impl<'a> Machine<'a> {
    /// Adds a ring, and begins to use it. One that is not understood is added too, with the reason.
    pub(super) fn add_ring(&mut self, ring: Known<Declaration>, field: Field, at: usize) -> RingId {
        let ring = ring.and_then(|ring| self.store(VARIABLE_BYTES * ring.count() + RING_BYTES).map(|()| ring));
        let ring = ring.unwrap_or_else(|unknown| Declaration::unknown(unknown.reason.at(at), field));
        let current = self.ring(self.current);
        // An output leaves out the degrees and the order, which a declaration may have had.
        let may_be_graded = || ["Degrees", "wdeg"].iter().any(|word| self.source.contains(word));
        let is_declared = match &current.variables {
            Ok(declared) => (declared.as_ref(), current.field) == (ring.known_variables(), ring.field),
            Err(_) => self.is_output && may_be_graded(),
        };
        if !(*current == ring || (self.is_output && is_declared)) {
            self.rings.push(ring);
            self.current = RingId(self.rings.len() - 1);
        }
        if !self.is_output {
            self.enter(self.current, at);
        }
        self.current
    }

    /// The ring that `expr` stands for. A name that was never assigned is the ring of what is not declared.
    pub(super) fn ring_or_unknown(&mut self, expr: &Expr<'a>) -> RingId {
        let expr = expr.unwrapped();
        let known = match expr.name().map(|name| self.names.get(name)) {
            Some(None) if self.is_output && self.ring(self.current).known_variables().is_none() => return self.current,
            Some(None) => return RingId::UNDECLARED,
            Some(Some(binding)) => binding.value.clone(),
            None => self.evaluate(expr),
        };
        match known {
            Ok(Value::Ring(ring)) => ring,
            Ok(_) => self.add_ring(Err(Unknown::expected(expr.at, "a polynomial ring")), Field::Unsure, expr.at),
            Err(unknown) => self.add_ring(Err(unknown), Field::Unsure, expr.at),
        }
    }

    /// `(x, y) in K[x, y]`.
    pub(super) fn within(&mut self, ideal: &Expr<'a>, ring: &Expr<'a>) -> Known {
        let is_undeclared = ring.name().is_some_and(|name| !self.names.contains_key(name));
        let ring = if is_undeclared { self.current } else { self.ring_or_unknown(ring) };
        self.current = ring;
        if !self.is_output && !is_undeclared {
            self.name_variables(ring, ideal.at);
        }
        self.evaluate(ideal)
    }

    /// The coefficients that stand before the bracket of a ring.
    pub(super) fn coefficients(&mut self, expr: &Expr<'a>) -> Known<Field> {
        let is_free = expr.stem().is_some_and(|stem| !self.names.contains_key(stem) && self.function(stem).is_none());
        match (&expr.node, expr.stem().filter(|_| is_free)) {
            (Node::Text(words), _) => Ok(Field::described(words)),
            (Node::Name(name), Some(_)) => Ok(Field::named(name).unwrap_or_else(|| Field::guessed(name))),
            (Node::Infix(_, pair), Some(stem @ ("F" | "Z" | "ZZ"))) => Ok(match self.index(&pair[1]) {
                Some(size) if stem == "F" => Field::finite(&size.into()).unwrap_or(Field::Unsure),
                Some(modulus) => Field::residues(&modulus.into()),
                None => Field::Unsure,
            }),
            (Node::Infix(..), Some("RR" | "CC")) => Ok(Field::RATIONALS),
            (Node::Product(factors), _) if matches!(factors[0].1.name(), Some("Z" | "ZZ")) && factors.len() == 2 => {
                match self.evaluate(&factors[1].1) {
                    Ok(ref value) if let Some(modulus) = value.as_integer() => Ok(Field::residues(modulus)),
                    _ => Ok(Field::Unsure),
                }
            }
            (Node::Group(group), _) if group.items.len() == 1 => self.coefficients(&group.items[0]),
            _ => Self::as_field(&self.evaluate(expr)?, expr.at),
        }
    }

    fn as_field(value: &Value, at: usize) -> Known<Field> {
        if let Value::Field(field) = value {
            Ok(*field)
        } else {
            Err(Unknown::new(at, "the coefficients of this ring are not a field that is understood"))
        }
    }

    /// `K[x, y]`, with any options of Macaulay2.
    pub(super) fn bracket_ring(&mut self, base: &Expr<'a>, group: &Group<'a>) -> Known {
        let field = self.coefficients(base);
        let ring = field.clone().and_then(|field| match self.system() {
            System::Sage | System::Oscar => {
                let arguments =
                    [Ok(Value::Field(field))].into_iter().chain(self.each(&group.items)).collect::<Known<Vec<Value>>>();
                match arguments {
                    _ if group
                        .items
                        .iter()
                        .any(|item| item.name().is_some_and(|name| self.assigned(name).is_none())) =>
                    {
                        Ok(Declaration::named(self.name_list(&group.items)?, field, base.at)?)
                    }
                    Ok(arguments)
                        if self.system() == System::Oscar
                            && arguments.len() > 2
                            && arguments[1..].iter().all(|name| matches!(name, Value::Text(..))) =>
                    {
                        let names = Value::list(Bracket::Square, arguments[1..].to_vec(), base.at);
                        self.oscar_ring(&[Value::Field(field), names], false, base.at)
                    }
                    Ok(arguments) if self.system() == System::Oscar => self.oscar_ring(&arguments, false, base.at),
                    Ok(arguments) if arguments.len() > 2 => self.sage_ring(
                        &[Value::Field(field), Value::list(Bracket::Square, arguments[1..].to_vec(), base.at)],
                        base.at,
                    ),
                    arguments => self.sage_ring(&arguments?, base.at),
                }
            }
            _ => self.macaulay2_ring(field, &group.items, base.at),
        });
        Ok(Value::Ring(self.add_ring(ring, field.unwrap_or(Field::Unsure), base.at)))
    }

    fn macaulay2_ring(&mut self, field: Field, items: &[Expr<'a>], at: usize) -> Known<Declaration> {
        let (listed, rest) = items.split_at(items.iter().take_while(|item| as_option(item).is_none()).count());
        let late = |item: &Expr<'a>| Unknown::expected(item.at, "an option, as the variables come first");
        let options: Vec<(&str, &Expr<'a>)> =
            rest.iter().map(|item| as_option(item).ok_or_else(|| late(item))).collect::<Known<_>>()?;
        let find = |wanted: &str| options.iter().find(|option| option.0 == wanted).map(|option| option.1);
        let names = match (find("Variables"), find("Variables").and_then(|count| self.index(count))) {
            (None, _) => self.name_list(listed)?,
            (Some(both), _) if !listed.is_empty() => return Err(late(both)),
            (_, Some(count)) => {
                let stem = find("VariableBaseName").map_or(Ok(vec!["p".into()]), |stem| self.names_of(stem))?;
                self.expanded(|| numbered(&format!("{}_", stem.join(",")), 0, count))?
            }
            (Some(names), None) => self.names_of(names)?,
        };
        self.with_options(Declaration::named(names, field, at)?, &options)
    }

    /// What follows `ring R` in Singular.
    pub(super) fn singular_ring(&mut self, declaration: Option<&Expr<'a>>, at: usize) -> RingId {
        let (field, names, ordering) = match declaration.map(Expr::items) {
            Some([field, names, ordering]) => (self.singular_field(field), names, ordering),
            Some([_]) | Some([]) if let Some(ring) = declaration => return self.ring_or_unknown(ring),
            Some(_) => {
                return self.add_ring(
                    Err(Unknown::expected(at, "a field, variables and an ordering")),
                    Field::Unsure,
                    at,
                );
            }
            None => {
                let field = Field::residues(&32003.into());
                let ring = Declaration::named(["x", "y", "z"].map(String::from).into(), field, at);
                return self.add_ring(ring.map_err(Unknown::from), field, at);
            }
        };
        let ring = self
            .names_of(names)
            .and_then(|listed| self.with_singular_ordering(Declaration::named(listed, field, names.at)?, ordering));
        self.add_ring(ring, field, at)
    }

    /// `0`, `32003`, `(9, a)`, `(0, t)`, `real` or `integer`.
    fn singular_field(&mut self, expr: &Expr<'a>) -> Field {
        let (first, has_more) = (expr.items().first().unwrap_or(expr), expr.items().len() > 1);
        let size = match (&first.node, first.name()) {
            (_, Some("real" | "complex")) => return Field::RATIONALS,
            (_, Some("integer")) => return if has_more { Field::Unsure } else { Field::Integers(0) },
            (Node::Text(words), _) => return Field::described(words),
            _ => self.evaluate(first),
        };
        match (&size, size.as_ref().ok().and_then(Value::as_integer)) {
            (Ok(Value::Field(field)), _) => *field,
            (_, Some(size)) if size.bits() == 0 => Field::RATIONALS,
            // Singular puts another prime in the place of a number that is none.
            (_, Some(size)) => {
                Field::finite(size).filter(|field| has_more || *field == Field::residues(size)).unwrap_or(Field::Unsure)
            }
            _ => Field::Unsure,
        }
    }

    /// A ring, a field or an order that a function builds. `None` if it is not known for these arguments.
    pub(super) fn declare(&mut self, function: Function, arguments: &[Value], at: usize) -> Known<Option<Value>> {
        let integer = arguments.first().and_then(Value::as_integer);
        let ring = match (function, self.system(), arguments) {
            (Function::Rationals, ..) => return Ok(Some(Value::Field(Field::RATIONALS))),
            (Function::Integers, _, []) => return Ok(Some(Value::Field(Field::Integers(0)))),
            (Function::Integers, _, [_]) => return Ok(integer.map(|modulus| Value::Field(Field::residues(modulus)))),
            (Function::FiniteField, ..) => return Ok(integer.and_then(Field::finite).map(Value::Field)),
            (Function::TermOrder, _, [Value::Text(name, _), rest @ ..]) => {
                let numbers = Value::list(Bracket::Round, rest.to_vec(), at).naturals("weight", at)?;
                let blocks = if numbers.is_empty() {
                    named_blocks(name)
                } else {
                    Block::named(name, &numbers).map(|block| vec![block])
                };
                return Ok(blocks.map(|blocks| Value::Order(blocks.into())));
            }
            (Function::PolynomialRing, System::Sage, _) => self.sage_ring(arguments, at),
            (Function::PolynomialRing, System::Magma, _) => self.magma_ring(arguments, at),
            (Function::PolynomialRing, System::Cocoa, [field, names]) => Self::as_field(field, at)
                .and_then(|field| Ok(Declaration::named(self.names_in(names, at)?, field, at)?)),
            (Function::PolynomialRing | Function::GradedRing, System::Oscar, _) => {
                self.oscar_ring(arguments, function == Function::GradedRing, at)
            }
            (Function::Grade, System::Oscar, [Value::Ring(ring), degrees @ ..]) if degrees.len() < 2 => {
                let ring = Declaration { arrays: vec![vec![self.ring(*ring).count()]], ..self.ring(*ring).clone() };
                let ones = || Ok(vec![1; ring.count()]);
                let degrees = degrees.first().map_or_else(ones, |degrees| Self::degrees(degrees, at));
                ring.variables.clone().map_err(Unknown::from).and_then(|_| Ok(ring.with_degrees(degrees?, at)?))
            }
            _ => return Ok(None),
        };
        let field = arguments.first().and_then(|field| Self::as_field(field, at).ok());
        Ok(Some(Value::Ring(self.add_ring(ring, field.unwrap_or(Field::Unsure), at))))
    }

    /// The names on the left of `R.<x, y> =`.
    fn awaited(&mut self, at: usize) -> Option<Known<Vec<String>>> {
        let names = self.names.get(AWAITED)?.value.clone();
        Some(names.and_then(|names| self.names_in(&names, at)))
    }

    fn sage_ring(&mut self, arguments: &[Value], at: usize) -> Known<Declaration> {
        let unknown = |what: &str| Unknown::new(at, format!("{what} of this ring is not understood"));
        let (positional, options) = split_options(arguments);
        let (field, rest) = positional.split_first().ok_or_else(|| unknown("the field"))?;
        let (counts, mut named): (Vec<&Value>, Vec<&Value>) =
            rest.iter().partition(|value| value.as_natural().is_some());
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
        let mut names = match (&named[..], self.awaited(at)) {
            ([], Some(awaited)) => awaited?,
            ([names], _) if counts.len() < 2 => self.names_in(names, at)?,
            _ => return Err(unknown("the list of variables")),
        };
        match (&names[..], count) {
            // One string has a letter for each variable, or else is the stem of them all.
            ([only], Some(count @ 2..)) if only.chars().count() as u64 == count => {
                names = only.chars().map(String::from).collect();
            }
            ([only], Some(count @ 2..)) => names = self.expanded(|| numbered(only, 0, count))?,
            (_, Some(count)) if count != names.len() as u64 => return Err(unknown("the number of variables")),
            _ => {}
        }
        let ring = Declaration::named(names, Self::as_field(field, at)?, at)?;
        Ok(if let Some(blocks) = blocks { ring.with_order(blocks, true, at)? } else { ring })
    }

    fn magma_ring(&mut self, arguments: &[Value], at: usize) -> Known<Declaration> {
        let unknown = || Unknown::new(at, "the arguments of this ring are not understood");
        let (field, rest) = arguments.split_first().ok_or_else(unknown)?;
        let degrees = if let [list @ Value::List(_)] = rest { Some(Self::degrees(list, at)?) } else { None };
        let count = match (&degrees, rest.first()) {
            (Some(degrees), _) => degrees.len() as u64,
            (_, count) => count.map_or(Some(1), Value::as_natural).ok_or_else(unknown)?,
        };
        let names = match self.awaited(at).transpose()? {
            // `P<[x]>` has the variables `x[1]`, `x[2]` and so on.
            Some(names) if matches!(&self.names[AWAITED].value, Ok(Value::Text(..))) => {
                self.expanded(|| numbered(&format!("{}_", names.concat()), 1, count))?
            }
            Some(names) if names.len() as u64 == count => names,
            Some(_) => {
                return Err(Unknown::new(at, format!("this ring has {count} variables, but another number of names")));
            }
            None => self.expanded(|| numbered("x_", 1, count))?,
        };
        let ring = Declaration::named(names, Self::as_field(field, at)?, at)?;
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
            let is_range = matches!(axis, Value::List(_))
                && indices.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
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

    fn oscar_ring(&mut self, arguments: &[Value], is_graded: bool, at: usize) -> Known<Declaration> {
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
                        degrees = Some(Self::degrees(&weights?, at)?);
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
                    (stem, ranges) => Self::oscar_array(stem, &ranges?, at)?,
                },
                Value::List(_)
                    if is_graded && !names.is_empty() && !matches!(argument.items().first(), Some(Value::Text(..))) =>
                {
                    degrees = Some(Self::degrees(argument, at)?);
                    continue;
                }
                _ if let Some(count) = argument.as_natural().filter(|_| names.is_empty()) => {
                    let stem = rest
                        .next_if(|stem| matches!(stem, Value::Text(..)))
                        .map_or(Ok(vec!["x".into()]), |stem| self.names_in(stem, at))?;
                    let more = self.expanded(|| numbered(&stem.join(","), 1, count))?;
                    (more.clone(), vec![more.len()])
                }
                Value::List(_) => self.names_in(argument, at).map(|more| (more.clone(), vec![more.len()]))?,
                _ => (self.names_in(argument, at)?, Vec::new()),
            };
            names.extend(more);
            check_variable_count(names.len())?;
            arrays.push(sizes);
        }
        let ring = Declaration { arrays, order, ..Declaration::named(names, Self::as_field(field, at)?, at)? };
        let ones = is_graded.then(|| vec![1; ring.count()]);
        Ok(if let Some(degrees) = degrees.or(ones) { ring.with_degrees(degrees, at)? } else { ring })
    }

    /// What OSCAR returns after a ring: its variables, in their arrays.
    pub(super) fn arrays(&mut self, ring: RingId, at: usize) -> Known<Vec<Value>> {
        /// The array with these sizes, the first of whose indices has the step `stride`.
        fn array(variables: &[Value], sizes: &[usize], stride: usize, at: usize) -> Value {
            let Some((&size, inner)) = sizes.split_first() else { return variables[0].clone() };
            Value::list(
                Bracket::Square,
                (0..size).map(|index| array(&variables[index * stride..], inner, stride * size, at)).collect(),
                at,
            )
        }
        let (variables, mut arrays, mut start) = (self.variables(ring, at)?, Vec::new(), 0);
        if self.ring(ring).arrays.is_empty() {
            return Ok(vec![Value::list(Bracket::Square, variables, at)]);
        }
        for sizes in &self.ring(ring).arrays {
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
}
