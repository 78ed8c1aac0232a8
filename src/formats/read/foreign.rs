//! Formats that are not read. Many would pass for a list of edges, so they are refused by name.

use super::file::extension;
use super::{text, xml};
use pinlay_core::error::{Result, refuse};
use rustc_hash::FxHashSet;

/// Each format's name, its endings, and how its first line may start, in lower case and with single spaces.
const FORMATS: [(&str, &[&str], &[&str]); 32] = [
    (GAL, &["gal"], &[]),
    (TGF, &["tgf"], &[]),
    ("a GWT file of spatial weights", &["gwt", "kwt"], &[]),
    ("a GUESS file (GDF)", &["gdf"], &["nodedef>", "edgedef>"]),
    ("a UCINET DL file", &["dl"], &["dl n=", "dl n =", "dl nr=", "dl nr =", "dl, n", "dl,n=", "dl format"]),
    ("a NetDraw file (VNA)", &["vna"], &["*node data", "*tie data"]),
    ("a LEMON graph (LGF)", &["lgf"], &["@nodes label"]),
    ("a LEDA graph", &["gw", "lgr", "leda"], &["leda.graph"]),
    ("a Tulip graph (TLP)", &["tlp"], &["(tlp "]),
    ("a graph6 or sparse6 file", &["g6", "s6", "d6", "graph6", "sparse6"], &[">>graph6", ">>sparse6", ">>digraph6"]),
    ("a Network Workbench file", &["nwb"], &["*nodes "]),
    ("a SteinLib file (STP)", &["stp"], &["33d32945"]),
    ("a TSPLIB file", &["tsp", "atsp", "vrp", "hcp", "sop", "tour"], &["name : "]),
    ("a TNTP road network", &["tntp"], &["<number of "]),
    ("a Scotch graph", &["grf"], &[]),
    ("a Harwell-Boeing matrix", &["hb", "rb", "rua", "rsa", "psa", "pua"], &[]),
    ("an RDF file", &["rdf", "ttl", "n3", "nt", "nq", "owl"], &["@prefix "]),
    (
        "a Mermaid diagram",
        &["mmd", "mermaid"],
        &["flowchart td", "flowchart tb", "flowchart lr", "graph td", "graph lr", "```mermaid"],
    ),
    ("a PlantUML diagram", &["puml", "plantuml"], &["@startuml"]),
    ("a D2 diagram", &["d2"], &[]),
    ("a YAML or TOML file", &["yaml", "yml", "toml"], &["%yaml"]),
    ("a Newick or NEXUS tree", &["nwk", "newick", "nex", "nexus"], &["#nexus"]),
    ("an assembly graph (GFA)", &["gfa"], &["h vn:z:"]),
    ("a molecule", &["mol", "mol2", "sdf", "pdb", "xyz"], &["@<tripos>"]),
    ("a mesh", &["obj", "off", "ply", "stl", "msh", "vtk", "ele"], &["$meshformat", "# vtk datafile"]),
    ("a BLIF or ISCAS circuit", &["blif", "bench"], &[".model "]),
    ("a Verilog, VHDL or EDIF circuit", &["v", "sv", "vhd", "vhdl", "edf", "edif"], &["(edif "]),
    ("a SPICE circuit", &["cir", "spice", "ckt"], &[".subckt "]),
    ("a LEF or DEF layout", &["lef", "def"], &[]),
    ("a KiCad file", &["kicad_pcb", "kicad_sch"], &["(kicad_", "(export (version"]),
    ("a Weka table (ARFF)", &["arff"], &["@relation "]),
    ("an AMPL or MiniZinc data file", &["dzn", "ampl"], &["param n :="]),
];
const GAL: &str = "a GAL file of spatial neighbours";
const TGF: &str = "a Trivial Graph Format file (TGF)";

/// Other kinds of XML, by their root. Some have `node` elements too.
const XML_ROOTS: [(&str, &str); 8] = [
    ("gxl", "a GXL graph"),
    ("osm", "an OpenStreetMap file"),
    ("sbml", "an SBML model"),
    ("pathway", "a KEGG or GPML pathway"),
    ("mxfile", "a draw.io diagram"),
    ("rdf", "an RDF file"),
    ("svg", "an SVG picture"),
    ("html", "a web page"),
];

/// Refuses a file that is known to be of another format. Its ending counts only if it `lacks_signature` of ours.
pub fn check(name: &str, text: &str, lacks_signature: bool) -> Result<()> {
    let root = text.trim_start().starts_with('<').then(|| xml::root(text)).flatten();
    let by_root = XML_ROOTS.iter().find(|known| root.as_deref() == Some(known.0)).map(|known| known.1);
    match by_root.or_else(|| lacks_signature.then(|| name_of(&extension(name), text)).flatten()) {
        Some(format) => refuse!("this is {format}, which pinlay does not read: save the graph as GraphML or CSV"),
        None => Ok(()),
    }
}

fn name_of(ending: &str, text: &str) -> Option<&'static str> {
    // Two lines, since a keyword may stand alone on the first.
    let opening = |comments| {
        let lines = text::content_lines(text, comments).take(2);
        let words = lines.flat_map(|line| line.1.split_whitespace()).take(8);
        pinlay_core::words::joined(words, " ").to_lowercase()
    };
    let openings = [opening(&[]), opening(&['#', '%'])];
    let opens_so = |start: &&str| openings.iter().any(|opening| opening.starts_with(start));
    let known = FORMATS.iter().find(|(_, endings, starts)| endings.contains(&ending) || starts.iter().any(opens_so));
    known.map(|format| format.0).or_else(|| is_gal(text).map(|()| GAL)).or_else(|| is_tgf(text).then_some(TGF))
}

/// A count of regions, then for each a line with its id and its number of neighbours, and a line of those.
fn is_gal(text: &str) -> Option<()> {
    let mut lines = text::content_lines(text, &[]).map(|line| line.1.split_ascii_whitespace());
    let regions: usize = match lines.next()?.take(2).collect::<Vec<_>>()[..] {
        [count] | ["0", count] => count.parse().ok().filter(|&count| count > 2)?,
        _ => return None,
    };
    let (mut ids, mut neighbours) = (FxHashSet::default(), FxHashSet::default());
    for _ in 0..regions {
        let [id, degree] = lines.next()?.take(3).collect::<Vec<_>>()[..] else { return None };
        let degree: usize = degree.parse().ok().filter(|_| ids.insert(id))?;
        if degree > 0 {
            neighbours.extend(lines.next().filter(|listed| listed.clone().count() == degree)?);
        }
    }
    (lines.next().is_none() && neighbours.is_subset(&ids)).then_some(())
}

/// Ids with their labels, a line with `#` alone, and edges between those ids.
fn is_tgf(text: &str) -> bool {
    let mut lines = text::content_lines(text, &[]).map(|line| line.1);
    let (mut ids, mut labels) = (FxHashSet::default(), Vec::new());
    for line in lines.by_ref().take_while(|&line| line != "#") {
        let (id, label) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        if line.starts_with('#') || !ids.insert(id) {
            return false;
        }
        labels.extend(label.split_whitespace().next().filter(|&word| word != id));
    }
    let joins_ids = |line: &str| line.split_whitespace().take(2).filter(|end| ids.contains(end)).count() == 2;
    lines.clone().next().is_some() && lines.all(joins_ids) && !labels.iter().any(|label| ids.contains(label))
}
