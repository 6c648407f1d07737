//! Reads the fragment from the HIR: the state of the reader, and how it turns names into paths.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::{Names, Namespace};
use rondo_resolve::hir::{self, BindingId, Hir, ReferenceId, Scope};
use rustc_hash::{FxHashMap, FxHashSet};

use super::read_includes::Includes;
use super::{Component, Expr, FILE, Form, INCLUDED, LongPath, Module, Path, Site};
use crate::System;
use crate::derivation::Budget;
use crate::refusal::{Refusal, Result};
use crate::variable::{Name, Supply, Var};

/// A file, read as one structure.
pub(crate) struct Program {
    pub module: Rc<Module>,
    /// It has handed out all of the file's variables.
    pub supply: Supply,
    /// The names that mean both a type and a value, or both a module and a constructor.
    pub ambiguous: FxHashSet<Name>,
    forms: Vec<(Form, Range)>,
}

impl Program {
    /// Refuses the first form that the system does not have.
    pub(crate) fn check_forms(&self, system: System) -> Result<()> {
        match self.forms.iter().find(|(form, _)| !form.is_in(system)) {
            Some((form, range)) => Err(form.unsupported().at(*range)),
            None => Ok(()),
        }
    }
}

pub(crate) fn read(hir: &Hir, names: &Names) -> Result<Program> {
    let mut reader = Reader {
        hir,
        names,
        supply: Supply::avoiding(&[crate::rtg::KEYWORDS, &[INCLUDED]].concat()),
        budget: Budget::new(20_000),
        meanings: FxHashMap::default(),
        mentioned: FxHashSet::default(),
        arities: FxHashMap::default(),
        written_arities: Vec::new(),
        sites: 0,
        includes: Includes::default(),
        forms: Vec::new(),
    };
    let this = reader.supply.fresh(&FILE.into());
    let module = Rc::new(reader.structure(&hir.root, this, &[])?);
    reader.check_arities()?;
    let ambiguous = ambiguous_names(hir, names);
    Ok(Program { module, supply: reader.supply, ambiguous, forms: reader.forms })
}

fn ambiguous_names(hir: &Hir, names: &Names) -> FxHashSet<Name> {
    let components = hir.bindings.iter().map(|it| it.1).filter(|it| it.item.is_some());
    let bound: FxHashSet<_> = components.map(|it| (it.namespace, it.name)).collect();
    let has_double = |&&(namespace, name): &&(Namespace, _)| match namespace {
        Namespace::Value => bound.contains(&(Namespace::Type, name)),
        Namespace::Constructor => bound.contains(&(Namespace::Module, name)),
        _ => false,
    };
    bound.iter().filter(has_double).map(|it| names.text(it.1).into()).collect()
}

pub(super) struct Reader<'a> {
    pub hir: &'a Hir,
    pub names: &'a Names,
    pub supply: Supply,
    /// Bounds the expansion of module types, and with it the depth of every term.
    pub budget: Budget,
    meanings: FxHashMap<BindingId, Meaning>,
    /// The bindings that were used since they were last bound.
    mentioned: FxHashSet<BindingId>,
    arities: FxHashMap<Name, usize>,
    written_arities: Vec<(Name, usize, Range)>,
    sites: u32,
    pub includes: Includes,
    pub forms: Vec<(Form, Range)>,
}

#[derive(Clone)]
pub(super) enum Meaning {
    /// A component of the structure or signature with this variable.
    Member(Var),
    /// A parameter, a recursion variable or a local variable.
    Variable(Var),
    /// A component of the included module at this path.
    Included(Path),
    /// One of several functions that call one another.
    Selected(Rc<Expr>),
    Signature(hir::ModuleTypeId),
}

pub(super) fn unsupported<T>(what: impl Into<String>, range: Range) -> Result<T> {
    Err(Refusal::unsupported(what).at(range))
}

