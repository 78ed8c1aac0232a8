//! Reading files from disk.

use pinlay_core::error::{Error, Result};
use pinlay_core::problem::{Graph, NamedCell, limits};
use pinlay_formats::read::{self as formats, File, Listing, bookshelf_files};
use std::io::Read;
use std::path::{Path, PathBuf};

/// A file as messages call it.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let failed = |cause: std::io::Error| Error::new(format!("cannot be read: {cause}")).in_file(&name(path));
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = std::fs::File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), size)
    };
    formats::check_file_size(size).map_err(|error| error.in_file(&name(path)))?;
    pinlay_core::memory::check(size, || "loading it".into()).map_err(|error| error.in_file(&name(path)))?;
    let mut bytes = Vec::with_capacity(size as usize + 1);
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    Ok(bytes)
}

/// The other files of the Bookshelf circuit to which `path` belongs: those that its `.aux` names, and for each
/// ending that is still missing, the file with the same stem.
pub fn companions(path: &Path) -> Vec<PathBuf> {
    let ending = |path: &Path| formats::extension(&name(path));
    let is_part = |path: &Path| bookshelf_files::EXTENSIONS.contains(&ending(path).as_str());
    if !is_part(path) {
        return Vec::new();
    }
    let existing = |plain: PathBuf| {
        let mut gzipped = plain.clone().into_os_string();
        gzipped.push(".gz");
        [plain, gzipped.into()].into_iter().find(|path| path.is_file())
    };
    let plain =
        if path.extension().is_some_and(|ending| ending == "gz") { path.with_extension("") } else { path.into() };
    let aux = if ending(path) == "aux" { Some(path.into()) } else { existing(plain.with_extension("aux")) };
    let bytes = aux.as_deref().and_then(|aux| read(aux).ok()).unwrap_or_default();
    let named = bookshelf_files::named_in_bytes(&bytes);

    let mut found = vec![path.to_owned()];
    // An .aux beside the file that does not name it describes another circuit.
    if ending(path) == "aux" || named.iter().any(|other| bookshelf_files::is_same_file(other, &name(path))) {
        let folder = path.parent().unwrap_or(path);
        found.extend(aux.into_iter().chain(named.iter().filter_map(|other| existing(folder.join(other)))));
    }
    let endings = bookshelf_files::EXTENSIONS.iter().filter(|&&ending| ending != "aux");
    found.extend(endings.filter_map(|ending| existing(plain.with_extension(ending))));
    let mut seen = rustc_hash::FxHashSet::default();
    found.into_iter().filter(|other| is_part(other) && seen.insert(ending(other))).skip(1).collect()
}

/// The name and the bytes of the file at `path`, and of each of its companions.
pub(crate) fn read_with_companions(path: &Path) -> Result<Vec<(String, Vec<u8>)>> {
    let paths = [path.to_owned()].into_iter().chain(companions(path));
    paths.map(|path| Ok((name(&path), read(&path)?))).collect()
}

pub(crate) fn open_pins(path: &Path, graph: &Graph, notices: &mut Vec<String>) -> Result<Vec<NamedCell>> {
    let mut own_notices = Vec::new();
    let pins = formats::read_pins(File { name: &name(path), bytes: &read(path)? }, graph, &mut own_notices)?;
    notices.extend(own_notices.iter().map(|notice| format!("{}: {notice}", name(path))));
    Ok(pins)
}

pub fn open_listing(path: &Path) -> Result<Listing> {
    formats::read_listing(File { name: &name(path), bytes: &read(path)? })
}

pub fn open_trace(path: &Path) -> Result<formats::TraceFile> {
    formats::read_trace(File { name: &name(path), bytes: &read(path)? })
}
