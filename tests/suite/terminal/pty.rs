//! The far end of a pseudo-terminal. It waits for what the screen shows, never for a time.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

pub const ALT_UP: &str = "\x1b[1;3A";
pub const ALT_DOWN: &str = "\x1b[1;3B";
pub const SHIFT_RIGHT: &str = "\x1b[1;2C";
const PATIENCE: Duration = Duration::from_secs(60);
pub const GIBBS: &str = env!("CARGO_BIN_EXE_gibbs");

/// The home and the working folder of the processes that it starts.
#[derive(Clone)]
pub struct Home(Rc<TempDir>);

impl Home {
    pub fn new() -> Self {
        Self(Rc::new(TempDir::new().unwrap()))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn runs(&self, command: &[&str], term: &str) -> Terminal {
        Terminal::start(self, command, term)
    }

    /// The terminal interface, once it has drawn itself.
    pub fn opens(&self, arguments: &[&str]) -> Terminal {
        let mut terminal = self.runs(&[&[GIBBS], arguments].concat(), "xterm");
        terminal.shows("Session");
        terminal
    }

    pub fn opens_after(&self, setup: &str) -> Terminal {
        let mut terminal =
            self.runs(&["/bin/sh", "-c", &format!("{setup}; exec \"$0\""), GIBBS], "xterm");
        terminal.shows("Session");
        terminal
    }

    /// All that the plain interface says to piped lines: its output, then its errors.
    pub fn says(&self, arguments: &[&str], lines: &str) -> String {
        let mut command = crate::support::gibbs(self.path());
        let done = command.arg("--plain").args(arguments).write_stdin(lines).output().unwrap();
        String::from_utf8([done.stdout, done.stderr].concat()).unwrap()
    }
}

pub struct Process(pub Box<dyn Child + Send + Sync>, Home);

impl Process {
    pub fn start(
        home: &Home,
        arguments: &[&str],
        term: &str,
        is_controlling: bool,
    ) -> (Self, Box<dyn MasterPty + Send>) {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::from_argv(arguments.iter().map(Into::into).collect());
        command.env_clear();
        command.env("HOME", home.path());
        command.env("PATH", "/usr/bin:/bin");
        command.env("TERM", term);
        command.env("LANG", "C.UTF-8");
        command.cwd(home.path());
        command.set_controlling_tty(is_controlling);
        (Self(pty.slave.spawn_command(command).unwrap(), home.clone()), pty.master)
    }

    pub fn ends_well(&mut self) {
        let started = Instant::now();
        while self.0.try_wait().unwrap().is_none() {
            assert!(started.elapsed() < PATIENCE, "the process goes on");
            std::thread::sleep(Duration::from_millis(10));
        }
        assert!(self.0.wait().unwrap().success());
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if matches!(self.0.try_wait(), Ok(None)) {
            let _ = self.0.kill();
        }
    }
}

pub struct Terminal {
    pub process: Process,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    pub parser: vt100::Parser,
    pub bytes: Vec<u8>,
}

impl Terminal {
    fn start(home: &Home, arguments: &[&str], term: &str) -> Self {
        let (process, master) = Process::start(home, arguments, term, true);
        let (mut reader, (sender, output)) = (master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let _ = sender.send(chunk[..length].to_vec());
            }
        });
        let PtySize { rows, cols, .. } = PtySize::default();
        let parser = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
        let keyboard = master.take_writer().unwrap();
        Self { process, master, keyboard, output, parser, bytes: Vec::new() }
    }

    pub fn new() -> Self {
        let mut terminal = Home::new().opens(&[]);
        terminal.shows("Three things to try");
        terminal
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self.parser.screen()) {
            let Ok(chunk) = self.output.recv_timeout(deadline.duration_since(Instant::now()))
            else {
                panic!("waited in vain for {what:?} on\n{}", self.parser.screen().contents());
            };
            self.parser.process(&chunk);
            self.bytes.extend(chunk);
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| screen.contents().contains(text))
    }

    #[track_caller]
    pub fn misses(&mut self, text: &str) -> &mut Self {
        self.until(&format!("the end of {text}"), |screen| !screen.contents().contains(text))
    }

    pub fn home(&self) -> &Home {
        &self.process.1
    }

    /// With no chance to tidy up.
    pub fn kill(&mut self) {
        let kill = format!("kill -KILL {}", self.process.0.process_id().unwrap());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self.process.0.wait().unwrap();
    }

    pub fn resize(&mut self, rows: u16, cols: u16) -> &mut Self {
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        // A smaller terminal shows in a corner of the first screen.
        let [rows, cols] = [rows.max(24), cols.max(80)].map(|cells| cells.try_into().unwrap());
        self.parser.screen_mut().set_size(rows, cols);
        self
    }

    pub fn is_given_back(&mut self) {
        self.until("the shell's screen", |screen| {
            !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste()
        });
        self.process.ends_well();
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON"), "{modes}");
    }
}
