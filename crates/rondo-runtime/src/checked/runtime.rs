//! The run time as a machine sees it, and the one door from raw values to checked ones.

use std::cmp::Ordering;
use std::marker::PhantomData;
use std::sync::atomic::AtomicBool;

use rondo_ir::{Predefined, Routine, tag};

use super::{Arguments, Heap, MAX_ROUTINE_ARITY, Value};
use crate::primitives::{self, Compared, Nan, Settings, State};
use crate::raw::{self, Full, Root};
use crate::{Channels, Failure, Host};

/// All that a primitive can reach. [`State`] has no lifetime, and so can keep no value.
pub(crate) struct Context<'h> {
    pub(crate) heap: Heap<'h>,
    pub(crate) state: State,
}

pub(crate) type Primitive =
    for<'h> fn(&mut Context<'h>, &mut Arguments<'h>) -> Result<Value<'h>, Failure>;

/// The code of a routine, for [`Runtime::call`].
#[derive(Clone, Copy)]
pub struct Implementation(pub(super) Primitive);

impl Implementation {
    /// Takes what [`Runtime::suspend_routine`] gave, and lets that routine go on.
    pub const RESUME_ROUTINE: Implementation = Implementation(primitives::resume_routine);
}

/// A heap, and what the primitives keep between their calls.
pub struct Runtime {
    /// A primitive works for any lifetime, so this one will do. It is never shown to other code.
    context: Context<'static>,
    predefined: [raw::Value; Predefined::ALL.len()],
    /// Those of the next [`Runtime::call`].
    pub arguments: [raw::Value; MAX_ROUTINE_ARITY],
}

impl Runtime {
    pub fn new(host: Host, settings: Settings) -> Runtime {
        let mut heap = raw::Heap::new(settings.max_heap_bytes, settings.is_stressed);
        let predefined = Predefined::ALL.map(|exception| {
            let name = heap.statics.string(exception.name().as_bytes());
            heap.statics.block(tag::EXTENSION, &[name, raw::Value::int(-1 - exception as i64)])
        });
        let state = State::new(host, settings);
        Runtime {
            context: Context { heap: Heap(heap, PhantomData), state },
            predefined,
            arguments: [raw::Value::UNIT; MAX_ROUTINE_ARITY],
        }
    }

    #[inline(always)]
    pub fn heap(&self) -> &raw::Heap {
        &self.context.heap.0
    }

    #[inline(always)]
    pub fn heap_mut(&mut self) -> &mut raw::Heap {
        &mut self.context.heap.0
    }

    pub fn channels(&mut self) -> &mut Channels {
        &mut self.context.state.channels
    }

    /// The code of a routine, as far as the host allows it. Panics for one that has a
    /// [`float_function`](crate::float_function).
    pub fn implementation(&self, routine: Routine) -> Implementation {
        Implementation(self.context.state.permitted(routine))
    }

    /// Calls a routine, whatever the types of its arguments.
    ///
    /// # Safety
    /// The heap is [well formed](raw), and all the [`arguments`](Runtime::arguments) are valid in it.
    #[inline(always)]
    pub unsafe fn call(&mut self, routine: Implementation) -> Result<raw::Value, Failure> {
        // SAFETY: the caller's, and `&mut self` rules out a second call.
        let arguments = unsafe { Arguments::new(&mut self.arguments) };
        routine.0(&mut self.context, arguments).map(Value::raw)
    }

    /// Polymorphic comparison. Cyclic values may be compared for ever, so it stops at `interrupt`.
    ///
    /// # Safety
    /// The heap is [well formed](raw), and the two values are valid in it.
    #[inline(always)]
    pub unsafe fn compare(
        &mut self,
        [left, right]: [raw::Value; 2],
        nan: Nan,
        interrupt: &AtomicBool,
    ) -> Result<Option<Ordering>, Failure> {
        let unit = raw::Value::UNIT;
        let mut values = [left, right, unit, unit, unit];
        // SAFETY: the caller's, and `&mut self` rules out a second call.
        COMPARE(unsafe { Arguments::new(&mut values) }, nan, interrupt).map_err(Failure::from)
    }

    /// Sets the running routine aside, since what is called meanwhile may ask for collections too.
    /// Gives the argument for [`Implementation::RESUME_ROUTINE`].
    pub fn suspend_routine(&mut self) -> raw::Value {
        raw::Value::int(self.context.state.suspend_routine())
    }

    pub fn predefined(&self, exception: Predefined) -> raw::Value {
        self.predefined[exception as usize]
    }

    /// An exception, with its message if it takes one.
    pub fn exception(
        &mut self,
        kind: Predefined,
        message: Option<&[u8]>,
    ) -> Result<raw::Value, Full> {
        let (constructor, heap) = (self.predefined(kind), self.heap_mut());
        let Some(message) = message else { return Ok(constructor) };
        let size = raw::Value::string_size(message.len());
        heap.reserve(size + 4)?;
        // SAFETY: both blocks are new, have the right sizes, and are filled in at once.
        unsafe {
            let (text, exception) = (heap.reserved(size, tag::STRING), heap.reserved(2, 0));
            exception.slot(0).write([constructor, text.fill_string(message)]);
            Ok(exception)
        }
    }

    /// A new extension constructor that is never collected.
    pub fn static_extension(&mut self, name: &str) -> raw::Value {
        let identifier = raw::Value::int(self.context.state.fresh_identifier());
        let statics = &mut self.heap_mut().statics;
        let name = statics.string(name.as_bytes());
        statics.block(tag::EXTENSION, &[name, identifier])
    }

    /// The root of the value that the program has registered under a name.
    pub fn named_root(&self, name: &str) -> Option<Root> {
        self.context.state.named.get(name.as_bytes()).copied()
    }

    pub fn named(&self, name: &str) -> Option<raw::Value> {
        self.named_root(name).map(|root| self.heap().statics.value(root))
    }
}

type Comparison = for<'h> fn(&Arguments<'h>, Nan, &AtomicBool) -> Compared;

/// Its type shows that it works for any lifetime, as a primitive does.
const COMPARE: Comparison = primitives::compare;
