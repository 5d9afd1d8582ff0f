//! The portable track's timed process, linked with the system's peers.

fn main() -> std::process::ExitCode {
    ffr_measure::main(ffr_records::Track::Portable)
}
