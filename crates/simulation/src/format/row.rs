//! Between a row's cells and its point, trials and tally.

use std::time::Duration;

use hermitian::gf::Field;
use hermitian::hermitian_ring::Curve;
use hermitian::{Channel, Code, Options, Parameters};
use itertools::Itertools;

use super::{COLUMNS, Cells, FORMAT, cell, checksum};
use crate::{Point, Tally, Trials};

/// The cause of a refusal. The table adds the line.
pub(super) type Cause = Box<dyn std::error::Error>;

/// The columns before this one describe the code.
const CODE_COLUMNS: usize = 8;

pub(super) fn cells(point: &Point, trials: Trials, tally: Tally) -> Cells {
    let Point { code, options, channel, seed } = point;
    let optional = |value: Option<usize>| value.map(|value| value.to_string()).unwrap_or_default();
    let microseconds =
        |time: Duration| u64::try_from(time.as_nanos().div_ceil(1000)).unwrap_or(u64::MAX).to_string();
    let q = Some(code.curve().rank()).filter(|&q| q > 1);
    let mut cells = [
        FORMAT.into(),
        if q.is_some() { "hermitian" } else { "rs" }.into(),
        code.field().order().to_string(),
        optional(q),
        if code.degrees().iter().all_equal() {
            code.degrees()[0].to_string()
        } else {
            cell::list(code.degrees())
        },
        code.rows().to_string(),
        if code.is_full_length() { "all".into() } else { cell::list(code.points()) },
        if code.is_systematic() { "systematic" } else { "coefficients" }.into(),
        options.method().to_string(),
        optional(options.parameters().map(Parameters::powering)),
        optional(options.parameters().map(Parameters::multiplicity)),
        optional(options.reach()),
        options.budget().map(cell::large).unwrap_or_default(),
        optional(channel.errors()),
        channel.probability().map(cell::probability).unwrap_or_default(),
        optional(channel.rank()),
        channel.erased_columns().to_string(),
        channel.erased_symbols().to_string(),
        cell::large(*seed),
        trials.first().to_string(),
        trials.step().to_string(),
        trials.count().to_string(),
        tally.failures.to_string(),
        tally.miscorrections.to_string(),
        microseconds(tally.decoding_time),
        microseconds(tally.wall_time),
        String::new(),
    ];
    cells[COLUMNS.len() - 1] = checksum(&cells);
    cells
}

/// Reads rows, and builds the code that they share only once.
#[derive(Default)]
pub(super) struct Parser {
    code: Option<(Vec<String>, Code)>,
}

impl Parser {
    /// The meaning of the cells as they are `found`, in the order of [`COLUMNS`].
    pub(super) fn parse(&mut self, found: [&str; COLUMNS.len()]) -> Result<(Point, Trials, Tally), Cause> {
        let row = Row::restore(found)?;
        let description = &row.0[..CODE_COLUMNS];
        let code = match &self.code {
            Some((known, code)) if known == description => code.clone(),
            _ => self.code.insert((description.into(), row.code()?)).1.clone(),
        };
        let channel = row.channel()?;
        channel.check(&code)?;
        let point = Point { code, channel, options: row.options()?, seed: row.number("seed")? };
        let trials =
            Trials::new(row.number("first_trial")?, row.number("trial_step")?, row.number("trials")?)?;
        let time = |column| row.number(column).map(Duration::from_micros);
        let tally = Tally::new(trials.count(), row.number("failures")?, row.number("miscorrections")?)?;
        Ok((point, trials, tally.with_times(time("decoding_microseconds")?, time("wall_microseconds")?)))
    }
}

/// Cells in their written spelling, with the right version and checksum.
struct Row(Cells);

impl Row {
    fn restore(found: [&str; COLUMNS.len()]) -> Result<Self, Cause> {
        let mut cells = Cells::default();
        for ((cell, found), (name, kind)) in cells.iter_mut().zip(found).zip(COLUMNS) {
            *cell = cell::restore(found, kind).ok_or_else(|| bad_value(name, found))?;
            if name == "format" && cell != FORMAT {
                let found = format!("{found:.40}");
                return Err(format!("the format is {found:?}, and this program reads {FORMAT:?}").into());
            }
        }
        let row = Self(cells);
        if row.text("checksum") != checksum(&row.0) {
            return Err("the row does not match its checksum: a value was changed, rounded or cut off".into());
        }
        Ok(row)
    }

    fn text(&self, column: &str) -> &str {
        &self.0[COLUMNS.iter().position(|(name, _)| *name == column).expect("the column exists")]
    }

    fn bad(&self, column: &str) -> Cause {
        bad_value(column, self.text(column))
    }

    fn number<T: TryFrom<u64>>(&self, column: &str) -> Result<T, Cause> {
        cell::parse_integer(self.text(column))
            .and_then(|value| value.try_into().ok())
            .ok_or_else(|| self.bad(column))
    }

    fn optional<T: TryFrom<u64>>(&self, column: &str) -> Result<Option<T>, Cause> {
        (!self.text(column).is_empty()).then(|| self.number(column)).transpose()
    }

    fn list(&self, column: &str, limit: usize) -> Result<Vec<usize>, Cause> {
        cell::parse_list(self.text(column), limit).ok_or_else(|| self.bad(column))
    }

    fn code(&self) -> Result<Code, Cause> {
        let curve = match self.text("code") {
            "hermitian" => Curve::hermitian(self.number("q")?)?,
            "rs" => Curve::line(Field::new(self.number("field")?)?),
            _ => return Err(self.bad("code")),
        };
        let all = curve.points().len();
        let points =
            if self.text("points") == "all" { (0..all).collect() } else { self.list("points", all)? };
        let code = match self.number("m") {
            Ok(degree) => Code::new(&curve, &points, &[degree])?.interleaved(self.number("h")?)?,
            Err(_) => Code::new(&curve, &points, &self.list("m", Code::MAX_ROWS)?)?,
        };
        match self.text("encoding") {
            "coefficients" => Ok(code),
            "systematic" => Ok(code.systematic()?),
            _ => Err(self.bad("encoding")),
        }
    }

    fn options(&self) -> Result<Options, Cause> {
        let mut options = Options::new(self.text("decoder").parse()?);
        if let Some(powering) = self.optional("ell")? {
            options = options.with_parameters(Parameters::new(powering, self.number("s")?)?);
        }
        let options = self.optional("reach")?.map_or(options, |reach| options.with_reach(reach));
        Ok(self.optional("budget")?.map_or(options, |budget| options.with_budget(budget)))
    }

    fn channel(&self) -> Result<Channel, Cause> {
        let probability =
            || cell::parse_probability(self.text("probability")).ok_or_else(|| self.bad("probability"));
        let channel = match (self.optional("errors")?, self.optional("rank")?) {
            (Some(errors), None) => Channel::bursts(errors),
            (Some(errors), Some(rank)) => Channel::low_rank(errors, rank),
            (None, _) => Channel::memoryless(probability()?),
        };
        Ok(channel
            .with_erased_columns(self.number("erased_columns")?)
            .with_erased_symbols(self.number("erased_symbols")?))
    }
}

fn bad_value(column: &str, found: &str) -> Cause {
    format!("{:?} is not a value for the column {column}", format!("{found:.40}")).into()
}
