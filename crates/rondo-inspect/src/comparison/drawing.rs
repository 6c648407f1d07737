//! A comparison as two graphs, in Graphviz's notation.

use std::collections::VecDeque;

use rondo_bisim::{Evidence, labels};
use rondo_types::Type;
use rustc_hash::FxHashMap;

use super::{Comparison, MAX_SHOWN, State, Verdict};

/// The nodes of one type's graph, by name.
type Nodes = FxHashMap<State, String>;

impl Comparison<'_, '_> {
    /// Silent steps are dashed. Green lines join related heads, and a red one those that differ.
    pub fn drawing(mut self, place: &str) -> String {
        let (verdict, colour, pairs) = match &self.verdict {
            Verdict::Decided(Evidence::Bisimulation(pairs)) if pairs.is_empty() => {
                let [left, right] = self.types.map(|ty| rondo_normalize::head(self.cx, ty));
                ("equal", "darkgreen", vec![(left, right)])
            }
            Verdict::Decided(Evidence::Bisimulation(pairs)) => {
                ("equal", "darkgreen", pairs.iter().take(MAX_SHOWN).copied().collect())
            }
            Verdict::Decided(Evidence::Distinguished(trace)) => {
                ("different", "red", vec![(trace.left, trace.right)])
            }
            _ => ("not known to be equal", "", Vec::new()),
        };
        let mut text = format!(
            "digraph why {{\n  label={};\n  node [shape=box, style=rounded];\n",
            quoted(&format!("{verdict} at {place}"))
        );
        let first = self.graph("first", self.types[0], &mut text);
        let second = self.graph("second", self.types[1], &mut text);
        for (left, right) in pairs {
            let ends = (first.get(&self.state(left)), second.get(&self.state(right)));
            if let (Some(left), Some(right)) = ends {
                text +=
                    &format!("  {left} -> {right} [color={colour}, dir=none, constraint=false];\n");
            }
        }
        text + "}\n"
    }

    fn graph(&mut self, side: &str, root: Type, text: &mut String) -> Nodes {
        *text += &format!("  subgraph cluster_{side} {{\n    label=\"{side} type\";\n");
        let mut nodes = Nodes::default();
        let mut waiting = VecDeque::from([(root, None::<(String, String)>)]);
        while let Some((ty, edge)) = waiting.pop_front() {
            let state = self.state(ty);
            let name = nodes.get(&state).cloned().unwrap_or_else(|| {
                let name = format!("{side}{}", nodes.len());
                let is_cut = nodes.len() >= MAX_SHOWN;
                let style = if is_cut { ", style=dotted" } else { "" };
                *text += &format!("    {name} [label={}{style}];\n", quoted(&state.1));
                nodes.insert(state, name.clone());
                let edges = if is_cut { Vec::new() } else { self.edges(ty) };
                waiting.extend(edges.into_iter().map(|(to, it)| (to, Some((name.clone(), it)))));
                name
            });
            if let Some((from, attributes)) = edge {
                *text += &format!("    {from} -> {name} [{attributes}];\n");
            }
        }
        *text += "  }\n";
        nodes
    }

    /// Where a type leads, with the attributes of each edge.
    fn edges(&mut self, ty: Type) -> Vec<(Type, String)> {
        if let Some((next, reason)) = self.silent_step(ty) {
            return vec![(next, format!("label={}, style=dashed", quoted(&reason)))];
        }
        let steps = self.cx.children(ty).into_iter().zip(labels(self.cx, ty));
        steps.map(|(part, label)| (part, format!("label={}", quoted(&self.label(label))))).collect()
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
