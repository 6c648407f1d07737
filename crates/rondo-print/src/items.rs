//! The items of a signature.

use rondo_names::Namespace;
use rondo_normalize::{Cx, canonical, component, entries, entries_as_laid_out, locate, name_of};
use rondo_types::{Entry, Item, Key, ModType, Path, Value};

use crate::modules::Role;
use crate::ocaml::{is_value_name, linkage_ending};
use crate::scope::{Frame, PrintedItem};
use crate::spelling::bare;
use crate::text::{CUT, block, indented, with_type};
use crate::{Position, Printer, Purpose};

/// The items of a signature, and the name by which they mention the whole, if they do.
struct Body {
    items: Vec<String>,
    recursion_variable: Option<String>,
}

impl Printer {
    /// The text of an interface file.
    pub(crate) fn interface(&mut self, cx: &mut Cx<'_>, module: Path) -> String {
        let Body { items, recursion_variable } = self.body(cx, module, Role::Description);
        match recursion_variable {
            Some(name) => format!("include rec ({name}) sig{}\nend\n", indented(&items)),
            None => items.iter().flat_map(|item| [item, "\n"]).collect(),
        }
    }

    /// `sig … end`.
    pub(crate) fn structure(&mut self, cx: &mut Cx<'_>, module: Path, role: Role) -> String {
        let body = self.body(cx, module, role);
        if body.recursion_variable.is_some() {
            self.note_added_form();
        }
        let binder = body.recursion_variable.map(|name| format!("rec ({name}) "));
        binder.unwrap_or_default() + &block("sig", &body.items, "end")
    }

    /// One component, outside any signature.
    pub(crate) fn lone_item(&mut self, cx: &mut Cx<'_>, module: Path, key: Key) -> String {
        let (mark, variables) = (self.scope.mark(), std::mem::take(&mut self.variables));
        self.scope.visible.push(module);
        self.scope.owner = Some(module);
        let key = match component(cx, module, key).item() {
            Some(Item::Member(owner)) => cx.last_key(owner).unwrap_or(key),
            _ => key,
        };
        let text = self.group(cx, module, &[Entry::new(key)], Role::Description);
        self.scope.owner = None;
        self.scope.visible.pop();
        self.scope.restore(mark);
        self.variables = variables;
        text.unwrap_or_else(|| format!("{} {}", key.namespace.noun(), bare(cx, key)))
    }

    /// A signature for all but the values of a module, and one for its values, which is to follow an
    /// `include` of the first. `None` if there are none, or they need a name that the first keeps to itself.
    pub(crate) fn values_apart(&mut self, cx: &mut Cx<'_>, module: Path) -> Option<[String; 2]> {
        let is_value = |entry: &Entry| entry.key.namespace == Namespace::Value;
        let mut listed = self.entries_to_print(cx, module);
        listed.iter().any(is_value).then_some(())?;
        listed.sort_by_key(is_value);
        let Frame { items, recursion_variable, .. } =
            self.frame(cx, module, &listed, Role::Description);
        if recursion_variable.is_some() || items.iter().any(|it| !it.rescues.is_empty()) {
            return None;
        }
        let others = listed.chunk_by(continues).take_while(|it| !is_value(&it[0])).count();
        let mut items = items.into_iter();
        let parts = [texts(items.by_ref().take(others)), texts(items)];
        Some(parts.map(|items| block("sig", &items, "end")))
    }

    fn body(&mut self, cx: &mut Cx<'_>, module: Path, role: Role) -> Body {
        let listed = self.entries_to_print(cx, module);
        let Frame { items, recursion_variable, .. } = self.frame(cx, module, &listed, role);
        Body { items: texts(items), recursion_variable }
    }

    fn entries_to_print(&mut self, cx: &mut Cx<'_>, module: Path) -> Vec<Entry> {
        self.copies.note(cx, module);
        let mut listed = if self.ocaml.is_some() {
            entries_as_laid_out(cx, module)
        } else {
            entries(cx, module)
        };
        listed.retain(|entry| stands_alone(cx, module, entry.key));
        listed
    }

