//! Ties the words and columns of a document to the variables of a ring.

use std::cell::OnceCell;
use std::ops::Range;

use rayon::prelude::*;
use wstable_core::internal::{check_cancelled, to_exponent};
use wstable_core::{Budget, Exponent, Remedy, Variables};

use super::document::Document;
use crate::read::algebra::{Batch, Factors, Powers, Splitter};
use crate::read::error::{ReadError, quoted};
use crate::read::syntax::Block;

/// The meaning of the words of a document in one ring.
pub(crate) struct Resolver<'a> {
    document: &'a Document,
    pub variables: &'a Variables,
    pub budget: &'a Budget,
    meanings: Vec<OnceCell<Result<Factors, ReadError>>>,
    splitter: Splitter<'a>,
}

impl<'a> Resolver<'a> {
    /// Refuses a word that is no variable, even if it has cancelled.
    pub(crate) fn new(document: &'a Document, variables: &'a Variables, budget: &'a Budget) -> Result<Self, ReadError> {
        let resolver = Self {
            document,
            variables,
            budget,
            meanings: vec![OnceCell::new(); document.words.len()],
            splitter: Splitter::new(variables),
        };
        document.free.iter().try_for_each(|&word| resolver.meaning(word).map(drop))?;
        Ok(resolver)
    }

    fn meaning(&self, position: u32) -> Result<&Factors, ReadError> {
        check_cancelled(self.budget)?;
        let word = &self.document.words[position as usize];
        let find = || {
            let factors = self.splitter.factors(word)?;
            let mut names = factors.iter().map(|factor| &self.variables.names()[factor.0]);
            if let Some(name) = names.find(|name| ***name != *word.text && self.document.assigned.contains(*name)) {
                return Err(ReadError::invalid(format!("{} has a value, and may be a factor of this", quoted(name)))
                    .advise("write * and ^"));
            }
            Ok(factors)
        };
        self.meanings[position as usize].get_or_init(find).as_ref().map_err(|error| error.clone().at(word.at))
    }

    /// Multiplies `monomial` by these words.
    pub(crate) fn multiply(&self, monomial: &mut [Exponent], powers: &Powers) -> Result<(), ReadError> {
        for &(word, outer) in powers {
            for &(variable, inner) in self.meaning(word)? {
                let total = inner.saturating_mul(outer.into()).saturating_add(monomial[variable].into());
                let at = self.document.words[word as usize].at;
                monomial[variable] =
                    to_exponent(total, "an exponent").map_err(|error| ReadError::from(error).at(at))?;
            }
        }
        Ok(())
    }

    /// Writes the products of `batch` into `flat`, which is 0 and has a row for each, on all cores.
    pub(crate) fn fill(&self, mut flat: &mut [Exponent], batch: &Batch) -> Result<(), ReadError> {
        let (count, budget) = (self.variables.count(), self.budget);
        let factors = |powers: &Powers| {
            let mut all = Factors::new();
            for &(word, outer) in powers {
                all.extend(
                    self.meaning(word)?.iter().map(|&(variable, inner)| (variable, inner.saturating_mul(outer.into()))),
                );
            }
            Ok(all)
        };
        let spellings: Vec<Factors> =
            batch.factors.iter().map(|term| factors(&term.terms[0].0)).collect::<Result<_, ReadError>>()?;
        let places: &[Range<usize>] = &batch.list.spellings;
        let mut jobs: Vec<(&Block, &mut [Exponent])> = Vec::new();
        for block in &batch.list.blocks {
            jobs.push((block, flat.split_off_mut(..block.ends.len() * count).unwrap_or_default()));
        }
        let fill_block = |(block, rows): (&Block, &mut [Exponent])| {
            check_cancelled(budget)?;
            // A fresh page that is read before it is written is mapped twice, and the second time stalls every core.
            rows.fill(0);
            for (product, row) in block.products().zip(rows.chunks_exact_mut(count.max(1))) {
                for &spelling in product {
                    for &(variable, power) in &spellings[spelling as usize] {
                        let total = to_exponent(power.saturating_add(row[variable].into()), "an exponent");
                        row[variable] =
                            total.map_err(|error| ReadError::from(error).at(places[spelling as usize].start))?;
                    }
                }
            }
            Ok(())
        };
        match jobs.len() {
            0 | 1 => jobs.into_iter().try_for_each(fill_block),
            _ => jobs.into_par_iter().map(fill_block).find_first(Result::is_err).unwrap_or(Ok(())),
        }
    }

    /// The variable of each column: by name if the document names them all among ours, and else by position.
    pub(crate) fn columns(&self, width: usize) -> Result<Vec<usize>, ReadError> {
        let declared = self.document.ring.columns().map(Variables::names);
        let names = declared.unwrap_or_default();
        let by_name: Vec<usize> = names.iter().filter_map(|name| self.variables.position(name)).collect();
        let count = declared.map(<[String]>::len).filter(|&count| count != width).unwrap_or(self.variables.count());
        match by_name.len() {
            known if known == width && known == names.len() => Ok(by_name),
            _ if width != count => {
                Err(ReadError::invalid(format!("this has length {width}, but the number of variables is {count}")))
            }
            0 => Ok((0..width).collect()),
            _ => Err(ReadError::invalid("only some of the variables that the input declares are named")
                .advise("name them all")
                .remedy(Remedy::OmitVariables)),
        }
    }
}
