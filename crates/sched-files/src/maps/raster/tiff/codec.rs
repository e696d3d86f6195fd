//! Undoes the compression and the predictor of one strip or tile.

use super::directory::unreadable;
use crate::foreign::TO_GEOTIFF;
use flate2::{Decompress, FlushDecompress};
use ruzstd::decoding::StreamingDecoder;
use sched_plan::support::messages::{Result, bail};
use std::io::Read;
use weezl::{BitOrder, LzwStatus};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Codec {
    Plain,
    PackBits,
    Lzw,
    Deflate,
    Zstd,
}

impl Codec {
    pub fn of_tag(code: u64) -> Result<Self> {
        let name = match code {
            1 => return Ok(Self::Plain),
            5 => return Ok(Self::Lzw),
            8 | 32946 => return Ok(Self::Deflate),
            32773 => return Ok(Self::PackBits),
            50000 => return Ok(Self::Zstd),
            2..=4 => "CCITT fax coding",
            6 | 7 => "JPEG",
            34712 => "JPEG 2000",
            34887 => "LERC",
            34925 => "LZMA",
            50001 => "WebP",
            50002 | 52546 => "JPEG XL",
            _ => &format!("method {code}"),
        };
        bail!(
            Unsupported,
            "the TIFF is compressed with {name}, which is not read";
            "{TO_GEOTIFF}"
        )
    }

    /// The most bytes that one byte can unpack to.
    pub fn greatest_ratio(self) -> u64 {
        match self {
            Self::Plain => 1,
            // Two bytes make a run of 128.
            Self::PackBits => 64,
            // A code is longer than a byte, and its word shorter than the table.
            Self::Lzw => 4096,
            // Two bits make a match of 258.
            Self::Deflate => 1032,
            // A block of four bytes makes a run of 128 KiB.
            Self::Zstd => 32768,
        }
    }

    /// Fills `out`, and ignores whatever follows. So an end code is not needed.
    pub fn unpack(self, packed: &[u8], out: &mut [u8]) -> Result<()> {
        let filled = match self {
            Self::Plain => packed.get(..out.len()).map(|plain| out.copy_from_slice(plain)),
            Self::PackBits => unpack_bits(packed, out),
            Self::Lzw => unpack_lzw(packed, out),
            Self::Deflate => {
                let mut stream = Decompress::new(true);
                let status = stream.decompress(packed, out, FlushDecompress::Finish);
                (status.is_ok() && stream.total_out() == out.len() as u64).then_some(())
            }
            Self::Zstd => StreamingDecoder::new(packed)
                .ok()
                .and_then(|mut stream| stream.read_exact(out).ok()),
        };
        filled.ok_or_else(|| unreadable("a strip or tile is damaged, or has too few cells"))
    }
}

fn unpack_bits(mut packed: &[u8], mut out: &mut [u8]) -> Option<()> {
    while !out.is_empty() {
        let head = usize::from(*packed.split_off_first()?);
        match head {
            ..128 => {
                let run = out.split_off_mut(..out.len().min(head + 1))?;
                run.copy_from_slice(packed.split_off(..run.len())?);
            }
            128 => {}
            _ => out.split_off_mut(..out.len().min(257 - head))?.fill(*packed.split_off_first()?),
        }
    }
    Some(())
}

fn unpack_lzw(mut packed: &[u8], mut out: &mut [u8]) -> Option<()> {
    let mut decoder = weezl::decode::Configuration::with_tiff_size_switch(BitOrder::Msb, 8)
        .with_yield_on_full_buffer(true)
        .build();
    while !out.is_empty() {
        let step = decoder.decode_bytes(packed, out);
        packed = &packed[step.consumed_in..];
        out = &mut out[step.consumed_out..];
        let has_moved = step.consumed_in + step.consumed_out > 0;
        if !has_moved || !matches!(step.status, Ok(LzwStatus::Ok)) {
            return out.is_empty().then_some(());
        }
    }
    Some(())
}

/// Undoes predictor 2 on little-endian samples of `size` bytes: each was stored as its difference
/// from the one `stride` samples before it.
pub fn add_up(row: &mut [u8], size: usize, stride: usize) {
    fn of_size<const SIZE: usize>(row: &mut [u8], stride: usize) {
        let samples = row.as_chunks_mut::<SIZE>().0;
        for first in 0..stride {
            let mut sum = 0_u64;
            for sample in samples.iter_mut().skip(first).step_by(stride) {
                let mut bytes = [0; 8];
                bytes[..SIZE].copy_from_slice(sample);
                sum = sum.wrapping_add(u64::from_le_bytes(bytes));
                sample.copy_from_slice(&sum.to_le_bytes()[..SIZE]);
            }
        }
    }
    match size {
        1 => of_size::<1>(row, stride),
        2 => of_size::<2>(row, stride),
        4 => of_size::<4>(row, stride),
        _ => of_size::<8>(row, stride),
    }
}

/// Undoes predictor 3, and leaves little-endian samples. The row held the highest byte of every
/// sample, then the next highest, and so on, all as differences.
pub fn gather_floats(row: &mut [u8], size: usize, stride: usize, planes: &mut Vec<u8>) {
    fn of_size<const SIZE: usize>(row: &mut [u8], planes: &[u8]) {
        let samples = row.as_chunks_mut::<SIZE>().0;
        let len = samples.len();
        let planes: [&[u8]; SIZE] =
            std::array::from_fn(|byte| &planes[(SIZE - 1 - byte) * len..][..len]);
        for (index, sample) in samples.iter_mut().enumerate() {
            *sample = std::array::from_fn(|byte| planes[byte][index]);
        }
    }
    add_up(row, 1, stride);
    row[..].clone_into(planes);
    match size {
        2 => of_size::<2>(row, planes),
        3 => of_size::<3>(row, planes),
        4 => of_size::<4>(row, planes),
        _ => of_size::<8>(row, planes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lzw_needs_no_end_code() {
        // The nine-bit codes for "clear", a and b.
        let packed = [0x80, 0x18, 0x4c, 0x40];
        let mut out = [0; 2];
        Codec::Lzw.unpack(&packed, &mut out).unwrap();
        assert_eq!(&out, b"ab");
        assert!(Codec::Lzw.unpack(&packed, &mut [0; 3]).is_err());
    }
}
