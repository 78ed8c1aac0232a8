//! The command line. The comments here are its help text.

use crate::formats::{self, Decimal, Format};
use crate::problem::{BoardChoice, NamedCell, Norm};
use crate::relax::Rows;
use crate::solve::{Algorithm, check_epsilon};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  pinlay example mesh > mesh.json
  pinlay solve mesh.json --time 1 -o placed.csv
  pinlay solve mesh.json --algorithm bounded --stage regions -o regions.svg
  pinlay solve mesh.json --board 10x8 --pin 1=0,0 --json
  pinlay check mesh.json placed.csv
  pinlay bound mesh.json --rows board --time 1";

/// Reads one of a `named_enum`'s names, and lists them in the help and in completions.
macro_rules! one_of {
    ($type:ty) => {
        PossibleValuesParser::new(<$type>::ALL.iter().map(|value| value.name())).try_map(|name| name.parse::<$type>())
    };
}

/// Give each vertex of a weighted graph its own cell of a grid, some of them pinned, so that edges are short.
#[derive(Parser)]
#[command(name = "pinlay", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Place the vertices, and print the cost beside a certified lower bound
    #[command(after_help = EXAMPLES)]
    Solve(Solve),
    /// Print a certified lower bound from the spreading LP
    Bound(Bound),
    /// Say what a file holds and how it was read
    Info(Input),
    /// Tell whether a placement is legal, and recount its cost; exits 1 if it is not
    Check {
        #[command(flatten)]
        input: Input,
        /// A result as JSON, or a table of names and cells
        result: PathBuf,
    },
    /// List the examples, or print one as a problem file
    Example(Example),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Input {
    /// A graph or a problem file, in any known format; - is standard input
    pub file: PathBuf,
    /// N, WxH, WxHxD, auto or unbounded
    #[arg(long, help_heading = "Problem")]
    pub board: Option<BoardChoice>,
    /// The number of axes [default: 2]
    #[arg(long, value_name = "D", help_heading = "Problem")]
    pub dimension: Option<usize>,
    /// How lengths are measured [default: l2]
    #[arg(long, value_parser = one_of!(Norm), ignore_case = true, help_heading = "Problem")]
    pub norm: Option<Norm>,
    /// Pin a vertex to a cell; may be repeated
    #[arg(long, value_name = "NAME=X,Y", value_parser = pin, allow_hyphen_values = true, help_heading = "Problem")]
    pub pin: Vec<NamedCell>,
    /// A table of pins, with the columns name, x, y
    #[arg(long, value_name = "FILE", help_heading = "Problem")]
    pub pins: Option<PathBuf>,
    /// The file's format [default: detected]
    #[arg(long, value_parser = one_of!(Format), ignore_case = true, help_heading = "Reading")]
    pub format: Option<Format>,
    /// An edge table's columns, by heading or by number from 1
    #[arg(long, value_name = "SOURCE,TARGET[,WEIGHT]", value_delimiter = ',', help_heading = "Reading")]
    pub columns: Option<Vec<String>>,
    /// Whether an edge table's first row is a header [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new())]
    #[arg(hide_possible_values = true, help_heading = "Reading")]
    pub header: Option<bool>,
    /// The character between a table's fields [default: detected]
    #[arg(long, value_name = "CHARACTER", help_heading = "Reading")]
    pub separator: Option<char>,
    /// A table's decimal mark [default: detected]
    #[arg(long, value_parser = one_of!(Decimal), help_heading = "Reading")]
    pub decimal: Option<Decimal>,
    /// Ignore the file's weights: each edge listed weighs 1
    #[arg(long, help_heading = "Reading")]
    pub unweighted: bool,
}

