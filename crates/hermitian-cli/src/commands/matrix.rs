//! `hermitian matrix`.

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::{ArgGroup, Args, ValueEnum};
use hermitian::Code;
use hermitian::gf::Symbol;
use hermitian::text::Writer;

use crate::arguments::{CodeArguments, whole};
use crate::progress;

#[derive(Args)]
#[command(group = ArgGroup::new("kind").required(true))]
pub struct Arguments {
    /// The k × n matrix G of one row: `encode` turns a message u into u·G
    #[arg(long, group = "kind")]
    generator: bool,

    /// The (n − k) × n matrix H of one row: `syndrome` turns a word r into H·r
    #[arg(long, group = "kind")]
    parity_check: bool,

    /// That matrix for the dual code, whose generator is H and whose parity-check matrix is G
    #[arg(long)]
    dual: bool,

    /// Which row, from 0, where the rows have different rates
    #[arg(long, value_name = "I", value_parser = whole::<usize>)]
    row: Option<usize>,

    /// How to print it
    #[arg(long, default_value = "words")]
    format: Format,

    #[command(flatten)]
    code: CodeArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A line of integers for each row
    Words,
    /// A SageMath script that defines the field F and the matrix G or H
    Sage,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        let code = self.code.build()?;
        ensure!(
            self.row.is_some() || code.is_homogeneous(),
            "the rows have different rates, and so different matrices: choose one with --row"
        );
        let row = self.row.unwrap_or(0);
        let matrix = progress::during("building the matrix", || {
            if self.generator == self.dual {
                code.parity_check_matrix(row)
            } else {
                code.generator_matrix(row)
            }
        })?;
        let name = if self.parity_check { "H" } else { "G" };
        super::print(|output| match self.format {
            Format::Words => Writer::new(output).block(&matrix),
            Format::Sage => write_sage(output, &code, name, &matrix),
        })
    }
}

/// Elements are built from their digits, since SageMath has renamed its own conversion. The entries stand in a
/// string, which its preparser passes over.
fn write_sage(output: &mut dyn Write, code: &Code, name: &str, matrix: &[Vec<Symbol>]) -> io::Result<()> {
    let (order, prime) = (code.field().order(), code.field().characteristic());
    let modulus = match code.field() {
        _ if order == prime => String::new(),
        field if field.is_conway() => ", 'a', modulus='conway'".into(),
        field => format!(", 'a', modulus={:?}", field.modulus()),
    };
    let (rows, columns) = (matrix.len(), code.length());
    writeln!(output, "from sage.all import GF, ZZ, matrix")?;
    writeln!(output, "F = GF({order}{modulus})")?;
    let element = format!("F.sum(c * F.gen()**i for i, c in enumerate(ZZ(n).digits({prime})))");
    writeln!(output, "symbols = [{element} for n in range({order})]")?;
    writeln!(output, "{name} = matrix(F, {rows}, {columns}, [symbols[int(n)] for n in '''")?;
    Writer::new(&mut *output).block(matrix)?;
    writeln!(output, "'''.split()])")
}
