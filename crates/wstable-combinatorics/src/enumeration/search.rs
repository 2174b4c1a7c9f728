//! The search itself. At each node it goes through the classical Borel generators in order, and first removes each
//! and then *passes* it. A generator that is passed stays for the rest of the stage, with all that is above it.
//!
//! So each choice leaves fewer monomials to remove than the one before. If one cannot supply all that the stage or a
//! degree needs, the later ones cannot, and a dead end costs one path.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error};

use super::family::{Family, TASK, book};
use super::frontier::{Frontier, Id, ONE};

/// Nodes between two calls on the budget. A search outlives each budget that it runs under, so it can keep no `Meter`.
const BATCH: u64 = 256;

/// Larger numbers are cut to this, in either direction, where only their sign after small changes matters.
const HUGE: i128 = 1 << 120;

/// Which part a subtree belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Owner {
    /// Several share it. This is a hash of the choices that led here.
    Shared(u64),
    Ours,
    /// Another part. Only its first path is followed, to learn whether it is a dead end.
    Other,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// Its choices that remain are `choices[at..end]`.
    at: usize,
    end: usize,
    /// The lengths that `choices` and `passed` had before it.
    before: (usize, usize),
    /// The removals that the stage still needs.
    left: u64,
    owner: Owner,
    /// While the choice at `at` is removed, the count that `goals` had for it.
    mark: Option<u64>,
    /// The sum and the largest of the degrees that the stage has removed, or of those before it, for the largest.
    degrees: (u64, usize),
}

#[derive(Clone, Debug)]
struct Stage {
    number: usize,
    /// Where its entries in `path` and `passed` begin.
    start: (usize, usize),
    /// What the Hilbert polynomial lacked at its start, for each later stage, and for the next one in short.
    lacking: Vec<BigInt>,
    next_lacking: i128,
    /// What the Hilbert function lacks in each degree, if one is asked for.
    quotas: Vec<u64>,
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    family: Family,
    frontier: Frontier,
    stages: Vec<Stage>,
    path: Vec<Node>,
    choices: Vec<Id>,
    passed: Vec<Id>,
    /// How often a goal has been met or left open: first that of ending a stage, then that of filling each degree.
    goals: Vec<u64>,
    /// Where the choices that remain at the latest ideal begin. `None` before the start.
    latest: Option<usize>,
    nodes: u64,
}

impl Search {
    pub(super) fn new(family: Family) -> Self {
        Self {
            frontier: Frontier::new(&family.weights, family.usable),
            goals: vec![0; 1 + family.functions.iter().map(Vec::len).max().unwrap_or(0)],
            family,
            stages: Vec::new(),
            path: Vec::new(),
            choices: vec![ONE],
            passed: Vec::new(),
            latest: None,
            nodes: 0,
        }
    }

    pub(super) fn family(&self) -> &Family {
        &self.family
    }

    pub(super) fn frontier(&self) -> &Frontier {
        &self.frontier
    }

    /// What a node is charged.
    fn steps_per_node(&self) -> usize {
        (if self.family.weights.are_equal() { 20 } else { 40 }) + 6 * self.family.usable.min(40)
    }

    /// The classical Borel generators of the latest ideal.
    pub(super) fn borel_generators(&self) -> impl Iterator<Item = Id> {
        let passed = &self.passed[self.stages.last().map_or(0, |stage| stage.start.1)..];
        passed.iter().chain(&self.choices[self.latest.unwrap_or(0)..]).copied()
    }

    /// Moves to the next ideal, if there is one. After an error there is none.
    pub(super) fn advance(&mut self, budget: &Budget) -> Result<bool, Error> {
        self.run(budget).inspect_err(|_| self.path.clear())
    }

    fn run(&mut self, budget: &Budget) -> Result<bool, Error> {
        if self.latest.is_none() {
            self.latest = Some(0);
            let owner = if self.family.part.1 == 1 { Owner::Ours } else { Owner::Shared(0) };
            let root = Node { at: 0, end: 1, before: (0, 0), left: 0, owner, mark: None, degrees: (0, 0) };
            if self.begin_stage(root, self.family.polynomial.clone(), budget)? {
                return Ok(true);
            }
        }
        while let Some(mut node) = self.path.pop() {
            if node.mark.is_some() {
                self.take_back(&mut node);
            }
            while node.at < node.end && !self.may_remove(self.choices[node.at]) {
                self.pass(&mut node);
            }
            if node.at < node.end && self.is_promising(&node) {
                if self.descend(node, budget)? {
                    return Ok(true);
                }
                continue;
            }
            self.choices.truncate(node.before.0);
            self.passed.truncate(node.before.1);
            self.stages.pop_if(|stage| stage.start.0 == self.path.len());
        }
        Ok(false)
    }

    #[inline]
    fn stage(&self) -> &Stage {
        self.stages.last().expect("every node belongs to a stage")
    }

