//! Discrete models that are small enough to enumerate, and larger ones that need a search.

use sheetlp::{Kind, Sense, SetKind};

use super::mip::{is_integer, is_semi};
use super::{Lp, Mip, Random, Row, generate};

const INFINITY: f64 = f64::INFINITY;

/// Up to five variables of these kinds, in awkward rows. Many are infeasible, and with continuous ones some unbounded.
pub fn awkward(random: &mut Random, kinds: &[Kind]) -> Mip {
    let lp = if random.percent(15) {
        generate::unbounded(random, 5)
    } else {
        generate::optimal(random, 5)
    };
    let mut mip = Mip::new(lp, Kind::Continuous);
    // As generated, a whole point is often the linear optimum.
    for row in &mut mip.lp.rows {
        let shift = random.whole(0, 1) * random.whole(-6, 6) / 4.0;
        row.sides = (row.sides.0 + shift, row.sides.1 + shift);
    }
    for cost in &mut mip.lp.costs {
        *cost += random.whole(0, 1) * random.whole(-8, 8) / 4.0;
    }
    for index in 0..mip.kinds.len() {
        let kind = kinds[if index == 0 { 0 } else { random.below(kinds.len()) }];
        mip.kinds[index] = kind;
        if is_semi(kind) && random.percent(80) {
            let (least, room) = (
                random.whole(1, 6) / 2.0,
                [0.0, 1.5, 3.0, INFINITY, INFINITY][random.below(5)],
            );
            mip.lp.bounds[index] = if random.percent(80) {
                (least, least + room)
            } else {
                (-least - room, -least)
            };
            mip.reach[index] = mip.lp.bounds[index];
        }
        if is_integer(kind) {
            confine(&mut mip, index, random);
        }
    }
    mip
}

/// Gives a variable a short reach: by its bounds, which need not be whole, or by a row, so that they may stay infinite.
fn confine(mip: &mut Mip, index: usize, random: &mut Random) {
    let (lower, upper) = mip.lp.bounds[index];
    let (middle, mut room) = (1.0_f64.clamp(lower, upper), || random.whole(2, 6) / 2.0);
    let (lowest, highest) = (lower.max(middle - room()), upper.min(middle + room()));
    mip.reach[index] = (lowest, highest);
    if random.percent(60) {
        mip.lp.bounds[index] = (lowest, highest);
    } else {
        let mut coefficients = vec![0.0; mip.kinds.len()];
        coefficients[index] = 2.0;
        let sides = if is_semi(mip.kinds[index]) {
            (lowest.min(0.0), highest.max(0.0))
        } else {
            (lowest, highest)
        };
        // Where zero is let in, the bounds alone keep the variable from the values between.
        mip.reach[index] = (lower.max(sides.0), upper.min(sides.1));
        mip.lp.rows.push(Row {
            coefficients,
            sides: (2.0 * sides.0, 2.0 * sides.1),
        });
    }
}

/// An awkward model with one or two special ordered sets, which may overlap.
pub fn with_sets(random: &mut Random) -> Mip {
    let kinds = [
        Kind::Continuous,
        Kind::Continuous,
        Kind::Continuous,
        Kind::Integer,
        Kind::SemiContinuous,
    ];
    let mut mip = awkward(random, &kinds);
    for _ in 0..=random.below(2) {
        let mut members: Vec<usize> = (0..mip.kinds.len()).collect();
        members.sort_by_cached_key(|_| random.below(1000));
        members.truncate(2 + random.below(4));
        for &index in members
            .iter()
            .filter(|&&index| mip.kinds[index] == Kind::Continuous && random.percent(85))
        {
            let (lower, upper) = mip.lp.bounds[index];
            mip.lp.bounds[index] = (lower.min(0.0), upper.max(0.0));
        }
        mip.sets
            .push((if random.percent(50) { SetKind::One } else { SetKind::Two }, members));
    }
    mip
}

/// An awkward model with one or two more rows, whose slacks must be whole.
pub fn with_whole_slacks(random: &mut Random) -> Mip {
    let mut mip = awkward(random, &[Kind::Continuous, Kind::Continuous, Kind::Integer]);
    for index in 0..mip.kinds.len() {
        confine_if_continuous(&mut mip, index, random);
    }
    for _ in 0..=random.below(2) {
        let row = Row {
            coefficients: mip.kinds.iter().map(|_| random.whole(-3, 3) / 2.0).collect(),
            sides: (0.0, 0.0),
        };
        let side = row.at(&Vec::from_iter(
            mip.reach.iter().map(|(lower, upper)| (lower + upper) / 2.0),
        ));
        let room = random.whole(0, 12) / 4.0;
        let sides = if random.percent(50) {
            (side - room, INFINITY)
        } else {
            (-INFINITY, side + room)
        };
        mip.whole_slacks.push(mip.lp.rows.len());
        mip.lp.rows.push(Row { sides, ..row });
    }
    mip
}

