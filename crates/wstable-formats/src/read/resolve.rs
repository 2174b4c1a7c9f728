//! Ties the words and columns of a document to the variables of a ring.

use wstable_core::internal::to_exponent;
use wstable_core::{Exponent, MonomialList, Variables};

use super::ReadError;
use super::document::{Atom, Document, List, check_list_size};
use super::error::quoted;

/// Words are split into names no longer than this many bytes, which keeps splitting linear.
const LONGEST_PART: usize = 32;

/// The variables in a word, each with the power that the word gives it.
type Factors = Vec<(usize, u64)>;

/// The meaning of every atom of a document in one ring.
pub(crate) struct Resolver<'a> {
    document: &'a Document,
    variables: &'a Variables,
    meanings: Vec<Factors>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(document: &'a Document, variables: &'a Variables) -> Result<Self, ReadError> {
        // Once names end in digits, digits after a name cannot safely be a power.
        let allows_powers = !variables.names().iter().any(|name| name.ends_with(|c: char| c.is_ascii_digit()));
        let longest = variables.names().iter().map(String::len).max().unwrap_or(0).min(LONGEST_PART);
        let is_singular = document.ring.as_ref().is_some_and(|ring| ring.is_singular);
        let meaning = |atom: &Atom| {
            let factors = meaning(atom, variables, allows_powers, longest).map_err(|error| error.at(atom.offset))?;
            if is_singular && atom.powered && factors.len() > 1 {
                let message = format!(
                    "in Singular an exponent after {} applies to all of it; write * between the variables",
                    quoted(&atom.text)
                );
                return Err(ReadError::invalid(message).at(atom.offset));
            }
            Ok(factors)
        };
        let meanings = document.atoms.all.iter().map(meaning).collect::<Result<_, _>>()?;
        Ok(Self { document, variables, meanings })
    }

    pub(crate) fn monomials(&self, list: &List) -> Result<MonomialList, ReadError> {
        let (count, len) = (self.variables.count(), list.ends.len() + list.row_count);
        check_list_size(len, len * count)?;
        let mut flat: Vec<Exponent> = vec![0; len * count];
        let mut start = 0;
        for (index, &end) in list.ends.iter().enumerate() {
            let monomial = &mut flat[index * count..][..count];
            for &(atom, power) in &list.factors[start..end] {
                let meaning = &self.meanings[atom as usize];
                for (place, &(variable, inner)) in (1..).zip(meaning) {
                    // In `xy^2` the exponent belongs to `y` alone.
                    let added = if place == meaning.len() { inner.saturating_mul(power.into()) } else { inner };
                    let total = to_exponent(added.saturating_add(monomial[variable].into()), "an exponent");
                    monomial[variable] = total
                        .map_err(|error| ReadError::from(error).at(self.document.atoms.all[atom as usize].offset))?;
                }
            }
            start = end;
        }
        if let Some(width) = list.width {
            let columns = self.columns(width).map_err(|error| error.at(list.offset))?;
            for (index, &exponent) in list.rows.iter().enumerate() {
                flat[index / width * count + columns[index % width]] = exponent;
            }
        }
        Ok(MonomialList::from_flat(count, len, flat)?)
    }

    /// The variable of each column: by name if the document names them all among ours, and else by position.
    pub(crate) fn columns(&self, width: usize) -> Result<Vec<usize>, ReadError> {
        let declared = self.document.ring.as_ref().map_or(&[][..], |ring| ring.variables.names());
        let by_name: Vec<usize> = declared.iter().filter_map(|name| self.variables.position(name)).collect();
        let count = if self.document.ring.is_some() && declared.len() != width {
            declared.len()
        } else {
            self.variables.count()
        };
        match by_name.len() {
            known if known == width && known == declared.len() => Ok(by_name),
            _ if width != count => {
                Err(ReadError::invalid(format!("this has length {width}, but the number of variables is {count}")))
            }
            0 => Ok((0..width).collect()),
            _ => Err(ReadError::invalid(
                "--vars names only some of the variables that the input declares; name all or none",
            )),
        }
    }
}

fn meaning(atom: &Atom, variables: &Variables, allows_powers: bool, longest: usize) -> Result<Factors, ReadError> {
    let word = atom.text.as_str();
    // `x1` and `x_1` stand for each other when the ring has only one of them.
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let respelled = || match stem.strip_suffix('_') {
        Some(bare) => variables.position(&format!("{bare}{}", &word[stem.len()..])),
        None => variables
            .position(&format!("{stem}_{}", &word[stem.len()..]))
            .filter(|_| variables.position(stem).is_none()),
    };
    if let Some(position) = variables.position(word).or_else(|| (!allows_powers && stem != word).then(respelled)?) {
        return Ok(vec![(position, 1)]);
    }

    // From the right: the number of ways to split each suffix, up to 2, and the first step of one.
    let mut splits: Vec<(u8, usize, usize, u64)> = vec![(0, 0, 0, 0); word.len() + 1];
    splits[word.len()].0 = 1;
    for start in word.char_indices().rev().filter(|(_, c)| c.is_alphabetic()).map(|(start, _)| start) {
        for end in start + 1..=word.len().min(start + longest) {
            let Some(position) = word.get(start..end).and_then(|name| variables.position(name)) else { continue };
            let digits = if allows_powers { word[end..].bytes().take_while(u8::is_ascii_digit).count() } else { 0 };
            let power = if digits == 0 { 1 } else { word[end..end + digits].parse().unwrap_or(u64::MAX) };
            let is_powered_twice = atom.powered && digits > 0 && end + digits == word.len();
            if splits[end + digits].0 > 0 && !is_powered_twice {
                splits[start] = ((splits[start].0 + splits[end + digits].0).min(2), end + digits, position, power);
            }
        }
    }
    let ring = || quoted(&variables.to_string());
    match splits[0].0 {
        0 => Err(ReadError::invalid(format!("{} is not one of the variables {}", quoted(word), ring()))),
        1 => {
            let steps = std::iter::successors(Some(splits[0]), |step| (step.1 < word.len()).then(|| splits[step.1]));
            Ok(steps.map(|(_, _, position, power)| (position, power)).collect())
        }
        _ => Err(ReadError::invalid(format!(
            "{} splits into the variables {} in two ways; write * between them",
            quoted(word),
            ring()
        ))),
    }
}
