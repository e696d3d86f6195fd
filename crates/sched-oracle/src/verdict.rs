//! What the oracle says of an answer, or of a problem that it cannot finish.

use thiserror::Error;

/// What is wrong with an answer, in words.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{0}")]
pub struct Fault(pub(crate) String);

/// The problem is too large to search exhaustively.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[error("the problem is too large for exhaustive search")]
#[non_exhaustive]
pub struct TooLarge;

/// Returns a [`Fault`] with the given message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Fault(format!($($message)+)));
        }
    };
}

/// Stops a search that tries too many candidates.
pub(crate) struct Budget(u32);

impl Budget {
    /// The most slots, activities or vertices in a search, which also bounds its recursion.
    const MAX_SIZE: usize = 64;

    pub(crate) fn for_size(size: usize) -> Result<Self, TooLarge> {
        if size > Self::MAX_SIZE { Err(TooLarge) } else { Ok(Self(5_000_000)) }
    }

    pub(crate) fn spend(&mut self) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(1).ok_or(TooLarge)?;
        Ok(())
    }
}

/// Adds up terms, of which `None` is one that has overflowed already.
pub(crate) fn sum(terms: impl IntoIterator<Item = Option<i128>>) -> Result<i128, Fault> {
    let total = terms.into_iter().try_fold(0_i128, |total, term| total.checked_add(term?));
    total.ok_or_else(overflow)
}

pub(crate) fn overflow() -> Fault {
    Fault("the value does not fit 128 bits".to_owned())
}

/// The score of a candidate, or `None` if it breaks a rule. An overflow breaks no rule, so the
/// search must not pass over it.
pub(crate) fn candidate<T>(score: Result<T, Fault>) -> Result<Option<T>, TooLarge> {
    match score {
        Err(fault) if fault == overflow() => Err(TooLarge),
        score => Ok(score.ok()),
    }
}
