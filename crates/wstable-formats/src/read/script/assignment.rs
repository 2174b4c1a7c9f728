//! Assignments: to a name, to several, and to a ring with its variables.

use super::typed;
use crate::read::algebra::{Field, Known, Matrix, RingId, Sort, Unknown, Value, elements, sort_of};
use crate::read::error::ReadError;
use crate::read::evaluator::{Evaluator, State};
use crate::read::functions::{Awaited, arrays};
use crate::read::scope::Type;
use crate::read::syntax::{Assignment, Bracket, Entering, Expr, Node, Outline, System};

/// Assigns, and returns the first name and its value.
pub(super) fn assign<'a>(state: &mut State<'a>, assignment: &Assignment<'a>, at: usize) -> (Option<String>, Known) {
    let Assignment { declared, left, sign, right } = assignment;
    let (first, right) = (left[0].items().first().unwrap_or(&left[0]), right.as_ref());
    let declared = declared.map(typed::named);
    if declared.is_some() && left[0].items().len() > 1 {
        return declare_several(state, declared.flatten(), left[0].items(), right);
    }
    let (target, size) = sized(state, first, declared.flatten());
    let name = if first.applied_to(Bracket::Angle).is_some() {
        first.stem().map(String::from)
    } else {
        state.speller().spelled(target)
    };
    if let Some((_, ring)) = state.unexplained.take_if(|(unexplained, _)| Some(*unexplained) == name.as_deref()) {
        state.enter(ring, at);
    }
    let before = name.as_deref().and_then(|name| state.scope.assigned(name)).cloned();
    let is_single = left.len() == 1 && left[0].items().len() == 1;
    let kind = declared.unwrap_or_else(|| before.as_ref().and_then(|binding| binding.declared).filter(|_| is_single));
    let was_ideal = before.as_ref().is_some_and(|binding| sort_of(&binding.value) == Sort::Ideal);
    let size = size.or_else(|| {
        let kept = Matrix::of(state.rings(), before.filter(|_| declared.is_none())?.value.as_ref().ok()?).ok()??;
        Some([kept.rows, kept.columns])
    });

    let awaited = awaited(state, first);
    let is_ring = awaited.is_some();
    let evaluator = &mut Evaluator::new(state);
    evaluator.awaited = awaited;
    let extended =
        right.zip(name.as_deref().filter(|_| is_single)).and_then(|(right, name)| extended(evaluator, name, right));
    let value = match (extended, kind, right) {
        (Some(sum), ..) => sum,
        (_, Some(kind), _) => typed::value(evaluator, kind, size, right, at),
        (.., None) => Ok(Value::integer(0)),
        (.., Some(right)) if name.as_deref() == Some("borelGenerators") => evaluator.listed_ideal(right),
        (.., Some(right)) => {
            evaluator.cocoa_ring(right).map_or_else(|| evaluator.whole(right), |ring| Ok(Value::Ring(ring)))
        }
    };
    let value = value.map_err(|unknown| match kind.and_then(typed::sort) {
        _ if is_ring => unknown.of_sort(Sort::Ring),
        Some(Sort::Other | Sort::Element) if unknown.sort == Sort::Answer => unknown,
        Some(sort) => unknown.of_sort(sort),
        None if was_ideal && !matches!(unknown.sort, Sort::Answer | Sort::Ring) => unknown.of_sort(Sort::Ideal),
        None => unknown,
    });
    let value = settled(state, value, name.as_deref(), at);

    // Singular assigns to several names one after another.
    let is_in_turn =
        state.system() == System::Singular && !is_single && right.is_some_and(|right| names_any(state, right, left));
    let given = if is_in_turn {
        Err(Unknown::new(at, "an assignment to several names that it uses is not followed"))
    } else {
        value.clone()
    };
    for targets in left {
        let targets = if size.is_some() && is_single { target } else { targets.unwrapped() };
        let enters = *sign == "=" || state.system() == System::Plain;
        Targets { state, enters }.assign(targets, given.clone());
    }
    if let (Some(name), System::Singular) = (&name, state.system()) {
        state.scope.declare(name, kind.or_else(|| typed::of_value(value.as_ref().ok()?)));
    }
    (name, value)
}

