//! Refusals in the words of the shell: each way out as the flag that takes it.

use wstable::{Reason, Refusal, Remedy, Setting};

pub(crate) fn refusal(refusal: &Refusal) -> String {
    let blamed = match refusal.reason() {
        Reason::Mismatch(Setting::VariableCount) => "-n: ",
        Reason::Mismatch(Setting::Weights) => "--weights: ",
        Reason::Mismatch(Setting::Grading) => "--grading: ",
        Reason::Mismatch(Setting::Degrees) => "--degrees: ",
        _ => "",
    };
    format!("{blamed}{}", refusal.worded(remedy))
}

pub(crate) fn remedy(remedy: &Remedy) -> String {
    match remedy {
        Remedy::NameVariables => "name the variables with --vars, as in --vars x,y or --vars x1..x3".into(),
        Remedy::CountVariables => "give their number with -n".into(),
        Remedy::OmitVariables => "leave out --vars".into(),
        Remedy::ChooseIdeal(names) if names.is_empty() => "name one with --ideal".into(),
        Remedy::ChooseIdeal(names) => {
            let names: Vec<String> = names.iter().map(|(name, line)| format!("{name:.24} (line {line})")).collect();
            format!("choose with --ideal from {}", names.join(", "))
        }
        Remedy::TakeOtherIdeal(names) => format!("--ideal {} would take another", names.join(" or --ideal ")),
        Remedy::OmitIdealName => "leave out --ideal".into(),
        Remedy::TakeEachLine => "pass --each-line for one ideal on each line".into(),
        Remedy::ChooseOrder => "choose one of those with --order".into(),
        Remedy::ChooseCharacteristic => "name a field with --characteristic".into(),
        Remedy::DescribeRing => "pass --order, --grading, -w or --characteristic".into(),
        Remedy::UseGrading(grading) => {
            let degrees: Vec<String> = grading.as_slice().iter().map(u64::to_string).collect();
            format!("pass --grading {}, for which it is", degrees.join(","))
        }
        Remedy::TakeClosure => "pass --closure to use its closure".into(),
        Remedy::TakeInitialIdeal => {
            "ask about its initial ideal, which is another ideal, with `wstable initial`".into()
        }
        Remedy::TakeSaturation => "`wstable saturate` gives its saturation, which defines the same scheme".into(),
        Remedy::KeepGrading => "--graded keeps them".into(),
        Remedy::ChangeSeed => "try another --seed".into(),
        Remedy::RaiseWorkLimit(steps) => {
            format!("pass --work-limit 1e{} or more to allow it", steps.max(&1).ilog10() + 1)
        }
        Remedy::RaiseMemoryLimit => "pass a larger --memory-limit if the machine has room".into(),
        Remedy::AskForLess => "ask for less with `betti --rows`, `betti --length`, `depth` or `regularity`".into(),
        Remedy::AskForFewerMaps => "ask for the first maps with `resolution --length`, or for `betti`".into(),
        Remedy::UseFewerVariables => "use fewer variables, numbered from 1 or named with --vars".into(),
        other => other.to_string(),
    }
}
