//! No text and no cursor makes the analysis panic or point outside the text.

use std::ops::Range;

use gibbs::assist::{Analysis, Known};
use gibbs::script::Input;
use gibbs::script::examples::EXAMPLES;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::after;

const PIECES: &str = r##"( ) [ ] { } #{ ${ ` " ' #" "# // /* */ \ \al . . ?. .. , , ; : :: | || = += ! - ^ =>
    let const fn private for in if else try catch import as this x x rx m t _ α 😀 e-́ 1 2. 1e #!
    % ° °C kJ / * to ? ?[ -> + H2O (s) N2 ³ ·
    rx.alpha( solve( qty( plot(t, species(" reaction(" "H2+O2=H2O" "CO:1" hold K map( "x" f("##;

fn ask_everything(input: &Input, known: &Known, cursors: &[usize]) {
    let analysis = Analysis::new(input, known);
    let mut spans: Vec<Range<usize>> = analysis.highlight().into_iter().map(|(s, _)| s).collect();
    assert!(spans.is_sorted_by(|a, b| a.end <= b.start));
    spans.extend(analysis.diagnostics(None).into_iter().map(|found| found.span));
    for &cursor in cursors {
        spans.extend(analysis.diagnostics(Some(cursor)).into_iter().map(|found| found.span));
        spans.push(analysis.complete(cursor).span);
        spans.extend(analysis.matching_bracket(cursor).into_iter().flatten());
        spans.extend(analysis.hover(cursor).map(|hover| hover.span));
        spans.extend(analysis.definition(cursor).filter(|d| d.module.is_none()).map(|d| d.span));
        for form in analysis.signature(cursor).into_iter().flat_map(|signature| signature.forms) {
            assert!(form.argument.is_none_or(|name| form.label.get(name).is_some()));
        }
    }
    assert!(spans.into_iter().all(|span| input.text.get(span).is_some()));
}

fn session() -> &'static Known {
    static KNOWN: std::sync::LazyLock<Known> = std::sync::LazyLock::new(|| {
        after(r#"let rx = reaction("N2O4 = 2 NO2"); let t = table("x", [1]); let m = #{x: 1};"#)
    });
    &KNOWN
}

fn jumble(length: Range<usize>) -> impl Strategy<Value = String> {
    let piece =
        (select(Vec::from_iter(PIECES.split_whitespace())), select(&["", "", " ", "\n"][..]));
    let pieces =
        prop::collection::vec(piece.prop_map(|(piece, gap)| format!("{piece}{gap}")), length);
    pieces.prop_map(|pieces| pieces.concat())
}

proptest! {
    // `PROPTEST_CASES=100000 cargo test --test suite assist::robustness` goes further.
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_jumble_of_tokens(text in jumble(0..12)) {
        let cursors: Vec<_> = (0..=text.len() + 1).chain([usize::MAX]).collect();
        ask_everything(&Input::typed(&text), session(), &cursors);
    }

    #[test]
    fn any_damage_to_a_script(example: Index, place: Index, cut in 0..40_usize, put in jumble(0..3)) {
        let text = example.get(EXAMPLES).text;
        let start = text.floor_char_boundary(place.index(text.len()));
        let text = [&text[..start], &put, &text[text.floor_char_boundary(start + cut)..]].concat();
        let input = Input::script("damaged.rhai".as_ref(), &text);
        ask_everything(&input, session(), &[start + put.len()]);
    }
}

#[test]
fn deep_and_long_texts_need_no_deep_stack() {
    for piece in [
        "(",
        "[#{a:",
        "|x| ",
        "let x = x;",
        "x.map(|x| ",
        "for x in ",
        "`${",
        "1+",
        "-",
        "2^",
        "f(x) = ",
        "-1.",
        "{",
    ] {
        let text = format!("let x = [1]; {}", piece.repeat(3000));
        ask_everything(&Input::typed(&text), &Known::default(), &[text.len()]);
    }
    let chain: String = (1..3000).map(|n| format!("let x{n} = x{};", n - 1)).collect();
    ask_everything(&Input::typed(&chain), &Known::default(), &[chain.len()]);
}
