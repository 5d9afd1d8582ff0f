//! ffr-algebra