#[derive(Args)]
pub struct Solve {
    /// bounded, unbounded, unbounded-tree and slack are the paper's
    #[arg(long, value_parser = one_of!(Algorithm), default_value = "best")]
    pub algorithm: Algorithm,
    /// A 32-bit number, or "random" for a fresh one
    #[arg(long, value_name = "N", value_parser = seed, default_value = "1")]
    pub seed: u32,
    /// Stop within this long, reading included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true, conflicts_with = "effort")]
    pub time: Option<f64>,
    /// Stop after this much work (about a microsecond each); repeats a result exactly
    #[arg(long, value_name = "N")]
    pub effort: Option<u64>,
    /// How many cores best may use; this changes only its speed
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    pub threads: u16,
    /// The share of extra cells that slack may use; each side rounds up, so even 0.01 turns 8x8 into 9x9
    #[arg(long, value_name = "E", default_value_t = 0.5, value_parser = epsilon, allow_negative_numbers = true)]
    pub epsilon: f64,
    /// The LP's family of rows
    #[arg(long, value_parser = one_of!(Rows), default_value = "lattice")]
    pub rows: Rows,
    /// A placement for best to improve: a result as JSON, or a table of names and cells
    #[arg(long, value_name = "RESULT")]
    pub start: Option<PathBuf>,
    /// Write the result to a .csv, .json, .dot, .graphml or .sln file, or a picture to .svg or .tex
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The stage that a picture shows [default: the last]
    #[arg(long, value_name = "ID", requires = "output")]
    pub stage: Option<String>,
    /// The beat of that stage, from 1 [default: the last]
    #[arg(long, value_name = "N", requires = "output", value_parser = clap::value_parser!(u16).range(1..))]
    pub beat: Option<u16>,
    /// What a picture shows: the board, the beat's supporting view, or the result as plain tiles
    #[arg(long, value_name = "VIEW,…", value_delimiter = ',', requires = "output", default_value = "board")]
    #[arg(value_parser = ["board", "support", "plain"])]
    pub view: Vec<String>,
    /// Leave the caption out of a picture
    #[arg(long, requires = "output")]
    pub no_caption: bool,
    /// The title of the plain picture
    #[arg(long, value_name = "TEXT", requires = "output")]
    pub title: Option<String>,
    /// Leave the edges out of the plain picture
    #[arg(long, requires = "output")]
    pub no_edges: bool,
    /// Colour the plain picture by each vertex's place in the graph's shape, or by its edges' stretch
    #[arg(long, value_name = "shape|stretch", requires = "output")]
    pub colouring: Option<crate::scene::view::Colouring>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Bound {
    /// The LP's family of rows
    #[arg(long, value_parser = one_of!(Rows), default_value = "lattice")]
    pub rows: Rows,
    /// Stop within this long [default: about ten seconds' work]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time: Option<f64>,
    /// Afterwards, also find a feasible metric, whose cost the LP's value cannot exceed
    #[arg(long)]
    pub feasible: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Example {
    /// The example to print
    pub name: Option<String>,
    /// An exhibit's size: the board's side, or the spacing of its holes
    #[arg(long, value_name = "N", requires = "name")]
    pub size: Option<u32>,
    /// An exhibit's dimension
    #[arg(long, value_name = "D", requires = "name")]
    pub dimension: Option<usize>,
    /// The 3-Partition instance of a partition exhibit
    #[arg(long, value_name = "A,B,C", value_delimiter = ',', requires = "name")]
    pub numbers: Option<Vec<u32>>,
}

type Parsed<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

fn pin(text: &str) -> Parsed<NamedCell> {
    let (name, cell) = text.rsplit_once('=').ok_or("write NAME=X,Y")?;
    Ok((name.to_owned(), cell.split(',').map(formats::coordinate).collect::<Result<_, _>>()?))
}

fn seed(text: &str) -> Parsed<u32> {
    Ok(if text == "random" { crate::random::fresh_seed()? } else { text.parse()? })
}

fn seconds(text: &str) -> Parsed<f64> {
    Some(text.parse()?)
        .filter(|seconds| (0.0..=1e9).contains(seconds))
        .ok_or_else(|| "the time must be from 0 to a billion seconds".into())
}

fn epsilon(text: &str) -> Parsed<f64> {
    Ok(check_epsilon(text.parse()?)?)
}
