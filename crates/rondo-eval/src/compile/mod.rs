//! Compiles the functions that a program can reach, each in one pass.
//!
//! Registers are allocated like a stack, so a call's frame starts at the first free one. An
//! expression is compiled for a [`Destination`], which is written only by its last instruction: the
//! first free register can therefore be a destination and serve for temporaries on the way.

/// Evaluates the body with an operand's name bound to its contents, if it is of a listed kind, and
/// otherwise to a register that it is loaded into. Each kind makes another instruction.
macro_rules! specialise {
    ($compiler:ident, $operand:ident: $($kind:ident)|+ => $body:expr) => {
        match $operand {
            $(crate::bytecode::Operand::$kind($operand) => $body,)+
            other => {
                let $operand = $compiler.load(other);
                $body
            }
        }
    };
}

mod calls;
mod conditions;
mod control;
mod data;
mod effects;
mod expr;
mod floats;
mod objects;
mod primitives;
mod registers;
mod switch;
mod usage;

use std::sync::Arc;

use rondo_ir::{self as ir, Constant, Expr, FunctionId, Local, Program, tag};
use rondo_runtime::Runtime;
use rondo_runtime::raw::{Address, Statics, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Options;
use crate::bytecode::calls::{WidenFrame, code_value};
use crate::bytecode::control::Tick;
use crate::bytecode::fibers::SMALL_FRAME;
use crate::bytecode::{Assembler, Core, Label, Operand, Register, Stubs};
use usage::Usage;

/// The code and the constants that have been made for a program, which one that extends it shares.
#[derive(Default)]
pub(crate) struct Loaded {
    constants: Vec<Value>,
    functions: FxHashMap<FunctionId, Reached<Address>>,
}

/// Adds a program to a machine's code, and returns the entry of its main function.
pub(crate) fn compile(
    core: &mut Core,
    options: &Options,
    program: &Program,
    main: FunctionId,
    loaded: &mut Loaded,
) -> Address {
    add_constants(&mut core.runtime.heap_mut().statics, program, &mut loaded.constants);
    let mut compiler = Compiler {
        program,
        constants: &loaded.constants,
        earlier: &loaded.functions,
        runtime: &mut core.runtime,
        stubs: &core.stubs,
        assembler: Assembler::new(&mut core.code, options.checking),
        ticks: options.steps.is_some() || options.interrupt.is_some() || heeds_signals(program),
        functions: FxHashMap::default(),
        waiting: Vec::new(),
        frame: Frame::default(),
    };
    let entry = compiler.reach(main).entry;
    while let Some(function) = compiler.waiting.pop() {
        compiler.function(function);
    }
    let addresses = compiler.assembler.finish();
    for (id, Reached { entry, closure, usage }) in compiler.functions {
        let entry = addresses.of(entry);
        core.runtime.heap_mut().statics.set_first(closure, code_value(entry));
        loaded.functions.insert(id, Reached { entry, closure, usage });
        if raises_its_argument(program, id) {
            core.code.raisers.insert(entry);
        }
    }
    addresses.of(entry)
}

/// Lowering is driven by use, so only a program that can set a handler pays for looking.
fn heeds_signals(program: &Program) -> bool {
    const DISPOSE: ir::Primitive = ir::Primitive::Routine(ir::Routine::DisposeSignal);
    program.exprs.values().any(|expr| matches!(expr, Expr::Primitive(DISPOSE, _)))
}

fn raises_its_argument(program: &Program, id: FunctionId) -> bool {
    let function = &program.functions[id];
    let Expr::Raise(_, exception) = program.exprs[function.body] else { return false };
    function.arity == 1 && matches!(program.exprs[exception], Expr::Local(Local(0)))
}

fn add_constants(statics: &mut Statics, program: &Program, values: &mut Vec<Value>) {
    for constant in program.constants.values().skip(values.len()) {
        let value = match constant {
            Constant::Int(number) => Value::int(*number),
            Constant::Float(number) => statics.block(tag::FLOAT, &[float_word(*number)]),
            Constant::BoxedInt(kind, number) => statics.custom((*kind).into(), *number),
            Constant::String(bytes) | Constant::Format(bytes) => statics.string(bytes),
            Constant::Block { tag, fields } => {
                let fields: Vec<_> = fields.iter().map(|&field| values[position(field)]).collect();
                statics.block(*tag, &fields)
            }
        };
        values.push(value);
    }
}

/// A float as a word of a block, or as an immediate operand.
fn float_word(number: f64) -> Value {
    Value(number.to_bits() as usize)
}

fn position(constant: ir::ConstantId) -> usize {
    constant.into_raw().into_u32() as usize
}

struct Compiler<'a> {
    program: &'a Program,
    constants: &'a [Value],
    earlier: &'a FxHashMap<FunctionId, Reached<Address>>,
    runtime: &'a mut Runtime,
    stubs: &'a Stubs,
    assembler: Assembler<'a>,
    /// Whether calls and loops count steps and look for an interrupt or a signal.
    ticks: bool,
    functions: FxHashMap<FunctionId, Reached>,
    /// The functions that have been reached, and are yet to be compiled.
    waiting: Vec<FunctionId>,
    frame: Frame,
}

