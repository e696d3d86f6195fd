//! ENTSO-E's market documents as a table, with a row for each step of each period.
//!
//! A document has time series, each with periods. A period has a start, an end and a resolution, and
//! its points are numbered from 1. With curve type A01 a point is one step, so a step without a point
//! is a hole. With A03 a point holds until the next one, or until the period ends.

use super::cells::{CellKind, Cells};
use super::table::{Origin, Table};
use crate::tables::numerals::DecimalMark;
use jiff::{SignedDuration, Span, SpanRelativeTo, Timestamp};
use quick_xml::events::Event;
use sched_json::support::{quoted, shortened};
use sched_plan::Limits;
use sched_plan::support::{Result, bail, ensure, error, malformed};
use std::collections::BTreeMap;

const MAX_DEPTH: usize = 32;
/// The columns before those that the document names.
const TIMES: [&str; 2] = ["start", "end"];

/// Elements' texts by their names.
type Fields = BTreeMap<String, String>;

#[derive(Default)]
struct Document {
    cells: Cells,
    names: Vec<String>,
    /// The columns that hold what points say. The others describe their time series.
    point_columns: Vec<usize>,
    series: Fields,
    period: Fields,
    point: Fields,
    points: Vec<Fields>,
    /// Why the platform sent no data.
    reason: String,
}

pub(super) fn read(text: &str, limits: &Limits) -> Result<Table> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut document = Document { names: TIMES.map(str::to_owned).to_vec(), ..Document::default() };
    let (mut path, mut content): (Vec<String>, String) = (Vec::new(), String::new());
    loop {
        match reader.read_event().map_err(|why| {
            error!(Malformed, "the XML is not valid: {}", shortened(&why.to_string(), 200))
        })? {
            Event::Start(element) => {
                let name = element.local_name().as_ref().to_owned();
                ensure!(
                    !path.is_empty() || name.ends_with("_MarketDocument"),
                    Unsupported,
                    "the file is XML or HTML, and not a market document of ENTSO-E; \
                     download it as CSV or JSON"
                );
                ensure!(
                    path.len() < MAX_DEPTH,
                    Limit,
                    "the XML is nested more than {MAX_DEPTH} levels deep, which is the limit"
                );
                path.push(name);
                content.clear();
            }
            Event::Text(text) => content += &text,
            Event::CData(text) => content += &text,
            Event::GeneralRef(name) => content += &format!("&{};", &*name),
            Event::DocType(declaration) => ensure!(
                !declaration.contains("ENTITY"),
                Unsupported,
                "the XML declares entities, which are never expanded or fetched"
            ),
            Event::End(_) => {
                let unescaped = quick_xml::escape::unescape(content.trim()).map_err(malformed)?;
                document.close(&path, &unescaped, limits)?;
                path.pop();
                content.clear();
            }
            Event::Eof => break,
            _ => {}
        }
    }
    ensure!(path.is_empty(), Malformed, "the XML is cut short");
    document.into_table()
}

impl Document {
    /// Takes in the element at the end of `path`, which has just closed.
    fn close(&mut self, path: &[String], text: &str, limits: &Limits) -> Result<()> {
        let Some((name, parents)) = path.split_last() else { return Ok(()) };
        let is_period = |name: &String| name.ends_with("Period");
        let fields = match name.as_str() {
            "Point" => {
                self.points.push(std::mem::take(&mut self.point));
                return limits.admit_cells(
                    50 * self.points.len() as u128,
                    "or more cells' worth of points in one period",
                );
            }
            "TimeSeries" => {
                self.series.clear();
                return Ok(());
            }
            _ if is_period(name) => return self.end_period(limits),
            _ if text.is_empty() => return Ok(()),
            _ if parents.iter().any(|name| name == "Reason") => {
                self.reason = text.to_owned();
                return Ok(());
            }
            _ if parents.iter().any(|name| name == "Point") => &mut self.point,
            _ if parents.iter().any(is_period) => &mut self.period,
            _ if parents.iter().any(|name| name == "TimeSeries") => &mut self.series,
            _ => return Ok(()),
        };
        // The outer element of a name comes first, as the series' own mRID does.
        fields.entry(name.clone()).or_insert_with(|| text.to_owned());
        Ok(())
    }

