//! Where a text speaks of something that this program answers.

use super::{Kind, Prose, is_in};
use crate::input::clean::markup::vocabulary::stems;

const TOPICS: &str = "irreducible irreducibility reducible unibranch branch smooth nonsingular singular singularities \
    delta mu tau semigroup milnor tjurina multiplicity genus prime domain places components factor factorize split \
    conductor reduced type cusp node puiseux invariant exponents resolution polygon";
/// Words for what has been made of a curve.
const OUTCOMES: &str = "result resulting new still obtained image afterwards";

/// The places of `TOPICS` among the pieces.
#[derive(Default)]
pub struct Questions {
    topics: Vec<bool>,
    last: Option<usize>,
    /// The last whose clause does not say that it is about the written curve.
    pub open: Option<usize>,
    /// The last whose clause has one of `OUTCOMES`.
    pub outcome: Option<usize>,
}

impl Prose<'_, '_> {
    pub(super) fn questions(&self) -> Questions {
        let topics: Vec<_> = (0..self.pieces.len()).map(|i| self.names_topic(i)).collect();
        let last = |test: &dyn Fn(usize) -> bool| (0..topics.len()).rfind(|&i| topics[i] && test(i));
        let is_original =
            |j| self.is_written(j) || self.is(j, "curve germ singularity") && self.follows(j, "the original our");
        let (open, outcome) = (last(&|i| !self.clause_of(i).any(is_original)), last(&|i| self.clause_has(i, OUTCOMES)));
        Questions { last: last(&|_| true), open, outcome, topics }
    }

    fn names_topic(&self, i: usize) -> bool {
        let text = self.text(i).trim();
        match text.strip_prefix('\\') {
            Some(letter) => is_in(TOPICS, letter.split('(').next().unwrap_or_default()),
            None if self.kind(i) != Kind::Word => false,
            None => text.to_lowercase().split('-').flat_map(stems).any(|stem| is_in(TOPICS, &stem)),
        }
    }

    pub(super) fn is_topic(&self, i: usize) -> bool {
        self.questions.topics.get(i) == Some(&true)
    }

    /// Whether another piece in the clause of `i` is a topic.
    pub(super) fn asks(&self, i: usize) -> bool {
        self.clause_of(i).any(|j| j != i && self.is_topic(j))
    }

    /// Whether there is a topic in that clause, or in a later one.
    pub(super) fn asks_from(&self, i: usize) -> bool {
        self.questions.last > Some(i) || self.asks(i)
    }
}