#[derive(Clone)]
struct Reached<Entry = Label> {
    entry: Entry,
    /// A static closure without captures, from which the others take their code.
    closure: Value,
    usage: Arc<Usage>,
}

/// The state of the function that is being compiled.
#[derive(Default)]
struct Frame {
    usage: Arc<Usage>,
    is_main: bool,
    closure: Register,
    /// The first free register.
    top: Register,
    /// The most registers that have been in use at once.
    size: u32,
    locals: FxHashMap<Local, Binding>,
    /// The registers of the locals in scope that are assigned.
    variables: FxHashSet<Register>,
    /// The code of each `Catch` in scope, and the register of its first parameter.
    exits: FxHashMap<ir::Label, (Label, Register)>,
}

#[derive(Clone, Copy)]
enum Binding {
    Value(Operand),
    /// A bare float, which is boxed wherever a value is needed.
    Float(Register),
}

/// What becomes of the value of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    Discard,
    Register(Register),
    /// The register takes the float out of its box.
    Float(Register),
    Return,
}

impl Compiler<'_> {
    fn reach(&mut self, id: FunctionId) -> Reached {
        let reached = self.functions.entry(id).or_insert_with(|| {
            if let Some(Reached { entry, closure, usage }) = self.earlier.get(&id).cloned() {
                return Reached { entry: self.assembler.label_at(entry), closure, usage };
            }
            self.waiting.push(id);
            Reached {
                entry: self.assembler.label(),
                closure: self.runtime.heap_mut().statics.block(tag::CLOSURE, &[Value::UNIT]),
                usage: Arc::new(Usage::of(self.program, self.program.functions[id].body)),
            }
        });
        reached.clone()
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let Reached { entry, usage, .. } = self.reach(id);
        self.assembler.function(entry, function.arity);
        self.frame = Frame {
            usage,
            is_main: self.program.main == Some(id),
            closure: Register(0),
            top: Register::argument(0),
            ..Frame::default()
        };
        for parameter in (0..function.arity).map(Local) {
            let register = self.reserve();
            // An argument that is never read need not be kept alive.
            if self.frame.usage.mentions(parameter) {
                self.assembler.hold(register);
                self.bind(parameter, Binding::Value(Operand::Register(register)));
            }
        }
        if self.frame.usage.closure {
            self.frame.closure = self.reserve();
            self.assembler.hold(self.frame.closure);
        }
        let (start, context) = (self.assembler.here(), self.assembler.context);
        self.tick();
        self.expr(function.body, Destination::Return);

        // Only now is the size of the frame known. A large one is entered by way of a test.
        if self.frame.size > SMALL_FRAME {
            let code = &mut self.assembler.code;
            code.largest_frame = code.largest_frame.max(self.frame.size);
            self.assembler.function(entry, function.arity);
            self.assembler.context = context;
            self.assembler.emit_to(WidenFrame(self.frame.size - SMALL_FRAME), start);
        }
    }

    fn tick(&mut self) {
        if self.ticks {
            self.assembler.emit(Tick);
        }
    }
}
