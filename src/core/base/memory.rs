//! Refusing work for which there is not enough memory, since a failed allocation would end the program.

use crate::error::{Result, refuse};

/// Less than this is not worth asking about.
const NEGLIGIBLE: u64 = 32 << 20;
/// WebAssembly has no block of 2 GB, and the real need is spread over many arrays.
const BLOCK: u64 = 256 << 20;

/// Refuses unless about `bytes` more can be had. `work` is the subject of the message, such as "reading the file".
pub fn check(bytes: u64, work: impl FnOnce() -> String) -> Result<()> {
    if bytes > NEGLIGIBLE && (system_spare().is_some_and(|spare| bytes > spare) || !can_reserve(bytes)) {
        refuse!("not enough memory: {} needs about {} MB more, which cannot be had", work(), bytes.div_ceil(1_000_000));
    }
    Ok(())
}

/// Finds a limit on the address space. The blocks are never written to, so they cost no time.
fn can_reserve(bytes: u64) -> bool {
    let block = |_| {
        let mut block = Vec::<u8>::new();
        block.try_reserve_exact(bytes.min(BLOCK) as usize).ok().map(|()| block)
    };
    // The optimiser may drop an allocation that nothing uses.
    std::hint::black_box((0..bytes.div_ceil(BLOCK)).map(block).collect::<Option<Vec<_>>>()).is_some()
}

/// What the machine and the container have left. Linux grants any reservation, and kills the program later.
fn system_spare() -> Option<u64> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let machine = || {
        let stats = read("/proc/meminfo")?;
        Some(1024 * (value_after(&stats, "MemAvailable:")? + value_after(&stats, "SwapFree:")?))
    };
    let container = |limit: &str, stats: &str, used: &str| {
        Some(read(limit)?.trim().parse::<u64>().ok()?.saturating_sub(value_after(&read(stats)?, used)?))
    };
    let spare = [
        machine(),
        container("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory.stat", "anon"),
        container("/sys/fs/cgroup/memory/memory.limit_in_bytes", "/sys/fs/cgroup/memory/memory.stat", "total_rss"),
    ];
    spare.into_iter().flatten().min()
}

/// The number after the word `name`.
fn value_after(stats: &str, name: &str) -> Option<u64> {
    stats.split_whitespace().skip_while(|&word| word != name).nth(1)?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_any_machine_has_is_refused_in_words() {
        let refusal = check(1 << 50, || "the work".into()).unwrap_err().to_string();
        assert_eq!(refusal, "not enough memory: the work needs about 1125899907 MB more, which cannot be had");
        assert!(check(NEGLIGIBLE + 1, String::new).is_ok());
    }

    #[test]
    fn a_value_is_found_by_its_whole_name() {
        assert_eq!(value_after("inactive_anon 7\nanon 12\nfile 3\n", "anon"), Some(12));
    }
}
