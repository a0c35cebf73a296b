//! The formats in which a model can be written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Native,
    Hoa,
    Smv,
}
