//! Reading the command's inputs.

use super::arguments::Input;
use crate::error::{Error, Result};
use crate::formats::{self, File, Format, Listing, QaplibScale, ReadOptions};
use crate::problem::{Overrides, Problem, limits};
use std::io::Read;
use std::path::Path;

pub struct Opened {
    pub problem: Problem,
    pub format: Format,
    pub notices: Vec<String>,
    pub qaplib: Option<QaplibScale>,
}

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let failed = |cause: std::io::Error| Error::new(format!("cannot be read: {cause}")).in_file(&name(path));
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = std::fs::File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), size)
    };
    formats::check_file_size(size).map_err(|error| error.in_file(&name(path)))?;
    let mut bytes = Vec::with_capacity(size as usize + 1);
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    Ok(bytes)
}

/// The other files of the Bookshelf circuit to which `path` belongs.
pub fn companions(path: &Path) -> Vec<std::path::PathBuf> {
    if !formats::BOOKSHELF_EXTENSIONS.contains(&formats::extension(&name(path)).as_str()) {
        return Vec::new();
    }
    let plain =
        if path.extension().is_some_and(|ending| ending == "gz") { path.with_extension("") } else { path.into() };
    let endings = formats::BOOKSHELF_EXTENSIONS.iter().flat_map(|ending| [ending.to_string(), format!("{ending}.gz")]);
    endings.map(|ending| plain.with_extension(ending)).filter(|other| other != path && other.is_file()).collect()
}

pub fn open(input: &Input) -> Result<Opened> {
    let paths = [input.file.clone()].into_iter().chain(companions(&input.file));
    let contents = paths.map(|path| Ok((name(&path), read(&path)?))).collect::<Result<Vec<_>>>()?;
    let files: Vec<File> = contents.iter().map(|(name, bytes)| File { name, bytes }).collect();
    let Input { format, header, separator, decimal, unweighted, names, dimension, norm, .. } = *input;
    let loaded = formats::read(
        &files,
        &ReadOptions {
            format,
            columns: input.columns.clone(),
            sheet: input.sheet.clone(),
            header,
            separator,
            decimal,
            unweighted,
            names,
        },
    )?;

    let table = input.pins.as_deref().map(open_listing).transpose()?.unwrap_or_default().cells;
    if let Some(path) = &input.pins {
        let vertices = loaded.draft.graph.vertices_by_name();
        if let Some((unknown, _)) = table.iter().find(|pin| !vertices.contains_key(pin.0.as_str())) {
            let cause = format!("unknown name: pin {} is not a vertex of the graph", crate::error::quoted(unknown));
            return Err(Error::new(cause).in_file(&name(path)));
        }
    }
    let draft = loaded.draft.overridden(Overrides { pins: table, ..Overrides::default() });
    let problem =
        draft.overridden(Overrides { dimension, board: input.board.clone(), norm, pins: input.pin.clone() }).build()?;
    Ok(Opened { problem, format: loaded.format, notices: loaded.notices, qaplib: loaded.qaplib })
}

pub fn is_problem_file(path: &Path) -> bool {
    let loaded = read(path)
        .and_then(|bytes| formats::read(&[File { name: &name(path), bytes: &bytes }], &ReadOptions::default()));
    // A trace holds a problem too, but its steps would be lost.
    loaded.is_ok_and(|loaded| loaded.format == Format::Pinlay) && open_trace(path).is_err()
}

pub fn open_listing(path: &Path) -> Result<Listing> {
    formats::read_listing(File { name: &name(path), bytes: &read(path)? })
}

pub fn open_trace(path: &Path) -> Result<formats::TraceFile> {
    formats::read_trace(File { name: &name(path), bytes: &read(path)? })
}
