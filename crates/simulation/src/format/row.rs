//! Between a row's cells and its point, trials and tally.

use std::time::Duration;

use hermitian::{Channel, Code, Options, Parameters};
use itertools::Itertools;

use super::code::CODE_COLUMNS;
use super::{CHECKSUM, COLUMNS, Cause, Cells, FORMAT, OPTIONAL, bad_value, cell};
use crate::{Point, Tally, Trials, revision};

/// The row of a point, given the cells of its `code`.
pub(super) fn cells(code: &Cells, point: &Point, trials: Trials, tally: Tally) -> Cells {
    let (Point { options, channel, .. }, mut cells) = (point, code.clone());
    let microseconds = |time: Duration| u64::try_from(time.as_nanos().div_ceil(1000)).unwrap_or(u64::MAX);
    cells.set("format", FORMAT);
    cells.set("decoder", options.method());
    cells.set_some("ell", options.parameters().map(Parameters::powering));
    cells.set_some("s", options.parameters().map(Parameters::multiplicity));
    cells.set_some("reach", options.reach());
    cells.set_some("budget", options.budget().map(cell::large));
    cells.set_some("revision", Some(point.revision).filter(|&revision| revision != revision::FIRST));
    cells.set_some("errors", channel.errors());
    cells.set_some("probability", channel.probability().map(cell::probability));
    cells.set_some("rank", channel.rank());
    cells.set("erased_columns", channel.erased_columns());
    cells.set("erased_symbols", channel.erased_symbols());
    cells.set("seed", cell::large(point.seed));
    cells.set("first_trial", trials.first());
    cells.set("trial_step", trials.step());
    cells.set("trials", trials.count());
    cells.set("failures", tally.failures);
    cells.set("miscorrections", tally.miscorrections);
    cells.set("decoding_microseconds", microseconds(tally.decoding_time));
    cells.set("wall_microseconds", microseconds(tally.wall_time));
    cells.0[CHECKSUM] = cells.checksum(cells.optional_places());
    cells
}

/// Reads rows, and builds the code that they share only once.
#[derive(Default)]
pub(super) struct Parser {
    code: Option<(Cells, Code)>,
    /// Whether a cell under the name of an optional column has turned out to be a user's.
    pub(super) has_notes: bool,
}

impl Parser {
    /// The meaning of the cells as they are `found`, in the order of [`COLUMNS`].
    pub(super) fn parse(&mut self, found: [&str; COLUMNS.len()]) -> Result<(Point, Trials, Tally), Cause> {
        let row = Cells::restore(found)?;
        self.has_notes |= OPTIONAL.into_iter().any(|place| {
            row.0[place].is_empty() && cell::restore(found[place], COLUMNS[place].1).as_deref() != Some("")
        });
        let code = match &self.code {
            Some((known, code)) if CODE_COLUMNS.iter().all(|name| known.text(name) == row.text(name)) => {
                code.clone()
            }
            _ => self.code.insert((row.clone(), row.code()?)).1.clone(),
        };
        let (channel, options, seed) = (row.channel()?, row.options()?, row.number("seed")?);
        channel.check(&code)?;
        let revision = row.optional("revision")?.unwrap_or(revision::FIRST);
        let point = Point { code, channel, options, seed, revision, has_default_parameters: false };
        let trials =
            Trials::new(row.number("first_trial")?, row.number("trial_step")?, row.number("trials")?)?;
        let time = |column| row.number(column).map(Duration::from_micros);
        let tally = Tally::new(trials.count(), row.number("failures")?, row.number("miscorrections")?)?;
        Ok((point, trials, tally.with_times(time("decoding_microseconds")?, time("wall_microseconds")?)))
    }
}

impl Cells {
    /// The cells in their written spelling, if they have the right version and checksum.
    fn restore(found: [&str; COLUMNS.len()]) -> Result<Self, Cause> {
        let mut row = Self::empty();
        for (place, (found, (name, kind))) in found.into_iter().zip(COLUMNS).enumerate() {
            let restored = cell::restore(found, kind).or(OPTIONAL.contains(&place).then(String::new));
            row.0[place] = restored.ok_or_else(|| bad_value(name, found))?;
            if name == "format" && row.0[place] != FORMAT {
                let found = format!("{found:.40}");
                return Err(format!("the format is {found:?}, and this program reads {FORMAT:?}").into());
            }
        }
        // A user may have added a column such as `n`. The checksum tells which cells are ours: mostly all.
        let filled = row.optional_places().collect_vec();
        let ours =
            |notes: &[usize]| filled.iter().copied().filter(|place| !notes.contains(place)).collect_vec();
        let notes =
            filled.iter().copied().powerset().find(|notes| row.checksum(ours(notes)) == row.0[CHECKSUM]);
        let notes = notes.ok_or(
            "the row does not match its checksum: a value was changed, rounded or cut off, or is in a column that \
             only a later version knows",
        )?;
        notes.into_iter().for_each(|place| row.0[place].clear());
        Ok(row)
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
