//! The types of variables, to be shown beside them.

use std::path::Path;

use rondo_diagnostics::Span;
use rondo_elaborate::Request;
use rondo_resolve::hir::{BindingId, Expr, Hir, Param, Pattern, PatternId};

use crate::places::Places;
use crate::{Extent, Host, Lines, Position};

/// In characters. A longer type is cut, so as not to hide the code.
const MAX_LENGTH: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// The end of the variable.
    pub position: Position,
    pub ty: String,
}

/// Those of the parameters, and of what a `let` binds other than a function, that have no annotation.
pub fn hints(host: &mut dyn Host, path: &Path, extent: &Extent) -> Vec<Hint> {
    let Some(file) = host.file_at(path) else { return Vec::new() };
    let (hir, lines) = (host.file(file).hir, Lines::of(host.file(file)));
    let wanted = lines.offset(extent.start)..=lines.offset(extent.end);
    let mut variables = unannotated(hir);
    variables.retain(|&id| {
        let span = Span { file, range: hir.bindings.range(id) };
        !host.is_generated(span) && wanted.contains(&host.as_written(span).end)
    });
    variables.sort_by_key(|&id| hir.bindings.range(id));
    if variables.is_empty() {
        return Vec::new();
    }
    let findings = host.ask_one(file, vec![Request::Variables(variables)]);
    let mut places = Places::new(host);
    let hints = findings.into_iter().filter_map(|finding| {
        let mut ty = finding.typing?.text.split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some((cut, _)) = ty.char_indices().nth(MAX_LENGTH) {
            ty.replace_range(cut.., "…");
        }
        Some(Hint { position: places.extent(Span { file, range: finding.range }).end, ty })
    });
    hints.collect()
}

fn unannotated(hir: &Hir) -> Vec<BindingId> {
    let definitions = hir.let_groups().flat_map(|group| &group.definitions);
    let definitions = definitions
        .filter(|it| it.annotation.is_none() && !matches!(hir.exprs[it.value], Expr::Function(_)));
    let mut pending: Vec<PatternId> = definitions.map(|it| it.pattern).collect();
    for (_, expr) in hir.exprs.iter() {
        match expr {
            Expr::Function(it) => pending.extend(it.params.iter().filter_map(|it| match *it {
                Param::Value { pattern, .. } => Some(pattern),
                Param::Type(_) => None,
            })),
            Expr::LetOperator(it) => pending.extend(it.operands.iter().map(|operand| operand.1)),
            _ => {}
        }
    }
    let mut found = Vec::new();
    while let Some(id) = pending.pop() {
        match &hir.patterns[id] {
            &Pattern::Var(binding) => found.push(binding),
            Pattern::Tuple(parts) => pending.extend(parts),
            _ => {}
        }
    }
    found
}
