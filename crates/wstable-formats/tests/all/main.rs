//! Reading the notation of other systems, and writing it.

mod cancellation;
mod gfan;
mod long_lists;
mod notation;
mod refusals;
mod robustness;
mod sessions;
mod subjects;
mod writing;

use wstable_core::Remedy;
use wstable_formats::{ReadError, Reader};

/// What was read, as `ring: monomials`.
fn shown(reader: &Reader, text: &str) -> Result<String, ReadError> {
    let input = reader.read(text)?;
    Ok(format!("{}: {}", input.variables(), input.variables().display_list(input.monomials())).replace(", ", ","))
}

#[track_caller]
fn reads_all(cases: &[(&str, &str)]) {
    let outcome = |text| shown(&Reader::new(), text).unwrap_or_else(|error| error.to_string());
    let wrong = cases.iter().filter(|(text, expected)| outcome(text) != *expected);
    let wrong: Vec<String> =
        wrong.map(|(text, expected)| format!("{text}\n  gave {}\n  not {expected}", outcome(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[track_caller]
fn refuses_all(cases: &[(&str, &str)]) {
    let outcome =
        |text| Reader::new().read(text).map_or_else(|error| error.to_string(), |input| format!("read {input:?}"));
    let wrong = cases.iter().filter(|(text, part)| !outcome(text).contains(part) || outcome(text).starts_with("read "));
    let wrong: Vec<String> =
        wrong.map(|(text, part)| format!("{text}\n  gave {}\n  without {part}", outcome(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[track_caller]
fn refuses_with(remedy: &Remedy, texts: &[&str]) {
    for text in texts {
        let error = Reader::new().read(text).unwrap_err();
        assert!(error.remedies().contains(remedy), "{text}\n  gave {error}");
    }
}

fn samples() -> Vec<(String, String)> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/notation")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let mut samples: Vec<_> =
        paths.map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap())).collect();
    samples.sort();
    samples
}
