//! What must hold of any text. The fuzzer asks the same.

use std::time::Duration;

use serde_json::Value;
use wstable::{Budget, Given, Object};
use wstable_commands::{Command, Failure, Format, Host, Request};

struct NoHost;

impl Host for NoHost {
    fn now(&self) -> Duration {
        Duration::ZERO
    }
}

fn show(text: &str, name: Option<&str>, format: Format, steps: u64) -> Result<String, Failure> {
    let (mut given, mut shown) = (Given::default(), Vec::new());
    given.ideal_name = name.map(String::from);
    Request::new(Command::Show, format)?.with_given(given).answer(&[text], &mut shown, &NoHost, &Budget::new(steps))?;
    Ok(String::from_utf8(shown).unwrap())
}

/// Whether `text` is read. It panics unless what is read shows in each format, and reads back as itself.
pub(crate) fn survives(text: &str) -> bool {
    const STEPS: u64 = 1_000_000;
    let parts = |json: &str, keys: &[&str]| {
        let mut object: Value = serde_json::from_str(json).unwrap();
        keys.iter().map(|&key| object[key].take()).collect::<Vec<Value>>()
    };
    let refuse = |failure: Failure| assert!(!failure.to_string().is_empty());
    show(text, Some("I"), Format::Latex, STEPS).map_or_else(refuse, drop);
    let Ok(json) = show(text, None, Format::Json, STEPS).map_err(refuse) else { return false };
    let generators = ["generators", "polynomials", "borel_generators", "weights"];
    let ring = ["variables", "characteristic", "order", "order_first_weights", "order_degrees"];
    // Code may rename the variables, and has no words for a field or an order that is unknown.
    for (format, ring) in [(Format::Text, &ring[..]), (Format::Json, &ring), (Format::M2, &[]), (Format::Singular, &[])]
    {
        let shown = match show(text, None, format, STEPS) {
            Err(_) if ring.is_empty() => continue,
            shown => shown.unwrap(),
        };
        let again = show(&shown, None, Format::Json, u64::MAX);
        let again = again.unwrap_or_else(|failure| panic!("{text:?} shows as {shown:?}: {failure}"));
        let keys = [&generators, ring].concat();
        assert_eq!(parts(&again, &keys), parts(&json, &keys), "{text:?} shows as {shown:?}");
    }
    true
}

/// How many kinds of object `text` is read as. It panics unless the ideal of each shows, and reads back as itself.
pub(crate) fn survives_as_objects(text: &str) -> usize {
    let is_read = |object: &Object| {
        let (mut given, budget) = (Given::default(), Budget::new(3_000_000));
        given.from = Some(*object);
        let Ok(built) = given.read([text], &budget).map_err(|refusal| refusal.to_string()) else { return false };
        for format in [Format::Text, Format::Json, Format::M2] {
            let (mut shown, request) = (Vec::new(), Request::new(Command::Show, format).unwrap());
            if request.answer_about(&built, &mut shown, &NoHost, &budget).is_ok() {
                let shown = String::from_utf8(shown).unwrap();
                let [again] = Given::default()
                    .read([&shown], &Budget::new(u64::MAX))
                    .unwrap_or_else(|refusal| panic!("{shown}: {refusal}"));
                assert_eq!(again.generators(), built[0].generators(), "{text:?} shows as {shown:?}");
            }
        }
        true
    };
    [Object::Edges, Object::BinomialEdges, Object::Facets, Object::Toric, Object::Points]
        .iter()
        .filter(|object| is_read(object))
        .count()
}
