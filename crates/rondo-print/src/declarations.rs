//! Type declarations.

use rondo_normalize::{Cx, canonical, datatype, head_by_manifests, is_vacuous, variances};
use rondo_types::{Datatype, Decl, DeclId, Key, Path, Type, TypeKind, TypeList, Types, Variance};
use rustc_hash::FxHashSet;

use crate::knots::is_knot;
use crate::modules::Role;
use crate::spelling::bare;
use crate::text::applied;
use crate::{Position, Printer, Purpose};

/// One type of a group, as far as it can be stated.
struct Member {
    key: Key,
    path: Path,
    decl: Decl,
    /// Whether part of the definition was dropped, so that its variance must be stated instead.
    is_reduced: bool,
    /// Whether it is in the words of the datatype that it copies, and must stay so.
    is_literal: bool,
}

impl Printer {
    /// `type a = … and b = …`, for types of `module`.
    pub(crate) fn type_group(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        group: &[(Key, DeclId)],
        role: Role,
    ) -> String {
        let paths: Vec<Path> = group.iter().map(|&(key, _)| cx.dot(module, key)).collect();
        let members: Vec<Member> =
            group.iter().map(|&it| self.member(cx, module, it, &paths, role)).collect();
        let mentioned = self.mentioned_types(cx, &members);
        // The cases of a copied datatype mention it by its own name.
        let is_copy = |it: &Member| it.decl.is_datatype() && it.decl.manifest.is_some();
        let is_recursive = members.iter().any(|it| mentioned.contains(&it.path))
            || members.iter().any(is_copy) && !self.uses_own_name(cx, &members, &mentioned);
        let define = |printer: &mut Printer| {
            members.iter().for_each(|member| printer.scope.define(member.key, member.path));
        };
        let mut keyword = "type";
        if is_recursive {
            define(self);
        } else if self.uses_own_name(cx, &members, &mentioned) {
            keyword = "type nonrec";
        }
        let mut lines = Vec::new();
        for member in &members {
            let keyword = std::mem::replace(&mut keyword, "and");
            let anchor = self.item_anchor(cx, module, member.key, Position::AfterItem);
            lines.push(format!("{keyword} {}{anchor}", self.stated_declaration(cx, member, role)));
        }
        if !is_recursive {
            define(self);
        }
        lines.join("\n")
    }

    /// A type that only re-exports a hidden one takes its place, and so loses its equation.
    fn member(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        (key, id): (Key, DeclId),
        group: &[Path],
        role: Role,
    ) -> Member {
        let (path, datatype) = (cx.dot(module, key), datatype(cx, id));
        let mut decl = Decl { datatype, ..cx.decl(id).clone() };
        // OCaml allows no vacuous cycle. Cut at the member that stands for it, it says as much.
        if self.ocaml.is_some() && stands_for_a_cycle(cx, path, &decl) {
            decl.manifest = None;
        }
        let reworded =
            self.copies_pending_cases(cx, &decl, group).then(|| as_original(cx, &decl)).flatten();
        let is_literal = reworded.is_some();
        let mut member =
            Member { key, path, decl: reworded.unwrap_or(decl), is_reduced: false, is_literal };
        if self.cannot_list_cases(cx, &member.decl, group) {
            self.note_weakened(module, key);
            self.unnamed += usize::from(role == Role::Definition);
            member.decl = Decl { datatype: Datatype::None, is_private: false, ..member.decl };
            member.is_reduced = true;
        }
        if self.ocaml.is_some() && is_knot(cx, path, group) {
            self.note_weakened(module, key);
            self.unnamed += usize::from(role == Role::Definition);
            // Its constraints may rest on its equation.
            let params: Types = (0..member.decl.params.len()).map(|_| cx.var()).collect();
            let params = cx.new_list(&params);
            member.decl = cx.abstract_decl(params, None);
        }
        let Some(manifest) = member.decl.equation() else { return member };
        let manifest = self.exposed(cx, manifest);
        let TypeKind::Con(original, arguments) = cx.kind(manifest) else { return member };
        // In a definition, an abstract type would admit more modules than the hidden one does.
        let may_replace = role == Role::Description && self.purpose == Purpose::Signature;
        let reprs = |list| cx.list(list).iter().map(|&it| cx.repr(it)).collect::<Types>();
        if reprs(arguments) == reprs(member.decl.params)
            && self.public(cx, original).map_or(may_replace, |it| it == path)
        {
            self.stand_ins.insert(canonical(cx, original), path);
            (member.decl.manifest, member.is_reduced) = (None, true);
        } else if may_replace && !repeats_cases(cx, &member.decl, manifest) {
            member.decl.manifest = None;
        }
        member
    }

