//! How a parameter occurs in a type: what may be so, whatever abstract types turn out to be, and
//! what is sure to be.

/// The default is a parameter that an abbreviation drops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Variance {
    /// Whether another argument may give another type. That is so even of a datatype's phantom.
    pub may_occur: bool,
    /// Whether it may occur to the right of an even number of arrows' parameters; and an odd one.
    pub may_be_positive: bool,
    pub may_be_negative: bool,
    /// Whether it may reach the index of a GADT, where even types that are subtypes of each other
    /// can be told apart.
    pub may_be_index: bool,
    /// Whether a constraint takes the argument apart, and so may use what is a phantom in it.
    pub is_taken_apart: bool,
    /// Whether equal types are sure to have equal arguments.
    pub is_injective: bool,
    /// Whether a subtype is sure to have a subtype as its argument; a supertype; an equal type.
    is_positive: bool,
    is_negative: bool,
    is_invariant: bool,
}

impl Variance {
    pub const UNKNOWN: Variance = Variance::claimed(true, true, false);
    pub const COVARIANT: Variance = Variance::certain(true, false);
    pub const CONTRAVARIANT: Variance = Variance::certain(false, true);
    /// That of a mutable field.
    pub const MUTABLE: Variance = Variance { may_be_index: false, ..Variance::INVARIANT };
    pub const INVARIANT: Variance = Variance::certain(true, true);

    /// What the annotations of an abstract type say: only bounds, since it may be a phantom.
    pub const fn claimed(may_be_positive: bool, may_be_negative: bool, is_injective: bool) -> Self {
        Variance {
            may_occur: true,
            may_be_positive,
            may_be_negative,
            may_be_index: may_be_positive && may_be_negative,
            is_taken_apart: false,
            is_injective,
            is_positive: false,
            is_negative: false,
            is_invariant: false,
        }
    }

    /// A position that subtyping is sure to treat so.
    pub const fn certain(is_positive: bool, is_negative: bool) -> Self {
        Variance {
            is_positive,
            is_negative,
            is_invariant: is_positive && is_negative,
            ..Variance::claimed(is_positive, is_negative, true)
        }
    }

    /// Whether subtyping may ask anything of the argument.
    pub fn is_used(self) -> bool {
        self.may_be_positive || self.may_be_negative
    }

    /// The variance of something that occurs in both ways.
    pub fn join(self, other: Variance) -> Variance {
        Variance {
            may_occur: self.may_occur || other.may_occur,
            may_be_positive: self.may_be_positive || other.may_be_positive,
            may_be_negative: self.may_be_negative || other.may_be_negative,
            may_be_index: self.may_be_index || other.may_be_index,
            is_taken_apart: self.is_taken_apart || other.is_taken_apart,
            is_injective: self.is_injective || other.is_injective,
            is_positive: self.is_positive || other.is_positive,
            is_negative: self.is_negative || other.is_negative,
            is_invariant: self.is_invariant || other.is_invariant,
        }
    }

    /// The variance of an `inner` position within a position of this variance.
    pub fn compose(self, inner: Variance) -> Variance {
        // Where only equality will do, even a phantom must be equal.
        let may_be_index = self.may_be_index && inner.may_occur
            || self.is_used() && inner.may_be_index
            || self.is_taken_apart && self.is_used() && inner.may_occur && !inner.is_used();
        let is_invariant = self.is_invariant && inner.is_injective
            || (self.is_positive || self.is_negative) && inner.is_invariant;
        let signs =
            |[positive, negative]: [bool; 2], [same, opposite]: [bool; 2], is_fixed: bool| {
                [
                    is_fixed || positive && same || negative && opposite,
                    is_fixed || positive && opposite || negative && same,
                ]
            };
        let [may_be_positive, may_be_negative] = signs(
            [self.may_be_positive, self.may_be_negative],
            [inner.may_be_positive, inner.may_be_negative],
            may_be_index || is_invariant,
        );
        let [is_positive, is_negative] = signs(
            [self.is_positive, self.is_negative],
            [inner.is_positive, inner.is_negative],
            is_invariant,
        );
        Variance {
            may_occur: self.may_occur && inner.may_occur,
            may_be_positive,
            may_be_negative,
            may_be_index,
            is_taken_apart: inner.may_occur && (self.is_taken_apart || inner.is_taken_apart),
            is_injective: self.is_injective && inner.is_injective,
            is_positive,
            is_negative,
            is_invariant,
        }
    }

    /// The same, for a parameter that a constraint gives a structure.
    pub fn taken_apart(self) -> Variance {
        Variance { is_taken_apart: true, ..self }
    }

    /// The same, but injective or not.
    pub fn with_injectivity(self, is_injective: bool) -> Variance {
        Variance { is_injective, ..self }
    }

    /// Whether a parameter of this variance keeps the promise `claim`.
    pub fn satisfies(self, claim: Variance) -> bool {
        (claim.may_be_positive || !self.may_be_positive)
            && (claim.may_be_negative || !self.may_be_negative)
            && (self.is_injective || !claim.is_injective)
    }

    /// Whether subtyping at this position is sure to give all that a `usage` of the same part needs.
    pub fn guarantees(self, usage: Variance) -> bool {
        (self.is_positive || !usage.may_be_positive)
            && (self.is_negative || !usage.may_be_negative)
            && (self.is_invariant && self.may_be_index || !usage.may_be_index)
    }
}
