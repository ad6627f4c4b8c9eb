//! Takes over the terminal, and gives it back on every way out. It is never asked anything.

use std::io::{self, Write};
use std::mem::ManuallyDrop;

use crossterm::cursor::Show;
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste};
use crossterm::style::ResetColor;
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

/// Clicks and the wheel, without a report for every movement.
const REPORT_MOUSE: &[u8] = b"\x1b[?1000h\x1b[?1006h";

pub struct Terminal {
    /// Its own `drop` prints when the terminal has gone, which would panic.
    inner: ManuallyDrop<ratatui::Terminal<CrosstermBackend<Wire>>>,
    mouse: bool,
}

impl Terminal {
    pub fn open(mouse: bool) -> io::Result<Self> {
        // The theme has dealt with NO_COLOR; crossterm's way would drop bold and reverse too.
        crossterm::style::force_color_output(true);
        let (report, own) = (std::panic::take_hook(), std::thread::current().id());
        std::panic::set_hook(Box::new(move |panic| {
            if std::thread::current().id() == own {
                leave();
            }
            report(panic);
        }));
        crate::script::before_memory_exit(leave);
        let inner = ratatui::Terminal::new(CrosstermBackend::new(Wire::default()))?;
        let mut terminal = Self { inner: ManuallyDrop::new(inner), mouse };
        terminal.enter()?;
        Ok(terminal)
    }

    /// Also mends the screen after another program has had it.
    pub fn enter(&mut self) -> io::Result<()> {
        // crossterm does nothing if it believes that raw mode is still on.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        execute!(self.inner.backend_mut(), EnterAlternateScreen)?;
        // An old Windows console lacks it; a paste then arrives as keys.
        let _ = execute!(self.inner.backend_mut(), EnableBracketedPaste);
        self.send(if self.mouse { REPORT_MOUSE } else { b"" })?;
        self.forget_screen()
    }

    /// The next frame is drawn whole. `Terminal::clear` would ask where the cursor is.
    pub fn forget_screen(&mut self) -> io::Result<()> {
        let size = self.inner.size()?;
        self.inner.resize(size.into())
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.inner.draw(draw).map(drop)
    }

    pub fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let wire = self.inner.backend_mut();
        wire.write_all(bytes)?;
        wire.flush()
    }

    /// Returns when the shell brings gibbs back, or at once where there is no such shell.
    pub fn suspend(&mut self) -> io::Result<()> {
        self.lent(stop)?
    }

    /// Gives the terminal back for as long as `work` takes.
    pub fn lent<T>(&mut self, work: impl FnOnce() -> T) -> io::Result<T> {
        leave();
        let result = work();
        self.enter().map(|()| result)
    }
}

/// The whole process group, as the terminal would: a shell waits for a wrapper script too.
#[cfg(unix)]
fn stop() -> io::Result<()> {
    Ok(rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?)
}

#[cfg(not(unix))]
fn stop() -> io::Result<()> {
    Ok(())
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            leave();
        }
    }
}

/// Errors are of no use here: the terminal may have gone.
fn leave() {
    let mut out = io::stdout();
    let _ = queue!(out, DisableBracketedPaste);
    let _ = queue!(out, DisableMouseCapture);
    let _ = execute!(out, ResetColor, LeaveAlternateScreen, Show);
    let _ = terminal::disable_raw_mode();
}

/// Gathers a frame and writes it at once.
#[derive(Default)]
struct Wire(Vec<u8>);

impl Write for Wire {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let frame = with_basic_colors(&String::from_utf8_lossy(&std::mem::take(&mut self.0)));
        let mut out = io::stdout().lock();
        out.write_all(frame.as_bytes())?;
        out.flush()
    }
}

/// crossterm writes the 16 basic colours as `38;5;N`, which a 16-colour terminal cannot read.
fn with_basic_colors(frame: &str) -> String {
    let mut pieces = frame.split("\x1b[");
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let end = piece.find(|c: char| !c.is_ascii_digit() && c != ';').unwrap_or(piece.len());
        let (codes, rest) = piece.split_at(end);
        out.push_str("\x1b[");
        match rest.starts_with('m') && codes.contains("8;5;") {
            true => out.push_str(&basic_codes(codes)),
            false => out.push_str(codes),
        }
        out.push_str(rest);
    }
    out
}

fn basic_codes(codes: &str) -> String {
    let codes: Vec<u16> = codes.split(';').map(|code| code.parse().unwrap_or(0)).collect();
    let (mut rest, mut written) = (codes.as_slice(), Vec::new());
    while !rest.is_empty() {
        let (length, basic) = match *rest {
            [layer @ (38 | 48), 5, color @ 0..8, ..] => (3, Some(layer - 8 + color)),
            [layer @ (38 | 48), 5, color @ 8..16, ..] => (3, Some(layer + 44 + color)),
            [38 | 48, 5, _, ..] => (3, None),
            [38 | 48, 2, _, _, _, ..] => (5, None),
            _ => (1, None),
        };
        written.extend(basic.map_or(rest[..length].to_vec(), |code| vec![code]));
        rest = &rest[length..];
    }
    written.iter().map(u16::to_string).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The codes are those of ECMA-48 and xterm's control sequences.
    #[test]
    fn only_the_basic_colours_are_rewritten() {
        let basic = "\x1b[38;5;6;49ma\x1b[38;5;9;48;5;15m";
        assert_eq!(with_basic_colors(basic), "\x1b[36;49ma\x1b[91;107m");
        let others = "38;5;1m\x1b[38;5;1H\x1b[38;2;38;5;1;48;5;200m\x1b[?25h";
        assert_eq!(with_basic_colors(others), others);
    }
}
