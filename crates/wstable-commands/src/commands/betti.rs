//! `betti`, and what is read from a table: `poincare`, `depth` and `regularity`.

use wstable::internal::{Support, extent, support};
use wstable::{BettiTable, BigUint, Characteristic, Degree, Error, FineBettiTable, Ideal};
use wstable_formats::latex;

use super::expected;
use crate::directory::Directory;
use crate::failure::Failure;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{dimension, first_rows, formula, multigrading, number, rows, table, verdict, words};
use crate::output::{Fact, Grounds, Output, Shows, Value, fact, joined, json, key, or_else, said};

/// The steps to write an exponent of a multidegree.
const EXPONENT_STEPS: u128 = 30;

const BY_MULTIDEGREE: &str = "by homological degree and multidegree";

pub(crate) fn betti(run: &Run<'_>, ideal: &Ideal) -> Found {
    let bounds = Bounds::of(run);
    let found = match &run.options.store {
        Some(path) => ideal.with_store(Directory::open(path)?).within(bounds.rows, bounds.length).table(run.budget),
        None if bounds == Bounds::default() => ideal.betti_table(run.budget),
        None => ideal.partial_betti_table(bounds.rows, bounds.length, run.budget),
    }?;
    let (grounds, found) = (grounds(run, ideal, support(&found))?, found.into_value());
    Ok(Findings::new(Shows::Grading, move |out| out.facts(bounds.facts(&found))).on(grounds))
}

pub(crate) fn part(run: &Run<'_>, ideal: &Ideal) -> Found {
    let ((own, count), bounds) = (expected(&run.options.table_part)?, Bounds::of(run));
    let path =
        run.options.store.as_ref().ok_or_else(|| Error::Invalid("a part needs a store for its blocks".into()))?;
    check_plain(run)?;
    let stored = ideal.with_store(Directory::open(path)?).within(bounds.rows, bounds.length);
    let (found, added) = stored.part(own, count, run.budget).map(|()| stored.block_counts())?;
    Ok(Findings::new(Shows::Grading, move |out| {
        out.facts([
            fact("part", "part", formula(format!("{own} of {count}")).with_json(format!("[{own},{count}]"))),
            fact("blocks added", "blocks_added", number(added)),
            fact("blocks found", "blocks_found", number(found)),
        ])
    }))
}

/// Where a table is cut.
#[derive(Clone, Copy, Default, PartialEq)]
struct Bounds {
    rows: Option<Degree>,
    length: Option<usize>,
}

impl Bounds {
    fn of(run: &Run<'_>) -> Self {
        Self { rows: run.options.rows, length: run.options.length }
    }

    fn table(self, found: &BettiTable) -> Value<'_> {
        if self.rows.is_some() { first_rows(found) } else { table(found) }
    }

    fn facts(self, found: &BettiTable) -> Vec<Fact<'_>> {
        let whole = (self == Self::default()).then_some(found);
        let ends = [self.rows.map(|row| format!("row {row}")), self.length.map(|column| format!("column {column}"))];
        let ends = Vec::from_iter(ends.into_iter().flatten()).join(" and ");
        vec![
            said("cut", words(format!("after {ends}"))).only_if(whole.is_none()),
            fact("", "betti", self.table(found)),
            key("totals", json::nullable(whole.map(json::totals))),
            key("extremal", json::nullable(whole.map(|found| json::triples(|| found.extremal())))),
            key("regularity", json::nullable(whole.and_then(BettiTable::regularity))),
            key("projective_dimension", json::nullable(whole.and_then(BettiTable::projective_dimension))),
            key("rows", json::nullable(self.rows)).only_if(whole.is_none()),
            key("length", json::nullable(self.length)).only_if(whole.is_none()),
        ]
    }
}

