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
        #[allow(missing_docs)]
        pub mod mention {
            $(pub const $constant: super::Mention = super::Mention::Setting(super::Setting::$variant);)*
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
    Add ADD "add",
    Assume ASSUME "assume",
    ByCount BY_COUNT "by_count",
    Cover COVER "cover",
    Energy ENERGY "energy",
    ExportPrice EXPORT_PRICE "export_price",
    Multiply MULTIPLY "multiply",
    PartSlots PART_SLOTS "part_slots",
    Per PER "per",
    Poll POLL "poll",
    Quota QUOTA "quota",
    Ran RAN "ran",
    Surplus SURPLUS "surplus",
    Worth WORTH "worth",
    CellSize CELL_SIZE "cell_size",
    MaxSlope MAX_SLOPE "max_slope",
    Only ONLY "only",
    Within WITHIN "within",
    FileTimezone FILE_TIMEZONE "file_timezone",
    EnergyLeft ENERGY_LEFT "energy_left",
    FinishWith FINISH_WITH "finish_with",
    Maximize MAXIMIZE "maximize",
    Minimize MINIMIZE "minimize",
    Overrun OVERRUN "overrun",
    PricePer PRICE_PER "price_per",
    Repeat REPEAT "repeat",
    TotalLeft TOTAL_LEFT "total_left",
    HeightUnit HEIGHT_UNIT "height_unit",
}

/// What a message can point at, in words that the front end chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mention {
    /// A setting.
    Setting(Setting),
    /// The activity at this index of the question.
    Activity(usize),
}

impl Mention {
    fn from_marked(text: &str) -> Option<Self> {
        let setting = Setting::ALL.iter().copied().find(|setting| setting.name() == text);
        setting.map(Self::Setting).or_else(|| text.parse().ok().map(Self::Activity))
    }
}

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Setting(setting) => write!(f, "{MARK}{}{MARK}", setting.name()),
            Self::Activity(index) => write!(f, "{MARK}{index}{MARK}"),
        }
    }
}

/// What a front end calls each thing that a message mentions; `None` for a setting that it lacks.
pub type Names = fn(Mention) -> Option<String>;

/// The names of the command's flags.
pub fn as_flag(mention: Mention) -> Option<String> {
    Some(match mention {
        Mention::Setting(setting) => format!("--{}", setting.name().replace('_', "-")),
        Mention::Activity(index) => format!("activity {}", index + 1),
    })
}

/// The names of the fields in JSON.
pub fn as_field(mention: Mention) -> Option<String> {
    Some(match mention {
        Mention::Setting(Setting::Activity) => "activities".to_owned(),
        Mention::Setting(Setting::AnyOrder) => "order \"any\"".to_owned(),
        Mention::Setting(Setting::Minimize) => "sense \"min\"".to_owned(),
        Mention::Setting(Setting::Maximize) => "sense \"max\"".to_owned(),
        Mention::Setting(Setting::Aspect) => "min_aspect or max_aspect".to_owned(),
        Mention::Setting(Setting::MaxCells | Setting::MaxInput | Setting::Nodata) => return None,
        Mention::Setting(setting) => setting.name().to_owned(),
        Mention::Activity(index) => format!("activities[{index}]"),
    })
}

/// The words of a note or an error, for people. They may be reworded in any release.
///
/// It displays as its cause and then its advice, with each setting as the name of its field, in backticks.
#[derive(Clone, PartialEq, Eq)]
pub struct Message {
    /// What happened.
    cause: Box<str>,
    /// What can be done about it, one way each.
    advice: Box<[Box<str>]>,
}

/// Each piece of a marked text, with what it mentions if it stands between marks.
fn pieces(text: &str) -> impl Iterator<Item = (&str, Option<Mention>)> {
    text.split(MARK).enumerate().map(|(index, piece)| {
        let is_marked = index % 2 == 1;
        (piece, is_marked.then(|| Mention::from_marked(piece)).flatten())
    })
}

/// `None` if something that the text mentions has no name.
fn with_names(text: &str, name: &dyn Fn(Mention) -> Option<String>) -> Option<String> {
    pieces(text).map(|(piece, mention)| mention.map_or_else(|| Some(piece.into()), name)).collect()
}

impl Message {
    /// The settings that it blames or advises, in order and maybe repeated.
    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        self.clauses().flat_map(pieces).filter_map(|(_, mention)| match mention? {
            Mention::Setting(setting) => Some(setting),
            Mention::Activity(_) => Some(Setting::Activity),
        })
    }

    /// The text, with each setting as `name` calls it.
    pub fn naming(&self, name: impl Fn(Setting) -> String) -> String {
        let name = |mention: Mention| match mention {
            Mention::Setting(setting) => Some(name(setting)),
            Mention::Activity(_) => as_flag(mention),
        };
        with_names(&self.marked(), &name).unwrap_or_default()
    }

    fn clauses(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.cause).chain(&self.advice).map(AsRef::as_ref)
    }
}

#[doc(hidden)]
impl Message {
    #[cold]
    pub fn new(cause: fmt::Arguments<'_>, advice: &[fmt::Arguments<'_>]) -> Self {
        let advice = advice.iter().map(|advice| advice.to_string().into()).collect();
        Self { cause: cause.to_string().into(), advice }
    }

    /// The same with more advice.
    #[must_use]
    pub fn advising(self, more: impl IntoIterator<Item = String>) -> Self {
        let advice = self.advice.into_iter().chain(more.into_iter().map(Into::into)).collect();
        Self { advice, ..self }
    }

    /// The same advice, with a cause that is made from the present one.
    #[must_use]
    pub fn rewording(&self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { cause: reword(&self.cause).into(), advice: self.advice.clone() }
    }

    /// The text in a front end's `names`. Advice about a setting that the front end lacks is left out.
    pub fn in_names(&self, names: impl Fn(Mention) -> Option<String>) -> String {
        let any_name = |mention: Mention| match mention {
            Mention::Setting(setting) => names(mention).or(Some(format!("`{}`", setting.name()))),
            Mention::Activity(_) => names(mention),
        };
        let cause = with_names(&self.cause, &any_name).unwrap_or_default();
        let advice = self.advice.iter().filter_map(|advice| with_names(advice, &names));
        advice.fold(cause, |text, advice| text + "; " + &advice)
    }

    /// The whole text with its marks, to make part of another cause.
    pub fn marked(&self) -> String {
        self.clauses().collect::<Vec<&str>>().join("; ")
    }
}

/// A [`Message`] from a format string for its cause, and after each semicolon one for a piece of advice.
#[doc(hidden)]
#[macro_export]
macro_rules! __message {
    ($cause:literal $(, $of_cause:expr)* $(; $advice:literal $(, $of_advice:expr)*)* $(,)?) => {
        $crate::Message::new(
            format_args!($cause $(, $of_cause)*),
            &[$(format_args!($advice $(, $of_advice)*)),*],
        )
    };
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
