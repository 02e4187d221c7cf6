//! The order of calculation: each formula after those that it needs, with no recursion from cell to cell.

use std::ops::Range;
use std::rc::Rc;

use super::array::{Array, Operand};
use super::budget::Budget;
use super::compile::Compiler;
use super::evaluate::Context;
use super::fault::{Calculated, Fault, Site};
use super::linear::Shared;
use super::reading::Memory;
use super::revision::Journal;
use super::slots::{SlotGrid, extent};
use super::syntax::{Compiled, Node};
use super::value::Scalar;
use crate::base::memory;
use crate::workbook::address::{Address, Block, Place};
use crate::workbook::book::{Formula, Workbook};

pub(crate) struct Calculator<'a> {
    pub(super) workbook: &'a Workbook,
    pub(super) grid: SlotGrid<'a>,
    pub(super) compiler: Compiler<'a>,
    pub(super) context: Context,
    pub(super) memory: Memory,
    pub(super) budget: Budget,
    pub shared: Shared,
    /// For each variable, whether it can only be 0 or 1.
    pub binary: Vec<bool>,
    /// The first formula in which a text that spells a number made a variable's coefficient 0, and that text.
    pub text_coefficient: Option<(Place, Rc<str>)>,
    /// For each formula, whether it waits for others.
    pub(super) is_waiting: Vec<bool>,
    /// The slots that the evaluation under way read too early. It is repeated when they are evaluated.
    pub(super) wanted: Vec<Range<usize>>,
    pub(super) journal: Option<Journal>,
}

/// A formula that waits for others. Its needs are those from `first_need` on.
struct Task {
    formula: usize,
    compiled: Rc<Compiled>,
    first_need: usize,
    is_dependent: bool,
    /// Whether it refers to a formula that waits for it, which is circular only if it reads that.
    is_in_loop: bool,
    /// The memory that its waiting takes.
    bytes: usize,
}

/// A span of slots that a formula needs. Those before `next` have been dealt with.
struct Need {
    span: Range<usize>,
    next: usize,
}

impl<'a> Calculator<'a> {
    /// The variables among the inputs are numbered below `variable_count`.
    pub fn new(workbook: &'a Workbook, inputs: &[(Place, Scalar)], variable_count: usize) -> Self {
        Self::over(workbook, SlotGrid::new(&workbook.sheets, inputs), variable_count)
    }

    pub(super) fn over(workbook: &'a Workbook, grid: SlotGrid<'a>, variable_count: usize) -> Self {
        Self {
            workbook,
            is_waiting: vec![false; grid.formulas.len()],
            grid,
            compiler: Compiler::new(workbook),
            context: Context::default(),
            memory: Memory::default(),
            budget: Budget::default(),
            shared: Shared::after(variable_count),
            binary: vec![false; variable_count],
            text_coefficient: None,
            wanted: Vec::new(),
            journal: None,
        }
    }

    /// Evaluates a text that stands for cells, before the inputs are known.
    pub fn locate(workbook: &'a Workbook, sheet: usize, text: &str) -> Operand {
        let mut calculator = Self::over(workbook, SlotGrid::new(&[], &[]), 0);
        if !calculator.compiler.text(text, top_left(sheet)).root.is_fixed_cells() {
            calculator = Self::new(workbook, &[], 0);
        }
        calculator.evaluate_text(sheet, text)
    }

    /// Evaluates a formula that is in no cell, as an array formula on a sheet.
    pub fn evaluate_text(&mut self, sheet: usize, text: &str) -> Operand {
        let compiled = self.compiler.text(text, top_left(sheet));
        self.when_evaluated(|calculator| {
            calculator.context = Context::new(top_left(sheet), None);
            calculator.evaluate(&compiled.root, true)
        })
    }

    /// The variable that a cell is as an input.
    pub fn input_variable(&self, place: Place) -> Option<usize> {
        let slot = self.grid.slot(place).filter(|&slot| self.grid.source(slot).is_none())?;
        self.grid.values[slot].variable().map(|variable| variable as usize)
    }

