//! Radial functions at the centres of equal cells, and their Fourier transforms.
//!
//! A hard core ends on the border between two cells, which keeps the error of second order.

use std::f64::consts::PI;
use std::sync::Arc;

use rustdct::{DctPlanner, TransformType4};

/// The extent of every grid, in core diameters.
const DIAMETERS: usize = 32;
/// Cells at the origin, where the division by x magnifies the transform's aliasing.
const ALIASED: usize = 5;

#[derive(Clone)]
pub(super) struct Grid {
    pub dx: f64,
    pub len: usize,
    sine: Arc<dyn TransformType4<f64>>,
}

impl Grid {
    pub fn new(diameter: f64, cells_per_diameter: usize) -> Self {
        let len = DIAMETERS * cells_per_diameter;
        let sine = DctPlanner::new().plan_dst4(len);
        Self { dx: diameter / cells_per_diameter as f64, len, sine }
    }

    pub fn extent(&self) -> f64 {
        self.dx * self.len as f64
    }

    pub fn distances(&self) -> impl Iterator<Item = f64> + use<> {
        centres(self.dx, self.len)
    }

    pub fn wavenumbers(&self) -> impl Iterator<Item = f64> + use<> {
        centres(PI / self.extent(), self.len)
    }

    /// Turns f(x) into its three-dimensional transform f(k).
    pub fn forward(&self, f: &mut [f64]) {
        f.iter_mut().zip(self.distances()).for_each(|(f, x)| *f *= 4.0 * PI * self.dx * x);
        self.sine.process_dst4(f);
        f.iter_mut().zip(self.wavenumbers()).for_each(|(f, k)| *f /= k);
    }

    /// Turns f(k) back into f(x).
    pub fn backward(&self, f: &mut [f64]) {
        let scale = (2.0 * PI * self.extent()).recip();
        f.iter_mut().zip(self.wavenumbers()).for_each(|(f, k)| *f *= scale * k);
        self.sine.process_dst4(f);
        f.iter_mut().zip(self.distances()).for_each(|(f, x)| *f /= x);
    }

    /// The cubic through the four nearest values, at a distance within the grid.
    pub fn interpolate(&self, f: &[f64], x: f64) -> f64 {
        let position = x / self.dx - 0.5;
        let first = ((position - 1.0) as usize).clamp(ALIASED, self.len - 4);
        let (s, f) = (position - first as f64, &f[first..]);
        let (d1, d2) = (f[1] - f[0], f[2] - 2.0 * f[1] + f[0]);
        let d3 = f[3] - 3.0 * (f[2] - f[1]) - f[0];
        f[0] + s * (d1 + (s - 1.0) / 2.0 * (d2 + (s - 2.0) / 3.0 * d3))
    }
}

fn centres(step: f64, len: usize) -> impl Iterator<Item = f64> {
    (0..len as u32).map(move |i| (f64::from(i) + 0.5) * step)
}
