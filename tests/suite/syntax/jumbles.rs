//! Any jumble of the grammar's words is read and run without a crash, and long texts in good time.

use gibbs::report::Output;
use gibbs::script::Input;
use gibbs::script::syntax::{Surroundings, Syntax, Tree, check};

use super::{brief, trial};
use crate::random::Random;
use crate::support::{error, with_session};

const WORDS: &str = r#"1 2 2.5 -3 1e2 50% % K kJ mol m s °C ° ³ · / / * ^ - + + = = = ( ( ) ) [ ] { }
    , ; ; . to to in x x n f f( f(x) _ ? let if else | N2 H2 O2 H2O N (g) -> ⇌ "t" ` ${ #{ // si"#;

fn jumble(random: &mut Random) -> String {
    let words: Vec<_> = WORDS.split_whitespace().collect();
    let gaps = ["", "", " ", " ", " ", "\n", "\r"];
    (0..1 + random.below(7)).flat_map(|_| [random.pick(&words), random.pick(&gaps)]).collect()
}

/// Children lie inside their parent, in order.
fn assert_nested(tree: &Tree) {
    for node in tree.nodes() {
        let spans: Vec<_> = node.children().map(|c| c.span()).filter(|s| !s.is_empty()).collect();
        let whole = node.span();
        assert!(spans.is_sorted_by(|a, b| a.end <= b.start), "{:?}", tree.text());
        assert!(spans.iter().all(|s| whole.start <= s.start && s.end <= whole.end));
        assert!(node.parent().is_some() || node == tree.root(), "{:?}", tree.text());
    }
}

/// What runs when typed also runs as the script that it is saved as, and gives the same.
/// `JUMBLES=100000` goes further.
#[test]
fn a_jumble_fails_cleanly_or_runs_as_its_script_does() {
    let jumbles = std::env::var("JUMBLES").map_or(2500, |count| count.parse().unwrap());
    let ran = with_session(|session| {
        session.enter("let x = 2; let n = 3 mol; f(y) = y; 7");
        let mut random = Random(13);
        let mut ran = 0;
        for _ in 0..jumbles {
            let input = Input::typed(&jumble(&mut random));
            let tree = Tree::new(&input, &session.session.surroundings());
            assert_nested(&tree);
            let outputs = trial(session, &input);
            let shown = brief(&outputs);
            let is_leaked = ["internal error", "__ca"].iter().any(|word| shown.contains(word));
            assert!(!is_leaked, "{:?}\n{shown}", input.text);
            let has_failed = matches!(outputs.last(), Some(Output::Error(_)));
            // Rhai takes a closure that ends before its body.
            let has_closure = tree.all(Syntax::Closure).next().is_some();
            assert!(has_failed || has_closure || !tree.is_broken(), "{:?} ran", input.text);
            let statements = tree.statements();
            if let (Some(Output::Last(value)), [one]) = (outputs.last(), &statements[..]) {
                let script = Input::script("saved.rhai".as_ref(), &tree.script_code(one));
                let again = trial(session, &script);
                assert_eq!(again.last(), Some(&Output::Last(value.clone())), "{:?}", input.text);
                ran += 1;
            }
        }
        ran
    });
    assert!(ran > jumbles / 50, "only {ran} jumbles ran");
}

/// Work that grew as the square would take minutes here.
#[test]
fn long_texts_are_read_in_one_pass() {
    let pieces =
        ["1% + ", "5 kJ/n; ", "x = 1\n", "a b ", "N2 + ", "1 K ", "f(x) = ", "a.b(|| a)", "(a, "];
    for piece in pieces {
        let input = Input::typed(&piece.repeat(10_000));
        assert!(Tree::of(&input).nodes().count() > 1);
        let _ = check(&input, &Surroundings::default());
    }
}

#[test]
fn deep_nesting_is_refused() {
    for opener in ["(", "[", "{", "- ", "!", "2^", "-2^", "|x| ", "f(", "`${", "if ", "#{a: "] {
        assert!(error(&format!("{}1", opener.repeat(5000))).contains("too deeply"), "{opener}");
    }
}
