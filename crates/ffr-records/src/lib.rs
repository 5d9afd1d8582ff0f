//! ffr-records
