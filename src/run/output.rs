//! Writing a result without ever harming what is there.

use crate::files::name;
use pinlay_core::error::{Error, Result};
use same_file::Handle;
use std::io::Write;
use std::path::Path;
use std::sync::Mutex;

/// Held while a temporary file exists.
static WRITING: Mutex<()> = Mutex::new(());

/// Ends the process, but not half way through a write.
pub fn exit_between_writes(status: i32) -> ! {
    let _between_writes = WRITING.lock();
    std::process::exit(status)
}

/// A file that takes the place of `path` only once it is whole.
pub struct Output {
    path: std::path::PathBuf,
    permissions: Option<std::fs::Permissions>,
}

impl Output {
    /// Fails now if writing would fail later, before a long run is spent.
    pub fn new(path: &Path) -> Result<Self> {
        // Writing through a link keeps the link.
        let path = path.canonicalize().unwrap_or(path.into());
        let old = path.metadata().ok();
        let output = Self { path, permissions: old.as_ref().map(std::fs::Metadata::permissions) };
        match old {
            Some(old) if !old.is_file() => Err(output.failure("it is not a regular file")),
            Some(old) if old.permissions().readonly() => Err(output.failure("it is read-only")),
            _ => output.temporary().map_err(|cause| output.failure(cause.kind())).map(|_| output),
        }
    }

    /// Whether writing would replace `input`, under whatever name that was given.
    pub fn replaces(&self, input: &Path) -> bool {
        // Opening a pipe here would take from what is to be read.
        let input = match input {
            stdin if stdin == Path::new("-") => Handle::stdin(),
            file if file.is_file() => Handle::from_path(file),
            _ => return false,
        };
        input.is_ok_and(|input| Handle::from_path(&self.path).is_ok_and(|own| own == input))
    }

    pub fn failure(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("cannot be written: {cause}")).in_file(&name(&self.path))
    }

    fn temporary(&self) -> std::io::Result<tempfile::NamedTempFile> {
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened as any new file is, so that it gets the user's usual permissions.
        tempfile::Builder::new().prefix(".pinlay").make_in(folder, |path| std::fs::File::create_new(path))
    }

    pub fn write_text(&self, text: &str) -> Result<()> {
        self.write(|out| out.write_all(text.as_bytes()).map_err(|cause| Error::new(cause.to_string())))
    }

    pub fn write(&self, contents: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let _writing = WRITING.lock();
        // Past a limit on the size of files, this signal would end the process. Caught, it makes the write fail.
        #[cfg(unix)]
        let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default());
        let write = || {
            let mut file = self.temporary()?;
            let mut buffered = std::io::BufWriter::new(file.as_file_mut());
            contents(&mut buffered).map_err(std::io::Error::other)?;
            buffered.into_inner()?;
            self.permissions.iter().try_for_each(|permissions| file.as_file().set_permissions(permissions.clone()))?;
            file.as_file().sync_all()?;
            file.persist(&self.path).map(drop).map_err(|failure| failure.error)
        };
        write().map_err(|cause: std::io::Error| self.failure(cause))
    }
}
