//! The LP format of CPLEX, which Gurobi, HiGHS, GLPK, SCIP and most modelling tools also write.

mod headings;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub(super) use reader::read;
pub(super) use writer::write;
