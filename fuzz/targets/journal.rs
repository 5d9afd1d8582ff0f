//! The journal of a run: whatever is accepted can be resumed, and loses only a torn last line.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use ffr_records::journal::{Contents, Entry, Writer};
use ffr_records::sha256_hex;
use tempfile::{NamedTempFile, TempPath};

static PATH: LazyLock<TempPath> = LazyLock::new(|| NamedTempFile::new().unwrap().into_temp_path());

/// A fuzzer cannot guess a checksum, so a line that starts as JSON does is given the right one.
fn with_checksums(bytes: &[u8]) -> Vec<u8> {
    let sign = |line: &[u8]| match line {
        [b'{' | b'"', .., b'\n'] => {
            let checksum = sha256_hex(&line[..line.len() - 1]);
            [&checksum.as_bytes()[..12], b" ", line].concat()
        }
        _ => line.to_vec(),
    };
    bytes.split_inclusive(|&byte| byte == b'\n').flat_map(sign).collect()
}

fn counts(contents: &Contents) -> [usize; 5] {
    let Contents { sessions, pilots, timings, contender_timings, checks, .. } = contents;
    [sessions.len(), pilots.len(), timings.len(), contender_timings.len(), checks.len()]
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let written = with_checksums(bytes);
    fs::write(&*PATH, &written).unwrap();
    let Ok((mut writer, before)) = Writer::open(&PATH) else {
        assert_eq!(fs::read(&*PATH).unwrap(), written, "a refused journal was changed");
        return;
    };
    writer.append(&Entry::Complete).unwrap();
    let after = Contents::read(&PATH).unwrap();
    assert!(after.complete);
    assert_eq!(counts(&after), counts(&before));
    let whole = written.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    assert!(fs::read(&*PATH).unwrap().starts_with(&written[..whole]));
});
