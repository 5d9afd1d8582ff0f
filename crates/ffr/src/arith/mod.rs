//! Arithmetic on word slices.
