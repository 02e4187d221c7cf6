//! From a formula's text to its expression, by way of the parser's tree.

use std::ops::Range;
use std::rc::Rc;

use formualizer_parse::parser::ReferenceType;
use formualizer_parse::{ASTNode, ASTNodeType, LiteralValue, Parser, ParserLimits};
use rustc_hash::FxHashMap;

use super::fault::{Cause, NAME, REFERENCE};
use super::functions;
use super::syntax::{Compiled, Coordinate, Expression, Moving, Node, Reference};
use super::tables;
use super::value::Scalar;
use crate::base::memory;
use crate::base::memory::needs;
use crate::workbook::address::{Block, COLUMNS, Place, ROWS, parse_column, parse_row, split_sheet};
use crate::workbook::book::{Formula, Workbook};

/// Excel's formulas have at most 8,192 characters, and so at most half as many operators.
const MAX_LEVELS: usize = 4096;
/// Excel nests 64 calls, and each may hold a few operators.
const MAX_NESTING: usize = 256;
/// How deeply names may be defined by names, and how many references one formula may gather through them.
const MAX_NESTED_NAMES: usize = 64;
const MAX_PRECEDENTS: usize = 1 << 16;
/// How deep a formula may be with its names written out. Evaluating it and dropping it recurse that far.
const MAX_HEIGHT: usize = 2 * MAX_LEVELS;
/// The stack for each of those levels.
const LEVEL_BYTES: usize = 8 << 10;
/// The parser refuses a longer formula.
const MAX_TEXT_BYTES: usize = 1 << 16;
/// What the parser's tree and ours take for each byte of a formula.
const TREE_BYTES: usize = 256;
/// The memory for formulas that are kept in case a copy comes.
const MAX_RECENT_BYTES: usize = 64 << 20;

pub(super) struct Compiler<'a> {
    workbook: &'a Workbook,
    /// The index of each name, by its scope and its lower case.
    name_indices: FxHashMap<(Option<usize>, String), usize>,
    /// Names by index and by the sheet that uses them. `None` while one is being compiled.
    names: FxHashMap<(usize, usize), Option<Rc<Compiled>>>,
    open_names: usize,
    /// How deep the compiling is, through all the open names.
    depth: usize,
    /// The latest formula of each column and of each row, which the next is often a copy of.
    recent: FxHashMap<(usize, bool, u32), Rc<Compiled>>,
    recent_bytes: usize,
    scratch: String,
}

impl<'a> Compiler<'a> {
    pub fn new(workbook: &'a Workbook) -> Self {
        let names = workbook.names.iter().enumerate();
        let name_indices = names
            .map(|(index, name)| ((name.scope, name.name.to_lowercase()), index))
            .collect();
        let (names, recent) = Default::default();
        Self {
            workbook,
            name_indices,
            names,
            open_names: 0,
            depth: 0,
            recent,
            recent_bytes: 0,
            scratch: String::new(),
        }
    }

    /// A cell's formula, parsed only if it is no copy of a neighbour's.
    pub fn formula(&mut self, sheet: usize, formula: &Formula) -> Rc<Compiled> {
        let keys = [(sheet, false, formula.origin.column), (sheet, true, formula.origin.row)];
        for known in keys
            .iter()
            .filter_map(|key| self.recent.get(key))
            .filter(|known| known.moving.is_some())
        {
            self.scratch.clear();
            known.write_at(0..known.text.len(), formula.origin, &mut self.scratch);
            if self.scratch == *formula.text {
                return known.clone();
            }
        }
        let compiled = self.text(
            &formula.text,
            Place {
                sheet,
                address: formula.origin,
            },
        );
        self.recent_bytes += compiled.bytes();
        if self.recent_bytes > MAX_RECENT_BYTES {
            (self.recent, self.recent_bytes) = Default::default();
        }
        self.recent.extend(keys.map(|key| (key, compiled.clone())));
        compiled
    }

