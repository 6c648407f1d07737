//! The plan as text.

use rondo_diagnostics::with_stack;
use rondo_names::Names;
use rondo_resolve::hir::{BindingId, Export, ModulePath, ModulePathId, ReferenceId, Scope};

use crate::{
    Computed, Defined, Exports, File, Forwarder, Group, Meanings, Module, ModuleForm, Reason, Step,
    Structure, Timing, Work, constants, module_recs,
};

/// The plan of some implementations, each with its name: of one file, or of the files of a cycle.
///
/// A functor's body is shown as it is when applied in turn. A module inside an expression is left
/// out, like the rest of that expression.
pub fn print(names: &Names, files: &[(&str, File<'_>)], timing: Timing) -> String {
    let (titles, files): (Vec<&str>, Vec<File<'_>>) = files.iter().copied().unzip();
    let mut text = String::new();
    for (title, &file) in titles.iter().zip(&files) {
        let mut printer = Printer { names, file, text: &mut text, depth: 0 };
        printer.structure(&format!("file {title}"), Structure { block: &file.hir.root, timing });
        printer.module_recs();
    }
    if let [file, _, ..] = *files {
        let mut printer = Printer { names, file, text: &mut text, depth: 0 };
        printer.group("cycle of files", &Group::of_files(files.iter().copied()), &titles);
    }
    let constants = constants(&mut Meanings::new(&files));
    for constant in constants.iter().filter(|constant| !constant.reads.is_empty()) {
        let file = files[constant.item.file];
        let mut printer = Printer { names, file, text: &mut text, depth: 0 };
        let reader = list(constant.definition.bindings.iter().map(|&it| printer.name(it)));
        let read = list(constant.reads.iter().map(|read| printer.reference(read.reference.id)));
        printer.line(&format!("constant {reader} reads {read}"));
    }
    text
}

fn list(items: impl Iterator<Item = impl Into<String>>) -> String {
    let items: Vec<String> = items.map(Into::into).collect();
    if items.is_empty() { "nothing".to_owned() } else { items.join(", ") }
}

fn cell(has_cell: bool) -> &'static str {
    if has_cell { ", in a cell" } else { "" }
}

struct Printer<'a> {
    names: &'a Names,
    file: File<'a>,
    text: &'a mut String,
    depth: usize,
}

impl<'a> Printer<'a> {
    fn line(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n("  ", self.depth).chain([line, "\n"]));
    }

    fn section(&mut self, title: &str, contents: impl FnOnce(&mut Self)) {
        self.line(title);
        self.depth += 1;
        with_stack(|| contents(self));
        self.depth -= 1;
    }

    fn structure(&mut self, title: &str, structure: Structure<'a>) {
        let timing = match structure.timing {
            Timing::InTurn => "",
            Timing::OnDemand => ", on demand",
        };
        self.section(&format!("{title}{timing}"), |this| {
            structure.steps(this.file).into_iter().for_each(|step| this.step(step));
            let exports = Exports::new(this.file, structure.block);
            let exported = exports.keys().iter().map(|&key| match exports.get(key) {
                Some(Export::Include(_)) => format!("{} (included)", this.names.text(key.1)),
                Some(Export::Binding(_)) | None => this.names.text(key.1).to_owned(),
            });
            this.line(&format!("exports {}", list(exported)));
        });
    }

    fn step(&mut self, step: Step<'a>) {
        let line = match step {
            Step::Function { binding, .. } => format!("function {}", self.name(binding)),
            Step::Literal { binding, .. } => format!("literal {}", self.name(binding)),
            Step::External { binding, primitive, arity, .. } => {
                format!("external {} = {primitive}/{arity}", self.name(binding))
            }
            Step::Alias { name, original, .. } => {
                format!("alias {} = {}", self.defined(name), self.reference(original))
            }
            Step::FreshConstructor(binding) => format!("constructor {}", self.name(binding)),
            Step::ReboundConstructor { binding, original } => {
                format!("constructor {} = {}", self.name(binding), self.reference(original))
            }
            Step::Computed(Computed { work, names, has_cell, .. }) => {
                let verb = match work {
                    Work::Evaluate(_) => "evaluate",
                    Work::Let(_) => "match",
                    Work::LetRec(_) => "let rec",
                    Work::Class(_) => "class",
                };
                let names = list(names.into_iter().map(|name| self.defined(name)));
                format!("{verb} for {names}{}", cell(has_cell))
            }
            Step::Module { binding, module } => {
                return self.module(&format!("module {} =", self.name(binding)), module);
            }
            Step::Group { members, turns } => {
                for (position, turn) in turns.into_iter().zip(1..) {
                    let name = self.name(members[position].binding);
                    self.module(&format!("member {turn}. {name} ="), members[position].module);
                }
                return;
            }
            Step::Open { module, .. } => return self.module("open", module),
            Step::Include { module, .. } => return self.module("include", module),
        };
        self.line(&line);
    }

    fn module(&mut self, lead: &str, module: Module) {
        match module.form(self.file) {
            ModuleForm::Missing => self.line(&format!("{lead} missing")),
            ModuleForm::Path(path) => self.line(&format!("{lead} {}", self.path(path))),
            ModuleForm::Structure(inner) => self.structure(&format!("{lead} structure"), inner),
            ModuleForm::Functor(functor) => {
                let parameter = functor.parameter.map_or("", |it| self.name(it));
                let body = functor.body(self.file.hir, Timing::InTurn);
                with_stack(|| self.module(&format!("{lead} functor ({parameter})"), body));
            }
            ModuleForm::Apply { functor, argument } => {
                self.section(&format!("{lead} application"), |this| {
                    argument.into_iter().for_each(|it| this.module("argument", it));
                    this.module("functor", functor);
                });
            }
            ModuleForm::Unpack(_) => {
                self.line(&format!("{lead} unpacked{}", cell(module.timing.needs_cells())));
            }
            ModuleForm::Recursive(member) => {
                let lead = format!("{lead} rec ({})", self.name(member.binding));
                with_stack(|| self.module(&lead, member.module));
            }
        }
    }

    fn module_recs(&mut self) {
        for written in module_recs(self.file) {
            let titles: Vec<&str> =
                written.members.iter().map(|it| self.name(it.binding)).collect();
            self.group("module rec", &Group::of_modules(self.file, written.item), &titles);
            let pair = |&(from, to): &(usize, usize)| format!("{} -> {}", titles[from], titles[to]);
            self.line(&format!("  mentions {}", list(written.mentions.iter().map(pair))));
        }
    }

    fn group(&mut self, kind: &str, group: &Group<'_>, titles: &[&str]) {
        let order = group.order();
        let reason = match order.reason {
            Reason::OCaml => "OCaml's order".to_owned(),
            Reason::OneMember => "source order".to_owned(),
            Reason::NoSignature(at) => format!("source order, as {} has no signature", titles[at]),
            Reason::UnsafeCycle(at) => format!("source order, as {} waits for itself", titles[at]),
        };
        self.section(&format!("{kind}, in {reason}"), |this| {
            for (member, turn) in order.turns.into_iter().zip(1..) {
                let used = list(group.uses(member).into_iter().map(|it| titles[it]));
                this.line(&format!("{turn}. {} uses {used}", titles[member]));
            }
        });
    }

    fn name(&self, binding: BindingId) -> &'a str {
        self.names.text(self.file.hir.bindings[binding].name)
    }

    fn defined(&self, Defined { binding, forwarder }: Defined) -> String {
        let forwarder = match forwarder {
            Some(Forwarder::Function) => " (function)",
            Some(Forwarder::Lazy) => " (lazy)",
            None => "",
        };
        format!("{}{forwarder}", self.name(binding))
    }

    fn reference(&self, id: ReferenceId) -> String {
        let reference = self.file.hir.references[id];
        let name = self.names.text(reference.name);
        match reference.scope {
            Scope::Module(path) => format!("{}.{name}", self.path(path)),
            Scope::Lexical { .. } => name.to_owned(),
        }
    }

    fn path(&self, path: ModulePathId) -> String {
        with_stack(|| match self.file.hir.module_paths[path] {
            ModulePath::Name(name) => self.reference(name),
            ModulePath::Apply(functor, argument) => {
                format!("{}({})", self.path(functor), self.path(argument))
            }
        })
    }
}
