//! Lays a market document out as a table.

use super::identity::{AUCTION, tells_series_apart};
use super::steps::{Fields, Steps};
use crate::options::Options;
use crate::tables::cells::{Cell, CellKind, Cells};
use crate::tables::table::{Origin, Table, Tables};
use crate::tables::xml::{Tag, walk};
use sched_json::Decimal;
use sched_json::support::quoted;
use sched_plan::support::messages::{Result, bail, ensure, error};

/// The columns before those that the document names.
const TIMES: [&str; 2] = ["start", "end"];

const MOST_ELEMENTS: usize = 200;

struct Document<'a> {
    options: &'a Options,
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

pub fn read(text: &str, options: &Options) -> Result<Tables> {
    let mut document = Document {
        options,
        cells: Cells::new(&options.limits),
        names: TIMES.map(str::to_owned).to_vec(),
        point_columns: Vec::new(),
        series: Fields::new(),
        period: Fields::new(),
        point: Fields::new(),
        points: Vec::new(),
        reason: String::new(),
    };
    walk(text, &options.limits, |path, tag| match tag {
        Tag::Opening(_) => Ok(()),
        Tag::Closing(text) => document.close(path, text),
    })?;
    document.into_tables()
}

fn admit_elements(count: usize) -> Result<()> {
    ensure!(count < MOST_ELEMENTS, Limit, "the XML has more than {MOST_ELEMENTS} kinds of element");
    Ok(())
}

impl Document<'_> {
    /// Takes in the element at the end of `path`, which has just closed.
    fn close(&mut self, path: &[String], text: &str) -> Result<()> {
        let Some((name, parents)) = path.split_last() else { return Ok(()) };
        let is_period = |name: &String| name.ends_with("Period");
        let fields = match name.as_str() {
            "Point" => {
                self.points.push(std::mem::take(&mut self.point));
                return self.options.limits.admit_cells(
                    50 * self.points.len() as u128,
                    "or more cells' worth of points in one period",
                );
            }
            "TimeSeries" => {
                self.series.clear();
                return Ok(());
            }
            _ if is_period(name) => return self.end_period(),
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
        admit_elements(fields.len())
    }

    fn column(&mut self, name: &str) -> Result<usize> {
        if let Some(column) = self.names.iter().position(|known| known == name) {
            return Ok(column);
        }
        admit_elements(self.names.len())?;
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    fn end_period(&mut self) -> Result<()> {
        let period = std::mem::take(&mut self.period);
        let points = std::mem::take(&mut self.points);
        if period.is_empty() && points.is_empty() {
            return Ok(());
        }
        let steps = Steps::new(&period, self.options.timezone.as_ref())?;
        self.options.limits.admit_cells(steps.count as u128, "steps in one period")?;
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
        described.entry(AUCTION.to_owned()).or_insert_with(|| "1".to_owned());
        described.extend(period.into_iter().filter(|(name, _)| name == "resolution"));
        for (at, (first, point)) in numbered.iter().enumerate() {
            let mut row = vec![Cell::from(""); TIMES.len()];
            for (name, text) in
                point.iter().filter(|(name, _)| *name != "position").chain(&described)
            {
                let column = self.column(name)?;
                if point.contains_key(name) && !self.point_columns.contains(&column) {
                    self.point_columns.push(column);
                }
                row.resize(row.len().max(column + 1), "".into());
                let is_stored_number = point.contains_key(name) && Decimal::parse(text).is_ok();
                row[column] = Cell { text, is_stored_number };
            }
            let next = numbered.get(at + 1).map_or(steps.count, |(next, _)| *next);
            for index in *first..if holds { next.max(first + 1) } else { first + 1 } {
                let times = [steps.edge(index)?, steps.edge(index + 1)?];
                let cells = times
                    .iter()
                    .map(|time| time.as_str().into())
                    .chain(row[TIMES.len()..].iter().copied());
                self.cells.push_row(self.cells.rows() + 1, cells)?;
            }
        }
        Ok(())
    }

    fn into_tables(self) -> Result<Tables> {
        if self.cells.rows() == 0 {
            let reason = if self.reason.is_empty() {
                String::new()
            } else {
                format!(", and says {}", quoted(&self.reason))
            };
            return Ok(Tables::none(error!(Malformed, "the XML document has no points{reason}")));
        }
        let mut table = Table::of_all_rows(self.cells, self.names, Origin::Steps)?;
        for column in (TIMES.len()..table.width()).filter(|it| !self.point_columns.contains(it)) {
            table.kinds[column] = CellKind::Text;
            if tells_series_apart(table.name(column)) {
                table.series_columns.push(column);
            }
        }
        Ok(Tables::one(table))
    }
}
