//! Dumps, whose numbers are hexadecimal without a prefix.

use gf::Field;
use hermitian::text::{Reader, Writer};

use crate::Block;

fn read(text: &str) -> Result<Vec<Block>, String> {
    let reader = Reader::blocks(text.as_bytes(), Field::new(1024).unwrap(), [4]).hexadecimal();
    reader.map(|block| block.map_err(|error| error.to_string())).collect()
}

#[test]
fn a_dump_is_written_and_read() {
    let rows = vec![vec![0x10, 0x1e2, 0, 0x3ff]];
    let mut writer = Writer::new(Vec::new()).hexadecimal(Field::new(1024).unwrap());
    writer.block(&rows).unwrap();
    assert_eq!(writer.into_inner(), b"010 1e2 000 3ff\n");
    for text in ["010 1e2 000 3ff\n", "My dump\n0x10,1E2,0,3FF", "[10, 1e2, 0, 3ff]"] {
        assert_eq!(read(text), Ok(vec![rows.clone()]), "{text}");
    }
}

#[test]
fn a_first_row_of_letters_is_no_title() {
    assert_eq!(read("de ad be ef"), Ok(vec![vec![vec![0xde, 0xad, 0xbe, 0xef]]]));
}

#[test]
fn other_numbers_are_refused() {
    for (entry, cause) in
        [("1.0", "not a hexadecimal number"), ("1g", "not a hexadecimal"), ("400", "400 = 1024, outside")]
    {
        let error = read(&format!("de ad {entry} ef\n0 0 0 0")).unwrap_err();
        assert!(error.starts_with("line 1: entry 3 is") && error.contains(cause), "{error}");
    }
}
