//! The bound on all the work of one check.
//!
//! Each search has a limit of its own, but searches call one another, and a file can ask for any
//! number of them. So whatever allocates or walks also pays into one account. When that is empty
//! the check is abandoned by unwinding, so that no algorithm has to go on with half an answer.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::Store;

/// The steps that things cost, roughly in proportion to their time and their memory.
pub mod cost {
    /// Passing one node of a type, one part of a path, or one name in a list.
    pub const VISIT: usize = 1;
    /// Making a node, or finding an answer in a table.
    pub const NODE: usize = 4;
    /// Adding an answer to a table.
    pub const ENTRY: usize = 16;
    /// One more level of a deep recursion.
    pub const FRAME: usize = 64;
}

struct OutOfWork;

/// Runs `work`, unless it uses up the steps of a store. That store must then be thrown away.
pub fn within_work_limit<T>(work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<OutOfWork>() => None,
        Err(panic) => resume_unwind(panic),
    }
}

impl Store {
    /// Pays for some work. If it cannot, goes straight back to [`within_work_limit`].
    #[inline]
    pub fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.checked_sub(steps).unwrap_or_else(|| give_up());
    }

    /// Starts the account afresh, for a store that serves one check after another.
    pub fn renew_work(&mut self) {
        self.steps_left = crate::Limit::WORK_STEPS;
    }

    pub fn allow_more_work(&mut self, steps: usize) {
        self.steps_left += steps;
    }
}

#[cold]
fn give_up() -> ! {
    resume_unwind(Box::new(OutOfWork))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limit;

    #[test]
    fn work_stops_at_the_first_step_past_the_limit() {
        let mut store = Store::new(Default::default());
        let mut rounds = 0;
        let endless = || {
            loop {
                store.spend(Limit::WORK_STEPS / 3);
                rounds += 1;
            }
        };
        assert_eq!(within_work_limit(endless), None::<()>);
        assert_eq!(rounds, 2);
    }
}
