//! Reads the tables of a parser that `ocamlyacc` has made. The library drives it, and runs its actions.

use super::{Answer, Arguments, Context, Failure, Value};
use crate::checked::Field;

/// The fields of `Parsing.parse_tables`.
const LEFT_SIDES: usize = 3;
const LENGTHS: usize = 4;
const DEFAULT_RULES: usize = 5;
const DEFAULT_GOTOS: usize = 6;
const SHIFTS: usize = 7;
const REDUCTIONS: usize = 8;
const GOTOS: usize = 9;
const LAST_INDEX: usize = 10;
const TABLE: usize = 11;
const CHECK: usize = 12;

/// The code of the token `error`, which is only ever shifted.
const ERROR: i64 = 256;

/// The moves other than shifts. A reduction is `REDUCE` less its rule.
const FAIL: i64 = -1;
const READ: i64 = -2;
const REDUCE: i64 = -3;

/// Most of the fields are strings of signed 16-bit entries.
struct Tables<'a, 'h> {
    fields: &'h [Field<'h>; CHECK + 1],
    args: &'a Arguments<'h>,
}

impl Tables<'_, '_> {
    #[inline(always)]
    fn entry(&self, table: usize, index: i64) -> Result<i64, Failure> {
        // The padding is left on, which is quicker.
        let (entries, _) = self.args.padded(self.fields[table].get()).as_flattened().as_chunks();
        let entry = entries.get(index as usize).map(|&entry| i16::from_le_bytes(entry).into());
        entry.ok_or_else(|| Failure::invalid_argument("index out of bounds"))
    }

    /// The rows of all tables overlap, and `CHECK` tells whose column an entry is in.
    #[inline(always)]
    fn lookup(&self, rows: usize, row: i64, column: i64) -> Result<Option<i64>, Failure> {
        let base = self.entry(rows, row)?;
        let is_there = base != 0
            && (0..=self.fields[LAST_INDEX].get().as_int()).contains(&(base + column))
            && self.entry(CHECK, base + column)? == column;
        if is_there { self.entry(TABLE, base + column).map(Some) } else { Ok(None) }
    }
}

/// Takes the tables, a state, and the code of the next token, which is negative until that is read.
/// Gives the state to shift to, or one of the other moves.
pub(super) fn choose<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (tables, state, code) =
        (Tables { fields: args.record(0)?, args }, args.int(1)?, args.int(2)?);
    Ok(Value::int(match tables.entry(DEFAULT_RULES, state)? {
        rule if rule != 0 && code != ERROR => REDUCE - rule,
        _ if code < 0 => READ,
        _ if let Some(next) = tables.lookup(SHIFTS, state, code)? => next,
        _ => tables.lookup(REDUCTIONS, state, code)?.map_or(FAIL, |rule| REDUCE - rule),
    }))
}

/// Takes the tables, a rule, the stack, the rule's value, and the symbol that stands for an empty
/// stack. Gives the stack with one symbol for the rule's: a state, a value, a start and an end.
pub(super) fn reduce<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (tables, rule) = (Tables { fields: args.record(0)?, args }, args.int(1)?);
    let pop = |stack: Value<'h>| match stack.fields() {
        [symbol, below] => (symbol.get(), below.get()),
        _ => (args.get(4), stack),
    };
    let mut below = args.get(2);
    let stop = pop(below).0.field(3);
    let mut start = stop;
    for _ in 0..tables.entry(LENGTHS, rule)? {
        let symbol;
        (symbol, below) = pop(below);
        start = symbol.field(2);
    }
    let left = tables.entry(LEFT_SIDES, rule)?;
    let state = match tables.lookup(GOTOS, left, pop(below).0.field(0).as_int())? {
        Some(state) => state,
        None => tables.entry(DEFAULT_GOTOS, left)?,
    };
    // A symbol and a cell, with their headers.
    rt.heap.reserve(8)?;
    let symbol = rt.heap.tuple([Value::int(state), args.get(3), start, stop])?;
    Ok(rt.heap.tuple([symbol, below])?)
}
