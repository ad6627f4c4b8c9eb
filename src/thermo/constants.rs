//! Physical constants (CODATA 2018) and standard conditions, in SI.

/// Boltzmann constant, J/K.
pub const BOLTZMANN: f64 = 1.380_649e-23;
/// Avogadro constant, 1/mol.
pub const AVOGADRO: f64 = 6.022_140_76e23;
/// Molar gas constant, J/(mol·K).
pub const R: f64 = BOLTZMANN * AVOGADRO;
/// Faraday constant, C/mol.
pub const FARADAY: f64 = 1.602_176_634e-19 * AVOGADRO;
/// Planck constant, J·s.
pub const PLANCK: f64 = 6.626_070_15e-34;
/// Speed of light, m/s.
pub const LIGHT_SPEED: f64 = 299_792_458.0;
/// Atomic mass constant, kg.
pub const DALTON: f64 = 1.660_539_066_60e-27;
/// The standard pressure, Pa.
pub const BAR: f64 = 1e5;
/// One atmosphere, Pa.
pub const ATM: f64 = 101_325.0;
/// The reference temperature of formation data, K.
pub const T_STANDARD: f64 = 298.15;
