//! A session's changes, appended to a file of its own as they are made.
//!
//! The file is one JSON object a line: a header, then records. It is locked while the session
//! runs, and the system lifts the lock however that ends.

use std::collections::BTreeMap;
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::Settings;
use super::sheet::{Change, RunId, Sheet, Step, StepKind};
use crate::files;
use crate::script::Input;

const VERSION: u32 = 1;
const ENDING: &str = "jsonl";
/// Of sessions that have ended.
const KEPT_JOURNALS: usize = 20;
/// Past this, the journal starts afresh from the sheet as it stands.
const MAX_APPENDED_BYTES: usize = 32 << 20;
const MAX_READ_BYTES: u64 = 256 << 20;

#[derive(Serialize, Deserialize)]
struct Header {
    version: u32,
    /// Where the session ran.
    #[serde(default)]
    folder: String,
}

/// A whole change, so that a line which is cut off leaves none half made.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    remove: Vec<RunId>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    insert: Vec<Stored>,
    #[serde(skip_serializing_if = "Option::is_none")]
    settings: Option<Settings>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    id: RunId,
    text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    watched: bool,
}

impl Stored {
    fn all_of(steps: &[Step]) -> Vec<Self> {
        let stored = steps.iter().filter(|step| step.kind != StepKind::Init).map(|step| Self {
            id: step.run,
            text: step.input.text.to_string(),
            file: step.input.file.clone(),
            watched: step.kind == StepKind::Watched,
        });
        stored.collect()
    }

    fn input(self) -> (Input, StepKind) {
        let input = match &self.file {
            Some(file) => Input::script(Path::new(file), &self.text),
            None => Input::typed(&self.text),
        };
        (input, if self.watched { StepKind::Watched } else { StepKind::Other })
    }
}

pub struct Journal {
    /// `None` once writing has failed, so that the user hears of it once.
    folder: Option<PathBuf>,
    /// Made at the first input.
    file: Option<(File, PathBuf)>,
    appended_bytes: usize,
    settings: Settings,
}

impl Journal {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, file: None, appended_bytes: 0, settings: Settings::new() }
    }

    /// `sheet` has the change already. The error is a warning for the user.
    pub fn record(&mut self, change: &Change, sheet: &Sheet, set: &Settings) -> Result<(), String> {
        let record = Record {
            remove: change.remove.clone(),
            insert: Stored::all_of(&change.insert),
            settings: (*set != self.settings).then(|| set.clone()),
        };
        if record.insert.is_empty()
            && (self.file.is_none() || (record.remove.is_empty() && record.settings.is_none()))
        {
            return Ok(());
        }
        self.settings = set.clone();
        let Some((file, _)) = &mut self.file else { return self.start(sheet.steps(), set) };
        match append(file, &record) {
            Ok(bytes) => self.appended_bytes += bytes,
            Err(error) => return Err(self.give_up(&error)),
        }
        if self.appended_bytes > MAX_APPENDED_BYTES {
            let full = self.file.as_ref().map(|(_, path)| path.clone());
            self.start(sheet.steps(), set)?;
            full.inspect(|path| _ = fs::remove_file(path));
        }
        Ok(())
    }

    /// Leaves the present file as that of a session which has ended, and starts one of these steps.
    pub fn start(&mut self, steps: &[Step], settings: &Settings) -> Result<(), String> {
        let Some(folder) = &self.folder else { return Ok(()) };
        self.settings = settings.clone();
        self.appended_bytes = 0;
        let insert = Stored::all_of(steps);
        let record = Record { insert, settings: Some(settings.clone()), ..Record::default() };
        match create(folder, &record) {
            Ok(file) => self.file = Some(file),
            Err(error) => return Err(self.give_up(&error)),
        }
        prune(folder);
        Ok(())
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|(_, path)| path.as_path())
    }

    fn give_up(&mut self, error: &io::Error) -> String {
        self.file = None;
        let folder = self.folder.take().unwrap_or_default();
        format!(
            "this session is not kept for --resume: cannot write in {}: {error}\n\
             :save FILE keeps it elsewhere",
            folder.display()
        )
    }
}

