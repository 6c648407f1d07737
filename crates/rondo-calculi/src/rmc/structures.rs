//! Rules 15–19: structures and their components.

use std::rc::Rc;

use super::objects::Semantic;
use super::{Assumption, Checker, Pass, Typed};
use crate::base::{Base, Constant};
use crate::fragment::{
    Datatype, Definition, DefinitionKind, Module, Signature, Site, Spec, TypeSpec,
};
use crate::refusal::Result;
use crate::rmc::il::{self, Binding, Label, Term, Type};
use crate::text::Joined;
use crate::variable::{Name, Var};

/// A structure that is being checked.
struct Partial<'a> {
    this: &'a Var,
    pass: Pass,
    fields: Vec<(Label, Semantic)>,
    defines: Vec<Var>,
    bindings: Vec<Binding>,
}

impl Checker {
    /// Rules 18 and 19.
    pub(super) fn structure(
        &mut self,
        pass: Pass,
        this: &Var,
        definitions: &[Definition],
    ) -> Result<Typed> {
        let outer = self.modules.len();
        let mut partial =
            Partial { this, pass, fields: Vec::new(), defines: Vec::new(), bindings: Vec::new() };
        for definition in definitions {
            let was_sure = self.doubt.is_none();
            self.definition(&mut partial, &definition.kind).map_err(|it| definition.blame(it))?;
            if was_sure {
                self.doubt = self.doubt.take().map(|it| it.at(definition.range));
            }
        }
        self.modules.truncate(outer);
        Ok(Typed {
            signature: Semantic::Structure(partial.fields.into()),
            defines: partial.defines,
            evidence: Rc::new(il::Module::Structure(partial.bindings.into())),
        })
    }

    fn definition(&mut self, partial: &mut Partial, definition: &DefinitionKind) -> Result<()> {
        let (pass, mark) = (partial.pass, self.log.mark());
        match definition {
            DefinitionKind::Module(name, module) => {
                self.location.push(name.clone());
                let typed = self.module(pass, module)?;
                self.location.pop();
                self.add(partial, Label::Module(name.clone()), typed);
            }
            DefinitionKind::Abbreviation(name, ty) => {
                let meaning = self.ty(ty)?;
                let typed = Typed::pure(Semantic::Type(meaning.clone()), il::Module::Type(meaning));
                self.conclude(pass, mark, "15", &format_args!("[{ty}]"), &typed)?;
                self.add(partial, Label::Type(name.clone()), typed);
            }
            DefinitionKind::Value(name, expr) => {
                // The static rule may give a value any type.
                let (ty, term) = match pass {
                    Pass::Static => {
                        (Type::Base(Base::Int), Term::Constant(Constant::Int(0)).into())
                    }
                    Pass::Regular => self.expr(expr)?,
                };
                let typed = Typed::pure(Semantic::Value(ty), il::Module::Term(term));
                self.conclude(pass, mark, "16", &format_args!("[{expr}]"), &typed)?;
                self.add(partial, self.label(Label::Value, name), typed);
            }
            DefinitionKind::Datatype(site, name, datatype) => {
                let typed = self.datatype(pass, *site, name, datatype)?;
                let arguments: Vec<_> = datatype.constructors.iter().map(|it| &it.1).collect();
                let subject = Joined(&arguments, " + ");
                self.conclude(pass, mark, "17", &format_args!("[{name} ≈ {subject}]"), &typed)?;
                self.name_types(None, &typed.signature);
                let (signature, first) = (typed.signature.clone(), &datatype.constructors[0].0);
                let label = self.label(Label::Constructor, first);
                let whole =
                    self.add_and_open(partial, label, typed, |it| matches!(it, Label::Type(_)));
                for (other, _) in &datatype.constructors[1..] {
                    let label = self.label(Label::Constructor, other);
                    self.add(partial, label, Typed::pure(signature.clone(), whole.clone()));
                }
            }
            DefinitionKind::Signature(signature) => drop(self.signature(signature)?),
            DefinitionKind::Group(members) => {
                let this = partial.this;
                for Definition { kind, range } in members {
                    if let DefinitionKind::Module(name, _) = kind {
                        self.members.insert((this.clone(), name.clone()), *range);
                    }
                }
                let body = |checker: &mut Self, pass| checker.structure(pass, this, members);
                let typed =
                    self.recursive(pass, this, &forward_declaration(this, members), body)?;
                self.conclude(pass, mark, "23", &format_args!("rec ({this} : …) […]"), &typed)?;
                // A position that `let` does not use.
                self.add_and_open(
                    partial,
                    Label::Position(partial.fields.len() + 3),
                    typed,
                    |_| true,
                );
            }
        }
        Ok(())
    }

