//! Whole numbers, and lists of them with ranges.

use std::num::IntErrorKind;
use std::str::FromStr;

/// Parses a number from 0 up, in digits or as in `1e10`, `2.5e6` and `0x11d`.
pub fn whole<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let text = text.trim();
    let too_large = || format!("{text} is too large");
    let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    let integer = hexadecimal.map_or_else(|| text.parse(), |digits| u64::from_str_radix(digits, 16));
    let value = match (integer, text.parse::<f64>()) {
        (Ok(value), _) => value,
        (Err(error), _) if *error.kind() == IntErrorKind::PosOverflow && hexadecimal.is_some() => {
            return Err(too_large());
        }
        (_, Ok(value)) if value < 0.0 => return Err(format!("{text} is negative")),
        (_, Ok(value)) if value >= u64::MAX as f64 => return Err(too_large()),
        (_, Ok(value)) if value.fract() == 0.0 && text.contains(['e', 'E']) => value as u64,
        _ if text.is_empty() => return Err("a number is missing".into()),
        _ => return Err(format!("{text:?} is not a whole number")),
    };
    T::try_from(value).map_err(|_| too_large())
}

/// Numbers and ranges between commas, as in `3,7..9`. A range includes its end.
#[derive(Clone, Debug)]
pub struct List(pub Vec<usize>);

impl List {
    /// Enough for every number from 0 to the length 64³ of the longest code.
    const MAX_LENGTH: usize = (1 << 18) + 1;
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut numbers = Vec::new();
        for part in text.split(',') {
            let (first, last) = part.split_once("..").unwrap_or((part, part));
            let (first, last): (usize, usize) = (whole(first)?, whole(last)?);
            let span = last.checked_sub(first).ok_or_else(|| format!("the range {part} is empty"))?;
            let length = numbers.len() as u128 + span as u128 + 1;
            if length > Self::MAX_LENGTH as u128 {
                return Err(format!("a list of {length} numbers is above the limit of {}", Self::MAX_LENGTH));
            }
            numbers.extend(first..=last);
        }
        Ok(Self(numbers))
    }
}
