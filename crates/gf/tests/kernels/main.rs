//! Every kernel that this CPU has, against the plain twin.

mod checks;
mod twin;

use gf::{Field, Kernel};

#[test]
fn every_kernel_agrees_with_the_twin() {
    for kernel in Kernel::available() {
        println!("checking {kernel}");
        for order in checks::ORDERS {
            checks::check_all(Field::new(order).unwrap().with_kernel(kernel).unwrap(), 60);
        }
    }
}
