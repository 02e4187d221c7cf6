//! Each scenario of a batch is held against a cold solve, and its table is read as people save it.

use std::fmt::Write;

use sheetlp::{Batch, BatchRow, Control, Kind, LoadOptions, Member, Options, Problem, Scenarios, Status};

use crate::random::{Lp, Random, Verdict, close, discrete, ensure, for_all, generate};

const SHOP: &str =
    "max: 8desks + 5chairs; wood: 2desks + chairs <= 100; mix: -5 <= desks - chairs <= 40; chairs <= 30;";

/// A table that changes costs, bounds and sides at random, and the model of each of its scenarios.
fn scenarios(lp: &Lp, problem: &Problem, random: &mut Random) -> (String, Vec<Lp>) {
    let mut headings = Vec::new();
    for member in lp.members() {
        let (lower, upper) = lp.limits(member);
        let has_rhs = lower == upper || lower.is_finite() != upper.is_finite();
        let (name, keys): (_, &[&str]) = match member {
            Member::Variable(column) => (problem.variable(column).unwrap().name, &["cost", "lower", "upper"]),
            Member::Constraint(row) if has_rhs => (problem.constraint(row).unwrap().name, &["rhs"]),
            Member::Constraint(row) => (problem.constraint(row).unwrap().name, &["lower", "upper"]),
        };
        headings.extend(keys.iter().map(|&key| (key, name, member)));
    }
    let mut table = headings.iter().fold("name".to_owned(), |table, (key, name, _)| {
        format!("{table},{key}:{name}")
    });
    let case = |number| {
        let mut case = lp.clone();
        write!(table, "\n{number}").unwrap();
        for &(key, _, member) in &headings {
            table.push(',');
            let ((lower, upper), step) = (case.limits(member), random.whole(-2, 2));
            let near = |level: f64| if level.is_finite() { level + step } else { step };
            let value = match (key, member) {
                _ if !random.percent(20) => continue,
                ("cost", Member::Variable(column)) => near(case.costs[column]),
                ("upper", _) => near(upper),
                ("rhs", _) if upper.is_finite() => near(upper),
                _ => near(lower),
            };
            match (key, member) {
                ("cost", Member::Variable(column)) => case.costs[column] = value,
                ("lower", _) => case.set_limits(member, (value, upper)),
                ("upper", _) => case.set_limits(member, (lower, value)),
                _ => case.set_limits(
                    member,
                    [lower, upper]
                        .map(|side| if side.is_finite() { value } else { side })
                        .into(),
                ),
            }
            write!(table, "{value}").unwrap();
        }
        case
    };
    let cases = (0..12).map(case).collect();
    (table, cases)
}

/// The rows, which must not depend on the threads.
fn rows(problem: &Problem, table: &str) -> Verdict<Vec<BatchRow>> {
    let mut batch = Batch::new(problem, &Scenarios::text(table))?;
    ["value:*", "price:*", "iterations"]
        .into_iter()
        .try_for_each(|figure| batch.show(figure))?;
    let rows = batch.rows(&Options::new().threads(1))?;
    ensure!(
        rows == batch.rows(&Options::new().threads(3))?,
        "three threads differ from one on {table}"
    );
    Ok(rows)
}

fn agrees(lp: &Lp, row: &BatchRow, cold: f64) -> Verdict {
    let holds = match (row.status.clone()?, row.objective) {
        (Status::Optimal, Some(objective)) => {
            let point: Vec<_> = row.figures[..lp.costs.len()].iter().flatten().copied().collect();
            let is_within = |member| {
                let ((lower, upper), level) = (lp.limits(member), lp.level(member, &point));
                close(level, level.max(lower).min(upper))
            };
            close(objective, cold) && lp.members().all(is_within)
        }
        (Status::Infeasible, None) => cold == lp.sign() * f64::INFINITY,
        (Status::Unbounded, None) => cold == lp.sign() * f64::NEG_INFINITY,
        _ => false,
    };
    ensure!(holds, "{row:?} for {cold} of {lp}");
    Ok(())
}