    fn frame(&mut self, cx: &mut Cx<'_>, module: Path, listed: &[Entry], role: Role) -> Frame {
        let (mark, depth) = (self.scope.mark(), self.scope.frames.len());
        self.scope.frames.push(Frame { module, items: Vec::new(), recursion_variable: None });
        for group in listed.chunk_by(continues) {
            self.scope.frames[depth].items.push(PrintedItem::default());
            let is_cut = !self.budget.item();
            let text = match is_cut {
                true => CUT.to_owned(),
                false => self.stated_group(cx, module, group, role).unwrap_or_default(),
            };
            if let Some(item) = self.scope.frames[depth].items.last_mut() {
                item.text = text;
            }
            self.budget.text(2 * depth + 16);
            if is_cut {
                break;
            }
        }
        self.scope.restore(mark);
        let frame = self.scope.frames.remove(depth);
        if let Some(name) = &frame.recursion_variable {
            self.scope.invented.remove(&Key::module(cx.names().intern(name)));
        }
        frame
    }

    /// A group of items. A description leaves it in a comment, if it mentions what has no name.
    fn stated_group(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        group: &[Entry],
        role: Role,
    ) -> Option<String> {
        let (unnamed, mark) = (self.unnamed, self.scope.mark());
        let text = self.group(cx, module, group, role)?;
        if self.unnamed == unnamed || role != Role::Description || self.purpose == Purpose::Message
        {
            return Some(text);
        }
        self.unnamed = unnamed;
        self.scope.restore(mark);
        if self.ocaml.is_some() {
            return Some(self.weakened_group(cx, module, group));
        }
        self.scope.omitted.extend(group.iter().map(|entry| cx.dot(module, entry.key)));
        Some(format!("(* Left out, since it mentions a hidden type:{} *)", indented(&[text])))
    }

    /// What OCaml is given for a group of items that it cannot read.
    fn weakened_group(&mut self, cx: &mut Cx<'_>, module: Path, group: &[Entry]) -> String {
        // A module that mentions itself may still be stated, as a recursive one.
        if let [only @ Entry { is_recursive: false, .. }] = *group
            && only.key.namespace == Namespace::Module
        {
            let (unnamed, mark) = (self.unnamed, self.scope.mark());
            let text = self.recursive_modules(cx, module, &[only], Role::Description);
            if std::mem::replace(&mut self.unnamed, unnamed) == unnamed {
                return text;
            }
            self.scope.restore(mark);
        }
        let items: Vec<String> =
            group.iter().filter_map(|it| self.placeholder(cx, module, it)).collect();
        // A class takes its type with it.
        let is_class = |key: Key| matches!(key.namespace, Namespace::Class | Namespace::ClassType);
        let keys =
            group.iter().map(|it| if is_class(it.key) { Key::ty(it.key.name) } else { it.key });
        self.scope.omitted.extend(keys.map(|key| cx.dot(module, key)));
        items.join("\n")
    }

    pub(crate) fn group(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        group: &[Entry],
        role: Role,
    ) -> Option<String> {
        let Entry { key, is_recursive, .. } = *group.first()?;
        let (name, path) = (bare(cx, key), cx.dot(module, key));
        let before = self.item_anchor(cx, module, key, Position::BeforeItem);
        let after = self.item_anchor(cx, module, key, Position::AfterItem);
        let text = match component(cx, module, key).item()? {
            Item::Member(_) => return None,
            Item::Value(value) => self.value(cx, &name, &value) + &after,
            Item::Extension(extension) => self.extension(cx, &extension),
            Item::Type(_) => {
                let decl = |entry: &Entry| match component(cx, module, entry.key).item()? {
                    Item::Type(id) => Some((entry.key, id)),
                    _ => None,
                };
                let decls: Vec<_> = group.iter().filter_map(decl).collect();
                self.type_group(cx, module, &decls, role)
            }
            Item::Class(_) => self.class_group(cx, module, group),
            Item::Module(_) if is_recursive => self.recursive_modules(cx, module, group, role),
            Item::Module(_) => {
                let text = format!("module {name} {}", self.module_declaration(cx, path, role));
                self.scope.define(key, path);
                text + &after
            }
            Item::ModuleType(definition) => {
                let definition = definition.filter(|&ty| !self.takes_place_of(cx, path, ty));
                let text = definition.map(|ty| format!(" = {}", self.module_type(cx, ty)));
                self.scope.define(key, path);
                format!("module type {name}{}{after}", text.unwrap_or_default())
            }
        };
        Some(before + &text)
    }

    /// Whether the module type at `path` only re-exports a hidden abstract one, which it replaces.
    fn takes_place_of(&mut self, cx: &mut Cx<'_>, path: Path, definition: ModType) -> bool {
        let Some(original) = name_of(cx, definition) else { return false };
        let original = rondo_normalize::last_name(cx, original);
        let is_abstract =
            cx.parent(original).zip(cx.last_key(original)).is_some_and(|(at, key)| {
                matches!(component(cx, at, key).item(), Some(Item::ModuleType(None)))
            });
        let is_replaced = is_abstract && self.public(cx, original).is_none_or(|it| it == path);
        if is_replaced {
            self.stand_ins.insert(canonical(cx, original), path);
        }
        is_replaced
    }

