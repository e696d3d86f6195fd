//! The flags that name a second series: fees, a surplus, or export prices.

use super::limits::Limits;
use super::series::SeriesFile;
use crate::console::noting;
use crate::input;
use anyhow::{Result, anyhow, ensure};
use sched_files::series::Series;
use sched_plan::support::messages::{Mention, as_flag};
use sched_plan::{Decimal, Fee, Setting, Windows};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

#[derive(clap::Args)]
#[command(next_help_heading = "Fees and surplus")]
pub struct SecondFiles {
    /// A fee, as in 0.08 or "0.08@mon-fri 07:00-22:00", or a file of fees; may be repeated
    #[arg(long, value_name = "FEE", allow_hyphen_values = true)]
    add: Vec<OrFile<Fee>>,
    /// The column of the files of fees: one for all, or one for each
    #[arg(long, value_name = "COLUMN", requires = "add")]
    add_column: Vec<String>,
    /// In JSON, YAML and XML, the key of their list; repeat it to join lists
    #[arg(long, value_name = "KEY", requires = "add")]
    add_key: Vec<String>,
    /// A series of the power that would otherwise be exported, in the unit of its header or of --power
    #[arg(long, value_name = "FILE")]
    surplus: Option<PathBuf>,
    /// The column of that file
    #[arg(long, value_name = "COLUMN", requires = "surplus")]
    surplus_column: Option<String>,
    /// The key of its list; repeat it to join lists
    #[arg(long, value_name = "KEY", requires = "surplus")]
    surplus_key: Vec<String>,
    /// What exported energy earns, in the unit of the values, or a file of that [default: 0]
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    export_price: Option<OrFile<Decimal>>,
    /// The column of that file
    #[arg(long, value_name = "COLUMN", requires = "export_price")]
    export_price_column: Option<String>,
    /// The key of its list; repeat it to join lists
    #[arg(long, value_name = "KEY", requires = "export_price")]
    export_price_key: Vec<String>,
}

/// Text that reads as a value is one. Any other must name a file.
#[derive(Clone)]
enum OrFile<T> {
    Value(T),
    File(PathBuf),
}

impl<T: FromStr<Err: Display>> FromStr for OrFile<T> {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.parse() {
            Ok(value) => Ok(Self::Value(value)),
            Err(_) if text == "-" || Path::new(text).exists() => Ok(Self::File(text.into())),
            Err(why) => Err(anyhow!("{why}, and there is no such file")),
        }
    }
}

impl<T: Clone> OrFile<T> {
    fn value(&self) -> Option<T> {
        if let Self::Value(value) = self { Some(value.clone()) } else { None }
    }

    fn file(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }
}

impl SecondFiles {
    /// Sets these fields of a question, with the files read in the manner of `input`.
    pub fn add_to(
        &self,
        question: &mut Windows,
        input: &SeriesFile,
        limits: &Limits,
    ) -> Result<()> {
        let read = |flag: &str, path: &Path, column: Option<&String>, keys: &[String]| {
            let mut options = input.options_for_second_file(limits);
            options.column = column.cloned();
            options.key = keys.to_vec();
            let source = input::read(path, &options.limits)?;
            let series = noting(|notes| Series::read([source], &options, notes));
            series
                .map(Into::into)
                .map_err(|why| anyhow!(why.message().in_names(|it| name_for(flag, it))))
        };
        let fee_files: Vec<&Path> = self.add.iter().filter_map(OrFile::file).collect();
        let export_file = self.export_price.as_ref().and_then(OrFile::file);
        let columns = &self.add_column;
        ensure!(
            columns.len() == fee_files.len() || columns.len() <= fee_files.len().min(1),
            "--add-column needs files in --add, and is given once for all or once for each"
        );
        ensure!(
            self.add_key.is_empty() || !fee_files.is_empty(),
            "--add-key needs a file in --add"
        );
        ensure!(
            export_file.is_some()
                || self.export_price_column.is_none() && self.export_price_key.is_empty(),
            "a column or a key needs a file in --export-price"
        );
        question.add = self.add.iter().filter_map(OrFile::value).collect();
        for (index, path) in fee_files.into_iter().enumerate() {
            question.add_series.push(read(
                "--add",
                path,
                columns.get(index).or(columns.first()),
                &self.add_key,
            )?);
        }
        if let Some(path) = &self.surplus {
            question.surplus =
                Some(read("--surplus", path, self.surplus_column.as_ref(), &self.surplus_key)?);
        }
        question.export_price = self.export_price.as_ref().and_then(OrFile::value);
        if let Some(path) = export_file {
            let column = self.export_price_column.as_ref();
            question.export_series =
                Some(read("--export-price", path, column, &self.export_price_key)?);
        }
        Ok(())
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let fees = self.add.iter().filter_map(OrFile::file);
        fees.chain(self.surplus.as_deref()).chain(self.export_price.iter().filter_map(OrFile::file))
    }
}

/// Advice on a flag that holds only for the first series would mislead.
fn name_for(flag: &str, mention: Mention) -> Option<String> {
    use Setting::{Column, FileTimezone, Fill, Key, Sheet, Skip, TimeColumn, Times, Where};
    match mention {
        Mention::Setting(setting @ (Column | Key)) => Some(format!("{flag}-{}", setting.name())),
        Mention::Setting(FileTimezone | Fill | Sheet | Skip | TimeColumn | Times | Where) => None,
        _ => as_flag(mention),
    }
}
