//! The paper's claims, their criteria and the verdicts on them.
