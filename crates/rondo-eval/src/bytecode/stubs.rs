//! The code that every machine starts with.

use rondo_ir::{RaiseKind, tag};
use rondo_runtime::raw::{Address, Statics, Value};

use super::calls::{Apply, Curry, MAX_APPLIED, Return, SURPLUS_FRAME, code_value};
use super::control::{BeginForce, EndForce, Raise, Stop};
use super::data::Construct;
use super::effects::Finish;
use super::operand::{Field, Set, Slot};
use super::{Assembler, Code, Context, Instruction, Label, Operand, Register, Trap};

pub(crate) struct Stubs {
    /// The return address of the outermost call, whose frame starts at [`Stubs::OUTERMOST`].
    pub(crate) halt: Address,
    /// The same on the fiber of a handler.
    pub(super) finish: Address,
    /// For each number of arguments, the code that applies a closure of any arity to them. It is
    /// also the return address of a call that leaves so many over.
    pub(crate) curry: [Address; MAX_APPLIED + 1],
    /// The code of every partial application.
    pub(super) partial: Address,
    /// The function that runs a suspension.
    pub(crate) force: Address,
}

impl Stubs {
    /// The register of the bottom frame that takes a fiber's result or exception.
    pub(crate) const RESULT: Register = Register(1);
    /// Those that hold its handlers.
    pub(crate) const ON_VALUE: Register = Register(2);
    pub(crate) const ON_EXCEPTION: Register = Register(3);
    pub(crate) const ON_EFFECT: Register = Register(4);
    pub(crate) const OUTERMOST: Register = Register(5);

    pub(crate) fn new(code: &mut Code, statics: &mut Statics, checking: bool) -> Stubs {
        let mut assembler = Assembler::new(code, checking);
        let halt = bottom(&mut assembler, Stop(Trap::Returned), Stop(Trap::Uncaught));
        let finish = bottom(&mut assembler, Finish::<false>, Finish::<true>);
        let curry = curry(&mut assembler);
        let partial = assembler.label();
        assembler.function(partial, 0);
        assembler.emit(Stop(Trap::Unreachable));
        let reraise = reraise(&mut assembler);
        let reraise_code = statics.block(tag::ABSTRACT, &[Value::UNIT]);
        let force = force(&mut assembler, Slot(reraise_code.slot(0)));

        let addresses = assembler.finish();
        statics.set_first(reraise_code, code_value(addresses.of(reraise)));
        Stubs {
            halt: addresses.of(halt),
            finish: addresses.of(finish),
            curry: curry.map(|label| addresses.of(label)),
            partial: addresses.of(partial),
            force: addresses.of(force),
        }
    }
}

/// The code of a bottom frame.
fn bottom(
    assembler: &mut Assembler,
    on_value: impl Instruction,
    on_exception: impl Instruction,
) -> Label {
    let uncaught = assembler.label();
    assembler.catch(uncaught, Stubs::RESULT);
    assembler.return_point(Stubs::OUTERMOST, Stubs::RESULT);
    let returned = assembler.here();
    assembler.emit(on_value);
    assembler.bind(uncaught);
    assembler.emit(on_exception);
    returned
}

fn curry(assembler: &mut Assembler) -> [Label; MAX_APPLIED + 1] {
    assembler.context = Context::default();
    std::array::from_fn(|count| {
        let closure = Register::argument(count);
        assembler.return_point(Register(SURPLUS_FRAME), closure);
        assembler.hold(closure);
        let entry = assembler.here();
        with_constant!(GIVEN = count, [0 1 2 3 4 5 6] => assembler.emit(Curry::<GIVEN>));
        entry
    })
}

/// `fun () -> raise e`, for a captured `e`.
fn reraise(assembler: &mut Assembler) -> Label {
    let entry = assembler.label();
    assembler.function(entry, 1);
    let exception = Field { block: Register::argument(1), index: 1 };
    let site = assembler.site();
    assembler.emit(Raise { exception, kind: RaiseKind::Fresh, site });
    entry
}

/// A suspension that raises is replaced by one that raises the same exception again.
fn force(assembler: &mut Assembler, reraise_code: Slot) -> Label {
    let [lazy, result, scratch] = [0, 1, 2].map(Register::argument);
    let (entry, raised) = (assembler.label(), assembler.label());
    assembler.function(entry, 1);
    assembler.hold(lazy);
    assembler.emit(Set(result, BeginForce(lazy)));

    let outside = assembler.context;
    assembler.catch(raised, result);
    assembler.copy(scratch, Operand::UNIT);
    assembler.emit(Apply::<_, 1, false>(result, [scratch]));
    assembler.return_point(result, result);
    assembler.context = outside;
    assembler.hold(result);
    assembler.emit(EndForce { lazy, tag: tag::FORWARD, contents: result });
    assembler.emit(Return(result));

    assembler.bind(raised);
    let contents = Construct { tag: tag::CLOSURE, first: reraise_code, rest: [result] };
    assembler.emit(EndForce { lazy, tag: tag::LAZY, contents });
    let site = assembler.site();
    assembler.emit(Raise { exception: result, kind: RaiseKind::Again, site });
    entry
}
