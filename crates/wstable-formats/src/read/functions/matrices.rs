//! Matrices as Macaulay2, Singular and Sage make them, and their minors.

use std::rc::Rc;

use crate::read::algebra::{Algebra, Known, Matrix, RingId, Rings, Unknown, Value, elements, minors};
use crate::read::scope::Function;
use crate::read::syntax::{Bracket, System};

/// The entries that `values` give one after another: those of a list, and in Singular the generators of an ideal.
fn entries(algebra: &Algebra<'_>, values: &[Value]) -> Known<Option<Vec<Value>>> {
    let mut entries = Vec::new();
    for value in &*elements::spread(&algebra.rings, values)? {
        match *value {
            Value::Ideal(ideal) | Value::Generators(ideal) if algebra.ideals[ideal].is_numbered => {
                entries.extend(algebra.ideals.generators(&algebra.rings, ideal)?.into_iter().map(Value::Polynomial));
            }
            _ if value.is_element() => entries.push(value.clone()),
            _ => return Ok(None),
        }
    }
    Ok(Some(entries))
}

/// Singular's matrix of this size, with `values` row by row and then zeros. With no size it is one row.
pub(crate) fn filled(
    algebra: &Algebra<'_>,
    size: Option<[usize; 2]>,
    values: &[Value],
    at: usize,
) -> Known<Option<Value>> {
    let rings = &algebra.rings;
    if let [only] = values
        && let Some(matrix) = Matrix::of(rings, only)?
    {
        return Ok(size.is_none_or(|size| size == [matrix.rows, matrix.columns]).then(|| only.clone()));
    }
    let Some(entries) = entries(algebra, values)? else { return Ok(None) };
    let size @ [rows, columns] = size.unwrap_or([1, if values.len() == 1 { entries.len() } else { 1 }]);
    if entries.len() > rows.saturating_mul(columns) {
        return Err(Unknown::new(at, format!("a {rows} by {columns} matrix is given {} entries", entries.len())));
    }
    let entry = |row, column| {
        let entry = entries.get(row * columns + column).cloned().unwrap_or_else(|| Value::integer(0));
        elements::in_ring(rings, entry, rings.current, at)
    };
    Ok(Matrix::from_fn(rings, size, entry)?.map(|matrix| matrix.into_value(at)))
}

/// A row of Macaulay2, in which a sequence such as `x_1..x_3` stands for its items.
fn spliced(rings: &Rings<'_>, row: &Value) -> Known {
    let (Value::List(list), System::Macaulay2) = (row, rings.dialect.system) else { return Ok(row.clone()) };
    if list.depth == 1 {
        return Ok(row.clone());
    }
    let parts = list.items.iter().map(|item| match item {
        Value::List(inner) if inner.bracket == Bracket::Round => &inner.items[..],
        _ => std::slice::from_ref(item),
    });
    rings.account.store(parts.clone().map(size_of_val).fold(0, usize::saturating_add))?;
    Ok(Value::list(list.bracket, parts.flatten().cloned().collect(), list.at))
}

pub(super) fn matrix(algebra: &Algebra<'_>, arguments: &[Value], at: usize) -> Known<Option<Value>> {
    let (rings, is_row) = (&algebra.rings, |row: &Value| matches!(row, Value::List(_) | Value::Rows(_)));
    let (ring, arguments) = match (rings.dialect.system, arguments) {
        (System::Singular, [entries]) => return filled(algebra, None, std::slice::from_ref(entries), at),
        (System::Singular, [entries @ Value::Ideal(_), rows, columns]) => {
            let size = rows.as_size().zip(columns.as_size());
            return size.map_or(Ok(None), |size| filled(algebra, Some(size.into()), std::slice::from_ref(entries), at));
        }
        (System::Singular, _) => return Ok(None),
        (System::Macaulay2 | System::Sage, [Value::Ring(ring), rest @ ..]) => (Some(*ring), rest),
        _ => (None, arguments),
    };
    let Some((Value::List(list), sizes)) = arguments.split_last() else { return Ok(None) };
    let sizes: Option<Vec<usize>> = sizes.iter().map(Value::as_size).collect();
    let matrix = match (sizes.as_deref(), list.items.iter().all(is_row)) {
        _ if list.bracket == Bracket::Unnumbered => None,
        (Some([]), true) if ring.is_none() => {
            let rows = list.items.iter().map(|row| spliced(rings, row)).collect::<Known<_>>()?;
            return Ok(Some(Value::list(Bracket::Bars, rows, list.at)));
        }
        (Some(sizes), true) => {
            let matrix = Matrix::of(rings, &Value::list(Bracket::Bars, list.items.clone(), at))?;
            matrix.filter(|matrix| [matrix.rows, matrix.columns].starts_with(sizes))
        }
        (Some(sizes), false) if rings.dialect.system == System::Sage => {
            let entries = elements::spread(rings, &list.items)?;
            let rows = sizes.first().copied().unwrap_or(1).max(1);
            let size @ [_, columns] = [rows, entries.len() / rows];
            let fits =
                size.starts_with(sizes) && rows * columns == entries.len() && entries.iter().all(Value::is_element);
            Matrix::from_fn(rings, if fits { size } else { [0; 2] }, |row, column| {
                Ok(entries[row * columns + column].clone())
            })?
        }
        _ => None,
    };
    let Some(mut matrix) = matrix else { return Ok(None) };
    if let Some(ring) = ring {
        matrix.entries =
            matrix.entries.into_iter().map(|entry| elements::in_ring(rings, entry, ring, at)).collect::<Known<_>>()?;
    }
    Ok(Some(matrix.into_value(at)))
}

