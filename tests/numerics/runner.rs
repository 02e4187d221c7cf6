//! Runs a family over its seeds, and reports every failure.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::{env, fs};

use crate::lp_file;
use crate::model::Model;
use crate::properties::{self, Failure, Fault, QUESTIONS, Record, UNDECIDED};
use crate::random::Random;

const DEFAULT_SEEDS: u64 = 200;

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| {
        text.parse().unwrap_or_else(|_| panic!("{name} is {text}, not a count"))
    })
}

fn write_failure(folder: &Path, family: &str, seed: u64, Failure { stage, fault, model }: &Failure) {
    let notes = [
        format!("{family}, seed {seed}, {stage}: {}", fault.kind),
        fault.detail.clone(),
    ];
    let path = folder.join(format!("{family}-{seed}-{}.lp", stage.replace(' ', "-")));
    fs::create_dir_all(folder).unwrap();
    fs::write(path, lp_file::render(model, &notes)).unwrap();
}

pub fn seeds() -> std::ops::Range<u64> {
    let (first, count) = (
        setting("SHEETLP_FIRST_SEED", 0),
        setting("SHEETLP_SEEDS", DEFAULT_SEEDS),
    );
    assert!(count > 0, "SHEETLP_SEEDS must be positive");
    first..first + count
}

pub fn run(family: &str, generate: fn(&mut Random) -> Model) {
    let count = seeds().count();
    let folder = env::var_os("SHEETLP_FAILURES");
    let mut record = Record::default();
    let mut seeds_by_kind = BTreeMap::<_, Vec<u64>>::new();
    let mut failed = 0;
    for seed in seeds() {
        let mut random = Random::new(seed);
        let model = generate(&mut random).typed();
        if panic::catch_unwind(AssertUnwindSafe(|| properties::check(&model, &mut random, &mut record))).is_err() {
            let fault = Fault {
                kind: "panic",
                detail: "its message is in the test's output".into(),
            };
            record.failures.push(Failure {
                stage: "any",
                fault,
                model,
            });
        }
        failed += u64::from(!record.failures.is_empty());
        for failure in record.failures.drain(..) {
            seeds_by_kind
                .entry((failure.stage, failure.fault.kind))
                .or_default()
                .push(seed);
            if let Some(folder) = &folder {
                write_failure(folder.as_ref(), family, seed, &failure);
            }
        }
    }
    let counts: Vec<_> = record
        .counts
        .iter()
        .map(|(what, count)| format!("{count} {what}"))
        .collect();
    println!("{family}: {count} models: {}", counts.join(", "));
    for ((stage, kind), seeds) in &seeds_by_kind {
        println!(
            "{family}: {stage}: {kind}: {}, from seeds {:?}",
            seeds.len(),
            &seeds[..seeds.len().min(5)]
        );
    }
    assert!(failed == 0, "{family}: {failed} of {count} models fail");
    let [questions, undecided] = [QUESTIONS, UNDECIDED].map(|what| record.counts.get(what).copied().unwrap_or(0));
    assert!(
        undecided * 20 <= questions,
        "{family}: the oracle left {undecided} of {questions} questions undecided"
    );
}