    /// Compiles a text without its `=`, as written for the cell `origin`.
    pub fn text(&mut self, text: &str, origin: Place) -> Rc<Compiled> {
        memory::claim(needs::each(text.len().min(MAX_TEXT_BYTES), TREE_BYTES));
        let limits = ParserLimits::default()
            .with_ast_height(MAX_LEVELS)
            .with_pratt_frames(MAX_NESTING);
        let mut unit = Unit {
            base: self.depth,
            height: 0,
            compiler: self,
            text,
            origin,
            moving: Some(Vec::new()),
            precedents: Vec::new(),
            is_dynamic: false,
            locals: Vec::new(),
        };
        let root = match Parser::builder().limits(limits).parse(format!("={text}")) {
            Ok(tree) if !text.is_empty() => unit.expression(&tree, true),
            parsed => {
                let complaint = match parsed {
                    Err(error) if !text.is_empty() => error.message,
                    _ => "the file does not spell it out".to_owned(),
                };
                unit.is_dynamic = true;
                Expression {
                    node: Node::Failure(Cause::Unreadable, complaint, Vec::new()),
                    span: 0..text.len(),
                }
            }
        };
        let Unit {
            mut moving,
            precedents,
            is_dynamic,
            height,
            ..
        } = unit;
        memory::claim_stack(height * LEVEL_BYTES);
        for moving in moving.iter_mut() {
            moving.sort_by_key(|moving| moving.span.start);
        }
        Rc::new(Compiled {
            root,
            text: text.into(),
            moving,
            precedents,
            is_dynamic,
            height,
        })
    }

    /// A sheet's own name comes before the workbook's.
    fn name_index(&self, name: &str, sheet: usize) -> Option<usize> {
        [Some(sheet), None]
            .into_iter()
            .find_map(|scope| self.name_indices.get(&(scope, name.to_lowercase())).copied())
    }

    /// `None` if the name is defined by itself, or through too many others.
    fn name(&mut self, index: usize, sheet: usize) -> Option<Rc<Compiled>> {
        let name = &self.workbook.names[index];
        let sheet = name
            .scope
            .filter(|&scope| scope < self.workbook.sheets.len())
            .unwrap_or(sheet);
        if let Some(known) = self.names.get(&(index, sheet)) {
            return known.clone();
        }
        if self.open_names == MAX_NESTED_NAMES || self.depth > MAX_LEVELS {
            return None;
        }
        self.names.insert((index, sheet), None);
        self.open_names += 1;
        let compiled = self.text(
            &name.formula,
            Place {
                sheet,
                address: name.origin,
            },
        );
        self.open_names -= 1;
        self.names.insert((index, sheet), Some(compiled.clone()));
        Some(compiled)
    }
}

/// The state of compiling one formula.
struct Unit<'c, 'a> {
    compiler: &'c mut Compiler<'a>,
    text: &'c str,
    origin: Place,
    moving: Option<Vec<Moving>>,
    precedents: Vec<Reference>,
    is_dynamic: bool,
    locals: Vec<String>,
    /// The compiler's depth at its root, and how far below that it has gone.
    base: usize,
    height: usize,
}

fn error(code: &str) -> Node {
    Node::Failure(|code| Cause::Error(code.into()), code.to_owned(), Vec::new())
}

fn unsupported(what: impl Into<String>, arguments: Vec<Expression>) -> Node {
    Node::Failure(Cause::Unsupported, what.into(), arguments)
}

/// A name in capitals, without the marks that Excel saves before newer functions and before LET's names.
fn bare(name: &str) -> String {
    let name = name.to_uppercase();
    ["_XLFN.", "_XLWS.", "_XLPM."]
        .iter()
        .fold(name.as_str(), |name, mark| name.trim_start_matches(mark))
        .to_owned()
}

