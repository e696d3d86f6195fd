//! What all the readers of `sched-files` share, and its readers of activities and problems.

use crate::{Outcome, decimal};
use sched_files::activities::Activities;
use sched_files::sched_json::{self, Problem, pack::Pack};
use sched_files::series::Series;
use sched_files::time::{Clock, Zone};
use sched_files::{
    Bounds, Control, Coordinates, DateOrder, Decimal, DecimalMark, Edge, Encoding, Error,
    ErrorKind, Fill, Limits, Message, Note, NoteKind, NumberGrid, Numbers, Options, Separator,
    Setting, Source, Ties, problems,
};
use std::{fmt::Display, hash::Hash, ops::ControlFlow, str::FromStr};

implements!(Error => Clone + Eq + std::error::Error + From<sched_json::Error>);
implements!(Message, Note => Clone + Eq + Display);
implements!(ErrorKind, NoteKind, Setting => Copy + Eq + Hash);
implements!(Coordinates, DateOrder, DecimalMark, Edge, Fill => Copy + Eq);
implements!(Encoding, Separator => Copy + Eq + FromStr<Err = Error>);
implements!(Limits => Copy + Eq + Default);
implements!(Options, Activities => Clone + Default);
implements!(Source, Bounds, NumberGrid, Numbers, Ties => Clone);

has_fields!(Limits { max_input: u64, max_cells: u64, max_image_cells: u64 });
has_fields!(Options {
    limits: Limits, encoding: Option<Encoding>, separator: Option<Separator>,
    decimal: Option<DecimalMark>, skip: usize, key: Vec<String>, sheet: Option<String>,
    r#where: Vec<(String, String)>, date_order: Option<DateOrder>, times: Option<Edge>,
    timezone: Option<Zone>, column: Option<String>, time_column: Option<String>, fill: Option<Fill>,
    anchor_column: Option<String>, length_column: Option<String>, band: Option<usize>,
    nodata: Vec<Decimal>, step: Option<Decimal>, feature: Option<String>,
    coordinates: Option<Coordinates>,
});
has_fields!(Activities {
    problem: Pack, clock: Option<Clock>, names: Option<Vec<String>>, anchor_name: String,
});

// A program may match these three without a wildcard.
const _: fn(DateOrder, DecimalMark, Edge) = |order, mark, edge| {
    let (DateOrder::DayFirst | DateOrder::MonthFirst | DateOrder::YearFirst) = order;
    let (DecimalMark::Point | DecimalMark::Comma) = mark;
    let (Edge::Starts | Edge::Ends) = edge;
};

#[test]
fn variants_keep_their_numbers() {
    assert_numbered!(ErrorKind: Malformed Unsupported Ambiguous Invalid Limit Infeasible Cancelled Io);
    assert_numbered!(NoteKind: Encoding LeftOut Assumed Order Blocked BeyondData NoWindow Inexact);
    assert_numbered!(Coordinates: Degrees Planar);
    assert_numbered!(DateOrder: DayFirst MonthFirst YearFirst);
    assert_numbered!(DecimalMark: Point Comma);
    assert_numbered!(Edge: Starts Ends);
    assert_numbered!(Fill: Previous);
    assert_numbered!(Setting:
        Activity AnchorColumn AnyOrder Aspect Band Block BlockAbove BlockBelow Column Coordinates
        Count DateOrder Decimal Encoding Every Feature Fill From Idle Key Length LengthColumn
        MaxCells MaxCols MaxGap MaxInput MaxMemory MaxRange MaxRows MaxWork MinCols MinGap MinRows
        Nodata Now Power Running Separator Sheet Sites Skip Step TimeColumn Times Timezone Total
        Until Where
    );
}

#[test]
fn errors_and_notes() {
    let file = Source::new("prices.csv", "day,price\n03/04/2026,1\n04/04/2026,2\n");
    let error = Series::read([file], &Options::default(), &mut Vec::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Ambiguous);
    let message: &Message = error.message();
    assert!(message.settings().any(|setting| setting == Setting::DateOrder));
    assert!(message.naming(|setting| format!("<{}>", setting.name())).contains("<date_order>"));
    assert!(error.to_string().contains("`date_order`"));
    assert_eq!(Error::from(sched_json::Error::Cancelled).kind(), ErrorKind::Cancelled);

    let note = Note::rounded();
    assert_eq!(note.kind(), NoteKind::Inexact);
    assert_eq!(note.message().to_string(), note.to_string());
}

#[test]
fn options_and_limits() -> Outcome {
    assert_eq!("latin1".parse::<Encoding>()?, "windows-1252".parse()?);
    assert_eq!("tab".parse(), Ok(Separator::Byte(b'\t')));
    assert_eq!("space".parse(), Ok(Separator::Space));
    assert_eq!("none".parse(), Ok(Separator::None));

    let mut limits = Limits::default();
    limits.max_input = 4;
    assert_eq!(limits.admit_size(4_u64), Ok(()));
    assert_eq!(limits.admit_size(5).unwrap_err().kind(), ErrorKind::Limit);
    let read = |bytes: &[u8]| Source::from_reader("input", bytes, &limits);
    assert!(read(b"1\n2\n").is_ok());
    assert_eq!(read(b"1\n2\n3").unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

#[test]
fn activities() -> Outcome {
    let file = Source::new("boats.csv", b"boat,anchor,length\nsloop,4,3\nketch,5,2.5\n".to_vec());
    let mut boats = Activities::read(file, &Options::default(), &mut Vec::new())?;
    boats.set_ends(Some("0"), Some("6.5"), None, &mut Vec::new())?;
    assert_eq!(boats.problem.until, Some(decimal("6.5")));
    assert_eq!(boats.name(1), "ketch");
    assert!(boats.clock.is_none());
    assert_eq!(boats.problem.solve(Control::new())?.value, 2);
    Ok(())
}

#[test]
fn streams_of_problems() -> Outcome {
    let lines = "{\"problem\":\"windows\",\"values\":[1]}\n{}\n{}\n";
    let mut seen: Vec<Result<Problem, Error>> = Vec::new();
    problems::for_each(lines.as_bytes(), &Limits::default(), &mut Vec::new(), |problem| {
        seen.push(problem);
        if seen.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    assert!(matches!(seen[..], [Ok(Problem::Windows(_)), Err(_)]));
    Ok(())
}