    /// Whether OCaml would refuse the constructors or fields of a datatype, or lay them out wrongly.
    fn cannot_list_cases(&mut self, cx: &mut Cx<'_>, decl: &Decl, group: &[Path]) -> bool {
        if self.ocaml.is_none() || !decl.is_datatype() {
            return false;
        }
        let original =
            decl.manifest.and_then(|ty| cx.path_of(ty)).and_then(|it| self.public(cx, it));
        original.is_some_and(|original| self.is_pending(cx, original) || self.is_caseless(original))
            || self.copies_pending_cases(cx, decl, group)
            || matches!(&decl.datatype, Datatype::Record(it) if !decl.is_unboxed && self.misleads(cx, it, group))
    }

    /// Whether a copied datatype names a pending type, which OCaml cannot yet see to be the original's.
    fn copies_pending_cases(&mut self, cx: &mut Cx<'_>, decl: &Decl, group: &[Path]) -> bool {
        if !self.has_pending() || !decl.has_cases() || decl.manifest.is_none() {
            return false;
        }
        let cases = held_types(cx, &Decl { manifest: None, ..decl.clone() }, true);
        let nodes = cx.reachable(&cases, |_, _| true);
        let paths = Vec::from_iter(nodes.into_iter().filter_map(|node| cx.path_of(node)));
        paths.into_iter().any(|path| {
            self.public(cx, path)
                .is_some_and(|path| !group.contains(&path) && self.is_pending(cx, path))
        })
    }

    /// The public paths of the types that the definitions mention.
    fn mentioned_types(&mut self, cx: &mut Cx<'_>, members: &[Member]) -> FxHashSet<Path> {
        let mut roots = Vec::new();
        for Member { decl, .. } in members {
            roots.extend(cx.to_vec(decl.params).into_iter().chain(held_types(cx, decl, true)));
        }
        self.variables.restart();
        self.prepare(cx, &roots);
        let paths: Vec<Path> =
            self.variables.occurrences.keys().filter_map(|&ty| cx.path_of(ty)).collect();
        paths.into_iter().filter_map(|path| self.public(cx, path)).collect()
    }

    /// Whether one of the `mentioned` types is written with the bare name of a member.
    fn uses_own_name(
        &mut self,
        cx: &mut Cx<'_>,
        members: &[Member],
        mentioned: &FxHashSet<Path>,
    ) -> bool {
        let names: FxHashSet<String> = members.iter().map(|it| bare(cx, it.key)).collect();
        let mut namesakes: Vec<Path> = mentioned.iter().copied().collect();
        namesakes.retain(|&it| cx.last_key(it).is_none_or(|key| names.contains(&bare(cx, key))));
        namesakes.sort();
        namesakes.into_iter().any(|path| names.contains(&self.name(cx, path)))
    }

    /// A declaration. A description makes it abstract, if it mentions what has no name.
    fn stated_declaration(&mut self, cx: &mut Cx<'_>, member: &Member, role: Role) -> String {
        let unnamed = self.unnamed;
        let was_literal = self.is_literal;
        self.is_literal |= member.is_literal;
        let text = self.declaration(cx, member);
        self.is_literal = was_literal;
        if self.unnamed == unnamed || role != Role::Description || self.purpose == Purpose::Message
        {
            return text;
        }
        self.unnamed = unnamed;
        cx.parent(member.path)
            .into_iter()
            .for_each(|module| self.note_weakened(module, member.key));
        let decl = cx.abstract_decl(member.decl.params, None);
        self.declaration(cx, &Member { decl, is_reduced: true, ..*member })
    }

