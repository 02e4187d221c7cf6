//! The LP 2.61 language in cells.

use super::workbooks::sheets;
use super::*;

#[test]
fn the_language_is_read_from_delimited_cells() {
    let text = "VAR:;2;LTE:;1;GTE:;0;EQU:;0\nFUNCTION:;MAX:;5,0;tables;4;chairs\nwood;6;tables;4;chairs;<=;24;* a;note";
    assert_eq!(model(text), SHOP);
    assert_refused(text.replace("6;tables", "6;stools"), "plan, C3");
}

#[test]
fn the_language_is_read_in_lines_or_spread_over_cells() {
    for rows in [
        "VAR: 2 LTE: 1 GTE: 0 EQU: 0\nFUNCTION: MAX: 5 tables + 4 chairs\n\nwood 6 tables + 4 chairs <= 24\nEND:",
        "VAR:|2|LTE:|1|GTE:|0|EQU:|0\nFUNCTION:|MAX:|5|tables|4|chairs\n\nwood||6|tables|4|chairs|<=|24",
    ] {
        assert_eq!(model(sheets(&[("LP", rows)], 0).save_to_buffer().unwrap()), SHOP);
        let cell = if rows.contains('|') { "LP!F4" } else { "LP!A4" };
        let faulty = rows.replace("chairs <", "stools <").replace("chairs|<", "stools|<");
        assert_refused(sheets(&[("LP", &faulty)], 0).save_to_buffer().unwrap(), cell);
    }
}
