//! The command line.

use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};

use crate::report::Table;
use crate::workbench::even_cases;

const EXAMPLES: &str = "\
Examples:
  gibbs                                  open the terminal interface
  gibbs -e 'reaction(\"N2O4 = 2 NO2\").kp(300)'
  gibbs example phosgene --set P=10atm
  gibbs example phosgene --sweep P=1atm..10atm:10
  gibbs -e 'help()'                      list the script functions

Exit status: 0 done, 1 an error in the script or its data, 2 a wrong call.";

/// A chemical thermodynamics workbench for the terminal
///
/// With no arguments it opens the terminal interface, or runs its standard input if that is not
/// a terminal.
#[derive(Parser)]
#[command(name = "gibbs", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Verb>,
    /// A script to run; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Run CODE and print its last value
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true, conflicts_with = "file")]
    pub eval: Option<String>,
    #[command(flatten)]
    pub options: Flags,
}

#[derive(Args)]
pub struct Flags {
    /// Run the script in the terminal interface, and again whenever it is saved
    #[arg(short, long, global = true)]
    pub interactive: bool,
    /// Use a line-by-line REPL with no screen control
    #[arg(long, global = true)]
    pub plain: bool,
    /// Override a param of the script, such as P=10atm
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = setting, global = true)]
    pub settings: Vec<(String, String)>,
    /// Run over a param at N even steps (21 by default), and give a table of the labelled answers
    #[arg(long, value_name = "NAME=LO..HI[:N]", value_parser = even_cases, global = true)]
    #[arg(conflicts_with_all = ["cases", "interactive", "plain", "resume"])]
    pub sweep: Option<Table>,
    /// The same over the rows of a table whose columns are params
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, global = true)]
    #[arg(conflicts_with_all = ["interactive", "plain", "resume"])]
    pub cases: Option<PathBuf>,
    /// Bring back the last session that has ended
    #[arg(long, global = true)]
    pub resume: bool,
    /// How results are written
    #[arg(long, value_enum, default_value_t, global = true)]
    pub format: Format,
    /// End the run at the first warning, with status 1
    #[arg(long, global = true)]
    pub strict: bool,
    /// Write nothing but ASCII
    #[arg(long, global = true)]
    pub ascii: bool,
    /// terminal, dark, light, high-contrast, monochrome, or one of your own
    #[arg(long, value_name = "NAME", global = true)]
    pub theme: Option<String>,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value_t, global = true)]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Verb {
    /// Run a script
    Run {
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },
    /// List the built-in example scripts
    Examples,
    /// Run a built-in example script
    Example {
        name: String,
        /// Print its source instead
        #[arg(long)]
        print: bool,
    },
    /// Report problems in scripts without running them
    Check {
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// Serve the Language Server Protocol on standard input and output
    Lsp {
        /// Accepted because many editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Csv,
    Markdown,
    Html,
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE, such as P=10atm")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}
