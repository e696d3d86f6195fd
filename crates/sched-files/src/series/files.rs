//! Reads the tables of all files, and finds the column of each.

use super::column::{self, Column, Found};
use super::join::{follow_on, is_even};
use super::timeline::Timeline;
use crate::choices::{OpenChoices, shell_word};
use crate::options::Options;
use crate::source::Source;
use crate::tables::{CellKind, Parser, Shape, Size, Table, Tables, conditions_for_one_series};
use sched_json::support::counted;
use sched_plan::support::cells::{DateOrder, Order, Stamp};
use sched_plan::support::mention::KEY;
use sched_plan::support::messages::{About, Result, note};
use sched_plan::{ErrorKind, Note, Setting};
use std::cmp::Reverse;
use std::collections::HashMap;

pub type Timed = (Column, Option<Timeline>);

struct File {
    /// What messages call it.
    name: String,
    content: Tables,
}

pub fn read_columns(
    sources: &mut dyn Iterator<Item = Source>,
    options: &Options,
    notes: &mut Vec<Note>,
    open: &mut OpenChoices,
) -> Result<Vec<Timed>> {
    let mut files = parse_all(sources, options, notes, open)?;
    if let Some(first) = files.first() {
        let tables: Vec<&Table> = files.iter().flat_map(|file| &file.content.tables).collect();
        let subject = if files.len() == 1 { &first.name } else { "the files" };
        open.adopt(conditions_for_one_series(&tables), subject);
    }
    share_kinds(&mut files);
    let mut options = options.clone();
    if files.len() > 1 && options.date_order.is_none() {
        options.date_order = shown_date_order(&files, &options);
    }
    let mut timed = Vec::new();
    for File { name, content } in files {
        let mut own_notes = Vec::new();
        let columns = columns_of_file(&name, content, &options, &mut own_notes, open);
        // Files of one kind leave the same notes.
        own_notes.retain(|note| !notes.contains(note));
        notes.append(&mut own_notes);
        timed.extend(columns.about(&name)?);
    }
    Ok(timed)
}

/// The tables of each file. One with no data, or none for the conditions, is left out if another has.
fn parse_all(
    sources: &mut dyn Iterator<Item = Source>,
    options: &Options,
    notes: &mut Vec<Note>,
    open: &mut OpenChoices,
) -> Result<Vec<File>> {
    let mut files = Vec::new();
    let mut left_out = Vec::new();
    let mut size = Size::default();
    for source in sources {
        for Source { name, bytes, .. } in source.unpack(&options.limits, notes)? {
            let parse =
                |open: &mut _| Parser { options, shape: Shape::Series, notes, open }.read(bytes);
            match open.about(&name, parse) {
                Ok(Tables { tables, if_not_one: Some(why) }) if tables.is_empty() => {
                    left_out.push(why.about(&name));
                }
                Ok(content) => {
                    content
                        .tables
                        .iter()
                        .try_for_each(|it| size.add(it.size(), &options.limits))?;
                    files.push(File { name, content });
                }
                Err(why)
                    if why.kind() == ErrorKind::Invalid
                        && why.message().settings().eq([Setting::Where]) =>
                {
                    left_out.push(why);
                }
                Err(why) => return Err(why),
            }
        }
    }
    match left_out.first() {
        Some(why) if files.is_empty() => return Err(why.clone()),
        Some(why) => notes.push(note!(
            LeftOut,
            "left out {}, such as {}",
            counted(left_out.len(), "file"),
            why.message().marked()
        )),
        None => {}
    }
    Ok(files)
}

/// Lets tables with the same column names tell each other what a column without values is.
fn share_kinds(files: &mut [File]) {
    let mut known: HashMap<Vec<String>, Vec<CellKind>> = HashMap::new();
    let has_numbers = |table: &Table| table.kinds().contains(&CellKind::Number);
    for table in files.iter().flat_map(|file| &file.content.tables).filter(|it| has_numbers(it)) {
        let kinds = known.entry(table.names().to_vec()).or_default();
        let count = |kinds: &[CellKind]| kinds.iter().filter(|it| **it == CellKind::Number).count();
        if count(table.kinds()) > count(kinds) {
            *kinds = table.kinds().to_vec();
        }
    }
    for table in files.iter_mut().flat_map(|file| &mut file.content.tables) {
        if let Some(kinds) = known.get(table.names()) {
            table.borrow_kinds(kinds);
        }
    }
}

