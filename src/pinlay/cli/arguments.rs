//! The command line. The comments here are its help text.

use super::named::{Named, one_of};
use clap::{Args, Parser, Subcommand};
use pinlay_core::paper::Step;
use pinlay_core::problem::{BoardChoice, Corners, NamedCell, Norm, Objective};
use pinlay_core::relax::Rows;
use pinlay_core::solve::{Algorithm, Vary};
use pinlay_formats::read::{self as formats, Decimal, Format, Names};
use pinlay_run::{Sampling, Seed};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  pinlay example mesh > mesh.json
  pinlay solve mesh.json -o placed.csv -o placed.png
  pinlay solve mesh.json --board 10x8 --pin 1=0,0 --json
  pinlay solve mesh.json --board 12x12 --block 8,8:11,11
  pinlay solve mesh.json --start placed.csv --move-cost 2
  pinlay check mesh.json placed.csv
  pinlay solve mesh.json --algorithm bounded --stage regions -o regions.svg";
const PAPER: &str = "The paper's algorithms";

/// Give each vertex of a weighted graph its own cell of a grid, some of them pinned, so that edges are short.
#[derive(Parser)]
#[command(name = "pinlay", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Print no progress and no notices, and no result if it goes to a file
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Place the vertices, and print the cost beside a certified lower bound
    #[command(after_help = EXAMPLES)]
    Solve(Box<Solve>),
    /// Say what a file holds and how it was read
    Info(Input),
    /// Tell whether a placement is legal, and recount its cost; exits 1 if it is not
    Check {
        #[command(flatten)]
        input: Input,
        /// A result as JSON or .pl, or a table of names and cells
        result: PathBuf,
        /// What the cost is [default: the result's own, or else edges]
        #[arg(long, value_parser = one_of!(Objective))]
        objective: Option<Objective>,
    },
    /// List the examples, or print one as a problem file
    Example(Example),
    /// Print a certified lower bound from the spreading LP
    Bound(Bound),
    /// Round one LP solution many times, and print the mean cost and what happens to each edge
    Sample(Sample),
    /// List the families of problems, or print as CSV how cost over the LP's value grows on one
    Growth(Growth),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Input {
    /// A graph or a problem file, in any known format; - is standard input
    pub file: PathBuf,
    /// The board's size: N, WxH, WxHxD, auto or unbounded [default: the file's own, or auto]
    #[arg(long, help_heading = "Board and pins")]
    pub board: Option<BoardChoice>,
    /// The number of axes [default: 2]
    #[arg(long, value_name = "D", help_heading = "Board and pins")]
    pub dimension: Option<usize>,
    /// Measure lengths in a straight line (l2) or along the grid (l1) [default: l2]
    #[arg(long, value_parser = one_of!(Norm), help_heading = "Board and pins")]
    pub norm: Option<Norm>,
    /// Pin a vertex to a cell; may be repeated
    #[arg(long, value_name = "NAME=X,Y", value_parser = pin, allow_hyphen_values = true, help_heading = "Board and pins")]
    pub pin: Vec<NamedCell>,
    /// A table of pins, with the columns name, x, y; or a problem file, for its pins
    #[arg(long, value_name = "FILE", help_heading = "Board and pins")]
    pub pins: Option<PathBuf>,
    /// Keep vertices off a cell, or off the box with these corners; may be repeated
    #[arg(long, value_name = "X,Y[:X,Y]", value_parser = corners, allow_hyphen_values = true, help_heading = "Board and pins")]
    pub block: Vec<Corners>,
    /// The file's format [default: detected]
    #[arg(long, value_parser = one_of!(Format), help_heading = "Reading the file")]
    pub format: Option<Format>,
    /// A workbook's sheet, by name or by number from 1 [default: the first that holds a graph]
    #[arg(long, help_heading = "Reading the file")]
    pub sheet: Option<String>,
    /// An edge table's columns, by heading or by number from 1; or ,,NAME for the attribute that holds the weight
    #[arg(long, value_name = "SOURCE,TARGET[,WEIGHT]", value_delimiter = ',', help_heading = "Reading the file")]
    pub columns: Option<Vec<String>>,
    /// Whether an edge table's first row is a header [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new())]
    #[arg(hide_possible_values = true, help_heading = "Reading the file")]
    pub header: Option<bool>,
    /// The character between a table's fields [default: detected]
    #[arg(long, value_name = "CHARACTER", help_heading = "Reading the file")]
    pub separator: Option<char>,
    /// A table's decimal mark [default: detected]
    #[arg(long, value_parser = one_of!(Decimal), help_heading = "Reading the file")]
    pub decimal: Option<Decimal>,
    /// Ignore the file's weights: each edge listed weighs 1
    #[arg(long, help_heading = "Reading the file")]
    pub unweighted: bool,
    /// What names the vertices, where the file has both [default: labels]
    #[arg(long, value_parser = one_of!(Names), help_heading = "Reading the file")]
    pub names: Option<Names>,
}

#[derive(Args)]
pub struct Steps {
    /// bounded, unbounded, unbounded-tree and slack are the paper's, and bounded-tree is made of its steps [default: best; bounded for sample; a trace's own]
    #[arg(long, value_parser = one_of!(Algorithm), help_heading = PAPER)]
    pub algorithm: Option<Algorithm>,
    /// The share of extra cells that slack may use; each side rounds up, so even 0.01 turns 8x8 into 9x9 [default: 0.5]
    #[arg(long, value_name = "E", allow_negative_numbers = true, help_heading = PAPER)]
    pub epsilon: Option<f64>,
    /// Take the obvious way in place of a step of the paper's, and lose the guarantee; may be repeated
    #[arg(long, value_name = "STEP", value_delimiter = ',', value_parser = optional_step(), help_heading = PAPER)]
    pub without: Vec<Step>,
    /// Take the steps that this trace has, and compute the rest
    #[arg(long, value_name = "FILE", help_heading = PAPER)]
    pub given: Option<PathBuf>,
}

