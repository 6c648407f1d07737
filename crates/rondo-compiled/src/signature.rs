//! Laying a signature out: its table of names, which all stores share.

use std::sync::{Arc, OnceLock};

use rondo_cmi::{self as cmi, Binding, ItemKind, Members, Recursion, SignatureId};
use rondo_diagnostics::Span;
use rondo_names::Namespace;
use rondo_types::{DefinitionId, Entry, Key, Table};
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::import::Importer;
use crate::modules::Outline;
use crate::routes::{Binder, ROW_SUFFIX, Route, Scope};

pub(crate) struct Signature {
    pub(crate) own: Arc<Route>,
    pub(crate) scope: Arc<Scope>,
    pub(crate) table: Arc<Table>,
    /// One for each entry of the table.
    pub(crate) components: Vec<Component>,
    /// Whether it has a `module rec`.
    pub(crate) is_recursive: bool,
}

pub(crate) struct Component {
    pub(crate) source: Source,
    pub(crate) span: Span,
    pub(crate) arity: u32,
}

/// Where in the interface a component is to be found.
pub(crate) enum Source {
    Value(cmi::ValueId),
    Type(cmi::TypeDeclId, DefinitionId),
    /// A constructor or a field of the type with this key.
    Member(Key),
    Extension(cmi::ExtensionId),
    Class(cmi::ClassId),
    ClassType(cmi::ClassTypeDeclId),
    /// The class type that comes with a class.
    TypeOfClass(cmi::ClassId),
    Module(cmi::ModuleId, Box<OnceLock<Result<Outline>>>),
    ModuleType(cmi::ModuleTypeDeclId, Box<OnceLock<Result<Option<Outline>>>>),
}

struct Layout<'a> {
    importer: &'a Importer,
    table: Table,
    components: Vec<Component>,
    keys: FxHashMap<u32, Key>,
    /// The stamps of the rests of private rows, each of which comes before its row.
    rows: FxHashMap<&'a str, u32>,
}

impl Importer {
    /// The signature of the module at `own`. No type or submodule in it is decoded.
    pub(crate) fn lay_out(
        &self,
        id: SignatureId,
        own: Route,
        outer: Option<Arc<Scope>>,
    ) -> Result<Arc<Signature>> {
        let (table, components, keys, rows) = Default::default();
        let mut layout = Layout { importer: self, table, components, keys, rows };
        if outer.is_none() {
            // No verdict rests on the flags, so damage to them is no fault.
            layout.table.alerts = self.alerts(&self.interface().flags().unwrap_or_default().alerts);
        }
        self.interface().items(id)?.iter().for_each(|item| layout.add(item));
        let (own, Layout { table, components, keys, .. }) = (Arc::new(own), layout);
        let scope = Arc::new(Scope { outer, binder: Binder::Signature { own: own.clone(), keys } });
        let is_recursive = table.entries.iter().any(|entry| entry.is_recursive);
        Ok(Arc::new(Signature { own, scope, table: Arc::new(table), components, is_recursive }))
    }
}

impl<'a> Layout<'a> {
    fn add(&mut self, item: &cmi::Item<'a>) {
        match item.kind {
            ItemKind::Value(id) => _ = self.push(item, Namespace::Value, Source::Value(id), 0),
            ItemKind::Type { id, arity, ref members } => self.add_type(item, id, arity, members),
            ItemKind::Extension { id, .. } => {
                self.push(item, Namespace::Constructor, Source::Extension(id), 0);
                self.table.mark_extension();
            }
            ItemKind::Module { id, .. } => {
                self.push(item, Namespace::Module, Source::Module(id, Box::default()), 0);
            }
            ItemKind::ModuleType(id) => {
                self.push(item, Namespace::ModuleType, Source::ModuleType(id, Box::default()), 0);
            }
            ItemKind::Class { id, arity } => {
                self.push(item, Namespace::Class, Source::Class(id), arity);
            }
            ItemKind::ClassType { id, arity } => {
                let source = match self.components.last().map(|it| &it.source) {
                    Some(&Source::Class(class)) => Source::TypeOfClass(class),
                    _ => Source::ClassType(id),
                };
                self.push(item, Namespace::ClassType, source, arity);
            }
        }
    }

    fn add_type(
        &mut self,
        item: &cmi::Item<'a>,
        id: cmi::TypeDeclId,
        arity: u32,
        members: &Members<'_>,
    ) {
        if let Some(row) = item.ident.name.strip_suffix(ROW_SUFFIX) {
            return self.rows.extend(stamp_of(item).map(|stamp| (row, stamp)));
        }
        let source = Source::Type(id, DefinitionId::new(&self.importer.catalog.names));
        let (key, span) = self.push(item, Namespace::Type, source, arity);
        self.keys.extend(self.rows.remove(item.ident.name).map(|stamp| (stamp, key)));
        let (namespace, names) = match members {
            Members::Fields(names) if !item.is_hidden => (Namespace::Field, names),
            Members::Constructors(names) if !item.is_hidden => (Namespace::Constructor, names),
            _ => return,
        };
        for name in names {
            self.table.push(Entry::new(Key::new(namespace, self.importer.intern(name))));
            self.components.push(Component { source: Source::Member(key), span, arity: 0 });
        }
    }

    fn push(
        &mut self,
        item: &cmi::Item<'_>,
        namespace: Namespace,
        source: Source,
        arity: u32,
    ) -> (Key, Span) {
        let name = match item.is_hidden {
            true => self.importer.catalog.names.hidden(),
            false => self.importer.intern(item.ident.name),
        };
        let key = Key::new(namespace, name);
        let span = match item.kind {
            ItemKind::Extension { .. } => self.importer.extension_span(item.ident.name),
            _ => self.importer.span(item.location, item.ident.name),
        };
        if key.is_static() {
            self.keys.extend(stamp_of(item).map(|stamp| (stamp, key)));
        }
        self.table.push(Entry {
            is_recursive: namespace == Namespace::Module && item.recursion != Recursion::None,
            continues_group: item.recursion == Recursion::Next,
            alerts: self.importer.alerts(&item.alerts),
            ..Entry::new(key)
        });
        self.components.push(Component { source, span, arity });
        (key, span)
    }
}

fn stamp_of(item: &cmi::Item<'_>) -> Option<u32> {
    if let Binding::Local { stamp } = item.ident.binding { Some(stamp) } else { None }
}
