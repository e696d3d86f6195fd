//! The vector instructions that a solver runs on.

use alloc::{vec, vec::Vec};
use core::fmt;
use fearless_simd::Level;

/// A set of vector instructions that this processor has. The default is the best one.
///
/// Answers never depend on it; choose one only to test or measure it.
///
/// ```
/// use sched_core::{Control, InstructionSet};
///
/// for set in InstructionSet::available() {
///     println!("{set}");
///     let _control = Control::new().instruction_set(set);
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(pub(crate) Level);

impl InstructionSet {
    /// Every set that can run here, the best first.
    pub fn available() -> Vec<Self> {
        let best = Self::default().0;
        #[cfg(target_arch = "x86_64")]
        let levels = vec![
            best.as_avx512().map(Level::Avx512),
            best.as_avx2().map(Level::Avx2),
            best.as_sse4_2().map(Level::Sse4_2),
            best.as_sse2().map(Level::Sse2),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let levels = vec![Some(best)];
        levels.into_iter().flatten().map(Self).collect()
    }
}

impl Default for InstructionSet {
    fn default() -> Self {
        Self(Level::try_detect().unwrap_or(Level::baseline()))
    }
}

impl PartialEq for InstructionSet {
    fn eq(&self, other: &Self) -> bool {
        core::mem::discriminant(&self.0) == core::mem::discriminant(&other.0)
    }
}

impl Eq for InstructionSet {}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Sse4_2(_) => "sse4.2",
            #[cfg(target_arch = "x86_64")]
            Level::Sse2(_) => "sse2",
            _ => "native",
        })
    }
}
