//! Statements and expressions. Sums and products are flat, so the depth of a tree is that of its brackets.

use std::ops::Range;
use std::rc::Rc;

use wstable_core::Exponent;
use wstable_core::internal::check_variable_count;

use crate::read::error::ReadError;
use crate::read::limits::check_list_size;

pub(crate) struct Statement<'a> {
    pub range: Range<usize>,
    pub form: Form<'a>,
}

pub(crate) enum Form<'a> {
    Value(Expr<'a>),
    Assignment(Assignment<'a>),
    /// A statement that only prints these values.
    Print(Expr<'a>),
    /// `end`, `exit` or `quit`.
    Ending,
    /// `use R`, `use R ::= QQ[x]` or `setring R`.
    Use(Box<Form<'a>>),
    /// `label: value`, with the label in lower case.
    Labelled(String, Result<Expr<'a>, ReadError>),
    /// A statement that changes no value, such as `import`.
    Idle,
    /// A loop, a branch or the definition of a function.
    Control(ReadError),
    Unread(ReadError),
}

/// `left = right`, perhaps after one of Singular's types.
pub(crate) struct Assignment<'a> {
    pub declared: Option<&'a str>,
    /// Each of these is assigned: `I = J = ...` has two.
    pub left: Vec<Expr<'a>>,
    /// `=`, `:=` or `::=`.
    pub sign: &'a str,
    pub right: Option<Expr<'a>>,
}

pub(crate) struct Expr<'a> {
    /// Where it begins.
    pub at: usize,
    pub node: Node<'a>,
}

pub(crate) enum Node<'a> {
    Number(&'a str),
    /// A number that was written in raised or lowered digits.
    Small(u64),
    Name(&'a str),
    /// What is between the quotes of a string, which begins one byte after `at`.
    Text(&'a str),
    /// Julia's `:x`, and Macaulay2's `symbol x`.
    Symbol(&'a str),
    Ellipsis,
    /// Each summand with whether it is subtracted, and where its sign is.
    Sum(Vec<(bool, usize, Expr<'a>)>),
    /// The first factor is joined by `Times`.
    Product(Vec<(Join, Expr<'a>)>),
    Infix(Operator, Box<[Expr<'a>; 2]>),
    /// `f(x)`, `x[1]`, `QQ[x]`, `ideal<R | x>`.
    Apply(Box<Expr<'a>>, Box<Group<'a>>),
    /// `R.ideal`, `R.1`, and `I_*` with the name `*`.
    Member(Box<Expr<'a>>, &'a str),
    Group(Box<Group<'a>>),
    /// These two stand for many items of the group that they are in.
    Monomials(Rc<LongList>),
    Rows(Rc<Rows>),
    /// The expressions in what the grammar does not cover, each with the name that it is assigned to.
    Pieces(Vec<(Option<&'a str>, Expr<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Join {
    Times,
    /// Nothing between the two, or a space: a product, or a function and its argument.
    Touch,
    Space,
    Divide,
    /// A division that is never one of integers with a remainder.
    Fraction,
    /// `**`, where that is no power.
    Stars,
    /// `%`, `div` and the like.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Power,
    Subscript,
    /// Macaulay2's `L#0`.
    Entry,
    Range,
    Colon,
    Concatenate,
    Intersect,
    Compare,
    /// `Name => value`, and a keyword argument.
    Option,
    /// An ideal and its ring: `(x, y) in K[x, y]`.
    Within,
    /// A name and its value within an expression: `in S = K[x, y]`.
    Naming,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
    /// Macaulay2's `| x2 xy |`.
    Bars,
    /// A list whose items the system numbers otherwise.
    Unnumbered,
    /// Singular's `I[1]=x2`, `I[2]=xy`.
    Listing,
    /// No bracket: the whole of a statement or of one side of an assignment.
    Bare,
}

pub(crate) struct Group<'a> {
    pub bracket: Bracket,
    pub items: Vec<Expr<'a>>,
    pub has_comma: bool,
    /// Whether some item was an equation, and is the difference of its sides.
    pub has_equation: bool,
}

/// Products that are written in the plainest way, kept without a tree.
pub(crate) struct LongList {
    /// Where each factor first occurs. A factor is known by its spelling, which is parsed only once.
    pub spellings: Vec<Range<usize>>,
    pub blocks: Vec<Block>,
    /// Whether `*` occurs.
    pub has_products: bool,
}

/// Some of the products of a long list.
#[derive(Default)]
pub(crate) struct Block {
    /// The position among the spellings of each factor, and the number of factors up to the end of each product.
    pub factors: Vec<u32>,
    pub ends: Vec<u32>,
}

/// Rows of exponents.
#[derive(Clone, Default)]
pub(crate) struct Rows {
    pub width: usize,
    pub count: usize,
    pub entries: Vec<Exponent>,
}

impl Join {
    /// Whether no sign stands between the two factors.
    pub(crate) fn is_juxtaposition(self) -> bool {
        matches!(self, Self::Touch | Self::Space)
    }
}

impl<'a> Expr<'a> {
    pub(crate) fn infix(operator: Operator, left: Self, right: Self) -> Self {
        Self { at: left.at, node: Node::Infix(operator, Box::new([left, right])) }
    }

    pub(crate) fn group(at: usize, bracket: Bracket, items: Vec<Self>) -> Self {
        Self { at, node: Node::Group(Box::new(Group::new(bracket, items))) }
    }

    pub(crate) fn apply(self, bracket: Bracket, items: Vec<Self>) -> Self {
        Self { at: self.at, node: Node::Apply(Box::new(self), Box::new(Group::new(bracket, items))) }
    }

    pub(crate) fn name(&self) -> Option<&'a str> {
        if let Node::Name(name) = self.node { Some(name) } else { None }
    }

    /// The items of a group, or else this alone.
    pub(crate) fn items(&self) -> &[Self] {
        if let Node::Group(group) = &self.node { &group.items } else { std::slice::from_ref(self) }
    }

    /// The summands of a sum, without their signs, or else this alone.
    pub(crate) fn signed_summands(&self) -> Vec<(bool, &Self)> {
        if let Node::Sum(summands) = &self.node {
            summands.iter().map(|summand| (summand.0, &summand.2)).collect()
        } else {
            vec![(false, self)]
        }
    }

    /// The one item of a bare list, or else this.
    pub(crate) fn unwrapped(&self) -> &Self {
        match (&self.node, self.items()) {
            (Node::Group(group), [only]) if group.bracket == Bracket::Bare && !group.has_comma => only,
            _ => self,
        }
    }

    /// The name that `x`, `x_1`, `x[1]` or `R.<x>` begins with.
    pub(crate) fn stem(&self) -> Option<&'a str> {
        match &self.node {
            Node::Name(name) => Some(name),
            Node::Infix(Operator::Subscript | Operator::Entry, pair) => pair[0].stem(),
            Node::Apply(base, _) | Node::Member(base, _) => base.stem(),
            _ => None,
        }
    }

    /// The stem of `x_(1,2)`, `x(1)(2)` or `x[1,2]`, and its indices as they are written.
    pub(crate) fn stem_and_indices(&self) -> Option<(&'a str, Vec<&Self>)> {
        match &self.node {
            Node::Name(name) => Some((name, Vec::new())),
            Node::Infix(Operator::Subscript, pair) => Some((pair[0].name()?, pair[1].items().iter().collect())),
            Node::Apply(base, group)
                if matches!(group.bracket, Bracket::Round | Bracket::Square) && !group.items.is_empty() =>
            {
                let (stem, mut indices) = base.stem_and_indices().filter(|_| !matches!(base.node, Node::Infix(..)))?;
                indices.extend(&group.items);
                Some((stem, indices))
            }
            _ => None,
        }
    }

    /// What stands before a bracket of this kind, and the items in that.
    pub(crate) fn applied_to(&self, bracket: Bracket) -> Option<(&Self, &[Self])> {
        match &self.node {
            Node::Apply(base, group) if group.bracket == bracket => Some((base, &group.items)),
            _ => None,
        }
    }

    /// Whether it could be assigned to.
    pub(crate) fn is_target(&self) -> bool {
        match &self.node {
            Node::Group(group) => !group.items.is_empty() && group.items.iter().all(Self::is_target),
            _ => self.stem().is_some(),
        }
    }
}

impl<'a> Group<'a> {
    pub(crate) fn new(bracket: Bracket, items: Vec<Expr<'a>>) -> Self {
        Self { bracket, has_comma: items.len() > 1, items, has_equation: false }
    }
}

impl Rows {
    pub(crate) fn push(&mut self, row: &[Exponent]) -> Result<(), ReadError> {
        check_variable_count(row.len())?;
        if row.len() != self.width {
            let Self { width, .. } = self;
            return Err(ReadError::invalid(format!(
                "this row has length {}, but the number of variables is {width}",
                row.len()
            )));
        }
        self.entries.extend(row);
        self.count += 1;
        check_list_size(self.count, self.entries.len())
    }

    pub(crate) fn of_width(width: usize) -> Self {
        Self { width, ..Self::default() }
    }
}

impl LongList {
    pub(crate) fn products(&self) -> impl Iterator<Item = &[u32]> {
        self.blocks.iter().flat_map(Block::products)
    }
}

impl Block {
    /// The factors of each product.
    pub(crate) fn products(&self) -> impl Iterator<Item = &[u32]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.factors[start as usize..end as usize])
    }
}
