//! One row of the comparison, and how our side of it is measured.

use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::Result;
use serde_json::Value;

use crate::programs::Wstable;

/// An answer in a form that both sides can reach, and the time that it took.
pub(super) struct Measured {
    pub(super) answer: String,
    pub(super) time: Duration,
}

pub(super) type Run<'a> = Box<dyn Fn() -> Result<Measured> + 'a>;
pub(super) type Peers<'a> = Vec<(&'static str, Run<'a>)>;

pub(super) struct Workload<'a> {
    pub(super) name: String,
    pub(super) ours: Run<'a>,
    /// Our peak memory in kibibytes, if we run as a process.
    pub(super) memory: Option<Box<dyn Fn() -> Result<u64> + 'a>>,
    pub(super) peers: Peers<'a>,
}

pub(super) fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, Duration)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed()))
}

/// Lists of numbers in one spelling, whether they came from Macaulay2, JSON or `Debug`.
pub(super) fn canonical(text: &str) -> String {
    text.replace(['{', '('], "[").replace(['}', ')'], "]").replace(|c: char| c.is_whitespace() || c == '"', "")
}

/// The value of `key` in the one answer, or the list of those in several.
pub(super) fn key(key: &str) -> impl Fn(&[Value]) -> Result<String> {
    move |answers| {
        let values: Vec<&Value> = answers.iter().map(|answer| &answer[key]).collect();
        Ok(canonical(&if let [only] = values[..] { only.to_string() } else { serde_json::to_string(&values)? }))
    }
}

/// The number of generators, and the sum of the exponents of each variable in them.
pub(super) fn fingerprint<'a>(generators: impl ExactSizeIterator<Item = &'a [u32]>) -> String {
    let count = generators.len();
    let add = |sums: Vec<u64>, u: &[u32]| {
        u.iter().enumerate().map(|(k, &e)| u64::from(e) + sums.get(k).unwrap_or(&0)).collect()
    };
    canonical(&format!("{:?}", (count, generators.fold(Vec::new(), add))))
}

/// The same in Macaulay2, of `result`.
pub(super) const FINGERPRINT: &str = "{numgens result, sum(result_*, g -> first exponents g)}";

pub(super) fn fingerprint_of_generators(answers: &[Value]) -> Result<String> {
    let generators: Vec<Vec<u32>> = serde_json::from_value(answers[0]["generators"].clone())?;
    Ok(fingerprint(generators.iter().map(Vec::as_slice)))
}

impl<'a> Workload<'a> {
    pub(super) fn new(name: impl Into<String>, ours: impl Fn() -> Result<Measured> + 'a, peers: Peers<'a>) -> Self {
        Self { name: name.into(), ours: Box::new(ours), memory: None, peers }
    }

    /// Our whole process. The answer is taken from the JSON of another, untimed run.
    pub(super) fn process(
        name: impl Into<String>,
        wstable: &'a Wstable,
        arguments: &[&str],
        answer: impl Fn(&[Value]) -> Result<String> + 'a,
        peers: Peers<'a>,
    ) -> Self {
        let owned: Rc<[String]> = arguments.iter().map(|&argument| argument.into()).collect();
        let (again, found) = (Rc::clone(&owned), std::cell::OnceCell::new());
        let ours = move || {
            let arguments: Vec<&str> = owned.iter().map(String::as_str).collect();
            if found.get().is_none() {
                let format: &[&str] = if arguments.contains(&"--format") { &[] } else { &["--format", "json"] };
                let printed = wstable.output(&[&arguments, format].concat(), "")?;
                let answer = answer(&printed.lines().map(serde_json::from_str).collect::<Result<Vec<Value>, _>>()?)?;
                found.get_or_init(|| answer);
            }
            let ((), time) = timed(|| wstable.discard(&arguments))?;
            Ok(Measured { answer: found.get().cloned().unwrap_or_default(), time })
        };
        let memory = move || wstable.peak_memory(&again.iter().map(String::as_str).collect::<Vec<&str>>());
        Self { memory: Some(Box::new(memory)), ..Self::new(name, ours, peers) }
    }
}
