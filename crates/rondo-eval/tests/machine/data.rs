use crate::check;

#[test]
fn blocks_of_every_size_keep_their_fields() {
    for size in [0, 1, 2, 3, 4, 5, 6, 7, 20, 4200] {
        let list = |field: fn(usize) -> String| (0..size).map(field).collect::<Vec<_>>().join(" ");
        let source =
            list(
                |index| if index % 100 < 3 { format!("(+ {index} 0)") } else { index.to_string() },
            );
        check(&format!("(tuple {source})"), &format!("({})", list(|index| index.to_string())));
    }
}

#[test]
fn arrays_of_floats_are_flat() {
    check(
        "(tuple (array 1.0 (+. 1.0 1.0)) (array 1 2) (caml_array_make 2 0.5) (array))",
        "([1.0, 2.0] (1 2) [0.5, 0.5] ())",
    );
    check(
        "(let a (array 1.0 2.0) (put a 0 (get a 1)) (put a 1 (*. (get a 0) 3.0)) (tuple a (get a 1)))",
        "([2.0, 6.0] 6.0)",
    );
    check(
        "(caml_array_concat (tuple (array) (tuple (array 1.0) (tuple (caml_array_sub (array 2.0 3.0) 1 1) 0))))",
        "[1.0, 3.0]",
    );
}

#[test]
fn a_boxed_float_in_a_block_is_not_taken_for_a_flat_one() {
    check("(let b (tuple 1.5 0) (put b 1 (+. (%obj_field b 0) 1.0)) b)", "(1.5 2.5)");
}

#[test]
fn floats_stay_right_in_locals() {
    check(
        "(let sum 0.0 (for i 1 4 (let x (%floatofint i) (tuple x) (set sum (+. sum (*. x x)))))
           (let r (array sum 1.0) (put r 1 (caml_sqrt_float 4.0)) (set sum 1.5) (tuple sum r (<. sum 2.0))))",
        "(1.5 [30.0, 2.0] 1)",
    );
    check("(let x (+. 1.0 2.0) (== x x))", "1");
}

#[test]
fn bounds_are_tested() {
    for access in [
        "(get (array 1) 1)",
        "(put (array 1.0) -1 2.0)",
        r#"(%string_safe_get "ab" 2)"#,
        r#"(%caml_string_get16 "ab" 1)"#,
    ] {
        check(access, r#"uncaught Invalid_argument("index out of bounds")"#);
    }
}

#[test]
fn blits_may_overlap() {
    for size in [4, 5000] {
        check(
            &format!("(let a (caml_array_make {size} 0) (for i 0 3 (put a i (tuple i)))
                      (caml_array_blit a 0 a 1 3) (caml_array_blit a 2 a 1 2) (caml_array_sub a 0 4))"),
            "((0) (1) (2) (2))",
        );
    }
    check(
        r#"(let b (caml_create_bytes 9) (caml_fill_bytes b 0 9 46) (caml_blit_string "abc" 1 b 7 2)
             (%bytes_safe_set b 0 65) (%caml_bytes_set16 b 1 17218) (tuple b (%bytes_length b)))"#,
        "('ABC....bc' 9)",
    );
}

#[test]
fn placeholders_tie_knots() {
    check("(let l (hole 2) (patch l (tuple 7 l)) (. (. (. l 1) 1) 0))", "7");
    check(
        "(fn f (n) (if n (@ #0 (- n 1)) 9)) (let h (closure-hole 1) (patch h (closure f h)) (@ h 3))",
        "9",
    );
}

#[test]
fn components_are_found_in_any_layout() {
    check(
        "(fn read (m) (.m m 7))
         (let a (module (7 8) 1 2) (let b (module (5 6 7) 0 0 uninitialised)
           (.m b 7 (tuple 3)) (tuple (read a) (read b) (read b) (read a))))",
        "(1 (3) (3) 1)",
    );
}
