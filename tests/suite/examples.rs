//! Every built-in script runs, and prints what its snapshot holds.

use gibbs::report::Output;
use gibbs::script::{Input, examples};

use crate::support::{text_of, with_session};

fn run(name: &str) -> String {
    let input = Input::example(examples::find(name).unwrap());
    let mut outputs = with_session(|session| session.run(&input));
    outputs.retain(|output| !matches!(output, Output::Last(_)));
    assert!(!matches!(outputs.last(), Some(Output::Error(_))), "{}", text_of(&outputs));
    text_of(&outputs)
}

macro_rules! scripts {
    ($($name:ident,)+) => {
        const TESTED: &[&str] = &[$(stringify!($name)),+];
        $(
            #[test]
            fn $name() {
                insta::assert_snapshot!(stringify!($name), run(stringify!($name)), stringify!($name));
            }
        )+
    };
}

scripts! {
    ammonia,
    cells,
    ellingham,
    hess,
    flame,
    hydrogen_plant,
    limescale,
    limestone,
    phosgene,
    reforming,
    roasting,
    alcohol_mixtures,
    association,
    extraction,
    fit_vle,
    natural_gas,
    diatomic_entropy,
    hcl_formation,
    liquid_structure,
    steam,
    sutherland,
    titration,
    units,
}

#[test]
fn every_script_is_tested_and_has_a_summary() {
    for example in examples::EXAMPLES {
        assert!(TESTED.contains(&example.name), "add {} to the list above", example.name);
        assert!(example.summary().contains(": "), "{} starts with // Title: summary", example.name);
    }
}