/// Whether dates are day-first, if some files show that and agree.
fn shown_date_order(files: &[File], options: &Options) -> Option<DateOrder> {
    let tables = files.iter().flat_map(|file| &file.content.tables);
    let mut shown = tables.filter(|table| has_open_dates(table)).filter_map(|table| {
        let mut open = OpenChoices::default();
        let timeline = column::read(table, options, &mut Vec::new(), &mut open).ok()?.timeline?;
        timeline.clock.date_order().filter(|_| !open.has(Setting::DateOrder))
    });
    shown.next().filter(|first| shown.all(|other| other == *first))
}

/// Whether a table has dates whose year does not come first.
fn has_open_dates(table: &Table) -> bool {
    let mut days =
        (0..table.width()).filter_map(|column| Stamp::parse(table.column(column).next()?)?.day);
    days.any(|day| day.order != Order::Known)
}

/// What came of reading one table. It counts only if the table turns out to be wanted.
struct Attempt {
    table: Table,
    found: Result<Found>,
    notes: Vec<Note>,
    open: OpenChoices,
}

impl Attempt {
    fn timeline(&self) -> Option<&Timeline> {
        self.found.as_ref().ok()?.timeline.as_ref()
    }

    fn has_times(&self) -> bool {
        let failed_with_times = self.found.is_err() && self.table.kinds().contains(&CellKind::Time);
        self.timeline().is_some() || failed_with_times
    }

    /// The likeliest series of a file is the longest list with even times. One that cannot be read
    /// may well have those.
    fn likelihood(&self) -> (bool, bool, usize) {
        (self.has_times(), self.timeline().is_none_or(is_even), self.table.len())
    }
}

/// Whether lists with times have the same fields and follow on. One that cannot be read is not
/// passed over: it counts as following on, so that its error is given.
fn are_one_series(lists: &[Attempt]) -> bool {
    let timelines: Option<Vec<&Timeline>> = lists.iter().map(Attempt::timeline).collect();
    !lists.is_empty()
        && lists.iter().all(|list| list.table.names() == lists[0].table.names())
        && timelines.is_none_or(|timelines| follow_on(&timelines))
}

/// The one table of a file, or those of its lists that have times, if they are one series.
fn columns_of_file(
    name: &str,
    Tables { tables, if_not_one }: Tables,
    options: &Options,
    notes: &mut Vec<Note>,
    open: &mut OpenChoices,
) -> Result<Vec<Timed>> {
    let attempt = |table: Table| {
        let mut notes = Vec::new();
        let mut open = OpenChoices::default();
        let found = column::read(&table, options, &mut notes, &mut open);
        Attempt { table, found, notes, open }
    };
    let mut attempts: Vec<Attempt> = tables.into_iter().map(attempt).collect();
    if let Some(question) = if_not_one {
        let (mut timed, untimed): (Vec<_>, Vec<_>) =
            attempts.into_iter().partition(Attempt::has_times);
        if !are_one_series(&timed) {
            timed.extend(untimed);
            timed.sort_by_cached_key(|list| Reverse(list.likelihood()));
            let path = &timed[0].table.list;
            let stands_out = timed[0].likelihood() > timed[1].likelihood();
            let advice = stands_out.then(|| format!("the likeliest is {KEY} {}", shell_word(path)));
            open.ask(question.about(name).advising(advice), Setting::Key, path);
            timed.truncate(1);
        }
        attempts = timed;
    }
    let mut timed = Vec::new();
    for mut attempt in attempts {
        notes.append(&mut attempt.notes);
        open.adopt(attempt.open, name);
        let Found { roles, mark, timeline } = attempt.found?;
        // Otherwise several series are an error only where a question meets them.
        if timeline.is_some() && !open.is_empty() && !open.has(Setting::Where) {
            open.adopt(attempt.table.conditions_needed(&roles.times, &roles.in_use), name);
        }
        timed.push((Column { file: name.to_owned(), table: attempt.table, roles, mark }, timeline));
    }
    Ok(timed)
}
