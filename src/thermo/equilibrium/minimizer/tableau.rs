//! Every species written as a combination of a few of them, the components.
//!
//! There is a row for each element, and a column for each species and then for each element.
//! At first the elements are the components, and the cells are the formulas.

use crate::thermo::equilibrium::vector::{ROUNDER, add_scaled};

/// Cells are fractions with small denominators, nearly all of which divide this number.
const COMMON_DENOMINATOR: f64 = 3_603_600.0;
/// A cell this close to such a fraction is that fraction.
const CELL_NOISE: f64 = 1e-11;
/// A sum this small beside its terms is zero but for rounding.
const CANCELLED: f64 = 8.0 * f64::EPSILON;

#[derive(Clone, Debug)]
pub struct Tableau {
    width: usize,
    cells: Vec<f64>,
    /// The column of each row's component.
    pub components: Vec<usize>,
}

impl Tableau {
    /// From the count of each element in each species.
    pub fn new(elements: usize, species: usize, count: impl Fn(usize, usize) -> f64) -> Self {
        let width = species + elements;
        let cell = |row: usize, column: usize| match column.checked_sub(species) {
            Some(element) => f64::from(element == row),
            None => count(row, column),
        };
        let cells = (0..elements * width).map(|place| cell(place / width, place % width));
        Self { width, cells: cells.collect(), components: (species..width).collect() }
    }

    /// Some columns of `formulas`, written in the components of this one.
    pub fn relisted(&self, formulas: &Self, columns: &[usize], components: Vec<usize>) -> Self {
        let rows = self.rows();
        let width = columns.len() + rows;
        let mut cells = vec![0.0; rows * width];
        let mut counts = Vec::with_capacity(columns.len());
        for element in 0..rows {
            counts.clear();
            counts.extend(columns.iter().map(|&column| formulas.row(element)[column]));
            for (row, line) in cells.chunks_exact_mut(width).enumerate() {
                let weight = self.per_element(row)[element];
                add_scaled(line, weight, &counts);
                line[columns.len() + element] = weight;
            }
        }
        cells.iter_mut().for_each(|cell| *cell = tidy(*cell));
        Self { width, cells, components }
    }

    pub fn rows(&self) -> usize {
        self.components.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.width..(row + 1) * self.width]
    }

    /// Adds each of these rows times its factor, two in a pass.
    pub fn add_rows(&self, target: &mut [f64], mut rows: impl Iterator<Item = (usize, f64)>) {
        while let Some((first, a)) = rows.next() {
            let Some((second, b)) = rows.next() else {
                return add_scaled(target, a, self.row(first));
            };
            for (target, (x, y)) in
                target.iter_mut().zip(self.row(first).iter().zip(self.row(second)))
            {
                *target += a * x + b * y;
            }
        }
    }

    /// How much of a row's component each element stands for.
    pub fn per_element(&self, row: usize) -> &[f64] {
        &self.row(row)[self.width - self.rows()..]
    }

    /// Makes the species of `column` the component of `row`: one Gauss–Jordan step.
    pub fn exchange(&mut self, row: usize, column: usize) {
        let (before, rest) = self.cells.split_at_mut(row * self.width);
        let (pivot_row, after) = rest.split_at_mut(self.width);
        let scale = pivot_row[column].recip();
        if scale != 1.0 {
            pivot_row.iter_mut().for_each(|cell| *cell = tidy(*cell * scale));
        }
        for other in before.chunks_exact_mut(self.width).chain(after.chunks_exact_mut(self.width)) {
            let factor = other[column];
            if factor != 0.0 {
                for (cell, pivot) in other.iter_mut().zip(&*pivot_row) {
                    *cell = tidy(*cell - factor * pivot);
                }
            }
        }
        self.components[row] = column;
    }
}

/// Keeps rounding from piling up, and zeros exact: a trace is balanced only against traces.
fn tidy(cell: f64) -> f64 {
    let fraction = (cell * COMMON_DENOMINATOR + ROUNDER - ROUNDER) / COMMON_DENOMINATOR;
    if (cell - fraction).abs() < CELL_NOISE { fraction } else { cell }
}

/// A sum in which terms that cancel leave nothing, so that smaller ones after them still count.
pub fn cancelling_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let add = |(sum, size): (f64, f64), term: f64| {
        let (sum, size) = (sum + term, size + term.abs());
        if sum.abs() <= CANCELLED * size { (0.0, 0.0) } else { (sum, size) }
    };
    terms.fold((0.0, 0.0), add).0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exchanges_leave_no_rounding_behind() {
        // C and H in C3H8, C7H16 and CH4.
        let counts = [[3.0, 7.0, 1.0], [8.0, 16.0, 4.0]];
        let start = Tableau::new(2, 3, |element, species| counts[element][species]);
        let mut tableau = start.clone();
        for _ in 0..100 {
            for (row, column) in [(0, 0), (1, 1), (0, 2), (1, 4), (0, 3)] {
                tableau.exchange(row, column);
            }
        }
        assert_eq!(tableau.cells, start.cells);
    }

    #[test]
    fn a_trace_survives_the_cancelling_of_larger_terms() {
        assert_eq!(cancelling_sum([0.1, 0.2, -0.3, 1e-30].into_iter()), 1e-30);
    }
}
