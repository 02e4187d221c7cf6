//! Which cells are the variables.

use rustc_hash::FxHashSet;

use super::origin::Recipe;
use super::wording::no_cells;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::MAX_MEMBERS;
use crate::base::memory;
use crate::base::memory::needs;
use crate::formula::Calculator;
use crate::workbook::address::{Block, Place};
use crate::workbook::book::Workbook;

/// The cells in order and as a set, each once. Of merged cells, only the first holds anything.
pub(super) fn decision_cells(workbook: &Workbook, recipe: &mut Recipe) -> Result<(Vec<Place>, FxHashSet<Place>)> {
    let Recipe {
        file,
        statement,
        decision_blocks,
    } = recipe;
    let mut places = Vec::new();
    let mut known = FxHashSet::default();
    for text in statement.variable_texts() {
        let operand = Calculator::locate(workbook, statement.sheet, text);
        if operand.blocks().is_empty() {
            let role = if statement.decisions.is_empty() {
                "the costs"
            } else {
                "the decision cells"
            };
            return Err(no_cells(statement, file, role, text));
        }
        decision_blocks.extend_from_slice(operand.blocks());
        for &block @ Block { sheet, area } in operand.blocks() {
            if places.len().saturating_add(area.cell_count()) > MAX_MEMBERS {
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("{file}: {text} makes more than {MAX_MEMBERS} decision cells."),
                ));
            }
            memory::claim(needs::each(places.len() + area.cell_count(), 100));
            let merged = workbook.sheets[sheet].details.merged.iter();
            let covered: FxHashSet<_> = merged
                .filter_map(|merged| {
                    Some(
                        merged
                            .intersection(area)?
                            .addresses()
                            .filter(|&address| address != merged.first),
                    )
                })
                .flatten()
                .collect();
            known.reserve(area.cell_count());
            places.extend(
                block
                    .places()
                    .filter(|place| !covered.contains(&place.address) && known.insert(*place)),
            );
        }
    }
    Ok((places, known))
}
