//! The flags that say how symbols are written.

use clap::Args;
use hermitian::Code;

use crate::stream::Text;

/// Bytes, hexadecimal text, or by default decimal text.
#[derive(Args, Clone, Copy, Debug)]
pub struct FormatArguments {
    /// Read and write bytes, column after column: one for a symbol up to order 256, else two, the low one first
    #[arg(long)]
    pub binary: bool,

    /// Read and write symbols in hexadecimal without the prefix 0x
    #[arg(long, conflicts_with = "binary")]
    hex: bool,
}

impl FormatArguments {
    /// How the symbols of `code` are written, unless they are bytes.
    pub fn text(self, code: &Code) -> Text {
        if self.hex { Text::Hexadecimal(code.field()) } else { Text::Decimal }
    }
}
