//! Signature matching: Im's Figure 11.
//!
//! The expected signature is opened at a shadow root. Each of its components is then read with the
//! actual module in the place of that root, so that nothing it declares can justify itself.

mod again;
mod by_name;
mod equivalence;
mod functors;
mod hidden;

use rondo_diagnostics::{Range, Span, with_stack};
use rondo_infer::{
    Difference, compare_classes, compare_extensions, compare_types, compare_values,
    ocaml_type_difference, ocaml_value_difference,
};
use rondo_names::{Name, Namespace};
use rondo_normalize::{
    Shape, alias_of, entries, first_original, hidden_modules, identity, locate, module_type,
    name_of, originals, passing_component, same_path, shape, substitute_item,
};
use rondo_types::{
    Fault, Item, Key, Limit, Lookup, ModType, Path, Scoped, Strength, Subst, SubstKind,
};

pub(crate) use self::equivalence::Comparisons;
use crate::checker::Checker;
use crate::errors::Problem;
use crate::inquiry::Pairing;

/// Why a module does not match a signature.
pub(crate) struct Failure {
    /// The submodules that lead to the fault, innermost first.
    pub(crate) trail: Vec<Name>,
    pub(crate) is_in_parameter: bool,
    pub(crate) cause: Cause,
}

pub(crate) enum Cause {
    /// The component differs, or if `difference` is none, is missing.
    Component {
        key: Key,
        actual: Path,
        expected: Path,
        spans: [Option<Span>; 2],
        difference: Option<Difference>,
    },
    Shape {
        actual: Shape,
        expected: Shape,
    },
    NotAlias(Path),
    /// Its module type is abstract, and may hide a claim of injectivity that it cannot prove.
    Unfounded,
    Order,
    /// A fault is in the store.
    Unanswered,
}

type Outcome = Result<(), Box<Failure>>;

fn fail(cause: Cause) -> Outcome {
    Err(Box::new(Failure { trail: Vec::new(), is_in_parameter: false, cause }))
}

/// How strictly one module type must stand in for another.
#[derive(Clone, Copy, Default)]
struct Mode {
    /// The components that exist at run time must be the same, in the same order, as OCaml asks of
    /// equal module types.
    is_in_place: bool,
    /// The module types that both define have been found equivalent, in the other direction.
    is_converse: bool,
    /// The modules are hidden ones of the same name. Only what strengthening would take from the
    /// actual one is compared: no value, abbreviation or alias.
    is_hidden: bool,
    /// No claim of injectivity may rest on trust within a recursive group.
    needs_proof: bool,
    /// Where to warn of what only OCaml would refuse. None for a mere question.
    place: Option<Range>,
    /// The actual module is written right under the signature, so every type that this mentions
    /// is in scope throughout the module.
    is_body: bool,
}

/// A structure whose types have been compared, and whose values have not.
struct Compared {
    actual: Path,
    shadow: Path,
    reading: Subst,
    keys: Vec<Key>,
    trail: Vec<Name>,
}

