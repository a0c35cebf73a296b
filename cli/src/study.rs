//! The findings of `pldl study` as text for people.

use std::io::{self, Write};

use pldl::api::{Evidence, Study, WordFamily};

/// Of a longer word only the start is shown.
const MAX_CHARS: usize = 300;

pub fn write(out: &mut impl Write, study: &Study) -> io::Result<()> {
    for Evidence { title, holds, sentence, family, samples, .. } in &study.evidence {
        let answer = holds.map_or("unknown", |holds| if holds { "yes" } else { "no" });
        let colon = if title.ends_with('?') { "" } else { ":" };
        writeln!(out, "\n{title}{colon} {answer}\n  {sentence}")?;
        if let Some(family) = family {
            write_family(out, family)?;
            continue;
        }
        for sample in samples {
            writeln!(out, "    {} on {}", verdict(sample.holds), shortened(&sample.lasso.word))?;
        }
    }
    Ok(())
}

fn write_family(
    out: &mut impl Write,
    WordFamily { shape, parts, verdicts, .. }: &WordFamily,
) -> io::Result<()> {
    for (name, part) in ["u", "v", "w"].iter().zip(parts) {
        writeln!(out, "    {name} = {}", shortened(part))?;
    }
    if verdicts.len() > 1 {
        let rounds: Vec<_> = verdicts.iter().chain(verdicts).map(|&holds| verdict(holds)).collect();
        writeln!(out, "    on {shape}, for n = 0, 1, 2, …: {}", shortened(&(rounds.join(", ") + ", …")))?;
    }
    Ok(())
}

fn verdict(holds: bool) -> &'static str {
    if holds { "holds" } else { "fails" }
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(MAX_CHARS).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