#[test]
fn every_linear_scenario_agrees_with_a_cold_solve() {
    let mut statuses = Vec::new();
    let make = |random: &mut Random| match random.below(6) {
        0 => generate::infeasible(random, 6),
        1 => generate::unbounded(random, 6),
        _ => generate::optimal(random, 6),
    };
    for_all(120, make, |lp, random| {
        let (table, cases) = scenarios(lp, &lp.problem(), random);
        let rows = rows(&lp.problem(), &table)?;
        ensure!(rows.len() == cases.len(), "{rows:?}");
        statuses.extend(rows.iter().flat_map(|row| row.status.clone()));
        rows.iter()
            .zip(cases)
            .try_for_each(|(row, case)| agrees(&case, row, case.optimum(&Options::new())?))
    });
    for status in [Status::Optimal, Status::Infeasible, Status::Unbounded] {
        assert!(statuses.iter().filter(|&&own| own == status).count() > 50, "{status:?}");
    }
}

#[test]
fn every_integer_scenario_agrees_with_enumeration() {
    for_all(
        25,
        |random| discrete::awkward(random, &[Kind::Integer]).boxed(),
        |mip, random| {
            let (table, cases) = scenarios(&mip.lp, &mip.problem(), random);
            for (row, lp) in rows(&mip.problem(), &table)?.iter().zip(cases) {
                agrees(&lp, row, mip.over(lp.clone()).enumerated()?)?;
            }
            Ok(())
        },
    );
}

#[test]
fn a_scenario_starts_from_the_models_own_optimum() {
    let mut problem = generate::packing(&mut Random(1), 30).problem();
    let cold = problem.solve(&Options::new()).unwrap().iterations();
    let table = format!("name,rhs:{}\nas it is,", problem.constraint(0).unwrap().name);
    assert!(cold > 5);
    assert_eq!(rows(&problem, &table).unwrap()[0].figures.last(), Some(&Some(0.0)));
}

fn shop(table: impl AsRef<[u8]>) -> sheetlp::Result<Vec<BatchRow>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cases");
    std::fs::write(&path, table).unwrap();
    Batch::new(&Problem::from_text(SHOP)?, &Scenarios::file(path))?.rows(&Options::new().advice(true))
}

#[test]
fn a_table_is_read_as_people_save_it() {
    let utf16 = "\u{feff}name\trhs:wood\tcost:desks\r\nCafé\t90\t8.5\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes);
    let tables: [&[u8]; 13] = [
        "rhs:wood,cost:desks,Scenario\n90,8.5,Café\n".as_bytes(),
        "```csv\nCost: a study\nid,rhs:wood,cost:desks\nCafé,90,8.5\n```\n".as_bytes(),
        "\u{feff}name,rhs:wood,cost:desks\r\nCafé,90,8.5\r\n".as_bytes(),
        b"name;rhs:wood;cost:desks\nCaf\xE9;90;8,5\n",
        &utf16.collect::<Vec<_>>(),
        "sep=|\n|RHS: Wood |cost:desks\n\n Café | 90 | $8.50 \n||\n".as_bytes(),
        "name,rhs:wood,cost:desks\rCafé,90,8.5\r".as_bytes(),
        "Cases for Q1\nSaved,Monday\n\n,name,rhs:wood,Notes,cost:desks\n,Café,90,\"a, b\nc\",8.5".as_bytes(),
        ",scenario,rhs:wood,cost:desks\n0,Café,90,8.5\n".as_bytes(),
        "name,rhs:wood,cost:desks\n# a comment\nname,rhs:wood,cost:desks\nCafé, \"90\",850%\n".as_bytes(),
        "name,rhs:wood,cost:desks,upper:desks,lower:mix\nCafé,90,8.5,no limit,-inf\n".as_bytes(),
        "name,upper:wood,cost:desks\nCafé,9e1,8.500\n\u{1a}".as_bytes(),
        "name;upper:rhs:wood;cost:desks;upper:mix\nCafé;90;8,5;1.000\n".as_bytes(),
    ];
    for table in tables {
        let found = shop(table).map(|rows| rows.into_iter().map(|row| (row.name, row.objective)).collect());
        assert_eq!(
            found,
            Ok(vec![("Café".to_owned(), Some(405.0))]),
            "{}",
            String::from_utf8_lossy(table)
        );
    }
    assert_eq!(shop("rhs:wood\n90").unwrap()[0].name, "Row 2");
}

