//! Transcripts: the prompts go, and so does everything that the system printed.

use super::{REMARK, is_header, is_unfinished, lines};
use crate::input::source::Rewrite;

#[derive(Clone, Copy, PartialEq)]
enum Prompt {
    /// One line of input follows.
    Line,
    /// Input up to a semicolon follows: Singular, Magma, Maple.
    Statement,
    /// Input up to an empty line follows: Mathematica, Jupyter.
    Cell,
    /// More of the input before; too plain to mark a transcript by itself.
    More,
    /// A value that the system printed.
    Output,
    /// Nothing of use follows: Macaulay2's type of a value, or a Markdown fence.
    Noise,
}

/// In a pattern, `#` stands for a number.
const PROMPTS: [(&str, Prompt); 17] = [
    ("sage:", Prompt::Line),
    ("....:", Prompt::Line),
    (">>>", Prompt::Line),
    ("julia>", Prompt::Line),
    ("i# :", Prompt::Line),
    ("ii# :", Prompt::Line),
    ("Magma>", Prompt::Statement),
    (">", Prompt::Statement),
    ("In[#]:=", Prompt::Cell),
    ("In [#]:", Prompt::Cell),
    ("...:", Prompt::More),
    ("... ", Prompt::More),
    (". ", Prompt::More),
    ("Out[#]", Prompt::Output),
    ("o# =", Prompt::Output),
    ("o# :", Prompt::Noise),
    ("```", Prompt::Noise),
];

/// These mean other things to other systems.
const PARI: [(&str, Prompt); 3] = [("? ", Prompt::Line), ("gp >", Prompt::Line), ("%# =", Prompt::Output)];

/// Whether a text is a transcript of PARI/GP: it starts with an assignment at its prompt, or has its output.
pub fn is_pari(text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with("\\\\")).unwrap_or_default();
    (first.starts_with("? ") || first.starts_with("gp >")) && (first.contains(['=', '^']) || text.contains("\n%1 = "))
}

/// The prompt that starts a line, and what follows it.
fn prompt(line: &str, pari: bool) -> Option<(Prompt, &str)> {
    let (line, prompts) = (line.trim_start(), if pari { &PARI[..] } else { &PROMPTS });
    let (kind, rest) = prompts.iter().find_map(|&(pattern, kind)| {
        let Some((head, tail)) = pattern.split_once('#') else {
            return Some((kind, line.strip_prefix(pattern)?));
        };
        let number = line.strip_prefix(head)?.strip_prefix(|c: char| c.is_ascii_digit())?;
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(tail)?;
        // `i1 := ...` is a definition.
        (kind == Prompt::Output || !rest.starts_with('=')).then_some((kind, rest))
    })?;
    match kind {
        // The end of Magma's `ideal< ... >;`.
        Prompt::Statement if matches!(rest.trim(), "" | ";") => None,
        Prompt::Output if line.starts_with("Out") => {
            Some((kind, rest.split_once(['=', ':']).map_or(rest, |(_, value)| value)))
        }
        _ => Some((kind, rest)),
    }
}

/// The text with spaces for its prompts, and, unless `outputs` is set, without what was printed.
pub fn inputs(text: &str, outputs: bool) -> Option<Rewrite> {
    let pari = is_pari(text);
    let prompt = |line| prompt(line, pari);
    if !pari && !text.contains([':', '>', '=', '`']) {
        return None;
    }
    let kinds = || text.split('\n').filter_map(|line| Some(prompt(line)?.0));
    kinds().next()?;
    let asks = |kind| matches!(kind, Prompt::Line | Prompt::Statement | Prompt::Cell);
    let has_input = kinds().any(asks);
    let outputs = outputs || !has_input;
    let mut rewrite = Rewrite::default();
    let (mut last, mut started, mut depth, mut previous) = (None, false, 0, "");
    for (start, line) in lines(text) {
        let kept = match prompt(line) {
            Some((Prompt::More, _)) if !has_input => Some(line),
            Some((Prompt::More, rest)) => Some(rest),
            Some((kind, rest)) if asks(kind) => {
                (last, started) = (Some(kind), true);
                Some(rest)
            }
            Some((kind, rest)) => {
                (last, depth) = (None, 0);
                (outputs && kind == Prompt::Output).then_some(rest)
            }
            None if !has_input => Some(line),
            None if is_question(line) => Some(line),
            // Before the first prompt comes a banner, or input whose prompt was not copied.
            None if !started => (line.contains(['=', ';']) || is_header(line)).then_some(line),
            None => {
                let code = line.trim();
                let more = match last {
                    Some(_) if depth > 0 || is_unfinished(previous) => true,
                    Some(Prompt::Cell) => !code.is_empty(),
                    Some(Prompt::Statement) => {
                        let open = !previous.trim_end().ends_with([';', ':']);
                        code.ends_with([';', ':']) && !code.starts_with("//") && code.contains('=')
                            || open && code.starts_with(['+', '-', '*', ',', ';'])
                    }
                    _ => false,
                };
                last = last.filter(|_| more);
                if !more && !outputs && is_error(code) {
                    rewrite.push(&format!(";{REMARK}failed;\n"), start);
                }
                (more || outputs).then_some(line)
            }
        };
        let kept = kept.unwrap_or_default();
        if last.is_some() {
            previous = without_comment(kept);
            depth += previous.matches(['(', '[', '{']).count();
            depth = depth.saturating_sub(previous.matches([')', ']', '}']).count());
        }
        // The columns stay, since exponents may stand on the line above.
        rewrite.push(&" ".repeat(line.len() - kept.len()), start);
        rewrite.text.extend([kept, "\n"]);
    }
    Some(rewrite)
}

/// Whether a line is what a person has added to a transcript.
fn is_question(line: &str) -> bool {
    let first = line.split([' ', ',']).next().unwrap_or_default();
    let opens =
        ["What", "How", "Is", "Does", "Why", "Now", "But", "And", "I", "We", "My", "Please", "Same"].contains(&first);
    line.starts_with(char::is_alphabetic) && (opens || line.trim_end().ends_with('?'))
}

/// Whether a line that a system printed reports an error.
fn is_error(line: &str) -> bool {
    line.to_ascii_lowercase().contains("error") || line.starts_with(['?', '*']) || line.contains("::")
}

fn without_comment(line: &str) -> &str {
    let starts = ["#", "// ", "-- "].into_iter().filter_map(|mark| line.find(mark));
    &line[..starts.min().unwrap_or(line.len())]
}