pub(crate) fn depth(run: &Run<'_>, ideal: &Ideal) -> Found {
    let (found, count) = (extent(ideal, run.budget)?, ideal.variables().count());
    let (grounds, found) = (grounds(run, ideal, support(&found))?, found.into_value());
    Ok(Findings::new(Shows::Grading, move |out| {
        let (length, codimension) = found.map(|found| (found.projective_dimension, found.codimension)).unzip();
        out.facts([
            fact("depth", "depth", length.map_or(words("infinite").with_json("null"), |length| number(count - length))),
            fact("dimension", "dimension", dimension(codimension.map(|codimension| count - codimension))),
            fact("projective dimension", "projective_dimension", length.map(number)),
            fact("Cohen-Macaulay", "cohen_macaulay", verdict(length == codimension)),
        ])
    })
    .on(grounds))
}

pub(crate) fn regularity(run: &Run<'_>, ideal: &Ideal) -> Found {
    let (found, is_linear) = (ideal.regularity(run.budget)?, ideal.has_linear_resolution(run.budget)?);
    let grounds = grounds(run, ideal, support(&found))?;
    Ok(Findings::new(Shows::Grading, move |out| {
        out.facts([
            fact("regularity of S/I", "regularity", found.value().map_or(words("none").with_json("null"), number)),
            fact("linear resolution", "linear_resolution", is_linear.value().map(verdict)),
        ])
    })
    .on(grounds))
}

/// Refuses options that the front end should have kept apart.
fn check_plain(run: &Run<'_>) -> Result<(), Error> {
    if run.options.multigraded && Bounds::of(run) != Bounds::default() {
        return Err(Error::Invalid("a table by multidegree cannot be cut".into()));
    } else if run.options.store.is_some() && (run.options.multigraded || run.options.all_characteristics) {
        return Err(Error::Invalid("only a table by degree, over one field, can be kept in a store".into()));
    }
    Ok(())
}

pub(crate) fn fine_betti(run: &Run<'_>, ideal: &Ideal) -> Found {
    if ideal.polynomials().is_none() {
        return monomial_betti(run, ideal);
    }
    check_plain(run)?;
    let found = ideal.fine_betti_table(run.budget)?;
    let (grounds, found) = (grounds(run, ideal, support(&found))?, found.into_value());
    let state = move |out: &mut Output<'_>| {
        let fine = by_multidegree(out, &found)?;
        out.facts(Bounds::default().facts(found.table()).into_iter().chain(fine))
    };
    Ok(Findings::new(Shows::Grading, state).on(grounds))
}

/// The degrees of the variables, unless the ring has them, and the numbers.
fn by_multidegree<'a>(out: &Output<'_>, found: &'a FineBettiTable) -> Result<[Fact<'a>; 2], Failure> {
    let (entries, rank) = (found.entries(), found.multigrading().combination().len());
    out.charge_writing(entries.len() as u128 * (1 + rank as u128) * EXPONENT_STEPS)?;
    let row = |(i, degree, count): &(usize, Vec<i128>, BigUint)| {
        vec![format!("{i}:"), format!("{{{}}}", joined(",", || degree)), count.to_string()]
    };
    let entry =
        |(i, degree, count): &(usize, Vec<i128>, BigUint)| format!("[{i},{},\"{count}\"]", json::numbers(degree));
    let numbers = Value::from(rows(move || entries.iter().map(row)));
    Ok([
        fact("finest grading", "degrees", multigrading(found.multigrading()))
            .only_if(out.ring.multigrading().is_none()),
        fact(BY_MULTIDEGREE, "multigraded", numbers.with_json(json::array(move || entries.iter().map(entry)))),
    ])
}

