//! Every function, method and property is called with odd values in place of its example's.

use std::ops::Range;

use gibbs::script::catalogue::{Entry, Kind, catalogue};
use gibbs::script::standard_functions;
use gibbs::script::syntax::{TokenKind, code_tokens};

use super::runner::{Case, run};
use crate::random::Random;

const NUMBERS: &str = "0 -0.0 1 -1 2 0.5 -0.5 1e-9 1e-30 1e-300 5e-324 -1e-300 0.999999999999 \
                       100 1e4 1e9 1e30 1e150 1.7e308 -1.7e308 9223372036854775807 \
                       -9223372036854775807-1";
const OTHERS: &str = r#"() true 'x' "" "\t" "x" "é温\x1b[2J" "H2O" "e-" [] [[]] [()] [0] [0,0] [1,-1]
    [1e308,1e308] [1e-300,1] ["x"] [1.K,1.bar] #{} #{x:1} 0..3 ||1 |x|x |x|() |x|[] |x|1e308*x |x,y|0
    0.K -1.K 1e-300.K 1e300.K -300.C 0.Pa -1.bar 1e-300.Pa 1e300.Pa 0.m3 1e300.m3 1e300.J 0.mol
    table("x",[]) table("x",[()]).col("y",["a"]) species("e-") species("Fe") hard_sphere()"#;
const OPERATORS: &str = "+ - * / % ^ == < << >> & | .. ..= in ??";

fn numbers() -> Vec<&'static str> {
    NUMBERS.split_whitespace().collect()
}

fn odd_values() -> Vec<&'static str> {
    NUMBERS.split_whitespace().chain(OTHERS.split_whitespace()).collect()
}

/// The bytes of each argument in the example's call, and where its closing bracket is.
fn arguments(entry: &Entry) -> Option<(Vec<Range<usize>>, usize)> {
    let tokens = code_tokens(entry.example);
    let call =
        tokens.windows(2).rposition(|two| two[0].text == entry.name && two[1].text == "(")?;
    let (mut spans, mut start, mut depth) = (Vec::new(), tokens[call + 1].span.end, 0);
    let mut in_parameters = false;
    for token in &tokens[call + 2..] {
        depth += token.nesting();
        in_parameters ^= token.text == "|";
        if depth < 0 || (depth == 0 && token.text == "," && !in_parameters) {
            spans.extend(Some(start..token.span.start).filter(|span| !span.is_empty()));
            start = token.span.end;
        }
        if depth < 0 {
            return Some((spans, token.span.start));
        }
    }
    None
}

fn literals(code: &str, kind: TokenKind) -> Vec<Range<usize>> {
    let is_wanted = |token: &gibbs::script::syntax::Token| {
        token.kind == kind && !code[token.span.end..].starts_with(':') && !code.contains('`')
    };
    code_tokens(code).into_iter().filter(is_wanted).map(|token| token.span).collect()
}

fn put(code: &str, span: &Range<usize>, value: &str) -> String {
    format!("{}({value}){}", &code[..span.start], &code[span.end..])
}

/// The example with `HOLE` for one argument, one option, or the first argument left out.
fn templates(entry: &Entry) -> Vec<String> {
    let (code, (given, end)) = (entry.example, arguments(entry).unwrap_or_default());
    let mut found = Vec::new();
    for (index, parameter) in entry.parameters.iter().enumerate().take(given.len() + 1) {
        let options =
            parameter.kind.keys().into_iter().map(|key| format!("#{{{}: HOLE}}", key.name));
        let choices = parameter.kind.choices().map(|choice| format!("{choice:?}"));
        for value in options.chain(choices).chain(["HOLE".to_owned()]) {
            found.extend(match given.get(index).map(|span| (span, code[span.clone()].trim())) {
                Some((span, old)) if old.starts_with('#') && value.starts_with('#') => {
                    Some(put(code, span, &format!("{old} + {value}")))
                }
                Some((span, _)) => Some(put(code, span, &value)),
                None if end == 0 => None,
                None => {
                    let comma = if index > 0 { ", " } else { "" };
                    Some(format!("{}{comma}{value}{}", &code[..end], &code[end..]))
                }
            });
        }
    }
    found.extend(literals(code, TokenKind::Text).iter().map(|span| put(code, span, "HOLE")));
    found
}