impl Checker<'_> {
    pub(crate) fn check_match(&mut self, actual: Path, expected: ModType, range: Range) {
        self.require_match(actual, expected, Mode::default(), range);
    }

    pub(crate) fn check_body(&mut self, body: Path, expected: ModType, range: Range) {
        self.require_match(body, expected, Mode { is_body: true, ..Mode::default() }, range);
    }

    fn require_match(&mut self, actual: Path, expected: ModType, mode: Mode, range: Range) {
        // A module in an expression is no member of the group around it, which would prove its claims.
        let mode = Mode { needs_proof: self.context.group.is_none(), place: Some(range), ..mode };
        let mut structures = Vec::new();
        self.begin_matching();
        let trial = self.trial(actual, expected, mode);
        if trial.as_ref().is_some_and(|trial| self.matches_again(trial, expected, mode)) {
            self.report_fault(range);
            return;
        }
        match self.match_statics(actual, expected, mode, &mut structures) {
            Err(failure) => self.report(range, Problem::Mismatch(failure)),
            // Values do not depend on one another, so each that fails is reported.
            Ok(()) => structures.iter().for_each(|it| self.require_values(it, range)),
        }
        if let Some(trial) = trial {
            self.conclude(trial);
        }
        self.report_fault(range);
    }

    fn require_values(&mut self, compared: &Compared, range: Range) {
        // A class comes with a class type of its name, which would fail for the same reason.
        let (mut wrong_class, mode) = (None, Mode { place: Some(range), ..Mode::default() });
        for &key in &compared.keys {
            let is_repeated =
                key.namespace == Namespace::ClassType && wrong_class == Some(key.name);
            if !is_repeated && let Err(failure) = self.match_value(compared, key, mode) {
                wrong_class = (key.namespace == Namespace::Class).then_some(key.name);
                self.report(range, Problem::Mismatch(failure));
            }
        }
    }

    /// Whether [`Checker::check_match`] would pass. No variable is solved.
    pub(crate) fn would_match(&mut self, actual: Path, expected: ModType) -> bool {
        let snapshot = self.store.snapshot();
        let (outcome, fault) =
            self.speculate(|this| this.matches(actual, expected, Mode::default()));
        self.store.undo(snapshot);
        outcome.is_ok() && fault.is_none()
    }

    fn begin_matching(&mut self) {
        if self.comparisons.depth == 0 {
            self.comparisons.steps = 0;
        }
    }

    fn match_value(&mut self, compared: &Compared, key: Key, mode: Mode) -> Outcome {
        self.comparisons.depth += 1;
        let outcome = self.match_component(compared, key, mode);
        self.comparisons.depth -= 1;
        outcome.map_err(|failure| Box::new(Failure { trail: compared.trail.clone(), ..*failure }))
    }

    /// Compares all the types, at every depth, before any value.
    fn matches(&mut self, actual: Path, expected: ModType, mode: Mode) -> Outcome {
        let mut structures = Vec::new();
        self.begin_matching();
        self.match_statics(actual, expected, mode, &mut structures)?;
        self.match_values(&structures, mode)
    }

    fn match_values(&mut self, structures: &[Compared], mode: Mode) -> Outcome {
        structures
            .iter()
            .try_for_each(|it| it.keys.iter().try_for_each(|&key| self.match_value(it, key, mode)))
    }

    fn match_statics(
        &mut self,
        actual: Path,
        expected: ModType,
        mode: Mode,
        structures: &mut Vec<Compared>,
    ) -> Outcome {
        self.comparisons.steps += 1;
        if self.comparisons.parameters > Limit::FUNCTOR_ORDER
            || self.comparisons.depth > Limit::MATCHING_DEPTH
            || self.comparisons.steps > Limit::MATCHING_STEPS
        {
            self.store.fail(Fault::Limit(Limit::Matching));
        }
        if self.store.pending_fault().is_some() {
            return fail(Cause::Unanswered);
        } else if mode.is_hidden && alias_of(self, expected).is_some() {
            return Ok(());
        } else if let Some(target) = alias_of(self, expected) {
            // The same alias need not be followed, which would load the file that it names.
            if module_type(self, actual).and_then(|ty| alias_of(self, ty)) == Some(target) {
                return Ok(());
            }
            let (ours, theirs) = (identity(self, actual), identity(self, target));
            let is_broken =
                [ours, theirs].into_iter().any(|it| matches!(shape(self, it), Shape::Broken(_)));
            return if is_broken || same_path(self, ours, theirs) {
                Ok(())
            } else {
                fail(Cause::NotAlias(target))
            };
        } else if self.may_match_by_name(mode)
            && name_of(self, expected).is_some_and(|name| self.is_declared_as(actual, name))
        {
            return Ok(());
        }
        let shadow = self.store.fresh_module(expected);
        self.comparisons.depth += 1;
        let outcome = with_stack(|| match (shape(self, actual), shape(self, shadow)) {
            (Shape::Broken(_), _) | (_, Shape::Broken(_)) => Ok(()),
            (Shape::Structure, Shape::Structure) => {
                let in_doubt = self
                    .may_match_by_name(mode)
                    .then(|| self.components_in_doubt(actual, expected, shadow));
                self.match_structure(actual, shadow, expected, in_doubt.flatten(), mode, structures)
            }
            (Shape::Functor(ours), Shape::Functor(theirs))
                if self.have_matching_kinds(ours, theirs) && self.is_as_guarded(ours, theirs) =>
            {
                self.deeper(|this| this.match_functor(actual, ours, theirs, mode))
            }
            (Shape::Abstract(ours), Shape::Abstract(theirs)) if same_path(self, ours, theirs) => {
                self.match_opaque(actual, shadow, mode)
            }
            (actual, expected) => fail(Cause::Shape { actual, expected }),
        });
        self.comparisons.depth -= 1;
        outcome
    }

    /// Two modules of one abstract module type. What `shadow` says beyond that type must hold whatever
    /// the type turns out to be.
    fn match_opaque(&mut self, actual: Path, shadow: Path, mode: Mode) -> Outcome {
        for original in originals(self, shadow) {
            let [ours, theirs] = [actual, original].map(|it| first_original(self, it));
            if !same_path(self, ours, theirs) {
                return fail(Cause::NotAlias(original));
            }
        }
        if mode.needs_proof && !self.are_founded(vec![(actual, 0)]) {
            return fail(Cause::Unfounded);
        }
        Ok(())
    }

    fn may_match_by_name(&self, mode: Mode) -> bool {
        !mode.needs_proof || self.trusts_declarations()
    }

    /// Im's rule sub-str, for the components that are `in_doubt`, or else for all.
    fn match_structure(
        &mut self,
        actual: Path,
        shadow: Path,
        expected: ModType,
        in_doubt: Option<Vec<Key>>,
        mode: Mode,
        structures: &mut Vec<Compared>,
    ) -> Outcome {
        self.notice_pairing(Pairing::Modules { actual, expected: shadow });
        // What the signature hides has no name in the actual module, and gets one here.
        let strengthened = self.store.strengthen(expected, actual, Strength::Types);
        let scratch = self.store.fresh_module(strengthened);
        let reading = self.store.subst(SubstKind::Match {
            from: shadow,
            to: actual,
            view: scratch,
            declared: None,
            rest: Subst::IDENTITY,
        });
        let (keys, hidden) = match in_doubt {
            Some(keys) => (keys, Vec::new()),
            None => (
                entries(self, shadow).iter().map(|entry| entry.key).collect(),
                hidden_modules(self, shadow),
            ),
        };
        let (statics, mut keys): (Vec<Key>, Vec<Key>) =
            keys.into_iter().partition(|key| key.is_static());
        keys.retain(|key| key.namespace != Namespace::Field && !mode.is_hidden);
        self.comparisons.steps += statics.len();
        let mut compared = Compared { actual, shadow, reading, keys, trail: Vec::new() };
        for &key in &statics {
            self.require_counterpart(&compared, key)?;
        }
        // A hidden module that both have is taken to be the same, so its types must agree.
        let shared: Vec<Key> =
            hidden.into_iter().filter(|&key| locate(self, actual, key).is_found()).collect();
        let witnesses = self.choose_hidden_modules(&mut compared, scratch, &shared);
        for &key in statics.iter().filter(|key| key.namespace == Namespace::Type) {
            self.choose_hidden_type(&compared, scratch, key);
        }
        if mode.is_in_place && !self.has_same_layout(actual, shadow) {
            return fail(Cause::Order);
        }
        for key in statics.into_iter().chain(shared) {
            if key.namespace != Namespace::Module {
                self.match_component(&compared, key, mode)?;
            } else if let Some(Item::Module(expected)) = self.expected_item(&compared, key) {
                let (path, start) = (self.store.dot(actual, key), structures.len());
                let mode = if key.name.is_hidden() {
                    // No sealing lists a hidden module's claims, so they are proved here.
                    let is_witness = witnesses.contains(&key);
                    Mode { is_hidden: !is_witness, needs_proof: is_witness, ..Mode::default() }
                } else {
                    Mode { is_body: false, ..mode }
                };
                self.match_statics(path, expected, mode, structures).map_err(|mut failure| {
                    failure.trail.push(key.name);
                    failure
                })?;
                structures[start..]
                    .iter_mut()
                    .filter(|it| it.trail.len() < 8)
                    .for_each(|it| it.trail.push(key.name));
            }
        }
        structures.extend((!compared.keys.is_empty()).then_some(compared));
        Ok(())
    }

    fn require_counterpart(&mut self, compared: &Compared, key: Key) -> Outcome {
        match (locate(self, compared.actual, key), locate(self, compared.shadow, key)) {
            (Lookup::Missing, Lookup::Found(_)) => self.component_failure(compared, key, None),
            (Lookup::Found(ours), Lookup::Found(theirs)) if ours.arity != theirs.arity => {
                self.component_failure(compared, key, Some(Difference::Arity))
            }
            _ => Ok(()),
        }
    }

    fn component_failure(
        &mut self,
        compared: &Compared,
        key: Key,
        difference: Option<Difference>,
    ) -> Outcome {
        let spans = [compared.actual, compared.shadow]
            .map(|module| locate(self, module, key).found().and_then(|it| it.span));
        fail(Cause::Component {
            key,
            actual: compared.actual,
            expected: compared.shadow,
            spans,
            difference,
        })
    }

    /// None if the signature has no such component, or a fault is in the store.
    fn expected_item(&mut self, compared: &Compared, key: Key) -> Option<Item> {
        let found = passing_component(self, compared.shadow, key).found()?;
        let Some(item) = found.item else {
            self.store.fail(
                found
                    .span
                    .map_or(Fault::Unexplained("an unfinished signature"), Fault::NeedsAnnotation),
            );
            return None;
        };
        Some(substitute_item(self, compared.reading, item))
    }

    fn match_component(&mut self, compared: &Compared, key: Key, mode: Mode) -> Outcome {
        // A constructor of a variant was compared with its type.
        let is_constructor = key.namespace == Namespace::Constructor;
        let sought = if is_constructor { Key::extension(key.name) } else { key };
        let Some(expected) = self.expected_item(compared, sought) else { return Ok(()) };
        let actual = match passing_component(self, compared.actual, sought) {
            Lookup::Broken(_) => return Ok(()),
            Lookup::Missing => None,
            Lookup::Found(found) => {
                self.count_export(&found, &expected);
                if let Some(place) = mode.place {
                    self.alert_of_export(&found, compared.shadow, sought, place);
                }
                found.item
            }
        };
        let outcome = match (actual, expected) {
            (Some(Item::Value(ours)), Item::Value(theirs)) => compare_values(self, &ours, &theirs)
                .and_then(|()| {
                    self.excuse(key, ocaml_value_difference(&ours, &theirs), mode.place)
                }),
            (Some(Item::Class(ours)), Item::Class(theirs)) => compare_classes(self, &ours, &theirs),
            (Some(Item::Extension(ours)), Item::Extension(theirs)) => {
                compare_extensions(self, &ours, &theirs)
            }
            (_, Item::Type(theirs))
                if mode.is_hidden && self.store.decl(theirs).equation().is_some() =>
            {
                Ok(())
            }
            (Some(Item::Type(ours)), Item::Type(theirs)) => {
                let path = self.store.dot(compared.actual, key);
                let is_claimed = mode.needs_proof && self.store.decl(theirs).equation().is_none();
                compare_types(self, path, ours, theirs).and_then(|()| {
                    let is_founded = !is_claimed || self.has_founded_claims(path, theirs);
                    is_founded.then_some(()).ok_or(Difference::Variance)?;
                    let difference = ocaml_type_difference(self, ours, theirs);
                    self.excuse(key, difference, mode.place)
                })
            }
            (Some(Item::ModuleType(_)), Item::ModuleType(None)) => Ok(()),
            (Some(Item::ModuleType(ours)), Item::ModuleType(Some(theirs))) => {
                let path = self.store.dot(compared.actual, key);
                let is_known = mode.is_converse && ours.is_some();
                let ours = ours
                    .unwrap_or_else(|| self.store.mod_type(rondo_types::ModTypeKind::Named(path)));
                if is_known || self.are_equivalent(ours, theirs) {
                    Ok(())
                } else {
                    Err(Difference::Manifest)
                }
            }
            _ => return self.component_failure(compared, key, None),
        };
        outcome.or_else(|difference| self.component_failure(compared, key, Some(difference)))
    }
}
