//! Types in the user's words.

/// One of Rhai's type names as signatures have it.
pub fn type_word(name: &str) -> &str {
    match name {
        "i64" | "f64" => "number",
        "Fn" => "function",
        "()" => "nothing",
        "string" | "char" => "text",
        _ if name.contains("String") => "text",
        _ => name,
    }
}

pub fn a_type(name: &str) -> String {
    match type_word(name) {
        "nothing" => "(), which is no value".to_owned(),
        "bool" => "true or false".to_owned(),
        word if word.starts_with(['a', 'A', 'E', 'I', 'O']) => format!("an {word}"),
        word => format!("a {word}"),
    }
}
