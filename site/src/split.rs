//! Cuts a module into a first file that runs by itself, and patches that make it whole.
//!
//! In the first file, the body of each later function is a trap. The patched file is an ordinary module, so no
//! call is slower for the split. `static/boot.js` applies the patches.

use std::convert::Infallible;
use std::ops::Range;

use anyhow::{Context, Result};
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, Encode, FunctionSection, Module, NameMap, NameSection};
use wasmparser::{CodeSectionReader, CustomSectionReader, FunctionSectionReader, Parser, Payload};

use crate::functions::Functions;

/// A body with its length: no locals, `unreachable`, `end`.
const TRAP: [u8; 4] = [3, 0x00, 0x00, 0x0b];

pub struct Parts {
    pub first: Vec<u8>,
    /// Each is the start and the end of a range of `first`, a length, and so many bytes to put in its place. The
    /// numbers have 32 bits, little end first.
    pub patches: Vec<u8>,
}

pub fn split(module: &[u8], functions: &Functions, is_later: &[bool], keeps_names: bool) -> Result<Parts> {
    let order = order(functions, is_later);
    let mut whole = Module::new();
    Reorderer::new(&order, functions.imported).parse_core_module(&mut whole, Parser::new(0), module)?;
    if keeps_names {
        whole.section(&names(functions, &order));
    }
    cut(&whole.finish(), is_later.iter().filter(|&&it| it).count())
}

/// The old index for each new one. The later functions come last. Sorting by name brings similar code together,
/// which saves gzip a twentieth.
fn order(Functions { all, imported }: &Functions, is_later: &[bool]) -> Vec<usize> {
    let mut order: Vec<_> = (0..all.len()).collect();
    order[*imported..].sort_by_key(|&index| (is_later[index], &all[index].name));
    order
}

/// For the stack traces of panics.
fn names(functions: &Functions, order: &[usize]) -> NameSection {
    let (mut section, mut names) = (NameSection::new(), NameMap::new());
    (0..).zip(order).for_each(|(new, &old)| names.append(new, &functions.all[old].name));
    section.functions(&names);
    section
}

/// Takes out the last `count` bodies.
fn cut(whole: &[u8], count: usize) -> Result<Parts> {
    let (mut code, mut boundaries) = (None, Vec::new());
    for payload in Parser::new(0).parse_all(whole) {
        match payload? {
            Payload::CodeSectionStart { range, size, .. } => {
                boundaries.push(range.end - size as usize);
                code = Some(range);
            }
            Payload::CodeSectionEntry(body) => boundaries.push(body.range().end),
            _ => {}
        }
    }
    let code = code.context("The module has no code.")?;
    let (later, traps) = (boundaries[boundaries.len() - 1 - count], TRAP.repeat(count));
    let (old_length, new_length) = (encoded(code.len()), encoded(later - code.start + traps.len()));

    let (mut first, mut patches) = (whole[..code.start - old_length.len()].to_vec(), Vec::new());
    patches.extend(patch(first.len()..first.len() + new_length.len(), &old_length));
    first.extend(new_length);
    first.extend(&whole[code.start..later]);
    patches.extend(patch(first.len()..first.len() + traps.len(), &whole[later..code.end]));
    first.extend(traps);
    first.extend(&whole[code.end..]);
    Ok(Parts { first, patches })
}

fn encoded(length: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    length.encode(&mut bytes);
    bytes
}

fn patch(range: Range<usize>, bytes: &[u8]) -> Vec<u8> {
    let numbers = [range.start, range.end, bytes.len()].map(|number| (number as u32).to_le_bytes());
    [numbers.as_flattened(), bytes].concat()
}

/// Copies a module with its functions in another order, and without custom sections.
struct Reorderer {
    /// The old place of each body.
    bodies: Vec<usize>,
    new_indices: Vec<u32>,
}

impl Reorderer {
    fn new(order: &[usize], imported: usize) -> Self {
        let mut new_indices = vec![0; order.len()];
        (0..).zip(order).for_each(|(new, &old)| new_indices[old] = new);
        Self { bodies: order[imported..].iter().map(|old| old - imported).collect(), new_indices }
    }
}

impl Reencode for Reorderer {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new_indices[old as usize])
    }

    fn parse_function_section(
        &mut self,
        new: &mut FunctionSection,
        old: FunctionSectionReader,
    ) -> Result<(), Error> {
        let types = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &body in &self.bodies {
            new.function(types[body]);
        }
        Ok(())
    }

    fn parse_code_section(&mut self, new: &mut CodeSection, old: CodeSectionReader) -> Result<(), Error> {
        let bodies = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.bodies
            .clone()
            .into_iter()
            .try_for_each(|body| self.parse_function_body(new, bodies[body].clone()))
    }

    fn parse_custom_section(&mut self, _: &mut Module, _: CustomSectionReader) -> Result<(), Error> {
        Ok(())
    }
}
