//! Who may read and write a file: its owner, its group, its mode and its ACL.

use std::{fs::File, io, path::Path};

/// Gives the draft the access of the file at `old`, or fails. The draft must be private until now:
/// in this order, no step opens it to anyone who cannot open the old file.
#[cfg(target_os = "linux")]
pub(super) fn copy(old: &Path, draft: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, flistxattr, fremovexattr, fsetxattr, getxattr, listxattr};
    use std::os::unix::fs::{MetadataExt, fchown};

    let access = |file: &std::fs::Metadata| (file.uid(), file.gid(), file.mode());
    let metadata = old.metadata()?;
    fchown(draft, Some(metadata.uid()), Some(metadata.gid()))?;

    // An ACL and a security label are attributes, and the draft may have its folder's.
    let names = attributes(|list| listxattr(old, list))?;
    for name in attributes(|list| flistxattr(draft, list))? {
        if !names.contains(&name) {
            fremovexattr(draft, name)?;
        }
    }
    for name in &names {
        let value = read(|value| getxattr(old, name, value))?;
        fsetxattr(draft, name, &value, XattrFlags::empty())?;
    }

    draft.set_permissions(metadata.permissions())?;
    // Some file systems agree to all this and do something else.
    match access(&draft.metadata()?) == access(&metadata) {
        true => Ok(()),
        false => Err(io::ErrorKind::Unsupported.into()),
    }
}

/// Other systems keep ACLs where safe code cannot see them.
#[cfg(not(target_os = "linux"))]
pub(super) fn copy(_: &Path, _: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The names in a list of extended attributes, except those that vouch for the old contents.
#[cfg(target_os = "linux")]
fn attributes(
    list: impl FnOnce(&mut [u8]) -> rustix::io::Result<usize>,
) -> io::Result<Vec<Vec<u8>>> {
    const OF_CONTENTS: [&[u8]; 3] = [b"security.capability", b"security.evm", b"security.ima"];
    let list = match read(list) {
        Err(rustix::io::Errno::NOTSUP) => Vec::new(),
        list => list?,
    };
    let names = list.split(|&byte| byte == 0);
    let kept = names.filter(|name| !name.is_empty() && !OF_CONTENTS.contains(name));
    Ok(kept.map(Vec::from).collect())
}

#[cfg(target_os = "linux")]
fn read(fill: impl FnOnce(&mut [u8]) -> rustix::io::Result<usize>) -> rustix::io::Result<Vec<u8>> {
    /// Linux's limit, for a value and for a list of names.
    const MOST_BYTES: usize = 64 << 10;
    let mut bytes = vec![0; MOST_BYTES];
    let len = fill(&mut bytes)?;
    bytes.truncate(len);
    Ok(bytes)
}