    fn declaration(&mut self, cx: &mut Cx<'_>, member: &Member) -> String {
        let decl = &member.decl;
        let held = held_types(cx, decl, false);
        let (mut params, constraints) = self.parameters(cx, decl.params, &held);
        for (param, mark) in params.iter_mut().zip(variance_marks(cx, member)) {
            param.insert_str(0, mark);
        }
        let mut text = applied(&params, &bare(cx, member.key));
        let private = if decl.is_private { " private" } else { "" };
        if let Some(manifest) = decl.manifest {
            let private = if decl.is_datatype() { "" } else { private };
            let head = self.exposed(cx, manifest);
            let head = cx.path_of(head).map(|path| canonical(cx, path));
            self.scope.repeated = head.filter(|_| decl.is_datatype());
            self.scope.original = head.filter(|&path| cx.last_key(path) == Some(member.key));
            text += &format!(" ={private} {}", self.whole_type(cx, manifest));
            (self.scope.repeated, self.scope.original) = (None, None);
        }
        match &decl.datatype {
            Datatype::None => self.note_caseless(member.path),
            Datatype::Extensible => text += &format!(" ={private} .."),
            Datatype::Record(record) => text += &format!(" ={private} {}", self.record(cx, record)),
            Datatype::Variant(variants) => {
                text += &format!(" ={private}{}", self.variants(cx, variants, text.len()));
            }
        }
        text += &constraints;
        if decl.is_unboxed && decl.is_datatype() {
            text += " [@@unboxed]";
        } else if decl.is_immediate64 && decl.manifest.is_none() && !decl.is_datatype() {
            text += " [@@immediate64]";
        } else if decl.is_immediate && decl.manifest.is_none() && !decl.is_datatype() {
            text += " [@@immediate]";
        }
        text
    }

    /// Starts on a declaration that holds some types: gives its parameters, and its constraints.
    pub(crate) fn parameters(
        &mut self,
        cx: &mut Cx<'_>,
        params: TypeList,
        held: &[Type],
    ) -> (Vec<String>, String) {
        let (names, constraints) = self.parameters_within(cx, params, held, None);
        (names, constraints.iter().flat_map(|constraint| [" ", constraint]).collect())
    }

    /// As [`Printer::parameters`], for a declaration that may be of a class with this `self_type`.
    pub(crate) fn parameters_within(
        &mut self,
        cx: &mut Cx<'_>,
        params: TypeList,
        held: &[Type],
        self_type: Option<Type>,
    ) -> (Vec<String>, Vec<String>) {
        let params: Types = cx.to_vec(params).iter().map(|&it| self.exposed(cx, it)).collect();
        let expansions = std::mem::take(&mut self.variables.expansions);
        self.variables.restart();
        (self.variables.expansions, self.variables.self_type) = (expansions, self_type);
        self.prepare(cx, &[&params, held].concat());
        let mut names = Vec::new();
        // Each constrained parameter, by its name and its node, and whether an earlier one has that node.
        let mut bounds = Vec::new();
        for (position, &param) in params.iter().enumerate() {
            let is_variable = matches!(cx.kind(param), TypeKind::Var(_) | TypeKind::Rigid(_))
                || Some(param) == self_type;
            let is_repeated = params[..position].contains(&param);
            let is_unused = self.variables.occurrences.get(&param) == Some(&1);
            let has_children = !cx.children(param).is_empty() || cx.is_variable(param);
            // A constant type is one node wherever it occurs, so it cannot carry the name.
            let bearer = if is_repeated || !has_children { cx.var() } else { param };
            names.push(match cx.kind(param) {
                TypeKind::Var(None) if is_unused && self_type.is_none() => "_".to_owned(),
                _ => self.variables.name(cx, bearer),
            });
            if !is_variable || is_repeated {
                self.variables.constrained.insert(bearer);
                bounds.push((names[position].clone(), param, is_repeated));
            }
        }
        let constraint = |(name, param, is_repeated)| {
            let bound = self.roundabout(|this| {
                if is_repeated { this.whole_type(cx, param) } else { this.bound_of(cx, param) }
            });
            format!("constraint {name} = {bound}")
        };
        (names, bounds.into_iter().map(constraint).collect())
    }
}

