//! Rust names for the grammar's tokens.

const PUNCTUATION: &[(&str, &str)] = &[
    ("(", "LParen"),
    (")", "RParen"),
    ("[", "LBracket"),
    ("]", "RBracket"),
    ("{", "LBrace"),
    ("}", "RBrace"),
    ("[|", "LBracketBar"),
    ("|]", "BarRBracket"),
    ("[<", "LBracketLess"),
    ("[>", "LBracketGreater"),
    ("{<", "LBraceLess"),
    (">}", "GreaterRBrace"),
    ("[@", "LBracketAt"),
    ("[@@", "LBracketAt2"),
    ("[@@@", "LBracketAt3"),
    ("[%", "LBracketPercent"),
    ("[%%", "LBracketPercent2"),
    (".", "Dot"),
    ("..", "Dot2"),
    (",", "Comma"),
    (";", "Semi"),
    (";;", "Semi2"),
    (":", "Colon"),
    ("::", "Colon2"),
    (":=", "ColonEqual"),
    (":>", "ColonGreater"),
    ("<:", "LessColon"),
    ("=", "Equal"),
    ("=>", "FatArrow"),
    ("->", "Arrow"),
    ("<-", "LeftArrow"),
    ("<", "Less"),
    (">", "Greater"),
    ("+", "Plus"),
    ("+.", "PlusDot"),
    ("+=", "PlusEqual"),
    ("-", "Minus"),
    ("-.", "MinusDot"),
    ("*", "Star"),
    ("%", "Percent"),
    ("|", "Bar"),
    ("||", "Bar2"),
    ("&", "Amp"),
    ("&&", "Amp2"),
    ("!", "Bang"),
    ("~", "Tilde"),
    ("?", "Question"),
    ("#", "Hash"),
    ("`", "Backquote"),
    ("'", "Quote"),
    ("_", "Underscore"),
];

/// Whether the token stands for many texts, like `#lident`.
pub(super) fn is_class(token: &str) -> bool {
    token.len() > 1 && token.starts_with('#')
}

pub(super) fn is_keyword(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_lowercase())
}

/// The token's variant of `SyntaxKind`.
pub(super) fn variant(token: &str) -> String {
    if is_class(token) {
        return camel_case(&token[1..]);
    }
    match PUNCTUATION.iter().find(|(text, _)| *text == token) {
        Some((_, name)) => (*name).to_owned(),
        None => camel_case(token) + "Kw",
    }
}

fn camel_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

pub(super) fn snake_case(name: &str) -> String {
    let mut result = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && !result.is_empty() {
            result.push('_');
        }
        result.push(letter.to_ascii_lowercase());
    }
    result
}
