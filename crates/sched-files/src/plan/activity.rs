//! One window with its own bounds.

use super::extent::{Between, Extent};
use crate::error::{Error, Result, bail, ensure, error};
use crate::time::duration::after_now;
use sched_json::Decimal;
use sched_json::support::quoted;
use std::str::FromStr;

/// One window with its own bounds.
///
/// It parses from parts joined by commas: maybe a length, then `key=value` for the other fields, as
/// in `1h-2h,release=09:00` or `profile=3/3/1,deadline=17:00`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Activity {
    /// How long it is.
    pub length: Between<Extent>,
    /// For [`Windows`](super::Windows), in place of a length: a weight for each of its slots.
    pub profile: Option<Vec<Decimal>>,
    /// For [`Windows`](super::Windows): its earliest start.
    pub release: Option<String>,
    /// For [`Windows`](super::Windows): its latest end.
    pub deadline: Option<String>,
    /// For [`Anchored`](super::Anchored): a time that it must cover.
    pub anchor: Option<String>,
}

impl Activity {
    pub(super) fn mentions_now(&self) -> bool {
        [&self.release, &self.deadline, &self.anchor]
            .into_iter()
            .flatten()
            .any(|text| after_now(text).is_some())
    }
}

impl FromStr for Activity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut activity = Self::default();
        for (index, part) in text.split(',').map(str::trim).enumerate() {
            let Some((key, value)) = part.split_once('=') else {
                ensure!(index == 0, Invalid, "expected key=value in place of {}", quoted(part));
                activity.length = part.parse()?;
                continue;
            };
            let is_repeated = match key {
                "profile" => activity.profile.replace(weights(value)?).is_some(),
                "release" => activity.release.replace(value.to_owned()).is_some(),
                "deadline" => activity.deadline.replace(value.to_owned()).is_some(),
                "anchor" => activity.anchor.replace(value.to_owned()).is_some(),
                _ => bail!(
                    Invalid,
                    "unknown key {}; windows take profile, release and deadline, and \
                     anchored windows take anchor",
                    quoted(key)
                ),
            };
            ensure!(!is_repeated, Invalid, "{} is given twice", quoted(key));
        }
        Ok(activity)
    }
}

fn weights(text: &str) -> Result<Vec<Decimal>> {
    text.split('/')
        .map(|weight| weight.trim().parse().map_err(|why| error!(Invalid, "profile: {why}")))
        .collect()
}