/// The types in a definition. Those of constructors in GADT syntax share nothing with the rest.
fn held_types(cx: &Cx<'_>, decl: &Decl, with_generalized: bool) -> Vec<Type> {
    let mut types = Vec::from_iter(decl.manifest);
    match &decl.datatype {
        Datatype::Record(record) => types.extend(record.types()),
        Datatype::Variant(variants) => {
            for case in &variants.constructors {
                if with_generalized || case.result.is_none() {
                    types.extend(cx.argument_types(case).into_iter().chain(case.result));
                }
            }
        }
        Datatype::None | Datatype::Extensible => {}
    }
    types
}

fn stands_for_a_cycle(cx: &mut Cx<'_>, path: Path, decl: &Decl) -> bool {
    is_vacuous(cx, path) && {
        let params = cx.to_vec(decl.params);
        let own = cx.con(path, &params);
        let head = head_by_manifests(cx, own);
        cx.path_of(head) == Some(canonical(cx, path))
    }
}

/// A copied datatype, with its cases in the words of the original.
fn as_original(cx: &mut Cx<'_>, copy: &Decl) -> Option<Decl> {
    let original = cx.path_of(copy.manifest?)?;
    let id = rondo_normalize::decl(cx, original).filter(|&id| cx.decl(id).has_cases())?;
    let (params, datatype) = (cx.decl(id).params, datatype(cx, id));
    let arguments = cx.to_vec(params);
    Some(Decl { params, datatype, manifest: Some(cx.con(original, &arguments)), ..copy.clone() })
}

/// Whether a datatype that equals `original` would be seen to have its cases. A copy of a module is
/// not that module, so `F(Copy).t` in a case of the copy is not the `F(Original).t` of the original.
fn repeats_cases(cx: &mut Cx<'_>, copy: &Decl, original: Type) -> bool {
    let id = cx.path_of(original).and_then(|path| rondo_normalize::decl(cx, path));
    let Some(id) = id.filter(|_| copy.is_datatype()) else { return true };
    let cases = |cx: &Cx<'_>, decl| held_types(cx, &Decl { manifest: None, ..decl }, false);
    let declared = Decl { datatype: datatype(cx, id), ..cx.decl(id).clone() };
    let (params, arguments) = (declared.params, cx.children(original));
    cases(cx, copy.clone()).into_iter().zip(cases(cx, declared)).all(|(ours, theirs)| {
        let theirs = rondo_normalize::expand(cx, params, theirs, &arguments).unwrap_or(theirs);
        rondo_bisim::Equality::up_to_renaming().holds(cx, ours, theirs)
    })
}

/// The annotations on the parameters, where the printed definition does not imply them.
fn variance_marks(cx: &mut Cx<'_>, member: &Member) -> Vec<&'static str> {
    let decl = &member.decl;
    let is_implied = !decl.is_private
        && match &decl.datatype {
            Datatype::None => decl.manifest.is_some(),
            Datatype::Variant(variants) => !variants.is_generalized,
            Datatype::Record(_) => true,
            Datatype::Extensible => false,
        };
    if is_implied {
        return Vec::new();
    }
    let stated = if member.is_reduced { variances(cx, member.path) } else { decl.claimed.clone() };
    let mark = |variance: &Variance| {
        let is_injective = variance.is_injective && !decl.is_datatype();
        match (variance.may_be_positive, variance.may_be_negative, is_injective) {
            (true, true, false) => "",
            (true, true, true) => "!",
            (_, false, false) => "+",
            (_, false, true) => "+!",
            (false, true, false) => "-",
            (false, true, true) => "-!",
        }
    };
    stated.iter().map(mark).collect()
}
