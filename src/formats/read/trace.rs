//! The trace file: the steps of one of the paper's algorithms, by the vertices' names. Any of them may be absent.
//!
//! Only the shape is checked here. `paper::given` checks the steps against the problem.

use super::json::{Json, Object};
use super::problem_file::name;
use pinlay_core::error::{Result, quoted};
use pinlay_core::paper::given::Given;
use pinlay_core::solve::{Algorithm, check_epsilon};

/// The newest version of the trace that this release reads, and the one that it writes.
pub const VERSION: i64 = 1;
const VERSION_KEY: &str = "pinlay_trace";
const STEP_KEYS: [&str; 7] = ["metric", "clusters", "order", "subclusters", "regions", "quadtree", "shift"];
const OTHER_KEYS: [&str; 8] = [VERSION_KEY, "algorithm", "seed", "epsilon", "without", "cost", "placement", "problem"];

#[derive(Clone, Debug, Default)]
pub struct TraceFile {
    pub given: Given,
    pub algorithm: Option<Algorithm>,
    pub epsilon: Option<f64>,
    pub has_problem: bool,
    pub notices: Vec<String>,
}

pub fn is_trace(top: &Object) -> bool {
    top.member(VERSION_KEY).is_some()
}

/// The problem file inside a trace.
pub fn problem<'a>(top: &Object<'a>) -> Result<Object<'a>> {
    check_version(top)?;
    match top.get(&["problem"]) {
        Some(problem) => problem.object("\"problem\""),
        None => Err(top.whole.error("this trace has no \"problem\": open its graph first, and then give it the trace")),
    }
}

fn check_version(top: &Object) -> Result<()> {
    let Some(version) = top.member(VERSION_KEY) else {
        return Err(top.whole.error(format!("a trace needs \"{VERSION_KEY}\": {VERSION}")));
    };
    match version.whole("the version")? {
        VERSION => Ok(()),
        newer if newer > VERSION => Err(version.error(format!(
            "this trace has version {newer}, newer than the {VERSION} that this pinlay reads: update pinlay"
        ))),
        other => Err(version.error(format!("there is no version {other} of the trace"))),
    }
}

pub fn read(top: &Object) -> Result<TraceFile> {
    check_version(top)?;
    let is_known = |key: &str| STEP_KEYS.iter().chain(&OTHER_KEYS).any(|known| known.eq_ignore_ascii_case(key));
    let unknown = top.members().filter(|(key, _)| !is_known(key)).take(10);
    let mut notices: Vec<String> =
        unknown.map(|(key, _)| format!("the unknown key {} is ignored", quoted(key))).collect();
    let step = |key: &str| top.get(&[key]);
    let given = Given {
        metric: step("metric").map(|edges| list(edges, "\"metric\"", edge)).transpose()?,
        clusters: step("clusters").map(|clusters| by_name(clusters, "\"clusters\"", pin)).transpose()?,
        order: step("order").map(|orders| list(orders, "\"order\"", names)).transpose()?,
        subclusters: step("subclusters").map(|lists| list(lists, "\"subclusters\"", subcluster)).transpose()?,
        regions: step("regions").map(|regions| by_name(regions, "\"regions\"", cells)).transpose()?,
        quadtree: step("quadtree").map(|regions| by_name(regions, "\"quadtree\"", cells)).transpose()?,
        shift: step("shift").map(|shifts| by_name(shifts, "\"shift\"", shift)).transpose()?,
    };
    if given == Given::default() {
        notices.push(format!("the trace has none of the steps {}, so all are computed", STEP_KEYS.join(", ")));
    }
    Ok(TraceFile {
        given,
        algorithm: top.get(&["algorithm"]).map(algorithm).transpose()?,
        epsilon: top.get(&["epsilon"]).map(epsilon).transpose()?,
        has_problem: top.get(&["problem"]).is_some(),
        notices,
    })
}

fn algorithm(value: Json) -> Result<Algorithm> {
    name(value)?.parse().map_err(|error| value.locate(error))
}

fn epsilon(value: Json) -> Result<f64> {
    check_epsilon(value.number("\"epsilon\"")?).map_err(|error| value.locate(error))
}

fn list<T>(value: Json, what: &str, read: fn(Json) -> Result<T>) -> Result<Vec<T>> {
    value.list(what)?.into_iter().map(read).collect()
}

fn by_name<T>(value: Json, what: &str, read: fn(Json) -> Result<T>) -> Result<Vec<(String, T)>> {
    value.object(what)?.members().map(|(name, value)| Ok((name.to_owned(), read(value)?))).collect()
}

fn owned_name(value: Json) -> Result<String> {
    Ok(name(value)?.into_owned())
}

fn names(value: Json) -> Result<Vec<String>> {
    list(value, "a cluster's or sub-cluster's vertices", owned_name)
}

fn pin(value: Json) -> Result<Option<String>> {
    (value.raw != "null").then(|| owned_name(value)).transpose()
}

fn edge(value: Json) -> Result<(String, String, f64)> {
    match value.list("an edge")?[..] {
        [from, to, length] => Ok((owned_name(from)?, owned_name(to)?, length.number("a length")?)),
        _ => Err(value.error("an edge of the metric is written [from, to, length]")),
    }
}

fn subcluster(value: Json) -> Result<(Option<String>, Vec<String>)> {
    let members = value.object("a sub-cluster")?;
    let Some(vertices) = members.get(&["vertices"]) else {
        return Err(value.error(r#"a sub-cluster is written {"pin": name, "vertices": [names]}"#));
    };
    Ok((members.get(&["pin"]).map(owned_name).transpose()?, names(vertices)?))
}

fn cells(value: Json) -> Result<Vec<Vec<i64>>> {
    list(value, "a region", |cell| cell.coordinates("a cell"))
}

fn shift(value: Json) -> Result<usize> {
    match u32::try_from(value.whole("a shift")?) {
        Ok(tau) => Ok(tau as usize),
        Err(_) => Err(value.error(format!("a shift must be from 0 to {}", u32::MAX))),
    }
}
