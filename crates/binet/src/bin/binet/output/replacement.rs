//! A regular file that gets its new contents all at once, or not at all.
//!
//! The contents go to a draft beside the file, which is then renamed over it. The draft exists
//! only while the result is being written, so a computation can die in any way without litter.

use super::interrupt::Interrupt;
use binet_arith::engine::Bytes;
use std::{
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{self, Path, PathBuf},
};
use tempfile::NamedTempFile;

pub(super) struct Replacement {
    target: PathBuf,
    interrupt: Interrupt,
}

impl Replacement {
    /// Tries all that [`write`](Self::write) will need, and changes nothing.
    pub(super) fn prepare(target: PathBuf) -> io::Result<Self> {
        let typed = target.to_string_lossy();
        if matches!(
            typed.rsplit(path::is_separator).next(),
            Some("" | "." | "..")
        ) {
            return Err(io::Error::other("it is not the name of a file"));
        }
        // A rename would ignore the file's own write protection.
        match File::options().write(true).open(&target) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        let replacement = Self {
            target,
            interrupt: Interrupt::install()?,
        };
        replacement
            .interrupt
            .deferred(|| replacement.draft().map(drop))?;
        Ok(replacement)
    }

    pub(super) fn check_room(&self, needed: u64) -> io::Result<()> {
        match free_space(directory_of(&self.target)) {
            Some(free) if free < needed => Err(io::Error::other(format!(
                "the result needs {} and the disk has {} free",
                Bytes(needed.into()),
                Bytes(free.into())
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn write(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.interrupt.deferred(|| {
            let draft = self.draft()?;
            let old = fs::metadata(&self.target).ok();
            if let Some(old) = &old {
                inherit(draft.as_file(), old);
            }
            contents(&mut Draft {
                file: draft.as_file(),
                interrupt: &self.interrupt,
            })?;
            if old.is_some() {
                // Otherwise a power cut could lose both versions.
                draft.as_file().sync_data()?;
            }
            self.interrupt.check()?;
            draft
                .persist(&self.target)
                .map(drop)
                .map_err(|failure| failure.error)
        })
    }

    fn draft(&self) -> io::Result<NamedTempFile> {
        let directory = directory_of(&self.target);
        // Unlike tempfile's own, this file gets the permissions of any new file.
        let create = |path: &Path| File::create_new(path);
        tempfile::Builder::new()
            .prefix(".binet-")
            .make_in(directory, create)
            .map_err(|error| {
                io::Error::other(format!(
                    "cannot create a file in {}: {error}",
                    directory.display()
                ))
            })
    }
}

pub(super) fn directory_of(path: &Path) -> &Path {
    path.parent()
        .filter(|&parent| parent != "")
        .unwrap_or(Path::new("."))
}

/// Copies the owner and the permissions, as far as the user and the file system allow.
fn inherit(file: &File, old: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, None, Some(old.gid()));
        let _ = fchown(file, Some(old.uid()), None);
    }
    let _ = file.set_permissions(old.permissions());
}

#[cfg(unix)]
fn free_space(directory: &Path) -> Option<u64> {
    // Some virtual file systems report no size at all.
    let disk = rustix::fs::statvfs(directory)
        .ok()
        .filter(|disk| disk.f_blocks > 0)?;
    let blocks = if rustix::process::geteuid().is_root() {
        disk.f_bfree
    } else {
        disk.f_bavail
    };
    Some(blocks.saturating_mul(disk.f_frsize))
}

#[cfg(not(unix))]
fn free_space(_: &Path) -> Option<u64> {
    None
}

struct Draft<'a> {
    file: &'a File,
    interrupt: &'a Interrupt,
}

impl Write for Draft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interrupt.check()?;
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
