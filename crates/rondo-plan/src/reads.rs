//! The constants of recursive groups, and the constants that each is sure to read.
//!
//! Reading a function or a `Lazy.t` early only makes a forwarder, so neither is a constant.

use rondo_resolve::hir::{BindingId, Definition, Expr, ExprId, Item, ItemId, ReferenceId};
use rondo_typed::Resolution;
use rustc_hash::FxHashMap;

use crate::walk::{Node, Parts};
use crate::{File, In, Meanings};

/// A definition in a recursive group that binds a value for which no forwarder can stand.
pub struct Constant<'a> {
    pub item: In<ItemId>,
    pub definition: &'a Definition,
    /// As they are written, a function before its arguments.
    pub reads: Vec<Read>,
}

/// A read that happens on every way to the reader's value.
#[derive(Clone, Copy)]
pub struct Read {
    pub reference: In<ReferenceId>,
    /// The position of the constant that is read.
    pub constant: usize,
}

/// The constants of all the files.
pub fn constants<'a>(meanings: &mut Meanings<'a>) -> Vec<Constant<'a>> {
    let (mut constants, positions) = find(meanings.files());
    for reader in 0..constants.len() {
        let Constant { item, definition, .. } = constants[reader];
        let file = meanings.files()[item.file];
        let read = |id| {
            let reference = In { file: item.file, id };
            let meaning = meanings.of(reference).filter(|it| !it.may_be_shadowed)?;
            let constant = *positions.get(&meaning.definition)?;
            // Within a `let rec`, a variable is stored and not read.
            let is_stored = constants[constant].item == item
                && matches!(file.typed.resolutions.get(id), Some(Resolution::Binding(_)));
            (!is_stored).then_some(Read { reference, constant })
        };
        let reads = sure_names(file, definition.value).into_iter().filter_map(read).collect();
        constants[reader].reads = reads;
    }
    constants
}

/// The constants, still without their reads, and the position of the one that binds each name.
fn find<'a>(files: &[File<'a>]) -> (Vec<Constant<'a>>, FxHashMap<In<BindingId>, usize>) {
    let (mut constants, mut positions) = (Vec::new(), FxHashMap::default());
    for (file, File { hir, typed, .. }) in files.iter().enumerate() {
        if typed.constants.is_empty() {
            continue;
        }
        for (id, item) in hir.items.iter() {
            let Item::Let(group) = item else { continue };
            for definition in &group.definitions {
                let names = definition.bindings.iter().filter(|it| typed.constants.contains(it));
                let before = positions.len();
                positions.extend(names.map(|&id| (In { file, id }, constants.len())));
                if positions.len() > before {
                    let item = In { file, id };
                    constants.push(Constant { item, definition, reads: Vec::new() });
                }
            }
        }
    }
    (constants, positions)
}

/// The names in `value` that are under no function, `lazy`, condition or handler.
fn sure_names(file: File<'_>, value: ExprId) -> Vec<ReferenceId> {
    let (mut parts, mut names) = (Parts::new(file), Vec::new());
    parts.sure.push(value);
    while let Some(expr) = parts.sure.pop() {
        if let Expr::Name(name) = file.hir.exprs[expr] {
            names.push(name);
            continue;
        }
        let first = parts.sure.len();
        parts.add(Node::Expr(expr));
        parts.sure[first..].reverse();
        parts.other.clear();
    }
    names
}
