//! The ring against SageMath's vectors and against plain, term-by-term twins.

mod algebra;
mod curve;
mod plain;
mod values;