/// Whether the statement of `right` names, from there on, one of the `targets`.
fn names_any<'a>(state: &mut State<'a>, right: &Expr<'a>, targets: &[Expr<'a>]) -> bool {
    let end = state.scope.history.step().range.end;
    let words = Outline::new(state.tokens(right.at..end)).words;
    targets.iter().flat_map(Expr::items).filter_map(Expr::stem).any(|target| words.contains(&target))
}

/// Singular's `poly f, g = x, y`.
fn declare_several<'a>(
    state: &mut State<'a>,
    kind: Option<Type>,
    targets: &[Expr<'a>],
    right: Option<&Expr<'a>>,
) -> (Option<String>, Known) {
    let is_followed =
        right.is_none_or(|right| right.items().len() == targets.len() && !names_any(state, right, targets));
    let mut first = None;
    for (index, target) in targets.iter().enumerate() {
        let ((target, size), at) = (sized(state, target, kind), target.at);
        let value = match kind.filter(|_| is_followed) {
            Some(kind) => {
                typed::value(&mut Evaluator::new(state), kind, size, right.map(|right| &right.items()[index]), at)
            }
            None => Err(Unknown::new(at, "this declaration of several names is not followed")),
        };
        let value = value.map_err(|unknown| unknown.of_sort(kind.and_then(typed::sort).unwrap_or(Sort::Any)));
        Targets { state, enters: false }.assign(target, value.clone());
        let name = state.speller().spelled(target);
        name.iter().for_each(|name| state.scope.declare(name, kind));
        if first.is_none() {
            first = Some((name, value));
        } else if sort_of(&value) == Sort::Ideal && right.is_some() {
            let ring = state.rings().current;
            state.scope.history.state(at, name, value, ring);
        }
    }
    first.expect("there are several")
}

/// The name in `matrix m[2][3]`, and that size.
fn sized<'e, 'a>(
    state: &mut State<'a>,
    target: &'e Expr<'a>,
    declared: Option<Type>,
) -> (&'e Expr<'a>, Option<[usize; 2]>) {
    if declared == Some(Type::Matrix)
        && let Some((inner, [columns])) = target.applied_to(Bracket::Square)
        && let Some((name, [rows])) = inner.applied_to(Bracket::Square)
    {
        // A size that is not known has no place for any entry.
        let mut length = |length| state.speller().index(length).and_then(|length| length.try_into().ok()).unwrap_or(0);
        return (name, Some([length(rows), length(columns)]));
    }
    (target, None)
}

fn awaited<'a>(state: &mut State<'a>, target: &Expr<'a>) -> Option<Awaited> {
    let (_, names) = target.applied_to(Bracket::Angle)?;
    let is_array = matches!(names, [Expr { node: Node::Group(group), .. }] if group.bracket == Bracket::Square);
    Some(Awaited { names: state.speller().name_list(if is_array { names[0].items() } else { names }), is_array })
}

/// The value of `f + ...` in `f = f + ...`, which takes over the terms of `f`: many such lines are then linear.
fn extended<'a>(evaluator: &mut Evaluator<'_, 'a>, name: &str, right: &Expr<'a>) -> Option<Known> {
    let (Node::Sum(summands), state) = (&right.unwrapped().node, &mut *evaluator.state) else { return None };
    let ((false, _, first), rest) = summands.split_first()? else { return None };
    let is_term =
        |expr: &Expr<'a>| !state.source[expr.at..].split(['\n', ';']).next().is_some_and(|line| line.contains(name));
    let is_simple = |summand: &Expr<'a>| {
        state.scope.is_numeric(summand) || matches!(summand.node, Node::Name(_) | Node::Product(_) | Node::Infix(..))
    };
    let is_polynomial = matches!(state.scope.assigned(name)?.value, Ok(Value::Polynomial(_)));
    let fits_line = !state.source[first.at..rest.last()?.2.at].contains('\n');
    if !(first.name() == Some(name)
        && is_polynomial
        && fits_line
        && is_term(&rest[0].2)
        && rest.iter().all(|summand| is_simple(&summand.2)))
    {
        return None;
    }
    let start = state.scope.take(name, right.at)?;
    Some(evaluator.sum(rest, Some(start)))
}

