//! pinlay's own problem file, and the result that it or `solve --json` may carry.

use super::collector::Collector;
use super::json::{Json, Object};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::{Board, BoardChoice, Draft, NamedCell, Norm, Objective, Problem};

/// The newest version of the file that this release reads, and the one that it writes.
pub const VERSION: i64 = 1;
const KEYS: [&str; 14] = [
    "pinlay",
    "dimension",
    "board",
    "norm",
    "vertices",
    "aliases",
    "edges",
    "nets",
    "pins",
    "blocked",
    "image",
    "pin_numbers",
    "qaplib",
    "result",
];

/// A placement as a file gives it.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub cells: Vec<NamedCell>,
    /// The board that the result reports, if it reports one.
    pub board: Option<BoardChoice>,
    /// The result's other members, as JSON: how it was made.
    pub settings: serde_json::Map<String, serde_json::Value>,
}

impl Listing {
    /// The objective that the result's cost is in, if it names one.
    pub fn objective(&self) -> Result<Option<Objective>> {
        self.settings.get("objective").and_then(|name| name.as_str()).map(str::parse).transpose()
    }

    /// The norm that the result's cost is in, if it names one.
    pub fn norm(&self) -> Result<Option<Norm>> {
        self.settings.get("norm").and_then(|name| name.as_str()).map(str::parse).transpose()
    }

    /// This result, as if it had reported `board` and `objective`.
    pub fn measured_on(&self, board: &Board, objective: Objective) -> Self {
        let sides = |sides: &Vec<i32>| BoardChoice::Sides(sides.iter().map(|&side| side.into()).collect());
        let mut settings = self.settings.clone();
        settings.insert("objective".to_owned(), objective.name().into());
        Self {
            cells: self.cells.clone(),
            board: Some(board.sides.as_ref().map_or(BoardChoice::Unbounded, sides)),
            settings,
        }
    }

    /// `problem` on the board that this listing refers to.
    pub fn problem(&self, problem: &Problem) -> Result<Problem> {
        match &self.board {
            Some(BoardChoice::Sides(sides)) => problem.on_board(Board::bounded(&BoardChoice::checked_sides(sides)?)),
            Some(BoardChoice::Unbounded) => problem.on_board(Board::unbounded(problem.dimension())),
            _ => Ok(problem.clone()),
        }
    }
}

fn unknown_keys<'a>(top: &'a Object) -> impl Iterator<Item = &'a str> {
    top.members().map(|member| member.0).filter(|key| !KEYS.contains(&key.to_lowercase().as_str()))
}

/// Refuses a key that a problem file does not have. In a file such a key is the user's own note, but in a call it is
/// a slip, such as `pin` for `pins`.
pub fn check_keys(problem_file: &str) -> Result<()> {
    let top = Json::file(problem_file)?.object("the problem")?;
    match unknown_keys(&top).next() {
        Some(key) => refuse!("the problem has the unknown key {}: use any of {}", quoted(key), KEYS.join(", ")),
        None => Ok(()),
    }
}

pub fn read(top: &Object, mut into: Collector) -> Result<(Draft, Option<Listing>)> {
    let version = top.get(&["pinlay"]).ok_or_else(|| top.whole.error("a problem file needs \"pinlay\": 1"))?;
    match version.whole("the version")? {
        VERSION => {}
        newer if newer > VERSION => {
            return Err(version.error(format!(
                "this file has version {newer}, newer than the {VERSION} that this pinlay reads: update pinlay"
            )));
        }
        other => return Err(version.error(format!("there is no version {other} of the problem file"))),
    }
    for key in unknown_keys(top).take(10) {
        into.notices.push(format!("the unknown key {} is ignored", quoted(key)));
    }
    let listed = top.get(&["vertices"]);
    for vertex in listed.map_or(Ok(Vec::new()), |vertices| vertices.list("\"vertices\""))? {
        into.declare(&name(vertex)?).map_err(|error| vertex.locate(error))?;
    }
    let edges = top
        .get(&["edges"])
        .ok_or_else(|| top.whole.error("a problem file needs \"edges\", even if the list is empty"))?;
    edges.each_row("\"edges\"", "an edge", |parts| {
        if !(2..=3).contains(&parts.len()) {
            refuse!("an edge is written [from, to] or [from, to, weight]");
        }
        let mut end =
            |part: Json| if listed.is_some() { into.declared(&name(part)?) } else { into.vertex(&name(part)?) };
        let u = end(parts[0])?;
        let v = end(parts[1])?;
        into.edge(u, v, into.weight(parts.get(2).map(|weight| weight.raw.trim_matches('"')))?)
    })?;

    let nets = top.get(&["nets"]).map_or(Ok(Vec::new()), |nets| nets.list("\"nets\""))?;
    for (net, number) in nets.into_iter().zip(1..) {
        read_net(net, &format!("net {number}"), listed.is_some(), &mut into).map_err(|error| net.locate(error))?;
    }

    let mut draft = into.finish()?;
    if let Some(listed) = top.get(&["aliases"]) {
        let vertices = draft.graph.vertices_by_name();
        let mut aliases = draft.graph.names.clone();
        for (key, alias) in listed.object("\"aliases\"")?.members() {
            let unknown = || alias.error(format!("unknown name: {} has an alias, but is not a vertex", quoted(key)));
            aliases[*vertices.get(key).ok_or_else(unknown)? as usize] = name(alias)?.into_owned();
        }
        draft.graph = draft.graph.renamed(draft.graph.names.clone(), aliases)?.into();
    }
    draft.board = top.member("board").map_or(Ok(BoardChoice::Auto), board)?;
    draft.pins = top.get(&["pins"]).map_or(Ok(Vec::new()), |pins| named_cells(pins, "\"pins\""))?;
    if let Some(dimension) = top.get(&["dimension"]) {
        let value = dimension.whole("the dimension")?.clamp(0, i32::MAX.into()) as usize;
        pinlay_core::problem::check_dimension(value).map_err(|error| dimension.locate(error))?;
        draft.dimension = Some(value);
    }
    if let Some(norm) = top.get(&["norm"]) {
        draft.norm = norm.text()?.parse().map_err(|error| norm.locate(error))?;
    }
    if let Some(blocked) = top.get(&["blocked"]) {
        draft.blocked = blocked
            .list("\"blocked\"")?
            .into_iter()
            .map(|cell| cell.coordinates("a blocked cell"))
            .collect::<Result<_>>()?;
    }
    draft.appearance = super::appearance::read(top, draft.graph.order())?;
    Ok((draft, top.get(&["result"]).map(|result| read_result(&result.object("\"result\"")?)).transpose()?))
}

