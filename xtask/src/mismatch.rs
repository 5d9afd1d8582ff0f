//! The one kind of error that exits 1. Every other exits 2.

/// Something was checked and found wrong.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Mismatch(pub String);

/// An indented line for each item, to follow a heading in a message.
pub fn listed(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    items.into_iter().map(|item| format!("\n  {item}")).collect()
}
