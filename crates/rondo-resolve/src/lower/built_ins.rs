//! The primitives that OCaml 5.3's compiler knows, whose names start with `%`.

use std::ops::RangeInclusive;

/// The names that follow no pattern, by their numbers of arguments.
const BY_ARITY: [&str; 5] = [
    "frame_pointers",
    "absfloat atomic_load backend_type big_endian boolnot bswap16 bswap_int32 bswap_int64 \
     bswap_native bytes_of_string bytes_to_string decr dls_get field0 field1 floatofint identity \
     ignore incr int64_of_int32 int64_of_nativeint int64_to_int32 int64_to_nativeint \
     int_as_pointer int_size intoffloat lazy_force makeblock makemutable max_wosize \
     nativeint_of_int32 nativeint_to_int32 negfloat negint obj_is_int obj_size opaque \
     ostype_cygwin ostype_unix ostype_win32 perform poll predint raise raise_notrace reraise \
     succint word_size",
    "addfloat addint andint apply asrint atomic_exchange atomic_fetch_add compare divfloat divint \
     eq eqfloat equal gefloat geint greaterequal greaterthan gtfloat gtint lefloat leint lessequal \
     lessthan lslint lsrint ltfloat ltint modint mulfloat mulint noteq noteqfloat notequal \
     obj_field orint raise_with_backtrace revapply send sendself sequand sequor setfield0 \
     setfield1 subfloat subint xorint",
    "atomic_cas obj_set_field reperform runstack",
    "resume sendcache",
];

/// The numbers of arguments with which a primitive may be declared. `name` is without its `%`.
pub(super) fn arities(name: &str) -> Option<RangeInclusive<usize>> {
    let arity = match name.split('_').collect::<Vec<_>>()[..] {
        ["sys", "argv"] => return Some(0..=usize::MAX),
        ["loc", "FILE" | "FUNCTION" | "LINE" | "LOC" | "MODULE" | "POS"] => return Some(0..=1),
        ["array" | "bytes" | "floatarray" | "string", ref rest @ ..] => match rest {
            ["length"] => Some(1),
            ["safe" | "unsafe", access] => access_arity(access),
            _ => None,
        },
        ["int32" | "int64" | "nativeint", ref rest @ ..] => match rest {
            ["neg"] | ["of" | "to", "int"] => Some(1),
            ["add" | "sub" | "mul" | "div" | "mod"] => Some(2),
            ["and" | "or" | "xor" | "lsl" | "lsr" | "asr"] => Some(2),
            _ => None,
        },
        ["caml", "bigstring" | "bytes" | "string", access] => {
            let sized = access.strip_suffix('u').unwrap_or(access);
            ["16", "32", "64"].iter().find_map(|bits| access_arity(sized.strip_suffix(bits)?))
        }
        ["caml", "ba", ref rest @ .., dimensions @ ("1" | "2" | "3")] => match rest {
            ["dim"] => Some(1),
            ["ref"] | ["unsafe", "ref"] => dimensions.parse().ok().map(|it: usize| it + 1),
            ["set"] | ["unsafe", "set"] => dimensions.parse().ok().map(|it: usize| it + 2),
            _ => None,
        },
        _ => None,
    };
    let listed = || BY_ARITY.iter().position(|names| names.split(' ').any(|it| it == name));
    arity.or_else(listed).map(|arity| arity..=arity)
}

fn access_arity(access: &str) -> Option<usize> {
    match access {
        "get" => Some(2),
        "set" => Some(3),
        _ => None,
    }
}
