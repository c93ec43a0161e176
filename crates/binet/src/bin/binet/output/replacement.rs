//! A regular file that gets a result, by the safest way that works:
//!
//! 1. A draft beside the file takes on its access and is renamed over it.
//! 2. The complete result is written into the file itself, once that has the room.
//! 3. The result is kept in a draft, beside the file or in the temporary folder, and the error
//!    says where.

use super::{
    access,
    draft::{Draft, Readers, sync, try_name},
    interrupt::Interrupt,
    overwrite::{length_of, overwrite},
};
use binet::ByteCount;
use std::{
    env,
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{self, Path, PathBuf},
};

pub(super) struct Replacement {
    target: PathBuf,
    interrupt: Interrupt,
    /// Whether a draft could be made beside the file at the start.
    takes_drafts: bool,
}

impl Replacement {
    /// Fails if there is no way to write the file, and changes nothing.
    pub(super) fn prepare(target: PathBuf) -> io::Result<Self> {
        let typed = target.to_string_lossy();
        if matches!(
            typed.rsplit(path::is_separator).next(),
            Some("" | "." | "..")
        ) {
            return Err(io::Error::other("it is not the name of a file"));
        }
        // A rename would ignore the file's own write protection.
        let exists = match File::options().write(true).open(&target) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            opened => opened.is_ok(),
        };
        let interrupt = Interrupt::install()?;
        let directory = directory_of(&target);
        let trial = interrupt.deferred(|| {
            Draft::create(directory, Readers::Owner)?;
            match target.file_name() {
                Some(name) if !exists => try_name(directory, name),
                _ => Ok(()),
            }
        });
        match trial {
            Err(error) if !exists => Err(error),
            _ => Ok(Self {
                target,
                interrupt,
                takes_drafts: trial.is_ok(),
            }),
        }
    }

    pub(super) fn check_room(&self, needed: u64) -> io::Result<()> {
        let for_a_draft = free_space(directory_of(&self.target)).filter(|_| self.takes_drafts);
        // A file that is a mount may lie on another disk than its folder.
        let old = self.target.metadata().map_or(0, |old| old.len());
        let in_the_file = free_space(&self.target).map(|free| free.saturating_add(old));
        match for_a_draft.into_iter().chain(in_the_file).min() {
            Some(free) if free < needed => Err(io::Error::other(format!(
                "the result needs {} and the disk has {} free",
                ByteCount(needed.into()),
                ByteCount(free.into())
            ))),
            _ => Ok(()),
        }
    }

    /// Writes a result that is complete in memory, and so can be written again elsewhere.
    pub(super) fn write(
        &self,
        contents: impl Fn(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.interrupt.deferred(|| {
            let written = match self.draft() {
                Ok(draft) => match self.fill(draft, &contents) {
                    Ok(draft) => return self.deliver(draft),
                    Err(error) => Err(error),
                },
                // The rehearsal also lets `--verify` fail before the file is touched.
                Err(_) => {
                    length_of(&contents).and_then(|length| self.write_in_place(length, &contents))
                }
            };
            written.map_err(|error| kept(error, self.set_aside(&contents)))
        })
    }

    /// Writes a result as it is made. The file is not touched before the end of it.
    pub(super) fn stream<E: From<io::Error>>(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), E> {
        self.interrupt.deferred(|| {
            let draft = (self.draft()).or_else(|error| spare_draft().or(Err(error)))?;
            Ok(self.deliver(self.fill(draft, contents)?)?)
        })
    }

    fn draft(&self) -> io::Result<Draft> {
        let readers = match self.target.exists() {
            true => Readers::Owner,
            false => Readers::Usual,
        };
        Draft::create(directory_of(&self.target), readers)
    }

    fn fill<E: From<io::Error>>(
        &self,
        mut draft: Draft,
        contents: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<Draft, E> {
        contents(&mut self.interrupt.watch(&mut draft))?;
        sync(&draft.file)?;
        self.interrupt.check()?;
        Ok(draft)
    }

    fn deliver(&self, mut draft: Draft) -> io::Result<()> {
        let delivered = match self.rename(&mut draft) {
            Ok(()) => return self.sync_name(&draft.file),
            Err(_) => {
                // With a name, the draft outlives a crash that leaves half a file.
                let _ = draft.name();
                (draft.file.metadata())
                    .and_then(|whole| self.write_in_place(whole.len(), |out| draft.copy_to(out)))
            }
        };
        delivered.map_err(|error| match draft.can_be_found() {
            true => kept(error, draft.keep()),
            false => kept(error, self.set_aside(|out| draft.copy_to(out))),
        })
    }

    fn rename(&self, draft: &mut Draft) -> io::Result<()> {
        // The draft is named first, since Linux may refuse a link to a file that has been given away.
        draft.name()?;
        if self.target.exists() {
            access::copy(&self.target, &draft.file)?;
            sync(&draft.file)?;
        }
        draft.rename(&self.target)
    }

    /// No signal is heeded here, since half a file would be neither the old nor the new.
    fn write_in_place(
        &self,
        length: u64,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        // In a sticky folder, Linux refuses `create` for another user's file that does exist.
        let is_new = !self.target.exists();
        let mut options = File::options();
        let file = (options.write(true).truncate(false).create(is_new)).open(&self.target)?;
        match overwrite(&file, length, contents) {
            Ok(()) if is_new => self.sync_name(&file),
            Err(error) if is_new => fs::remove_file(&self.target).and(Err(error)),
            written => written,
        }
    }

    /// Writes the result to the temporary folder, and gives its path there.
    fn set_aside(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<PathBuf> {
        self.fill(spare_draft()?, contents)?.keep()
    }

    /// Makes the file's name outlast a power cut.
    fn sync_name(&self, file: &File) -> io::Result<()> {
        match File::open(directory_of(&self.target)) {
            Ok(directory) => sync(&directory),
            Err(_) => sync_file_system(file),
        }
    }
}

/// This is the only way to sync a folder that may not be listed.
#[cfg(target_os = "linux")]
fn sync_file_system(file: &File) -> io::Result<()> {
    Ok(rustix::fs::syncfs(file)?)
}

#[cfg(not(target_os = "linux"))]
fn sync_file_system(_: &File) -> io::Result<()> {
    Ok(())
}

fn spare_draft() -> io::Result<Draft> {
    Draft::create(&env::temp_dir(), Readers::Owner)
}

fn kept(error: io::Error, place: io::Result<PathBuf>) -> io::Error {
    match place {
        Ok(place) => io::Error::other(format!("{error}; the result is in {}", place.display())),
        Err(_) => error,
    }
}

pub(super) fn directory_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

#[cfg(unix)]
fn free_space(path: &Path) -> Option<u64> {
    // Some virtual file systems report no size at all.
    let disk = rustix::fs::statvfs(path)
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
