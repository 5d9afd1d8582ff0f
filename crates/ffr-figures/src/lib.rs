//! ffr-figures
