//! The value of each name.

use std::rc::Rc;

use hashbrown::HashMap;

use super::history::History;
use super::table::{Function, function};
use crate::read::algebra::{Known, List, Polynomial, RingId, Rings, Sort, Unknown, Value, sort_of};
use crate::read::error::{ReadError, quoted};
use crate::read::syntax::{Dialect, Expr, Lists, Node, System, greek_letter};

/// The types of Singular, to which a name converts all that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Integer,
    Integers,
    Element,
    Ideal,
    Matrix,
    List,
    Ring,
    Quotient,
    Module,
    Other,
}

#[derive(Clone)]
pub(crate) struct Binding {
    pub value: Known,
    pub step: usize,
    pub at: usize,
    /// Whether a ring gave the name to one of its variables.
    pub is_variable: bool,
    pub declared: Option<Type>,
    /// In Singular, the one ring in which the name has this value.
    home: Option<RingId>,
}

pub(crate) struct Scope {
    pub history: History,
    /// Whether an output is being read, in which a word is a variable whatever has been assigned to it.
    pub is_output: bool,
    dialect: &'static Dialect,
    names: HashMap<String, Binding>,
    /// In Singular, the ring in use, and the values in other rings of the names that have been given again.
    home: Option<RingId>,
    shelved: HashMap<RingId, HashMap<String, Binding>>,
    /// In Macaulay2, a ring that is not understood may have taken over every variable that was named before this step.
    takeover: Option<(usize, RingId)>,
}

/// Whether `value` is the same in every ring.
fn needs_no_ring(value: &Value) -> bool {
    let is_plain = |item: &Value| matches!(item, Value::Number(_) | Value::Text(..) | Value::Ring(_) | Value::Field(_));
    value.items().iter().all(|item| item.items().iter().all(is_plain))
}

/// Whether a change within one of two lists may be one within the other.
fn may_share(a: &Rc<List>, b: &Rc<List>) -> bool {
    Rc::ptr_eq(a, b) || (a.depth.max(b.depth) > 1 && !(a.has_text || b.has_text))
}

