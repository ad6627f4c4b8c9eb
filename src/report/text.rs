//! Text made safe for a terminal, and measured in its columns.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// Characters, and the ASCII that stands for each in the same position.
const LOOKALIKES: [(&str, &str); 5] = [
    ("₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵥ", "0123456789+-aeoxhklmnpstijrv"),
    (RAISED, "0123456789-+"),
    ("·⋅∙×•−–‐‑─│‘’′“”″›‹▸◂≈∼µ⇌⇄∂", "***x*-----|'''\"\"\"><><~~u==d"),
    ("àáâãäåçčćèéêëěìíîïłñńòóôõöøřšśùúûüýÿžż", "aaaaaaccceeeeeiiiilnnoooooorssuuuuyyzz"),
    ("ÀÁÂÃÄÅÇČÈÉÊËÌÍÎÏŁÑÒÓÔÕÖØŠÙÚÛÜŽ\u{212b}", "AAAAAACCEEEEIIIILNOOOOOOSUUUUZA"),
];

/// One line with no control characters; with `ascii`, spelled in readable ASCII.
pub fn sanitize(text: &str, ascii: bool) -> String {
    let mut safe = String::with_capacity(text.len());
    let mut previous = ' ';
    let mut rest = text.chars();
    while let Some(c) = rest.next() {
        match c {
            ' '..='~' => safe.push(c),
            _ if c.is_whitespace() => safe.push(' '),
            _ if c.is_control() || reorders_text(c) => safe.push(if ascii { '?' } else { '�' }),
            _ if !ascii => safe.push(c),
            _ if RAISED.contains(c) && !RAISED.contains(previous) => {
                safe.push('^');
                spell(c, None, &mut safe);
            }
            _ => spell(c, rest.clone().next(), &mut safe),
        }
        previous = c;
    }
    safe
}

/// One line as the content of an element of XML or HTML.
pub fn markup_text(text: &str) -> String {
    // XML forbids U+FFFE and U+FFFF as it does control characters.
    let safe = sanitize(text, false).replace(['\u{fffe}', '\u{ffff}'], "�");
    safe.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn reorders_text(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn spell(c: char, next: Option<char>, out: &mut String) {
    let word = match c {
        'Δ' | '∆' if next.is_some_and(char::is_alphabetic) => "d",
        'α'..='ω' => GREEK[c as usize - 'α' as usize],
        'Α'..='Ω' => {
            let name = GREEK[c as usize - 'Α' as usize];
            out.push_str(&name[..1].to_uppercase());
            &name[1..]
        }
        '°' if matches!(next, Some('C' | 'F' | 'R')) => "deg",
        // Otherwise it marks the standard state.
        '°' if out.ends_with(char::is_alphabetic) => "0",
        '°' => "deg",
        '→' => "->",
        '←' => "<-",
        '↔' => "<->",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '±' => "+/-",
        '…' | '⋮' => "...",
        '—' => "--",
        '½' => "1/2",
        '√' => "sqrt",
        '∞' => "inf",
        '∫' => "integral ",
        'ß' => "ss",
        '\u{300}'..='\u{36f}' => "",
        _ => return out.push(lookalike(c).unwrap_or('?')),
    };
    out.push_str(word);
}

fn lookalike(c: char) -> Option<char> {
    let mut pairs = LOOKALIKES.iter().flat_map(|(from, to)| from.chars().zip(to.chars()));
    pairs.find(|(from, _)| *from == c).map(|(_, to)| to)
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn width(text: &str) -> usize {
    text.width()
}

/// The longest start of `text` that fits in `columns`.
pub(super) fn head(text: &str, columns: usize) -> &str {
    let mut used = 0;
    let beyond = text.grapheme_indices(true).find(|(_, grapheme)| {
        used += grapheme.width();
        used > columns
    });
    beyond.map_or(text, |(end, _)| &text[..end])
}

/// At most `columns` wide, with a mark where it is cut.
pub(super) fn shorten(text: &str, columns: usize, ascii: bool) -> String {
    if columns == 0 || width(text) <= columns {
        return head(text, columns).to_owned();
    }
    format!("{}{}", head(text, columns - 1), if ascii { '~' } else { '…' })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ascii_stays_readable() {
        assert_eq!(
            sanitize("ΔG° [J/(mol·K)], α, 25 °C, cm⁻¹, H₂O ⇌ Å", true),
            "dG0 [J/(mol*K)], alpha, 25 degC, cm^-1, H2O = A"
        );
    }

    #[test]
    fn every_lookalike_has_its_partner() {
        for (from, to) in LOOKALIKES {
            assert_eq!(from.chars().count(), to.len(), "{from}");
        }
    }

    #[test]
    fn control_characters_never_pass() {
        assert_eq!(sanitize("a\x1b[2J\u{9b}\tb\r\n\u{202e}", false), "a�[2J� b  �");
    }

    #[test]
    fn wide_characters_are_cut_whole() {
        assert_eq!(shorten("温度温度", 6, false), "温度…");
    }
}
