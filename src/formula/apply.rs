//! Calling a function: once for each element of an array, and at 0 and 1 for a binary variable.

use std::rc::Rc;

use super::array::{Array, Operand};
use super::calculator::Calculator;
use super::fault::{Calculated, Cause, Fault};
use super::functions::{Call, Function, Parameter};
use super::linear::Sum;
use super::value::Scalar;

impl Calculator<'_> {
    pub(super) fn apply(&mut self, function: &Function, arguments: &[Operand]) -> Operand {
        let is_many = |(position, argument): (usize, &Operand)| {
            !matches!(argument, Operand::Value(_)) && function.parameter(position) == Parameter::Value
        };
        let outcome = if arguments.iter().enumerate().any(is_many) {
            self.apply_to_each(function, arguments)
        } else {
            self.apply_once(function, arguments)
        };
        outcome.unwrap_or_else(|fault| Operand::Value(Scalar::Fault(fault)))
    }

    fn apply_to_each(&mut self, function: &Function, arguments: &[Operand]) -> Calculated<Operand> {
        let mut arrays = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let is_spread = matches!(function.parameter(position), Parameter::Value | Parameter::Choice);
            if is_spread && !matches!(argument, Operand::Value(_)) {
                arrays.push((position, self.array(argument)?));
            }
        }
        let most =
            |measure: &dyn Fn(&Array) -> usize| arrays.iter().map(|(_, array)| measure(array)).max().unwrap_or(1);
        let (height, width) = (most(&|array| array.height), most(&|array| array.width));
        let stored_rows = most(&|array| {
            if array.height < height {
                array.height + 1
            } else {
                array.stored_rows()
            }
        });
        let mut single = arguments.to_vec();
        self.build_within_budget((height, width), stored_rows, |calculator, row, column| {
            for (position, array) in &arrays {
                single[*position] = Operand::Value(array.spread(row, column));
            }
            calculator
                .apply_once(function, &single)
                .map(|result| calculator.first_value(result))
                .into()
        })
    }

    /// Like [`Array::build`], for values that may each be large.
    pub(super) fn build_within_budget(
        &mut self,
        (height, width): (usize, usize),
        stored_rows: usize,
        mut value: impl FnMut(&mut Self, usize, usize) -> Scalar,
    ) -> Calculated<Operand> {
        Array::check_size(stored_rows, width)?;
        let mut values = Vec::with_capacity(stored_rows * width);
        for at in 0..stored_rows * width {
            let held = self.budget.held();
            let next = value(self, at / width, at % width);
            self.budget.hold(held, next.bytes())?;
            values.push(next);
        }
        Ok(Array::new(height, width, values).into())
    }

    fn first_value(&mut self, operand: Operand) -> Scalar {
        match operand {
            Operand::Value(value) => value,
            Operand::Range(block) => self.cell(block.first()),
            _ => self.single(&operand),
        }
    }

    fn apply_once(&mut self, function: &Function, arguments: &[Operand]) -> Calculated<Operand> {
        let fault = match function.run(&mut Call {
            calculator: self,
            arguments,
        }) {
            Err(fault) if fault.code().is_none() => fault,
            outcome => return outcome,
        };
        let variable = fault
            .variable()
            .filter(|&variable| fault.place().is_none() && self.is_binary(variable));
        if let Some(value) = variable.and_then(|variable| self.apply_at_both_ends(function, arguments, variable)) {
            return Ok(Operand::Value(value));
        }
        // It is not known which cells the call would have read.
        for &block in arguments.iter().flat_map(Operand::blocks) {
            _ = self.touch(block);
        }
        self.context.is_dependent |= function.reaches_anywhere();
        Err(fault)
    }

    /// Applies a function at `x = 0` and `x = 1`. For a binary `x`, any numeric `f(x) = f(0) + (f(1) - f(0)) x`.
    fn apply_at_both_ends(&mut self, function: &Function, arguments: &[Operand], variable: u32) -> Option<Scalar> {
        let mut at = |is_one: bool| {
            let given = |value: &Scalar| value.given(variable, is_one);
            let mut fixed = arguments.to_vec();
            for (position, argument) in fixed.iter_mut().enumerate() {
                *argument = match (&*argument, function.parameter(position)) {
                    (Operand::Value(value), _) => Operand::Value(given(value)),
                    (_, parameter) if !parameter.is_read() => continue,
                    _ => match self.array(argument).ok()? {
                        array if array.stored().iter().all(|value| value.variable().is_none()) => continue,
                        array => array.map(given).into(),
                    },
                };
            }
            match function.run(&mut Call {
                calculator: self,
                arguments: &fixed,
            }) {
                Ok(result) => (result.shape() == (1, 1)).then(|| given(&self.first_value(result))),
                Err(fault) => Some(Scalar::Fault(fault)),
            }
        };
        match (at(false)?, at(true)?) {
            // The function may only have refused an array in the place of a range.
            (Scalar::Fault(_), Scalar::Fault(_)) => None,
            (zero, one) => Scalar::either(variable, zero, one),
        }
    }

    pub(super) fn is_binary(&self, variable: u32) -> bool {
        self.binary.get(variable as usize) == Some(&true)
    }

    /// Adds a multiple of the product of two values, taken as arithmetic takes them.
    pub(super) fn add_product(&self, sum: &mut Sum, one: &Scalar, other: &Scalar, weight: f64) -> Calculated<()> {
        let (one, other) = (one.as_operand()?, other.as_operand()?);
        let (Some(first), Some(second)) = (one.variable(), other.variable()) else {
            let (factor, value) = if one.variable().is_none() {
                (one, other)
            } else {
                (other, one)
            };
            return sum.add(&value, factor.number()? * weight);
        };
        let is_square = self.is_binary(first) && [&one, &other].iter().all(|part| part.sole_variable() == Some(first));
        let at = |is_one| Ok::<_, Rc<Fault>>(one.given(first, is_one).number()? * other.given(first, is_one).number()?);
        let square = if is_square {
            Scalar::either(first, at(false)?.into(), at(true)?.into())
        } else {
            None
        };
        sum.add(
            &square.ok_or_else(|| Fault::new(Cause::Product(first, second)))?,
            weight,
        )
    }

    pub(super) fn multiply(&self, one: &Scalar, other: &Scalar) -> Calculated<Scalar> {
        let mut product = Sum::default();
        self.add_product(&mut product, one, other, 1.0)?;
        product.finish()
    }
}
