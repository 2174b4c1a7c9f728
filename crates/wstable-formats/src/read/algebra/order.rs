//! Term orders as systems declare them: in blocks, each on some of the variables.

/// A term order that we have: some weights, compared in turn, and then a rule for ties.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ordering {
    pub weights: Vec<Vec<u64>>,
    pub ties: Ties,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    Lex,
    /// With these degrees of the variables.
    Revlex(Vec<u64>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Weights that are compared first, and use up no variable.
    Weights,
    Lex,
    Revlex,
    DegreeLex,
    /// Lex with the last variable largest.
    InverseLex,
    /// An order that we lack, with its variables as they are listed: a local one, or one for elimination.
    Other,
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub(crate) shape: Shape,
    /// The number of its variables. `None` for all that are left.
    pub(crate) size: Option<usize>,
    pub(crate) weights: Option<Vec<u64>>,
}

/// The names of orders in Singular, Sage, Magma, CoCoA and Macaulay2, and whether each takes weights.
#[rustfmt::skip]
const NAMES: [(&[&str], Shape, bool); 9] = [
    (&["lp", "lex", "Lex", "Lexicographical"], Shape::Lex, false),
    (&["dp", "degrevlex", "grevlex", "revlex", "DegRevLex", "StdDegRevLex", "GRevLex", "Graded Reverse Lexicographical"], Shape::Revlex, false),
    (&["Dp", "deglex", "glex", "DegLex", "StdDegLex", "GLex", "Graded Lexicographical"], Shape::DegreeLex, false),
    (&["wp", "wdegrevlex", "grevlexw"], Shape::Revlex, true),
    (&["Wp", "wdeglex"], Shape::DegreeLex, true),
    (&["a"], Shape::Weights, true),
    (&["rp", "ip", "invlex"], Shape::InverseLex, false),
    (&["ls", "ds", "Ds", "neglex", "negdegrevlex", "negdeglex"], Shape::Other, false),
    (&["ws", "Ws", "negwdegrevlex", "negwdeglex"], Shape::Other, true),
];

impl Block {
    pub(crate) fn new(shape: Shape, size: Option<usize>) -> Self {
        Self { shape, size, weights: None }
    }

    pub(crate) fn weighted(shape: Shape, weights: Vec<u64>) -> Self {
        Self { shape, size: Some(if shape == Shape::Weights { 0 } else { weights.len() }), weights: Some(weights) }
    }

    /// The order called `name`, with its weights or the number of its variables.
    pub(crate) fn named(name: &str, numbers: &[u64]) -> Option<Self> {
        let &(_, shape, is_weighted) = NAMES.iter().find(|(names, ..)| names.contains(&name))?;
        match (is_weighted, numbers) {
            (true, [_, ..]) => Some(Self::weighted(shape, numbers.to_vec())),
            (false, []) => Some(Self::new(shape, None)),
            (false, &[size]) => Some(Self::new(shape, Some(usize::try_from(size).ok()?))),
            _ => None,
        }
    }
}

/// The blocks on a ring with `count` variables.
pub(crate) struct Blocks {
    blocks: Vec<(Block, usize)>,
    count: usize,
}

impl Blocks {
    /// `None` if they do not cover the variables. The last takes all that are left, unless it has weights.
    pub(crate) fn new(blocks: Vec<Block>, count: usize) -> Option<Self> {
        let last = blocks.iter().rposition(|block| block.shape != Shape::Weights)?;
        let mut sizes: Vec<usize> = blocks.iter().map(|block| block.size.unwrap_or(1)).collect();
        if blocks[last].weights.is_none() {
            sizes[last] = 0;
            sizes[last] = sizes.iter().try_fold(count, |left, &size| left.checked_sub(size))?;
        }
        let covers = sizes.iter().try_fold(count, |left, &size| left.checked_sub(size)) == Some(0);
        covers.then(|| Self { blocks: blocks.into_iter().zip(sizes).collect(), count })
    }

    fn main(&self) -> impl Iterator<Item = &(Block, usize)> {
        self.blocks.iter().filter(|(block, size)| block.shape != Shape::Weights && *size > 0)
    }

    /// Whether the last variable is the largest. `None` if only some are in reverse.
    pub(crate) fn is_reversed(&self) -> Option<bool> {
        match (self.main().any(|(block, size)| block.shape == Shape::InverseLex && *size > 1), self.blocks.len()) {
            (true, 2..) => None,
            (is_reversed, _) => Some(is_reversed),
        }
    }

    /// The degrees that Singular and Sage give to the variables, if the order has weights.
    pub(crate) fn degrees(&self) -> Option<Vec<u64>> {
        let first = self.blocks.first().and_then(|(block, _)| block.weights.as_ref());
        if let Some(weights) = first.filter(|weights| weights.len() == self.count && !weights.contains(&0)) {
            return Some(weights.clone());
        }
        let each = self.main().flat_map(|(block, size)| block.weights.clone().unwrap_or_else(|| vec![1; *size]));
        self.main().any(|(block, _)| block.weights.is_some()).then(|| each.collect())
    }

    /// The order, if it is one that we have.
    pub(crate) fn ordering(&self) -> Option<Ordering> {
        let leading = self.blocks.iter().take_while(|(block, _)| block.shape == Shape::Weights);
        let mut weights: Vec<Vec<u64>> = leading.filter_map(|(block, _)| block.weights.clone()).collect();
        let degrees = |block: &Block| block.weights.clone().unwrap_or_else(|| vec![1; self.count]);
        let is_lex =
            |(block, size): &(Block, usize)| block.shape == Shape::Lex || (*size <= 1 && block.shape == Shape::Revlex);
        let ties = match &self.blocks[weights.len()..] {
            [(block, size), ..] if *size == self.count && block.shape == Shape::Revlex => Ties::Revlex(degrees(block)),
            [(block, size), ..] if *size == self.count && block.shape == Shape::DegreeLex => {
                weights.push(degrees(block));
                Ties::Lex
            }
            [(block, _)] if block.shape == Shape::InverseLex => Ties::Lex,
            rest if rest.iter().all(is_lex) => Ties::Lex,
            _ => return None,
        };
        let are_positive = weights.iter().all(|weights| weights.len() == self.count && !weights.contains(&0));
        are_positive.then_some(Ordering { weights, ties })
    }
}
