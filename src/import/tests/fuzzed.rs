//! What the fuzzers have found, each cut down to its cause.

use super::limits::maximizing;
use super::*;

#[test]
fn the_names_of_a_malformed_let_end_with_it() {
    assert_eq!(
        model(maximizing("A1+IFERROR(LET(price,1,2,3,4),0)+IFERROR(price,0)", "")),
        "Maximize 1 A1"
    );
}
