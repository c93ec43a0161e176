//! A temporary file that holds a result until it can replace the output file. It is deleted when
//! dropped or when memory runs out, unless it has been renamed or `keep` was called.

use super::lines::BUFFER;
use crate::allocator::Provisional;
use std::{
    ffi::OsStr,
    fs::{self, File},
    io::{self, BufReader, ErrorKind, Seek, Write},
    path::{Path, PathBuf},
};

const PREFIX: &str = ".binet-";

/// A temporary file is synced to the disk each time this many bytes have been written to it. A
/// signal cannot interrupt a sync, so one long sync at the end would make Ctrl-C wait.
const MOST_UNSYNCED: usize = 128 << 20;

/// Who is allowed to read a temporary file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Readers {
    Owner,
    /// Everyone who may read an ordinary new file in the same folder.
    Usual,
}

pub(super) struct TemporaryFile {
    pub(super) file: File,
    directory: PathBuf,
    /// The file's path, or `None` while it has none. On Linux the file is created without a name
    /// where possible (`O_TMPFILE`), so that not even `kill -9` leaves it behind.
    name: Option<Provisional>,
    /// The bytes written since the file was last synced to the disk.
    unsynced: usize,
}

impl TemporaryFile {
    pub(super) fn create(directory: &Path, readers: Readers) -> io::Result<Self> {
        let (file, name) = match nameless::create(directory, readers) {
            Some(file) => (file, None),
            None => {
                let (file, name) = with_free_name(directory, |path| create(path, readers))?;
                (file, Some(name))
            }
        };
        Ok(Self {
            file,
            directory: directory.to_owned(),
            name,
            unsynced: 0,
        })
    }

    /// Returns the file's name. A file that was created without a name is first given one in its
    /// folder.
    pub(super) fn name(&mut self) -> io::Result<&mut Provisional> {
        let name = match self.name.take() {
            Some(name) => name,
            None => with_free_name(&self.directory, |path| nameless::link(&self.file, path))?.1,
        };
        Ok(self.name.insert(name))
    }

    pub(super) fn rename(&mut self, target: &Path) -> io::Result<()> {
        let name = self.name()?;
        fs::rename(name.path(), target)?;
        name.keep();
        Ok(())
    }

    /// Stops the file from being deleted when it is dropped, and returns its path.
    pub(super) fn keep(&mut self) -> io::Result<PathBuf> {
        let name = self.name()?;
        let path = name.path().to_owned();
        name.keep();
        Ok(path)
    }

    /// Returns whether this temporary file can be reached by a path, after giving it a name if it
    /// was created without one. This is false if, for example, its folder has been removed.
    pub(super) fn can_be_found(&mut self) -> bool {
        self.name().is_ok_and(|name| name.path().exists())
    }

    /// Returns a function that writes this file's contents to the writer that it is given. The
    /// buffer is allocated here, so that the function allocates nothing.
    pub(super) fn copier(&self) -> impl FnOnce(&mut dyn Write) -> io::Result<()> {
        let mut reader = BufReader::with_capacity(BUFFER, &self.file);
        move |out| {
            reader.rewind()?;
            io::copy(&mut reader, out).map(drop)
        }
    }
}

impl Write for TemporaryFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.unsynced >= MOST_UNSYNCED {
            sync(&self.file)?;
            self.unsynced = 0;
        }
        let count = self.file.write(bytes)?;
        self.unsynced += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// On Windows, fails if `name` is not valid for a new file, by creating such a file in a temporary
/// subfolder of `directory`. Opening an invalid name there may report only "not found". On other
/// systems this does nothing.
pub(super) fn try_name(directory: &Path, name: &OsStr) -> io::Result<()> {
    let mut builder = tempfile::Builder::new();
    match cfg!(windows).then(|| builder.prefix(PREFIX).tempdir_in(directory)) {
        Some(Ok(folder)) => File::create_new(folder.path().join(name)).map(drop),
        _ => Ok(()),
    }
}

/// Calls `create` with an unused random path in `directory`, and returns its result with that path.
fn with_free_name<T>(
    directory: &Path,
    create: impl Fn(&Path) -> io::Result<T>,
) -> io::Result<(T, Provisional)> {
    let created = (tempfile::Builder::new().prefix(PREFIX))
        .disable_cleanup(true)
        .make_in(directory, |path| Provisional::create(path, &create));
    created.map(|named| named.into_file()).map_err(|error| {
        let reason = format!("cannot create a file in {}: {error}", directory.display());
        io::Error::new(error.kind(), reason)
    })
}

fn create(path: &Path, readers: Readers) -> io::Result<File> {
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    if readers == Readers::Owner {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        #[cfg(windows)]
        {
            // While the file is open, others can rename or remove it, but cannot read it.
            const FILE_SHARE_DELETE: u32 = 4;
            std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, FILE_SHARE_DELETE);
        }
    }
    options.open(path)
}

/// Waits until `file`, which may be a folder, has been written to the disk. It is not an error if
/// the file system does not support syncing.
pub(super) fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    // On macOS, `sync_all` also asks the drive to empty its cache. A network share refuses that,
    // but accepts a plain `fsync`.
    #[cfg(unix)]
    let synced = match synced {
        Err(error) if is_unsupported(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        synced => synced,
    };
    match synced {
        Err(error) if is_unsupported(&error) => Ok(()),
        synced => synced,
    }
}

/// Returns whether `error` means that the file system does not offer the kind of sync that failed.
fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    {
        use rustix::io::Errno;
        if let Some(Errno::NOTSUP | Errno::NOTTY) = Errno::from_io_error(error) {
            return true;
        }
    }
    matches!(
        error.kind(),
        ErrorKind::InvalidInput | ErrorKind::Unsupported
    )
}

#[cfg(target_os = "linux")]
mod nameless {
    use super::*;
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;

    /// Creates a file without a name in `directory`. Returns `None` if that fails, as when the file
    /// system does not support it, or if `/proc`, which is needed to name the file later, is
    /// missing.
    pub(super) fn create(directory: &Path, readers: Readers) -> Option<File> {
        let mode = Mode::from(match readers {
            Readers::Owner => 0o600,
            Readers::Usual => 0o666,
        });
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = open(directory, flags, mode).ok()?.into();
        descriptor(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let follow = AtFlags::SYMLINK_FOLLOW;
        Ok(linkat(CWD, descriptor(file), CWD, name, follow)?)
    }

    fn descriptor(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::*;

    pub(super) fn create(_: &Path, _: Readers) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}