#[derive(Args)]
pub struct Sample {
    /// How many times to round
    #[arg(long, value_name = "N", default_value_t = Sampling::default().runs)]
    pub runs: u32,
    #[command(flatten)]
    pub steps: Steps,
    /// The first run's seed, or "random"; each later run takes the next [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<Seed>,
    /// Draw every choice afresh, or only the shift with the others held at the first seed
    #[arg(long, value_parser = one_of!(Vary), default_value = Sampling::default().vary.name())]
    pub vary: Vary,
    /// The work to spend on the LP (about a microsecond each)
    #[arg(long, value_name = "N")]
    pub effort: Option<u64>,
    /// The LP's family of constraints [default: lattice]
    #[arg(long, value_parser = one_of!(Rows))]
    pub rows: Option<Rows>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Growth {
    /// The family to measure
    pub family: Option<String>,
    /// One of the paper's algorithms
    #[arg(long, value_parser = one_of!(Algorithm), default_value = "bounded")]
    pub algorithm: Algorithm,
    /// The numbers of pins or of vertices [default: the family's own]
    #[arg(long, value_name = "N,…", value_delimiter = ',', requires = "family")]
    pub sizes: Option<Vec<u32>>,
    /// How many seeds to round each size with
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    pub seeds: u32,
}

#[derive(Args)]
pub struct Solve {
    /// Write the result (.csv, .json, .dot, .graphml, .pl, .sln) or a picture (.png, .svg, .tex); may be repeated
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// Stop within this long, reading included [default: when the search stops gaining]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    pub time: Option<f64>,
    /// The placement that you have, to improve: a table of names and cells, or a result
    #[arg(long, value_name = "FILE")]
    pub start: Option<PathBuf>,
    /// Charge this much for each vertex that leaves its cell in the start
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    pub move_cost: Option<f64>,
    #[command(flatten)]
    pub input: Input,
    /// The title of the plain picture
    #[arg(long, value_name = "TEXT", requires = "output", help_heading = "Pictures")]
    pub title: Option<String>,
    /// Leave the edges out of the plain picture
    #[arg(long, requires = "output", help_heading = "Pictures")]
    pub no_edges: bool,
    /// Colour the plain picture by each vertex's place in the graph's shape, or by its edges' stretch
    #[arg(long, value_name = "shape|stretch", requires = "output", help_heading = "Pictures")]
    pub colouring: Option<pinlay_scene::views::view::Colouring>,
    /// Leave the caption out of a picture
    #[arg(long, requires = "output", help_heading = "Pictures")]
    pub no_caption: bool,
    /// What a picture shows: plain tiles, a stage's board, or its chart [default: plain for best; otherwise board]
    #[arg(long, value_name = "VIEW,…", value_delimiter = ',', requires = "output", help_heading = "Pictures")]
    #[arg(value_parser = ["plain", "board", "support"])]
    pub view: Vec<String>,
    /// The stage that a picture shows [default: the last]
    #[arg(long, value_name = "ID", requires = "output", help_heading = "Pictures")]
    pub stage: Option<String>,
    /// The beat of that stage, from 1 [default: the last]
    #[arg(long, value_name = "N", requires = "output", help_heading = "Pictures")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    pub beat: Option<u16>,
    /// What the cost is: the edges' lengths, or the nets' wirelength [default: hpwl for best on nets; otherwise edges]
    #[arg(long, value_parser = one_of!(Objective), help_heading = "Search")]
    pub objective: Option<Objective>,
    /// A 32-bit number, or "random" for a fresh one [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Search")]
    pub seed: Option<Seed>,
    /// Stop after this much work (about a microsecond each); repeats a result exactly
    #[arg(long, value_name = "N", help_heading = "Search")]
    pub effort: Option<u64>,
    /// How many cores best may use; this changes only its speed [default: 1]
    #[arg(long, value_name = "N", help_heading = "Search")]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub steps: Steps,
    /// The LP's family of constraints [default: lattice]
    #[arg(long, value_parser = one_of!(Rows), help_heading = PAPER)]
    pub rows: Option<Rows>,
    /// Write every step to this JSON file
    #[arg(long, value_name = "FILE", help_heading = PAPER)]
    pub trace: Option<PathBuf>,
}

#[derive(Args)]
pub struct Bound {
    /// The LP's family of constraints [default: lattice]
    #[arg(long, value_parser = one_of!(Rows))]
    pub rows: Option<Rows>,
    /// Stop within this long [default: about ten seconds' work]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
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
    /// Its size: the board's side or length, or the spacing of an exhibit's holes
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

fn optional_step() -> Named<Step> {
    Named::new(Step::ALL.iter().filter(|step| step.can_be_left_out()).map(|step| step.name()))
}

fn pin(text: &str) -> Parsed<NamedCell> {
    let (name, cell) = text.rsplit_once('=').ok_or("write NAME=X,Y")?;
    Ok((name.to_owned(), coordinates(cell)?))
}

fn coordinates(text: &str) -> Parsed<Vec<i64>> {
    Ok(text.split(',').map(formats::coordinate).collect::<Result<_, _>>()?)
}

fn corners(text: &str) -> Parsed<Corners> {
    let (from, to) = text.split_once(':').unwrap_or((text, text));
    let corners = [coordinates(from)?, coordinates(to)?];
    if corners[0].len() != corners[1].len() {
        return Err("the two corners must have as many coordinates as each other: write X,Y:X,Y".into());
    }
    Ok(corners)
}
