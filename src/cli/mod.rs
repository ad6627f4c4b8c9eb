//! Arguments, script runs and the plain REPL.

pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::SUCCESS
}
