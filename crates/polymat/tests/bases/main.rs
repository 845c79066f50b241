//! Normal forms and approximant bases, against SageMath and by certificate.

mod sage;
