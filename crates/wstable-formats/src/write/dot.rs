//! Graphviz.

use std::fmt::{self, Display};

use wstable_combinatorics::Tree;
use wstable_core::Variables;

/// The tree as a directed graph, with its sinks filled.
pub fn tree(variables: &Variables, tree: &Tree) -> impl Display {
    fmt::from_fn(|f| {
        f.write_str("digraph tree {\n  node [shape=box, style=rounded];\n")?;
        let mut sinks = tree.sinks().peekable();
        for (vertex, monomial) in tree.vertices().iter().enumerate() {
            let style = sinks.next_if_eq(&vertex).map_or("", |_| ", style=\"rounded,filled\"");
            // Names have no quotes or backslashes, so they need no escaping.
            writeln!(f, "  {vertex} [label=\"{}\"{style}];", variables.display(monomial))?;
        }
        tree.edges().try_for_each(|(parent, child)| writeln!(f, "  {parent} -> {child};"))?;
        f.write_str("}")
    })
}
