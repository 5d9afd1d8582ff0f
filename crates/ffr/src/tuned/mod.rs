//! The tuned reducers and the choice among them.
