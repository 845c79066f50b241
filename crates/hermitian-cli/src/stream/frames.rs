//! Streams of bytes, in which a task is a block of frames.
//!
//! A frame can take less time to decode than a message between threads or a system call. So a task holds many, and
//! nothing is allocated, sent or written for a single one. A block has only frames that have already arrived, so that
//! a pipe is still answered frame by frame. Where frames are slow, the blocks shrink to one frame, so that all
//! workers get their share.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use hermitian::Code;
use itertools::Itertools;

use super::input::Input;
use super::report::Place;
use super::{Output, Stream};

/// The most bytes of a block, unless one frame has more. That is the size of a pipe's buffer, and small enough for
/// glibc to reuse the memory without asking the system.
const BLOCK_BYTES: usize = 1 << 16;

/// The time that a block should take at most: far more than its hand-offs, and too little for anyone to notice.
const BLOCK_TIME: Duration = Duration::from_millis(2);

/// The blocks in flight. The first number outlasts a nap of the printer at 2 GB/s. The second lets the other
/// workers go on while one has a slow frame.
const WINDOW_BLOCKS: usize = 32;
const WINDOW_BLOCKS_PER_WORKER: usize = 8;

/// What the input is a sequence of.
#[derive(Clone, Copy)]
pub struct Unit {
    pub name: &'static str,
    pub bytes: usize,
}

impl Unit {
    /// The words of `code`.
    pub fn frame(code: &Code) -> Self {
        Self { name: "frame", bytes: code.frame_bytes() }
    }
}

/// Whole frames, the first of which has this index.
struct Block {
    first: u64,
    bytes: Vec<u8>,
}

/// Cuts the input into blocks.
struct Blocks {
    input: BufReader<Input>,
    unit: Unit,
    /// The frames that a block should have, by the time that the last one took.
    pace: Arc<AtomicUsize>,
    frames: u64,
}

impl Blocks {
    /// Waits for one frame, and adds those that came with it. There is no block at the end of the input.
    fn read(&mut self) -> Result<Option<Block>> {
        let (Unit { name, bytes: size }, first) = (self.unit, self.frames);
        let wanted = self.pace.load(Relaxed) * size;
        let mut bytes = Vec::with_capacity(wanted);
        let found = self.input.by_ref().take(size as u64).read_to_end(&mut bytes)?;
        if found == 0 {
            ensure!(first > 0, "the input is empty: it has no {name}");
            return Ok(None);
        }
        if found < size {
            let (offset, number) = (first * size as u64, first + 1);
            return Err(anyhow!("byte {offset}: {name} {number} is cut off: it has {found} of {size} bytes"));
        }
        let waiting = self.input.buffer();
        let more = (waiting.len() / size * size).min(wanted - size);
        bytes.extend_from_slice(&waiting[..more]);
        self.input.consume(more);
        self.frames += (bytes.len() / size) as u64;
        self.input.get_ref().gauge.words.store(self.frames, Relaxed);
        Ok(Some(Block { first, bytes }))
    }

    /// The blocks, up to the first error.
    fn tasks(mut self) -> impl Iterator<Item = Result<Block>> {
        std::iter::from_fn(move || self.read().transpose()).take_while_inclusive(Result::is_ok)
    }
}

impl Stream {
    /// Calls `job(index, bytes, output)` for each `unit` in the file at `path`. Each worker has a job of its own.
    ///
    /// After a fault in the input or an error of a job, the output of all earlier units has been printed.
    pub fn run_binary<Job: FnMut(u64, &[u8], &mut Output) -> Result<()>>(
        self,
        path: Option<&Path>,
        unit: Unit,
        new_job: impl Fn() -> Job + Send + Sync + 'static,
    ) -> Result<ExitCode> {
        let input = Input::open(path)?;
        let (gauge, pace) = (Arc::clone(&input.gauge), Arc::new(AtomicUsize::new(1)));
        let input = BufReader::with_capacity(4 * BLOCK_BYTES, input);
        let blocks = Blocks { input, unit, pace: Arc::clone(&pace), frames: 0 };

        // A short message can have a long word, so the word's size counts.
        let word_bytes = self.word_symbols.max(unit.bytes);
        let most_frames = if self.is_narrow { 1 } else { (BLOCK_BYTES / word_bytes).max(1) };
        let window =
            (WINDOW_BLOCKS + WINDOW_BLOCKS_PER_WORKER * self.workers) / word_bytes.div_ceil(BLOCK_BYTES);

        let name = gauge.name.clone();
        self.pump(gauge, window, blocks.tasks(), move || {
            let (mut job, name, pace) = (new_job(), name.clone(), Arc::clone(&pace));
            let mut room = 0;
            move |block: Result<Block>| {
                let (start, mut output) = (Instant::now(), Output::with_capacity(room));
                let result = block.and_then(|Block { first, bytes }| {
                    for (index, frame) in (first..).zip(bytes.chunks_exact(unit.bytes)) {
                        let place = Place::Byte(index * unit.bytes as u64);
                        output.word(index, place, |output| job(index, frame, output))?;
                    }
                    let in_time = BLOCK_TIME.div_duration_f64(start.elapsed()) * output.words as f64;
                    pace.store((in_time as usize).clamp(1, most_frames), Relaxed);
                    Ok(())
                });
                room = output.text.len();
                output.ending(result, &name)
            }
        })
    }
}
