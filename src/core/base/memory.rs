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
    [machine(), cgroup_spare(&read)].into_iter().flatten().min()
}

/// The least that is left under any limit on the process's own cgroup or those above it, in version 1 or 2.
fn cgroup_spare(read: &dyn Fn(&str) -> Option<String>) -> Option<u64> {
    let mut spare = Vec::new();
    for line in read("/proc/self/cgroup")?.lines() {
        let (root, limit_file, used_key) = match line.split(':').nth(1)? {
            "" => ("/sys/fs/cgroup", "memory.max", "anon"),
            controllers if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss")
            }
            _ => continue,
        };
        // A container may see its own group as the root, and then the folders below are not there.
        for group in std::path::Path::new(line.splitn(3, ':').nth(2)?).ancestors() {
            let file = |name: &str| read(&format!("{root}{}/{name}", group.to_string_lossy().trim_end_matches('/')));
            let limit = file(limit_file).and_then(|text| text.trim().parse::<u64>().ok());
            let used = file("memory.stat").and_then(|stats| value_after(&stats, used_key));
            spare.extend(limit.map(|limit| limit.saturating_sub(used.unwrap_or(0))));
        }
    }
    spare.into_iter().min()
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
    fn the_tightest_limit_on_the_way_to_the_processs_own_cgroup_counts() {
        let spare = |files: &[(&str, &str)]| {
            cgroup_spare(&|path| files.iter().find(|file| file.0 == path).map(|file| file.1.to_owned()))
        };
        let version_2 = [
            ("/proc/self/cgroup", "0::/batch/job\n"),
            ("/sys/fs/cgroup/batch/job/memory.max", "max\n"),
            ("/sys/fs/cgroup/batch/memory.max", "1000\n"),
            ("/sys/fs/cgroup/batch/memory.stat", "anon 300\n"),
            ("/sys/fs/cgroup/memory.max", "9000\n"),
        ];
        assert_eq!(spare(&version_2), Some(700));
        let version_1 = [
            ("/proc/self/cgroup", "5:cpu:/other\n4:memory:/job\n"),
            ("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "500\n"),
            ("/sys/fs/cgroup/memory/job/memory.stat", "total_rss 100\n"),
        ];
        assert_eq!(spare(&version_1), Some(400));
        assert_eq!(spare(&version_2[..2]), None);
    }

    #[test]
    fn a_value_is_found_by_its_whole_name() {
        assert_eq!(value_after("inactive_anon 7\nanon 12\nfile 3\n", "anon"), Some(12));
    }
}
