//! What Python writes in place of JSON.

/// The words that Python's `json` writes for floats that JSON lacks. Infinity stays text, so that it
/// is refused only if it is in the column of values.
const WORDS: [(&str, &str); 3] =
    [("NaN", "null"), ("-Infinity", "\"-Infinity\""), ("Infinity", "\"Infinity\"")];

pub fn may_have_nan(json: &str) -> bool {
    WORDS.iter().any(|(word, _)| json.contains(word))
}

/// `json` with those words replaced, except in strings.
pub fn without_nan(json: &str) -> String {
    let mut strict = String::with_capacity(json.len());
    let mut rest = json;
    let mut in_string = false;
    let mut is_escaped = false;
    while let Some(next) = rest.chars().next() {
        if let Some((word, replacement)) =
            WORDS.iter().find(|(word, _)| !in_string && rest.starts_with(word))
        {
            strict += replacement;
            rest = &rest[word.len()..];
            continue;
        }
        in_string ^= next == '"' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        strict.push(next);
        rest = &rest[next.len_utf8()..];
    }
    strict
}

/// Whether the text is a list or a dict as Python prints it, which is YAML too.
pub fn has_single_quotes(text: &str) -> bool {
    text.trim_start_matches(['[', '{', ' ', '\n']).starts_with('\'')
}
