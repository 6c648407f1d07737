//! What is accepted, and how it groups.

use expect_test::{Expect, expect};
use rondo_syntax::ast::AstNode;
use rondo_syntax::{Element, FileKind, Node, SyntaxKind};

use crate::{EVERY_FORM, check_errors, errors, parsed, parsed_as};

/// A node's tokens, with `‹›` around each part of it that has several.
fn grouped(node: Node) -> String {
    let show = |element| match element {
        Element::Token(token) => (!token.kind().is_trivia()).then(|| token.text().to_owned()),
        Element::Node(child) if child.elements().count() == 1 => Some(grouped(child)),
        Element::Node(child) if !child.text().contains(' ') => Some(child.text()),
        Element::Node(child) => Some(format!("‹{}›", grouped(child))),
    };
    node.elements().filter_map(show).collect::<Vec<_>>().join(" ")
}

fn check_grouping(items: &[&str], expected: Expect) {
    let show = |text: &&str| {
        let parse = parsed(text);
        assert_eq!(errors(&parse), "", "in {text}");
        parse.file().items().map(|item| grouped(item.node()) + "\n").collect::<String>()
    };
    expected.assert_eq(&items.iter().map(show).collect::<String>());
}

#[test]
fn the_sample_has_every_kind_of_node() {
    let parse = parsed(EVERY_FORM);
    assert_eq!(errors(&parse), "");
    let nodes = SyntaxKind::ALL.iter().skip_while(|&&kind| kind != SyntaxKind::SourceFile);
    let absent: Vec<_> = nodes.filter(|&&kind| !parse.may_contain(kind)).collect();
    assert_eq!(absent, [&SyntaxKind::SourceFile, &SyntaxKind::Error]);
}