/// The table of a monomial ideal, with its multidegrees or its other characteristics.
pub(crate) fn monomial_betti(run: &Run<'_>, ideal: &Ideal) -> Found {
    let (own, all_characteristics) = (ideal.characteristic().unwrap_or_default(), run.options.all_characteristics);
    let bounds = Bounds::of(run);
    check_plain(run)?;
    let (is_fine, has_vectors) = (run.options.multigraded, ideal.ring().multigrading().is_some());
    let by_vectors = (is_fine && has_vectors).then(|| ideal.fine_betti_table(run.budget)).transpose()?;
    let fine = (is_fine && !has_vectors).then(|| ideal.multigraded_betti(run.budget)).transpose()?;
    let tables: Vec<(Characteristic, BettiTable)> = match &fine {
        Some(fine) => {
            let all = [Characteristic::ZERO].into_iter().chain(fine.special_characteristics());
            all.map(|each| Ok((each, fine.table(ideal.grading(), each)?))).collect::<Result<_, Failure>>()?
        }
        None => ideal.partial_betti_tables(bounds.rows, bounds.length, run.budget)?,
    };
    let grounds = grounds(run, ideal, Support::EXACT)?;
    Ok(Findings::new(Shows::Grading, move |out| {
        let (shown, primes) = (tables.iter().position(|table| table.0 == own).unwrap_or(0), &tables[1..]);
        let (variables, entries) = (out.variables(), || fine.iter().flat_map(|fine| fine.entries(own)));
        out.charge_writing(entries().count() as u128 * (1 + variables.count() as u128) * EXPONENT_STEPS)?;
        let row = |(i, u, count): (usize, &[u32], u64)| {
            vec![format!("{i}:"), variables.display(u).to_string(), count.to_string()]
        };
        let entry = |(i, u, count): (usize, &[u32], u64)| format!("[{i},{},\"{count}\"]", json::numbers(u));
        let multidegrees = Value::from(rows(|| entries().map(row))).with_json(json::array(|| entries().map(entry)));
        let labels = Vec::from_iter(tables.iter().map(|table| format!("in characteristic {}", table.0)));

        let mut all = bounds.facts(&tables[shown].1);
        let unit = move |k: usize| json::array(move || (0..variables.count()).map(move |j| u8::from(j == k)));
        all.push(fact(BY_MULTIDEGREE, "multigraded", multidegrees).only_if(fine.is_some()));
        all.push(key("degrees", json::array(move || (0..variables.count()).map(unit))).only_if(fine.is_some()));
        all.extend(
            by_vectors.as_ref().map(|found| by_multidegree(out, found.value())).transpose()?.into_iter().flatten(),
        );
        if all_characteristics {
            let special = || primes.iter().map(|table| table.0);
            let listed = formula(or_else((!primes.is_empty()).then(|| joined(", ", special)), "none"))
                .with_json(json::array(special));
            all.push(fact("special characteristics", "special_characteristics", listed));
            all.push(key("special_betti", json::array(|| primes.iter().map(|table| json::betti(&table.1)))));
            let others = (0..tables.len()).filter(|&position| position != shown);
            all.extend(others.map(|position| said(&labels[position], bounds.table(&tables[position].1))));
        }
        out.facts(all)
    })
    .on(grounds))
}

pub(crate) fn poincare(run: &Run<'_>, ideal: &Ideal) -> Found {
    let found = ideal.betti_table(run.budget)?;
    let grounds = grounds(run, ideal, support(&found))?;
    Ok(Findings::new(Shows::Grading, move |out| {
        let series = found.value().poincare_series();
        let value = formula(series).with_json(json::triples(|| series.terms())).exported(|out| match out.format {
            Format::Latex => out.block(latex::poincare_series(series)),
            _ => out.script(0).and_then(|script| out.statements(&script, script.poincare_series(series)?)),
        });
        out.facts([fact("Poincaré series", "terms", value)])
    })
    .on(grounds))
}

/// The table of a stable ideal is the same over every field.
fn grounds(run: &Run<'_>, ideal: &Ideal, support: Support) -> Result<Grounds, Failure> {
    let is_stable = ideal.as_stable(run.budget)?.is_some();
    Ok(Grounds::on_field(!is_stable).resting_on(support, ideal.polynomials().is_some()))
}
