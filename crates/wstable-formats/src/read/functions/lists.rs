//! Functions that turn a list into another, or into its sum or product.

use crate::read::algebra::cost::VALUE_STEPS;
use crate::read::algebra::{Algebra, Known, List, Matrix, Rings, Value, elements};
use crate::read::scope::Function;
use crate::read::syntax::{Bracket, System};

pub(super) fn converted(
    rings: &Rings<'_>,
    name: &str,
    is_method: bool,
    arguments: &[Value],
    at: usize,
) -> Known<Option<Value>> {
    let system = rings.dialect.system;
    let bracket = match (system, name) {
        (System::Macaulay2, "toSequence") | (System::Singular, "intvec") => Bracket::Round,
        (System::Singular, _) => Bracket::Square,
        _ => Bracket::Curly,
    };
    let items = match (name, arguments) {
        (_, [only @ Value::Generators(_)]) if system != System::Singular => return Ok(Some(only.clone())),
        ("intvec", _) => arguments.iter().flat_map(Value::items).cloned().collect(),
        _ if system == System::Singular => arguments.to_vec(),
        ("flatten", [matrix]) if matrix.is_matrix() && system == System::Macaulay2 => {
            let row = Matrix::of(rings, matrix)?.map(|matrix| matrix.transposed().entries);
            return Ok(row.map(|row| Value::list(Bracket::Bars, row, at)));
        }
        ("flatten", [Value::List(list)]) => return flattened(rings, list, at).map(Some),
        ("list", [matrix]) if is_method && matrix.is_matrix() => match Matrix::of(rings, matrix)? {
            Some(matrix) => matrix.entries,
            None => return Ok(None),
        },
        ("entries", [Value::List(row)]) if row.depth == 1 => vec![Value::list(Bracket::Curly, row.items.clone(), at)],
        (_, [only @ Value::List(list)]) if list.bracket == Bracket::Unnumbered => return Ok(Some(only.clone())),
        (_, [Value::List(list)]) => list.items.clone(),
        (_, [_, _, ..]) if name != "flatten" && matches!(system, System::Macaulay2 | System::Plain) => {
            arguments.to_vec()
        }
        _ => return Ok(None),
    };
    Ok(Some(Value::list(bracket, items, at)))
}

/// The items of `list` and of the lists in it. Where the system would number them otherwise, they are not numbered.
fn flattened(rings: &Rings<'_>, list: &List, at: usize) -> Known {
    rings.account.store(list.items.iter().map(|item| size_of_val(item.items())).fold(0, usize::saturating_add))?;
    // Macaulay2 opens only the lists of the same kind, and Sage opens them at every depth.
    let is_alike = |item: &Value| match (item, rings.dialect.system) {
        (Value::List(inner), System::Macaulay2) => inner.bracket == list.bracket,
        (Value::List(inner), _) => inner.depth == 1 && !matches!(inner.bracket, Bracket::Bars | Bracket::Unnumbered),
        _ => !matches!(item, Value::Generators(_)),
    };
    let bracket = if list.items.iter().all(is_alike) { list.bracket } else { Bracket::Unnumbered };
    Ok(Value::list(bracket, list.items.iter().flat_map(Value::items).cloned().collect(), at))
}

pub(super) fn folded(
    algebra: &mut Algebra<'_>,
    function: Function,
    arguments: &[Value],
    at: usize,
) -> Known<Option<Value>> {
    let [whole @ Value::List(list)] = arguments else { return Ok(None) };
    // Singular's takes the generators of an ideal one by one.
    let takes_apart = algebra.rings.dialect.system == System::Singular && !list.items.iter().all(Value::is_element);
    if list.depth > 1 || whole.is_matrix() || takes_apart {
        return Ok(None);
    }
    let combine = if function == Function::Sum { Algebra::add } else { Algebra::multiply };
    let items = elements::spread(&algebra.rings, &list.items)?;
    algebra.rings.account.charge(items.len(), VALUE_STEPS)?;
    let Some((first, rest)) = items.split_first() else { return Ok(None) };
    rest.iter().try_fold(first.clone(), |total, item| combine(algebra, total, item.clone(), at)).map(Some)
}
