//! A command and its settings from names and text, for the front ends that have no command line.

use std::collections::HashMap;
use std::str::FromStr;
use std::time::Duration;

use wstable::{
    Budget, Characteristic, Error, Family, Given, Refusal, SegmentKind, TermOrder, Variables, read_grading,
    read_hilbert_function, read_hilbert_polynomial, read_variables, read_weights,
};

use crate::command::{Command, Listed};

const COMPRESS_TIME: Duration = Duration::from_secs(10);

/// The options of a command as text, by the names of the program's with `_` for `-`. A switch is on if it is there.
#[derive(Clone, Debug, Default)]
pub struct Named(pub HashMap<String, String>);

/// An option whose value is refused.
#[derive(Debug)]
pub struct BadOption {
    /// Its name.
    pub name: &'static str,
    /// The reason.
    pub refusal: Refusal,
}

fn expected(what: &str) -> Error {
    Error::Invalid(format!("expected {what}"))
}

fn natural<T: FromStr>(text: &str) -> Result<T, Error> {
    text.trim().parse().map_err(|_| expected(&format!("a whole number from 0 to 2^{} - 1", 8 * size_of::<T>())))
}

fn naturals<T: FromStr>(text: &str) -> Result<Vec<T>, Error> {
    text.split_terminator(',').map(natural).collect()
}

impl Named {
    fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    fn read<T, E: Into<Refusal>>(
        &self,
        name: &'static str,
        read: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, BadOption> {
        self.0.get(name).map(|text| read(text).map_err(|error| BadOption { name, refusal: error.into() })).transpose()
    }

    /// The settings. `names` has a line for each variable, and is taken as it is written, unlike `variables`.
    pub fn given(&self) -> Result<Given, BadOption> {
        let mut given = Given::default();
        given.variables = self.read("variables", read_variables)?;
        given.variables = self.read("names", |names| Variables::new(names.lines()))?.or(given.variables);
        given.variable_count = self.read("n", natural)?;
        given.weights = self.read("weights", read_weights)?;
        given.grading = self.read("grading", read_grading)?;
        given.characteristic = self.read("characteristic", |text| Characteristic::new(natural(text)?))?;
        given.order = self.read("order", |name| match name {
            "revlex" | "grevlex" | "degrevlex" => Ok(TermOrder::revlex()),
            "lex" => Ok(TermOrder::lex()),
            _ => Err(expected("revlex or lex")),
        })?;
        given.ideal_name = self.0.get("ideal").cloned();
        given.seed = self.read("seed", natural)?.unwrap_or(0);
        Ok(given)
    }

    /// The command that the program calls `name`.
    pub fn command(&self, name: &str, budget: &Budget) -> Result<Command, BadOption> {
        let polynomial = self.read("hilbert_polynomial", |text| read_hilbert_polynomial(text, budget))?;
        let function = self.read("hilbert_function", |text| read_hilbert_function(text, budget))?;
        let missing = |name, what| BadOption { name, refusal: expected(what).into() };
        let (multigraded, all_characteristics) = (self.has("multigraded"), self.has("all_characteristics"));
        Ok(match name {
            "summary" => Command::Summary,
            "show" => Command::Show,
            "gin" => Command::Gin,
            "initial" => Command::Initial,
            "closure" if self.has("count") => Command::CountClosure,
            "closure" => Command::Closure,
            "borel-gens" => Command::BorelGenerators,
            "is-stable" if self.has("eliahou_kervaire") => Command::IsStable,
            "is-stable" => Command::IsWStable,
            "intersect" => Command::Intersect,
            "product" => Command::Product,
            "saturate" => Command::Saturate,
            "radical" => Command::Radical,
            "tree" => self.read("depth", natural)?.map_or(Command::Tree, Command::TreeToDepth),
            "catalan" => Command::Catalan,
            "stanley" => Command::Stanley,
            "hilbert" => Command::Hilbert { values: self.read("values", natural)?, all_forms: self.has("all_forms") },
            "betti" if multigraded || all_characteristics => {
                Command::MonomialBetti { multigraded, all_characteristics }
            }
            "betti" => Command::Betti,
            "poincare" => Command::Poincare,
            "resolution" => Command::Resolution,
            "primes" => Command::Primes,
            "decompose" if self.has("primary") => Command::DecomposePrimary,
            "decompose" => Command::Decompose,
            "dual" => Command::Dual(self.read("bound", naturals)?.map(|bound| bound[..].into())),
            "lefschetz" => Command::Lefschetz,
            "lex" => match (polynomial, function) {
                (Some(polynomial), _) => Command::LexOfPolynomial(polynomial),
                (_, Some(function)) => Command::LexOfFunction(function),
                _ if self.has("test") => Command::IsLex,
                _ => Command::Lex,
            },
            "cone" => Command::Cone,
            "compress" => Command::Compress(self.read("time_limit", seconds)?.unwrap_or(COMPRESS_TIME)),
            "corner-cut" => Command::CornerCut,
            "fan" => match (self.read("degrees", read_grading)?, self.read("points", natural)?, self.0.get("gfan")) {
                (Some(degrees), None, None) => Command::FanOfEquations(degrees),
                (None, Some(count), None) => Command::FanOfPoints(count),
                (None, None, Some(bases)) => Command::FanOfBases(bases.clone()),
                _ => return Err(missing("degrees", "just one of degrees, points and gfan")),
            },
            "enumerate" => {
                let mut family = Family::default();
                (family.hilbert_polynomial, family.hilbert_function) = (polynomial, function);
                (family.colength, family.part) = (self.read("colength", natural)?, self.read("part", part)?);
                family.max_degree = self.read("max_degree", natural)?;
                family.nondegenerate = self.has("nondegenerate");
                let listed = if self.has("list") { Listed::AsList } else { Listed::OnLines };
                Command::Enumerate(family, if self.has("count") { Listed::Counted } else { listed })
            }
            "tangent" => Command::Tangent,
            "segment" => Command::Segment(self.read("kind", segment_kind)?.unwrap_or(SegmentKind::Gen)),
            "graph" => Command::Graph(polynomial.ok_or_else(|| missing("hilbert_polynomial", "a polynomial in t"))?),
            _ => return Err(missing("question", "the name of a command")),
        })
    }
}

fn seconds(text: &str) -> Result<Duration, Error> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| expected("seconds, like 10 or 0.5"))
}

fn part(text: &str) -> Result<(u64, u64), Error> {
    match naturals(text)?[..] {
        [number, count] => Ok((number, count)),
        _ => Err(expected("the number of a part and how many there are")),
    }
}

fn segment_kind(text: &str) -> Result<SegmentKind, Error> {
    match text {
        "gen" => Ok(SegmentKind::Gen),
        "reg" => Ok(SegmentKind::Reg),
        "hilb" => Ok(SegmentKind::Hilb),
        _ => Err(expected("gen, reg or hilb")),
    }
}
