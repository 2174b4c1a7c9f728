//! From a function and its arguments to its result.

use super::declarations::{self, Awaited};
use super::{lists, matrices};
use crate::read::algebra::{Algebra, Declaration, Field, Known, Part, RingId, Sort, Unknown, Value, monomial, sort_of};
use crate::read::scope::Function;
use crate::read::syntax::{Bracket, System};

#[derive(Clone, Copy)]
pub(crate) struct Call<'c> {
    pub function: Function,
    pub name: &'c str,
    /// Whether the first argument stands before a dot.
    pub is_method: bool,
    pub at: usize,
}

pub(crate) enum Computed {
    Value(Value),
    /// A ring to be declared, and its field in case it is not understood.
    Ring(Known<Declaration>, Field),
}

impl Call<'_> {
    /// What sort of thing it gives, whether or not that is computed.
    pub(crate) fn sort(&self, arguments: &[Known]) -> Sort {
        let first = arguments.first().map(sort_of);
        let strongest = arguments.iter().map(sort_of).filter(|&sort| sort < Sort::Ring).max();
        match (self.function, self.function.sort()) {
            (Function::Gives(Sort::Ring), _) if first == Some(Sort::Ideal) => Sort::Ideal,
            (Function::Cokernel, _) if matches!(first, Some(Sort::Generators | Sort::Ideal)) => Sort::Ideal,
            (Function::Minors, _) if self.is_method => Sort::Generators,
            (_, Some(sort)) => sort,
            (Function::Quotient, _) if self.name == "quotient" && first != Some(Sort::Ring) && arguments.len() > 1 => {
                Sort::Ideal
            }
            (Function::Quotient, _) => Sort::Ring,
            (Function::Basis | Function::SomeGenerators | Function::Generators, _) => {
                if strongest >= Some(Sort::Any) {
                    Sort::Generators
                } else {
                    Sort::Element
                }
            }
            _ if first == Some(Sort::Ring) => Sort::Ring,
            _ => strongest.unwrap_or(Sort::Element),
        }
    }
}

/// The result, or `None` if it is not known for these arguments. `awaited` has the names before a ring's `=`.
pub(crate) fn compute(
    algebra: &mut Algebra<'_>,
    call: Call<'_>,
    arguments: &[Value],
    awaited: Option<&Awaited>,
) -> Known<Option<Computed>> {
    let Call { function, name, is_method, at } = call;
    let value = match function {
        Function::PolynomialRing | Function::GradedRing | Function::Grade => {
            let field = arguments.first().and_then(|field| declarations::as_field(field, at).ok());
            let ring = declarations::ring(&algebra.rings, function, arguments, awaited, at);
            return Ok(ring.map(|ring| Computed::Ring(ring, field.unwrap_or(Field::Unsure))));
        }
        Function::Rationals | Function::Reals | Function::Complexes | Function::Integers | Function::FiniteField => {
            declarations::field(function, arguments).map(Value::Field)
        }
        Function::TermOrder => declarations::term_order(arguments, at)?,
        Function::Matrix => matrices::matrix(algebra, arguments, at)?,
        Function::GenericMatrix => matrices::generic(algebra, name, arguments, at)?,
        Function::Transpose | Function::Minors | Function::Determinant => {
            matrices::of_matrix(algebra, function, arguments, at)?
        }
        Function::ToList => lists::converted(&algebra.rings, name, is_method, arguments, at)?,
        Function::Sum | Function::Product => lists::folded(algebra, function, arguments, at)?,
        Function::Ideal | Function::MonomialIdeal | Function::Intersection | Function::Radical | Function::Cokernel => {
            new_ideal(algebra, call, arguments)?
        }
        _ => part_of(algebra, call, arguments)?,
    };
    Ok(value.map(Computed::Value))
}