    #[inline]
    fn may_remove(&self, u: Id) -> bool {
        let (stage, degree) = (self.stage(), self.frontier.degree(u));
        let has_multiples = stage.number < self.family.usable;
        self.family.max_degree.is_none_or(|most| !has_multiples || (degree as u64) < most)
            && stage.quotas.get(degree) != Some(&0)
            && (self.family.weights.are_equal()
                || !self.passed[stage.start.1..].iter().any(|&v| self.frontier.is_below(v, u)))
    }

    /// The least degree that the last stage has yet to fill, if a Hilbert function is asked for.
    #[inline]
    fn unfilled_degree(&self) -> Option<usize> {
        let stage = self.stage();
        stage.quotas.iter().position(|&quota| quota > 0).filter(|_| stage.number == 0)
    }

    /// False if the choices that remain are sure to miss a degree, or to make the next stage overshoot.
    #[inline]
    fn is_promising(&mut self, node: &Node) -> bool {
        let stage = self.stage();
        if stage.number == 0 {
            let reaches = |degree| self.choices[node.at..node.end].iter().any(|&u| self.frontier.degree(u) <= degree);
            return self.unfilled_degree().is_none_or(reaches);
        }
        // A removal gives its degree to the next stage, and is at most 1 higher than the highest so far.
        let (left, (sum, highest)) = (i128::from(node.left), node.degrees);
        let most = stage.next_lacking + i128::from(sum) + left * highest as i128 + left * (left + 1) / 2;
        self.goals[0] += u64::from(most < 0);
        most >= 0
    }

    /// The count of the goal that no later choice can meet if the removal of `u` cannot, if there is such a goal.
    #[inline]
    fn goal(&self, u: Id) -> Option<u64> {
        match self.stage().quotas.is_empty() {
            true => Some(self.goals[0]),
            false => self.unfilled_degree().filter(|&d| d == self.frontier.degree(u)).map(|d| self.goals[1 + d]),
        }
    }

    #[inline]
    fn pass(&mut self, node: &mut Node) {
        let u = self.choices[node.at];
        self.passed.push(u);
        node.at += 1;
        // All that weighs no more than the first variable is below it.
        let heaviest = || self.family.weights.as_slice().first().map_or(0, |&weight| Degree::from(weight));
        if self.family.is_nondegenerate && self.stage().number == 0 && self.frontier.weight(u) <= heaviest() {
            node.at = node.end;
        }
    }

    #[inline]
    fn take_back(&mut self, node: &mut Node) {
        let (u, stage) = (self.choices[node.at], self.stages.last_mut().expect("every node belongs to a stage"));
        self.frontier.restore(u, self.family.usable - stage.number);
        stage.quotas.get_mut(self.frontier.degree(u)).into_iter().for_each(|quota| *quota += 1);
        self.choices.truncate(node.end);
        if node.owner == Owner::Other || self.goal(u) == node.mark.take() {
            node.at = node.end;
        } else {
            self.pass(node);
        }
    }

    /// Removes the next choice of `node`, and says whether that gives an ideal of the family.
    #[inline]
    fn descend(&mut self, node: Node, budget: &Budget) -> Result<bool, Error> {
        self.nodes += 1;
        if self.nodes.is_multiple_of(BATCH) {
            spend(budget, BATCH, self.steps_per_node(), TASK)?;
            hold(budget, self.choices.len() + self.passed.len(), 2 * size_of::<Id>(), TASK)?;
        }
        let u = self.choices[node.at];
        let (degree, mark) = (self.frontier.degree(u), self.goal(u).or(Some(0)));
        self.path.push(Node { mark, ..node });
        let stage = self.stages.last_mut().expect("every node belongs to a stage");
        if let Some(quota) = stage.quotas.get_mut(degree) {
            *quota -= 1;
            self.goals[1 + degree] += u64::from(*quota == 0);
        }
        let number = stage.number;
        for place in node.at + 1..node.end {
            self.choices.push(self.choices[place]);
        }
        let sorted = self.choices.len();
        self.frontier.remove(u, self.family.usable - number, &mut self.choices, budget)?;
        self.sort_choices(node.end, sorted);

        let (sum, highest) = node.degrees;
        let mut child = Node {
            at: node.end,
            end: self.choices.len(),
            before: (node.end, self.passed.len()),
            left: node.left - 1,
            degrees: (sum + degree as u64, highest.max(degree)),
            ..node
        };
        if let Owner::Shared(hash) = node.owner {
            child.owner = self.deal(mix(hash + (node.end - node.at) as u64), &child);
        }
        if child.left == 0 {
            return self.end_stage(child, budget);
        }
        if child.owner == Owner::Other && !self.has_dead_ends_to_find() {
            self.goals.iter_mut().for_each(|count| *count += 1);
        } else {
            self.path.push(child);
        }
        Ok(false)
    }

