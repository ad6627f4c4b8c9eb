//! On programs that Rhai takes, the tree agrees with Rhai's own parser.
//!
//! Brackets and semicolons are written into the spaces of a program wherever the tree says that
//! something starts or ends. If the tree is right, Rhai makes the very same of both texts.

use gibbs::script::Input;
use gibbs::script::syntax::{Node, Syntax, Tree};
use rhai::{Engine, OptimizationLevel};

use crate::random::Random;

const PROGRAMS: usize = 3000;
/// Between two tokens: room for the brackets, so that no position moves.
const GAP: usize = 24;
const OPERATORS: [&str; 22] = [
    "+", "-", "-", "*", "/", "%", "**", "**", "<<", ">>", "==", "!=", "<", ">=", "&&", "||", "|",
    "&", "??", "..", "in", "!in",
];
const ATOMS: [&str; 14] =
    ["a", "b", "to", "K", "m::c", "1", "2.5", "-3", "-4.0", "1e3", "0x1F", "\"t\"", "'c'", "true"];
/// `S` is a statement, `B` a block's content, `E` an expression, `O` an operator and `A` an atom.
const STATEMENTS: [&str; 20] = [
    "E ;",
    "E",
    "let a = E ;",
    "let b ;",
    "a = E ;",
    "a [ E ] . p += E ;",
    "{ B }",
    "if E { B }",
    "if E { B } else if E { B } else { B }",
    "while E { B break E ; }",
    "loop { break }",
    "do { B } until E ;",
    "for a in E { B continue ; }",
    "for ( a , i ) in E { B } ;",
    "switch E { 1 | 2 => E , -5 if E => { B } 7 .. 9 => a = E , _ => E }",
    "try { B } catch ( e ) { B }",
    "return E ;",
    "throw ;",
    "import E as m ;",
    "fn f ( x , y ) { B }",
];
const EXPRESSIONS: [&str; 24] = [
    "E O E",
    "E O E",
    "E O E O E",
    "A O A O A O A",
    "- E",
    "- E",
    "+ E",
    "! E",
    "( E )",
    "E . p",
    "E ?. f ( E )",
    "E [ E ]",
    "E ?[ a ]",
    "f ( E , E , )",
    "f !( E )",
    "m::g ( )",
    "[ E , E ]",
    "#{ k : E , \"l\" : E }",
    "f ( | x , y | E )",
    "f ( || S )",
    "`t${ E }u`",
    "( if E { B } else { B } O E )",
    "a ?? return E",
    "( )",
];

fn expand(template: &str, depth: usize, random: &mut Random, words: &mut Vec<String>) {
    for word in template.split(' ') {
        let inner = match word {
            "S" if depth > 0 => random.pick(&STATEMENTS),
            "B" if depth > 0 => random.pick(&["S", "S S", "E"]),
            "E" if depth > 0 && random.chance(0.6) => random.pick(&EXPRESSIONS),
            "S" | "B" | "E" | "A" => random.pick(&ATOMS),
            "O" => random.pick(&OPERATORS),
            _ => {
                words.push(word.to_owned());
                continue;
            }
        };
        expand(inner, depth.saturating_sub(1), random, words);
    }
}

fn program(random: &mut Random) -> String {
    let mut words = Vec::new();
    expand(random.pick(&["S", "S S", "S S S"]), 4, random, &mut words);
    let gap = " ".repeat(GAP);
    format!("{gap}{}{gap}", words.join(&gap))
}

/// Rhai's reading, with every position.
fn rhai_tree(engine: &Engine, text: &str) -> Option<String> {
    let tree = engine.compile(text).ok()?;
    let mut functions: Vec<_> = tree.iter_fn_def().map(|f| format!("{f:?}")).collect();
    functions.sort();
    Some(format!("{:?} {functions:?}", tree.statements()))
}

/// The text with the tree written into it.
fn marked(tree: &Tree) -> String {
    let mut bytes = tree.text().as_bytes().to_vec();
    for node in tree.nodes() {
        let span = node.span();
        let is_enclosed = matches!(
            node.syntax(),
            Syntax::Binary | Syntax::Unary | Syntax::Closure | Syntax::Number
        );
        // A bracket beside a minus that touches its number would decide whose the minus is.
        let is_at_sign = tree.text()[..span.start].ends_with('-')
            || (!node.is(Syntax::Number)
                && node.text().starts_with('-')
                && !node.text().starts_with("- "));
        let is_enclosed = is_enclosed && !is_at_sign;
        let is_statement = node.inside(Syntax::Program).or(node.inside(Syntax::Block)).is_some();
        let mut after = |mark| {
            let free = (span.end..).find(|at| bytes[*at] == b' ').unwrap();
            bytes[free] = mark;
        };
        if is_enclosed {
            after(b')');
        }
        let is_before_sign = tree.text()[span.end..].trim_start().starts_with('-');
        if is_statement && node.separator().is_none() && !is_before_sign {
            after(b';');
        }
        if is_enclosed {
            let free = (0..span.start).rfind(|at| bytes[*at] == b' ').unwrap();
            bytes[free] = b'(';
        }
    }
    String::from_utf8(bytes).unwrap()
}

/// Here gibbs differs on purpose: `-a ** 2` is `-(a ** 2)`.
fn is_negated_power(node: Node) -> bool {
    node.is(Syntax::Unary) && node.child(1).is(Syntax::Binary)
}

#[test]
fn statement_ends_signs_and_precedence_are_rhais() {
    let mut engine = Engine::new_raw();
    engine.set_optimization_level(OptimizationLevel::None).set_max_expr_depths(0, 0);
    let mut random = Random(12);
    let mut compared = 0;
    for _ in 0..PROGRAMS {
        let text = program(&mut random);
        let Some(expected) = rhai_tree(&engine, &text) else { continue };
        let input = Input::script("random.rhai".as_ref(), &text);
        let tree = Tree::of(&input);
        let short = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let is_new = |node: Node| {
            use Syntax::{Conversion, Definition, Equation, Quantity};
            matches!(node.syntax(), Quantity | Conversion | Definition | Equation)
        };
        assert!(!tree.is_broken() && !tree.nodes().any(is_new), "{}", short(&text));
        let statements = tree.root().children().filter(|node| !node.is(Syntax::Function));
        let count = engine.compile(&text).unwrap().statements().len();
        assert_eq!(statements.count(), count, "{}", short(&text));
        if !tree.nodes().any(is_negated_power) {
            let marked = marked(&tree);
            let is_same = rhai_tree(&engine, &marked) == Some(expected);
            assert!(is_same, "{}\nwas read as\n{}", short(&text), short(&marked));
            compared += 1;
        }
    }
    assert!(compared > PROGRAMS / 4, "only {compared} programs were compared");
}