fn new_ideal(
    algebra: &mut Algebra<'_>,
    Call { function, at, .. }: Call<'_>,
    arguments: &[Value],
) -> Known<Option<Value>> {
    let system = algebra.rings.dialect.system;
    Ok(Some(match (function, arguments) {
        (Function::Ideal, [Value::Ring(ring)]) if system == System::Macaulay2 => {
            return algebra
                .ideals
                .relations
                .get(ring)
                .cloned()
                .transpose()
                .map(|relations| relations.map(Value::Ideal));
        }
        (Function::Ideal, [Value::Ring(ring), generators @ ..]) => algebra.ideal(Some(*ring), generators, at)?,
        (Function::Ideal, _) => algebra.ideal(None, arguments, at)?,
        (Function::MonomialIdeal, _) => {
            let ideal = algebra.ideals.generated_by(&algebra.rings, None, arguments, at)?;
            let is_sum = |part: &&Part| matches!(part, Part::Polynomial(polynomial) if polynomial.terms.len() > 1);
            if algebra.ideals.parts(ideal).iter().any(is_sum) {
                let problem = "a sum of terms is not a monomial, and `monomialIdeal` would take its initial ideal";
                return Err(Unknown::new(at, problem).advise("write `ideal`"));
            }
            Value::Ideal(algebra.ideals.renumbered(ideal))
        }
        (Function::Radical, &[Value::Ideal(ideal)]) => Value::Ideal(monomial::radical(algebra, ideal, at)?),
        (Function::Intersection, _) => {
            let listed = match arguments {
                [list] if matches!(system, System::Macaulay2 | System::Plain | System::Oscar) => list.items(),
                _ => arguments,
            };
            let position = |value: &Value| if let Value::Ideal(ideal) = value { Some(*ideal) } else { None };
            match listed.iter().map(position).collect::<Option<Vec<usize>>>() {
                Some(ideals) if !ideals.is_empty() => Value::Ideal(monomial::intersection(algebra, &ideals, at)?),
                _ => return Ok(None),
            }
        }
        (Function::Cokernel, &[Value::Ideal(ideal) | Value::Generators(ideal)]) => Value::Cokernel(ideal),
        (Function::Cokernel, [row @ Value::List(list)]) if row.is_matrix() => {
            if list.depth > 2 || (list.depth == 2 && list.items.len() > 1) {
                return Err(Unknown::new(at, "only the cokernel of one row is the quotient by an ideal"));
            }
            Value::Cokernel(algebra.ideals.generated_by(&algebra.rings, None, arguments, at)?)
        }
        _ => return Ok(None),
    }))
}

/// The generators, variables or ring of something.
fn part_of(
    algebra: &mut Algebra<'_>,
    Call { function, name, at, .. }: Call<'_>,
    arguments: &[Value],
) -> Known<Option<Value>> {
    let (system, current) = (algebra.rings.dialect.system, algebra.rings.current);
    Ok(Some(match (function, arguments) {
        (Function::Identity, [only]) | (Function::Pruned, [only @ Value::Cokernel(_)]) => only.clone(),
        (Function::SameIdeal, &[Value::Ideal(ideal)]) => Value::Ideal(algebra.ideals.renumbered(ideal)),
        (Function::Basis | Function::Module, &[Value::Ideal(ideal) | Value::Generators(ideal)]) => {
            Value::Generators(algebra.ideals.renumbered(ideal))
        }
        (Function::Generators, &[Value::Ideal(ideal) | Value::Generators(ideal)]) if name != "vars" => {
            // Macaulay2's `gens` gives a matrix, whose numbered parts are columns.
            let is_matrix = system == System::Macaulay2 && name != "_*";
            Value::Generators(if is_matrix { algebra.ideals.renumbered(ideal) } else { ideal })
        }
        (Function::Generators, &[Value::Ring(ring)]) if name != "Basis" => {
            let bracket = match system {
                _ if name == "vars" => Bracket::Bars,
                System::Macaulay2 => Bracket::Curly,
                _ => Bracket::Square,
            };
            Value::list(bracket, algebra.rings.variables(ring, at)?, at)
        }
        (Function::Generator, [_]) if system == System::Singular => {
            algebra.entry(&Value::Ring(current), arguments, at)?
        }
        (Function::Generator, [whole @ (Value::Ring(_) | Value::Ideal(_)), _]) => {
            algebra.entry(whole, &arguments[1..], at)?
        }
        (Function::VariableCount, &[Value::Ring(ring)]) => Value::integer(algebra.rings.variables(ring, at)?.len()),
        (Function::AllVariables, &[Value::Ring(ring)]) => all_variables(algebra, ring, at)?,
        (Function::AllVariables, [power]) if let Some(Ok(power)) = power.as_natural().map(u32::try_from) => {
            let all = all_variables(algebra, current, at)?;
            if power == 1 { all } else { algebra.raise(all, power, at)? }
        }
        (Function::RingOf, [element @ Value::Polynomial(_)]) if name != "base_ring" => {
            return Ok(algebra.ideals.ring_of(element).map(Value::Ring));
        }
        (Function::RingOf, &[Value::Ideal(ideal)]) if !matches!(name, "parent" | "Parent") => {
            Value::Ring(algebra.ideals[ideal].ring)
        }
        _ => return Ok(None),
    }))
}

fn all_variables(algebra: &mut Algebra<'_>, ring: RingId, at: usize) -> Known {
    let variables = algebra.rings.variables(ring, at)?;
    algebra.ideal(Some(ring), &variables, at)
}
