//! The systems of Aghamiri, Modarress, Mansoori and Touba.

use super::component::Component;

/// The paper's fitted values of γ.
const PUBLISHED: [(&str, &str, f64); 9] = [
    ("methanol", "carbon tetrachloride", 1.441),
    ("methanol", "cyclohexane", 1.501),
    ("methanol", "acetone", 1.241),
    ("ethanol", "carbon tetrachloride", 1.327),
    ("ethanol", "cyclohexane", 1.379),
    ("ethanol", "hexane", 1.490),
    ("1-propanol", "carbon tetrachloride", 1.260),
    ("1-propanol", "benzene", 1.247),
    ("1-propanol", "1,2-dichloroethane", 1.184),
];

pub fn published_gamma(components: &[Component]) -> Option<f64> {
    let [alcohol, other] = components else { return None };
    let names = (alcohol.built_in.as_ref()?.name, other.built_in.as_ref()?.name);
    PUBLISHED.iter().find(|system| (system.0, system.1) == names).map(|system| system.2)
}
