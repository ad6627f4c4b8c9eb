//! The reference equations of `data/fluids/reference.txt`, whose header gives the format.
//!
//! Only the record that is asked for is parsed.

use super::ideal_gas::IdealGas;
use super::limits::Limits;
use crate::thermo::model::{CriticalPoint, CriticalTerm, FittedTerm, Multiparameter};

use crate::thermo::substance::{Compilation, Substance};

/// A record that has not been parsed.
#[derive(Clone, Copy, Debug)]
pub struct ReferenceEntry {
    pub substance: Substance,
    name: &'static str,
    body: &'static str,
}

#[derive(Clone, Debug, Default)]
pub struct Reference {
    pub name: &'static str,
    pub source: &'static str,
    pub molar_mass: f64,
    pub limits: Limits,
    pub ideal_gas: IdealGas,
    pub residual: Multiparameter,
}

/// In the order of their names.
pub fn entries() -> impl Iterator<Item = ReferenceEntry> {
    let mut entries: Vec<ReferenceEntry> =
        Substance::all().filter_map(ReferenceEntry::of).collect();
    entries.sort_by_cached_key(|entry| entry.name.to_lowercase());
    entries.into_iter()
}

impl ReferenceEntry {
    pub fn of(substance: Substance) -> Option<Self> {
        let (name, _) = substance.heading(Compilation::Reference)?;
        Some(Self { substance, name, body: substance.figures(Compilation::Reference)? })
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    /// `None` for a damaged record.
    pub fn parse(&self) -> Option<Reference> {
        let mut reference = Reference { name: self.name(), ..Reference::default() };
        for line in self.body.lines().filter(|line| !line.is_empty()) {
            match line.split_once(' ')? {
                ("source", text) => reference.source = text,
                ("zero", text) => reference.ideal_gas.zero = text,
                (kind, numbers) => {
                    let numbers: Result<Vec<f64>, _> = numbers.split(' ').map(str::parse).collect();
                    reference.read(kind, &numbers.ok()?)?;
                }
            }
        }
        Some(reference)
    }
}

impl Reference {
    pub fn of(substance: Substance) -> Option<Self> {
        ReferenceEntry::of(substance)?.parse()
    }

    fn read(&mut self, kind: &str, numbers: &[f64]) -> Option<()> {
        let (ideal, residual) = (&mut self.ideal_gas, &mut self.residual);
        match (kind, numbers) {
            ("constants", &[molar_mass, r, t, rho, omega]) => {
                (self.molar_mass, residual.omega) = (molar_mass, omega);
                (ideal.t_reducing, ideal.rho_reducing) = (t, rho);
                (residual.gas_constant, residual.t_reducing, residual.rho_reducing) = (r, t, rho);
            }
            ("critical", &[t, p, rho]) => residual.critical = CriticalPoint { t, p, rho },
            ("range", &[t_freezing, t_min, t_max, p_max]) => {
                self.limits = Limits { t_min, t_max, p_max, t_freezing, ..self.limits.clone() };
            }
            ("melting", points) => self.limits.melting = points.as_chunks().0.to_vec(),
            ("glide", &[glide]) => self.limits.glide = Some(glide),
            ("lead", &[a, b, c, d]) => ideal.lead = [a, b, c, d],
            ("power", &[n, t]) => ideal.powers.push([n, t]),
            ("einstein", &[n, t, c]) => ideal.oscillators.push([n, t, c]),
            ("c", &[n, a, b, beta, big_a, big_b, big_c, big_d]) => {
                let (scale, width) = ([big_a, big_b], [big_c, big_d]);
                residual.critical_terms.push(CriticalTerm { n, a, b, beta, scale, width });
            }
            _ => residual.terms.push(FittedTerm::read(kind, numbers)?),
        }
        Some(())
    }
}
