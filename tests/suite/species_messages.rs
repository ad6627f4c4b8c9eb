//! What users are told about names, equations, feeds and states that are wrong or doubtful.

use crate::support::{text_of, with_session};
use gibbs::report::{Output, Problem};

const SETUP: &str = r#"let rx = reaction("N2O4 = 2 NO2");"#;

/// Each line of `inputs`, and its warnings and errors without the source line.
fn transcript(inputs: &str) -> String {
    with_session(|session| {
        session.enter(SETUP);
        let mut answer = |input: &str| {
            let said = session.enter(input).into_iter().filter_map(|output| match output {
                Output::Error(problem) => Some(Output::Error(Problem { place: None, ..problem })),
                Output::Warning(..) => Some(output),
                _ => None,
            });
            let said: Vec<_> = said.collect();
            assert!(!said.is_empty(), "{input} passes in silence");
            format!("› {input}\n{}\n", text_of(&said))
        };
        inputs.trim().lines().map(|input| answer(input.trim())).collect::<Vec<_>>().join("\n")
    })
}

#[test]
fn species() {
    let inputs = r#"
        species("phosgen")
        species("co2")
        species("HCI")
        species("ZnO2")
        species("butine")
        species("C2H6O")
        species("HCOOCH3")
        species("CO2(s)")
        species("benzene(aq)")
        species("C2H6O2")
        species("water").cp(300)
        species("H2O(l)").cv(300)
        species("H2O(l)").s(260)
        species("MnSO4").g(1000)
        species("fructose").s(300)
        species("R1234ze(E)")
        species("CCl4").hhv
        species("C6H5CH2COOH")
        fluid("quicklime")
        fluid("ice")
        species("H2O(s)").h(500)
        species("COCl2").cp(7000)
        species("O2(l)").s(90.17)
        species("N2").cp(-5)
        molar_mass("Ch3OH")
        molar_mass("Ca(OH2")
        molar_mass("C02")
        maier_kelley("CO2", #{hf: -393.51, a: 44.14, b: 9.04})
        maier_kelley("CO2", #{hf: 5.kJ})
        maier_kelley("CaO", #{})
        shomate("CO2", #{range: [1200, 298]})
    "#;
    insta::assert_snapshot!("species", transcript(inputs), "");
}

#[test]
fn equations() {
    let inputs = r#"
        reaction("N2 + 3 H2")
        reaction("C = CO = CO2")
        reaction("N2 + = NH3")
        reaction("0 N2 + H2 = NH3")
        reaction("N2 + H2 = 2 NH3")
        reaction("CH4 + O2 = CO2")
        reaction("NO+ = NO")
        reaction("H2O = H2O")
        reaction("CO = C + CO2 + O2")
        reaction("H2 + H2O = O2")
        reaction("N2O4 = 2 NO2", [maier_kelley("N2O", #{})])
        balance("H2O = H2O2")
        balance("2 H2 + O2 = 3 H2O")
    "#;
    insta::assert_snapshot!("equations", transcript(inputs), "");
}

#[test]
fn states_and_feeds() {
    let inputs = r#"
        rx.alpha(300, 1)
        rx.alpha(1.atm, 300.K)
        rx.kp(300, 1.atm)
        rx.alpha(300, 1.atm, "N2O4:1, N2")
        rx.alpha(300, 1.atm, "N2O4:-1")
        rx.alpha(300, 1.atm, #{N2O4: 1.L})
        rx.alpha(300, 1.atm, "NO2:1")
        rx.t_for_alpha(50, 1.atm)
        rx.t_for_alpha(1, 1.atm)
        reaction("octane + O2 = CO2 + H2O").kp(300)
        reaction("N2 + O2 = 2 NO").t_for_alpha(0.9, 1.atm)
        reaction("N2 + O2 = 2 NO").t_for_alpha(0.5, 1.atm, "N2:1")
        reaction("H2 + I2 = 2 HI").p_for_alpha(0.5, 700)
        reaction("CO + H2O = CO2 + H2").alpha(900, 1.atm, "CO:1, H2O(l):1")
        reaction("MgO + C = Mg + CO").t_for_alpha(0.5, 1.atm)
    "#;
    insta::assert_snapshot!("states_and_feeds", transcript(inputs), "");
}
