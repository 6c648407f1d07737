//! Structures: what each definition is, and what must run.

use rondo_diagnostics::Range;
use rondo_resolve::hir::{
    BindingId, Block, ClassExprId, ClassId, ClassSource, Definition, ExprId, ExtensionConstructor,
    Function, Item, ItemId, LetGroup, Literal, ModuleDefinition, ModuleSource, OpenId, ReferenceId,
};
use rondo_typed::ValueKind;

use crate::{File, Form, Group, Member, Module, Timing, defined_modules, shared_lets, variable_of};

/// A `struct … end`, a whole file, or a phrase of a session.
#[derive(Clone, Copy)]
pub struct Structure<'a> {
    pub block: &'a Block,
    pub timing: Timing,
}

/// One definition of a structure.
pub enum Step<'a> {
    /// A function whose code is known. It is there from the start, like a literal and an external.
    Function {
        binding: BindingId,
        function: &'a Function,
    },
    Literal {
        binding: BindingId,
        literal: &'a Literal,
    },
    External {
        binding: BindingId,
        primitive: &'a str,
        arity: u32,
        range: Range,
    },
    /// Another name for a value. It needs no cell: reading it reads the original. Its turn
    /// reads the original too, which may run that one's definition.
    Alias {
        name: Defined,
        original: ReferenceId,
        timing: Timing,
    },
    /// An exception, or another extension constructor, that is like no other.
    FreshConstructor(BindingId),
    ReboundConstructor {
        binding: BindingId,
        original: ReferenceId,
    },
    Computed(Computed<'a>),
    Module {
        binding: BindingId,
        module: Module,
    },
    /// A `module rec`: its members as they are written, and their positions in the order of turns.
    Group {
        members: Vec<Member<'a>>,
        turns: Vec<usize>,
    },
    Open {
        scope: OpenId,
        module: Module,
    },
    Include {
        scope: OpenId,
        module: Module,
    },
}

/// A definition that has to be run.
pub struct Computed<'a> {
    pub work: Work<'a>,
    /// The names that it defines, in the order of its results.
    pub names: Vec<Defined>,
    /// See [`Timing::needs_cells`].
    pub has_cell: bool,
    /// The place that takes the blame if it needs its own value.
    pub range: Range,
}

#[derive(Clone, Copy)]
pub enum Work<'a> {
    /// Gives the expression's value, if there is a name for it.
    Evaluate(ExprId),
    /// Gives the bindings of the pattern.
    Let(&'a Definition),
    /// Gives the bindings of each definition.
    LetRec(&'a LetGroup),
    /// Gives the class.
    Class(ClassExprId),
}

/// A name whose value may not be there yet when it is read.
#[derive(Clone, Copy)]
pub struct Defined {
    pub binding: BindingId,
    /// With none, reading the name runs its definition.
    pub forwarder: Option<Forwarder>,
}

/// What stands in for a value that is read early. Using it runs the value's definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forwarder {
    Function,
    Lazy,
}

impl Forwarder {
    pub fn of(kind: ValueKind) -> Option<Forwarder> {
        match kind {
            ValueKind::Function => Some(Forwarder::Function),
            ValueKind::Lazy => Some(Forwarder::Lazy),
            ValueKind::Plain => None,
        }
    }
}

