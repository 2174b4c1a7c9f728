//! A directory as the store of a Betti table, with a file for each block.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use wstable::{Error, Store};

/// No record is longer.
const MOST_BYTES: u64 = 1 << 16;

pub(crate) struct Directory(PathBuf);

impl Directory {
    /// The one at `path`, which is made if there is none.
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let unfit = |error| Error::Invalid(format!("{} cannot be a store: {error}", path.display()));
        fs::create_dir_all(path).map(|()| Self(path.into())).map_err(unfit)
    }
}

impl Store for Directory {
    fn load(&self, name: &str) -> Option<String> {
        let (path, mut text) = (Some(self.0.join(name)).filter(|path| path.is_file())?, String::new());
        File::open(path).ok()?.take(MOST_BYTES).read_to_string(&mut text).ok().map(|_| text)
    }

    /// A file gets its name only when it is whole. Until then it has one that no run on any machine shares.
    fn save(&self, name: &str, text: &str) -> io::Result<()> {
        let unfinished = self.0.join(format!(".{name}.{:016x}", RandomState::new().hash_one(name)));
        File::create_new(&unfinished)?.write_all(text.as_bytes())?;
        fs::rename(unfinished, self.0.join(name))
    }
}
