//! Vectors of numbers: exponents, or the coordinates of points.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use wstable_core::Limit;
use wstable_core::internal::{check_variable_count, exceeded};

use super::lists::{Layout, Lists};
use super::tree::{check_size, error_at};
use crate::read::error::{ReadError, quoted};

const MOST_DIGITS: usize = 1000;

/// polymake's titles for points.
const TITLES: [&str; 3] = ["POINTS", "VERTICES", "LATTICE_POINTS"];

/// Some vectors, all of one length, which is not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vectors {
    /// There is at least one.
    pub vectors: Vec<Vec<BigRational>>,
    /// Whether they were the columns of a matrix.
    pub are_columns: bool,
}

fn number(text: &str, word: &str) -> Result<BigRational, ReadError> {
    if word.len() > MOST_DIGITS {
        return Err(exceeded(Limit::Size, MOST_DIGITS as u64, "the number of digits in a coordinate").into());
    }
    let integer = |digits: &str| digits.replace('−', "-").parse::<BigInt>().ok().filter(|_| !digits.contains('_'));
    let (above, below) = word.split_once('/').unwrap_or((word, "1"));
    let parts = integer(above).zip(integer(below).filter(|below| !below.is_zero()));
    let problem = || error_at(text, word, format!("{} is no integer or fraction", quoted(word)));
    parts.map(|(above, below)| BigRational::new(above, below)).ok_or_else(problem)
}

/// Reads them. If they `are_exponents`, one list of numbers has a vector of length 1 for each.
///
/// # Errors
/// If the text is malformed, ambiguous or too large, or the lengths differ.
pub fn read_vectors(text: &str, are_exponents: bool) -> Result<Vectors, ReadError> {
    check_size(text)?;
    read(text, are_exponents).map_err(|error| error.locate(text))
}

fn read(text: &str, are_exponents: bool) -> Result<Vectors, ReadError> {
    let Lists { mut rows, mut layout, .. } = Lists::parse(text, true)?;
    let is_coordinate =
        |word: &&str| word.starts_with(char::is_alphabetic) && word.chars().filter(|c| c.is_alphabetic()).count() == 1;
    if layout == Layout::Bare
        && let [first, rest @ ..] = &rows[..]
        && let Some(second) = rest.first()
    {
        let shape = [rest.len(), second.len()].map(|size| size.to_string());
        if are_exponents && *first == shape {
            if second.len() == 2 {
                let problem =
                    "this may be a vector, or the size of a matrix as 4ti2 has it; put each vector in brackets";
                return Err(error_at(text, first[0], problem));
            }
            layout = Layout::Matrix;
        }
        let is_title = first.len() == 1 && TITLES.contains(&first[0]);
        if layout == Layout::Matrix || is_title || (first.len() == second.len() && first.iter().all(is_coordinate)) {
            rows.remove(0);
        }
    }
    let length = rows.first().map_or(0, Vec::len);
    if length == 0 {
        return Err(ReadError::invalid("expected some vectors of numbers"));
    } else if let Some(position) = rows.iter().position(|row| row.len() != length) {
        let problem = format!("row {} has {} entries, but the first has {length}", position + 1, rows[position].len());
        return Err(error_at(text, rows[position].first().unwrap_or(&rows[0][0]), problem));
    } else if layout == Layout::Display && are_exponents && rows.len() >= length {
        let problem = "the vectors may be these rows, or the columns as Sage has them; write them like [[3,0],[2,1]]";
        return Err(error_at(text, rows[0][0], problem));
    }
    let are_columns = layout == Layout::Matrix || (are_exponents && layout == Layout::Display);
    if are_columns || (are_exponents && layout == Layout::Bare && rows.len() == 1) {
        rows = (0..length).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
    }
    check_variable_count(if are_exponents { rows.len() } else { rows[0].len() })?;
    let entry = |word: &&str| match number(text, word)? {
        fraction if are_exponents && !fraction.is_integer() => Err(error_at(text, word, "an exponent is an integer")),
        value => Ok(value),
    };
    Ok(Vectors {
        vectors: rows.iter().map(|row| row.iter().map(entry).collect()).collect::<Result<_, _>>()?,
        are_columns,
    })
}
