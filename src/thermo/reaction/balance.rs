//! Checking the coefficients of an equation, and finding them in exact integer arithmetic.

use super::ReactionError;
use super::equation::{self, Term};
use crate::thermo::formula::{Element, Formula};

/// The rounding that sums of written decimals may carry, relative to an element's total.
const BALANCE_RTOL: f64 = 1e-12;
/// The most decimal places that a count in a formula may have.
const MAX_DECIMALS: i32 = 9;
/// The largest whole number below which every one is a float.
const MAX_EXACT: i128 = 1 << 53;

/// The terms as they are if they balance, or with coefficients found if none was written.
pub fn balanced(terms: Vec<Term>, formulas: &[Formula]) -> Result<Vec<Term>, ReactionError> {
    let Some((element, left, right)) = first_imbalance(&terms, formulas) else { return Ok(terms) };
    let found = with_smallest_coefficients(&terms, formulas);
    let lacks_electrons = element == Element::ELECTRON && found == Err(ReactionError::NoBalance);
    if terms.iter().all(|term| term.written.is_none()) && !lacks_electrons {
        return found;
    }
    let way_out = match found {
        Ok(terms) => format!("balanced, it reads {}", as_written(&terms)),
        Err(_) if lacks_electrons => "add electrons, written e-, or look for a missing ion".into(),
        Err(_) => "correct the coefficients, or look for a missing species".into(),
    };
    let sign = if element == Element::ELECTRON { -1.0 } else { 1.0 };
    let (left, right) = (sign * left + 0.0, sign * right + 0.0);
    Err(ReactionError::Unbalanced { what: described(element), left, right, way_out })
}

pub fn as_written(terms: &[Term]) -> String {
    equation::write(terms, terms.iter().map(|term| term.name.clone()))
}

fn described(element: Element) -> String {
    if element == Element::ELECTRON { "charge".into() } else { format!("the element {element}") }
}

/// The elements of the equation, with charge last: a missing atom is the likelier mistake.
fn elements(formulas: &[Formula]) -> Vec<Element> {
    let mut elements: Vec<_> = formulas.iter().flat_map(Formula::counts).map(|c| c.0).collect();
    elements.sort_by_key(|&element| (element == Element::ELECTRON, element));
    elements.dedup();
    elements
}

/// How much of an element is on the left and on the right.
fn totals(terms: &[Term], formulas: &[Formula], element: Element) -> (f64, f64) {
    let (mut left, mut right) = (0.0, 0.0);
    for (term, formula) in terms.iter().zip(formulas) {
        let side = if term.coefficient < 0.0 { &mut left } else { &mut right };
        *side += term.coefficient.abs() * formula.count(element);
    }
    (left, right)
}

pub fn is_balanced(terms: &[Term], formulas: &[Formula]) -> bool {
    first_imbalance(terms, formulas).is_none()
}

fn first_imbalance(terms: &[Term], formulas: &[Formula]) -> Option<(Element, f64, f64)> {
    elements(formulas).into_iter().find_map(|element| {
        let (left, right) = totals(terms, formulas, element);
        let sizes =
            terms.iter().zip(formulas).map(|(t, f)| (t.coefficient * f.count(element)).abs());
        ((left - right).abs() > BALANCE_RTOL * sizes.sum::<f64>()).then_some((element, left, right))
    })
}

pub fn with_smallest_coefficients(
    terms: &[Term],
    formulas: &[Formula],
) -> Result<Vec<Term>, ReactionError> {
    for element in elements(formulas) {
        let (left, right) = totals(terms, formulas, element);
        if element != Element::ELECTRON && (left == 0.0 || right == 0.0) {
            return Err(ReactionError::OneSided(described(element)));
        }
    }
    with_any_side(terms, formulas)
}

