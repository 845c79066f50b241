//! Pictures of results and of radii, as SVG.

mod figure;
mod radii;
mod rates;

pub use radii::radii;
pub use rates::failure_rates;
