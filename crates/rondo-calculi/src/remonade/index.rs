//! Where each structure, signature and functor of a program is, by the variable that it binds.

use rondo_names::Namespace;
use rustc_hash::FxHashMap;

use crate::fragment::{
    Datatype, DefinitionKind, Expr, Module, Signature, Spec, Type, TypeSpec, ungrouped,
};
use crate::variable::{Name, Var};

#[derive(Default)]
pub(super) struct Index<'a> {
    /// Structures and signatures, by their self variables.
    pub blocks: FxHashMap<Var, Block<'a>>,
    /// Functors and their types, by their parameters.
    pub functors: FxHashMap<Var, Functor<'a>>,
    /// The parameter that the self variable of its signature stands for (footnote 2).
    pub selves: FxHashMap<Var, Var>,
}

pub(super) struct Block<'a> {
    /// The parameters of the functors around it, outermost first.
    pub parameters: Vec<Var>,
    pub members: Vec<(Namespace, &'a Name, Member<'a>)>,
}

pub(super) struct Functor<'a> {
    /// Those of the functors around it.
    pub parameters: Vec<Var>,
    /// The self variable of the parameter's signature, which is a structure's.
    pub parameter: Option<&'a Var>,
    pub body: Source<'a>,
}

/// What a module is written as.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Module(&'a Module),
    Signature(&'a Signature),
}

#[derive(Clone, Copy)]
pub(super) enum Member<'a> {
    Module(Source<'a>),
    Abstract,
    Abbreviation(&'a Type),
    Datatype(&'a Datatype),
    /// With the name of its datatype.
    Constructor(&'a Name, &'a Type),
    Defined(&'a Expr),
    Specified(&'a Type),
}

impl<'a> Block<'a> {
    pub(super) fn member(&self, sort: Namespace, name: &Name) -> Option<Member<'a>> {
        self.members.iter().find(|it| (it.0, it.1) == (sort, name)).map(|it| it.2)
    }

    fn add(&mut self, name: &'a Name, member: Member<'a>) {
        let sort = match member {
            Member::Module(_) => Namespace::Module,
            Member::Abstract | Member::Abbreviation(_) | Member::Datatype(_) => Namespace::Type,
            Member::Constructor(..) => Namespace::Constructor,
            Member::Defined(_) | Member::Specified(_) => Namespace::Value,
        };
        self.members.push((sort, name, member));
        if let Member::Datatype(datatype) = member {
            for (constructor, argument) in &datatype.constructors {
                self.add(constructor, Member::Constructor(name, argument));
            }
        }
    }
}

impl<'a> Index<'a> {
    pub(super) fn of(program: &'a Module) -> Index<'a> {
        let mut index = Index::default();
        index.visit(Source::Module(program), &[]);
        index
    }

    fn visit(&mut self, source: Source<'a>, parameters: &[Var]) {
        let mut block = Block { parameters: parameters.to_vec(), members: Vec::new() };
        let this = match source {
            Source::Module(Module::Structure(this, definitions)) => {
                for definition in ungrouped(definitions) {
                    match &definition.kind {
                        DefinitionKind::Module(name, it) => {
                            block.add(name, Member::Module(Source::Module(it)))
                        }
                        DefinitionKind::Abbreviation(name, it) => {
                            block.add(name, Member::Abbreviation(it))
                        }
                        DefinitionKind::Datatype(_, name, it) => {
                            block.add(name, Member::Datatype(it))
                        }
                        DefinitionKind::Value(name, it) => block.add(name, Member::Defined(it)),
                        DefinitionKind::Signature(it) => {
                            self.visit(Source::Signature(it), parameters)
                        }
                        DefinitionKind::Group(_) => {}
                    }
                }
                this
            }
            Source::Signature(Signature::Structure { this, specs, .. }) => {
                for spec in specs {
                    match spec {
                        Spec::Module(name, it) => {
                            block.add(name, Member::Module(Source::Signature(it)))
                        }
                        Spec::Type(name, TypeSpec::Abstract) => block.add(name, Member::Abstract),
                        Spec::Type(name, TypeSpec::Manifest(it)) => {
                            block.add(name, Member::Abbreviation(it))
                        }
                        Spec::Type(name, TypeSpec::Datatype(it)) => {
                            block.add(name, Member::Datatype(it))
                        }
                        Spec::Value(name, it) => block.add(name, Member::Specified(it)),
                    }
                }
                this
            }
            Source::Module(Module::Functor(_, var, parameter, body)) => {
                return self.functor(var, parameter, Source::Module(body), parameters);
            }
            Source::Signature(Signature::Functor(_, var, parameter, result)) => {
                return self.functor(var, parameter, Source::Signature(result), parameters);
            }
            Source::Module(Module::Seal(_, _, body, signature)) => {
                self.visit(Source::Module(body), parameters);
                return self.visit(Source::Signature(signature), parameters);
            }
            _ => return,
        };
        for (.., member) in &block.members {
            if let Member::Module(inner) = member {
                self.visit(*inner, parameters);
            }
        }
        self.blocks.insert(this.clone(), block);
    }

    fn functor(&mut self, var: &Var, signature: &'a Signature, body: Source<'a>, outer: &[Var]) {
        let parameter =
            if let Signature::Structure { this, .. } = signature { Some(this) } else { None };
        self.selves.extend(parameter.map(|this| (this.clone(), var.clone())));
        self.functors.insert(var.clone(), Functor { parameters: outer.to_vec(), parameter, body });
        self.visit(Source::Signature(signature), outer);
        self.visit(body, &[outer, std::slice::from_ref(var)].concat());
    }
}
