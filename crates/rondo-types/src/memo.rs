//! The one cache of the checker, and the one test of what may go into it.
//!
//! Whatever makes an answer less than final says so where it is used, by [`Store::rely_on`]. Work
//! that may be worth remembering starts with a [`Watch`], which tells in the end what it rested on.

use std::sync::Arc;

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

use crate::{
    Chains, DeclId, Entry, Key, Lookup, ModType, Path, PathSubstitutions, SigId, Store, Subst,
    Type, Variance,
};

/// Something that may be otherwise at another place, or later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Premise {
    Substitution,
    Equation,
    /// That two module types are equivalent, which is still being proved; or that a variable has a
    /// solution that may be undone.
    Assumption,
    /// A definition that is under way.
    Unfinished,
    /// A fault that will not be reported, because it was met in a speculation.
    Speculation,
}

/// How often each kind of premise had been relied on when some work began.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Watch([u32; 5]);

/// A question that has one answer at every place.
pub trait Fact: Copy {
    type Answer;

    fn get(self, memo: &Memo) -> Option<&Self::Answer>;

    fn put(self, memo: &mut Memo, answer: Self::Answer);
}

/// A question that has one answer under the same path substitutions.
pub trait LocalFact: Copy {
    type Answer: Clone;

    fn get(self, memo: &Memo, under: PathSubstitutions) -> Option<&Self::Answer>;

    fn put(self, memo: &mut Memo, under: PathSubstitutions, answer: Self::Answer);
}

#[derive(Default)]
pub struct Memo {
    reliance: Watch,
    module_types: ArenaMap<Path, ModType>,
    canonical: ArenaMap<Path, Path>,
    decls: ArenaMap<Path, DeclId>,
    shortcuts: ArenaMap<Path, Type>,
    components: FxHashMap<fact::Component, Lookup>,
    synonyms: FxHashMap<fact::Synonym, Path>,
    owners: FxHashMap<fact::Owners, Arc<Owners>>,
    providers: FxHashMap<fact::Provider, Option<u32>>,
    substituted: FxHashMap<fact::Substituted, Path>,
    listings: FxHashMap<fact::Listing, Arc<[Entry]>>,
    equal_types: FxHashMap<(fact::Equal, PathSubstitutions), ()>,
    variances: FxHashMap<(fact::Variances, PathSubstitutions), Arc<[Variance]>>,
    matches: FxHashMap<(fact::Matches, PathSubstitutions), Arc<[Key]>>,
    premises: FxHashMap<(fact::Premises, PathSubstitutions), Vec<(Path, usize)>>,
    claimless: FxHashMap<(fact::Claimless, PathSubstitutions), ()>,
    module_chains: Chains<Path>,
    constraint_chains: Chains<ModType>,
    renaming_chains: Chains<ModType>,
    signature_chains: Chains<SigId>,
}

/// For a constructor or a field, the types that have it, the last first.
pub type Owners = FxHashMap<Key, Vec<Path>>;

/// What tells one signature from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Signature {
    Named(Path),
    Written(SigId, Subst),
}

/// The questions whose answers can be remembered.
pub mod fact {
    use super::*;

