//! Takes files out of gzip and zip, within the limit on bytes.

use crate::source::{Source, append_rest};
use flate2::bufread::MultiGzDecoder;
use sched_json::support::{printable, quoted};
use sched_plan::support::messages::{About, Result, bail, ensure, error, note};
use sched_plan::{ErrorKind, Limits, Note};
use std::io::{BufReader, Cursor};
use zip::ZipArchive;

/// A zip of gzipped files is the deepest that people download. The limit stops an archive that
/// holds itself.
const MOST_LAYERS: usize = 3;
/// Files with these words in their names come with data, and are not data.
const DOCUMENTATION: [&str; 7] = ["readme", "license", "licence", ".pdf", ".md", ".htm", ".doc"];

pub type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// A file from an archive, or the input itself with no name.
pub struct Member {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn open_zip(bytes: &[u8]) -> Result<Zip<'_>> {
    ZipArchive::new(Cursor::new(bytes))
        .map_err(|why| error!(Malformed, "the zip archive or workbook is broken: {why}"))
}

/// A workbook is a zip too, but one with its own reader.
pub fn is_workbook(zip: &Zip<'_>) -> bool {
    ["xl/workbook.xml", "xl/workbook.bin", "content.xml"]
        .iter()
        .any(|name| zip.index_for_name(name).is_some())
}

/// Counts all that comes out of one input against the limit on bytes.
pub struct Unpacker {
    limits: Limits,
    /// The same, less what has come out so far.
    left: Limits,
}

impl Unpacker {
    pub fn new(limits: &Limits) -> Self {
        Self { limits: *limits, left: *limits }
    }

    fn take(&mut self, reader: impl std::io::Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        append_rest(&mut BufReader::new(reader), &mut bytes, &self.left).map_err(
            |why| match why.kind() {
                ErrorKind::Limit => self.limits.too_many_bytes(&"too many unpacked"),
                _ => error!(Malformed, "the file cannot be unpacked: {why}"),
            },
        )?;
        self.left.max_input -= bytes.len() as u64;
        Ok(bytes)
    }

    /// Visits each file of `zip`. Sizes that the archive declares are refused at once, and the true
    /// ones are counted as well.
    pub fn extract(
        &mut self,
        zip: &mut Zip<'_>,
        mut visit: impl FnMut(Member) -> Result<()>,
    ) -> Result<()> {
        let limits = self.limits;
        if let Some(size) = zip.decompressed_size().filter(|size| *size > limits.max_input.into()) {
            return Err(limits.too_many_bytes(&format_args!("{size} unpacked")));
        }
        for index in 0..zip.len() {
            let file = zip.by_index(index).map_err(|why| {
                error!(
                    Unsupported,
                    "the zip archive cannot be unpacked: {why}";
                    "unpack it first"
                )
            })?;
            if !file.is_dir() {
                let name = printable(&String::from_utf8_lossy(file.name_raw()));
                visit(Member { name, bytes: self.take(file)? })?;
            }
        }
        Ok(())
    }
}

/// The files in `bytes`, which may be just one that is not packed.
fn unpack(bytes: Vec<u8>, limits: &Limits, notes: &mut Vec<Note>) -> Result<Vec<Member>> {
    let mut unpacker = Unpacker::new(limits);
    let mut members = Vec::new();
    let mut pending = vec![(Member { name: String::new(), bytes }, 0)];
    while let Some((member, layers)) = pending.pop() {
        let is_gzip = member.bytes.starts_with(b"\x1f\x8b");
        let zip = is_zip(&member.bytes).then(|| open_zip(&member.bytes)).transpose()?;
        let archive = zip.filter(|zip| !is_workbook(zip));
        if !is_gzip && archive.is_none() {
            members.push(member);
            continue;
        }
        ensure!(
            layers < MOST_LAYERS,
            Limit,
            "the file is packed more than {MOST_LAYERS} times over, which is the limit"
        );
        let Some(mut archive) = archive else {
            let bytes = unpacker.take(MultiGzDecoder::new(&member.bytes[..]))?;
            pending.push((Member { name: member.name, bytes }, layers + 1));
            continue;
        };
        unpacker.extract(&mut archive, |inner| {
            let name = inner.name.to_lowercase();
            let is_hidden = name
                .split('/')
                .any(|part| part.starts_with("._") || part == ".ds_store" || part == "__macosx");
            if DOCUMENTATION.iter().any(|word| name.contains(word)) && !is_hidden {
                notes.push(note!(LeftOut, "{} in the archive was not read", quoted(&inner.name)));
            } else if !is_hidden {
                pending.push((inner, layers + 1));
            }
            Ok(())
        })?;
    }
    ensure!(!members.is_empty(), Malformed, "the archive has no data files");
    members.reverse();
    Ok(members)
}

impl Source {
    /// The files that it holds, or itself if it is not packed.
    pub(crate) fn unpack(self, limits: &Limits, notes: &mut Vec<Note>) -> Result<Vec<Self>> {
        limits.admit_size(self.bytes.len() as u64).about(&self.name)?;
        let named = |Member { name, bytes }| Self {
            name: if name.is_empty() {
                self.name.clone()
            } else {
                format!("{name} in {}", self.name)
            },
            bytes,
            member: name,
            companions: Vec::new(),
        };
        Ok(unpack(self.bytes, limits, notes).about(&self.name)?.into_iter().map(named).collect())
    }

    /// Calls `read` with the bytes of the one file that it holds, and names that in an error.
    pub(crate) fn read_with<T>(
        self,
        limits: &Limits,
        notes: &mut Vec<Note>,
        read: impl FnOnce(Vec<u8>, &mut Vec<Note>) -> Result<T>,
    ) -> Result<T> {
        let name = self.name.clone();
        let file = only(&name, self.unpack(limits, notes)?)?;
        read(file.bytes, notes).about(file.name)
    }
}

/// The one file among the `files` of the input of this `name`.
pub fn only(name: &str, files: Vec<Source>) -> Result<Source> {
    // These formats are archives of several files, and unpacking them would not help.
    let is_map = |file: &&Source| {
        [".shp", ".kml"].iter().any(|end| file.member.to_lowercase().ends_with(end))
    };
    for file in files.iter().filter(is_map) {
        crate::foreign::refuse(&file.bytes).about(&file.name)?;
    }
    match <[Source; 1]>::try_from(files) {
        Ok([file]) => Ok(file),
        Err(files) if files.is_empty() => bail!(Malformed, "{name}: the archive has no data files"),
        Err(files) => bail!(
            Ambiguous,
            "{name}: the archive has {} files", files.len();
            "unpack it and give one"
        ),
    }
}