impl Unit<'_, '_> {
    /// `is_read` says whether the cells of a reference here are read, or only its position is used.
    fn expression(&mut self, tree: &ASTNode, is_read: bool) -> Expression {
        // The parser's text has an `=` in front.
        let token = tree
            .source_token
            .as_ref()
            .map(|token| token.start.saturating_sub(1)..token.end.saturating_sub(1));
        let own = token
            .filter(|span| self.text.get(span.clone()).is_some())
            .unwrap_or(0..0);
        self.compiler.depth += 1;
        memory::claim_stack(self.compiler.depth * LEVEL_BYTES);
        self.height = self.height.max(self.compiler.depth - self.base);
        let node = match &tree.node_type {
            ASTNodeType::Literal(value) => literal(value),
            ASTNodeType::Omitted => Node::Constant(Scalar::Blank),
            ASTNodeType::Reference { reference, .. } => self.reference(reference, own.clone(), is_read),
            ASTNodeType::UnaryOp { op, expr } => self.call(&format!("unary {op}"), &[expr]),
            ASTNodeType::BinaryOp { op, left, right } => self.call(op.as_str(), &[left, right]),
            ASTNodeType::Function { name, args } => self.call(&bare(name), &args.iter().collect::<Vec<_>>()),
            ASTNodeType::Call { callee, args } => {
                self.call("LAMBDA", &args.iter().chain([&**callee]).collect::<Vec<_>>())
            }
            ASTNodeType::Array(rows) => self.array(rows),
        };
        self.compiler.depth -= 1;
        let parts = match &node {
            Node::Call(_, parts) | Node::Let(parts) | Node::Failure(_, _, parts) => parts.as_slice(),
            _ => &[],
        };
        let spans = parts
            .iter()
            .map(|part| part.span.clone())
            .chain([own])
            .filter(|span| !span.is_empty());
        let span = spans
            .reduce(|one, other| one.start.min(other.start)..one.end.max(other.end))
            .unwrap_or(0..0);
        Expression { node, span }
    }

    fn array(&mut self, rows: &[Vec<ASTNode>]) -> Node {
        let width = rows.first().map_or(0, Vec::len);
        let values = rows
            .iter()
            .flatten()
            .map(|item| match self.expression(item, true).node {
                Node::Constant(value) => Some(value),
                Node::Call(function, parts) => match (function.name, parts.as_slice()) {
                    (
                        "unary -",
                        [
                            Expression {
                                node: Node::Constant(Scalar::Number(number)),
                                ..
                            },
                        ],
                    ) => Some((-number).into()),
                    _ => None,
                },
                _ => None,
            });
        match values.collect::<Vec<_>>().into_iter().collect::<Option<Vec<_>>>() {
            Some(values) if width > 0 && rows.iter().all(|row| row.len() == width) => Node::Array(width, values),
            _ => unsupported("is an array constant that is not read", Vec::new()),
        }
    }

    fn call(&mut self, name: &str, arguments: &[&ASTNode]) -> Node {
        if name == "LET" && arguments.len() % 2 == 1 {
            return self.bind(arguments);
        }
        let Some(function) = functions::find(name).filter(|function| function.takes(arguments.len())) else {
            let what = match functions::find(name) {
                Some(_) => format!("gives {name} a number of arguments that it does not take"),
                None => format!("uses the unknown function {name}"),
            };
            // A name that holds a LAMBDA reads cells of its own.
            let lambda = self
                .compiler
                .name_index(name, self.origin.sheet)
                .map(|_| self.name(name, true));
            let mut parts: Vec<_> = arguments
                .iter()
                .map(|argument| self.expression(argument, true))
                .collect();
            parts.extend(lambda.map(|node| Expression { node, span: 0..0 }));
            return unsupported(what, parts);
        };
        self.is_dynamic |= function.finds_cells();
        let parts = arguments.iter().enumerate();
        let parts = parts.map(|(at, argument)| self.expression(argument, function.parameter(at).is_read()));
        let parts: Vec<_> = parts.collect();
        if let ([tested, _, added], true) = (parts.as_slice(), function.stretches_a_range()) {
            self.is_dynamic |= tested
                .reference()
                .zip(added.reference())
                .is_none_or(|(one, other)| !one.has_shape_of(other));
        }
        Node::Call(function, parts)
    }

    fn bind(&mut self, arguments: &[&ASTNode]) -> Node {
        let outer = self.locals.len();
        let mut parts = Vec::new();
        for pair in arguments.chunks(2) {
            parts.push(self.expression(pair[pair.len() - 1], true));
            if let [name, _] = pair {
                let ASTNodeType::Reference { original, .. } = &name.node_type else {
                    self.locals.truncate(outer);
                    return error(NAME);
                };
                self.locals.push(bare(original));
            }
        }
        self.locals.truncate(outer);
        Node::Let(parts)
    }