#[test]
fn a_long_table_keeps_its_rows_its_quotes_and_its_decimal_mark_from_piece_to_piece() {
    let line = |row: usize| format!("\"case\n{row} {}\";1.{:03}\n\n", "é".repeat(40), row % 7);
    let table = format!(
        "name;upper:mix\n{}5\" pipe;0,5\nbad;x\n",
        (0..1500).map(line).collect::<String>()
    );
    let rows = shop(table).unwrap();
    assert_eq!(rows.len(), 1502);
    let is_right = |(row, found): (usize, &BatchRow)| {
        found.name.starts_with(&format!("case\n{row} ")) && found.objective == Some(430.0)
    };
    assert!(rows[..1500].iter().enumerate().all(is_right));
    assert_eq!(rows[1500].objective, Some(394.0));
    assert!(
        rows[1501]
            .status
            .clone()
            .unwrap_err()
            .to_string()
            .ends_with("B3003: \"x\" is not a number.")
    );
}

#[test]
fn a_bad_scenario_is_a_row_with_its_reason() {
    let rows = shop("name,rhs:wood,cost:desks\na,4OO\nb,1,200,3\nc,,inf\nd,-inf\ne,-7\nf,110").unwrap();
    let reasons = [
        "B2: \"4OO\" is not a number.",
        "D3: \"3\" stands under no heading",
        "C4: the cost of desks is 1e30",
        "B5: the upper bound of wood is -inf",
    ];
    for (row, reason) in rows.iter().zip(reasons) {
        assert!(row.status.clone().unwrap_err().to_string().contains(reason), "{row:?}");
    }
    assert_eq!(
        rows[4].advice.as_deref(),
        Some("To make it feasible, raise \"wood\" by 7.")
    );
    assert_eq!(rows[5].objective, Some(470.0));
}

#[test]
fn a_fault_of_the_whole_table_comes_before_any_solve() {
    for (table, fault) in [
        (
            "name,rhs:wod\na,1",
            "B1: the model has no constraint \"wod\". Did you mean \"wood\"?",
        ),
        ("name,wood\na,1", "For that constraint, write rhs:wood."),
        ("name,B7\na,1", "Only a model made of formulas has input cells."),
        ("name,rhs:mix\na,1", "Name a side: lower:mix or upper:mix."),
        (
            "name,rhs:wood,upper:wood\na,1,2",
            "C1: upper:wood changes what rhs:wood does",
        ),
        ("name,rhs:wood\n", "A1: there is no scenario under these headings."),
        (
            "name,rhs:wood,cost:desks\n\"a,1,2\nb,3,4\n",
            "a quotation mark opens here",
        ),
        ("", "holds no table of scenarios"),
    ] {
        let error = shop(table).unwrap_err().to_string();
        assert!(error.contains("cases") && error.contains(fault), "{error}");
    }
}

#[test]
fn a_stop_keeps_the_rows_so_far_in_every_output() {
    let folder = tempfile::tempdir().unwrap();
    let table = (0..2000).fold("name,rhs:wood".to_owned(), |table, row| {
        table + &format!("\n{row},{row}")
    });
    let mut batch = Batch::new(&Problem::from_text(SHOP).unwrap(), &Scenarios::text(&table)).unwrap();
    let paths = ["out.csv", "out.xlsx", "out.wks"].map(|name| folder.path().join(name));
    for path in paths.iter() {
        batch.write_to(path).unwrap();
    }
    let control = Control::new();
    let stop_at_50 = |row: BatchRow| {
        if row.name == "50" {
            control.request_stop();
            assert_eq!(std::fs::read_to_string(&paths[0]).unwrap().lines().count(), 52);
        }
        Ok(())
    };
    let tally = batch.run(&Options::new().threads(2), &control, stop_at_50).unwrap();
    assert!(
        tally.untried > 1000 && control.solves() == (2000 - tally.untried, 2000),
        "{tally}"
    );
    for path in paths {
        let cells = sheetlp::commands::cells(&path, None).unwrap();
        assert_eq!(
            cells.lines().filter(|line| line.starts_with('A')).count() as u64,
            1 + 2000 - tally.untried
        );
    }
}

#[test]
fn a_missing_file_or_name_spoils_no_other_row() {
    let mut batch = Batch::of_files(
        &["examples/workshop.csv", "absent.lp", "examples/bakery.xlsx"],
        &LoadOptions::new(),
    );
    assert!(batch.show("value:*").is_err());
    batch.show("value:tables").unwrap();
    let rows = batch.rows(&Options::new()).unwrap();
    assert_eq!(
        (rows[0].objective, &rows[0].figures),
        (Some(15240.0), &vec![Some(30.0)])
    );
    assert_eq!(
        rows[1].status.clone().unwrap_err().to_string(),
        "absent.lp does not exist."
    );
    assert!(rows[2].status == Ok(Status::Optimal) && rows[2].warnings[0].starts_with("value:tables is left blank"));
}
