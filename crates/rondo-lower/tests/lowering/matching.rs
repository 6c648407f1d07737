use expect_test::expect;

use crate::check;

#[test]
fn rows_share_a_switch_out_of_their_order() {
    check(
        "type t = A | B | C
         let _ = function _, A -> 1 | true, B -> 2 | false, B -> 3 | _, C -> 4",
        expect![[r#"
            (fn main/0 () (let v0 (closure fun/1) (do)))
            (fn fun/1 (v0)
              (let v1 (. v0 1) (switch v1 (0 1) (1 (let v2 (. v0 0) (if v2 2 3))) (2 4))))
            (main main/0)
        "#]],
    );
}

#[test]
fn heads_of_different_families_share_no_switch() {
    check(
        "type _ is_bool = Bool : bool is_bool
         type _ is_list = List : int list is_list
         let _ = fun (type a) (first : a is_bool) (second : a is_list) (value : a) ->
           match first, second, value with Bool, _, false -> 1 | _, List, _ :: _ -> 2 | _ -> 3",
        expect![[r#"
            (fn main/0 () (let v0 (closure fun/1) (do)))
            (fn fun/1 (v0 v1 v2)
              (catch (if v2 (exit 0) 1) 0 () (catch (if v2 2 (exit 1)) 1 () 3)))
            (main main/0)
        "#]],
    );
}

#[test]
fn types_rule_out_a_case_unless_their_witness_is_suspended() {
    check(
        "type _ ty = Int : int ty | Char : char ty | Text : string ty
         type _ is_int = Yes : int is_int
         let _ = fun (type a) (w : a is_int) (ty : a ty) -> match w, ty with Yes, Int -> 1
         let _ = fun (type a) (w : a is_int lazy_t) (ty : a ty) ->
           match w, ty with lazy Yes, Int -> 1",
        expect![[r#"
            (data &0 0 "test.ml" 1 0)
            (fn main/0 () (do (let v0 (closure fun/1) (do)) (let v1 (closure fun/2) (do))))
            (fn fun/1 (v0 v1) 1)
            (fn fun/2 (v0 v1)
              (catch
                (let v2 (Force v0) (if v1 (exit 0) 1))
                0
                ()
                (raise (tuple Match_failure &0))))
            (main main/0)
        "#]],
    );
}

#[test]
fn a_mutable_field_is_read_once_for_a_row() {
    check(
        "type t = { mutable slot : int }
         let _ = fun ok -> function { slot = (1 | 2) as found } when ok () -> found | _ -> 0",
        expect![[r#"
            (fn main/0 () (let v0 (closure fun/1) (do)))
            (fn fun/1 (v0 v1)
              (let v2 (. v1 0)
              (catch
                (catch
                  (switch v2 (1 (exit 0)) (2 (exit 0)) (_ (exit 1)))
                  0
                  ()
                  (if (@ v0 0) v2 (exit 1)))
                1
                ()
                0)))
            (main main/0)
        "#]],
    );
}
