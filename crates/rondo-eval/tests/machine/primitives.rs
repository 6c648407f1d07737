//! The expected hashes, digits and random numbers are those of OCaml 5.3.

use rondo_ir::Primitive;

use crate::check;

#[test]
fn every_external_of_the_library_is_known() {
    let mut names = Vec::new();
    for source in rondo_stdlib::file_names().filter_map(rondo_stdlib::source) {
        let declarations = source.split("external ").skip(1);
        names.extend(declarations.filter_map(|declaration| declaration.split('"').nth(1)));
    }
    assert!(names.len() > 100);
    // Lowering answers these itself.
    names.retain(|name| !name.starts_with("%loc_") && Primitive::from_name(name).is_none());
    // A program that reaches this one is refused.
    assert_eq!(names, ["caml_domain_spawn"; 2]);
}

#[test]
fn integers_have_63_bits() {
    check("(+ 4611686018427387903 1)", "-4611686018427387904");
    check(
        "(tuple (%divint -7 2) (%modint -7 2) (%divint -4611686018427387904 -1) (- 1 (* 3 -4)))",
        "(-3 -1 -4611686018427387904 13)",
    );
    check(
        "(tuple (%lsrint -1 1) (%asrint -8 1) (%lslint 3 62) (%xorint 6 3) (%negint 5))",
        "(4611686018427387903 -4 -4611686018427387904 5 -5)",
    );
    check("(%modint 1 0)", "uncaught Division_by_zero");
}

#[test]
fn boxed_integers_wrap_at_their_width() {
    check(
        "(let big (%int32_of_int 2147483647)
           (tuple (%int32_add big big) (%int32_lsr (%int32_neg big) 28) (%int64_lsl (%int64_of_int32 big) 1)
                  (%int32_to_int (%bswap_int32 big))))",
        "(-2L 8L 4294967294L -129)",
    );
}