/// A term whose coefficient is 0 goes to the side where it is needed, or else is left out.
pub fn with_any_side(terms: &[Term], formulas: &[Formula]) -> Result<Vec<Term>, ReactionError> {
    let mut rows = Vec::new();
    for element in elements(formulas) {
        let counts: Vec<f64> = formulas.iter().map(|formula| formula.count(element)).collect();
        rows.push(whole_multiple(&counts).ok_or(ReactionError::Overflow)?);
    }
    let pivots = eliminate(&mut rows, terms.len()).ok_or(ReactionError::Overflow)?;
    let solution = match terms.len() - pivots.len() {
        0 => return Err(ReactionError::NoBalance),
        1 => null_vector(&rows, &pivots).ok_or(ReactionError::Overflow)?,
        many => return Err(ReactionError::ManyBalances(many)),
    };
    // The solution has no direction of its own: take the one that most terms agree with.
    let placed = terms.iter().zip(&solution).filter(|(term, _)| term.coefficient != 0.0);
    let agreement = placed.map(|(term, found)| term.coefficient.signum() * found.signum() as f64);
    let direction = agreement.sum::<f64>().signum();
    let mut balanced = Vec::new();
    for (term, &found) in terms.iter().zip(&solution) {
        let (name, coefficient) = (term.name.clone(), direction * found as f64);
        match (term.coefficient, found) {
            (0.0, 0) => {}
            (_, 0) => return Err(ReactionError::Bystander(name)),
            (side, _) if side * coefficient < 0.0 => return Err(ReactionError::WrongSide(name)),
            _ => balanced.push(Term { name, coefficient, written: None }),
        }
    }
    Ok(balanced)
}

/// Decimal counts, times the least power of ten that makes them whole.
fn whole_multiple(counts: &[f64]) -> Option<Vec<i128>> {
    let whole = |x: f64| ((x - x.round()).abs() <= 8.0 * f64::EPSILON * x.abs()).then(|| x.round());
    (0..=MAX_DECIMALS).find_map(|decimals| {
        let scale = 10_f64.powi(decimals);
        counts.iter().map(|count| whole(count * scale).map(|x| x as i128)).collect()
    })
}

/// Gauss–Jordan elimination without fractions. Gives the pivot column of each leading row.
fn eliminate(rows: &mut [Vec<i128>], width: usize) -> Option<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..width {
        let top = pivots.len();
        let Some(found) = (top..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(top, found);
        let pivot_row = rows[top].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(place, _)| *place != top) {
            let (pivot, factor) = (pivot_row[column], row[column]);
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                *entry = entry.checked_mul(pivot)?.checked_sub(above.checked_mul(factor)?)?;
            }
            reduce(row)?;
        }
        pivots.push(column);
    }
    Some(pivots)
}

/// The smallest whole solution of an eliminated system with one free column.
fn null_vector(rows: &[Vec<i128>], pivots: &[usize]) -> Option<Vec<i128>> {
    let free = (0..=pivots.len()).find(|column| !pivots.contains(column))?;
    let mut solution = vec![0; pivots.len() + 1];
    solution[free] = rows.iter().zip(pivots).try_fold(1_i128, |multiple, (row, &column)| {
        (multiple / gcd(multiple, row[column])?).checked_mul(row[column])
    })?;
    for (row, &column) in rows.iter().zip(pivots) {
        solution[column] = solution[free].checked_div(row[column])?.checked_mul(-row[free])?;
    }
    reduce(&mut solution)?;
    solution.iter().all(|x| x.abs() <= MAX_EXACT).then_some(solution)
}

fn reduce(row: &mut [i128]) -> Option<()> {
    let divisor = row.iter().try_fold(0, |divisor, &entry| gcd(divisor, entry))?.max(1);
    row.iter_mut().for_each(|entry| *entry /= divisor);
    Some(())
}

fn gcd(a: i128, b: i128) -> Option<i128> {
    if b == 0 { a.checked_abs() } else { gcd(b, a.checked_rem(b)?) }
}
