//! Lays instructions out in memory, and resolves their targets.

use rondo_runtime::raw::{Address, Region, WORD};

use super::code::{Catcher, CatcherId, Stretch};
use super::control::Jump;
use super::cpu::{Handler, handler, stride};
use super::operand::{Both, Set};
use super::{Code, Context, Instruction, Operand, Register, ReturnPoint, SiteId};

const INITIAL_WORDS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(u32);

#[derive(Clone, Copy)]
enum Place {
    /// In the chunk at hand, which may yet move.
    Offset(usize),
    Earlier(Address),
}

/// Evaluates the body with an operand's name bound to its contents, of whichever type.
macro_rules! with_contents {
    ($operand:ident => $body:expr) => {
        match $operand {
            Operand::Register($operand) => $body,
            Operand::Immediate($operand) => $body,
            Operand::Field($operand) => $body,
            Operand::Slot($operand) => $body,
        }
    };
}

/// Adds one chunk to a machine's code.
pub(crate) struct Assembler<'code> {
    pub(crate) code: &'code mut Code,
    /// That of the instructions to come.
    pub(crate) context: Context,
    checking: bool,
    buffer: Region,
    length: usize,
    first_site: usize,
    /// The place of each label that has been bound.
    labels: Vec<Option<Place>>,
    /// Where the address of a label is to be written.
    references: Vec<(usize, Label)>,
    catchers: Vec<(Label, Register)>,
    /// A move that waits for a second one to share its dispatch.
    waiting: Option<(Register, Operand)>,
}

/// The addresses of a finished chunk's labels.
pub(crate) struct Addresses {
    start: Address,
    labels: Vec<Option<Place>>,
}

impl Addresses {
    pub(crate) fn of(&self, label: Label) -> Address {
        match self.labels[label.0 as usize].expect("a label in use is bound") {
            Place::Offset(offset) => self.start.offset(offset as isize),
            Place::Earlier(address) => address,
        }
    }
}

impl<'code> Assembler<'code> {
    pub(crate) fn new(code: &'code mut Code, checking: bool) -> Assembler<'code> {
        Assembler {
            first_site: code.sites.len(),
            code,
            context: Context::default(),
            checking,
            buffer: Region::new(INITIAL_WORDS),
            length: 0,
            labels: Vec::new(),
            references: Vec::new(),
            catchers: Vec::new(),
            waiting: None,
        }
    }

    pub(crate) fn emit<I: Instruction>(&mut self, instruction: I) {
        self.begin(if self.checking { handler::<I, true> } else { handler::<I, false> });
        self.append(instruction);
    }

    /// Emits an instruction that never waits for a collection, in one dispatch with the move before
    /// it. If it traps, both are run again, so that move must not change its own source.
    pub(crate) fn emit_with_move<I: Instruction>(&mut self, instruction: I) {
        match self.waiting.take() {
            Some((to, Operand::Field(from))) if to != from.block => {
                self.emit(Both(Set(to, from), instruction))
            }
            Some((to, Operand::Immediate(from))) => self.emit(Both(Set(to, from), instruction)),
            other => {
                self.waiting = other;
                self.emit(instruction);
            }
        }
    }

    pub(crate) fn emit_to<I: Instruction>(&mut self, instruction: I, target: Label) {
        self.emit(instruction);
        self.target(target);
    }

    pub(crate) fn jump(&mut self, target: Label) {
        self.emit_to(Jump, target);
    }

    pub(crate) fn copy(&mut self, to: Register, from: Operand) {
        if from == Operand::Register(to) {
            return;
        }
        match self.waiting.take() {
            None => self.waiting = Some((to, from)),
            Some((first_to, first)) => with_contents!(first => with_contents!(from => {
                self.emit(Both(Set(first_to, first), Set(to, from)))
            })),
        }
    }

    /// Appends a target to the last instruction.
    pub(crate) fn target(&mut self, label: Label) {
        self.references.push((self.length, label));
        self.append(Address::NULL);
    }

    /// Appends a target outside this chunk.
    pub(crate) fn far_target(&mut self, address: Address) {
        self.append(address);
    }

    /// Ends a call whose callee's frame starts at `frame`.
    pub(crate) fn return_point(&mut self, frame: Register, result: Register) {
        let site = self.site();
        self.append(ReturnPoint { frame: frame.0, result, site });
    }

    pub(crate) fn label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() as u32 - 1)
    }

    /// A label for code in an earlier chunk.
    pub(crate) fn label_at(&mut self, address: Address) -> Label {
        let label = self.label();
        self.labels[label.0 as usize] = Some(Place::Earlier(address));
        label
    }

    pub(crate) fn bind(&mut self, label: Label) {
        self.flush();
        self.labels[label.0 as usize] = Some(Place::Offset(self.length));
    }

    /// A new label, bound to the next instruction.
    pub(crate) fn here(&mut self) -> Label {
        let label = self.label();
        self.bind(label);
        label
    }

    /// Starts a function, in which no register is live yet. It replaces any with the same entry.
    pub(crate) fn function(&mut self, entry: Label, arity: u32) {
        self.flush();
        self.append(arity);
        self.bind(entry);
        self.context = Context::default();
    }

    /// Records that a register holds a value from here on.
    pub(crate) fn hold(&mut self, register: Register) {
        self.context.live = self.code.with_live(self.context.live, register);
    }

    /// Sends the exceptions of the instructions to come to a handler.
    pub(crate) fn catch(&mut self, handler: Label, exception: Register) {
        let id = self.code.catchers.len() + self.catchers.len();
        self.catchers.push((handler, exception));
        self.context.catcher = Some(CatcherId(id as u32));
    }

    /// The site of the next instruction.
    pub(crate) fn site(&mut self) -> SiteId {
        self.flush();
        let sites = &mut self.code.sites;
        if sites[self.first_site..].last().is_none_or(|site| site.context != self.context) {
            sites.push(Stretch { offset: self.length, context: self.context });
        }
        SiteId(sites.len() as u32 - 1)
    }

    pub(crate) fn finish(mut self) -> Addresses {
        let addresses = Addresses { start: self.buffer.start(), labels: self.labels };
        for (offset, label) in self.references {
            self.buffer.write(offset, addresses.of(label));
        }
        for (label, exception) in self.catchers {
            self.code.catchers.push(Catcher { code: addresses.of(label), exception });
        }
        self.code
            .chunks
            .insert(addresses.start, (self.buffer, self.first_site..self.code.sites.len()));
        addresses
    }

    #[inline(never)]
    fn begin(&mut self, handler: Handler) {
        self.site();
        self.append(handler);
    }

    fn flush(&mut self) {
        if let Some((to, from)) = self.waiting.take() {
            with_contents!(from => self.emit(Set(to, from)));
        }
    }

    fn append<T: Copy>(&mut self, item: T) {
        let offset = self.extend(stride::<T>());
        self.buffer.write(offset, item);
    }

    /// Gives the offset of so many new bytes.
    #[inline(never)]
    fn extend(&mut self, bytes: usize) -> usize {
        if self.length + bytes > self.buffer.words() * WORD {
            self.buffer.double();
        }
        self.length += bytes;
        self.length - bytes
    }
}
