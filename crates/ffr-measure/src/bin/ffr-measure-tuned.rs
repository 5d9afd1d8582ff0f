//! The tuned track's timed process. The driver builds it with the `host-built` feature.

fn main() -> std::process::ExitCode {
    ffr_measure::main(ffr_records::Track::Tuned)
}
