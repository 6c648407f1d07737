//! Figure 10: the typing of programs, modules and definitions.

use std::rc::Rc;

use super::membership::strengthen;
use super::{Checker, Substitution, structure_signature};
use crate::fragment::{
    Definition, DefinitionKind, Form, Module, Path, Rename, Signature, Spec, TypeSpec, ungrouped,
};
use crate::refusal::{Premise, Result};
use crate::variable::Var;

impl Checker {
    /// `⊢ P : (S, τ)`. Rule typ-prog; the program's expression is its component `main`.
    pub(super) fn program(&mut self, program: &Module) -> Result<()> {
        let mark = self.log.mark();
        let signature = self.module(None, program)?;
        self.log.conclude(mark, "typ-prog", format_args!("⊢ program : {signature}"));
        Ok(())
    }

    /// `Γ; Δ; p ⊢ m : S`
    fn module(&mut self, context: Option<&Path>, module: &Module) -> Result<Rc<Signature>> {
        let mark = self.log.mark();
        let (rule, signature) = match module {
            // Strengthening is optional in the paper. Using it always gives the principal signature.
            Module::Path(path) => {
                let signature = self.path_signature(path)?;
                let rule = if path.modules.is_empty() { "typ-var" } else { "typ-path" };
                self.log.axiom(rule, format_args!("{path} : {signature}"));
                ("typ-self", strengthen(&signature, path))
            }
            Module::Structure(this, definitions) => {
                ("typ-str", self.undeclared_structure(context, this, definitions)?)
            }
            Module::Recursive(var, declared, body) => {
                let Module::Structure(this, definitions) = &**body else {
                    return Err(Form::DeclaredNonStructure.unsupported());
                };
                let definitions = definitions.rename(this, &Path::of(var));
                ("typ-str", self.structure(context, var, declared, &definitions)?)
            }
            Module::Functor(arrow, var, parameter, body) => {
                self.signature_is_well_formed(parameter)?;
                let result = self.assuming(var, parameter.clone(), |it| it.module(None, body))?;
                (
                    "typ-fun",
                    Rc::new(Signature::Functor(*arrow, var.clone(), parameter.clone(), result)),
                )
            }
            Module::Link(link, body) => ("typ-link", self.link(link, body)?),
            Module::Seal(_, _, body, signature) => {
                self.signature_is_well_formed(signature)?;
                self.sealed_body(context, body, signature)?;
                ("typ-seal", signature.clone())
            }
            Module::Apply(_, functor, argument) => match &*self.module(context, functor)? {
                Signature::Functor(_, var, parameter, result) => {
                    let found = self.module(context, argument)?;
                    self.subtype(None, &found, parameter)?;
                    ("typ-app", result.rename(var, operand(argument)?))
                }
                Signature::Link(link) => {
                    let found = self.module(context, argument)?;
                    self.subtype(None, &found, &link.parameter)?;
                    ("typ-link-app", self.apply_link(context, link, operand(argument)?)?)
                }
                _ => return Err(Premise::not_a("a functor", functor).fails("typ-app")),
            },
            Module::Ascribe(..) => return Err(Form::Transparent.unsupported()),
        };
        self.weigh_signature(&signature)?;
        self.log.conclude(mark, rule, format_args!("{module} : {signature}"));
        Ok(signature)
    }

    /// The premises of typ-seal that are about the body.
    pub(super) fn sealed_body(
        &mut self,
        context: Option<&Path>,
        body: &Module,
        signature: &Signature,
    ) -> Result<()> {
        let found = self.module(context, body)?;
        // The paper's [p].
        let is_structure = matches!(body, Module::Structure(..) | Module::Recursive(..));
        self.subtype(context.filter(|_| is_structure), &found, signature)
    }

    /// Rule typ-str: the declared signature must be equivalent to that of the definitions.
    fn structure(
        &mut self,
        context: Option<&Path>,
        var: &Var,
        declared: &Rc<Signature>,
        definitions: &[Definition],
    ) -> Result<Rc<Signature>> {
        self.signature_is_well_formed(declared)?;
        let specs = self.inside_structure(context, var, declared.clone(), |checker| {
            let specs = ungrouped(definitions).map(|it| checker.definition(var, it).transpose());
            specs.flatten().collect()
        })?;
        let found = structure_signature(var, specs);
        self.subtype(context, &found, declared)?;
        // What fails only in this direction is a declaration that says too little.
        self.subtype(context, declared, &found).map_err(|refusal| match refusal.reason {
            crate::Reason::Rule(..) => Premise::unequal(declared, &found).fails("typ-str"),
            _ => refusal,
        })?;
        Ok(found)
    }

    /// Rule typ-str, where the signature is built bottom-up (section 8.2), and so is equivalent
    /// by construction. The types are known first; each value is added once it is checked.
    fn undeclared_structure(
        &mut self,
        context: Option<&Path>,
        this: &Var,
        definitions: &[Definition],
    ) -> Result<Rc<Signature>> {
        let outline = self.outline_structure(this, definitions)?;
        self.inside_structure(context, this, outline, |checker| {
            let mut specs = Vec::new();
            for definition in ungrouped(definitions) {
                if let Some(spec) = checker.definition(this, definition)? {
                    checker.record(spec.clone());
                    specs.push(spec);
                }
            }
            Ok(structure_signature(this, specs))
        })
    }

    /// Runs `premises` under `Γ, X : S; Δ, p ↦ X`.
    fn inside_structure<T>(
        &mut self,
        context: Option<&Path>,
        var: &Var,
        signature: Rc<Signature>,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let substitution = context.map(|external| Substitution {
            external: external.clone(),
            internal: Path::of(var),
            is_for_body: true,
        });
        self.assuming(var, signature, |checker| checker.substituting(substitution, premises))
    }

    /// `Γ; Δ; X ⊢ d : D`. A module type has no specification.
    fn definition(&mut self, this: &Var, definition: &Definition) -> Result<Option<Spec>> {
        self.definition_kind(this, &definition.kind).map_err(|it| definition.blame(it))
    }

    fn definition_kind(&mut self, this: &Var, kind: &DefinitionKind) -> Result<Option<Spec>> {
        let mark = self.log.mark();
        let (rule, spec) = match kind {
            DefinitionKind::Module(name, module) => {
                let context = Path::of(this).child(name);
                ("typ-mdef", Spec::Module(name.clone(), self.module(Some(&context), module)?))
            }
            DefinitionKind::Abbreviation(name, ty) => {
                self.abbreviation_is_well_formed(ty)?;
                ("typ-type", Spec::Type(name.clone(), TypeSpec::Manifest(ty.clone())))
            }
            DefinitionKind::Datatype(_, name, datatype) => {
                self.datatype_is_well_formed("typ-data", name, datatype)?;
                ("typ-data", Spec::Type(name.clone(), TypeSpec::Datatype(datatype.clone())))
            }
            DefinitionKind::Value(name, expr) => {
                ("typ-val", Spec::Value(name.clone(), self.expr(expr)?))
            }
            DefinitionKind::Signature(signature) => {
                return self.signature_is_well_formed(signature).map(|()| None);
            }
            DefinitionKind::Group(_) => return Ok(None),
        };
        self.log.conclude(mark, rule, format_args!("{this} ⊢ {spec}"));
        Ok(Some(spec))
    }
}

/// Only a path is applied, and only to a path.
pub(super) fn operand(module: &Module) -> Result<&Path> {
    match module {
        Module::Path(path) => Ok(path),
        _ => Err(Form::UnnamedOperand.unsupported()),
    }
}