    fn value(&mut self, cx: &mut Cx<'_>, name: &str, value: &Value) -> String {
        if !is_value_name(name) {
            self.note_added_form();
        }
        self.variables.restart();
        let linkage = value.primitive.as_ref().and_then(|it| Some((it.linkage.clone()?, it.arity)));
        let linkage = linkage.filter(|_| self.ocaml.is_some());
        let ty = match &linkage {
            Some((linkage, arity)) => self.linked_type(cx, value.ty, linkage, *arity as usize),
            None => self.value_type(cx, value.ty),
        };
        let (keyword, ending) = match &value.primitive {
            Some(it) => ("external", format!(" = \"{}\"", it.name.as_bytes().escape_ascii())),
            None => ("val", String::new()),
        };
        let ending = ending + &linkage.map(|(it, _)| linkage_ending(&it)).unwrap_or_default();
        let start = format!("{keyword} {name} :");
        match self.budget.purpose {
            Purpose::Message => format!("{start} {ty}{ending}"),
            Purpose::Signature => with_type(start, &ty, 2 * self.scope.frames.len()) + &ending,
        }
    }

    /// `module rec A : … and B : …`, and then the members that are aliases, which it cannot hold.
    fn recursive_modules(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        group: &[Entry],
        role: Role,
    ) -> String {
        let members: Vec<(Key, Path)> =
            group.iter().map(|it| (it.key, cx.dot(module, it.key))).collect();
        let (aliases, others): (Vec<_>, Vec<_>) =
            members.into_iter().partition(|&(_, path)| self.alias_target(cx, path).is_some());
        for &(key, path) in &others {
            self.scope.define(key, path);
            self.copies.note(cx, path);
        }
        let mut lines = Vec::new();
        let pending: Vec<Path> = others.iter().map(|&(_, path)| path).collect();
        self.while_pending(&pending, |this| {
            for (position, &(key, path)) in others.iter().enumerate() {
                let keyword = if position == 0 { "module rec" } else { "and" };
                let declaration = this.module_declaration(cx, path, role);
                let anchor = this.item_anchor(cx, module, key, Position::AfterItem);
                lines.push(format!("{keyword} {} {declaration}{anchor}", bare(cx, key)));
            }
        });
        // OCaml allows an alias of a member only once an `include` has brought that.
        if self.ocaml.is_some() && !lines.is_empty() {
            lines = vec![block("include sig", &lines, "end")];
        }
        for (key, path) in aliases {
            let declaration = self.module_declaration(cx, path, role);
            lines.push(format!("module {} {declaration}", bare(cx, key)));
            self.scope.define(key, path);
        }
        lines.join("\n")
    }
}

fn texts(items: impl IntoIterator<Item = PrintedItem>) -> Vec<String> {
    let texts = items.into_iter().flat_map(|it| it.rescues.into_iter().chain([it.text]));
    texts.filter(|text| !text.is_empty()).collect()
}

/// Whether one definition gives `key` its meaning, and the same name one in `namespace`.
pub(crate) fn has_namesake(cx: &mut Cx<'_>, module: Path, key: Key, namespace: Namespace) -> bool {
    let mut span = |key| locate(cx, module, key).found().map(|it| it.span);
    span(Key { namespace, ..key }).is_some_and(|it| Some(it) == span(key))
}

/// Whether a component is an item, rather than a part of a type or of a class.
pub(crate) fn stands_alone(cx: &mut Cx<'_>, module: Path, key: Key) -> bool {
    match key.namespace {
        Namespace::Field => false,
        Namespace::Type => !has_namesake(cx, module, key, Namespace::ClassType),
        Namespace::ClassType => !has_namesake(cx, module, key, Namespace::Class),
        Namespace::Constructor => {
            matches!(component(cx, module, key).item(), Some(Item::Extension(_)))
        }
        _ => true,
    }
}

/// Whether `next` is joined to `previous` by `and`.
pub(crate) fn continues(previous: &Entry, next: &Entry) -> bool {
    next.continues_group
        && previous.key.namespace == next.key.namespace
        && match next.key.namespace {
            Namespace::Type | Namespace::Class | Namespace::ClassType => true,
            Namespace::Module => previous.is_recursive && next.is_recursive,
            _ => false,
        }
}
