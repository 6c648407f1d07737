//! Floats, characters and strings, as OCaml's toplevel writes them.

/// How many bytes of a string are shown.
const MAX_STRING: usize = 300;

/// The shortest of 12, 15 and 18 digits that gives the number back.
pub(super) fn float(number: f64) -> String {
    if number.is_nan() {
        return "nan".to_owned();
    } else if number.is_infinite() {
        return if number > 0.0 { "infinity" } else { "neg_infinity" }.to_owned();
    }
    let mut exact = [12, 15].into_iter().map(|digits| general(number, digits));
    let text = exact.find(|text| text.parse() == Ok(number)).unwrap_or_else(|| general(number, 18));
    if text.contains(['.', 'e']) { text } else { text + "." }
}

/// C's `%g`.
fn general(number: f64, digits: i32) -> String {
    let trimmed = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text.to_owned(),
    };
    let scientific = format!("{number:.*e}", digits as usize - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match exponent.parse().unwrap_or(0) {
        exponent if exponent < -4 || exponent >= digits => {
            format!("{}e{exponent:+03}", trimmed(mantissa))
        }
        exponent => trimmed(&format!("{number:.*}", (digits - 1 - exponent) as usize)),
    }
}

pub(super) fn character(byte: u8) -> String {
    format!("'{}'", escaped(byte, b'\''))
}

/// Text in UTF-8 stays readable, and every other byte above 127 is escaped.
pub(super) fn string(bytes: &[u8]) -> String {
    let mut text = "\"".to_owned();
    for chunk in bytes[..bytes.len().min(MAX_STRING)].utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_ascii() || c.is_control() {
                text.extend(c.to_string().bytes().map(|byte| escaped(byte, b'"')));
            } else {
                text.push(c);
            }
        }
        text.extend(chunk.invalid().iter().map(|&byte| escaped(byte, b'"')));
    }
    text.push('"');
    if bytes.len() > MAX_STRING {
        text += &format!("... (* {} bytes in all *)", bytes.len());
    }
    text
}

fn escaped(byte: u8, quote: u8) -> String {
    match byte {
        b'\n' => "\\n".to_owned(),
        b'\t' => "\\t".to_owned(),
        b'\r' => "\\r".to_owned(),
        8 => "\\b".to_owned(),
        _ if byte == quote || byte == b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03}"),
    }
}