/// The value that an assignment to `name` gives, if the right side has `value`.
fn settled(state: &mut State<'_>, value: Known, name: Option<&str>, at: usize) -> Known {
    let could_be_variable = |name: &str| {
        let stem = name.split('_').next().unwrap_or(name);
        state.rings().is_variable(name) || stem.bytes().all(|byte| b"xyz".contains(&byte) || byte.is_ascii_digit())
    };
    match value {
        Ok(value) if value.is_element() && state.system() == System::Plain && name.is_some_and(could_be_variable) => {
            Err(Unknown::new(at, "this could be an equation or give a name").advise("move all its terms to one side"))
        }
        Ok(Value::Polynomial(polynomial)) => {
            let is_new = name.and_then(|name| state.scope.assigned(name)).is_none_or(|binding| binding.value.is_ok());
            state.rings().account.store(if is_new { polynomial.bytes() } else { 0 })?;
            Ok(Value::Polynomial(polynomial))
        }
        Err(unknown) if unknown.sort == Sort::Ring => Ok(Value::Ring(state.declare(Err(unknown), Field::Unsure, at))),
        Err(unknown) => {
            if unknown.sort == Sort::Any && state.system() == System::Macaulay2 && may_give_ring(state, name, &unknown)
            {
                state.lose_ring(&unknown.reason, at);
            }
            Err(unknown)
        }
        value => value,
    }
}