    fn reference(&mut self, reference: &ReferenceType, span: Range<usize>, is_read: bool) -> Node {
        let workbook = self.compiler.workbook;
        let (sheets, corners) = match *reference {
            ReferenceType::NamedRange(ref name) => return self.name(name, is_read),
            ReferenceType::External(_) => return unsupported("refers to another workbook", Vec::new()),
            ReferenceType::Table(ref table) => {
                // Which table is meant depends on the cell.
                if table.name.is_empty() {
                    self.moving = None;
                }
                let Some((sheet, found)) = tables::find(workbook, &table.name, self.origin) else {
                    return error(REFERENCE);
                };
                let part = tables::resolve(sheet, found, table.specifier.as_ref());
                // A part that is not found may be any cell of the table, so the saved value stands only if no cell
                // of the table depends on an input.
                self.precedents.extend(part.is_none().then(|| {
                    Reference::fixed(Block {
                        sheet,
                        area: found.area,
                    })
                }));
                return part.map_or_else(|| error(REFERENCE), |part| self.note(part, is_read));
            }
            ReferenceType::Cell {
                ref sheet,
                row,
                col,
                row_abs,
                col_abs,
            } => (
                [sheet.as_ref(); 2],
                vec![Corner::new(Some(row), row_abs, Some(col), col_abs)],
            ),
            ReferenceType::Cell3D {
                ref sheet_first,
                ref sheet_last,
                row,
                col,
                row_abs,
                col_abs,
            } => (
                [Some(sheet_first), Some(sheet_last)],
                vec![Corner::new(Some(row), row_abs, Some(col), col_abs)],
            ),
            ReferenceType::Range { ref sheet, .. } => ([sheet.as_ref(); 2], range_corners(reference)),
            ReferenceType::Range3D {
                ref sheet_first,
                ref sheet_last,
                ..
            } => ([Some(sheet_first), Some(sheet_last)], range_corners(reference)),
        };
        self.follow(span, corners.len());
        let origin = self.origin.address;
        let coordinate = |number: Option<u32>, is_fixed, origin, open_end| match number {
            Some(number) => Coordinate::new(number.saturating_sub(1), is_fixed, origin),
            None => Coordinate::new(open_end, true, origin),
        };
        if corners
            .iter()
            .any(|corner| corner.row > Some(ROWS) || corner.column > Some(COLUMNS))
        {
            return error(NAME);
        }
        let (from, to) = (corners[0], corners[corners.len() - 1]);
        let rows = [
            coordinate(from.row, from.is_row_fixed, origin.row, 0),
            coordinate(to.row, to.is_row_fixed, origin.row, ROWS - 1),
        ];
        let columns = [
            coordinate(from.column, from.is_column_fixed, origin.column, 0),
            coordinate(to.column, to.is_column_fixed, origin.column, COLUMNS - 1),
        ];
        match sheets.map(|name| name.map(|name| workbook.sheet_index(name))) {
            [None, _] => self.note(
                Reference {
                    sheet: None,
                    rows,
                    columns,
                },
                is_read,
            ),
            [Some(Some(first)), Some(Some(last))] => {
                let sheets = first.min(last)..=first.max(last);
                let parts = sheets.map(|sheet| {
                    self.note(
                        Reference {
                            sheet: Some(sheet),
                            rows,
                            columns,
                        },
                        is_read,
                    )
                });
                let mut parts: Vec<_> = parts.map(|node| Expression { node, span: 0..0 }).collect();
                if parts.len() == 1 {
                    parts.remove(0).node
                } else {
                    Node::Call(&functions::UNION, parts)
                }
            }
            _ if sheets[0].is_some_and(|name| name.contains('[')) => {
                unsupported("refers to another workbook", Vec::new())
            }
            _ => error(REFERENCE),
        }
    }

    fn note(&mut self, reference: Reference, is_read: bool) -> Node {
        self.precedents.extend(is_read.then_some(reference));
        Node::Reference(reference)
    }

