//! What the checker must refuse. RMC's translation never produces these, so they are built here.

use std::rc::Rc;

use super::{Binding, Bound, Definition, Former, Label, Module, Signature, Term, Type, check, run};
use crate::base::{Base, Constant};
use crate::variable::{Supply, Var};
use crate::{Ending, Options};

const INT: Type = Type::Base(Base::Int);

fn verdict(build: impl FnOnce(Var, Var) -> Rc<Module>) -> (String, Ending) {
    let mut supply = Supply::default();
    let module = build(supply.fresh(&"a".into()), supply.fresh(&"b".into()));
    let checked = crate::with_large_stack(|| check(&module, supply))
        .map_or_else(|it| it.reason.to_string(), |it| it.to_string());
    (checked, run(&module, &Options::default()).ending)
}

fn empty() -> Rc<Module> {
    Rc::new(Module::Structure([].into()))
}

fn define(var: &Var, ty: Type, body: Rc<Module>) -> Rc<Module> {
    Module::define_all(&vec![(var.clone(), ty)], body, &Signature::Structure([].into()))
}

fn both(first: Rc<Module>, second: Rc<Module>) -> Rc<Module> {
    let binding =
        |position, module| Binding { label: Label::Position(position), var: None, module };
    Rc::new(Module::Structure([binding(1, first), binding(2, second)].into()))
}

#[test]
fn a_type_is_defined_once() {
    let (checked, ending) = verdict(|a, _| {
        let twice = both(define(&a, INT, empty()), define(&a, Type::Base(Base::Unit), empty()));
        Module::new_all(&[a], twice)
    });
    assert_eq!(checked, "rule def fails: `a` is not an undefined type");
    assert_eq!(ending, Ending::Stuck);
}

#[test]
fn a_new_type_must_be_defined() {
    let (checked, _) = verdict(|a, _| Module::new_all(&[a], empty()));
    assert_eq!(checked, "rule new fails: it defines {}, and must define {a}");
}

#[test]
fn a_definition_may_not_mention_itself() {
    let (checked, _) = verdict(|a, _| {
        let cyclic = Type::binary(Former::Pair, INT, Type::Var(a.clone()));
        Module::New(a.clone(), define(&a, cyclic, empty())).into()
    });
    assert_eq!(checked, "rule def fails: it depends on `a`, which is not defined yet");
}

#[test]
fn a_definition_may_mention_only_what_is_defined_by_its_end() {
    let program = |is_in_order: bool| {
        verdict(|a, b| {
            let (user, used) =
                (define(&a, Type::Var(b.clone()), empty()), define(&b, INT, empty()));
            Module::new_all(&[a, b], if is_in_order { both(used, user) } else { both(user, used) })
        })
    };
    assert_eq!(program(true).0, "[1 : [], 2 : []]");
    assert_eq!(program(false).0, "rule def fails: it depends on `b`, which is not defined yet");
}

#[test]
fn a_stable_universal_refuses_an_undefined_type() {
    let (checked, _) = verdict(|a, b| {
        let universal = Rc::new(Module::Universal(Bound::Stable, vec![b], empty()));
        let instance = Rc::new(Module::Instantiate(universal, vec![Type::Var(a.clone())]));
        Module::New(a.clone(), both(instance, define(&a, INT, empty()))).into()
    });
    assert_eq!(checked, "rule instantiate fails: it depends on `a`, which is not defined yet");
}

#[test]
fn a_destination_is_passed_once() {
    let (checked, ending) = verdict(|a, b| {
        let definer = Rc::new(Module::Destination(vec![b.clone()], define(&b, INT, empty())));
        let pass = Rc::new(Module::PassDestination(definer, vec![a.clone()]));
        Module::new_all(&[a], both(pass.clone(), pass))
    });
    assert_eq!(checked, "rule pass fails: `a` is not an undefined type");
    assert_eq!(ending, Ending::Stuck);
}

#[test]
fn a_functor_body_defines_nothing_outside_it() {
    let (checked, _) = verdict(|a, x| {
        let body = define(&a, INT, empty());
        Module::new_all(&[a], Module::Functor(x, Signature::Structure([].into()), body).into())
    });
    assert_eq!(checked, "rule functor fails: it defines {a}, and must define {}");
}

#[test]
fn a_new_type_does_not_escape() {
    let (checked, _) = verdict(|a, _| {
        let export = Rc::new(Module::Type(Type::Var(a.clone())));
        Module::New(a.clone(), both(define(&a, INT, empty()), export)).into()
    });
    assert_eq!(checked, "rule new fails: `a` is used outside its scope");
}

#[test]
fn a_definition_is_known_only_in_its_body() {
    let (checked, _) = verdict(|a, x| {
        let identity = Term::Function(x.clone(), Type::Var(a.clone()), Term::Var(x).into());
        let outside = Module::Term(
            Term::Apply(identity.into(), Term::Constant(Constant::Int(1)).into()).into(),
        );
        Module::New(a.clone(), both(define(&a, INT, empty()), outside.into())).into()
    });
    assert_eq!(checked, "rule eliminate fails: `int` is not equivalent to `'a`");
}

#[test]
fn only_a_datatype_folds() {
    let fold_under = |how| {
        verdict(|a, x| {
            let fold = Rc::new(Module::Term(Term::Fold(a.clone()).into()));
            let (body, signature) =
                (Module::bind(&x, fold, empty()), Signature::Structure([].into()));
            let definition = Module::Define { var: a.clone(), how, ty: INT, body, signature };
            Module::new_all(&[a], definition.into())
        })
    };
    assert_eq!(fold_under(Definition::Isomorphic).0, "[]");
    assert_eq!(fold_under(Definition::Equal).0, "rule fold fails: `a` is not a datatype here");
}