/// A net is a list of names, or an object with such `members` and a `weight`. `which` is its name in messages.
fn read_net(net: Json, which: &str, are_declared: bool, into: &mut Collector) -> Result<()> {
    let (listed, weight) = if net.raw.starts_with('{') {
        let fields = net.object(which)?;
        let is_known = |key: &str| ["members", "weight", "name"].iter().any(|known| known.eq_ignore_ascii_case(key));
        if let Some((key, _)) = fields.members().find(|member| !is_known(member.0)) {
            refuse!("{which} has the unknown key {}: write {{\"members\": […], \"weight\": 2}}", quoted(key));
        }
        let Some(members) = fields.get(&["members"]) else { refuse!("{which} has no \"members\"") };
        (members, fields.get(&["weight"]))
    } else {
        (net, None)
    };
    let mut members = Vec::new();
    for member in listed.list(which)? {
        let name = name(member)?;
        if are_declared && into.find(&name).is_none() {
            let cause =
                format!("unknown name: {which} has the member {}, which is not among the vertices", quoted(&name));
            return Err(member.error(cause));
        }
        members.push(into.vertex(&name)?);
    }
    if members.is_empty() {
        refuse!("{which} is empty: a net lists the vertices that it joins");
    }
    let added =
        into.weight(weight.map(|weight| weight.raw.trim_matches('"'))).and_then(|weight| into.net(members, weight));
    added.map_err(|cause| Error::new(format!("{which}: {cause}")))
}

/// How the QAPLIB instance that the problem came from was laid out.
pub fn read_scale(top: &Object) -> Result<Option<super::QaplibScale>> {
    let read = |value: Json| {
        let scale = serde_json::from_str(value.raw).ok().filter(super::QaplibScale::is_valid);
        scale.ok_or_else(|| value.error(r#""qaplib" should be like {"grid_is_first": true, "unit": 1}"#))
    };
    top.get(&["qaplib"]).map(read).transpose()
}

/// Reads a result, a problem file that holds one, or a bare `{name: cell}`.
pub fn read_result(top: &Object) -> Result<Listing> {
    let inner = |key: &str| top.get(&[key]).filter(|value| value.raw.starts_with('{'));
    if let Some(result) = inner("result") {
        let mut listing = read_result(&result.object("\"result\"")?)?;
        // Earlier releases wrote the norm only beside the result.
        if let Some(norm) = top.get(&["norm"]) {
            listing.settings.entry("norm").or_insert(norm.text()?.into());
        }
        return Ok(listing);
    }
    let Some(placement) = inner("placement") else {
        return match named_cells(top.whole, "the result") {
            Ok(cells) => Ok(Listing { cells, ..Listing::default() }),
            Err(_) => Err(top.whole.error("the file has no \"placement\" of the form {name: [x, y]}")),
        };
    };
    let others = top.members().filter(|member| member.0 != "placement");
    Ok(Listing {
        cells: named_cells(placement, "\"placement\"")?,
        board: top.member("board").map(board).transpose()?,
        settings: others
            .filter_map(|(key, value)| Some((key.to_owned(), serde_json::from_str(value.raw).ok()?)))
            .collect(),
    })
}

/// The pins of a problem file, or a bare `{name: cell}`. A result's placement is no list of pins.
pub fn read_pins(top: &Object) -> Result<Vec<NamedCell>> {
    let object = |key: &str| top.get(&[key]).filter(|value| value.raw.starts_with('{'));
    if let Some(problem) = object("problem") {
        return read_pins(&problem.object("\"problem\"")?);
    }
    if let Some(pins) = object("pins") {
        return named_cells(pins, "\"pins\"");
    }
    if object("placement").or(object("result")).is_some() {
        refuse!("this is a result, which places every vertex and names no pins: to go on from it, give it as --start");
    }
    named_cells(top.whole, "the pins").map_err(|_| top.whole.error("the file has no pins of the form {name: [x, y]}"))
}

pub(super) fn name(value: Json) -> Result<std::borrow::Cow<str>> {
    match value.is_scalar() {
        true => value.text(),
        false => {
            Err(value.error(format!("a name should be text, but is {}", pinlay_core::error::printable(value.raw, 40))))
        }
    }
}

fn board(value: Json) -> Result<BoardChoice> {
    match value.raw {
        "null" => Ok(BoardChoice::Unbounded),
        raw if raw.starts_with('"') => value.text()?.parse().map_err(|error| value.locate(error)),
        _ => {
            let sides = value.coordinates("\"board\"")?;
            BoardChoice::checked_sides(&sides).map_err(|error| value.locate(error))?;
            Ok(BoardChoice::Sides(sides))
        }
    }
}

fn named_cells(value: Json, what: &str) -> Result<Vec<NamedCell>> {
    value.object(what)?.members().map(|(name, cell)| Ok((name.to_owned(), cell.coordinates("a cell")?))).collect()
}