#[test]
fn the_dump_shows_each_node_and_token() {
    expect![[r#"
        SourceFile@0..22
          LetItem@0..11
            LetKw@0..3 "let"
            Whitespace@3..4 " "
            LetBinding@4..11
              VarPat@4..5
                Lident@4..5 "x"
              Whitespace@5..6 " "
              Equal@6..7 "="
              Whitespace@7..8 " "
              ApplyExpr@8..11
                ValuePath@8..9
                  Lident@8..9 "f"
                Whitespace@9..10 " "
                LiteralExpr@10..11
                  Int@10..11 "1"
          Whitespace@11..12 " "
          Comment@12..21 "(* one *)"
          Whitespace@21..22 "\n"
    "#]]
    .assert_eq(&parsed("let x = f 1 (* one *)\n").dump());
}

#[test]
fn operators_group_by_precedence() {
    check_grouping(
        &[
            "a + b * c ** d ** e - f",
            "a :: b :: c @ d = e && f || g",
            "a := b , c ; d",
            "- f x ** 2 mod 3",
            "! r . field ## g x",
            "a . b <- c := d",
            "a |> f [@attribute] >>= g",
            "Some f . x :: `Tag y :: z",
        ],
        expect![[r#"
            ‹‹a + ‹b * ‹c ** ‹d ** e›››› - f›
            ‹‹‹‹‹a :: ‹b :: c›› @ d› = e› && f› || g›
            ‹‹a := ‹b , c›› ; d›
            ‹‹‹- ‹f x›› ** 2› mod 3›
            ‹‹‹‹! r› . field› ## g› x›
            ‹‹a . b› <- ‹c := d››
            ‹‹a |> ‹f [@attribute]›› >>= g›
            ‹‹Some ‹f . x›› :: ‹‹`Tag y› :: z››
        "#]],
    );
}

#[test]
fn open_ended_forms_extend_to_the_right() {
    check_grouping(
        &[
            "if a then if b then c else d ; e",
            "1 + let x = 2 in x ; y",
            "match a with A -> match b with B -> c | C -> d",
            "f @@ fun x -> x , y",
            "let x = 1 in a ; ; b",
        ],
        expect![[r#"
            ‹‹if a then ‹if b then c else d›› ; e›
            ‹1 + ‹let ‹x = 2› in ‹x ; y›››
            ‹match a with ‹A -> ‹match b with ‹B -> c› | ‹C -> d››››
            ‹f @@ ‹fun x -> ‹x , y›››
            ‹‹let ‹x = 1› in ‹a ;›› ; b›
        "#]],
    );
}

#[test]
fn patterns_and_types_group_by_precedence() {
    check_grouping(
        &[
            "let A x :: y , z | w as v = e",
            "type t = a * b list -> l : c -> d as 'e",
            "type t = A of a * b | B of ( a * b )",
        ],
        expect![[r#"
            let ‹‹‹‹‹‹A x› :: y› , z› | w› as v› = e›
            type ‹t = ‹‹‹a * ‹b list›› -> ‹l : c -> d›› as 'e››
            type ‹t = ‹‹A of a * b› | ‹B of ‹( ‹a * b› )››››
        "#]],
    );
}

#[test]
fn module_forms_group_like_functor() {
    check_grouping(
        &[
            "module M = rec (X : S) F (X) (Y)",
            "module type T = rec (X) S with type t = X.u",
            "module type T = A -> B -> C with module M = N",
            "module M = functor (X : S) defines X.M => F (X)",
            "module rec A : S with type t = u = B and B = A",
        ],
        expect![[r#"
            module ‹M = ‹rec ‹( X : S )› ‹‹F (X)› (Y)›››
            module type T = ‹rec (X) ‹S with ‹type t = X.u›››
            module type T = ‹A -> ‹B -> ‹C with ‹module M = N››››
            module ‹M = ‹functor ‹( X : S )› ‹defines X.M› => ‹F (X)›››
            module rec ‹A : ‹S with ‹type t = u›› = B› and ‹B = A›
        "#]],
    );
}

#[test]
fn the_new_tokens_stay_free_for_programs() {
    check_grouping(
        &["let defines a b = a => b", "let ( => ) = ( <: )"],
        expect![[r#"
        let ‹defines a b = ‹a => b››
        let ‹‹( => )› = ‹( <: )››
    "#]],
    );
}

#[test]
fn an_interface_holds_declarations() {
    let parse = parsed_as(
        "val x : int\nmodule M : S\nlet y = 1\nmodule N = struct end",
        FileKind::Interface,
    );
    expect![[r#"
        3: syntax: `let` cannot be used in a signature
        4: syntax: expected a capitalised name, found `struct`
    "#]]
    .assert_eq(&errors(&parse));
}

#[test]
fn near_misses_are_refused() {
    check_errors(
        [
            "let a, b : t = e",
            "let f : 'a. t :> u = e",
            "let x = let* y : 'a. t = e in y",
            "let x = M.(e : t)",
            "let x = Pair 1 2",
            "let x = f y <- 1",
            "type t = [ u ]",
            "module M = functor (X : S) defines X -> N",
            "module type S = rec (X : T) U",
            "let x = 1 let y = 2 in y",
        ],
        expect![[r#"
            1: syntax: expected `=`, found `:`
            1: syntax: expected `=`, found `:>`
            1: syntax: expected `=`, found `.`
            1: syntax: expected `)`, found `:`
            1: syntax: unexpected `2`: a constructor takes one argument
            1: syntax: `<-` needs a field or an element on its left
            1: syntax: expected `|`, found `]`
            1: syntax: expected `=>`, found `->`
            1: syntax: expected `)`, found `:`
            1: syntax: a top-level `let` cannot have an `in`
        "#]],
    );
}

#[test]
fn bad_tokens_say_what_is_wrong() {
    check_errors(
        [
            "\"\\256\"",
            "\"\\u{D800}\"",
            "'é'",
            "12ab",
            "f ~Size:1",
            "(* (* *)",
            "(* \" *)",
            "{a|text|}",
        ],
        expect![[r#"
            1: syntax: `\256` is not a valid escape
            1: syntax: `\u{D800}` is not a valid escape
            1: syntax: a character literal must hold exactly one byte
            1: syntax: `12ab` is not a number
            1: syntax: the label `~Size:` is capitalised
            1: syntax: this comment is never closed
            1: syntax: this string, inside a comment, is never closed
            1: syntax: this string is never closed
        "#]],
    );
}