    /// Binds `ℓ ▷ X = mod`, and gives `X`.
    fn add(&mut self, partial: &mut Partial, label: Label, typed: Typed) -> Rc<il::Module> {
        let name = match &label {
            Label::Module(name) | Label::Type(name) | Label::Value(name) => name.clone(),
            Label::Constructor(name) => name.clone(),
            Label::Keyword(_) | Label::Position(_) => "Group".into(),
        };
        let var = match partial.pass {
            Pass::Static => partial.this.clone(),
            Pass::Regular => self.supply.fresh(&name),
        };
        let evidence = il::Module::var(&var);
        self.modules.push(Assumption {
            var: partial.this.clone(),
            label: Some(label.clone()),
            signature: typed.signature.clone(),
            evidence: evidence.clone(),
        });
        partial.fields.push((label.clone(), typed.signature));
        partial.defines.extend(typed.defines);
        partial.bindings.push(Binding { label, var: Some(var), module: typed.evidence });
        evidence
    }

    /// Binds a structure, and then its wanted components under their own labels.
    fn add_and_open(
        &mut self,
        partial: &mut Partial,
        label: Label,
        typed: Typed,
        is_wanted: fn(&Label) -> bool,
    ) -> Rc<il::Module> {
        let signature = typed.signature.clone();
        let whole = self.add(partial, label, typed);
        let Semantic::Structure(fields) = signature else { return whole };
        for (label, field) in fields.iter().filter(|field| is_wanted(&field.0)) {
            self.add(partial, label.clone(), Typed::pure(field.clone(), whole.project(label)));
        }
        whole
    }

    /// Rule 17.
    fn datatype(
        &mut self,
        pass: Pass,
        site: Site,
        name: &Name,
        datatype: &Datatype,
    ) -> Result<Typed> {
        let argument = self.datatype_argument(datatype)?;
        let defines = self.create(site, std::iter::once(datatype.constructors[0].0.clone()));
        self.mark_defined(pass, &defines);
        let var = &defines[0];
        let signature = Semantic::datatype(name, var, &argument);
        let binding = |label, module| Binding { label, var: None, module: Rc::new(module) };
        let body = il::Module::Structure(Rc::new([
            binding(Label::Type(name.clone()), il::Module::Type(Type::Var(var.clone()))),
            binding(Label::IN, il::Module::Term(Term::Fold(var.clone()).into())),
            binding(Label::OUT, il::Module::Term(Term::Unfold(var.clone()).into())),
        ]));
        let evidence = Rc::new(il::Module::Define {
            var: var.clone(),
            how: il::Definition::Isomorphic,
            ty: argument,
            body: body.into(),
            signature: signature.erase(),
        });
        Ok(Typed { signature, defines, evidence })
    }
}

/// The forward declaration of a group: its types are opaque, and its modules have their sealings.
fn forward_declaration(this: &Var, members: &[Definition]) -> Signature {
    let specs = members.iter().filter_map(|member| match &member.kind {
        DefinitionKind::Abbreviation(name, _) | DefinitionKind::Datatype(_, name, _) => {
            Some(Spec::Type(name.clone(), TypeSpec::Abstract))
        }
        DefinitionKind::Module(name, module) => match &**module {
            Module::Seal(_, _, _, signature) => Some(Spec::Module(name.clone(), signature.clone())),
            _ => None,
        },
        _ => None,
    });
    Signature::Structure { this: this.clone(), specs: specs.collect(), is_recursive: true }
}
