//! Writes outputs line by line: results to standard output, the rest to standard error.

use std::io::{self, ErrorKind, IsTerminal, Write};

use super::arguments::Format;
use crate::report::{
    Layout, Line, Output, Value, flat_table, plain_text, render, sanitize, to_csv, to_json,
};
use crate::settings::{Appearance, ColorDepth, Theme};

/// Wider charts are harder to read, not easier.
const MAX_WIDTH: usize = 120;

#[derive(Clone)]
pub struct Printer {
    pub layout: Layout,
    pub format: Format,
    braille: bool,
    /// For standard output and standard error; `None` for no escapes.
    themes: [Option<Theme>; 2],
}

impl Printer {
    pub fn bare(ascii: bool) -> Self {
        let layout = Layout { ascii, ..Layout::default() };
        Self { layout, format: Format::Text, braille: !ascii, themes: [None, None] }
    }

    /// `color` is `None` for colour on terminals only.
    pub fn new(appearance: &Appearance, format: Format, color: Option<bool>) -> Self {
        let is_terminal = [io::stdout().is_terminal(), io::stderr().is_terminal()];
        let is_dumb = std::env::var("TERM").is_ok_and(|term| term == "dumb");
        let themes = is_terminal.map(|is_terminal| {
            let is_wanted = color.unwrap_or(is_terminal && !is_dumb);
            (is_wanted && appearance.colors != ColorDepth::None).then(|| appearance.theme.clone())
        });
        let size = is_terminal[0].then(crossterm::terminal::window_size).and_then(Result::ok);
        let columns = size.map(|size| usize::from(size.columns)).filter(|columns| *columns > 0);
        let width = columns.map_or(Layout::default().width, |columns| columns.min(MAX_WIDTH));
        let layout = appearance.layout(width);
        Self { layout, format, braille: appearance.braille, themes }
    }

    /// Whether a script file's last value is written too.
    pub fn shows_last(&self) -> bool {
        self.format == Format::Json
    }

    pub fn print(&self, output: &Output) {
        let value = match output {
            Output::Shown(value) | Output::Last(value) => value,
            Output::Answer(label, value) if self.format == Format::Json => &Value::Map(vec![
                ("label".into(), label.as_str().into()),
                ("value".into(), value.clone()),
            ]),
            Output::Answer(..) => return self.print_text(output, 0),
            Output::Print(_) if self.format == Format::Text => return self.print_text(output, 0),
            _ => return self.print_text(output, 1),
        };
        let table = (self.format == Format::Csv).then(|| flat_table(value)).flatten();
        match (self.format, &table) {
            (Format::Json, _) => {
                write_out((self.escaped(&to_json(value).to_string()) + "\n").as_bytes())
            }
            (Format::Csv, Some(table)) => self.print_file(&to_csv(table)),
            (Format::Csv, None) => {
                self.print_text(output, usize::from(matches!(value, Value::Chart(_))))
            }
            _ => self.print_text(output, 0),
        }
    }

    /// A terminal gets no control characters this way either.
    pub fn print_file(&self, text: &str) {
        if !io::stdout().is_terminal() {
            return write_out(text.as_bytes());
        }
        let line = |line| sanitize(line, self.layout.ascii) + "\n";
        write_out(text.lines().map(line).collect::<String>().as_bytes());
    }

    /// JSON with `\u` escapes for what the terminal must not get.
    fn escaped(&self, json: &str) -> String {
        let mut text = String::with_capacity(json.len());
        for c in json.chars() {
            if c.is_control() || (self.layout.ascii && !c.is_ascii()) {
                text.extend(
                    c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")),
                );
            } else {
                text.push(c);
            }
        }
        text
    }

    /// `stream` is 0 for standard output and 1 for standard error.
    fn print_text(&self, output: &Output, stream: usize) {
        let is_chart =
            matches!(output, Output::Shown(Value::Chart(_)) | Output::Last(Value::Chart(_)));
        let layout =
            Layout { ascii: self.layout.ascii || (is_chart && !self.braille), ..self.layout };
        let paint = |line: &Line| {
            self.themes[stream].as_ref().map_or_else(|| plain_text(line), |t| t.paint(line))
        };
        let lines = render(output, &layout);
        let text: String = lines.iter().map(|line| paint(line) + "\n").collect();
        match stream {
            0 => write_out(text.as_bytes()),
            _ => _ = io::stderr().write_all(text.as_bytes()),
        }
    }
}

/// Ends the program when the output cannot be written: quietly if its reader has gone.
pub fn write_out(bytes: &[u8]) {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            std::process::exit(1);
        }
    }
}