fn confine_if_continuous(mip: &mut Mip, index: usize, random: &mut Random) {
    if mip.kinds[index] == Kind::Continuous {
        confine(mip, index, random);
    }
}

/// Amounts that need a switch to be on, or that it caps, by a coefficient of up to 1e8.
pub fn big_m(random: &mut Random) -> Mip {
    let count = 2 + random.below(3);
    let mut costs: Vec<f64> = (0..count).map(|_| random.whole(-3, 9)).collect();
    costs.extend((0..count).map(|_| random.whole(-5, 40)));
    let mut lp = Lp::standard(Sense::Minimize, &costs, &[]);
    lp.bounds[count..].fill((0.0, 1.0));
    for amount in 0..count {
        let big = 10.0_f64.powi([3, 5, 6, 7, 8, 8][random.below(6)]);
        let (weight, upper) = if random.percent(75) {
            (-big, 0.0)
        } else {
            (big, big + random.whole(0, 4))
        };
        let mut coefficients = vec![0.0; 2 * count];
        (coefficients[amount], coefficients[count + amount]) = (1.0, weight);
        lp.rows.push(Row {
            coefficients,
            sides: (-INFINITY, upper),
        });
    }
    for _ in 0..=random.below(3) {
        let mut coefficients: Vec<f64> = (0..count).map(|_| random.whole(0, 4)).collect();
        coefficients.resize(2 * count, 0.0);
        let demand = random.whole(1, 40) / [1.0, 1.0, 64.0][random.below(3)];
        lp.rows.push(Row {
            coefficients,
            sides: (demand, demand + [0.0, 20.0, INFINITY][random.below(3)]),
        });
    }
    let switches = (0..2 * count).map(|index| f64::from(index >= count)).collect();
    lp.rows.push(Row {
        coefficients: switches,
        sides: (0.0, random.whole(1, 4)),
    });
    let mut mip = Mip::new(lp, Kind::Integer);
    mip.kinds[..count].fill(Kind::Continuous);
    mip
}

/// Dense rows over a few small integers, where cuts and branching have work to do.
pub fn dense(random: &mut Random) -> Mip {
    let (width, most) = [(8, 1), (7, 1), (5, 2), (4, 4)][random.below(4)];
    let lowest = if random.percent(50) { 0 } else { -6 };
    let mut lp = Lp::standard(
        Sense::Maximize,
        &Vec::from_iter((0..width).map(|_| random.whole(lowest, 20))),
        &[],
    );
    lp.bounds.fill((0.0, f64::from(most)));
    let point: Vec<f64> = (0..width).map(|_| random.whole(0, most)).collect();
    for _ in 0..=random.below(4) {
        let unit = [1.0, 1.0, 0.125][random.below(3)];
        let row = Row {
            coefficients: (0..width).map(|_| unit * random.whole(lowest, 15)).collect(),
            sides: (0.0, 0.0),
        };
        let (level, room) = (row.at(&point), unit * random.whole(0, 5));
        let sides = [
            (-INFINITY, level + room),
            (level - room, INFINITY),
            (level - room, level),
        ];
        lp.rows.push(Row {
            sides: sides[[0, 0, 0, 1, 2][random.below(5)]],
            ..row
        });
    }
    let mut mip = Mip::new(lp, Kind::Integer);
    if random.percent(30) {
        mip.kinds[..2].fill(Kind::Continuous);
    }
    mip
}

/// Binaries in several knapsacks, with profits close to their weights. Taking nothing is feasible; the proof is long.
pub fn knapsacks(random: &mut Random, width: usize, height: usize) -> Mip {
    let row = |_| {
        let coefficients: Vec<f64> = (0..width).map(|_| random.whole(1, 999)).collect();
        Row {
            sides: (-INFINITY, (coefficients.iter().sum::<f64>() / 2.0).floor()),
            coefficients,
        }
    };
    let rows: Vec<Row> = (0..height).map(row).collect();
    let weight = |index: usize| rows.iter().map(|row| row.coefficients[index]).sum::<f64>();
    let costs = (0..width).map(|index| weight(index) + random.whole(0, 300)).collect();
    let lp = Lp {
        sense: Sense::Maximize,
        constant: 0.0,
        costs,
        bounds: vec![(0.0, 1.0); width],
        rows,
    };
    Mip::new(lp, Kind::Integer)
}
