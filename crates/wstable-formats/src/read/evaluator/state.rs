//! All that a run has come to, and the changes that are more than one name's.

use std::ops::Range;

use hashbrown::HashSet;

use crate::read::algebra::cost::VISIT_STEPS;
use crate::read::algebra::{Algebra, Declaration, Field, Known, RingId, Rings, Settings, Sort, Unknown, Value};
use crate::read::error::{ReadError, quoted};
use crate::read::scope::{Asker, Function, Scope, Speller};
use crate::read::syntax::{Dialect, Entering, Parser, System, Tokens};

/// A longer statement is not searched for words.
const LONGEST_SEARCHED: usize = 1 << 10;

fn may_give_degrees(statement: &str) -> bool {
    let marks = ["degrees", "weights", "wp", "ws", "wdegrevlex", "wdeglex", "grade", "graded", "grevlexw"];
    let mut words = statement.split(|c: char| !c.is_alphabetic());
    statement.len() > LONGEST_SEARCHED || words.any(|word| marks.iter().any(|mark| word.eq_ignore_ascii_case(mark)))
}

pub(crate) struct State<'a> {
    pub source: &'a str,
    pub dialect: &'static Dialect,
    pub algebra: Algebra<'a>,
    pub scope: Scope,
    /// The names that some function of the input assigns, whenever it is called.
    pub volatile: HashSet<&'a str>,
    /// The functions of the input that may make another ring the one in use.
    pub ring_makers: HashSet<&'a str>,
    /// On paper, the name that a ring was divided by before it was explained, and that ring.
    pub unexplained: Option<(&'a str, RingId)>,
}

impl<'a> State<'a> {
    /// A run in which what stands before any declaration lies in `ambient`.
    pub(crate) fn new(
        source: &'a str,
        dialect: &'static Dialect,
        settings: Settings<'a>,
        ambient: Option<Declaration>,
    ) -> Self {
        let (algebra, scope) = (Algebra::new(Rings::new(settings, dialect, ambient)), Scope::new(dialect));
        let (volatile, ring_makers) = Default::default();
        Self { source, dialect, algebra, scope, volatile, ring_makers, unexplained: None }
    }

    pub(crate) fn system(&self) -> System {
        self.dialect.system
    }

    pub(crate) fn rings(&self) -> &Rings<'a> {
        &self.algebra.rings
    }

    pub(crate) fn speller(&mut self) -> Speller<'_, 'a> {
        Speller::new(&mut self.scope, &self.algebra.rings)
    }

    pub(crate) fn function(&self, name: &str) -> Option<Function> {
        self.scope.function(name, self.rings())
    }

    pub(crate) fn tokens(&self, range: Range<usize>) -> Tokens<'a> {
        Tokens::new(self.source, range, self.dialect).watching(self.rings().account.budget)
    }

    pub(crate) fn parser(&self, range: Range<usize>) -> Parser<'a> {
        let mut parser = Parser::new(self.source, range, self.dialect).watching(self.rings().account.budget);
        parser.slow_until = if self.rings().settings.is_fast { 0 } else { usize::MAX };
        parser
    }

    /// Adds a ring, or one that is not understood with the reason. One that is written again is the one in use.
    pub(crate) fn add_ring(&mut self, ring: Known<Declaration>, field: Field, at: usize) -> RingId {
        let rings = &mut self.algebra.rings;
        let (is_unknown, current) = (ring.is_err(), &rings[rings.current]);
        let mut ring = rings.declaration(ring, field, at);
        let statement = &self.source[self.scope.history.step().range.clone()];
        ring.hides_degrees |=
            is_unknown && (current.degrees.is_some() || current.hides_degrees || may_give_degrees(statement));
        // An output leaves out the degrees and the order, which a declaration may have had.
        let is_shown_again = || match &current.variables {
            Ok(declared) => declared.as_ref() == ring.known_variables() && current.field.is_like(ring.field),
            Err(_) => ["Degrees", "wdeg"].iter().any(|word| self.source.contains(word)),
        };
        // In Singular each ring has names of its own, however like another it is.
        let is_same = *current == ring && self.dialect.system != System::Singular;
        if is_same || (self.scope.is_output && is_shown_again()) { rings.current } else { rings.add(ring) }
    }

    /// The same, and begins to use it if writing a ring does that.
    pub(crate) fn declare(&mut self, ring: Known<Declaration>, field: Field, at: usize) -> RingId {
        let ring = self.add_ring(ring, field, at);
        // A script for CoCoA that uses no ring can mean only the one that it has.
        let is_only_one = self.system() == System::Cocoa && self.rings().current == RingId::UNDECLARED;
        if self.scope.is_output {
            self.algebra.rings.current = ring;
        } else if self.dialect.entering != Entering::Statement || is_only_one {
            self.enter(ring, at);
        }
        ring
    }

    /// Makes `ring` the one in use. In some systems that names its variables.
    pub(crate) fn enter(&mut self, ring: RingId, at: usize) {
        self.algebra.rings.current = ring;
        if self.dialect.entering != Entering::Never {
            self.scope.enter(&mut self.algebra.rings, ring, at);
        }
    }

    /// From here on a ring may be in use that is not understood, for this reason.
    pub(crate) fn lose_ring(&mut self, reason: &ReadError, at: usize) -> RingId {
        let ring = self.add_ring(Err(reason.clone().into()), Field::Unsure, at);
        self.enter(ring, at);
        ring
    }

    /// Makes the value of `name` unknown, as something may have changed it.
    pub(crate) fn spoil(&mut self, name: &str, reason: &ReadError, sort: Sort, at: usize) {
        self.scope.spoil(name, reason, sort, self.algebra.rings.current, at);
    }

    /// The result of a function of which nothing is known. It may change the lists that it is given.
    pub(crate) fn call_unlisted(&mut self, name: &str, arguments: &[Known], at: usize) -> Unknown {
        self.scope.look_up(name);
        self.ask(Asker::Other, name, arguments, at);
        let unknown = Unknown::new(at, format!("{} is not understood", quoted(name))).of_sort(Sort::Any);
        let lists = || arguments.iter().flatten().filter(|argument| matches!(argument, Value::List(_)));
        let visits = self.volatile.len().saturating_add(self.scope.len().saturating_mul(lists().count()));
        if let Err(limit) = self.rings().account.charge(visits, VISIT_STEPS) {
            self.scope.give_up();
            return Unknown::from(limit).of_sort(Sort::Ideal);
        }
        let given = lists().flat_map(|list| self.scope.holders(list));
        let mut changed: Vec<String> = given.chain(self.volatile.iter().map(|&name| name.into())).collect();
        changed.sort_unstable();
        changed.iter().for_each(|name| self.spoil(name, &unknown.reason, Sort::Other, at));
        if self.ring_makers.contains(name) {
            self.lose_ring(&unknown.reason, at);
        }
        unknown
    }
}
