use super::{Factors, Keep};
use crate::model::SparseMatrix;
use crate::solver::index::{IndexType, IndexVec, Position, RowIndex};
use crate::solver::random::Random;
use crate::solver::vector::SparseVector;

fn random_matrix(random: &mut Random, rows: usize, columns: usize, share: f64) -> SparseMatrix {
    let mut matrix = SparseMatrix::default();
    for column in 0..columns {
        for row in 0..rows {
            if row == column % rows || random.fraction() < share {
                matrix.push(row, 0.5 + 3.0 * random.fraction());
            }
        }
        matrix.end_line();
    }
    matrix
}

fn column(matrix: &SparseMatrix, variable: u32) -> Vec<(RowIndex, f64)> {
    match (variable as usize).checked_sub(matrix.line_count()) {
        Some(row) => vec![(RowIndex::new(row), 1.0)],
        None => matrix
            .line(variable as usize)
            .map(|(row, value)| (RowIndex::new(row), value))
            .collect(),
    }
}

/// Both solves, in both their modes, must invert the basis.
fn assert_inverts(factors: &mut Factors, matrix: &SparseMatrix, basic: &IndexVec<Position, u32>) {
    for (position, density) in Position::range(basic.len()).flat_map(|position| [(position, 0.0), (position, 1.0)]) {
        let mut result = SparseVector::with_density(density);
        factors.ftran(column(matrix, basic[position]).into_iter(), &mut result, Keep::Nothing);
        assert!((result.at(position) - 1.0).abs() < 1e-7 && (result.squared_norm() - 1.0).abs() < 1e-7);
        let mut result = result.recycle();
        factors.btran([(position, 1.0)].into_iter(), &mut result, Keep::Nothing);
        for other in [position, Position::new((position.index() + 1) % basic.len())] {
            let product: f64 = column(matrix, basic[other])
                .iter()
                .map(|&(row, value)| value * result.at(row))
                .sum();
            assert!((product - f64::from(other == position)).abs() < 1e-7);
        }
    }
}

#[test]
fn factors_invert_the_basis_through_updates_and_after_rolling_back() {
    let mut random = Random::new(1);
    for (size, share) in [(1, 0.0), (7, 0.3), (30, 0.9), (64, 0.03), (90, 0.06)] {
        let matrix = random_matrix(&mut random, size, 2 * size, share);
        let first: IndexVec<Position, u32> = (0..size)
            .map(|position| (position + if position % 5 == 4 { 2 * size } else { 0 }) as u32)
            .collect();
        let (mut basic, mut factors) = (first.clone(), Factors::default());
        assert!(factors.factorize(&matrix, &basic).is_empty());
        assert_inverts(&mut factors, &matrix, &basic);
        let checkpoint = factors.checkpoint();
        let (mut entering, mut row) = (SparseVector::default(), SparseVector::default());
        for variable in size as u32..2 * size as u32 {
            factors.ftran(column(&matrix, variable).into_iter(), &mut entering, Keep::ForUpdate);
            let (position, pivot) = entering.iter().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap();
            factors.btran([(position, 1.0)].into_iter(), &mut row, Keep::ForUpdate);
            factors.update(position, pivot);
            basic[position] = variable;
        }
        assert_inverts(&mut factors, &matrix, &basic);
        assert!(factors.roll_back(checkpoint));
        assert_inverts(&mut factors, &matrix, &first);
    }
}

#[test]
fn a_singular_basis_is_repaired_with_unit_columns() {
    for share in [0.1, 1.0] {
        let mut matrix = random_matrix(&mut Random::new(2), 20, 18, share);
        let twin: Vec<_> = matrix.line(3).map(|(row, value)| (row, 2.0 * value)).collect();
        matrix.push_line(twin);
        matrix.end_line();
        let (mut basic, mut factors) = ((0..20).collect::<IndexVec<Position, u32>>(), Factors::default());
        let repairs = factors.factorize(&matrix, &basic);
        assert_eq!(repairs.len(), 2);
        for (position, row) in repairs {
            basic[position] = 20 + row.index() as u32;
        }
        assert_inverts(&mut factors, &matrix, &basic);
    }
}

#[test]
fn doubted_factors_take_larger_pivots() {
    let matrix = random_matrix(&mut Random::new(3), 200, 200, 0.02);
    let (basic, mut factors) = ((0..200).collect::<IndexVec<Position, u32>>(), Factors::default());
    let large_multipliers = |factors: &mut Factors| {
        factors.factorize(&matrix, &basic);
        assert_inverts(factors, &matrix, &basic);
        factors
            .lower_columns
            .entries
            .iter()
            .filter(|entry| entry.get().1.abs() > 2.0)
            .count()
    };
    let before = large_multipliers(&mut factors);
    factors.doubt();
    factors.doubt();
    // Those of row singletons remain, and do no harm.
    assert!(4 * large_multipliers(&mut factors) < before);
}
