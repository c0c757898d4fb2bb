//! The ASCII for single symbols of LaTeX and Unicode.

use crate::input::names::GREEK;

/// A LaTeX command without arguments.
pub fn command(name: &str) -> Option<&'static str> {
    Some(match name {
        "cdot" | "times" | "ast" => "*",
        "langle" => "<",
        "rangle" => ">",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "lbrack" => "[",
        "rbrack" => "]",
        "llbracket" => "[[",
        "rrbracket" => "]]",
        "_" => "_",
        "ldots" | "dots" | "cdots" => "..",
        "mapsto" | "longmapsto" | "to" | "rightarrow" => "->",
        "colon" => ":",
        "coloneqq" => ":=",
        "mid" | "vert" => "|",
        "in" | "subset" | "subseteq" | "subsetneq" | "triangleleft" | "lhd" => " in ",
        "Q" | "QQ" => " QQ ",
        "Z" | "ZZ" => " ZZ ",
        "C" | "CC" => " CC ",
        "R" | "RR" => " RR ",
        "A" | "AA" => " AA ",
        "P" | "PP" => " PP ",
        "F" | "FF" => " F ",
        "," | ";" | ":" | "!" | " " | "\n" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "middle" | "rm"
        | "bf" | "allowbreak" => " ",
        _ if name.starts_with("big") && name.len() <= 5 || name.starts_with("Big") => " ",
        _ => return None,
    })
}

/// A character outside ASCII.
pub fn character(c: char) -> String {
    let offset = |first: char| c as usize - first as usize;
    let plain = match c {
        '−' | '–' | '‐' | '‑' | '‒' | '—' | '﹣' => "-",
        '·' | '⋅' | '×' | '∗' | '∙' | '•' | '\u{2062}' => "*",
        '⁄' | '∕' | '÷' => "/",
        'ˆ' => "^",
        '⟨' | '〈' | '\u{2329}' | '‹' => "<",
        '⟩' | '〉' | '\u{232a}' | '›' => ">",
        '⟦' => "[[",
        '⟧' => "]]",
        '“' | '”' => "\"",
        '‘' | '’' => "'",
        '≔' => ":=",
        '⩵' | '\u{f431}' => "==",
        '→' | '↦' | '⟼' => "->",
        '∈' | '⊂' | '⊆' => " in ",
        'ℚ' => " QQ ",
        'ℤ' => " ZZ ",
        'ℂ' => " CC ",
        'ℝ' => " RR ",
        '𝔸' => " AA ",
        'ℙ' => " PP ",
        '𝔽' => " F",
        '½' => "(1/2)",
        '⅓' => "(1/3)",
        '⅔' => "(2/3)",
        '¼' => "(1/4)",
        '¾' => "(3/4)",
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => "",
        'α'..='ω' => return format!(" {} ", GREEK[offset('α')]),
        // Full-width forms, and the italic letters that come out of a PDF.
        '！'..='～' => return char::from(b'!' + offset('！') as u8).into(),
        '𝐴'..='𝑍' => return char::from(b'A' + offset('𝐴') as u8).into(),
        '𝑎'..='𝑧' => return char::from(b'a' + offset('𝑎') as u8).into(),
        _ if c.is_whitespace() => " ",
        _ => return c.into(),
    };
    plain.into()
}