fn append(file: &mut File, line: &impl Serialize) -> io::Result<usize> {
    let line = serde_json::to_string(line)? + "\n";
    file.write_all(line.as_bytes()).map(|()| line.len())
}

fn create(folder: &Path, record: &Record) -> io::Result<(File, PathBuf)> {
    fs::create_dir_all(folder)?;
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
    let path = folder.join(format!("{now}-{}.{ENDING}", std::process::id()));
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(&path)?;
    // A file system without locks still keeps the session.
    let _ = file.lock();
    let here = std::env::current_dir().unwrap_or_default().to_string_lossy().into_owned();
    append(&mut file, &Header { version: VERSION, folder: here })?;
    append(&mut file, record)?;
    Ok((file, path))
}

/// The last written first.
fn journals(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let dated = paths.filter(|path| path.extension() == Some(ENDING.as_ref())).filter_map(|path| {
        let about = path.metadata().ok().filter(fs::Metadata::is_file)?;
        Some((about.modified().ok()?, path))
    });
    let mut dated: Vec<_> = dated.collect();
    dated.sort();
    dated.into_iter().rev().map(|(_, path)| path).collect()
}

fn is_running(path: &Path) -> bool {
    let is_locked = |file: File| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock));
    File::open(path).is_ok_and(is_locked)
}

fn prune(folder: &Path) {
    let ended = journals(folder).into_iter().filter(|path| !is_running(path));
    ended.skip(KEPT_JOURNALS).for_each(|path| _ = fs::remove_file(path));
}

/// A session that has ended.
pub struct Kept {
    pub path: PathBuf,
    pub folder: PathBuf,
    pub inputs: Vec<(Input, StepKind)>,
    pub settings: Settings,
    /// Lines that could not be read, such as one cut off by a crash.
    pub damaged_lines: usize,
}

/// The last session that has ended with something on its sheet, and why each later one is passed
/// over. `own` is the caller's journal.
pub fn last_kept(folder: &Path, own: Option<&Path>) -> (Option<Kept>, Vec<String>) {
    let mut passed = Vec::new();
    for path in journals(folder).into_iter().filter(|path| Some(path.as_path()) != own) {
        match read(&path) {
            Ok(kept) if kept.inputs.is_empty() => {}
            Ok(kept) => return (Some(kept), passed),
            Err(reason) => passed.push(reason),
        }
    }
    (None, passed)
}

fn read(path: &Path) -> Result<Kept, String> {
    if is_running(path) {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let process = name.rsplit('-').next().unwrap_or_default();
        return Err(format!("the session of process {process} is still running"));
    }
    let bytes = files::read_bytes(path, MAX_READ_BYTES).map_err(|error| error.to_string())?;
    let mut lines = bytes.split(|byte| *byte == b'\n').filter(|line| !line.is_empty());
    let header = lines.next().and_then(|line| serde_json::from_slice::<Header>(line).ok());
    let Header { version, folder } = header.ok_or(format!("{} is damaged", path.display()))?;
    if version != VERSION {
        let path = path.display();
        return Err(format!("{path} has format version {version}; this gibbs reads {VERSION}"));
    }
    let mut steps = BTreeMap::new();
    let mut settings = Settings::new();
    let mut damaged_lines = 0;
    for line in lines {
        let Ok(record) = serde_json::from_slice::<Record>(line) else {
            damaged_lines += 1;
            continue;
        };
        record.remove.iter().for_each(|id| _ = steps.remove(id));
        steps.extend(record.insert.into_iter().map(|stored| (stored.id, stored)));
        settings = record.settings.unwrap_or(settings);
    }
    let inputs = steps.into_values().map(Stored::input).collect();
    Ok(Kept { path: path.to_owned(), folder: folder.into(), inputs, settings, damaged_lines })
}
