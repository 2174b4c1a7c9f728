//! Singular's types, to which a name converts what it is given.

use crate::read::algebra::{Known, Sort, Unknown, Value, elements};
use crate::read::evaluator::Evaluator;
use crate::read::functions::filled;
use crate::read::scope::Type;
use crate::read::syntax::{Bracket, Expr};

/// The type that `word` declares. `None` for `def`, which takes that of the value.
pub(super) fn named(word: &str) -> Option<Type> {
    Some(match word {
        "def" | "cring" => return None,
        "int" | "bigint" => Type::Integer,
        "intvec" => Type::Integers,
        "poly" | "number" => Type::Element,
        "ideal" => Type::Ideal,
        "matrix" => Type::Matrix,
        "list" => Type::List,
        "ring" => Type::Ring,
        "qring" => Type::Quotient,
        "module" | "vector" => Type::Module,
        _ => Type::Other,
    })
}

/// The type that `def` gives to a name for `value`.
pub(super) fn of_value(value: &Value) -> Option<Type> {
    match value {
        Value::Ideal(_) => Some(Type::Ideal),
        Value::Polynomial(_) => Some(Type::Element),
        _ if value.is_matrix() => Some(Type::Matrix),
        Value::List(list) => Some(if list.bracket == Bracket::Square { Type::List } else { Type::Integers }),
        _ => None,
    }
}

/// The sort of an unknown value of this type, unless it could be anything.
pub(super) fn sort(declared: Type) -> Option<Sort> {
    match declared {
        Type::Ideal => Some(Sort::Ideal),
        Type::Element => Some(Sort::Element),
        Type::Ring | Type::Quotient => Some(Sort::Ring),
        Type::Module => Some(Sort::Module),
        Type::List => None,
        Type::Integer | Type::Integers | Type::Matrix | Type::Other => Some(Sort::Other),
    }
}

/// The value of a name of this type that is given `right`, or nothing. A matrix may have a `size`.
pub(super) fn value<'a>(
    evaluator: &mut Evaluator<'_, 'a>,
    declared: Type,
    size: Option<[usize; 2]>,
    right: Option<&Expr<'a>>,
    at: usize,
) -> Known {
    let not_followed = || Unknown::new(at, "a value of this type is not followed");
    let value = match (declared, right) {
        (Type::Ring, _) => return Ok(Value::Ring(evaluator.singular_ring(right, at))),
        (Type::Quotient, _) => {
            let (relations, state) = (
                right.map_or_else(|| Err(not_followed()), |right| evaluator.listed_ideal(right)),
                &mut *evaluator.state,
            );
            let ring = state.algebra.quotient(state.rings().current, relations.map(|ideal| vec![ideal]), "qring", at);
            state.enter(ring, at);
            return Ok(Value::Ring(ring));
        }
        (Type::Ideal, Some(right)) => return evaluator.listed_ideal(right),
        (Type::Ideal | Type::List | Type::Matrix, None) => Value::list(Bracket::Bare, Vec::new(), at),
        (_, None) => Value::integer(0),
        (_, Some(right)) => evaluator.whole(right)?,
    };
    let is_bare = matches!(&value, Value::List(list) if list.bracket == Bracket::Bare);
    let (items, algebra) =
        (if is_bare { value.items() } else { std::slice::from_ref(&value) }, &mut evaluator.state.algebra);
    match (declared, &value) {
        (Type::Ideal, _) => algebra.ideal(None, items, at),
        (Type::Element, _) => elements::in_ring(&algebra.rings, value.clone(), algebra.rings.current, at),
        (Type::Module, &Value::Ideal(ideal)) => Ok(Value::Generators(ideal)),
        (Type::Integer, _) if value.as_integer().is_none() => Err(Unknown::new(at, "this is no integer")),
        (Type::Integer, _) => Ok(value),
        (Type::Integers, _) => {
            Ok(Value::list(Bracket::Round, items.iter().flat_map(Value::items).cloned().collect(), at))
        }
        (Type::List, Value::List(list)) if list.bracket == Bracket::Square => Ok(value),
        (Type::List, _) => Ok(Value::list(Bracket::Square, items.to_vec(), at)),
        (Type::Matrix, _) => filled(algebra, size, items, at)?.ok_or_else(not_followed),
        _ => Err(not_followed()),
    }
}
