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
use rondo_normalize::{Shape, component, decl, hidden_modules, module_type, name_of, shape};
use rondo_types::{
    DeclId, Item, Key, Limit, ModType, Path, PathKind, Root, Scoped, Signature, fact,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::injectivity::Claim;
use crate::checker::Checker;
use crate::survey::{Reach, Stop};

/// What the outermost group has made, believed and offered.
#[derive(Default)]
pub(super) struct Beliefs {
    /// The home of each module that it makes, and of the generative functor's body in which it does.
    made: FxHashMap<Path, Option<Path>>,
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
    /// This one, and those that are made in it, if it is the body of a functor.
    Within(Path),
    All,
}

impl Checker<'_> {
    /// Notes that some module is handed on with this module type.
    pub(crate) fn note_offer(&mut self, ty: ModType) {
        self.offers_if(|this| {
            let module = this.store.fresh_module(ty);
            let unsurveyed = this
                .under_equations(ty)
                .filter(|&(signature, _)| this.is_claimless(signature, module));
            match unsurveyed {
                Some((_, constrained)) => this.may_have_claims_in(module, constrained),
                None => this.may_have_claims(vec![module]),
            }
        });
    }

    /// Surveys a signature once, however often it is offered. `module` has it, perhaps constrained.
    fn is_claimless(&mut self, signature: Signature, module: Path) -> bool {
        let (watch, fact) = (self.store.watch(), fact::Claimless(signature));
        if self.store.recall_here(fact).is_none() {
            let instance = match signature {
                Signature::Named(name) => self.instance_of(name),
                Signature::Written(..) => module,
            };
            if self.may_have_claims(vec![instance]) {
                return false;
            }
            self.store.remember_here(watch, fact, ());
        }
        true
    }

    /// As [`Checker::may_have_claims`], for some types and submodules of a module.
    fn may_have_claims_in(&mut self, module: Path, keys: Vec<Key>) -> bool {
        keys.into_iter().any(|key| match key.namespace {
            Namespace::Module => {
                let submodule = self.store.dot(module, key);
                self.may_have_claims(vec![submodule])
            }
            _ => self.is_claim_at(module, key),
        })
    }

    /// Notes the `result` of a generative functor, which is to have the type `expected`. It is no
    /// offer if its claims follow from what it makes itself, and from modules outside the cycle.
    pub(crate) fn note_generated(&mut self, result: Path, expected: ModType) {
        self.offers_if(|this| {
            let outline = this.store.fresh_module(expected);
            let claims = this.claims_of(outline).into_iter();
            let claims = claims.map(|(path, index)| {
                (this.store.rebase(path, outline, result).unwrap_or(path), index)
            });
            let (claims, mut hidden) = (claims.collect(), Vec::new());
            this.survey_stops(outline, Reach::Results, &mut |this, stop| {
                hidden.extend(this.hidden_at(stop));
                true
            });
            !this.are_founded_within(claims, result) || this.may_have_claims(hidden)
        });
    }

    /// The same for the body of a generative functor, with its own type.
    pub(super) fn note_generating_body(&mut self, body: Path) {
        self.offers_if(|this| {
            let (mut claims, mut types) = (this.claims_of(body), Vec::new());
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
            claims.extend(this.injective_claims(types));
            !this.are_founded_within(claims, body)
        });
    }

    /// A question without an answer counts as an offer.
    fn offers_if(&mut self, is_offer: impl FnOnce(&mut Self) -> bool) {
        let is_known = self.only_prints()
            || match self.recursion.groups.is_empty() {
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
            self.recursion.beliefs.made.insert(home, self.context.generating);
        }
    }

    pub(super) fn is_believed(&self, module: Path) -> bool {
        let Beliefs { made, extent, .. } = &self.recursion.beliefs;
        made.get(&module).is_some_and(|&body| match *extent {
            Extent::Nothing => false,
            Extent::Within(whole) => module == whole || body == Some(whole),
            Extent::All => true,
        })
    }

    pub(super) fn holds_believing(&mut self, claim: Claim, extent: Extent) -> bool {
        let outer = std::mem::replace(&mut self.recursion.beliefs.extent, extent);
        let holds = self.holds(claim);
        self.recursion.beliefs.extent = outer;
        holds
    }

    /// Whether the claims need no other file of the cycle, and no made module but those in
    /// `module`. Outside a group that cannot be told.
    fn are_founded_within(&mut self, claims: Vec<Claim>, module: Path) -> bool {
        let is_own = matches!(self.store.path_kind(module), PathKind::Root(Root::Local { .. }));
        let extent = if is_own { Extent::Within(module) } else { Extent::Nothing };
        claims
            .into_iter()
            .all(|claim| !self.recursion.groups.is_empty() && self.holds_believing(claim, extent))
    }

    /// Whether any of the modules has a `!` at any depth, or an abstract module type, which may hide one.
    fn may_have_claims(&mut self, mut pending: Vec<Path>) -> bool {
        let mut names = FxHashSet::default();
        for _ in 0..Limit::MATCHING_DEPTH {
            let Some(next) = pending.pop() else { return false };
            let has_none = self.survey_stops(next, Reach::Signatures, &mut |this, stop| {
                // A survey enters neither a signature that has a name, nor a hidden module.
                if stop.key.is_none() && stop.is_described {
                    let name = module_type(this, stop.module).and_then(|ty| name_of(this, ty));
                    let name = name.filter(|&name| names.insert(name));
                    pending.extend(name.map(|name| this.instance_of(name)));
                }
                pending.extend(this.hidden_at(stop));
                !this.is_claim(stop)
            });
            if !has_none {
                break;
            }
        }
        true
    }

    fn hidden_at(&mut self, Stop { module, key, .. }: Stop) -> Vec<Path> {
        let keys = if key.is_none() { hidden_modules(self, module) } else { Vec::new() };
        keys.into_iter().map(|key| self.store.dot(module, key)).collect()
    }

    fn is_claim(&mut self, Stop { module, key, .. }: Stop) -> bool {
        let Some(key) = key else { return matches!(shape(self, module), Shape::Abstract(_)) };
        self.is_claim_at(module, key)
    }

    fn is_claim_at(&mut self, module: Path, key: Key) -> bool {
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
