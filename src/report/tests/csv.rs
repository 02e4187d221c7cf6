use super::*;

#[test]
fn the_answer_is_one_table() {
    let case = Case {
        warnings: vec!["B7, B8".into()],
        ..Case::workshop()
    };
    let expected = [
        "kind,name,value,cost,amount,reduced_cost,cost_lower,cost_upper,entering_lower,entering_upper,\
         activity,rhs,slack,shadow_price,rhs_lower,rhs_upper,exiting_lower,exiting_upper,alternate,type",
        "status,optimal,,,,,,,,,,,,,,,,,,",
        "objective,profit,2750,,,,,,,,,,,,,,,,,",
        "variable,chairs,50,30,1500,0,12.5,,'-wood,,,,,,,,,,,",
        "variable,stools,100,12.5,1250,0,4,30,shelves,'-wood,,,,,,,,,,",
        "variable,shelves,0,4,0,-8.5,,12.5,,shelves,,,,,,,,,,",
        "constraint,wood,,,,,,,,,400,400,0,8.75,300,560,chairs,'+orders,,",
        "constraint,slots,,,,,,,,,150,150,0,-5,110,200,'+orders,chairs,,",
        "constraint,orders,,,,,,,,,100,20,80,0,,100,,'+orders,,",
        "warning,\"B7, B8\",,,,,,,,,,,,,,,,,,",
    ];
    assert_eq!(case.text(Format::Csv).lines().collect::<Vec<_>>(), expected);
}

#[test]
fn every_status_has_the_same_columns() {
    for status in STATUSES {
        let bytes = Case::ending(status).bytes(Format::Csv);
        let records: Vec<_> = ::csv::Reader::from_reader(&bytes[..])
            .into_records()
            .map(Result::unwrap)
            .collect();
        assert_eq!(
            (records[0].len(), &records[0][1]),
            (20, format!("{status:?}").to_lowercase().as_str())
        );
    }
    assert!(
        Case::ending(Status::Unbounded)
            .text(Format::Csv)
            .contains("\nunbounded_variable,stools,")
    );
}

#[test]
fn what_a_spreadsheet_would_evaluate_gets_an_apostrophe() {
    let cases = [
        ("=cmd()", "'=cmd()"),
        ("@A1", "'@A1"),
        ("\t=1", "' =1"),
        ("'a", "''a"),
        ("a;=1", "a;'=1"),
        ("a-b", "a-b"),
    ];
    for (name, field) in cases {
        assert!(
            Case::named([name, "y", "z"])
                .text(Format::Csv)
                .contains(&format!("\nvariable,{field},")),
            "{name}"
        );
    }
}

#[test]
fn text_beyond_ascii_is_marked_as_utf8() {
    assert!(
        Case::named(["é", "y", "z"])
            .text(Format::Csv)
            .starts_with("\u{FEFF}kind,")
    );
}
