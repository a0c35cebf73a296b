//! What can be wrong with the parameters of a request, and their values by name.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

use super::inquiry::{Inquiry, Outcome, Typed, refuse};
use super::wording::{code, list};
use super::{Input, Message, Valuation, Value};
use crate::logic::{self, Kind, Open, ParamId};
use crate::syntax::{self, Diagnostic, MAX_BOUND};

impl Inquiry<'_> {
    /// A value for a parameter that does not occur is a slip, which would silently leave the intended one open.
    /// Someone who looks at the explanations sees which are open, and may be in the middle of typing.
    pub fn refuse_stray_values(&self, formulas: &[&Typed]) -> Outcome {
        if self.request.explain {
            return Ok(());
        }
        let names = || formulas.iter().flat_map(|typed| &typed.lowered.parameters).map(|it| it.name.as_str());
        let Some(stray) = self.request.set.keys().find(|name| names().all(|known| known != *name)) else {
            return Ok(());
        };
        let meant = syntax::closest(stray, names()).or(names().next());
        let hint = meant.map(|meant| format!(" Did you mean {}?", code(meant))).unwrap_or_default();
        refuse(format!("{} is set, but there is no parameter of that name.{hint}", code(stray)))
    }

    pub fn refuse_mixed(&self, typed: &Typed) -> Outcome {
        let open = typed.lowered.parameters.iter().filter(|parameter| !typed.set.contains_key(&parameter.id));
        match open.filter_map(|parameter| self.mixed(typed.input, parameter)).next() {
            Some(error) => Err(error.into()),
            None => Ok(()),
        }
    }

    /// What is the matter with a parameter of both kinds.
    fn mixed(&self, input: Input, parameter: &logic::Parameter) -> Option<Message> {
        let (diamond, r#box) = parameter.as_diamond.zip(parameter.as_box)?;
        let at = |span: syntax::Span| match span.line_column(self.text(input)) {
            (1, column) => format!("column {column}"),
            (line, column) => format!("line {line}, column {column}"),
        };
        let (name, here, there) = (code(&parameter.name), at(diamond), at(r#box));
        let message = if diamond == r#box {
            format!(
                "The parameter {name} is mixed: at {here} it stands under `<->` or `xor`, so it is both a diamond and \
                 a box parameter. That is undecidable while it is open: give it a value."
            )
        } else {
            format!(
                "The parameter {name} is mixed: at {here} a larger value is easier to satisfy (diamond), at {there} a \
                 smaller one (box). That is undecidable while it is open: give it a value, or rename one of the two."
            )
        };
        let related = (diamond != r#box).then(|| r#box.into());
        Some(Message { related, ..self.place(input, &Diagnostic::new(diamond, message)) })
    }

    /// Refuses open parameters, for a question that needs a value for each.
    pub fn refuse_open(&self, typed: &Typed) -> Outcome {
        let mut parameters = typed.lowered.parameters.iter();
        let Some(open) = parameters.find(|parameter| !typed.set.contains_key(&parameter.id)) else {
            return Ok(());
        };
        let span = if open.kind() == Kind::Box { open.as_box } else { open.as_diamond };
        let message = format!(
            "The parameter {} needs a value here: set it, as in `{}=3`.",
            code(&open.name),
            open.name
        );
        Err(self.place(typed.input, &Diagnostic::new(span.unwrap_or_default(), message)).into())
    }

    /// "`x` and `y`".
    pub fn open_names(&self, open: &Open) -> String {
        list(open.valuation(0, 0).keys().copied().map(|param| code(self.formulas.param_name(param))))
    }

    /// "the bound `x`": what is dropped to tell "never" from "not promptly". Numbers stay, and box parameters go to 0.
    pub fn dropped_bounds(&self, open: &Open) -> String {
        let names =
            |params: &[ParamId]| list(params.iter().map(|&param| code(self.formulas.param_name(param))));
        let boxes = if open.boxes.is_empty() {
            String::new()
        } else {
            format!(" (and with {} at 0)", names(&open.boxes))
        };
        format!(
            "the bound{} {}{boxes}",
            if open.diamonds.len() == 1 { "" } else { "s" },
            names(&open.diamonds)
        )
    }

    pub fn set_values(&self, typed: &Typed) -> Valuation {
        let named = |(&param, &value): (&ParamId, &u32)| {
            (self.formulas.param_name(param).into(), Value::Finite(value.into()))
        };
        by_name(typed.set.iter().map(named))
    }

    /// Values that can be set again: a box parameter that may have every value gets 0.
    pub fn finite(&self, open: &Open, valuation: &logic::Valuation) -> Valuation {
        self.named(open, &open.valuation(0, 0).into_iter().chain(valuation.clone()).collect())
    }

    /// A valuation by names. A box parameter that it leaves out may have every value.
    pub fn named(&self, open: &Open, valuation: &logic::Valuation) -> Valuation {
        let value =
            |param: &ParamId| valuation.get(param).map_or(Value::Every, |&value| Value::Finite(value.into()));
        let params = open.diamonds.iter().chain(&open.boxes);
        by_name(params.map(|param| (self.formulas.param_name(*param).into(), value(param))))
    }
}

/// A number from the request that is to serve as a bound.
pub(super) fn bound(value: u64, what: &str) -> Outcome<u32> {
    match u32::try_from(value) {
        Ok(value) if value <= MAX_BOUND => Ok(value),
        _ => refuse(format!("{what} is above the limit for a bound, 1,000,000,000.")),
    }
}

/// `collect` would bring a sort of its own into the page.
pub(super) fn by_name<T>(entries: impl Iterator<Item = (String, T)>) -> BTreeMap<String, T> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}
