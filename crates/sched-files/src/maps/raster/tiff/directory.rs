//! The directories of tags that describe each image of a TIFF.

use sched_plan::Error;
use sched_plan::support::messages::{Result, error};
use std::fmt::Display;

/// Overviews and masks make a few dozen. The limit ends a chain that is a ring.
const MOST_DIRECTORIES: usize = 256;

pub fn is_tiff(bytes: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|start| bytes.starts_with(*start))
}

pub fn unreadable(why: impl Display) -> Error {
    error!(Malformed, "the TIFF cannot be read: {why}")
}

#[derive(Clone, Copy)]
pub struct File<'a> {
    bytes: &'a [u8],
    pub is_big_endian: bool,
    /// The bytes of an offset: 4, or 8 in a BigTIFF.
    word: usize,
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let word = if bytes[2..4].contains(&b'+') { 8 } else { 4 };
        Self { bytes, is_big_endian: bytes[0] == b'M', word }
    }

    pub fn part(&self, start: u64, len: u64) -> Result<&'a [u8]> {
        let rest = usize::try_from(start).ok().and_then(|start| self.bytes.get(start..));
        rest.and_then(|rest| rest.get(..usize::try_from(len).ok()?))
            .ok_or_else(|| unreadable("it is cut short, or points past its own end"))
    }

    fn unsigned(&self, bytes: &[u8]) -> u64 {
        let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        }
    }

    /// The directories in order. The first is the main image's.
    pub fn directories(self) -> Result<Vec<Directory<'a>>> {
        let word = self.word as u64;
        let count_len = if self.word == 8 { 8 } else { 2 };
        let mut directories = Vec::new();
        let mut start = self.unsigned(self.part(word, word)?);
        while start != 0 && directories.len() < MOST_DIRECTORIES {
            let len = self.unsigned(self.part(start, count_len)?).saturating_mul(4 + 2 * word);
            directories.push(Directory { file: self, entries: self.part(start + count_len, len)? });
            // Some writers leave out the last link.
            start = self.part(start + count_len + len, word).map_or(0, |link| self.unsigned(link));
        }
        Ok(directories)
    }
}

#[derive(Clone, Copy)]
pub struct Directory<'a> {
    pub file: File<'a>,
    /// Each is a tag, a type, a count, and the values or their offset.
    entries: &'a [u8],
}

impl<'a> Directory<'a> {
    /// The values of a tag, as the bytes of each. An absent tag has none.
    fn values(&self, tag: u16) -> Result<std::slice::ChunksExact<'a, u8>> {
        let File { word, .. } = self.file;
        let number = |bytes: &[u8]| self.file.unsigned(bytes);
        let mut entries = self.entries.chunks_exact(4 + 2 * word);
        let Some(entry) = entries.find(|entry| number(&entry[..2]) == u64::from(tag)) else {
            return Ok([].chunks_exact(1));
        };
        let size = match number(&entry[2..4]) {
            1 | 2 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 9 | 11 | 13 => 4,
            12 | 16..=18 => 8,
            kind => return Err(unreadable(format_args!("tag {tag} has the type {kind}"))),
        };
        let (count, place) = entry[4..].split_at(word);
        let len = number(count).saturating_mul(size as u64);
        let bytes = if len <= word as u64 {
            &place[..len as usize]
        } else {
            self.file.part(number(place), len)?
        };
        Ok(bytes.chunks_exact(size))
    }

    pub fn integers(&self, tag: u16) -> Result<impl ExactSizeIterator<Item = u64>> {
        Ok(self.values(tag)?.map(|bytes| self.file.unsigned(bytes)))
    }

    pub fn integer(&self, tag: u16) -> Result<Option<u64>> {
        Ok(self.integers(tag)?.next())
    }

    pub fn doubles(&self, tag: u16) -> Result<Vec<f64>> {
        let double = |bytes: &[u8]| match bytes.len() {
            8 => Some(f64::from_bits(self.file.unsigned(bytes))),
            4 => Some(f32::from_bits(self.file.unsigned(bytes) as u32).into()),
            _ => None,
        };
        Ok(self.values(tag)?.filter_map(double).collect())
    }

    pub fn text(&self, tag: u16) -> Result<String> {
        let bytes: Vec<u8> = self.values(tag)?.flatten().copied().collect();
        Ok(String::from_utf8_lossy(&bytes).trim_end_matches('\0').to_owned())
    }
}
