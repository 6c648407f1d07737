use expect_test::{Expect, expect};
use rondo_project::sexp::{Sexp, SexpKind, parse, quote};

fn show(sexp: &Sexp) -> String {
    match &sexp.kind {
        SexpKind::List(items) => {
            format!("({})", items.iter().map(show).collect::<Vec<_>>().join(" "))
        }
        SexpKind::Word(word) => {
            let text = if word.is_quoted { format!("{:?}", word.text) } else { word.text.clone() };
            word.variable_names().fold(text, |text, name| format!("{text}<{name}>"))
        }
    }
}

fn check(text: &str, expected: Expect) {
    let parsed = parse(text.as_bytes());
    let forms = parsed
        .forms
        .iter()
        .map(|form| format!("{}..{} {}\n", form.range.start, form.range.end, show(form)));
    let errors = parsed.errors.iter().map(|error| {
        let remains = error.remains.as_ref().map_or("nothing".to_owned(), show);
        format!("{:?} at {}, leaving {remains}\n", error.kind, error.range.start)
    });
    expected.assert_eq(&forms.chain(errors).collect::<String>());
}

#[test]
fn only_a_semicolon_starts_a_comment() {
    check(
        "(a ; (b\n c\\d) #| e |# \";\"",
        expect![[r#"
        0..13 (a c\d)
        14..16 #|
        17..18 e
        19..21 |#
        22..25 ";"
    "#]],
    );
}

#[test]
fn escapes() {
    check(
        r#""\t\065\x42\\\"" "\195\169" "\%{a}""#,
        expect![[r#"
        0..16 "\tAB\\\""
        17..27 "é"
        28..35 "%{a}"
    "#]],
    );
    check(
        "\"ab\\\n    cd\"",
        expect![[r#"
        0..12 "abcd"
    "#]],
    );
}

#[test]
fn block_strings() {
    check(
        "(echo \"\\| a\\tb %{c}\n  \"\\> d\\t %{e}\n  \"\\|\n f)",
        expect![[r#"
        0..44 (echo "a\tb %{c}\nd\\t %{e}\n\n"<c> f)
    "#]],
    );
}

#[test]
fn variables() {
    check(
        r#"%{a}-%{dep:b.ml} "x %{read:c}" 100%"#,
        expect![[r#"
        0..16 %{a}-%{dep:b.ml}<a><dep:b.ml>
        17..30 "x %{read:c}"<read:c>
        31..35 100%
    "#]],
    );
}

#[test]
fn an_error_spoils_one_form() {
    check(
        "(a)\n(b (c d)\n(e)",
        expect![[r#"
        0..3 (a)
        13..16 (e)
        UnclosedList at 4, leaving (b (c d))
    "#]],
    );
    check(
        "(a)\n(b (c))\n (d))\n(e)",
        expect![[r#"
        0..3 (a)
        18..21 (e)
        UnopenedList at 16, leaving (b (c))
    "#]],
    );
    check(
        "(a \"b)\n(c)",
        expect![[r#"
        7..10 (c)
        UnclosedString at 3, leaving (a)
    "#]],
    );
    check(
        "(a \"\\q\")\n(b %{c)\n(d)",
        expect![[r#"
        17..20 (d)
        BadEscape at 4, leaving (a)
        UnclosedVariable at 12, leaving (b)
    "#]],
    );
}

#[test]
fn a_field_can_be_replaced_by_its_range() {
    let mut text = "; é\n(subdir a (library (name x) ; why\n (flags -g)))".to_owned();
    let parsed = parse(text.as_bytes());
    let library = parsed.at(parsed.forms[0].items()[2].range).unwrap();
    let range = library.field("flags").unwrap().range;
    text.replace_range(range.start as usize..range.end as usize, "(flags)");
    assert_eq!(text, "; é\n(subdir a (library (name x) ; why\n (flags)))");
}

#[test]
fn quoted_text_reads_back_as_it_was() {
    for text in ["a/b.ml", "", "a b", "\\", "\\| x", "\")(;", "%{x}", "é\r\n"] {
        let parsed = parse(quote(text).as_bytes());
        let [form] = &parsed.forms[..] else { panic!("{text:?} gives {parsed:?}") };
        assert_eq!((form.text(), form.word().unwrap().variables.len()), (Some(text), 0));
    }
}
