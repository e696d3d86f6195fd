//! The bytes of one input.

use sched_json::support::printable;
use sched_plan::Limits;
use sched_plan::support::messages::{About, Result, error};
use std::fmt;
use std::io::{self, BufRead, Read};

/// The bytes of a file, and what messages call it. The format is told from the bytes alone.
#[derive(Clone)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
    /// Its path in the archive that it came from, or else empty.
    pub(crate) member: String,
    pub(crate) companions: Vec<Source>,
}

impl Source {
    /// A file that is in memory already.
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: printable(name),
            bytes: bytes.into(),
            member: String::new(),
            companions: Vec::new(),
        }
    }

    /// Adds a file that lies beside this one, such as a raster's world file or `.prj`. The end of
    /// its name says which it is.
    #[must_use]
    pub fn with_companion(mut self, companion: Self) -> Self {
        self.companions.push(companion);
        self
    }

    /// All that `reader` has.
    ///
    /// # Errors
    /// The reader fails, or has more bytes than `limits` allows.
    pub fn from_reader(name: &str, mut reader: impl BufRead, limits: &Limits) -> Result<Self> {
        let mut source = Self::new(name, Vec::new());
        append_rest(&mut reader, &mut source.bytes, limits).about(&source.name)?;
        Ok(source)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Source({:?}, {} bytes)", self.name, self.bytes.len())
    }
}

/// Appends a line with its line feed, and returns whether there was one.
pub(crate) fn append_line(
    reader: &mut dyn BufRead,
    bytes: &mut Vec<u8>,
    limits: &Limits,
) -> Result<bool> {
    Ok(append(reader, bytes, limits, |reader, bytes| reader.read_until(b'\n', bytes))? > 0)
}

pub(crate) fn append_rest(
    reader: &mut dyn BufRead,
    bytes: &mut Vec<u8>,
    limits: &Limits,
) -> Result<()> {
    append(reader, bytes, limits, read_all)?;
    bytes.shrink_to_fit();
    Ok(())
}

/// As `read_to_end`, which doubles its buffer. Near the limit that would claim twice the limit.
fn read_all(reader: &mut dyn BufRead, bytes: &mut Vec<u8>) -> io::Result<usize> {
    const LARGEST_STEP: usize = 1 << 27;
    let before = bytes.len();
    while !reader.fill_buf()?.is_empty() {
        let step = bytes.len().clamp(1 << 16, LARGEST_STEP);
        bytes.reserve_exact(step);
        reader.take(step as u64).read_to_end(bytes)?;
    }
    Ok(bytes.len() - before)
}

/// Refuses to let `bytes` grow past the limit.
fn append(
    reader: &mut dyn BufRead,
    bytes: &mut Vec<u8>,
    limits: &Limits,
    read: fn(&mut dyn BufRead, &mut Vec<u8>) -> io::Result<usize>,
) -> Result<usize> {
    let room = limits.max_input.saturating_sub(bytes.len() as u64);
    let added =
        read(&mut reader.take(room.saturating_add(1)), bytes).map_err(|why| error!(Io, "{why}"))?;
    if added as u64 > room { Err(limits.too_many_bytes(&"too many")) } else { Ok(added) }
}
