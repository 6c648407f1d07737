//! The implementation of each routine.

use std::{env, fs};

use rondo_ir::Routine;

use super::bigarray::{self, Kind};
use super::files::{self, at_path};
use super::numbers::{self, binary, truncate, truncate_to_32_bits};
use super::{
    Answer, Failure, Primitive, Value, blocks, collector, float_tuple, hash, io, lexing, marshal,
    parsing, register, signals, text,
};
use crate::raw::Custom::{Int32, Int64, Nativeint};
use crate::raw::MAX_BLOCK_SIZE;
use crate::system::numbers as c;

fn unit<'h>((): ()) -> Answer<'h> {
    Ok(Value::UNIT)
}

/// The routine must not be one that has a [`float_function`](super::float_function).
#[rustfmt::skip]
pub(super) fn primitive(routine: Routine) -> Primitive {
    use Routine::*;
    match routine {
        ArrayMake => blocks::make_array,
        FloatArrayCreate => blocks::create_floats,
        ArraySub => blocks::sub_array,
        ArrayAppend => blocks::append,
        ArrayConcat => blocks::concat,
        ArrayBlit => blocks::blit_array,
        ArrayFill => blocks::fill_array,

        BytesCreate => blocks::create_bytes,
        BytesBlit => blocks::blit_bytes,
        BytesFill => blocks::fill_bytes,
        Md5String => |rt, args| Ok(rt.heap.string(&md5::compute(args.substring(0, 2)?).0)?),
        Md5Channel => io::digest,
        Blake2String => hash::blake2,
        RunLexer => lexing::run,
        ChooseMove => parsing::choose,
        Reduce => parsing::reduce,
        Hash => hash::hash,
        StringHash => hash::hash_string,

        FormatInt | FormatBoxedInt => text::format_int,
        FormatFloat => text::format_float,
        HexOfFloat => text::format_hexadecimal,
        IntOfString => text::parse_int,
        Int32OfString => |rt, args| text::parse_boxed(rt, args, Int32, "Int32.of_string"),
        Int64OfString => |rt, args| text::parse_boxed(rt, args, Int64, "Int64.of_string"),
        NativeintOfString => |rt, args| text::parse_boxed(rt, args, Nativeint, "Nativeint.of_string"),
        FloatOfString => text::parse_float,
        Int32OfFloat => |rt, args| Ok(rt.heap.custom(Int32, truncate_to_32_bits(args.float(0)?))?),
        Int64OfFloat => |rt, args| Ok(rt.heap.custom(Int64, truncate(args.float(0)?))?),
        NativeintOfFloat => |rt, args| Ok(rt.heap.custom(Nativeint, truncate(args.float(0)?))?),
        FloatOfBoxedInt => |rt, args| Ok(rt.heap.float(args.boxed(0)? as f64)?),
        Int32BitsOfFloat => |rt, args| Ok(rt.heap.custom(Int32, (args.float(0)? as f32).to_bits().into())?),
        Int64BitsOfFloat => |rt, args| Ok(rt.heap.custom(Int64, args.float(0)?.to_bits() as i64)?),
        Int32FloatOfBits => |rt, args| Ok(rt.heap.float(f32::from_bits(args.boxed(0)? as u32).into())?),
        Int64FloatOfBits => |rt, args| Ok(rt.heap.float(f64::from_bits(args.boxed(0)? as u64))?),
        Swap16 => |_, args| Ok(Value::int((args.int(0)? as u16).swap_bytes().into())),
        SwapBoxedInt => numbers::swap_bytes,
        LxmNext => numbers::next_random,

        Acos | Acosh | Asin | Asinh | Atan | Atanh | Cbrt | Ceil | Cos | Cosh | Erf | Erfc | Exp
        | Exp2 | Expm1 | Floor | Log | Log10 | Log1p | Log2 | Round | Sin | Sinh | Tan | Tanh
        | Trunc => unreachable!("{routine:?} is called without boxes"),
        Atan2 => |rt, args| binary(rt, args, f64::atan2),
        CopySign => |rt, args| binary(rt, args, f64::copysign),
        Fmod => |rt, args| binary(rt, args, |x, y| x % y),
        Hypot => |rt, args| binary(rt, args, f64::hypot),
        NextAfter => |rt, args| binary(rt, args, |x, y| c::nextafter(x, y)),
        Power => |rt, args| binary(rt, args, f64::powf),
        Fma => |rt, args| Ok(rt.heap.float(args.float(0)?.mul_add(args.float(1)?, args.float(2)?))?),
        Frexp => numbers::frexp,
        Ldexp => |rt, args| Ok(rt.heap.float(c::ldexp(args.float(0)?, args.int(1)? as i32))?),
        Modf => numbers::modf,
        Classify => |_, args| args.float(0).map(numbers::classify),
        SignBit => |_, args| Ok(Value::bool(args.float(0)?.is_sign_negative())),

        ObjTag => |_, args| Ok(blocks::tag_of(args.get(0))),
        ObjBlock => blocks::new_block,
        ObjDup => |rt, args| blocks::duplicate(&mut rt.heap, args, 0, None),
        ObjWithTag => |rt, args| blocks::duplicate(&mut rt.heap, args, 1, Some(args.int(0)? as u8)),
        MakeForward => blocks::make_forward,
        FreshId => |rt, _| Ok(Value::int(rt.state.fresh_identifier())),
        NewObject => blocks::new_object,
        AtomicExchange => |rt, args| blocks::exchange(&mut rt.heap, args, |_| args.get(1)),
        AtomicCompareAndSet => |rt, args| {
            let (seen, new) = (args.get(1), args.get(2));
            let old = blocks::exchange(&mut rt.heap, args, |old| if old == seen { new } else { old })?;
            Ok(Value::bool(old == seen))
        },
        AtomicFetchAndAdd => |rt, args| {
            let amount = args.int(1)?;
            blocks::exchange(&mut rt.heap, args, |old| Value::int(old.as_int() + amount))
        },
        Marshal => marshal::to_string,
        Unmarshal => marshal::from_bytes,

        BigCreate => bigarray::create,
        BigKind => |_, args| Ok(Value::int(args.bigarray(0)?.kind() as i64)),
        BigLayout => |_, args| Ok(Value::bool(args.bigarray(0)?.is_fortran())),
        BigRank => |_, args| Ok(Value::int(args.bigarray(0)?.rank() as i64)),
        BigDim => |_, args| bigarray::dimension(args, args.int(1)?),
        BigDim1 => |_, args| bigarray::dimension(args, 0),
        BigDim2 => |_, args| bigarray::dimension(args, 1),
        BigDim3 => |_, args| bigarray::dimension(args, 2),
        BigGet => bigarray::get_generic,
        BigGet1 => bigarray::get::<1>,
        BigGet2 => bigarray::get::<2>,
        BigGet3 => bigarray::get::<3>,
        BigSet => bigarray::set_generic,
        BigSet1 => bigarray::set::<1>,
        BigSet2 => bigarray::set::<2>,
        BigSet3 => bigarray::set::<3>,
        BigLoad16 => |rt, args| bigarray::load(rt, args, Kind::Unsigned16),
        BigLoad32 => |rt, args| bigarray::load(rt, args, Kind::Int32),
        BigLoad64 => |rt, args| bigarray::load(rt, args, Kind::Int64),
        BigStore16 => |_, args| bigarray::store(args, Kind::Unsigned16),
        BigStore32 => |_, args| bigarray::store(args, Kind::Int32),
        BigStore64 => |_, args| bigarray::store(args, Kind::Int64),
        BigSub => bigarray::sub,
        BigSlice => bigarray::slice,
        BigReshape => bigarray::reshape,
        BigChangeLayout => bigarray::change_layout,
        BigBlit => bigarray::blit,
        BigFill => bigarray::fill,
        BigInput => |rt, args| io::input(rt, args, io::bigarray_part(args)?),
        BigOutput => |rt, args| io::output(rt, args, io::bigarray_part(args)?),

        OpenFile => files::open,
        CloseFile => |rt, args| Ok(rt.state.channels.close_descriptor(args.int(0)? as usize)?).and_then(unit),
        OpenIn => |rt, args| io::open(rt, args, false),
        OpenOut => |rt, args| io::open(rt, args, true),
        OutChannels => io::list_outputs,
        Close => io::close,
        Flush => |rt, args| Ok(rt.channel(args)?.interruptible().flush()?).and_then(unit),
        Output => |rt, args| io::output(rt, args, args.part(1, 3)?),
        OutputChar => |rt, args| Ok(rt.channel(args)?.write_byte(args.int(1)? as u8)?).and_then(unit),
        OutputInt => io::output_int,
        OutputValue => marshal::to_channel,
        Input => |rt, args| io::input(rt, args, args.part(1, 3)?),
        InputChar => io::input_char,
        InputInt => io::input_int,
        InputValue => marshal::from_channel,
        ScanLine => |rt, args| Ok(Value::int(rt.channel(args)?.interruptible().scan_line()?)),
        Seek => |rt, args| Ok(rt.channel(args)?.seek(args.int(1)?)?).and_then(unit),
        Seek64 => |rt, args| Ok(rt.channel(args)?.seek(args.boxed(1)?)?).and_then(unit),
        Position => |rt, args| Ok(Value::int(rt.channel(args)?.position())),
        Position64 => |rt, args| {
            let position = rt.channel(args)?.position();
            Ok(rt.heap.custom(Int64, position)?)
        },
        ChannelSize => |rt, args| Ok(Value::int(rt.channel(args)?.size()?)),
        ChannelSize64 => |rt, args| {
            let size = rt.channel(args)?.size()?;
            Ok(rt.heap.custom(Int64, size)?)
        },
        // No channel translates line ends, and none has a name.
        SetChannelProperty => |_, _| Ok(Value::UNIT),
        IsBinaryMode => |_, _| Ok(Value::bool(true)),
        SetBuffered => |rt, args| Ok(rt.channel(args)?.set_buffered(args.int(1)? != 0)?).and_then(unit),
        IsBuffered => |rt, args| Ok(Value::bool(rt.channel(args)?.is_buffered())),
        IsTerminal => io::is_terminal,

        Exit => |_, args| Err(Failure::Exit(args.int(0)? as i32)),
        RegisterNamedValue => register,
        Argv | GetArgv => files::argv,
        ExecutableName => files::executable_name,
        GetConfig => files::configuration,
        GetEnv => files::variable,
        GetCwd => |rt, _| Ok(rt.heap.string(env::current_dir()?.as_os_str().as_encoded_bytes())?),
        ChangeDirectory => |_, args| at_path(args, env::set_current_dir).and_then(unit),
        FileExists => |_, args| Ok(Value::bool(at_path(args, fs::metadata).is_ok())),
        IsDirectory => |_, args| Ok(Value::bool(at_path(args, fs::metadata)?.is_dir())),
        IsRegularFile => |_, args| Ok(Value::bool(at_path(args, fs::metadata)?.is_file())),
        MakeDirectory => files::make_directory,
        RemoveDirectory => |_, args| at_path(args, fs::remove_dir).and_then(unit),
        ReadDirectory => files::read_directory,
        Remove => |_, args| at_path(args, fs::remove_file).and_then(unit),
        Rename => files::rename,
        Command => files::command,
        Time => |rt, _| Ok(rt.heap.float(c::processor_time())?),
        RandomSeed => files::random_seed,
        BigEndian => |_, _| Ok(Value::bool(cfg!(target_endian = "big"))),
        WordSize => |_, _| Ok(Value::int(64)),
        IntSize => |_, _| Ok(Value::int(63)),
        MaxBlockSize => |_, _| Ok(Value::int(MAX_BLOCK_SIZE as i64)),
        IsUnix => |_, _| Ok(Value::bool(true)),
        IsWindows | IsCygwin => |_, _| Ok(Value::bool(false)),
        // The constructor `Bytecode`.
        BackendType => |_, _| Ok(Value::int(1)),
        CollectMinor => |rt, _| collector::collect(rt, false, 1),
        CollectMajor => |rt, _| collector::collect(rt, true, 1),
        CollectFully => |rt, _| collector::collect(rt, true, 3),
        MinorFree => |rt, _| Ok(Value::int(rt.heap.raw().free_young_words() as i64)),
        Finalise => collector::finalise,
        NextFinaliser => collector::next_finaliser,
        ReachableWords => collector::reachable_words,
        RawField => blocks::raw_field,
        SetRawField => blocks::set_raw_field,
        DisposeSignal => signals::dispose,
        Poll => signals::poll,
        MinorWords => |rt, _| Ok(rt.heap.float(rt.heap.raw().young_words() as f64)?),
        GcCensus => |rt, _| Ok(rt.heap.tuple(rt.heap.raw().census().map(|count| Value::int(count as i64)))?),
        GcCounters => |rt, _| {
            let (young, counters) = (rt.heap.raw().young_words(), rt.heap.raw().counters);
            let words = [young, counters.promoted, counters.promoted + counters.large];
            float_tuple(&mut rt.heap, words.map(|words| words as f64))
        },
    }
}
