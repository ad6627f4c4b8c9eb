//! How many colours the terminal has, and the nearest of them to a theme's.

use ratatui::style::Color;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorDepth {
    None,
    Basic,
    Indexed,
    True,
}

/// The 16 basic colours, with xterm's values.
const BASIC: [(Color, [u8; 3]); 16] = [
    (Color::Black, [0, 0, 0]),
    (Color::Red, [205, 0, 0]),
    (Color::Green, [0, 205, 0]),
    (Color::Yellow, [205, 205, 0]),
    (Color::Blue, [0, 0, 238]),
    (Color::Magenta, [205, 0, 205]),
    (Color::Cyan, [0, 205, 205]),
    (Color::Gray, [229, 229, 229]),
    (Color::DarkGray, [127, 127, 127]),
    (Color::LightRed, [255, 0, 0]),
    (Color::LightGreen, [0, 255, 0]),
    (Color::LightYellow, [255, 255, 0]),
    (Color::LightBlue, [92, 92, 255]),
    (Color::LightMagenta, [255, 0, 255]),
    (Color::LightCyan, [0, 255, 255]),
    (Color::White, [255, 255, 255]),
];
/// Below this spread between channels a colour counts as grey.
const GREY_SPREAD: u8 = 48;

impl ColorDepth {
    /// From `COLORTERM` and `TERM`. The terminal itself is never asked: it may not answer.
    pub fn of_terminal() -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        match (variable("COLORTERM").as_str(), variable("TERM")) {
            ("truecolor" | "24bit", _) => Self::True,
            (_, term) if term.ends_with("-direct") || cfg!(windows) => Self::True,
            (_, term) if term.contains("256") => Self::Indexed,
            _ => Self::Basic,
        }
    }

    pub(super) fn nearest(self, color: Color) -> Option<Color> {
        match (self, color) {
            (Self::None, _) => None,
            (Self::Indexed, Color::Rgb(r, g, b)) => (16..=255)
                .min_by_key(|index| distance(indexed(*index), [r, g, b]))
                .map(Color::Indexed),
            (Self::Basic, Color::Rgb(r, g, b)) => nearest_basic([r, g, b]),
            (Self::Basic, Color::Indexed(index)) => nearest_basic(indexed(index)),
            _ => Some(color),
        }
    }
}

/// A pastel colour is nearest to grey, so hues are compared at full saturation.
fn nearest_basic(rgb: [u8; 3]) -> Option<Color> {
    let (low, high) = (rgb.into_iter().min()?, rgb.into_iter().max()?);
    let saturate =
        |c: u8| (u32::from(c - low) * u32::from(high.max(205)) / u32::from(high - low)) as u8;
    let is_grey = high - low < GREY_SPREAD;
    let wanted = if is_grey { rgb } else { rgb.map(saturate) };
    let alike = BASIC.into_iter().filter(|(_, [r, g, b])| (r == g && g == b) == is_grey);
    alike.min_by_key(|(_, rgb)| distance(*rgb, wanted)).map(|(color, _)| color)
}

/// xterm's 256 colours: the basic ones, a 6×6×6 cube, and 24 greys.
fn indexed(index: u8) -> [u8; 3] {
    match index {
        0..16 => BASIC[usize::from(index)].1,
        16..232 => {
            [36, 6, 1].map(|step| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / step % 6)])
        }
        _ => [8 + 10 * (index - 232); 3],
    }
}

fn distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    a.into_iter().zip(b).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}

/// The escape parameters that select a colour; `base` is 30 for text and 40 for the background.
pub(super) fn escape(color: Color, base: usize) -> String {
    match (color, BASIC.iter().position(|(basic, _)| *basic == color)) {
        (Color::Rgb(r, g, b), _) => format!("{};2;{r};{g};{b}", base + 8),
        (Color::Indexed(index), _) => format!("{};5;{index}", base + 8),
        (_, Some(index)) => (base + index % 8 + 60 * (index / 8)).to_string(),
        (_, None) => (base + 9).to_string(),
    }
}