/// Macaulay2's `genericMatrix` and its kin, and Singular's `genericmat` and `symmat`.
pub(super) fn generic(algebra: &mut Algebra<'_>, name: &str, arguments: &[Value], at: usize) -> Known<Option<Value>> {
    let (is_singular, current) = (algebra.rings.dialect.system == System::Singular, algebra.rings.current);
    let (supply, sizes) = match arguments {
        [sizes @ .., ideal @ Value::Ideal(_)] if is_singular => (entries(algebra, std::slice::from_ref(ideal))?, sizes),
        _ if is_singular => (Some(algebra.rings.variables(current, at)?), arguments),
        [Value::Ring(ring), first @ Value::Polynomial(_), sizes @ ..] => {
            (variables_from(&mut algebra.rings, *ring, first, at)?, sizes)
        }
        [Value::Ring(ring), sizes @ ..] => (Some(algebra.rings.variables(*ring, at)?), sizes),
        _ => return Ok(None),
    };
    let (Some(supply), Some(sizes)) = (supply, sizes.iter().map(Value::as_size).collect::<Option<Vec<usize>>>()) else {
        return Ok(None);
    };
    let size @ [rows, columns] = match (name, &sizes[..]) {
        ("genericMatrix" | "genericmat", &[rows, columns]) => [rows, columns],
        ("genericSymmetricMatrix" | "genericSkewMatrix" | "symmat", &[rows]) => [rows, rows],
        _ => return Ok(None),
    };
    let rings = &algebra.rings;
    let nth = |position: usize| match supply.get(position) {
        Some(entry) => Ok(entry.clone()),
        None if is_singular => elements::in_ring(rings, Value::integer(0), current, at),
        None => Err(Unknown::new(at, "the ring has too few variables for this matrix")),
    };
    // The position of an entry in a triangle with `width` entries in its first row.
    let in_triangle = |width: usize, row: usize, column: usize| row * width - row * (row + 1) / 2 + column;
    let entry = |row: usize, column: usize| match (name, row.min(column), row.max(column)) {
        ("genericMatrix", ..) => nth(column * rows + row),
        ("genericmat", ..) => nth(row * columns + column),
        ("genericSkewMatrix", low, high) if low == high => Ok(Value::integer(0)),
        ("genericSkewMatrix", low, high) => {
            let above = nth(in_triangle(rows - 1, low, high - 1))?;
            if row < column { Ok(above) } else { elements::negate(rings, above, at) }
        }
        (_, low, high) => nth(in_triangle(rows, low, high)),
    };
    Ok(Matrix::from_fn(rings, size, entry)?.map(|matrix| matrix.into_value(at)))
}

/// The variables of `ring`, beginning with `first`.
fn variables_from(rings: &mut Rings<'_>, ring: RingId, first: &Value, at: usize) -> Known<Option<Vec<Value>>> {
    let variables = rings.variables(ring, at)?;
    let start = variables.iter().position(|variable| rings.name_of(variable) == rings.name_of(first));
    Ok(start.filter(|_| elements::ring_of(rings, [first]) == ring).map(|start| variables[start..].to_vec()))
}

/// The transpose, the minors or the determinant.
pub(super) fn of_matrix(
    algebra: &mut Algebra<'_>,
    function: Function,
    arguments: &[Value],
    at: usize,
) -> Known<Option<Value>> {
    let Algebra { rings, ideals } = algebra;
    let (matrix, size) = match (function, rings.dialect.system, arguments) {
        (Function::Minors, System::Macaulay2, [size, matrix])
        | (Function::Minors, System::Singular | System::Sage, [matrix, size]) => (matrix, size.as_size()),
        (Function::Transpose | Function::Determinant, _, [matrix]) => (matrix, None),
        _ => return Ok(None),
    };
    let Some(matrix) = Matrix::of(rings, matrix)? else { return Ok(None) };
    let ring = elements::ring_of(rings, &matrix.entries);
    // A matrix of numbers lies in no polynomial ring, so its minors may not be reduced as they would be there.
    let is_numeric = matrix.entries.iter().all(|entry| matches!(entry, Value::Number(_)));
    Ok(Some(match (function, size) {
        (Function::Transpose, _) => matrix.transposed().into_value(at),
        _ if is_numeric => return Ok(None),
        (Function::Minors, Some(size @ 1..)) => {
            let generators = minors(rings, &matrix, size, ring, at)?.into_iter().map(Rc::new).collect();
            let ideal = ideals.computed(rings, ring, generators)?;
            if rings.dialect.system == System::Sage { Value::Generators(ideal) } else { Value::Ideal(ideal) }
        }
        (Function::Determinant, _) if matrix.rows == matrix.columns => {
            match minors(rings, &matrix, matrix.rows, ring, at)?.pop() {
                Some(determinant) => determinant.into(),
                None => elements::in_ring(rings, Value::integer(0), ring, at)?,
            }
        }
        _ => return Ok(None),
    }))
}
