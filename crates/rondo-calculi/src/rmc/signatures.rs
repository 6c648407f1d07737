//! Figure 5: the meaning of types and signatures.

use std::rc::Rc;

use super::objects::{Denotation, Semantic};
use super::{Assumption, Checker};
use crate::fragment::{self, Form, Signature, Spec, TypeSpec};
use crate::refusal::{Premise, Refusal, Result};
use crate::rmc::il::{self, Former, Label, Type};
use crate::variable::{Name, Var};

impl Checker {
    /// `Δ; Γ ⊢ con ⇝ A : T`
    pub(super) fn ty(&mut self, ty: &fragment::Type) -> Result<Type> {
        Ok(match ty {
            fragment::Type::Base(base) => Type::Base(*base),
            fragment::Type::Applied(..) => return Err(Form::AppliedPath.unsupported()),
            fragment::Type::Arrow(from, to) => {
                Type::binary(Former::Arrow, self.ty(from)?, self.ty(to)?)
            }
            fragment::Type::Pair(left, right) => {
                Type::binary(Former::Pair, self.ty(left)?, self.ty(right)?)
            }
            fragment::Type::Named(path) => {
                let found = self.path(&path.owner, &[Label::Type(path.name.clone())])?.signature;
                let Semantic::Type(meaning) = found else {
                    return Err(Premise::not_a("a type", path).fails("2"));
                };
                meaning.weigh(&mut self.budget)?;
                self.log.axiom("2", format_args!("{path} ⇝ {meaning}"));
                meaning
            }
        })
    }

