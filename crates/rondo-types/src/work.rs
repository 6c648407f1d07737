//! The bound on all the work of one check.
//!
//! Each search has a limit of its own, but searches call one another, and a file can ask for any
//! number of them. So whatever allocates or walks also pays into one account. When that is empty
//! the check is abandoned by unwinding, so that no algorithm has to go on with half an answer.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::{Limit, Store};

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

/// How many steps go by between two looks at the memory: some tens of megabytes' worth.
const STEPS_PER_LOOK: usize = 1 << 21;

/// The steps that a store may still take.
pub(crate) struct Account {
    /// Those before the next look at the memory, and those after it.
    at_hand: usize,
    reserve: usize,
    is_short_of_memory: fn() -> bool,
}

impl Account {
    pub(crate) fn new(steps: usize) -> Account {
        Account { at_hand: 0, reserve: steps, is_short_of_memory: || false }
    }

    #[cold]
    fn draw(&mut self, steps: usize) {
        let Some(left) = (self.at_hand + self.reserve).checked_sub(steps) else {
            give_up(Limit::Work)
        };
        if (self.is_short_of_memory)() {
            give_up(Limit::Memory);
        }
        self.at_hand = left.min(STEPS_PER_LOOK);
        self.reserve = left - self.at_hand;
    }
}

/// Runs `work`, unless it uses up the steps of a store, or memory. That store must then be thrown away.
pub fn within_limits<T>(work: impl FnOnce() -> T) -> Result<T, Limit> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast() {
        Ok(limit) => *limit,
        Err(panic) => resume_unwind(panic),
    })
}

/// As [`within_limits`], whichever is passed.
pub fn within_work_limit<T>(work: impl FnOnce() -> T) -> Option<T> {
    within_limits(work).ok()
}

impl Store {
    /// Pays for some work. If it cannot, goes straight back to [`within_limits`].
    #[inline]
    pub fn spend(&mut self, steps: usize) {
        match self.account.at_hand.checked_sub(steps) {
            Some(left) => self.account.at_hand = left,
            None => self.account.draw(steps),
        }
    }

    /// Starts the account afresh, for a store that serves one check after another.
    pub fn renew_work(&mut self) {
        (self.account.at_hand, self.account.reserve) = (0, Limit::WORK_STEPS);
    }

    pub fn allow_more_work(&mut self, steps: usize) {
        self.account.reserve += steps;
    }

    /// Has the work given up once `is_short` says so. It is asked at the next step, and then now and again.
    pub fn watch_memory(&mut self, is_short: fn() -> bool) {
        let reserve = self.account.at_hand + self.account.reserve;
        self.account = Account { at_hand: 0, reserve, is_short_of_memory: is_short };
    }
}

fn give_up(limit: Limit) -> ! {
    resume_unwind(Box::new(limit))
}

#[cfg(test)]
mod tests {
    use super::*;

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

    #[test]
    fn work_stops_when_memory_is_short() {
        let mut store = Store::new(Default::default());
        store.watch_memory(|| true);
        assert_eq!(within_limits(|| store.spend(1)), Err(Limit::Memory));
    }
}