/// Each odd value in each place, then odd numbers in several places at once.
fn catalogue_cases(mixed: usize, random: &mut Random) -> Vec<String> {
    let (mut cases, numbers, odd) = (Vec::new(), numbers(), odd_values());
    for entry in &catalogue().entries {
        let example = match entry.kind {
            Kind::Unit => format!("2.{}", entry.name),
            _ => entry.example.to_owned(),
        };
        let (open, mut whole): (Vec<_>, Vec<_>) =
            templates(entry).into_iter().partition(|code| code.contains("HOLE"));
        for code in open {
            cases.extend(odd.iter().map(|value| code.replace("HOLE", &format!("({value})"))));
        }
        whole.push(example);
        for code in whole {
            let spans = literals(&code, TokenKind::Number);
            for span in &spans {
                cases.extend(numbers.iter().map(|number| put(&code, span, number)));
            }
            for _ in 0..if spans.len() > 1 { mixed } else { 0 } {
                let change = |code: String, span| match random.below(spans.len()) < 2 {
                    true => put(&code, span, random.pick(&numbers)),
                    false => code,
                };
                cases.push(spans.iter().rev().fold(code.clone(), change));
            }
        }
    }
    cases
}

/// Rhai's own functions and the operators have no examples to start from.
fn language_cases(each: usize, random: &mut Random) -> Vec<String> {
    let (mut cases, odd, numbers) = (Vec::new(), odd_values(), numbers());
    let mut value = || {
        let values = if random.below(2) == 0 { &odd } else { &numbers };
        format!("({})", random.pick(values))
    };
    for round in 0..each {
        for function in standard_functions().iter().filter(|f| f.arity > 0 && f.name != "exit") {
            let (name, rest) =
                (&function.name, Vec::from_iter((1..function.arity).map(|_| value())));
            let receiver = match (function.receiver, round % 2) {
                ("text", 0) => "\"é1 温\"".to_owned(),
                ("array", 0) => "[3, 1.5, 2]".to_owned(),
                _ => value(),
            };
            let call =
                if function.is_property { String::new() } else { format!("({})", rest.join(", ")) };
            let is_keyword = name == "Fn"
                || name.starts_with("is_def")
                || ["print", "debug"].contains(&name.as_str());
            cases.push(match is_keyword {
                true => format!("{name}({})", [vec![receiver], rest].concat().join(", ")),
                false => format!("let v = {receiver}; [v.{name}{call}, v]"),
            });
        }
        for operator in OPERATORS.split(' ') {
            cases.push(format!("let a = {}; let b = {}; a {operator} b", value(), value()));
        }
    }
    cases
}

fn assert_sound(cases: Vec<String>) {
    let tally = run(&Vec::from_iter(cases.iter().cloned().map(Case::from)));
    println!("{} calls, of which {} gave a value", cases.len(), tally.answered);
    assert!(tally.faults.is_empty(), "{}", tally.faults.join("\n"));
    assert!(tally.answered * 10 > cases.len(), "hardly any call got past its first check");
}

#[test]
fn a_sample_of_odd_calls() {
    let random = &mut Random(1);
    let all = [catalogue_cases(2, random), language_cases(20, random)].concat();
    assert_sound((0..400).map(|_| all[random.below(all.len())].clone()).collect());
}

#[test]
#[ignore = "takes minutes"]
fn every_odd_call_of_the_catalogue() {
    assert_sound(catalogue_cases(60, &mut Random(2)));
}

#[test]
#[ignore = "takes minutes"]
fn many_odd_calls_of_the_language() {
    assert_sound(language_cases(300, &mut Random(3)));
}

#[test]
fn results_that_overflow_are_refused() {
    let cases = [
        "fit(|x, p| p[0] + p[1] * x, [0, 1, 2], [1.7e308, 3.1, 4.9], [1, 1])",
        r#"reaction("N2 + 3 H2 = 2 NH3").equilibrium(700, 5e-324.bar)"#,
    ];
    let tally = run(&cases.map(|code| code.to_owned().into()));
    assert_eq!((tally.answered, tally.faults), (0, Vec::new()));
}
