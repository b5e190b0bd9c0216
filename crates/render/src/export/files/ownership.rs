//! What a file has besides its bytes, and would lose if another took its place.

use std::fs::{File, Metadata};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

/// Gives a new file the old one's group, owner and permissions, as far as the system allows.
pub(super) fn copy(old: &Metadata, new: &File) {
    // One at a time, since a user may be allowed the group but not the owner.
    #[cfg(unix)]
    let _ = (fchown(new, None, Some(old.gid())), fchown(new, Some(old.uid()), None));
    let _ = new.set_permissions(old.permissions());
}

/// Whether `old` loses no hard link, and keeps its owner, if `new` is renamed to it.
#[cfg(unix)]
pub(super) fn can_stand_in(new: &File, old: &Path) -> bool {
    let (Ok(new), Ok(old)) = (new.metadata(), old.metadata()) else { return true };
    old.nlink() == 1 && (old.uid(), old.gid()) == (new.uid(), new.gid())
}

/// Here neither can be asked about, so a file that is there is taken to have both.
#[cfg(not(unix))]
pub(super) fn can_stand_in(_new: &File, old: &Path) -> bool {
    !old.exists()
}
