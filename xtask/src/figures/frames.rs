//! Reed–Solomon frames as bytes, in the library and through the command, beside libfec.

use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use hermitian::codes::{ByteEncoder, Generator};
use hermitian::gf::{Field, Kernel};
use hermitian::{Channel, Code, Decoder, Options, seeded};

use super::peers::Libfec;
use super::timing::{Timer, once};
use super::{Context, cells, duration, print_header, print_row, ratio};
use crate::workspace::Run;

/// Enough frames that the branch predictor cannot learn their errors.
const FRAMES: usize = 1000;

/// A file for the command repeats them this often, so that its start takes a small part of the time.
const REPEATS: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Encode,
    Decode,
    /// A CCSDS frame of depth 5. libfec would lose it, and gets five words with 16 errors in its place.
    Ccsds,
}

/// The work, the bits of a symbol, n, k, and the wrong columns.
#[derive(Clone, Copy)]
struct Case(&'static str, Work, [usize; 4]);

const CASES: [Case; 7] = [
    Case("RS(255,223), clean", Work::Decode, [8, 255, 223, 0]),
    Case("RS(255,223), 16 errors", Work::Decode, [8, 255, 223, 16]),
    Case("RS(255,223), undecodable", Work::Decode, [8, 255, 223, 30]),
    Case("RS(255,223), encoding", Work::Encode, [8, 255, 223, 0]),
    Case("RS(255,239), 8 errors", Work::Decode, [8, 255, 239, 8]),
    Case("RS(544,514), 15 errors", Work::Decode, [10, 544, 514, 15]),
    Case("CCSDS, depth 5, 25 wrong columns", Work::Ccsds, [8, 255, 223, 25]),
];

/// The time of a frame on each vector path.
pub fn library(context: &Context<'_>) -> Result<()> {
    let libfec = if context.options.peers { Libfec::build(context.workspace)? } else { None };
    let kernels = context
        .kernels
        .iter()
        .copied()
        .filter(|&kernel| kernel != Kernel::Portable || context.kernels.len() == 1);
    let kernels: Vec<_> = kernels.collect();
    let mut header = cells!["a frame"];
    header.extend(libfec.iter().map(|_| "libfec".into()).chain(kernels.iter().map(ToString::to_string)));
    print_header(&header);
    for case in CASES {
        let (mut times, mut theirs) = (vec![f64::INFINITY; kernels.len()], f64::INFINITY);
        context.timer.rounds(|| {
            for (time, &kernel) in times.iter_mut().zip(&kernels) {
                *time = time.min(case.time(kernel, context.timer)?);
            }
            theirs = theirs.min(libfec.as_ref().map_or(Ok(theirs), |libfec| case.time_in(libfec))?);
            Ok([])
        })?;
        let mut cells = cells![case.0];
        cells.extend(libfec.iter().map(|_| duration(theirs)));
        cells.extend(times.iter().map(|&time| match libfec {
            Some(_) => format!("{}, {}", duration(time), ratio(theirs / time)),
            None => duration(time),
        }));
        print_row(&cells);
    }
    Ok(())
}

/// The time of `hermitian decode --binary` from a file to a file, for each frame.
pub fn command(context: &Context<'_>) -> Result<()> {
    let libfec = if context.options.peers { Libfec::build(context.workspace)? } else { None };
    context.workspace.cargo("build").args(["--quiet", "--release", "--package", "hermitian-cli"]).run()?;
    // This program is an example, one folder below the binaries.
    let folder = std::env::current_exe()?.with_file_name("..");
    let mut header = cells!["a frame", "the whole process"];
    header.extend(libfec.iter().flat_map(|_| cells!["libfec's calls alone", "ratio"]));
    print_header(&header);
    for case in &CASES[..3] {
        fs::write(
            folder.join("frames.bin"),
            case.frames(&case.code(context.kernels[0])?)?.1.repeat(REPEATS),
        )?;
        let theirs = || libfec.as_ref().map_or(Ok(f64::NAN), |libfec| case.time_in(libfec));
        let [ours, theirs] = context.timer.rounds(|| Ok([case.time_command(&folder)?, theirs()?]))?;
        let mut cells = cells![case.0, duration(ours)];
        cells.extend(libfec.iter().flat_map(|_| [duration(theirs), ratio(theirs / ours)]));
        print_row(&cells);
    }
    ["frames.bin", "messages.bin", "failures.txt"]
        .iter()
        .try_for_each(|name| Ok(fs::remove_file(folder.join(name))?))
}

impl Case {
    fn code(self, kernel: Kernel) -> Result<Code> {
        let Self(_, work, [bits, length, dimension, _]) = self;
        let field = Field::new(1 << bits)?.with_kernel(kernel)?;
        Ok(match work {
            Work::Ccsds => Code::ccsds_over(field, length, dimension)?.interleaved(5)?,
            _ => Code::from_generator(field, Generator::new(1), length, &[dimension])?,
        })
    }

    fn is_decodable(self) -> bool {
        let Self(_, work, [_, length, dimension, errors]) = self;
        work == Work::Ccsds || 2 * errors <= length - dimension
    }

    /// The messages and the received frames, one after the other.
    fn frames(self, code: &Code) -> Result<(Vec<u8>, Vec<u8>)> {
        let (mut rng, channel) = (seeded(1), Channel::bursts(self.2[3]));
        let (mut messages, mut frames) =
            (vec![0; FRAMES * code.message_bytes()], vec![0; FRAMES * code.frame_bytes()]);
        for (bytes, frame) in
            messages.chunks_mut(code.message_bytes()).zip(frames.chunks_mut(code.frame_bytes()))
        {
            let message = code.random_message(&mut rng);
            code.message_to_bytes(&message, bytes)?;
            code.word_to_bytes(&channel.transmit(code, &code.encode(&message)?, &mut rng)?, frame)?;
        }
        Ok((messages, frames))
    }

    fn time(self, kernel: Kernel, timer: Timer) -> Result<f64> {
        let code = self.code(kernel)?;
        let ((messages, frames), sizes) = (self.frames(&code)?, [code.message_bytes(), code.frame_bytes()]);
        let (input, expected, [taken, given]) = match self.1 {
            Work::Encode => (messages, frames, sizes),
            _ => (frames, messages, [sizes[1], sizes[0]]),
        };
        let (mut encoder, mut decoder) =
            (ByteEncoder::new(&code), Decoder::new(&code, &Options::default())?.frames());
        let mut output = vec![0; expected.len()];
        let time = timer.best(|| {
            for (input, output) in input.chunks(taken).zip(output.chunks_mut(given)) {
                match self.1 {
                    Work::Encode => black_box(encoder.encode(input, output).is_ok()),
                    _ => black_box(decoder.decode(input, output).is_ok()),
                };
            }
        });
        ensure!((output == expected) == self.is_decodable(), "wrong results for {}", self.0);
        Ok(time / FRAMES as f64)
    }

    fn time_command(self, folder: &Path) -> Result<f64> {
        let mut command = Command::new(folder.join("hermitian"));
        command.args(
            "decode --code rs --field 256 --n 255 --k 223 --first-root 1 --binary --threads 1".split(' '),
        );
        command.arg(folder.join("frames.bin")).stdin(Stdio::null());
        command
            .stdout(File::create(folder.join("messages.bin"))?)
            .stderr(File::create(folder.join("failures.txt"))?);
        let (status, time) = once(|| command.status());
        ensure!(status?.code() == Some((!self.is_decodable()).into()), "the command failed for {}", self.0);
        Ok(time / (FRAMES * REPEATS) as f64)
    }

    fn time_in(self, libfec: &Libfec) -> Result<f64> {
        let Self(_, work, [bits, length, dimension, errors]) = self;
        let modulus = Field::new(1 << bits)?.modulus_number() as usize;
        Ok(match work {
            Work::Encode => libfec.time("encode", [bits, modulus, length, dimension, errors])?,
            Work::Decode => libfec.time("decode", [bits, modulus, length, dimension, errors])?,
            Work::Ccsds => 5.0 * libfec.time("ccsds", [bits, modulus, length, dimension, 16])?,
        })
    }
}