    /// Sorts the choices from `start` on, of which those before `sorted` are in order.
    #[inline]
    fn sort_choices(&mut self, start: usize, sorted: usize) {
        let choices = &mut self.choices[start..];
        for mut place in sorted - start..choices.len() {
            while place > 0 && self.frontier.compare(choices[place], choices[place - 1]).is_lt() {
                choices.swap(place, place - 1);
                place -= 1;
            }
        }
    }

    /// Whether a bound on the degree makes dead ends common, and the first path of a subtree is sure to show them.
    fn has_dead_ends_to_find(&self) -> bool {
        self.family.max_degree.is_some() && (self.family.functions.is_empty() || self.family.weights.are_equal())
    }

    /// Gives `node` to one part by its `hash`, once its subtree is small. That grows with the removals that are left
    /// and with the choices that there are for them.
    fn deal(&self, hash: u64, node: &Node) -> Owner {
        let size = node.left.saturating_mul((node.end - node.at) as u64 + 2);
        if self.stage().number == 0 && size <= self.path.len() as u64 {
            self.owner_of(hash)
        } else {
            Owner::Shared(hash)
        }
    }

    fn owner_of(&self, hash: u64) -> Owner {
        if hash % self.family.part.1 == self.family.part.0 { Owner::Ours } else { Owner::Other }
    }

    /// The stage and the degree of each removal, from the `first` stage on.
    fn removed(&self, first: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        (first..self.stages.len()).flat_map(move |index| {
            let (stage, end) = (&self.stages[index], self.stages.get(index + 1).map_or(self.path.len(), |s| s.start.0));
            self.path[stage.start.0..end].iter().map(|node| (stage.number, self.frontier.degree(self.choices[node.at])))
        })
    }

    #[inline]
    fn end_stage(&mut self, node: Node, budget: &Budget) -> Result<bool, Error> {
        self.goals[0] += 1;
        let stage = self.stage();
        if stage.number == 0 {
            return Ok(self.accept(&node));
        }
        if stage.next_lacking + i128::from(node.degrees.0) < 0 {
            return Ok(false);
        }
        let mut lacking = stage.lacking.clone();
        match &mut lacking[..] {
            [points] => *points += node.degrees.0,
            lacking => book(lacking, self.removed(self.stages.len() - 1).map(|(_, degree)| degree), budget)?,
        }
        self.begin_stage(node, lacking, budget)
    }

    /// Makes `node` the start of the stage that `lacking` asks for. If there is none, it may be an ideal of the family.
    fn begin_stage(&mut self, mut node: Node, mut lacking: Vec<BigInt>, budget: &Budget) -> Result<bool, Error> {
        spend(budget, 1 + lacking.len(), cost::ALLOCATE, TASK)?;
        while lacking.pop_if(|last| last.is_zero()).is_some() {}
        let left = lacking.pop().unwrap_or_default();
        let Some(quotas) = self.family.quotas(self.removed(0), budget)?.filter(|_| !left.is_negative()) else {
            return Ok(false);
        };
        let total: u128 = quotas.iter().map(|&quota| u128::from(quota)).sum();
        if lacking.is_empty() && !quotas.is_empty() && left != total.into() {
            return Ok(false);
        }
        if left.is_zero() {
            return Ok(self.accept(&node));
        }
        node.left = hold(budget, &left, 2 * size_of::<Node>(), TASK)? as u64;
        // What the last stage passed is a choice again.
        self.choices.extend_from_slice(&self.passed[self.stages.last().map_or(0, |stage| stage.start.1)..]);
        self.sort_choices(node.at, node.end);
        (node.end, node.degrees.0) = (self.choices.len(), 0);
        let short = |value: &BigInt| value.clone().clamp((-HUGE).into(), HUGE.into()).try_into().unwrap_or(0);
        let (number, next_lacking) = (lacking.len(), lacking.last().map_or(0, short));
        self.stages.push(Stage { number, start: (self.path.len(), self.passed.len()), lacking, next_lacking, quotas });
        self.path.push(node);
        Ok(false)
    }

    /// Whether the ideal at `node`, which has the right Hilbert polynomial, is wanted.
    #[inline]
    fn accept(&mut self, node: &Node) -> bool {
        self.latest = Some(node.at);
        let owner = if let Owner::Shared(hash) = node.owner { self.owner_of(hash) } else { node.owner };
        // The first generator is a power of the first variable.
        let has_variable = || self.frontier.generators().next().is_some_and(|first| self.frontier.degree(first) <= 1);
        owner == Owner::Ours
            && !(self.family.is_nondegenerate && self.family.weights.variable_count() > 0 && has_variable())
    }
}

/// A hash below `2^63`, by the finaliser of SplitMix64. It fixes which ideals make up each part.
fn mix(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (value ^ value >> 31) >> 1
}
