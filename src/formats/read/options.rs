//! The formats, and the options that say how a file is to be read.

use super::spellings;
use super::tables::Decimal;
use pinlay_core::named_enum;

named_enum! {
    pub enum Format as "format" {
        Pinlay = "pinlay",
        EdgeList = "edgelist",
        Csv = "csv",
        Matrix = "matrix",
        AdjacencyList = "adjlist",
        MultilineList = "multiline-adjlist",
        Lgl = "lgl",
        Dot = "dot",
        GraphMl = "graphml",
        Gml = "gml",
        NodeLink = "node-link",
        Cytoscape = "cytoscape",
        Gexf = "gexf",
        Xgmml = "xgmml",
        Pajek = "pajek",
        MatrixMarket = "mtx",
        Metis = "metis",
        Dimacs = "dimacs",
        Qaplib = "qaplib",
        Hmetis = "hmetis",
        Bookshelf = "bookshelf",
    }
}

named_enum! {
    /// What names the vertices, where a file has both ids and labels.
    pub enum Names as "kind of names" {
        Ids = "ids",
        Labels = "labels",
    }
}

/// What settles a file that could be read in more than one way. `None` leaves it to detection.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// The source, the target and perhaps the weight, each by heading or by number from 1. An empty entry is
    /// detected. With only two entries, the edges have no weights.
    #[serde(deserialize_with = "spellings::columns")]
    pub columns: Option<Vec<String>>,
    #[serde(deserialize_with = "spellings::yes_or_no")]
    pub header: Option<bool>,
    pub separator: Option<char>,
    pub decimal: Option<Decimal>,
    pub unweighted: bool,
    /// `None` means labels.
    pub names: Option<Names>,
    /// A workbook's sheet, by name or by number from 1.
    #[serde(deserialize_with = "spellings::name_or_number")]
    pub sheet: Option<String>,
    /// Whether the table came from a workbook, which is found out and never asked.
    #[serde(skip)]
    pub is_sheet: bool,
}
