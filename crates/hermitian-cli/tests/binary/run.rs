//! Runs the binary.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The code of the samples.
pub const SAMPLE_CODE: &str = "--q 4 --m 15 --h 2";
pub const RECEIVED: &str = include_str!("../../samples/received.txt");
pub const SENT: &str = include_str!("../../samples/sent.txt");

#[derive(Debug)]
pub struct Run<Stdout = String> {
    pub status: i32,
    pub stdout: Stdout,
    pub stderr: String,
}

/// The binary with these arguments, in the crate's folder and with three pipes.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermitian"));
    command.args(arguments.split_whitespace()).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    feed(&mut command(arguments), input.as_ref())
}

pub fn feed(command: &mut Command, input: &[u8]) -> Run {
    let Run { status, stdout, stderr } = feed_bytes(command, input);
    Run { status, stdout: String::from_utf8(stdout).unwrap(), stderr }
}

/// A run with `--binary`.
pub fn binary(arguments: &str, input: &[u8]) -> Run<Vec<u8>> {
    feed_bytes(command(arguments).arg("--binary"), input)
}

/// The output of a run with `--binary` that must succeed in silence.
#[track_caller]
pub fn ok_binary(arguments: &str, input: &[u8]) -> Vec<u8> {
    let run = binary(arguments, input);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{arguments}");
    run.stdout
}

fn feed_bytes(command: &mut Command, input: &[u8]) -> Run<Vec<u8>> {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The binary may leave before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let status = output.status.code().expect("no signal ends the binary");
    Run { status, stdout: output.stdout, stderr: String::from_utf8(output.stderr).unwrap() }
}

/// The output of a run that must succeed in silence.
#[track_caller]
pub fn ok(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let run = run(arguments, input);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{arguments}");
    run.stdout
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// All rows of a word file, with `None` for `?`.
pub fn rows(text: &str) -> Vec<Vec<Option<u32>>> {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split(' ').map(|entry| entry.parse().ok()).collect()).collect()
}

/// `count` messages with rows of these lengths over GF(`order`), as the binary prints them.
pub fn messages(count: usize, lengths: &[usize], order: usize) -> String {
    let mut symbols = (1..).map(|i: u64| (i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize % order);
    let mut row = |length| symbols.by_ref().take(length).map(|s| s.to_string()).collect::<Vec<_>>().join(" ");
    let mut message = |_| lengths.iter().map(|&length| row(length) + "\n").collect::<String>();
    (0..count).map(&mut message).collect::<Vec<_>>().join("\n")
}

/// The words of `count` [`messages`] of the sample code, after a channel.
pub fn received(count: usize, channel: &str) -> String {
    let codewords = ok(&format!("encode {SAMPLE_CODE}"), messages(count, &[10, 10], 16));
    ok(&format!("corrupt {SAMPLE_CODE} {channel}"), codewords)
}
