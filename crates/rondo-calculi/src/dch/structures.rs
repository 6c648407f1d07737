//! Appendix G: the elaboration of structures, which are nests of pairs.

use std::rc::Rc;

use super::modules::Elaborated;
use super::syntax::{Field, Label, Module, Signature};
use super::{Elaborator, Purity, Signed};
use crate::fragment::{self, Definition, DefinitionKind};
use crate::refusal::Result;
use crate::variable::Var;

/// A structure that is being elaborated.
struct Nest<'a> {
    this: &'a Var,
    purity: Purity,
    modules: Vec<Field<Module>>,
    signatures: Vec<Field<Signature>>,
}

impl Elaborator {
    /// Nothing uses a program's signature, so it need not be principal.
    pub(super) fn program(&mut self, program: &fragment::Module) -> Result<Rc<Module>> {
        let fragment::Module::Structure(this, definitions) = program else {
            return Ok(self.module(program)?.signed.module);
        };
        let mark = self.log.mark();
        let Nest { purity, modules, signatures, .. } = self.nest(this, definitions)?;
        let signature = Signature::Structure(signatures);
        self.log.conclude(mark, "47", format_args!("⊢{purity} program : {signature}"));
        Ok(Rc::new(Module::Structure(modules)))
    }

    /// The principal signature of a pure pair is `ς₁ × ς₂[M₁/s]`, and of any other, `Σs:ς₁.ς₂`.
    pub(super) fn structure(
        &mut self,
        this: &Var,
        definitions: &[Definition],
    ) -> Result<Elaborated> {
        let Nest { purity, modules, mut signatures, .. } = self.nest(this, definitions)?;
        if purity == Purity::P {
            let mut earlier = Vec::new();
            for (module, signature) in modules.iter().zip(&mut signatures) {
                signature.part = self.substitute(&signature.part, &earlier)?;
                earlier.push((module.var.clone(), self.substitute(&module.part, &earlier)?));
            }
        }
        let signed = Signed::new(Module::Structure(modules), Signature::Structure(signatures));
        Ok(Elaborated { purity, signed })
    }

    fn nest<'a>(&mut self, this: &'a Var, definitions: &[Definition]) -> Result<Nest<'a>> {
        self.components.insert(this.clone(), Vec::new());
        let mut nest =
            Nest { this, purity: Purity::P, modules: Vec::new(), signatures: Vec::new() };
        for definition in definitions {
            let members = match &definition.kind {
                DefinitionKind::Group(members) => members,
                _ => std::slice::from_ref(definition),
            };
            self.group(&mut nest, members).map_err(|it| definition.blame(it))?;
        }
        Ok(nest)
    }

    /// The names of the datatypes come first and their constructors last, so that they may recur.
    fn group(&mut self, nest: &mut Nest, members: &[Definition]) -> Result<()> {
        let datatypes = members.iter().filter_map(|member| match &member.kind {
            DefinitionKind::Datatype(_, name, datatype) => Some((name, datatype)),
            _ => None,
        });
        for (name, _) in datatypes.clone() {
            self.log.axiom("51", format_args!("⊢D datatype {name} : [T]"));
            let signed = Signed::new(Module::Primitive("datatype"), Signature::Type);
            self.push(nest, Label::Type(name.clone()), Elaborated { purity: Purity::D, signed });
        }
        members.iter().try_for_each(|member| self.definition(nest, &member.kind))?;
        for (name, datatype) in datatypes {
            for (label, signature) in self.constructors(nest.this, name, datatype)? {
                let signed = Signed::new(Module::Primitive("constructor"), signature);
                self.push(nest, label, Elaborated::pure(signed));
            }
        }
        Ok(())
    }

    fn definition(&mut self, nest: &mut Nest, definition: &DefinitionKind) -> Result<()> {
        let mark = self.log.mark();
        let (rule, label, signed) = match definition {
            DefinitionKind::Module(name, module) => {
                let elaborated = self.module(module)?;
                self.push(nest, Label::Module(name.clone()), elaborated);
                return Ok(());
            }
            DefinitionKind::Abbreviation(name, ty) => {
                let module = Rc::new(Module::Type(self.ty(ty)?));
                let signed = Signed::new(module.clone(), Signature::Singleton(module));
                ("41", Label::Type(name.clone()), signed)
            }
            DefinitionKind::Value(name, expr) => {
                let signed =
                    Signed::new(Module::Value(expr.clone()), Signature::Value(self.expr(expr)?));
                ("42", Label::Value(name.clone()), signed)
            }
            DefinitionKind::Signature(signature) => return self.signature(signature).map(drop),
            DefinitionKind::Datatype(..) | DefinitionKind::Group(_) => return Ok(()),
        };
        self.log.conclude(mark, rule, format_args!("⊢P {} : {}", signed.module, signed.signature));
        self.push(nest, label, Elaborated::pure(signed));
        Ok(())
    }

    fn push(&mut self, nest: &mut Nest, label: Label, Elaborated { purity, signed }: Elaborated) {
        let field = self.declare(nest.this, label, signed.signature);
        nest.purity = nest.purity.join(purity);
        nest.modules.push(Field::new(&field.label, &field.var, &signed.module));
        nest.signatures.push(field);
    }

    /// Gives the next component of `this` a variable, by which the later ones know it.
    pub(super) fn declare(
        &mut self,
        this: &Var,
        label: Label,
        part: Rc<Signature>,
    ) -> Field<Signature> {
        let (var, _) = self.assume(&label.to_string().into(), &part);
        self.components.entry(this.clone()).or_default().push((label.clone(), var.clone()));
        Field { label, var, part }
    }
}
