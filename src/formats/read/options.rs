//! The formats, and the options that say how a file is to be read.

use super::spellings;
use super::tables::Decimal;
use pinlay_core::error::{Result, refuse};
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
        Sif = "sif",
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
    /// detected. With only two entries, the edges have no weights. Where edges have attributes and not columns, the
    /// third entry alone may be given, and names one.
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

impl ReadOptions {
    /// The column or attribute that was chosen for the weights.
    pub(super) fn chosen_weight(&self) -> Option<&str> {
        self.columns.as_ref()?.get(2).map(|name| name.trim()).filter(|name| !name.is_empty())
    }

    /// Refuses a choice of columns that a file of `format` could not obey.
    pub(super) fn check_columns(&self, format: Format) -> Result<()> {
        let Some(columns) = &self.columns else { return Ok(()) };
        let is_weight_alone = columns.len() == 3 && columns[..2].iter().all(|name| name.trim().is_empty());
        let name = format.name();
        match format {
            Format::EdgeList | Format::Csv => Ok(()),
            _ if is_weight_alone && self.chosen_weight().is_none() => Ok(()),
            Format::Dot
            | Format::GraphMl
            | Format::Gexf
            | Format::Xgmml
            | Format::Gml
            | Format::NodeLink
            | Format::Cytoscape => match is_weight_alone {
                true => Ok(()),
                false => refuse!("the format {name} has no columns: only the weight can be chosen, as in \",,cost\""),
            },
            _ => refuse!("the format {name} has no columns or attributes to choose from: leave that choice out"),
        }
    }
}
