//! Deals out the CPUs. Left alone, every test's timed process would pin itself to the same one.

use std::collections::BTreeMap;
use std::sync::Mutex;

/// How many seats each CPU has given out.
static TAKEN: Mutex<BTreeMap<usize, usize>> = Mutex::new(BTreeMap::new());

/// Those that the tests may use, in increasing order.
pub fn allowed() -> Vec<usize> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let list = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:")).unwrap();
    let range = |item: &str| {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        first.parse::<usize>().unwrap()..=last.parse().unwrap()
    };
    list.trim().split(',').flat_map(range).collect()
}

/// A place on the least busy CPU, until it is dropped.
pub struct Seat(pub usize);

impl Seat {
    pub fn take() -> Self {
        let mut taken = TAKEN.lock().unwrap();
        let cpu =
            allowed().into_iter().min_by_key(|cpu| taken.get(cpu).copied().unwrap_or(0)).unwrap();
        *taken.entry(cpu).or_default() += 1;
        Self(cpu)
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        *TAKEN.lock().unwrap().entry(self.0).or_default() -= 1;
    }
}
