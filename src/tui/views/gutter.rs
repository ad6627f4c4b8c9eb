//! What stands before an input's first line, and before its others.

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Gutter {
    digits: usize,
    pub number: Option<usize>,
}

impl Gutter {
    /// With room for the number after the sheet's last.
    pub fn new(count: usize, number: Option<usize>) -> Self {
        Self { digits: (count + 1).ilog10() as usize + 1, number }
    }

    pub fn width(self) -> usize {
        self.digits + 2
    }

    pub fn lead(self, is_first_line: bool) -> String {
        let number = self.number.filter(|_| is_first_line).map(|number| number.to_string());
        let mark = if is_first_line { '›' } else { '·' };
        format!("{:>1$}{mark} ", number.unwrap_or_default(), self.digits)
    }
}
