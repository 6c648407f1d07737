//! How a type, a constructor or a field is used.

use std::ops::BitOrAssign;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uses {
    /// A value is made with it.
    pub builds: bool,
    /// A pattern or a selection names it. Any use of a type is one of these.
    pub reads: bool,
    pub assigns: bool,
}

impl Uses {
    pub const NONE: Uses = Uses { builds: false, reads: false, assigns: false };
    pub const BUILD: Uses = Uses { builds: true, ..Uses::NONE };
    pub const READ: Uses = Uses { reads: true, ..Uses::NONE };
    pub const ASSIGN: Uses = Uses { assigns: true, ..Uses::NONE };

    /// What a signature that repeats a constructor or a field lets others do with it.
    pub fn exported(is_private: bool) -> Uses {
        Uses { builds: !is_private, reads: true, assigns: !is_private }
    }
}

impl BitOrAssign for Uses {
    fn bitor_assign(&mut self, other: Uses) {
        self.builds |= other.builds;
        self.reads |= other.reads;
        self.assigns |= other.assigns;
    }
}
