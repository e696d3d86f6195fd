//! One window with its own bounds.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "public only through `support`")]

use super::extent::{Between, Extent};
use super::setters::with_setters;
use crate::error::{Error, Result, bail, ensure, error};
use crate::time::when::When;
use sched_json::Decimal;
use sched_json::support::quoted;
use std::str::FromStr;

with_setters! {
    /// One window with its own bounds.
    ///
    /// It parses from parts joined by commas: maybe a length, then `key=value` for the other fields,
    /// as in `1h-2h,release=09:00` or `profile=3/3/1,deadline=17:00`.
    #[derive(PartialEq, Eq)]
    pub struct Activity {
        /// How long it is.
        pub length: Between<Extent>,
        /// For [`Windows`](crate::Windows), in place of a length: a weight for each of its slots.
        pub profile: Option<Vec<Decimal>>,
        /// For [`Windows`](crate::Windows): its earliest start.
        pub release: Option<When>,
        /// For [`Windows`](crate::Windows): its latest end.
        pub deadline: Option<When>,
        /// For [`Anchored`](crate::Anchored): a time that it must cover.
        pub anchor: Option<When>,
    }
}

impl Activity {
    pub(crate) fn times(&self) -> impl Iterator<Item = &When> {
        [&self.release, &self.deadline, &self.anchor].into_iter().flatten()
    }
}

impl FromStr for Activity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        ActivityText::parse(text)?.with_times()
    }
}

/// An [`Activity`] whose times have not been parsed yet.
#[derive(Clone, Debug, Default)]
pub struct ActivityText<'a> {
    pub length: Between<Extent>,
    pub profile: Option<Vec<Decimal>>,
    pub release: Option<&'a str>,
    pub deadline: Option<&'a str>,
    pub anchor: Option<&'a str>,
}

impl<'a> ActivityText<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut activity = Self::default();
        for (index, part) in text.split(',').map(str::trim).enumerate() {
            let Some((key, value)) = part.split_once('=') else {
                ensure!(index == 0, Invalid, "expected key=value in place of {}", quoted(part));
                activity.length = part.parse()?;
                continue;
            };
            let is_repeated = match key {
                "profile" => activity.profile.replace(weights(value)?).is_some(),
                "release" => activity.release.replace(value).is_some(),
                "deadline" => activity.deadline.replace(value).is_some(),
                "anchor" => activity.anchor.replace(value).is_some(),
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

    pub fn with_times(self) -> Result<Activity> {
        let when = |text: Option<&str>| text.map(str::parse).transpose();
        Ok(Activity {
            length: self.length,
            profile: self.profile,
            release: when(self.release)?,
            deadline: when(self.deadline)?,
            anchor: when(self.anchor)?,
        })
    }
}

fn weights(text: &str) -> Result<Vec<Decimal>> {
    text.split('/')
        .map(|weight| weight.trim().parse().map_err(|why| error!(Invalid, "profile: {why}")))
        .collect()
}