#[test]
fn comparison_is_structural() {
    for (smaller, larger) in [
        ("5", "(tuple 0)"),
        ("(block 0 9 9)", "(block 1 0)"),
        ("(array 9)", "(array 0 0)"),
        (r#"(tuple 1 "ab" 9)"#, r#"(tuple 1 "b" 0)"#),
        ("(array 1.0 2.0)", "(array 1.0 3.0)"),
        ("(%int64_of_int -1)", "(%int64_of_int 1)"),
        ("(caml_lazy_make_forward 1)", "2"),
    ] {
        let tests = "(tuple (%compare a b) (%compare b a) (%lessthan a b) (%greaterequal a b) (%equal a a))";
        check(&format!("(let a {smaller} (let b {larger} {tests}))"), "(-1 1 1 0 1)");
    }
    check(
        "(let n (tuple nan) (tuple (%equal n n) (%notequal n n) (%lessequal n n) (%compare n (tuple -inf))))",
        "(0 1 0 -1)",
    );
    check("(tuple (<. nan 1.0) (%boolnot (<. nan 1.0)) (%compare nan nan))", "(0 1 0)");
    check(
        "(fn f (x) x) (%equal (closure f) (closure f))",
        r#"uncaught Invalid_argument("compare: functional value")"#,
    );
}

#[test]
fn hashes_are_ocamls() {
    let range = "(fn range (i) (if (< i 20) (tuple i (range (+ i 1))) 0))";
    for (value, hash) in [
        ("0", "129913994"),
        ("-1", "911466517"),
        ("4611686018427387903", "952257787"),
        (r#""""#, "0"),
        (r#""hello""#, "840920576"),
        ("1.5", "819188451"),
        ("-0.0", "256347020"),
        ("nan", "841516429"),
        (r#"(tuple 1 "a" (tuple 2.0 3))"#, "418520843"),
        ("(array 1.0 2.0)", "332890686"),
        ("(%int64_of_int -5)", "607293368"),
        ("(%int32_of_int -5)", "80737749"),
        ("Not_found", "77309637"),
        ("(range 0)", "182325193"),
        ("(caml_array_make 20 1.0)", "205737115"),
    ] {
        check(&format!("{range} (caml_hash 10 100 0 {value})"), hash);
    }
    check(r#"(caml_string_hash 7 "hello")"#, "536128294");
}

#[test]
fn numbers_are_printed() {
    for (source, text) in [
        (r#"(caml_format_int "%+05d" 42)"#, "+0042"),
        (r#"(caml_format_int "%x" -1)"#, "7fffffffffffffff"),
        (r#"(caml_int32_format "%lu" (%int32_of_int -1))"#, "4294967295"),
        (r#"(caml_format_float "%.12g" 1e100)"#, "1e+100"),
        (r#"(caml_format_float "%-6.1f" 0.25)"#, "0.2   "),
        ("(caml_hexstring_of_float 0.1 -1 45)", "0x1.999999999999ap-4"),
        ("(caml_hexstring_of_float 1.09375 1 45)", "0x1.2p+0"),
        ("(caml_hexstring_of_float 1.5 0 45)", "0x2p+0"),
        ("(caml_hexstring_of_float 1.0 15 45)", "0x1.000000000000000p+0"),
        ("(caml_hexstring_of_float 5e-324 -1 45)", "0x0.0000000000001p-1022"),
    ] {
        check(source, &format!("'{text}'"));
    }
    check(r#"(%string_length (caml_format_float "%.100f" 1.0))"#, "102");
    check(
        r#"(caml_format_int "%s%d" 1)"#,
        r#"uncaught Invalid_argument("format: bad conversion")"#,
    );
}

#[test]
fn numbers_are_read() {
    for (text, number) in [
        ("-4611686018427387904", "-4611686018427387904"),
        ("0x7fff_ffff_ffff_ffff", "-1"),
        ("+0b11", "3"),
    ] {
        check(&format!(r#"(caml_int_of_string "{text}")"#), number);
    }
    for text in ["", "-", "_1", "0x", "1 ", "4611686018427387904", "0x8000000000000000"] {
        check(&format!(r#"(caml_int_of_string "{text}")"#), r#"uncaught Failure("int_of_string")"#);
    }
    check(
        r#"(tuple (caml_float_of_string "1_0.5e1") (caml_float_of_string "0x1p-1"))"#,
        "(105.0 0.5)",
    );
    check(r#"(caml_float_of_string "1x")"#, r#"uncaught Failure("float_of_string")"#);
}

#[test]
fn random_numbers_are_ocamls() {
    check(
        r#"(let s (caml_obj_dup "aaaaaaaabbbbbbbbccccccccdddddddd") (tuple (caml_lxm_next s) (caml_lxm_next s)))"#,
        "(5187618164299196867L -8465930611010341157L)",
    );
}

#[test]
fn routines_that_allocate_twice_survive_a_collection() {
    check("(tuple (caml_frexp_float 12.0) (caml_modf_float -1.5))", "((0.75 4) (-0.5 -1.0))");
    check("(caml_ml_open_descriptor_out 1) (caml_ml_out_channels_list 0)", "(Abstract 0)");
}

#[test]
fn a_marshalled_value_is_read_across_collections() {
    let copy = |value| format!("(rondo_unmarshal (caml_output_value_to_string {value} 0) 0)");
    check(&copy(r#"(tuple 1.5 "text" (tuple 300 (%int64_of_int -1)))"#), "(1.5 'text' (300 -1L))");
    let large = copy(r#"(caml_array_make 9000 (tuple "shared"))"#);
    check(&format!("(. {large} 8999)"), "('shared')");
}

#[test]
fn a_header_that_understates_its_value_is_refused() {
    check(
        r#"(let m (caml_output_value_to_string (tuple "a" "b") 0)
             (caml_fill_bytes m 16 4 0)
             (rondo_unmarshal m 0))"#,
        r#"uncaught Failure("input_value: ill-formed message")"#,
    );
}

#[test]
fn raw_data_is_not_retagged_as_values() {
    check("(caml_obj_with_tag 0 1.5)", r#"uncaught Invalid_argument("Obj.with_tag")"#);
}

#[test]
fn a_forced_lazy_value_is_compared_as_its_result() {
    let forced = |value: &str| format!("(caml_lazy_make_forward {value})");
    let (once, twice) = (forced("(tuple 1)"), forced(&forced("(tuple 1)")));
    check(&format!("(%compare (tuple {once} 2) (tuple (tuple 1) 3))"), "-1");
    check(&format!("(%compare (tuple (tuple 1) 3) (tuple {twice} 2))"), "1");
    check(&format!("(%compare {once} {twice})"), "0");
}
