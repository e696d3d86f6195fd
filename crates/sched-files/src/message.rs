//! Sentences that mention settings, which each front end calls by its own names.

use std::fmt;

/// Stands on both sides of a setting's name inside a message. Users' text is quoted with its control
/// characters spelled out, so it cannot hold one.
const MARK: char = '\u{1f}';

macro_rules! settings {
    ($($variant:ident $constant:ident $name:literal,)*) => {
        /// Something that the caller can set: a field of the options, the limits or a question.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Setting {
            const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name of its field, as in `date_order`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        /// The settings for use in a format string, as in `"say which with {DATE_ORDER}"`.
        pub(crate) mod mention {
            $(pub const $constant: super::Mention = super::Mention(super::Setting::$variant);)*
        }
    };
}

settings! {
    Activity ACTIVITY "activity",
    AnchorColumn ANCHOR_COLUMN "anchor_column",
    AnyOrder ANY_ORDER "any_order",
    Aspect ASPECT "aspect",
    Band BAND "band",
    Block BLOCK "block",
    BlockAbove BLOCK_ABOVE "block_above",
    BlockBelow BLOCK_BELOW "block_below",
    Column COLUMN "column",
    Coordinates COORDINATES "coordinates",
    Count COUNT "count",
    DateOrder DATE_ORDER "date_order",
    Decimal DECIMAL "decimal",
    Encoding ENCODING "encoding",
    Every EVERY "every",
    Feature FEATURE "feature",
    Fill FILL "fill",
    From FROM "from",
    Idle IDLE "idle",
    Key KEY "key",
    Length LENGTH "length",
    LengthColumn LENGTH_COLUMN "length_column",
    MaxCells MAX_CELLS "max_cells",
    MaxCols MAX_COLS "max_cols",
    MaxGap MAX_GAP "max_gap",
    MaxInput MAX_INPUT "max_input",
    MaxMemory MAX_MEMORY "max_memory",
    MaxRange MAX_RANGE "max_range",
    MaxRows MAX_ROWS "max_rows",
    MaxWork MAX_WORK "max_work",
    MinCols MIN_COLS "min_cols",
    MinGap MIN_GAP "min_gap",
    MinRows MIN_ROWS "min_rows",
    Nodata NODATA "nodata",
    Now NOW "now",
    Power POWER "power",
    Running RUNNING "running",
    Separator SEPARATOR "separator",
    Sheet SHEET "sheet",
    Sites SITES "sites",
    Skip SKIP "skip",
    Step STEP "step",
    TimeColumn TIME_COLUMN "time_column",
    Times TIMES "times",
    Timezone TIMEZONE "timezone",
    Total TOTAL "total",
    Until UNTIL "until",
    Where WHERE "where",
}

#[derive(Clone, Copy)]
pub(crate) struct Mention(Setting);

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MARK}{}{MARK}", self.0.name())
    }
}

/// The words of a note or an error, for people. They may be reworded in any release.
///
/// It displays each setting as the name of its field, in backticks.
#[derive(Clone, PartialEq, Eq)]
pub struct Message(pub(crate) String);

impl Message {
    /// Each piece of text, with its setting if it is the name of one.
    fn pieces(&self) -> impl Iterator<Item = (&str, Option<Setting>)> {
        self.0.split(MARK).enumerate().map(|(index, piece)| {
            let is_named = |setting: &Setting| index % 2 == 1 && setting.name() == piece;
            (piece, Setting::ALL.iter().copied().find(is_named))
        })
    }

    /// The settings that it blames or advises, in order and maybe repeated.
    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        self.pieces().filter_map(|(_, setting)| setting)
    }

    /// The text, with each setting as `name` calls it.
    pub fn naming(&self, name: impl Fn(Setting) -> String) -> String {
        self.pieces()
            .map(|(text, setting)| setting.map_or_else(|| text.to_owned(), &name))
            .collect()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.naming(|setting| format!("`{}`", setting.name())))
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.to_string(), f)
    }
}