    /// The inputs whose cells hold formulas.
    pub fn overridden(&self) -> &[(Place, &'a Formula)] {
        &self.grid.overridden
    }

    /// Whether a text is a number as typed, such as `-10`, or a reference, and not a calculation.
    pub fn is_plain(&mut self, sheet: usize, text: &str) -> bool {
        let compiled = self.compiler.text(text, top_left(sheet));
        let mut node = &compiled.root.node;
        while let Node::Call(function, parts) = node
            && ["unary -", "unary +", "unary %"].contains(&function.name)
        {
            node = &parts[0].node;
        }
        matches!(node, Node::Constant(_)) || matches!(compiled.root.node, Node::Reference(_) | Node::Name(_))
    }

    /// The values that an operand stands for.
    pub fn values(&mut self, operand: &Operand) -> Calculated<Rc<Array>> {
        for &block in operand.blocks().iter() {
            _ = self.touch(block);
        }
        self.when_evaluated(|calculator| calculator.array(operand))
    }

    pub fn value(&mut self, place: Place) -> Scalar {
        self.when_evaluated(|calculator| calculator.cell(place))
    }

    /// A formula's text as it reads in its own cell.
    pub fn text_of(&mut self, sheet: usize, formula: &Formula) -> String {
        self.compiler.formula(sheet, formula).text_at(formula.address)
    }

    /// Calculates the whole workbook, and gives each formula's cell that depends on an input or had no saved value.
    pub fn recalculate(&mut self) -> Vec<(Place, Scalar)> {
        let mut changed = Vec::new();
        for index in 0..self.grid.formulas.len() {
            let (sheet, formula) = self.grid.formulas[index];
            for place in (Block {
                sheet,
                area: extent(formula),
            })
            .places()
            {
                let Some(slot) = self
                    .grid
                    .slot(place)
                    .filter(|&slot| self.grid.source(slot) == Some(index))
                else {
                    continue;
                };
                let value = self.value(place);
                if self.grid.dependent.contains(slot) || self.grid.unsaved.contains(slot) {
                    memory::reserve(&mut changed, 1);
                    changed.push((place, value));
                }
            }
        }
        changed
    }

    fn when_evaluated<T>(&mut self, read: impl Fn(&mut Self) -> T) -> T {
        loop {
            self.evaluate_wanted();
            self.budget.renew();
            let result = read(self);
            if self.wanted.is_empty() {
                return result;
            }
        }
    }

    fn evaluate_wanted(&mut self) {
        let mut tasks = Vec::<Task>::new();
        let mut needs = Vec::new();
        loop {
            memory::reserve(&mut needs, self.wanted.len());
            needs.extend(self.wanted.drain(..).rev().map(|span| Need { next: span.start, span }));
            let first_need = tasks.last().map_or(0, |task| task.first_need);
            let Some(need) = needs[first_need..].last_mut() else {
                let Some(task) = tasks.last() else { return };
                if self.finish(task) {
                    self.is_waiting[task.formula] = false;
                    self.budget.release(task.bytes);
                    if let Some(journal) = &mut self.journal {
                        journal.evaluated.push(task.formula);
                    }
                    tasks.pop();
                }
                continue;
            };
            let Some(slot) = self.grid.unevaluated.first_in(need.next..need.span.end) else {
                let is_dependent = self.grid.dependent.first_in(need.span.clone()).is_some();
                if let Some(task) = tasks.last_mut() {
                    task.is_dependent |= is_dependent;
                }
                needs.pop();
                continue;
            };
            need.next = slot + 1;
            match self.grid.source(slot).filter(|&formula| !self.is_waiting[formula]) {
                Some(formula) => {
                    memory::reserve(&mut tasks, 1);
                    tasks.push(self.begin(formula, needs.len()));
                }
                None => {
                    if let Some(task) = tasks.last_mut() {
                        task.is_in_loop = true;
                    }
                }
            }
        }
    }

    /// Starts on a formula, and asks for what it refers to.
    fn begin(&mut self, index: usize, first_need: usize) -> Task {
        let (sheet, formula) = self.grid.formulas[index];
        let mut compile = || self.compiler.formula(sheet, formula);
        let compiled = match &mut self.journal {
            Some(journal) => journal.compiled.entry(index).or_insert_with(compile).clone(),
            None => compile(),
        };
        self.is_waiting[index] = true;
        let mut is_dependent = false;
        self.budget.renew();
        for reference in compiled.precedents.iter() {
            if self.budget.check().is_err() {
                break;
            }
            let block = reference.at(Place {
                sheet,
                address: formula.address,
            });
            for column in self.grid.used_columns(block) {
                let span = self.grid.span(block, column);
                if let Some(journal) = &mut self.journal {
                    journal.note_reading(span.clone());
                }
                match self.grid.unevaluated.first_in(span.clone()) {
                    Some(_) => self.wanted.push(span),
                    None => is_dependent = is_dependent || self.grid.dependent.first_in(span).is_some(),
                }
            }
        }
        // Besides this task, the compiler holds it for its row and its column.
        let is_shared = Rc::strong_count(&compiled) > 3;
        let bytes = self.wanted.len() * size_of::<Need>() + if is_shared { 0 } else { compiled.bytes() };
        self.budget.keep(bytes);
        is_dependent |= self.budget.check().is_err();
        Task {
            formula: index,
            compiled,
            first_need,
            is_dependent,
            is_in_loop: false,
            bytes,
        }
    }

    /// Evaluates a formula whose precedents are evaluated. Returns false if it read further unevaluated slots.
    fn finish(&mut self, task: &Task) -> bool {
        let (sheet, formula) = self.grid.formulas[task.formula];
        let place = Place {
            sheet,
            address: formula.address,
        };
        let area = extent(formula);
        let is_saved = self
            .grid
            .slot(place)
            .is_some_and(|slot| !self.grid.unsaved.contains(slot));
        let mut result = None;
        if task.is_dependent || task.is_in_loop || task.compiled.is_dynamic || !is_saved {
            self.context = Context::new(place, Some(task.compiled.clone()));
            self.context.extent = area;
            self.budget.renew();
            let operand = self.evaluate(&task.compiled.root, formula.array.is_some());
            result = Some(match formula.array {
                Some(_) => self
                    .array(&operand)
                    .map_or_else(|fault| Operand::Value(Scalar::Fault(fault)), Operand::Array),
                None => Operand::Value(self.single(&operand)),
            });
            if !self.wanted.is_empty() {
                return false;
            }
        }
        let is_dependent = task.is_dependent || result.is_some() && self.context.is_dependent;
        for address in area.addresses() {
            let slot = self.grid.slot(Place { sheet, address });
            let Some(slot) = slot.filter(|&slot| self.grid.source(slot) == Some(task.formula)) else {
                continue;
            };
            self.grid.unevaluated.remove(slot);
            if is_dependent {
                self.grid.dependent.insert(slot);
            }
            let (row, column) = (address.row - area.first.row, address.column - area.first.column);
            let value = match &result {
                _ if is_saved && !is_dependent => continue,
                Some(Operand::Array(array)) => array.spread(row as usize, column as usize),
                Some(Operand::Value(value)) => value.clone(),
                _ => continue,
            };
            self.budget.keep(if matches!(value, Scalar::Fault(_)) {
                0
            } else {
                value.bytes() - size_of::<Scalar>()
            });
            self.grid.values[slot] = match self.budget.check().map_or_else(Scalar::Fault, |()| value) {
                Scalar::Blank => Scalar::Number(0.0),
                Scalar::Fault(fault) => Scalar::Fault(sited(fault, place, &task.compiled)),
                value => self.shared.shorten(value),
            };
        }
        true
    }
}

fn sited(fault: Rc<Fault>, place: Place, formula: &Rc<Compiled>) -> Rc<Fault> {
    fault.site.get_or_init(|| Site {
        place,
        part: Some((formula.clone(), 0..formula.text.len())),
    });
    fault
}

fn top_left(sheet: usize) -> Place {
    Place {
        sheet,
        address: Address::new(0, 0),
    }
}
