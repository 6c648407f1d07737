//! Runs the automaton of a lexer that `ocamllex` has made.

use super::{Answer, Arguments, Context, Failure, Value};
use crate::checked::Field;

/// The fields of `Lexing.lexbuf`.
mod field {
    pub(super) const BUFFER: usize = 1;
    pub(super) const LENGTH: usize = 2;
    pub(super) const OFFSET: usize = 3;
    pub(super) const START: usize = 4;
    pub(super) const CURRENT: usize = 5;
    pub(super) const LAST: usize = 6;
    pub(super) const LAST_ACTION: usize = 7;
    pub(super) const IS_AT_END: usize = 8;
    pub(super) const CELLS: usize = 9;
    pub(super) const START_POSITION: usize = 10;
    pub(super) const CURRENT_POSITION: usize = 11;
}

/// The fields of `Lexing.lex_tables`. The same five follow for the moves, and then their code.
const BASE: usize = 0;
const BACKTRACK: usize = 1;
const DEFAULT: usize = 2;
const TRANSITION: usize = 3;
const CHECK: usize = 4;
const MOVES: usize = 5;
const CODE: usize = 10;

const END_OF_INPUT: i64 = 256;
/// As a target it ends a run of moves, and as a source it stands for a new position.
const NO_CELL: u8 = 255;

/// Strings of signed 16-bit entries.
struct Tables<'a, 'h> {
    /// The first five, which every step reads. Their padding is left on, which is quicker.
    automaton: [&'a [u8]; MOVES],
    all: &'h [Field<'h>; CODE + 1],
    args: &'a Arguments<'h>,
}

struct Lexer<'a, 'h> {
    tables: Tables<'a, 'h>,
    input: &'a [u8],
    /// Where the parts that patterns bind start and end, if the automaton has any.
    cells: Option<&'h [Field<'h>]>,
    current: i64,
    last: i64,
    last_action: i64,
    is_at_end: bool,
}

#[cold]
fn out_of_bounds() -> Failure {
    Failure::invalid_argument("index out of bounds")
}

/// Takes the tables, a state, the buffer, and a pair: whether the patterns bind, and the position of a
/// buffer that keeps none. Gives the action that matched or, if the buffer must be refilled, the
/// complement of the state from which to go on.
pub(super) fn run<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let (tables, state) = (args.record::<{ CODE + 1 }>(0)?, args.int(1)?);
    let (buffer, [binds, untracked]) =
        (args.record::<{ field::CURRENT_POSITION + 1 }>(2)?, args.record(3)?);
    // A new position, with its header.
    rt.heap.reserve(5)?;
    let number = |field: usize| buffer[field].get().as_int();
    let input = args.bytes(buffer[field::BUFFER].get());
    let table = |at: usize| args.padded(tables[at].get()).as_flattened();
    let automaton =
        [table(BASE), table(BACKTRACK), table(DEFAULT), table(TRANSITION), table(CHECK)];
    let mut lexer = Lexer {
        tables: Tables { automaton, all: tables, args },
        input: input.get(..number(field::LENGTH) as usize).ok_or_else(out_of_bounds)?,
        cells: (binds.get().as_int() != 0).then(|| buffer[field::CELLS].get().fields()),
        current: number(field::CURRENT),
        last: number(field::LAST),
        last_action: number(field::LAST_ACTION),
        is_at_end: number(field::IS_AT_END) != 0,
    };
    let set = |field: usize, number| buffer[field].set_int(number);
    if state >= 0 {
        set(field::START, lexer.current);
        (lexer.last, lexer.last_action) = (lexer.current, -1);
    }
    let state = if state >= 0 { state } else { !state };
    let outcome =
        if lexer.cells.is_some() { lexer.scan::<true>(state) } else { lexer.scan::<false>(state) };
    set(field::CURRENT, lexer.current);
    set(field::LAST, lexer.last);
    set(field::LAST_ACTION, lexer.last_action);
    set(field::IS_AT_END, lexer.is_at_end.into());
    let (outcome, position) = (outcome?, buffer[field::CURRENT_POSITION].get());
    if outcome >= 0 && position != untracked.get() {
        let [file, line, line_start, _] = position.fields() else {
            return Err(Failure::WRONG_KIND);
        };
        let offset = Value::int(number(field::OFFSET) + lexer.current);
        let next = rt.heap.tuple([file.get(), line.get(), line_start.get(), offset])?;
        rt.heap.store(&buffer[field::START_POSITION], position);
        rt.heap.store(&buffer[field::CURRENT_POSITION], next);
    }
    Ok(Value::int(outcome))
}