impl Scope {
    pub(crate) fn new(dialect: &'static Dialect) -> Self {
        let (history, names, shelved) = Default::default();
        Self { history, is_output: false, dialect, names, home: None, shelved, takeover: None }
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn bindings(&self) -> impl Iterator<Item = (&str, &Binding)> {
        self.names.iter().map(|(name, binding)| (&**name, binding))
    }

    /// What `name` stands for, be that a variable or a value that was assigned.
    pub(crate) fn binding(&self, name: &str) -> Option<&Binding> {
        self.names.get(name)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        !self.is_output && self.names.contains_key(name)
    }

    /// What has been assigned to `name`, unless that is only a variable.
    pub(crate) fn assigned(&self, name: &str) -> Option<&Binding> {
        self.names.get(name).filter(|binding| !binding.is_variable && !self.is_output)
    }

    pub(crate) fn bind(&mut self, name: &str, value: Known, at: usize, is_variable: bool) {
        let home = self.home.filter(|_| !value.as_ref().is_ok_and(needs_no_ring));
        let declared = self.names.get(name).and_then(|binding| binding.declared);
        let binding = Binding { value, step: self.history.number(), at, is_variable, declared, home };
        if let Some(before) = self.names.insert(name.into(), binding).filter(|before| !before.is_variable)
            && let Some(other) = before.home.filter(|_| before.home != self.home)
        {
            self.shelved.entry(other).or_default().insert(name.into(), before);
        }
    }

    pub(crate) fn declare(&mut self, name: &str, declared: Option<Type>) {
        self.names.get_mut(name).into_iter().for_each(|binding| binding.declared = declared);
    }

    /// Takes away what `name` stands for, and puts `other` in its place.
    pub(crate) fn replace(&mut self, name: &str, other: Option<Binding>) -> Option<Binding> {
        let before = self.names.remove(name);
        self.names.extend(other.map(|other| (name.into(), other)));
        before
    }

    /// Makes every name unknown, as the run can no longer afford to follow them.
    pub(crate) fn give_up(&mut self) {
        self.names.clear();
        self.shelved.clear();
    }

    /// The value of `name`, which this step now depends on. To name an answer is to ask its question again.
    pub(crate) fn look_up(&mut self, name: &str) -> Option<Known> {
        let Binding { value, step, at, is_variable, home, .. } =
            self.names.get(name).filter(|_| !self.is_output)?.clone();
        if !is_variable && self.history.step().uses.last() != Some(&step) {
            self.history.step().uses.push(step);
        }
        match (&value, self.history.steps[step].asked.clone().filter(|_| step < self.history.number())) {
            (Err(unknown), asked @ Some(_)) if unknown.sort < Sort::Any => self.history.step().asked = asked,
            (Err(unknown), Some(_)) if unknown.sort == Sort::Any => self.history.ask_unknown(unknown.clone(), at),
            _ => {}
        }
        match (value, self.takeover) {
            (Ok(Value::Polynomial(variable)), Some((since, ring))) if is_variable && step <= since => {
                Some(Ok(Polynomial { ring, ..Rc::unwrap_or_clone(variable) }.into()))
            }
            (Ok(value), _) if home.is_some() && home != self.home => {
                let reason =
                    ReadError::invalid(format!("{} belongs to another ring than the one in use", quoted(name)));
                (!is_variable).then(|| Err(Unknown { reason, sort: value.sort() }))
            }
            (value, _) => Some(value),
        }
    }

    /// The value of `name`, which keeps none, so that it can be changed in place.
    pub(crate) fn take(&mut self, name: &str, at: usize) -> Option<Value> {
        let value = self.look_up(name)?.ok()?;
        let binding = self.names.get_mut(name)?;
        binding.value = Err(Unknown::new(at, "this sum is not followed"));
        self.history.entries.pop_if(|entry| entry.step == binding.step);
        Some(value)
    }

    /// Gives each variable of `ring` its name. In Singular, the other names of that ring come back too.
    pub(crate) fn enter(&mut self, rings: &mut Rings<'_>, ring: RingId, at: usize) {
        if self.dialect.system == System::Singular {
            self.home = Some(ring);
            for (name, own) in self.shelved.remove(&ring).unwrap_or_default() {
                let value = match self.names.get(&name) {
                    Some(global) if global.home.is_none() => Err(Unknown::new(global.at, "this name has two values")),
                    _ => own.value.clone(),
                };
                self.bind(&name, value.clone(), own.at, false);
                self.names.insert(name, Binding { value, ..own });
            }
        }
        match rings.variables(ring, at) {
            Ok(values) => {
                let names = rings[ring].listed_names().unwrap_or_default();
                for (name, value) in names.iter().zip(values) {
                    // In Singular a name that belongs to no ring hides a variable.
                    let is_global =
                        |binding: &Binding| binding.home.is_none() && binding.declared == Some(Type::Integer);
                    if !self.assigned(name).is_some_and(is_global) {
                        self.bind(name, Ok(value), at, true);
                    }
                }
            }
            Err(_) if self.dialect.system == System::Singular => {}
            Err(_) => self.take_over(ring),
        }
    }

    /// Every variable that has a name so far may now be one of `ring`.
    pub(crate) fn take_over(&mut self, ring: RingId) {
        self.takeover = Some((self.history.number(), ring));
    }

    /// Makes the value of `name` unknown in every ring, as something may have changed it. So it is with any other name
    /// for the same list.
    pub(crate) fn spoil(&mut self, name: &str, reason: &ReadError, sort: Sort, ring: RingId, at: usize) {
        let mut names = vec![name.to_owned()];
        if let (Lists::Shared, Some(Ok(list))) = (self.dialect.lists, self.assigned(name).map(|binding| &binding.value))
        {
            names.extend(self.holders(list).filter(|other| other != name));
        }
        for name in names {
            let before = self.assigned(&name).map(|binding| sort_of(&binding.value));
            let value = Err(Unknown { reason: reason.clone(), sort: before.map_or(sort, |before| before.max(sort)) });
            if before == Some(Sort::Ideal) {
                self.look_up(&name);
                self.history.state(at, Some(name.clone()), value.clone(), ring);
            }
            self.bind(&name, value, at, false);
            self.shelved.values_mut().for_each(|names| drop(names.remove(&name)));
        }
    }

    /// The names whose values would change if the list `value` did.
    pub(crate) fn holders<'s>(&'s self, value: &'s Value) -> impl Iterator<Item = String> + 's {
        let holds = move |binding: &Binding| match (value, &binding.value, self.dialect.lists) {
            (Value::List(a), Ok(Value::List(b)), Lists::Shared) => may_share(a, b),
            (Value::List(a), Ok(Value::List(b)), Lists::Changeable) => Rc::ptr_eq(a, b),
            _ => false,
        };
        let searched = if matches!(value, Value::List(_)) { self.names.len() } else { 0 };
        self.bindings().take(searched).filter(move |(_, binding)| holds(binding)).map(|(name, _)| name.into())
    }

    /// The function called `name`, unless the input has another use for that name.
    pub(crate) fn function(&self, name: &str, rings: &Rings<'_>) -> Option<Function> {
        function(name, self.dialect.system).filter(|_| !self.has(name) && !rings.is_variable(name))
    }

    /// Whether `name`, with something after it, is a factor and not a function.
    pub(crate) fn is_factor(&self, name: &str, rings: &Rings<'_>) -> bool {
        if let Some(binding) = self.names.get(name).filter(|_| !self.is_output) {
            return binding.value.is_ok();
        }
        let is_letter = |letter: char| match rings.known_variables(rings.current) {
            Some(variables) => variables.position(letter.encode_utf8(&mut [0; 4])).is_some(),
            None => "xyz".contains(letter),
        };
        let is_word = || {
            name.chars().count() <= 2
                || name.contains(|c: char| c.is_ascii_digit())
                || greek_letter(name).is_some()
                || name.chars().all(is_letter)
        };
        rings.is_variable(name) || (function(name, self.dialect.system).is_none() && is_word())
    }

    /// Whether `expr` is a number that is written without any variable.
    pub(crate) fn is_numeric(&self, expr: &Expr<'_>) -> bool {
        match &expr.node {
            Node::Number(_) | Node::Small(_) => true,
            Node::Name(name) => {
                self.assigned(name).is_some_and(|binding| matches!(binding.value, Ok(Value::Number(_))))
            }
            Node::Sum(summands) => summands.iter().all(|summand| self.is_numeric(&summand.2)),
            Node::Product(factors) => factors.iter().all(|factor| self.is_numeric(&factor.1)),
            Node::Group(group) => group.items.len() == 1 && self.is_numeric(&group.items[0]),
            _ => false,
        }
    }
}