    fn column(&mut self, name: &str) -> Result<usize> {
        if let Some(column) = self.names.iter().position(|known| known == name) {
            return Ok(column);
        }
        ensure!(self.names.len() < 200, Limit, "the XML has more than 200 kinds of element");
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    fn end_period(&mut self, limits: &Limits) -> Result<()> {
        let (period, points) = (std::mem::take(&mut self.period), std::mem::take(&mut self.points));
        let steps = Steps::new(&period)?;
        limits.admit_cells(steps.count as u128, "steps in one period")?;
        let holds = match self.series.get("curveType").map_or("A01", String::as_str) {
            "A01" => false,
            "A03" => true,
            other => {
                bail!(Unsupported, "the curve type {} is not read; A01 and A03 are", quoted(other))
            }
        };
        let mut numbered = points
            .iter()
            .map(|point| Ok((steps.index_of(point)?, point)))
            .collect::<Result<Vec<_>>>()?;
        numbered.sort_by_key(|(index, _)| *index);
        let mut described = self.series.clone();
        // Each series has an mRID of its own, so it tells nothing apart.
        described.retain(|name, _| name != "mRID" && name != "curveType");
        described.extend(period.into_iter().filter(|(name, _)| name == "resolution"));
        for (at, (first, point)) in numbered.iter().enumerate() {
            let mut row = vec![""; TIMES.len()];
            for (name, text) in
                point.iter().filter(|(name, _)| *name != "position").chain(&described)
            {
                let column = self.column(name)?;
                if point.contains_key(name) && !self.point_columns.contains(&column) {
                    self.point_columns.push(column);
                }
                row.resize(row.len().max(column + 1), "");
                row[column] = text;
            }
            let next = numbered.get(at + 1).map_or(steps.count, |(next, _)| *next);
            for index in *first..if holds { next.max(first + 1) } else { first + 1 } {
                let times = [steps.edge(index)?, steps.edge(index + 1)?];
                let cells =
                    times.iter().map(String::as_str).chain(row[TIMES.len()..].iter().copied());
                self.cells.push_row(self.cells.rows() + 1, cells)?;
                self.cells.admit(limits)?;
            }
        }
        Ok(())
    }

    fn into_table(self) -> Result<Table> {
        if self.cells.rows() == 0 {
            let reason = if self.reason.is_empty() {
                String::new()
            } else {
                format!(", and says {}", quoted(&self.reason))
            };
            bail!(Malformed, "the XML document has no points{reason}");
        }
        let mut table = Table::of_all_rows(self.cells, self.names, Origin::Steps);
        for (column, kind) in table.kinds.iter_mut().enumerate().skip(TIMES.len()) {
            if !self.point_columns.contains(&column) {
                *kind = CellKind::Text;
            }
        }
        table.mark = Some(DecimalMark::Point);
        Ok(table)
    }
}

/// The equal steps of a period.
struct Steps {
    start: Timestamp,
    seconds: i64,
    count: i64,
}

impl Steps {
    fn new(period: &Fields) -> Result<Self> {
        let field = |name: &str| {
            period.get(name).ok_or_else(|| error!(Malformed, "a period has no {name}"))
        };
        let instant = |name: &str| {
            field(name).and_then(|text| {
                text.parse::<Timestamp>().map_err(|_| {
                    error!(Malformed, "a period's {name} {} is not a time", quoted(text))
                })
            })
        };
        let (start, end, resolution) = (instant("start")?, instant("end")?, field("resolution")?);
        let step = resolution
            .parse::<Span>()
            .and_then(|span| span.to_duration(SpanRelativeTo::days_are_24_hours()));
        let Some(step) = step.ok().filter(|step| *step >= SignedDuration::from_secs(1)) else {
            bail!(
                Unsupported,
                "the resolution {} is not read; seconds, minutes, hours, days and weeks are",
                quoted(resolution)
            );
        };
        // Rounding counts a day of 23 or 25 hours as one.
        let count = end.duration_since(start).div_duration_f64(step).round() as i64;
        ensure!(count > 0, Malformed, "the period from {start} to {end} has no steps");
        Ok(Self { start, seconds: step.as_secs(), count })
    }

    /// The step of a point, from 0.
    fn index_of(&self, point: &Fields) -> Result<i64> {
        let text = point.get("position").map_or("", String::as_str);
        let position =
            text.parse::<i64>().ok().filter(|position| (1..=self.count).contains(position));
        position.map(|position| position - 1).ok_or_else(|| {
            error!(
                Malformed,
                "the period from {} has {} steps, but a point at position {}",
                self.start,
                self.count,
                quoted(text)
            )
        })
    }

    fn edge(&self, index: i64) -> Result<String> {
        let since = SignedDuration::from_secs(self.seconds.saturating_mul(index));
        Ok(self.start.checked_add(since).map_err(malformed)?.to_string())
    }
}
