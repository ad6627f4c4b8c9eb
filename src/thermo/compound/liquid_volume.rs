//! One measured volume of a compound's liquid, from `data/liquid_volumes.tsv`.

use super::Compound;

static TABLE: &str = include_str!("../../../data/liquid_volumes.tsv");

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LiquidVolume {
    /// K: room temperature, where that is well inside the liquid's range.
    pub t: f64,
    /// m³/mol, at the vapour pressure.
    pub v: f64,
    pub source: &'static str,
}

impl Compound {
    pub fn liquid_volume(&self) -> Option<LiquidVolume> {
        let own = |line: &'static str| line.strip_prefix(self.cas)?.strip_prefix('\t');
        let mut cells = TABLE.lines().find_map(own)?.split('\t');
        let t = cells.next()?.parse().ok()?;
        let v = 1e-6 * cells.next()?.parse::<f64>().ok()?;
        let source = match cells.next()? {
            "coolprop" => "the reference equation",
            "vdi" => "VDI Heat Atlas",
            "perry" => "Perry's Handbook",
            "crc" => "CRC Handbook",
            _ => "Hankinson and Thomson",
        };
        Some(LiquidVolume { t, v, source })
    }
}
