//! What a statement asks about that is known only in pieces, such as a loop.

use std::ops::Range;

use super::expressions::Evaluator;
use crate::read::algebra::{Sort, Unknown, sort_of};
use crate::read::scope::{Asker, Question};
use crate::read::syntax::{Expr, locals};

/// A statement of more bytes is not looked into.
const LONGEST_SKIMMED: usize = 1 << 16;

impl<'a> Evaluator<'_, 'a> {
    /// Notes what the statement at `range` asks about, and gives its sort. `None` if it has no pieces to go by.
    pub(crate) fn skim(&mut self, range: Range<usize>, unread: &Unknown) -> Option<Sort> {
        let range = Some(range).filter(|range| range.len() <= LONGEST_SKIMMED)?;
        let (expr, mut hidden) = (self.state.parser(range.clone()).skim().ok()?, Vec::new());
        for name in locals(self.state.tokens(range)) {
            let sort = if matches!(name, "i" | "j" | "k" | "d" | "n") { Sort::Element } else { Sort::Any };
            hidden.push((name, self.state.scope.replace(name, None)));
            self.state.scope.bind(name, Err(unread.clone().of_sort(sort)), expr.at, false);
        }
        self.skimmed = Some(unread.clone());
        let sort = sort_of(&self.evaluate(&expr));
        hidden.into_iter().rev().for_each(|(name, binding)| drop(self.state.scope.replace(name, binding)));
        Some(sort)
    }

    /// Any of the pieces may be the last that is run, so they must agree on their subject.
    pub(super) fn pieces(&mut self, pieces: &[(Option<&'a str>, Expr<'a>)], at: usize) -> Unknown {
        let unknown = self.skimmed.clone().expect("only a skimmed statement has pieces");
        let (mut sort, mut asked, before) = (Sort::Element, None, self.state.scope.history.step().asked.take());
        for (target, piece) in pieces {
            let value = self.evaluate(piece);
            sort = sort.max(sort_of(&value));
            match target {
                Some(name)
                    if self.state.scope.assigned(name).is_none_or(|binding| sort_of(&binding.value) <= Sort::Any) =>
                {
                    self.state.scope.bind(name, Err(unknown.clone().of_sort(sort_of(&value))), piece.at, false);
                }
                Some(_) => {}
                None if value.is_ok() || self.state.scope.history.step().asked.is_none() => {
                    self.state.ask(Asker::Show, "", &[value], piece.at);
                }
                None => {}
            }
            let Some(question) = self.state.scope.history.step().asked.take() else { continue };
            let subject = |question: &Question| self.state.algebra.ideals.identity(&question.subjects[0].value);
            if asked.as_deref().is_some_and(|earlier| subject(earlier) != subject(&question)) {
                self.state.scope.history.ask_unknown(Unknown::new(piece.at, "this may or may not be asked last"), at);
            }
            asked = self.state.scope.history.step().asked.take().or(Some(question));
        }
        self.state.scope.history.step().asked = asked.or(before);
        unknown.of_sort(sort)
    }
}
