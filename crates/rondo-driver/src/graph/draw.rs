//! A graph as text.

use super::{Edge, Graph};
use crate::report::printable;

pub(super) fn dot(graph: &Graph) -> String {
    let quote = |text: &str| printable(text).replace('\\', "\\\\").replace('"', "\\\"");
    let mut lines = vec!["digraph program {".to_owned()];
    lines.push("  graph [fontname=Helvetica, fontsize=11, style=rounded, color=gray50];".into());
    lines.push("  node [fontname=Helvetica, shape=box];".into());
    for cluster in &graph.clusters {
        let nodes = cluster.labels.iter().zip(cluster.first_node..);
        let nodes = nodes.map(|(label, node)| format!("  n{node} [label=\"{}\"];", quote(label)));
        let Some(title) = &cluster.title else {
            lines.extend(nodes);
            continue;
        };
        lines.push(format!("  subgraph cluster_{} {{", cluster.first_node));
        lines.push(format!("    label=\"{}\";", quote(title)));
        lines.extend(nodes.map(|line| format!("  {line}")));
        lines.push("  }".into());
    }
    lines.extend(graph.edges.iter().map(|(from, to, edge)| {
        let style = match edge {
            Edge::Uses => "",
            Edge::UsesTypes => " [style=dashed]",
            Edge::Defines => " [style=dotted, arrowhead=none]",
        };
        format!("  n{from} -> n{to}{style};")
    }));
    lines.join("\n") + "\n}\n"
}

pub(super) fn mermaid(graph: &Graph) -> String {
    // Mermaid reads a label as Markdown, in which `1. ` would start a list.
    let quote = |text: &str| {
        let text = printable(text).replace('#', "#35;").replace(". ", ".#160;");
        text.replace('"', "#34;").replace('<', "#60;").replace('`', "#96;")
    };
    let mut lines = vec!["flowchart TD".to_owned()];
    for cluster in &graph.clusters {
        let nodes = cluster.labels.iter().zip(cluster.first_node..);
        let nodes = nodes.map(|(label, node)| format!("  n{node}[\"{}\"]", quote(label)));
        let Some(title) = &cluster.title else {
            lines.extend(nodes);
            continue;
        };
        lines.push(format!("  subgraph cluster{}[\"{}\"]", cluster.first_node, quote(title)));
        lines.extend(nodes.map(|line| format!("  {line}")));
        lines.push("  end".into());
    }
    lines.extend(graph.edges.iter().map(|(from, to, edge)| {
        let arrow = match edge {
            Edge::Uses => "-->",
            Edge::UsesTypes => "-.->",
            Edge::Defines => "-.-",
        };
        format!("  n{from} {arrow} n{to}")
    }));
    lines.join("\n") + "\n"
}
