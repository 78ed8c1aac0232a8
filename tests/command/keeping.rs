//! Nothing is lost: not a file's contents, not a better result, and not a run that is told to end.

use crate::folder::Folder;
use serde_json::{Value, json};

fn file(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

#[test]
fn writing_onto_an_input_keeps_its_edges_and_its_own_keys() {
    let folder = Folder::new();
    let edges = json!([["a", "b", 2], ["b", "a", 3], ["c", "c", 1], ["b", "c"]]);
    let notes = json!({"by": "R&D \"west\"", "list": [1.5, null]});
    folder.write("own.json", &json!({"pinlay": 1, "edges": edges, "no\"tes": notes}).to_string());
    let before = folder.read("own.json");
    // This run would outlast the tests.
    assert_eq!(folder.run("solve own.json --unweighted --time 9999 -o own.json").status.code(), Some(1));
    folder.write("other.txt", "a b\nb c\n");
    assert_eq!(folder.run("solve other.txt --pins own.json -o own.json").status.code(), Some(1));
    assert_eq!(folder.read("own.json"), before);

    let result = folder.json("solve own.json --board 3x1 --pin a=0,0 -o own.json");
    let after = file(&folder, "own.json");
    assert_eq!((&after["edges"], &after["no\"tes"], &after["pins"]), (&edges, &notes, &json!({"a": [0, 0]})));
    assert_eq!(after["result"]["placement"], result["placement"]);
}

#[test]
fn a_stored_result_gives_way_only_to_a_better_one_or_when_it_is_no_longer_legal() {
    let folder = Folder::new();
    let stored = || file(&folder, "mesh.json")["result"].clone();
    let poor = folder.json("solve mesh.json --algorithm random -o mesh.json");
    assert_eq!(stored()["placement"], poor["placement"]);
    let good = folder.json("solve mesh.json --effort 20000 -o mesh.json");
    for worse in ["--algorithm random", "--algorithm unbounded", "--algorithm random --board 9x9 --norm l1"] {
        let output = folder.run(&format!("solve mesh.json {worse} -o mesh.json"));
        assert!(String::from_utf8_lossy(&output.stderr).contains("keeps its stored result"), "{worse}");
        assert_eq!((&stored()["placement"], &stored()["algorithm"]), (&good["placement"], &json!("best")), "{worse}");
        assert_eq!(folder.json("check mesh.json mesh.json")["cost"], stored()["cost"], "{worse}");
    }
    let moved = folder.json("solve mesh.json --algorithm random --block 3,3 -o mesh.json");
    assert_eq!(stored()["placement"], moved["placement"]);
}

#[cfg(target_os = "linux")]
#[test]
fn each_signal_that_ends_a_job_saves_the_best_so_far() {
    use std::process::{Command, Stdio};
    for (signal, number) in [("TERM", 15), ("HUP", 1)] {
        let folder = Folder::new();
        let child =
            folder.command("solve mesh.json --time 9999 --json -o a.json").stdout(Stdio::piped()).spawn().unwrap();
        let catches = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(mask.trim(), 16).unwrap() >> (number - 1) & 1 == 1
        };
        let is_ignored_here = std::fs::read_to_string("/proc/self/status").unwrap().lines().any(|line| {
            line.strip_prefix("SigIgn:")
                .is_some_and(|mask| u64::from_str_radix(mask.trim(), 16).unwrap() >> (number - 1) & 1 == 1)
        });
        // Under nohup the tests themselves ignore hang-ups, as the command then must, and only TERM can be tried.
        let signal = if is_ignored_here { "TERM" } else { signal };
        while !is_ignored_here && !catches() {}
        std::thread::sleep(std::time::Duration::from_millis(500));
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        let printed: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(file(&folder, "a.json")["result"]["placement"], printed["placement"], "{signal}");
        assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 2);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_memory_limit_work_is_done_or_refused_in_words() {
    let folder = Folder::new();
    let members: Vec<String> = (0..1000).map(|member| format!("cell number {member:0200}")).collect();
    folder.write("net.json", &json!({"pinlay": 1, "edges": [], "nets": [members]}).to_string());
    let run = |kilobytes: u32, arguments: &str| {
        let script = format!("ulimit -v {kilobytes}; exec '{}' {arguments}", env!("CARGO_BIN_EXE_pinlay"));
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script]).current_dir(folder.0.path()).env("MALLOC_ARENA_MAX", "1").output().unwrap()
    };
    // Each file is about as large as the limit.
    for ending in ["dot", "graphml"] {
        let output = run(250_000, &format!("solve net.json --algorithm random --effort 0 --json -o a.{ending}"));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    for arguments in
        ["sample net.json --runs 1 --effort 0 --json", "solve mesh.json --board 3000x3000 --block 9,9:2230,2230"]
    {
        let output = run(200_000, arguments);
        assert!(String::from_utf8_lossy(&output.stderr).contains("not enough memory"), "{arguments}");
        assert_eq!(output.status.code(), Some(1));
    }
}