/// Whether an unknown function is likely to give a ring, whose variables then take over their names in Macaulay2.
fn may_give_ring(state: &mut State<'_>, name: Option<&str>, unknown: &Unknown) -> bool {
    let range = state.scope.history.step().range.clone();
    let words = Outline::new(state.tokens(range)).words;
    let is_ring =
        |word: &&str| state.scope.assigned(word).is_some_and(|binding| matches!(binding.value, Ok(Value::Ring(_))));
    let callee = state.source[unknown.reason.offset().unwrap_or(0)..]
        .split(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or_default();
    words.iter().any(is_ring)
        || callee.starts_with("ring")
        || callee.contains("Ring")
        || name.is_some_and(|name| {
            matches!(name.trim_end_matches(|c: char| !c.is_alphabetic()), "R" | "S" | "A" | "Q" | "T")
        })
}

/// The left side of an assignment.
struct Targets<'s, 'a> {
    state: &'s mut State<'a>,
    /// Whether a ring that gets a name becomes the one in use, in the systems where it can.
    enters: bool,
}

impl<'a> Targets<'_, 'a> {
    /// Gives `value` to a name, to several, or to a ring and its variables.
    fn assign(&mut self, target: &Expr<'a>, value: Known) {
        let (at, algebra) = (target.at, &mut self.state.algebra);
        match (&target.node, value) {
            (Node::Group(targets), Ok(Value::Ring(ring))) => {
                let Some((first, rest)) = targets.items.split_first() else { return };
                let arrays = arrays(&mut algebra.rings, ring, at);
                let values = arrays.and_then(|arrays| {
                    if arrays.len() == rest.len() { Ok(arrays) } else { algebra.rings.variables(ring, at) }
                });
                self.assign(first, Ok(Value::Ring(ring)));
                self.assign_each(rest, values, Some(ring), at);
            }
            (Node::Group(targets), value) => {
                let items = value.and_then(|value| match value {
                    Value::Generators(ideal) if algebra.ideals[ideal].is_numbered => Ok(algebra
                        .ideals
                        .generators(&algebra.rings, ideal)?
                        .into_iter()
                        .map(Value::Polynomial)
                        .collect()),
                    Value::List(list) if list.bracket == Bracket::Unnumbered => {
                        Err(Unknown::new(at, "the items of this list are not followed"))
                    }
                    value => Ok(elements::spread(&algebra.rings, value.items())?.into_owned()),
                });
                self.assign_each(&targets.items, items, None, at);
            }
            (Node::Apply(base, names), value) if names.bracket == Bracket::Angle => {
                let ring = if let Ok(Value::Ring(ring)) = value { Some(ring) } else { None };
                let variables = ring.ok_or_else(|| Unknown::new(at, "a generator of a field is not followed"));
                let variables = variables.and_then(|ring| algebra.rings.variables(ring, at));
                match &names.items[..] {
                    [array @ Expr { node: Node::Group(_), .. }] => {
                        self.assign_each(
                            array.items(),
                            variables.map(|all| vec![Value::list(Bracket::Square, all, at)]),
                            None,
                            at,
                        );
                    }
                    names => self.assign_each(names, variables, ring, at),
                }
                self.assign(base, value);
            }
            (_, value) => self.assign_one(target, value),
        }
    }

    fn assign_one(&mut self, target: &Expr<'a>, value: Known) {
        let (state, at) = (&mut *self.state, target.at);
        match (state.speller().spelled(target), target.stem(), &value) {
            // An entry of a list or an ideal, and not a name with an index.
            (name, Some(stem), _)
                if target.name().is_none()
                    && (name.is_none()
                        || (state.system() != System::Plain && state.scope.assigned(stem).is_some())) =>
            {
                let reason = ReadError::invalid("an assignment to a part of this is not followed").at(at);
                state.spoil(stem, &reason, Sort::Any, at);
            }
            // Macaulay2's `x = symbol x`.
            (Some(name), _, Ok(Value::Text(text, from)))
                if **text == *name && !state.source[*from..].starts_with(['"', '\'']) =>
            {
                state.scope.replace(&name, None);
            }
            (Some(name), ..) => {
                if let (Ok(Value::Ring(ring)), true, Entering::Writing) = (&value, self.enters, state.dialect.entering)
                {
                    state.enter(*ring, at);
                }
                state.scope.bind(&name, value, at, false);
            }
            _ => {}
        }
    }

    /// Gives each target its value. If those are the unknown variables of `ring`, each name stands for one.
    fn assign_each(&mut self, targets: &[Expr<'a>], values: Known<Vec<Value>>, ring: Option<RingId>, at: usize) {
        let values = values.and_then(|values| match values.len() == targets.len() {
            true => Ok(values),
            false => Err(Unknown::new(at, format!("there are {} values for {} names", values.len(), targets.len()))),
        });
        let unknown_ring = ring.filter(|&ring| self.state.rings()[ring].variables.is_err());
        for (index, target) in targets.iter().enumerate() {
            let value = match (&values, unknown_ring, &target.node) {
                (Ok(values), ..) => Ok(values[index].clone()),
                (_, Some(ring), Node::Name(name)) => self.state.algebra.rings.variable(ring, name, at),
                (_, Some(_), Node::Group(inner)) => {
                    self.assign_each(&inner.items, values.clone(), ring, at);
                    continue;
                }
                (Err(unknown), ..) => Err(unknown.clone()),
            };
            let own_name = value.as_ref().ok().and_then(|value| self.state.rings().name_of(value)).map(String::from);
            match self.state.speller().spelled(target) {
                Some(name)
                    if own_name.is_some_and(|own| own == name || self.state.dialect.entering == Entering::Never)
                        && target.name().is_some() =>
                {
                    self.state.scope.bind(&name, value, at, true);
                }
                _ => self.assign(target, value),
            }
        }
    }
}
