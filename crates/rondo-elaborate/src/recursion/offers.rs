//! When the claims of injectivity of a module that is *made* at run time can be believed.
//!
//! Such a module comes from a package or from a generative functor, whose maker has proved its claims.
//! That is circular only if the maker is code of the same group or cycle of files, and proved them from
//! the module itself. To be a maker, code must *offer* a module under a signature with claims: in a
//! package, as a functor's argument, or as a generative functor's result. So a claim that rests on a
//! made module is refused if its group makes an offer, and by the driver if its cycle does.
//!
//! Offers are found from signatures alone, so that no shortcut of matching can hide one.

use rondo_diagnostics::Diagnostic;
use rondo_names::Namespace;
use rondo_normalize::{Shape, component, decl, module_type, name_of, shape};
use rondo_types::{DeclId, Item, ModType, Path, PathKind, Root, Scoped};
use rustc_hash::FxHashSet;

use super::injectivity::Claim;
use crate::checker::Checker;
use crate::survey::{Reach, Stop};

/// What the outermost group has made, believed and offered.
#[derive(Default)]
pub(super) struct Beliefs {
    /// The homes of the modules that it makes.
    made: FxHashSet<Path>,
    extent: Extent,
    /// For each claim that rests on one of them, its file, and the error if there is an offer.
    pub(super) errors: Vec<(usize, Diagnostic)>,
    has_offers: bool,
}

/// Which made modules are believed, in the proof that is under way.
#[derive(Clone, Copy, Default)]
pub(super) enum Extent {
    #[default]
    Nothing,
    /// Those under this root, or under a younger one.
    Since(Path),
    All,
}

impl Checker<'_> {
    /// Notes that some module is handed on with this module type.
    pub(crate) fn note_offer(&mut self, ty: ModType) {
        self.offers_if(|this| {
            let module = this.store.fresh_module(ty);
            this.may_have_claims(module)
        });
    }

    /// Notes the `result` of a generative functor, which is to have the type `expected`. It is no
    /// offer if its claims follow from what it makes itself, and from modules outside the cycle.
    pub(crate) fn note_generated(&mut self, result: Path, expected: ModType) {
        self.offers_if(|this| {
            let outline = this.store.fresh_module(expected);
            let types = this.abstract_types(outline).into_iter();
            let types = types
                .map(|(path, id)| (this.store.rebase(path, outline, result).unwrap_or(path), id));
            let types = types.collect();
            !this.are_founded_within(types, result)
        });
    }

    /// The same for the body of a generative functor, with its own type.
    pub(super) fn note_generating_body(&mut self, body: Path) {
        self.offers_if(|this| {
            let mut types = this.abstract_types(body);
            this.survey_mentions(body, &mut |this, mention| {
                for path in this.paths_in(&mention) {
                    let is_type =
                        this.store.last_key(path).is_some_and(|it| it.namespace == Namespace::Type);
                    if is_type && this.is_hidden_under(path, body) {
                        types.extend(decl(this, path).map(|id| (path, id)));
                    }
                }
                true
            });
            !this.are_founded_within(types, body)
        });
    }

    /// A question without an answer counts as an offer.
    fn offers_if(&mut self, is_offer: impl FnOnce(&mut Self) -> bool) {
        let is_known = match self.recursion.groups.is_empty() {
            true => self.file().claims.has_offers,
            false => self.recursion.beliefs.has_offers,
        };
        if !is_known && !matches!(self.speculate(is_offer), (false, None)) {
            self.file().claims.has_offers = true;
            self.recursion.beliefs.has_offers = !self.recursion.groups.is_empty();
        }
    }

    /// Judges the beliefs of an outermost group, once it is complete.
    pub(super) fn settle_beliefs(&mut self) {
        let Beliefs { errors, has_offers, .. } = std::mem::take(&mut self.recursion.beliefs);
        for (file, error) in errors {
            match has_offers {
                true => _ = self.store.report(self.files[file].source.file, error),
                false => self.files[file].claims.believed.push(error),
            }
        }
    }

    pub(crate) fn note_made(&mut self, home: Path) {
        if !self.recursion.groups.is_empty() {
            self.recursion.beliefs.made.insert(home);
        }
    }

    pub(super) fn is_believed(&self, module: Path) -> bool {
        let Beliefs { made, extent, .. } = &self.recursion.beliefs;
        made.contains(&module)
            && match *extent {
                Extent::Nothing => false,
                Extent::Since(root) => self.store.root_of(module) >= root,
                Extent::All => true,
            }
    }

    pub(super) fn holds_believing(&mut self, claim: Claim, extent: Extent) -> bool {
        let outer = std::mem::replace(&mut self.recursion.beliefs.extent, extent);
        let holds = self.holds(claim);
        self.recursion.beliefs.extent = outer;
        holds
    }

    /// Whether the claims of `types` need no other file of the cycle, and no made module but those in
    /// `module`. Outside a group that cannot be told.
    fn are_founded_within(&mut self, types: Vec<(Path, DeclId)>, module: Path) -> bool {
        let is_own = matches!(self.store.path_kind(module), PathKind::Root(Root::Local { .. }));
        let extent = if is_own { Extent::Since(module) } else { Extent::Nothing };
        let mut claims = self.injective_claims(types).into_iter();
        claims.all(|claim| !self.recursion.groups.is_empty() && self.holds_believing(claim, extent))
    }

    /// Whether the module's type has a `!` at any depth, or an abstract module type, which may hide one.
    fn may_have_claims(&mut self, module: Path) -> bool {
        let (mut pending, mut names) = (vec![module], FxHashSet::default());
        while let Some(next) = pending.pop() {
            let has_none = self.survey_stops(next, Reach::Signatures, &mut |this, stop| {
                // A survey does not enter a signature that has a name.
                if stop.key.is_none() && stop.is_described {
                    let name = module_type(this, stop.module).and_then(|ty| name_of(this, ty));
                    let name = name.filter(|&name| names.insert(name));
                    pending.extend(name.map(|name| this.instance_of(name)));
                }
                !this.is_claim(stop)
            });
            if !has_none {
                return true;
            }
        }
        false
    }

    fn is_claim(&mut self, Stop { module, key, .. }: Stop) -> bool {
        let Some(key) = key else { return matches!(shape(self, module), Shape::Abstract(_)) };
        key.is_static()
            && match component(self, module, key).item() {
                Some(Item::Type(id)) => self.claims_injectivity(id),
                Some(Item::ModuleType(definition)) => definition.is_none(),
                _ => false,
            }
    }

    fn claims_injectivity(&self, id: DeclId) -> bool {
        let decl = self.store.decl(id);
        !decl.has_cases() && (0..decl.params.len()).any(|index| decl.claim(index).is_injective)
    }
}