impl Tables<'_, '_> {
    #[inline(always)]
    fn table(&self, table: usize) -> &[u8] {
        if table < MOVES { self.automaton[table] } else { self.args.bytes(self.all[table].get()) }
    }

    #[inline(always)]
    fn entry(&self, table: usize, index: i64) -> Result<i64, Failure> {
        let (entries, _) = self.table(table).as_chunks();
        let entry = entries.get(index as usize).ok_or_else(out_of_bounds)?;
        Ok(i16::from_le_bytes(*entry).into())
    }

    /// What a state does with a symbol, by the five tables from `first` on. Their rows overlap.
    #[inline(always)]
    fn transition(&self, first: usize, state: i64, symbol: i64) -> Result<i64, Failure> {
        let at = self.entry(first + BASE, state)? + symbol;
        match self.entry(first + CHECK, at)? == state {
            true => self.entry(first + TRANSITION, at),
            false => self.entry(first + DEFAULT, state),
        }
    }
}

impl Lexer<'_, '_> {
    #[inline(always)]
    fn scan<const BINDS: bool>(&mut self, mut state: i64) -> Result<i64, Failure> {
        loop {
            let base = self.tables.entry(BASE, state)?;
            if base < 0 {
                return self.settle_cells::<BINDS>(BASE, state).map(|()| !base);
            }
            let action = self.tables.entry(BACKTRACK, state)?;
            if action >= 0 {
                self.settle_cells::<BINDS>(BACKTRACK, state)?;
                (self.last, self.last_action) = (self.current, action);
            }
            let symbol = match self.input.get(self.current as usize) {
                Some(&byte) => byte.into(),
                None if self.is_at_end => END_OF_INPUT,
                None => return Ok(!state),
            };
            let next = self.tables.transition(0, state, symbol)?;
            if next < 0 {
                self.current = self.last;
                let matched = Some(self.last_action).filter(|&it| it >= 0);
                return matched.ok_or_else(|| Failure::fail_with("lexing: empty token"));
            }
            self.current += i64::from(symbol != END_OF_INPUT);
            self.is_at_end &= symbol != END_OF_INPUT;
            if let Some(cells) = self.cells.filter(|_| BINDS)
                && let start @ 1.. = self.tables.transition(MOVES, state, symbol)?
            {
                self.move_cells(cells, start, self.current)?;
            }
            state = next;
        }
    }

    /// The moves of a state that accepts.
    #[inline(always)]
    fn settle_cells<const BINDS: bool>(&self, table: usize, state: i64) -> Result<(), Failure> {
        let Some(cells) = self.cells.filter(|_| BINDS) else { return Ok(()) };
        self.move_cells(cells, self.tables.entry(MOVES + table, state)?, -1)
    }

    /// Runs the code from `start`: pairs of bytes, each of which moves one cell to another.
    fn move_cells(&self, cells: &[Field], start: i64, fresh: i64) -> Result<(), Failure> {
        let code = self.tables.table(CODE).get(start as usize..).ok_or_else(out_of_bounds)?;
        let cell = |index: u8| cells.get(usize::from(index)).ok_or_else(out_of_bounds);
        for &[target, source] in
            code.as_chunks().0.iter().take_while(|[target, _]| *target != NO_CELL)
        {
            let position = if source == NO_CELL { fresh } else { cell(source)?.get().as_int() };
            cell(target)?.set_int(position);
        }
        Ok(())
    }
}