impl<'a> Structure<'a> {
    /// The definitions that exist at run time, in the order of their turns.
    pub fn steps(self, file: File<'a>) -> Vec<Step<'a>> {
        Planner::steps(file, self.timing, &self.block.items)
    }
}

/// The steps of the item in `let module … in` and its kin, which nothing can read early.
pub fn local_steps(file: File<'_>, item: ItemId) -> Vec<Step<'_>> {
    Planner::steps(file, Timing::InTurn, &[item])
}

struct Planner<'a> {
    file: File<'a>,
    timing: Timing,
    steps: Vec<Step<'a>>,
}

impl<'a> Planner<'a> {
    fn steps(file: File<'a>, timing: Timing, items: &[ItemId]) -> Vec<Step<'a>> {
        let mut planner = Planner { file, timing, steps: Vec::with_capacity(items.len()) };
        items.iter().for_each(|&item| planner.item(item));
        planner.steps
    }

    fn item(&mut self, id: ItemId) {
        let (file @ File { hir, typed, .. }, timing) = (self.file, self.timing);
        let (item, range) = (&hir.items[id], hir.items.range(id));
        let planned = |expr| Module::new(hir, expr, timing);
        match *item {
            Item::Eval(expr) => self.computed(Work::Evaluate(expr), &[], range),
            Item::Let(ref group) => self.let_group(group),
            Item::Classes(ref classes) => self.classes(classes),
            Item::Value { binding, primitive: Some(ref primitive), .. } => {
                let arity = typed.external_arities.get(&binding).copied().unwrap_or(0);
                self.steps.push(Step::External { binding, primitive, arity, range });
            }
            Item::Extension(ref extension) => {
                self.steps.extend(extension.constructors.iter().map(constructor));
            }
            Item::Exception(ref exception) => self.steps.push(constructor(exception)),
            Item::Module(ModuleDefinition { binding, source: ModuleSource::Expr(expr) }) => {
                self.steps.push(Step::Module { binding, module: planned(expr) });
            }
            Item::RecursiveModules(_) => {
                let member = |(binding, body)| Member::new(file, binding, body);
                let members = defined_modules(item).map(member).collect();
                let turns = Group::of_modules(file, id).order().turns;
                self.steps.push(Step::Group { members, turns });
            }
            Item::Open { module, scope } => {
                self.steps.push(Step::Open { scope, module: planned(module) });
            }
            Item::Include { module: ModuleSource::Expr(module), scope } => {
                self.steps.push(Step::Include { scope, module: planned(module) });
            }
            Item::Missing
            | Item::Value { primitive: None, .. }
            | Item::Types { .. }
            | Item::Inherited(_)
            | Item::TypeSubstitutions(_)
            | Item::Module(ModuleDefinition { source: ModuleSource::Type(_), .. })
            | Item::ModuleSubstitution { .. }
            | Item::ModuleType { .. }
            | Item::Include { module: ModuleSource::Type(_), .. } => {}
        }
    }

    fn let_group(&mut self, group: &'a LetGroup) {
        let file = self.file;
        let is_function = |definition: &Definition| {
            variable_of(file.hir, definition.pattern).is_some()
                && matches!(Form::of(file, definition.value), Form::Function(_))
        };
        if group.is_recursive && !group.definitions.iter().all(is_function) {
            let range = file.hir.patterns.range(group.definitions[0].pattern);
            return self.computed(Work::LetRec(group), &group.definitions, range);
        }
        group.definitions.iter().for_each(|definition| self.definition(definition));
    }

    /// The classes of one item see one another, so code that runs meanwhile may read one early.
    fn classes(&mut self, classes: &[ClassId]) {
        let hir = self.file.hir;
        for &id in classes {
            let (Some(binding), ClassSource::Expr(class)) =
                (hir.classes[id].class, hir.classes[id].source)
            else {
                continue;
            };
            let may_be_early = classes.len() > 1 || !shared_lets(hir, class).0.is_empty();
            self.steps.push(Step::Computed(Computed {
                work: Work::Class(class),
                names: vec![Defined { binding, forwarder: None }],
                has_cell: self.timing.needs_cells() || may_be_early,
                range: hir.bindings.range(binding),
            }));
        }
    }

    fn definition(&mut self, definition: &'a Definition) {
        let (alone, hir) = (std::slice::from_ref(definition), self.file.hir);
        let range = hir.patterns.range(definition.pattern);
        let Some(binding) = variable_of(hir, definition.pattern) else {
            return self.computed(Work::Let(definition), alone, range);
        };
        let step = match Form::of(self.file, definition.value) {
            Form::Function(function) => Step::Function { binding, function },
            Form::Literal(literal) => Step::Literal { binding, literal },
            Form::Name(original) => {
                Step::Alias { name: self.defined(binding), original, timing: self.timing }
            }
            Form::Other => return self.computed(Work::Evaluate(definition.value), alone, range),
        };
        self.steps.push(step);
    }

    fn computed(&mut self, work: Work<'a>, definitions: &[Definition], range: Range) {
        let bindings = definitions.iter().flat_map(|definition| &definition.bindings);
        let names: Vec<Defined> = bindings.map(|&binding| self.defined(binding)).collect();
        let has_cell = self.timing.needs_cells() && !names.is_empty();
        self.steps.push(Step::Computed(Computed { work, names, has_cell, range }));
    }

    fn defined(&self, binding: BindingId) -> Defined {
        let kind = self.file.typed.value_kinds.get(&binding);
        Defined { binding, forwarder: kind.copied().and_then(Forwarder::of) }
    }
}

fn constructor<'a>(constructor: &ExtensionConstructor) -> Step<'a> {
    match *constructor {
        ExtensionConstructor::New(ref decl) => Step::FreshConstructor(decl.binding),
        ExtensionConstructor::Rebind { binding, original, .. } => {
            Step::ReboundConstructor { binding, original }
        }
    }
}
