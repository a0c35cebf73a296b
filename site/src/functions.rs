//! The functions of a module, and who calls whom.

use anyhow::Result;
use wasmparser::{
    ElementItems, ExternalKind, FunctionBody, KnownCustom, Name, Operator, Parser, Payload, TypeRef,
};

#[derive(Default)]
pub struct Function {
    /// A path such as `pldl::synth::solve`.
    pub name: String,
    /// In bytes.
    pub size: usize,
    /// The callee of each direct call.
    pub calls: Vec<usize>,
    /// It is exported or its address is taken, so that anything may call it.
    pub is_entry: bool,
}

/// In the order of their indices.
pub struct Functions {
    pub all: Vec<Function>,
    /// So many come first and have no body.
    pub imported: usize,
}

impl Functions {
    pub fn read(module: &[u8]) -> Result<Self> {
        let (mut all, mut imported, mut entries) = (Vec::new(), 0, Vec::new());
        for payload in Parser::new(0).parse_all(module) {
            match payload? {
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        all.extend(matches!(import?.ty, TypeRef::Func(_)).then(Function::default));
                    }
                    imported = all.len();
                }
                Payload::ExportSection(exports) => {
                    for export in exports {
                        let export = export?;
                        entries.extend((export.kind == ExternalKind::Func).then_some(export.index));
                    }
                }
                Payload::StartSection { func, .. } => entries.push(func),
                Payload::ElementSection(elements) => {
                    for element in elements {
                        let ElementItems::Functions(indices) = element?.items else {
                            anyhow::bail!("The module's table is not a plain list of functions.")
                        };
                        entries.extend(indices.into_iter().collect::<Result<Vec<_>, _>>()?);
                    }
                }
                Payload::CodeSectionEntry(body) => all.push(Function {
                    size: body.range().len(),
                    calls: calls(&body)?,
                    ..Function::default()
                }),
                Payload::CustomSection(section) => name(&mut all, section.as_known())?,
                _ => {}
            }
        }
        entries.into_iter().for_each(|index| all[index as usize].is_entry = true);
        Ok(Self { all, imported })
    }

    /// For each function, whether direct calls lead to it from a root without entering a barrier.
    pub fn reached(
        &self,
        is_root: impl Fn(&Function) -> bool,
        is_barrier: impl Fn(usize) -> bool,
    ) -> Vec<bool> {
        let mut reached = vec![false; self.all.len()];
        let mut stack: Vec<_> = (0..self.all.len()).filter(|&index| is_root(&self.all[index])).collect();
        while let Some(index) = stack.pop() {
            if !reached[index] && !is_barrier(index) {
                reached[index] = true;
                stack.extend(&self.all[index].calls);
            }
        }
        reached
    }
}

fn calls(body: &FunctionBody) -> Result<Vec<usize>> {
    let mut calls = Vec::new();
    for operator in body.get_operators_reader()? {
        if let Operator::Call { function_index } | Operator::ReturnCall { function_index } = operator? {
            calls.push(function_index as usize);
        }
    }
    Ok(calls)
}

fn name(functions: &mut [Function], section: KnownCustom) -> Result<()> {
    let KnownCustom::Name(names) = section else { return Ok(()) };
    for names in names {
        let Name::Function(names) = names? else { continue };
        for naming in names {
            let naming = naming?;
            functions[naming.index as usize].name = format!("{:#}", rustc_demangle::demangle(naming.name));
        }
    }
    Ok(())
}
