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
    /// What is held back for later items, so that no single one can use it up.
    fund: usize,
    is_short_of_memory: fn() -> bool,
}

impl Account {
    pub(crate) fn new(steps: usize) -> Account {
        Account { at_hand: 0, reserve: steps, fund: 0, is_short_of_memory: || false }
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

    /// Adds what a source of this size is allowed.
    pub fn allow_work_for(&mut self, bytes: usize) {
        self.account.reserve += bytes * Limit::WORK_STEPS_PER_BYTE;
        let fund = self.account.fund.saturating_add(bytes.saturating_mul(Limit::FUND_PER_BYTE));
        self.account.fund = fund.min(Limit::FUND);
    }

    /// Gives the next item its full share, for as long as the fund lasts. Many items that each use one
    /// large thing cost its square in any checker, and are no sign of a question without an end.
    #[inline]
    pub fn top_up_work(&mut self) {
        let Account { at_hand, reserve, fund, .. } = &mut self.account;
        let steps = Limit::WORK_STEPS.saturating_sub(*at_hand + *reserve).min(*fund);
        (*reserve, *fund) = (*reserve + steps, *fund - steps);
    }

    /// Has the work given up once `is_short` says so. It is asked at the next step, and then now and again.
    pub fn watch_memory(&mut self, is_short: fn() -> bool) {
        let reserve = self.account.at_hand + self.account.reserve;
        self.account =
            Account { at_hand: 0, reserve, is_short_of_memory: is_short, ..self.account };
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
    fn later_items_draw_on_a_fund_that_ends() {
        let mut store = Store::new(Default::default());
        store.allow_work_for(2 * Limit::WORK_STEPS / Limit::FUND_PER_BYTE);
        let mut items = 0;
        let endless = || {
            loop {
                store.top_up_work();
                store.spend(Limit::WORK_STEPS / 2);
                items += 1;
            }
        };
        assert_eq!(within_work_limit(endless), None::<()>);
        assert_eq!(items, 6);
    }

    #[test]
    fn work_stops_when_memory_is_short() {
        let mut store = Store::new(Default::default());
        store.watch_memory(|| true);
        assert_eq!(within_limits(|| store.spend(1)), Err(Limit::Memory));
    }
}
