//! The modules of a stanza, and the wrapper around them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::Reader;
use super::contents::Recipe;
use super::libraries::library_name;
use super::sets::Sets;
use super::tree::{FolderId, Form};
use crate::sexp::Sexp;
use crate::{Fault, LibraryId, Module, Place, Preprocess, Problem, Source, Wrapper};

/// The files that could make up each module of a folder or group, by its dotted path.
pub(super) type Candidates = BTreeMap<String, Vec<(PathBuf, Recipe)>>;

/// The name of the module for a file, folder or library. It may be a dotted path.
pub(super) fn module_name(name: &str) -> String {
    let mut is_initial = true;
    let capitalise = |c: char| {
        let capitalised = if is_initial { c.to_ascii_uppercase() } else { c };
        is_initial = c == '.';
        capitalised
    };
    name.chars().map(capitalise).collect()
}

impl Reader<'_> {
    /// Also gives the problems by which some may be missing.
    pub(super) fn candidates(&mut self, head: FolderId) -> (Candidates, Vec<Problem>) {
        let tree = self.tree;
        let head = &tree.folders[head];
        let (mut candidates, mut problems) = (Candidates::new(), Vec::new());
        for folder in
            [head].into_iter().chain(head.members.iter().map(|&member| &tree.folders[member]))
        {
            let is_qualified = head.group.is_some_and(|group| group.is_qualified);
            let steps =
                folder.path.strip_prefix(&head.path).into_iter().flatten().filter(|_| is_qualified);
            let qualifier: String = steps.map(|step| format!("{}.", step.display())).collect();
            let contents = self.contents(&folder.path);
            problems.extend(contents.problems.iter().cloned());
            for (file, recipe) in &contents.files {
                // `a.b.ml` is no module: its extension is `b.ml`.
                let Some((stem, extension)) = file.split_once('.') else { continue };
                let is_source = matches!(extension, "ml" | "mli")
                    || tree.projects[head.project].is_dialect(extension);
                if is_source && !stem.is_empty() {
                    let files =
                        candidates.entry(module_name(&format!("{qualifier}{stem}"))).or_default();
                    files.push((folder.path.join(file), recipe.clone()));
                }
            }
        }
        (candidates, problems)
    }

    /// The wrapper, as if no module were written in its place.
    pub(super) fn wrapper(&self, form: &Form, implements: Option<LibraryId>) -> Option<Wrapper> {
        let wrapper =
            |name: &str| Wrapper { name: module_name(name), is_written: false, transition: None };
        let library = match implements {
            Some(LibraryId::Installed(id)) => {
                return self.packages.get(id).main_module.as_deref().map(wrapper);
            }
            Some(LibraryId::Workspace(id)) => &self.form(id).sexp,
            None if form.sexp.head() == Some("library") => &form.sexp,
            None => {
                return self
                    .tree
                    .project_of(form)
                    .wraps_executables()
                    .then(|| wrapper("Dune__exe"));
            }
        };
        let transition = library.field("wrapped").and_then(|field| field.value("transition"));
        let name = library_name(library).filter(|_| library.value("wrapped") != Some("false"))?;
        Some(Wrapper { transition: transition.map(str::to_owned), ..wrapper(name) })
    }

    pub(super) fn modules(
        &mut self,
        form: &Form,
        candidates: &Candidates,
        wrapper: Option<&Wrapper>,
        problems: &mut Vec<Problem>,
    ) -> Vec<Module> {
        let all: Vec<String> = candidates.keys().cloned().collect();
        let chosen = match form.sexp.field("modules") {
            Some(_) => self.module_set(form, "modules", &all, candidates, problems),
            None => all.into_iter().collect(),
        };
        let mut listed_in = |field| self.module_set(form, field, &[], candidates, problems);
        let (private, virtuals) = (listed_in("private_modules"), listed_in("virtual_modules"));
        listed_in("modules_without_implementation");
        let programs = self.programs(form, &chosen, problems);
        let has_empty_interfaces = form.sexp.field("empty_module_interface_if_absent").is_some();
        let programs_have_them = self.tree.project_of(form).gives_programs_empty_interfaces();

        let mut modules = Vec::new();
        for name in &chosen {
            let [implementation, interface] =
                self.sources(form, name, &candidates[name]).unwrap_or_else(|problem| {
                    problems.push(problem);
                    [None, None]
                });
            let path: Vec<String> = name.split('.').map(str::to_owned).collect();
            let (unit, stands_for_group) = unit_name(wrapper, &path);
            let gets_interface =
                has_empty_interfaces || (programs_have_them && programs.contains(name));
            modules.push(Module {
                path,
                unit,
                stands_for_group,
                is_private: private.contains(name),
                is_virtual: virtuals.contains(name),
                is_implementation: false,
                is_main: programs.contains(name),
                has_empty_interface: gets_interface && interface.is_none(),
                implementation,
                interface,
                preprocess: Preprocess::None,
                grammar: None,
            });
        }
        modules
    }

    /// The modules that a field lists, as far as they exist.
    fn module_set(
        &mut self,
        form: &Form,
        field: &str,
        standard: &[String],
        candidates: &Candidates,
        problems: &mut Vec<Problem>,
    ) -> BTreeSet<String> {
        let evaluated = self.evaluate_set(
            &Sets { form, standard, normalise: module_name },
            form.sexp.values(field),
        );
        problems.extend(evaluated.problems);
        let root_module = form.sexp.value("root_module").map(module_name);
        let mut names = BTreeSet::new();
        for element in evaluated.elements {
            if candidates.contains_key(&element.text) {
                names.insert(element.text);
            } else if root_module.as_ref() != Some(&element.text) {
                report_unknown(
                    element.text,
                    Place { file: form.file.clone(), range: element.range },
                    problems,
                );
            }
        }
        names
    }

    /// The main modules of an executable or a test.
    fn programs(
        &self,
        form: &Form,
        chosen: &BTreeSet<String>,
        problems: &mut Vec<Problem>,
    ) -> Vec<String> {
        let mut programs = Vec::new();
        for name in stanza_names(&form.sexp).iter().filter(|_| form.sexp.head() != Some("library"))
        {
            let module = module_name(name.text().unwrap_or_default());
            match chosen.contains(&module) {
                true => programs.push(module),
                false => report_unknown(module, form.place(name), problems),
            }
        }
        programs
    }

    /// The implementation and the interface among a module's files.
    fn sources(
        &mut self,
        form: &Form,
        name: &str,
        files: &[(PathBuf, Recipe)],
    ) -> Result<[Option<Source>; 2], Problem> {
        let mut sources: [Option<Source>; 2] = [None, None];
        for (file, recipe) in files {
            let relative = self.tree.relative(file).to_owned();
            let slot = match file.extension().and_then(|extension| extension.to_str()) {
                Some("ml") => &mut sources[0],
                Some("mli") => &mut sources[1],
                _ => return Err(form.problem(&form.sexp, Fault::Dialect(relative))),
            };
            if let Some(first) = slot.replace(self.source(file, recipe)?) {
                let fault =
                    Fault::DuplicateModule { name: name.to_owned(), files: [first.name, relative] };
                return Err(form.problem(&form.sexp, fault));
            }
        }
        Ok(sources)
    }
}

/// The `name` or `names` of a stanza, which default to the public ones.
pub(super) fn stanza_names(stanza: &Sexp) -> &[Sexp] {
    let fields = ["name", "names", "public_name", "public_names"];
    fields.into_iter().find_map(|field| stanza.field(field)).map_or(&[], Sexp::arguments)
}

/// Several fields may name the same missing module.
fn report_unknown(name: String, place: Place, problems: &mut Vec<Problem>) {
    let fault = Fault::UnknownModule(name);
    if problems.iter().all(|known| known.fault != fault) {
        problems.push(fault.at(place));
    }
}

/// The compiled name of a module, and whether it stands for the group that it lies in.
fn unit_name(wrapper: Option<&Wrapper>, path: &[String]) -> (String, bool) {
    let mut steps: Vec<&str> =
        wrapper.map(|wrapper| &wrapper.name).into_iter().chain(path).map(String::as_str).collect();
    let stands_for_group = matches!(steps[..], [.., group, own] if group == own);
    steps.truncate(steps.len() - usize::from(stands_for_group));
    (steps.join("__"), stands_for_group)
}