    macro_rules! facts {
        ($($(#[$doc:meta])* $name:ident $key:tt -> $answer:ty, $kind:ident $table:ident;)*) => {$(
            $(#[$doc])*
            #[derive(Clone, Copy, PartialEq, Eq, Hash)]
            pub struct $name $key;

            facts!(@$kind $name, $answer, $table);
        )*};
        (@by_path $name:ident, $answer:ty, $table:ident) => {
            facts!(@everywhere $name, $answer, $table, |it: $name| it.0, |it: &$name| it.0);
        };
        (@hashed $name:ident, $answer:ty, $table:ident) => {
            facts!(@everywhere $name, $answer, $table, |it| it, |it| it);
        };
        (@everywhere $name:ident, $answer:ty, $table:ident, $owned:expr, $borrowed:expr) => {
            impl Fact for $name {
                type Answer = $answer;

                #[inline]
                fn get(self, memo: &Memo) -> Option<&$answer> {
                    memo.$table.get($borrowed(&self))
                }

                #[inline]
                fn put(self, memo: &mut Memo, answer: $answer) {
                    memo.$table.insert($owned(self), answer);
                }
            }
        };
        (@local $name:ident, $answer:ty, $table:ident) => {
            impl LocalFact for $name {
                type Answer = $answer;

                #[inline]
                fn get(self, memo: &Memo, under: PathSubstitutions) -> Option<&$answer> {
                    memo.$table.get(&(self, under))
                }

                fn put(self, memo: &mut Memo, under: PathSubstitutions, answer: $answer) {
                    memo.$table.insert((self, under), answer);
                }
            }
        };
    }

    facts! {
        /// The type of the module at a path.
        ModuleType(pub Path) -> ModType, by_path module_types;
        /// The path with its aliases replaced by what they stand for.
        Canonical(pub Path) -> Path, by_path canonical;
        /// The declaration of the type at a path.
        Declaration(pub Path) -> DeclId, by_path decls;
        /// The manifest of an abbreviation, after the abbreviations at its head.
        Shortcut(pub Path) -> Type, by_path shortcuts;
        /// A component of the module at a path.
        Component(pub Path, pub Key) -> Lookup, hashed components;
        /// The last of the module types that this one is only another name for.
        Synonym(pub Path) -> Path, hashed synonyms;
        /// The types of a module, by their constructors and fields.
        Owners(pub Path) -> Arc<super::Owners>, hashed owners;
        /// The entry of a signature with includes that provides a key.
        Provider(pub SigId, pub Key) -> Option<u32>, hashed providers;
        /// A path under a substitution.
        Substituted(pub Subst, pub Path) -> Path, hashed substituted;
        /// The entries of a signature with includes.
        Listing(pub SigId) -> Arc<[Entry]>, hashed listings;
        /// That two types without parameters are equal.
        Equal(pub Path, pub Path) -> (), local equal_types;
        /// The variances of the parameters of the type at a canonical path.
        Variances(pub Path) -> Arc<[Variance]>, local variances;
        /// That a module matches a signature, but perhaps for these components.
        Matches(pub Path, pub Signature) -> Arc<[Key]>, local matches;
        /// That a signature claims no injectivity, at any depth.
        Claimless(pub Signature) -> (), local claimless;
        /// The claims of injectivity that a functor assumes of an argument.
        Premises(pub Path, pub Path) -> Vec<(Path, usize)>, local premises;
    }
}

impl Memo {
    pub(crate) fn reserve(&mut self, count: usize) {
        self.components.reserve(count);
        self.substituted.reserve(count / 2);
    }

    /// Takes back all the premises since the watch began, and tells whether there were none.
    pub(crate) fn rewind(&mut self, since: Watch) -> bool {
        std::mem::replace(&mut self.reliance, since) == since
    }

    /// Work at another place has ended. What was true there alone is no premise of its asker.
    pub(crate) fn forget_local_premises(&mut self, watch: Watch) {
        for premise in [Premise::Substitution, Premise::Equation, Premise::Assumption] {
            self.reliance.0[premise as usize] = watch.0[premise as usize];
        }
    }
}

impl Store {
    /// Notes that all the work under way rests on this.
    #[inline]
    pub fn rely_on(&mut self, premise: Premise) {
        let count = &mut self.memo.reliance.0[premise as usize];
        *count = count.wrapping_add(1);
    }

    #[inline]
    pub fn watch(&self) -> Watch {
        self.memo.reliance
    }

    pub fn has_relied_on(&self, premise: Premise, since: Watch) -> bool {
        self.memo.reliance.0[premise as usize] != since.0[premise as usize]
    }

    /// Whether what has been found since the watch began holds everywhere, and for good.
    #[inline]
    pub fn is_final(&self, since: Watch) -> bool {
        self.memo.reliance == since
    }

    #[inline]
    pub fn recall<F: Fact>(&self, fact: F) -> Option<&F::Answer> {
        fact.get(&self.memo)
    }

    /// Remembers an answer that was found since the watch began, if it is final.
    #[inline]
    pub fn remember<F: Fact>(&mut self, since: Watch, fact: F, answer: F::Answer) {
        if self.is_final(since) {
            fact.put(&mut self.memo, answer);
        }
    }

    #[inline]
    pub fn recall_here<F: LocalFact>(&mut self, fact: F) -> Option<F::Answer> {
        let known = fact.get(&self.memo, self.substitutions())?.clone();
        if self.substitutions().is_some() {
            self.rely_on(Premise::Substitution);
        }
        Some(known)
    }

    /// Remembers an answer for the substitutions in force, if it rests on nothing but those.
    pub fn remember_here<F: LocalFact>(&mut self, mut since: Watch, fact: F, answer: F::Answer) {
        let substitution = Premise::Substitution as usize;
        since.0[substitution] = self.watch().0[substitution];
        if self.is_final(since) {
            let under = self.substitutions();
            fact.put(&mut self.memo, under, answer);
        }
    }

    /// Records what a definition says, which rests on nothing.
    pub(crate) fn establish<F: Fact>(&mut self, fact: F, answer: F::Answer) {
        fact.put(&mut self.memo, answer);
    }

    /// The modules whose types are at hand, without a demand.
    pub fn known_modules(&self) -> impl Iterator<Item = (Path, ModType)> {
        self.memo.module_types.iter().map(|(path, &ty)| (path, ty))
    }

    /// An index that is built from remembered facts alone.
    pub fn module_chains(&mut self) -> &mut Chains<Path> {
        &mut self.memo.module_chains
    }

    /// As [`Store::module_chains`].
    pub fn constraint_chains(&mut self) -> &mut Chains<ModType> {
        &mut self.memo.constraint_chains
    }

    /// As [`Store::module_chains`].
    pub fn renaming_chains(&mut self) -> &mut Chains<ModType> {
        &mut self.memo.renaming_chains
    }

    /// As [`Store::module_chains`].
    pub fn signature_chains(&mut self) -> &mut Chains<SigId> {
        &mut self.memo.signature_chains
    }
}
