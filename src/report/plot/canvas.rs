//! A field of character cells, each with two by four dots.

use crate::report::{Line, Role, Span};

/// The bit of each dot in a Braille pattern, by row from the top and by column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BRAILLE: u32 = 0x2800;

/// In cells, from the middle of the bottom left one.
pub(super) type Position = (f64, f64);

#[derive(Clone, Copy)]
struct Cell {
    dots: u8,
    symbol: Option<char>,
    role: Role,
    /// More than one curve passes through.
    shared: bool,
}

pub(super) struct Canvas {
    columns: usize,
    rows: usize,
    cells: Vec<Cell>,
}

impl Canvas {
    /// At least one cell each way.
    pub fn new(columns: usize, rows: usize) -> Self {
        let empty = Cell { dots: 0, symbol: None, role: Role::Plain, shared: false };
        Self { columns, rows, cells: vec![empty; columns * rows] }
    }

    /// The dot at a position, counted from the top left.
    fn dot_at(&self, (x, y): Position) -> (usize, usize) {
        let across = (((x + 0.5) * 2.0) as usize).min(self.columns * 2 - 1);
        // A tick lies between two rows of dots; a curve along it keeps to the lower one.
        let up = (((y + 0.5) * 4.0 - 0.01) as usize).min(self.rows * 4 - 1);
        (across, self.rows * 4 - 1 - up)
    }

    fn cell(&mut self, (x, y): (usize, usize)) -> &mut Cell {
        &mut self.cells[y / 4 * self.columns + x / 2]
    }

    pub fn line(&mut self, from: Position, to: Position, role: Role) {
        let ((x0, y0), (x1, y1)) = (self.dot_at(from), self.dot_at(to));
        let steps = x0.abs_diff(x1).max(y0.abs_diff(y1)).max(1);
        for step in 0..=steps {
            let part = step as f64 / steps as f64;
            let at = (from.0 + part * (to.0 - from.0), from.1 + part * (to.1 - from.1));
            let (x, y) = self.dot_at(at);
            let cell = self.cell((x, y));
            // A cell has one colour, so a faint curve gives way altogether.
            if cell.role == Role::Faint && role != Role::Faint {
                (cell.dots, cell.symbol) = (0, None);
            }
            cell.shared |= cell.dots != 0 && cell.role != role;
            cell.dots |= DOTS[y % 4][x % 2];
            cell.role = role;
        }
    }

    pub fn symbol(&mut self, at: Position, symbol: char, role: Role) {
        let cell = self.cell(self.dot_at(at));
        (cell.symbol, cell.role) = (Some(symbol), role);
    }

    /// Writes a letter on the curve of this role near each of `places`, fractions of its length.
    /// Cells that it shares are avoided; a curve with none of its own takes `fallback`.
    pub fn letter(&mut self, letter: char, role: Role, places: &[f64], fallback: &[Position]) {
        let by_column = (0..self.columns).flat_map(|x| (0..self.rows).map(move |y| (x, y)));
        let own = |index: &usize| {
            let cell = self.cells[*index];
            cell.role == role && !cell.shared && cell.symbol.is_none()
        };
        let own: Vec<_> = by_column.map(|(x, y)| y * self.columns + x).filter(own).collect();
        for place in places.iter().take(own.len() / 6 + 1) {
            let near = |count: usize| (place * count as f64) as usize;
            if let Some(&index) = own.get(near(own.len())) {
                self.cells[index].symbol = Some(letter);
            } else if let Some(&at) = fallback.get(near(fallback.len())) {
                self.symbol(at, letter, role);
            }
        }
    }

    /// A faint upright line through the empty cells of a column.
    pub fn rule(&mut self, x: f64, symbol: char) {
        let column = self.dot_at((x, 0.0)).0 / 2;
        for cell in self.cells.iter_mut().skip(column).step_by(self.columns) {
            if cell.dots == 0 && cell.symbol.is_none() {
                (cell.symbol, cell.role) = (Some(symbol), Role::Faint);
            }
        }
    }

    /// From the top down.
    pub fn lines(&self, ascii: bool) -> impl Iterator<Item = Line> {
        self.cells.chunks(self.columns).map(move |cells| {
            let drawn = cells.iter().rposition(|cell| cell.role != Role::Plain);
            let runs = cells[..drawn.map_or(0, |last| last + 1)].chunk_by(|a, b| a.role == b.role);
            let text = |run: &[Cell]| run.iter().map(|cell| cell.glyph(ascii)).collect();
            runs.map(|run| Span { text: text(run), role: run[0].role }).collect()
        })
    }
}

impl Cell {
    fn glyph(&self, ascii: bool) -> char {
        match self.symbol {
            Some(symbol) => symbol,
            None if self.dots == 0 => ' ',
            None if ascii => self.stroke(),
            None => char::from_u32(BRAILLE + u32::from(self.dots)).unwrap_or(' '),
        }
    }

    /// The ASCII character that looks most like the dots.
    fn stroke(&self) -> char {
        let height = |column: usize| {
            let rows = (0..4).filter(|row| self.dots & DOTS[*row][column] != 0);
            let (count, sum) = rows.fold((0, 0), |(count, sum), row| (count + 1, sum + 3 - row));
            (count > 0).then(|| sum as f64 / f64::from(count))
        };
        match DOTS.map(|[left, right]| self.dots & (left | right) != 0) {
            _ if self.role == Role::Faint => '.',
            [true, true, true, _] | [_, true, true, true] => match (height(0), height(1)) {
                (Some(left), Some(right)) if left < right => '/',
                (Some(left), Some(right)) if left > right => '\\',
                _ => '|',
            },
            [true, _, false, false] => '\'',
            [false, false, false, true] => '_',
            [false, false, true, true] => '.',
            [true, ..] => ':',
            _ => '-',
        }
    }
}
