//! The routines of the run time: primitives that a back end calls, and does not compile in line.

macro_rules! routines {
    ($($variant:ident / $arity:literal = $($name:literal)|+,)*) => {
        /// A routine. Each behaves as OCaml's primitive of the same name, if it has one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Routine {
            $($(#[doc = concat!("`", $name, "`")])+ $variant,)*
        }

        impl Routine {
            #[cfg(test)]
            pub(crate) const ALL: &[Routine] = &[$(Routine::$variant,)*];

            /// The first of its names.
            pub fn name(self) -> &'static str {
                match self {
                    $(Routine::$variant => [$($name),+][0],)*
                }
            }

            pub(crate) fn from_name(name: &str) -> Option<Routine> {
                match name {
                    $($($name)|+ => Some(Routine::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn arity(self) -> usize {
                match self {
                    $(Routine::$variant => $arity,)*
                }
            }
        }
    };
}

routines! {
    // Arrays
    ArrayMake / 2 = "caml_array_make" | "caml_make_vect" | "caml_floatarray_make",
    FloatArrayCreate / 1 = "caml_array_create_float" | "caml_floatarray_create" | "caml_make_float_vect",
    ArraySub / 3 = "caml_array_sub" | "caml_floatarray_sub",
    ArrayAppend / 2 = "caml_array_append" | "caml_floatarray_append",
    ArrayConcat / 1 = "caml_array_concat" | "caml_floatarray_concat",
    ArrayBlit / 5 = "caml_array_blit" | "caml_floatarray_blit",
    ArrayFill / 4 = "caml_array_fill" | "caml_floatarray_fill",
    // Strings
    BytesCreate / 1 = "caml_create_bytes",
    BytesBlit / 5 = "caml_blit_bytes" | "caml_blit_string",
    BytesFill / 4 = "caml_fill_bytes",
    Md5String / 3 = "caml_md5_string" | "caml_md5_bytes",
    Md5Channel / 2 = "caml_md5_chan",
    Blake2String / 4 = "rondo_blake2_string",
    RunLexer / 4 = "rondo_run_lexer",
    ChooseMove / 3 = "rondo_parser_choose",
    Reduce / 5 = "rondo_parser_reduce",
    Hash / 4 = "caml_hash",
    StringHash / 2 = "caml_string_hash",
    // Numbers and their text
    FormatInt / 2 = "caml_format_int",
    FormatBoxedInt / 2 = "caml_int32_format" | "caml_int64_format" | "caml_nativeint_format",
    FormatFloat / 2 = "caml_format_float",
    HexOfFloat / 3 = "caml_hexstring_of_float",
    IntOfString / 1 = "caml_int_of_string",
    Int32OfString / 1 = "caml_int32_of_string",
    Int64OfString / 1 = "caml_int64_of_string",
    NativeintOfString / 1 = "caml_nativeint_of_string",
    FloatOfString / 1 = "caml_float_of_string",
    Int32OfFloat / 1 = "caml_int32_of_float",
    Int64OfFloat / 1 = "caml_int64_of_float",
    NativeintOfFloat / 1 = "caml_nativeint_of_float",
    FloatOfBoxedInt / 1 = "caml_int32_to_float" | "caml_int64_to_float" | "caml_nativeint_to_float",
    Int32BitsOfFloat / 1 = "caml_int32_bits_of_float",
    Int64BitsOfFloat / 1 = "caml_int64_bits_of_float",
    Int32FloatOfBits / 1 = "caml_int32_float_of_bits",
    Int64FloatOfBits / 1 = "caml_int64_float_of_bits",
    Swap16 / 1 = "%bswap16",
    SwapBoxedInt / 1 = "%bswap_int32" | "%bswap_int64" | "%bswap_native",
    LxmNext / 1 = "caml_lxm_next",
    // Floats
    Acos / 1 = "caml_acos_float",
    Acosh / 1 = "caml_acosh_float",
    Asin / 1 = "caml_asin_float",
    Asinh / 1 = "caml_asinh_float",
    Atan / 1 = "caml_atan_float",
    Atanh / 1 = "caml_atanh_float",
    Cbrt / 1 = "caml_cbrt_float",
    Ceil / 1 = "caml_ceil_float",
    Cos / 1 = "caml_cos_float",
    Cosh / 1 = "caml_cosh_float",
    Erf / 1 = "caml_erf_float",
    Erfc / 1 = "caml_erfc_float",
    Exp / 1 = "caml_exp_float",
    Exp2 / 1 = "caml_exp2_float",
    Expm1 / 1 = "caml_expm1_float",
    Floor / 1 = "caml_floor_float",
    Log / 1 = "caml_log_float",
    Log10 / 1 = "caml_log10_float",
    Log1p / 1 = "caml_log1p_float",
    Log2 / 1 = "caml_log2_float",
    Round / 1 = "caml_round_float",
    Sin / 1 = "caml_sin_float",
    Sinh / 1 = "caml_sinh_float",
    Tan / 1 = "caml_tan_float",
    Tanh / 1 = "caml_tanh_float",
    Trunc / 1 = "caml_trunc_float",
    Atan2 / 2 = "caml_atan2_float",
    CopySign / 2 = "caml_copysign_float",
    Fmod / 2 = "caml_fmod_float",
    Hypot / 2 = "caml_hypot_float",
    NextAfter / 2 = "caml_nextafter_float",
    Power / 2 = "caml_power_float",
    Fma / 3 = "caml_fma_float",
    Frexp / 1 = "caml_frexp_float",
    Ldexp / 2 = "caml_ldexp_float",
    Modf / 1 = "caml_modf_float",
    Classify / 1 = "caml_classify_float",
    SignBit / 1 = "caml_signbit_float",
    // Blocks
    ObjTag / 1 = "caml_obj_tag",
    ObjBlock / 2 = "caml_obj_block",
    ObjDup / 1 = "caml_obj_dup",
    ObjWithTag / 2 = "caml_obj_with_tag",
    MakeForward / 1 = "caml_lazy_make_forward",
    FreshId / 1 = "caml_fresh_oo_id",
    NewObject / 2 = "rondo_new_object",
    AtomicExchange / 2 = "%atomic_exchange",
    AtomicCompareAndSet / 3 = "%atomic_cas",
    AtomicFetchAndAdd / 2 = "%atomic_fetch_add",
    Marshal / 2 = "caml_output_value_to_string" | "caml_output_value_to_bytes",
    Unmarshal / 2 = "rondo_unmarshal",
    // Big arrays
    BigCreate / 3 = "caml_ba_create",
    BigKind / 1 = "caml_ba_kind",
    BigLayout / 1 = "caml_ba_layout",
    BigRank / 1 = "caml_ba_num_dims",
    BigDim / 2 = "caml_ba_dim",
    BigDim1 / 1 = "%caml_ba_dim_1" | "caml_ba_dim_1",
    BigDim2 / 1 = "%caml_ba_dim_2" | "caml_ba_dim_2",
    BigDim3 / 1 = "%caml_ba_dim_3" | "caml_ba_dim_3",
    BigGet / 2 = "caml_ba_get_generic",
    BigGet1 / 2 = "%caml_ba_ref_1" | "%caml_ba_unsafe_ref_1" | "caml_ba_get_1",
    BigGet2 / 3 = "%caml_ba_ref_2" | "%caml_ba_unsafe_ref_2" | "caml_ba_get_2",
    BigGet3 / 4 = "%caml_ba_ref_3" | "%caml_ba_unsafe_ref_3" | "caml_ba_get_3",
    BigSet / 3 = "caml_ba_set_generic",
    BigSet1 / 3 = "%caml_ba_set_1" | "%caml_ba_unsafe_set_1" | "caml_ba_set_1",
    BigSet2 / 4 = "%caml_ba_set_2" | "%caml_ba_unsafe_set_2" | "caml_ba_set_2",
    BigSet3 / 5 = "%caml_ba_set_3" | "%caml_ba_unsafe_set_3" | "caml_ba_set_3",
    BigLoad16 / 2 = "%caml_bigstring_get16" | "%caml_bigstring_get16u",
    BigLoad32 / 2 = "%caml_bigstring_get32" | "%caml_bigstring_get32u",
    BigLoad64 / 2 = "%caml_bigstring_get64" | "%caml_bigstring_get64u",
    BigStore16 / 3 = "%caml_bigstring_set16" | "%caml_bigstring_set16u",
    BigStore32 / 3 = "%caml_bigstring_set32" | "%caml_bigstring_set32u",
    BigStore64 / 3 = "%caml_bigstring_set64" | "%caml_bigstring_set64u",
    BigSub / 3 = "caml_ba_sub",
    BigSlice / 2 = "caml_ba_slice",
    BigReshape / 2 = "caml_ba_reshape",
    BigChangeLayout / 2 = "caml_ba_change_layout",
    BigBlit / 2 = "caml_ba_blit",
    BigFill / 2 = "caml_ba_fill",
    BigInput / 4 = "caml_ml_input_bigarray",
    BigOutput / 4 = "caml_ml_output_bigarray",
    // Channels
    OpenFile / 3 = "caml_sys_open",
    CloseFile / 1 = "caml_sys_close",
    OpenIn / 1 = "caml_ml_open_descriptor_in",
    OpenOut / 1 = "caml_ml_open_descriptor_out",
    OutChannels / 1 = "caml_ml_out_channels_list",
    Close / 1 = "caml_ml_close_channel",
    Flush / 1 = "caml_ml_flush",
    Output / 4 = "caml_ml_output" | "caml_ml_output_bytes",
    OutputChar / 2 = "caml_ml_output_char",
    OutputInt / 2 = "caml_ml_output_int",
    OutputValue / 3 = "rondo_output_value",
    Input / 4 = "caml_ml_input",
    InputChar / 1 = "caml_ml_input_char",
    InputInt / 1 = "caml_ml_input_int",
    InputValue / 1 = "rondo_input_value",
    ScanLine / 1 = "caml_ml_input_scan_line",
    Seek / 2 = "caml_ml_seek_in" | "caml_ml_seek_out",
    Seek64 / 2 = "caml_ml_seek_in_64" | "caml_ml_seek_out_64",
    Position / 1 = "caml_ml_pos_in" | "caml_ml_pos_out",
    Position64 / 1 = "caml_ml_pos_in_64" | "caml_ml_pos_out_64",
    ChannelSize / 1 = "caml_ml_channel_size",
    ChannelSize64 / 1 = "caml_ml_channel_size_64",
    SetChannelProperty / 2 = "caml_ml_set_binary_mode" | "caml_ml_set_channel_name",
    IsBinaryMode / 1 = "caml_ml_is_binary_mode",
    SetBuffered / 2 = "caml_ml_set_buffered",
    IsBuffered / 1 = "caml_ml_is_buffered",
    IsTerminal / 1 = "caml_sys_isatty",
    // The system
    Exit / 1 = "caml_sys_exit",
    RegisterNamedValue / 2 = "caml_register_named_value",
    Argv / 0 = "%sys_argv",
    GetArgv / 1 = "caml_sys_argv",
    ExecutableName / 1 = "caml_sys_executable_name",
    GetConfig / 1 = "caml_sys_get_config",
    GetEnv / 1 = "caml_sys_getenv" | "caml_sys_unsafe_getenv",
    GetCwd / 1 = "caml_sys_getcwd",
    ChangeDirectory / 1 = "caml_sys_chdir",
    FileExists / 1 = "caml_sys_file_exists",
    IsDirectory / 1 = "caml_sys_is_directory",
    IsRegularFile / 1 = "caml_sys_is_regular_file",
    MakeDirectory / 2 = "caml_sys_mkdir",
    RemoveDirectory / 1 = "caml_sys_rmdir",
    ReadDirectory / 1 = "caml_sys_read_directory",
    Remove / 1 = "caml_sys_remove",
    Rename / 2 = "caml_sys_rename",
    Command / 1 = "caml_sys_system_command",
    Time / 1 = "caml_sys_time",
    RandomSeed / 1 = "caml_sys_random_seed",
    BigEndian / 1 = "%big_endian",
    WordSize / 1 = "%word_size",
    IntSize / 1 = "%int_size",
    MaxBlockSize / 1 = "%max_wosize",
    IsUnix / 1 = "%ostype_unix",
    IsWindows / 1 = "%ostype_win32",
    IsCygwin / 1 = "%ostype_cygwin",
    BackendType / 1 = "%backend_type",
    CollectMinor / 1 = "caml_gc_minor",
    CollectMajor / 1 = "caml_gc_major",
    CollectFully / 1 = "caml_gc_full_major" | "caml_gc_compaction",
    MinorFree / 1 = "caml_get_minor_free",
    Finalise / 3 = "rondo_gc_finalise",
    NextFinaliser / 1 = "rondo_gc_next_finaliser",
    ReachableWords / 1 = "caml_obj_reachable_words",
    RawField / 2 = "caml_obj_raw_field",
    SetRawField / 3 = "caml_obj_set_raw_field",
    DisposeSignal / 2 = "rondo_dispose_signal",
    Poll / 1 = "%poll",
    MinorWords / 1 = "caml_gc_minor_words",
    GcCounters / 1 = "caml_gc_counters",
    GcCensus / 1 = "rondo_gc_census",
}