    /// `Δ; Γ ⊢ sig ⇝ ∃ᾱ.(L; Σ)`
    pub(super) fn signature(&mut self, signature: &Signature) -> Result<Denotation> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let (rule, denotation) = match signature {
            Signature::Structure { this, specs, is_recursive: false } => {
                (if specs.is_empty() { "9" } else { "10" }, self.specs(this, specs)?)
            }
            Signature::Structure { this, specs, is_recursive: true } => {
                let shallow = self.shallow(specs);
                self.name_types(Some(this), &shallow.body);
                let (temporary, evidence) = (shallow.body.clone(), il::Module::var(this));
                let denotation =
                    self.assuming(this, temporary, evidence, |it| it.specs(this, specs))?;
                let solution = self.lookup(this.name(), &shallow, &denotation.body)?;
                ("13", denotation.substitute(&solution))
            }
            Signature::Link(_) => {
                return Err(Refusal::unsupported("the type of a `defines` functor"));
            }
            Signature::Functor(_, var, parameter, result) => {
                let parameter = self.signature(parameter)?;
                self.name_types(Some(var), &parameter.body);
                let (assumed, evidence) = (parameter.body.clone(), il::Module::var(var));
                let result = self.assuming(var, assumed, evidence, |it| it.signature(result))?;
                self.name_types(None, &result.body);
                ("11", Denotation::transparent(Semantic::Functor(parameter.into(), result.into())))
            }
        };
        denotation.body.weigh(&mut self.budget)?;
        self.log.conclude(mark, rule, format_args!("{signature} ⇝ {denotation}"));
        Ok(denotation)
    }

    /// Rules 9 and 10: each specification sees those before it.
    fn specs(&mut self, this: &Var, specs: &[Spec]) -> Result<Denotation> {
        let (mut fields, outer) = (Vec::new(), self.modules.len());
        for spec in specs {
            let member = self.members.get(&(this.clone(), spec.key().1.clone())).copied();
            let place = |refusal| member.into_iter().fold(refusal, Refusal::at);
            for (label, field) in self.spec(spec).map_err(place)? {
                self.modules.push(Assumption {
                    var: this.clone(),
                    label: Some(label.clone()),
                    signature: field.body.clone(),
                    evidence: il::Module::var(this),
                });
                fields.push((label, field));
            }
        }
        self.modules.truncate(outer);
        Ok(structure(fields))
    }

    fn spec(&mut self, spec: &Spec) -> Result<Vec<(Label, Denotation)>> {
        let mark = self.log.mark();
        let (rule, label, denotation) = match spec {
            Spec::Module(name, signature) => {
                return Ok(vec![(Label::Module(name.clone()), self.signature(signature)?)]);
            }
            Spec::Type(name, TypeSpec::Abstract) => {
                ("6", Label::Type(name.clone()), self.opaque(name))
            }
            Spec::Value(name, ty) => {
                let value = Semantic::Value(self.ty(ty)?);
                ("7", self.label(Label::Value, name), Denotation::transparent(value))
            }
            // `[= con]` is `[T] where ε = con`.
            Spec::Type(name, TypeSpec::Manifest(ty)) => {
                let manifest = Semantic::Type(self.ty(ty)?);
                ("12", Label::Type(name.clone()), Denotation::transparent(manifest))
            }
            Spec::Type(name, TypeSpec::Datatype(datatype)) => {
                let argument = self.datatype_argument(datatype)?;
                let var = self.supply.fresh(name);
                let denotation = Denotation {
                    body: Semantic::datatype(name, &var, &argument),
                    vars: vec![var.clone()],
                    locator: vec![vec![Label::Type(name.clone())]],
                };
                self.log.conclude(mark, "8", format_args!("{spec} ⇝ {denotation}"));
                let copy = Denotation::transparent(Semantic::Type(Type::Var(var)));
                // The first constructor's component declares the type, and the others repeat it.
                let repeated = Denotation::transparent(denotation.body.clone());
                let labels =
                    datatype.constructors.iter().map(|it| self.label(Label::Constructor, &it.0));
                let fields =
                    labels.zip([denotation].into_iter().chain(std::iter::repeat(repeated)));
                return Ok(fields.chain([(Label::Type(name.clone()), copy)]).collect());
            }
        };
        self.log.conclude(mark, rule, format_args!("{spec} ⇝ {denotation}"));
        Ok(vec![(label, denotation)])
    }

    pub(super) fn datatype_argument(&mut self, datatype: &fragment::Datatype) -> Result<Type> {
        match &datatype.constructors[..] {
            [(_, only)] => self.ty(only),
            several => {
                let cases = several.iter().map(|(tag, ty)| Ok((tag.clone(), self.ty(ty)?)));
                cases.collect::<Result<_>>().map(Type::Sum)
            }
        }
    }

    /// Rule 6.
    fn opaque(&mut self, name: &Name) -> Denotation {
        let var = self.supply.fresh(name);
        Denotation {
            body: Semantic::Type(Type::Var(var.clone())),
            vars: vec![var],
            locator: vec![vec![]],
        }
    }

    /// The meaning of `Shal(sig)`: every type is opaque, and there is nothing else.
    fn shallow(&mut self, specs: &[Spec]) -> Denotation {
        let fields = specs.iter().filter_map(|spec| match spec {
            Spec::Type(name, _) => Some((Label::Type(name.clone()), self.opaque(name))),
            Spec::Module(name, signature) => match &**signature {
                Signature::Structure { specs, .. } => {
                    Some((Label::Module(name.clone()), self.shallow(specs)))
                }
                Signature::Functor(..) | Signature::Link(_) => None,
            },
            Spec::Value(..) => None,
        });
        structure(fields.collect())
    }
}

/// Gathers the variables of the fields, and puts each field's label before its locator.
fn structure(fields: Vec<(Label, Denotation)>) -> Denotation {
    let (mut vars, mut locator, mut bodies) = (Vec::new(), Vec::new(), Vec::new());
    for (label, field) in fields {
        vars.extend(field.vars);
        locator.extend(field.locator.into_iter().map(|rest| [vec![label.clone()], rest].concat()));
        bodies.push((label, field.body));
    }
    Denotation { vars, locator, body: Semantic::Structure(Rc::from(bodies)) }
}