    /// Notes the relative rows and columns in the text of a reference that has so many corners.
    fn follow(&mut self, span: Range<usize>, corners: usize) {
        let token = &self.text[span.clone()];
        let local = token.rsplit('!').next().unwrap_or(token);
        if local.is_empty() || local.split(':').count() != corners {
            self.moving = None;
        }
        let Some(moving) = &mut self.moving else { return };
        let mut rest = local;
        while let Some(start) = rest.find(|c: char| c.is_ascii_alphanumeric()) {
            let is_fixed = rest[..start].ends_with('$');
            let word = &rest[start..];
            let is_row = word.starts_with(|c: char| c.is_ascii_digit());
            let length = word.find(|c: char| !c.is_ascii_alphanumeric() || c.is_ascii_digit() != is_row);
            let (letters, after) = word.split_at(length.unwrap_or(word.len()));
            let (value, origin) = if is_row {
                (parse_row(letters), self.origin.address.row)
            } else {
                (parse_column(letters), self.origin.address.column)
            };
            if !is_fixed && let Some(value) = value {
                let span = span.end - word.len()..span.end - after.len();
                moving.push(Moving {
                    span,
                    coordinate: Coordinate::new(value, false, origin),
                    is_row,
                });
            }
            rest = after;
        }
    }

    fn name(&mut self, text: &str, is_read: bool) -> Node {
        if let Some(depth) = self.locals.iter().rev().position(|local| *local == bare(text)) {
            return Node::Local(depth);
        }
        let workbook = self.compiler.workbook;
        let (prefix, name) = split_sheet(text);
        // `[0]` is the workbook itself.
        let sheet = match prefix.as_deref().filter(|&prefix| prefix != "[0]") {
            Some(prefix) if prefix.contains('[') => return unsupported("refers to another workbook", Vec::new()),
            prefix => prefix
                .and_then(|prefix| workbook.sheet_index(prefix))
                .unwrap_or(self.origin.sheet),
        };
        let Some(index) = self.compiler.name_index(name, sheet) else {
            let table = tables::find(workbook, name, self.origin);
            let table = table.and_then(|(sheet, table)| tables::resolve(sheet, table, None));
            return table.map_or_else(|| error(NAME), |table| self.note(table, is_read));
        };
        let compiled = self.compiler.name(index, sheet);
        let depth = self.compiler.depth - self.base;
        let fits = |name: &Rc<Compiled>| {
            name.precedents.len() + self.precedents.len() <= MAX_PRECEDENTS && depth + name.height <= MAX_HEIGHT
        };
        let Some(compiled) = compiled.filter(fits) else {
            self.is_dynamic = true;
            let complaint = format!("the name {name} is defined by itself, or through too many other names");
            return Node::Failure(Cause::Unreadable, complaint, Vec::new());
        };
        self.is_dynamic |= compiled.is_dynamic;
        self.height = self.height.max(depth + compiled.height);
        if is_read {
            self.precedents.extend(&compiled.precedents);
        }
        Node::Name(compiled)
    }
}

/// One corner of a reference. The row and the column count from 1, and are `None` where the range is open, as in `A:F`.
#[derive(Clone, Copy)]
struct Corner {
    row: Option<u32>,
    is_row_fixed: bool,
    column: Option<u32>,
    is_column_fixed: bool,
}

impl Corner {
    fn new(row: Option<u32>, is_row_fixed: bool, column: Option<u32>, is_column_fixed: bool) -> Self {
        Self {
            row,
            is_row_fixed,
            column,
            is_column_fixed,
        }
    }
}

fn range_corners(reference: &ReferenceType) -> Vec<Corner> {
    use ReferenceType::{Range, Range3D};
    match *reference {
        Range {
            start_row,
            start_col,
            end_row,
            end_col,
            start_row_abs,
            start_col_abs,
            end_row_abs,
            end_col_abs,
            ..
        }
        | Range3D {
            start_row,
            start_col,
            end_row,
            end_col,
            start_row_abs,
            start_col_abs,
            end_row_abs,
            end_col_abs,
            ..
        } => {
            vec![
                Corner::new(start_row, start_row_abs, start_col, start_col_abs),
                Corner::new(end_row, end_row_abs, end_col, end_col_abs),
            ]
        }
        _ => Vec::new(),
    }
}

fn literal(value: &LiteralValue) -> Node {
    Node::Constant(match value {
        LiteralValue::Int(integer) => Scalar::Number(*integer as f64),
        LiteralValue::Number(number) => (*number).into(),
        LiteralValue::Text(text) => Scalar::Text(text.as_str().into()),
        LiteralValue::Boolean(truth) => Scalar::Boolean(*truth),
        LiteralValue::Error(value) => return error(&value.kind.to_string()),
        _ => Scalar::Blank,
    })
}
