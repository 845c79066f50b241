//! The decoders on the paper's parameter rows.

use std::hint::black_box;

use anyhow::Result;
use hermitian::{Channel, Decoder, Method, Options};
use simulation::{Experiment, Point, Run, Shard, Stop};

use super::timing::{Timer, once};
use super::workload::{PAPER_ROWS, Row, Workload};
use super::{Context, cells, duration, geometric_mean, peers, print_header, print_row, ratio};

/// Algorithm 1 at t_new, on every path.
pub fn algorithm_1(context: &Context<'_>) -> Result<()> {
    let yardstick = context.options.yardstick.as_deref();
    let mut header = cells!["(q, m, h, ℓ, s)", "t_new"];
    header.extend(context.kernels.iter().map(ToString::to_string));
    header.extend(yardstick.iter().flat_map(|_| cells!["yardstick", "ratio"]));
    print_header(&header);

    let mut ratios = Vec::new();
    for row in PAPER_ROWS {
        let workload = Workload::new(row, context.kernels[0])?;
        let [time, theirs] = context.timer.rounds(|| {
            let time = workload.time_at_radius(context.timer)?;
            Ok([
                time,
                yardstick.map_or(Ok(0.0), |program| peers::yardstick(program, row, workload.radius, time))?,
            ])
        })?;
        let mut cells = cells![row, workload.radius, duration(time)];
        for &kernel in &context.kernels[1..] {
            cells.push(duration(Workload::new(row, kernel)?.time_at_radius(Timer::new(true))?));
        }
        if yardstick.is_some() {
            ratios.push(theirs / time);
            cells.extend([duration(theirs), ratio(theirs / time)]);
        }
        print_row(&cells);
    }
    if let Some(least) = ratios.iter().copied().reduce(f64::min) {
        println!("\nGeometric mean {}, least {}.", ratio(geometric_mean(&ratios)), ratio(least));
    }
    Ok(())
}

/// `auto` on words with a tenth of t_new errors.
pub fn few_errors(context: &Context<'_>) -> Result<()> {
    print_header(&cells!["(q, m, h, ℓ, s)", "errors", "auto", "Algorithm 1 at t_new", "ratio"]);
    let mut ratios = Vec::new();
    for row in PAPER_ROWS.into_iter().filter(|row| row.0[2] > 1) {
        let workload = Workload::new(row, context.kernels[0])?;
        let errors = workload.radius.div_ceil(10);
        let [auto, full] = context.timer.rounds(|| {
            Ok([
                workload.time(Options::default(), errors, context.timer)?,
                workload.time_at_radius(context.timer)?,
            ])
        })?;
        ratios.push(full / auto);
        print_row(&cells![row, errors, duration(auto), duration(full), ratio(full / auto)]);
    }
    println!("\nGeometric mean {}.", ratio(geometric_mean(&ratios)));
    Ok(())
}

/// Guruswami–Sudan at t_new and majority voting at its radius, on the rows of Table 1.
pub fn other_decoders(context: &Context<'_>) -> Result<()> {
    print_header(&cells![
        "(q, m, h, ℓ, s)",
        "Algorithm 1",
        "Guruswami–Sudan",
        "ratio",
        "majority voting",
        "its errors"
    ]);
    for row in PAPER_ROWS.into_iter().filter(|row| row.0[2] == 1) {
        let workload = Workload::new(row, context.kernels[0])?;
        let (timer, unique) = (context.timer, Options::new(Method::Unique));
        let list =
            Options::new(Method::List).with_parameters(workload.parameters).with_reach(workload.radius);
        let errors = Decoder::new(&workload.code, &unique)?.reach();
        let [power, list, unique] = timer.rounds(|| {
            let list = workload.time(list, workload.radius, timer)?;
            Ok([workload.time_at_radius(timer)?, list, workload.time(unique, errors, timer)?])
        })?;
        print_row(&cells![
            row,
            duration(power),
            duration(list),
            ratio(list / power),
            duration(unique),
            errors
        ]);
    }
    Ok(())
}

/// A batch on two threads against one. Two threads with a decoder and half the words each show what the machine allows.
pub fn threads(context: &Context<'_>) -> Result<()> {
    print_header(&cells![
        "(q, m, h, ℓ, s)",
        "words",
        "one thread",
        "two threads",
        "ratio",
        "ratio with nothing shared"
    ]);
    for (row, words) in
        [(Row([4, 15, 1, 4, 2]), 4000), (Row([5, 20, 2, 3, 2]), 400), (Row([8, 128, 2, 3, 2]), 60)]
    {
        let workload = Workload::new(row, context.kernels[0])?;
        let (decoder, batch) =
            (Decoder::new(&workload.code, &workload.power())?, workload.batch(workload.radius, words)?);
        let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pools = [pool(1)?, pool(2)?];
        let time = |pool: &rayon::ThreadPool| once(|| pool.install(|| decoder.decode_batch(&batch.words))).1;
        let decoders = [decoder.clone(), Decoder::new(&workload.code, &workload.power())?];
        let half = |index: usize| {
            let words = batch.words.iter().skip(index).step_by(2);
            once(|| words.for_each(|word| drop(black_box(decoders[index].decode(word))))).1
        };
        // The time in which the two speeds together would finish both halves.
        let apart = || 2.0 / pools[1].broadcast(|thread| 1.0 / half(thread.index())).iter().sum::<f64>();
        let [one, two, apart] = context.timer.means(|| [time(&pools[0]), time(&pools[1]), apart()]);
        print_row(&cells![row, words, duration(one), duration(two), ratio(one / two), ratio(one / apart)]);
    }
    Ok(())
}

/// A whole simulation against its decodings alone.
pub fn simulator(context: &Context<'_>) -> Result<()> {
    print_header(&cells!["(q, m, h, ℓ, s)", "trials", "the decoder", "the simulation", "added"]);
    for (row, trials) in
        [(PAPER_ROWS[0], 2000), (PAPER_ROWS[1], 1000), (PAPER_ROWS[6], 1000), (PAPER_ROWS[16], 30)]
    {
        let workload = Workload::new(row, context.kernels[0])?;
        let point = Point::new(&workload.code, &workload.power(), Channel::bursts(workload.radius), 0)?;
        let experiment = Experiment::new(&point)?;
        let words: Vec<_> = (0..trials).map(|trial| experiment.transmission(trial).1).collect();
        let decode =
            || words.iter().try_for_each(|word| experiment.decoder().decode(black_box(word)).map(drop));
        let simulate =
            || Run::new(vec![point.clone()], Stop::default().with_trials(trials), Shard::default())?.finish();
        simulate()?;
        let [alone, whole] = context.timer.means(|| [once(decode).1, once(simulate).1]);
        print_row(&cells![
            row,
            trials,
            duration(alone),
            duration(whole),
            format!("{:.0}%", 100.0 * (whole / alone - 1.0))
        ]);
    }
    Ok(())
}