impl Reader<'_> {
    pub(super) fn name(&self, binding: BindingId) -> Name {
        self.names.text(self.hir.bindings[binding].name).into()
    }

    pub(super) fn site(&mut self) -> Site {
        self.sites += 1;
        Site(self.sites)
    }

    pub(super) fn bind(&mut self, binding: BindingId, meaning: Meaning) {
        self.mentioned.remove(&binding);
        self.meanings.insert(binding, meaning);
    }

    pub(super) fn bind_member(&mut self, binding: BindingId, this: &Var) -> Name {
        self.bind(binding, Meaning::Member(this.clone()));
        self.name(binding)
    }

    pub(super) fn bind_variable(&mut self, binding: BindingId) -> Var {
        let var = self.supply.fresh(&self.name(binding));
        self.bind(binding, Meaning::Variable(var.clone()));
        var
    }

    pub(super) fn is_mentioned(&self, binding: BindingId) -> bool {
        self.mentioned.contains(&binding)
    }

    /// What a bare name means, if this file binds it.
    pub(super) fn meaning(&mut self, reference: ReferenceId) -> Option<Meaning> {
        let Scope::Lexical { binding, .. } = self.hir.references[reference].scope else {
            return None;
        };
        if let Some(module) = self.include_behind(reference) {
            return Some(Meaning::Included(module.clone()));
        }
        self.mentioned.insert(binding?);
        self.meanings.get(&binding?).cloned()
    }

    /// The text of a bare name that this file does not bind, such as `int` or `+`.
    pub(super) fn predefined(&self, reference: ReferenceId) -> Option<&str> {
        let hir::Reference { name, scope, .. } = self.hir.references[reference];
        let is_unbound = matches!(scope, Scope::Lexical { binding: None, .. });
        (is_unbound && self.include_behind(reference).is_none()).then(|| self.names.text(name))
    }

    pub(super) fn component(&mut self, reference: ReferenceId) -> Result<Component> {
        let hir::Reference { name, scope, .. } = self.hir.references[reference];
        let name = self.names.text(name);
        let owner = match (scope, self.meaning(reference)) {
            (Scope::Module(owner), _) => self.path(owner)?,
            (_, Some(Meaning::Member(this))) => Path::of(&this),
            (_, Some(Meaning::Included(module))) => module,
            _ => {
                let what = format!("`{name}`, which this file does not define,");
                return unsupported(what, self.hir.references.range(reference));
            }
        };
        Ok(Component { owner, name: name.into() })
    }

    pub(super) fn path(&mut self, path: hir::ModulePathId) -> Result<Path> {
        self.budget.spend()?;
        let hir::ModulePath::Name(reference) = self.hir.module_paths[path] else {
            return Err(Form::AppliedPath.unsupported().at(self.hir.module_paths.range(path)));
        };
        if let Some(Meaning::Variable(var)) = self.meaning(reference) {
            return Ok(Path::of(&var));
        }
        let Component { owner, name } = self.component(reference)?;
        Ok(owner.child(&name))
    }

    pub(super) fn long_path(&mut self, path: hir::ModulePathId) -> Result<LongPath> {
        self.budget.spend()?;
        match self.hir.module_paths[path] {
            hir::ModulePath::Apply(functor, argument) => {
                self.forms.push((Form::AppliedPath, self.hir.module_paths.range(path)));
                let (functor, argument) = (self.long_path(functor)?, self.long_path(argument)?);
                Ok(LongPath::Apply(functor.into(), argument.into()))
            }
            hir::ModulePath::Name(reference) => match self.hir.references[reference] {
                hir::Reference { name, scope: Scope::Module(owner), .. } => Ok(LongPath::Member(
                    self.long_path(owner)?.into(),
                    self.names.text(name).into(),
                )),
                _ => Ok(LongPath::of(&self.path(path)?)),
            },
        }
    }

    /// The papers assume that the names in a structure or a signature are distinct.
    pub(super) fn check_distinct(&self, block: &hir::Block) -> Result<()> {
        let mut seen = FxHashSet::<(Namespace, _)>::default();
        for export in &block.exports {
            let &hir::Export::Binding(id) = export else { continue };
            if !seen.insert((self.hir.bindings[id].namespace, self.hir.bindings[id].name)) {
                let what = format!("a second definition of `{}`", self.name(id));
                return unsupported(what, self.hir.bindings.range(id));
            }
        }
        Ok(())
    }

    /// In the calculi a constructor takes one argument, so `C` is read as `C ()`, and
    /// `C of a * b` as `C of (a * b)`. Rondo tells them apart, so a file must not mix them.
    pub(super) fn declare_arity(&mut self, name: &Name, arity: usize, range: Range) -> Result<()> {
        if *self.arities.entry(name.clone()).or_insert(arity) == arity {
            return Ok(());
        }
        unsupported(format!("`{name}` with different numbers of arguments"), range)
    }

    /// Notes a use of a constructor with nothing, one argument, or a pair written out.
    pub(super) fn use_arity(&mut self, name: &Name, written: usize, range: Range) {
        self.written_arities.push((name.clone(), written, range));
    }

    fn check_arities(&self) -> Result<()> {
        for (name, written, range) in &self.written_arities {
            let declared = self.arities.get(name).unwrap_or(written);
            if declared != written && (*declared, *written) != (1, 2) {
                return unsupported(format!("`{name}` without exactly its arguments"), *range);
            }
        }
        Ok(())
    }
}
