//! `matrix`, `syndrome` and `points`, on a code that is small enough to check by hand.

use crate::run::{ok, rows};

const CODE: &str = "--code rs --field 7 --k 2 --points 3,0..2";

#[test]
fn the_matrices_are_those_of_encode_and_syndrome() {
    let matrix = |flags| ok(&format!("matrix {CODE} {flags}"), "");
    assert_eq!(ok(&format!("points {CODE}"), ""), "3\n0\n1\n2\n");
    assert_eq!(matrix("--generator"), "1 1 1 1\n3 0 1 2\n");
    // f(1) = 5·f(3) + 3·f(0) and f(2) = 3·f(3) + 5·f(0) for a line f.
    assert_eq!(matrix("--generator --systematic"), "1 0 5 3\n0 1 3 5\n");
    assert_eq!(matrix("--parity-check"), "2 4 1 0\n4 2 0 1\n");
    assert_eq!(ok(&format!("syndrome {CODE}"), "3 0 1 2\n1 0 0 0"), "0 0\n\n2 4\n");
    assert_eq!(matrix("--generator --dual"), matrix("--parity-check"));
    assert_eq!(matrix("--parity-check --dual"), matrix("--generator"));
}

#[test]
fn rows_of_different_rates_have_their_own_matrices() {
    assert_eq!(rows(&ok("matrix --q 4 --m 15,22 --generator --row 1", "")).len(), 17);
}

#[test]
fn the_sage_script_names_the_field_and_holds_the_entries() {
    let script = ok("matrix --q 2 --m 2 --generator --format sage", "");
    assert!(script.contains("\nF = GF(4, 'a', modulus='conway')\n"), "{script}");
    assert!(script.contains("\nG = matrix(F, 2, 8, "), "{script}");
    assert_eq!(script.split("'''").nth(1), Some("\n1 1 1 1 1 1 1 1\n0 0 1 1 2 2 3 3\n"));
}

#[test]
fn a_generator_polynomial_gives_remainders_as_syndromes() {
    // With α = 3, the generator is (x − 3)(x − 2) = x² + 2x + 6. Modulo it, x² = 5x + 1 and x³ = 5x + 5.
    let code = "--code rs --field 7 --n 4 --k 2 --first-root 1";
    assert_eq!(ok(&format!("points {code}"), ""), "6\n2\n3\n1\n");
    assert_eq!(ok(&format!("matrix {code} --generator"), ""), "1 0 2 2\n0 1 2 6\n");
    assert_eq!(ok(&format!("syndrome {code}"), "1 0 0 0"), "5 5\n");
    assert_eq!(ok(&format!("decode {code} --syndromes"), "5 5"), "1 0 0 0\n");
    assert!(ok(&format!("decode {code} --trace"), "1 1 2 6").ends_with("# Result\n0 1\n"));
}

#[test]
fn multipliers_scale_the_columns() {
    let code = "--code rs --field 7 --k 2 --points 0x3,0..0x2 --multipliers 0x2,1,1,3";
    assert_eq!(ok(&format!("matrix {code} --generator"), ""), "2 1 1 3\n6 0 1 6\n");
}

#[test]
fn the_sage_script_has_the_modulus() {
    let script = ok("matrix --q 3 --m 2 --modulus 10 --generator --format sage", "");
    assert!(script.contains("\nF = GF(9, 'a', modulus=[1, 0, 1])\n"), "{script}");
}
