//! ffr-peers
