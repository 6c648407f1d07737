//! Putting a signature into a store, and filling its slots as they are looked up.

use std::sync::Arc;

use rondo_cmi::{Alert, Interface};
use rondo_diagnostics::Span;
use rondo_names::{Alerts, Name};
use rondo_types::{
    Class, ClassType, CompiledSignature, Decl, GENERIC, Item, ModType, ModTypeKind, Reported,
    Stage, Store, TypeKind, Types, Value,
};

use crate::Catalog;
use crate::error::Result;
use crate::routes::Route;
use crate::signature::{Component, Signature, Source};
use crate::types::Converter;
use crate::unit::{Contents, Unit};

/// Converts the parts of one unit. The catalog holds none of these, so nothing holds itself.
#[derive(Clone)]
pub(crate) struct Importer {
    pub(crate) catalog: Arc<Catalog>,
    pub(crate) unit: Arc<Unit>,
    contents: Arc<Contents>,
}

/// A signature, as a store knows it.
struct Imported {
    importer: Importer,
    signature: Arc<Signature>,
}

impl Importer {
    pub(crate) fn new(catalog: &Arc<Catalog>, unit: &Arc<Unit>, contents: &Arc<Contents>) -> Self {
        Importer { catalog: catalog.clone(), unit: unit.clone(), contents: contents.clone() }
    }

    pub(crate) fn interface(&self) -> &Interface {
        &self.contents.interface
    }

    pub(crate) fn intern(&self, text: &str) -> Name {
        self.catalog.names.intern(text)
    }

    pub(crate) fn alerts(&self, alerts: &[Alert<'_>]) -> Option<Alerts> {
        Alerts::new(&self.catalog.names, alerts.iter().map(|it| (it.category, it.message)))
    }

    pub(crate) fn signature(&self, store: &mut Store, signature: &Arc<Signature>) -> ModType {
        let own = self.follow(store, &signature.own);

        let imported = Arc::new(Imported { importer: self.clone(), signature: signature.clone() });
        let sig = store.import_compiled(own, signature.table.clone(), imported);
        store.mod_type(ModTypeKind::Sig(sig))
    }
}

impl CompiledSignature for Imported {
    fn item(&self, store: &mut Store, position: u32) -> Item {
        self.convert(store, position as usize).unwrap_or_else(|error| {
            let reported = store.fail(error.fault(&self.importer.unit.path));
            stand_in(store, &self.signature.components[position as usize], reported)
        })
    }

    fn span_and_arity(&self, position: u32) -> (Span, u32) {
        let component = &self.signature.components[position as usize];
        (component.span, component.arity)
    }

    fn is_recursive(&self) -> bool {
        self.signature.is_recursive
    }
}

impl Imported {
    fn convert(&self, store: &mut Store, position: usize) -> Result<Item> {
        let Imported { importer, signature } = self;
        let Signature { own, scope, table, components, .. } = &**signature;
        let (key, Component { source, span, .. }) =
            (table.entries[position].key, &components[position]);
        let interface = importer.interface();
        let converter = |store| Converter::new(importer, scope, store);
        Ok(match *source {
            Source::Value(id) => Item::Value(converter(store).value(id)?),
            Source::Type(id, definition) => {
                let path = importer.follow(store, &Route::Dot(own.clone(), key));
                let decl = Converter::new(importer, scope, store).decl(id, path, *span)?;
                Item::Type(store.new_decl(Decl { definition, ..decl }))
            }
            Source::Member(owner) => {
                Item::Member(importer.follow(store, &Route::Dot(own.clone(), owner)))
            }
            Source::Extension(id) => {
                Item::Extension(Arc::new(converter(store).extension(id, key.name, *span)?))
            }
            Source::Class(id) => Item::Class(Arc::new(converter(store).class(id)?)),
            Source::ClassType(id) => Item::Class(Arc::new(converter(store).class_type(id)?)),
            Source::TypeOfClass(id) => {
                Item::Class(Arc::new(converter(store).class(id)?.class_type()))
            }
            Source::Module(id, ref outline) => {
                let outline = outline.get_or_init(|| {
                    importer.outline(scope, &interface.module(id)?.ty, Route::Dot(own.clone(), key))
                });
                Item::Module(importer.module_type(store, &outline.clone()?))
            }
            Source::ModuleType(id, ref outline) => {
                let outline = outline.get_or_init(|| {
                    let home = Route::Root(importer.new_root(None));
                    let definition = interface.module_type_decl(id)?.definition;
                    definition.map(|ty| importer.outline(scope, &ty, home)).transpose()
                });
                Item::ModuleType(outline.clone()?.map(|it| importer.module_type(store, &it)))
            }
        })
    }
}

/// A component of the right kind that causes no second error.
fn stand_in(store: &mut Store, component: &Component, reported: Reported) -> Item {
    let error = store.error_type(reported);
    let params: Types =
        (0..component.arity).map(|_| store.node(TypeKind::Var(None), GENERIC)).collect();
    let params = store.new_list(&params);
    match component.source {
        Source::Value(_) => Item::Value(Value::new(error)),
        Source::Type(..) => {
            let decl = Decl { manifest: Some(error), ..store.abstract_decl(params, None) };
            Item::Type(store.new_decl(decl))
        }
        Source::Class(_) | Source::ClassType(_) | Source::TypeOfClass(_) => {
            Item::Class(Arc::new(Class {
                params,
                ty: ClassType::new(error),
                constructor: Some(error),
                is_virtual: false,
                stage: Stage::Final,
            }))
        }
        Source::Module(..) => Item::Module(store.error_module(reported)),
        Source::Member(_) | Source::Extension(_) | Source::ModuleType(..) => {
            Item::ModuleType(Some(store.error_module(reported)))
        }
    }
}
