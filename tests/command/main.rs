//! The command's contract, tried on the built program.
#![cfg(feature = "cli")]

mod changes;
mod folder;
mod keeping;
mod questions;

use folder::Folder;
use serde_json::Value;
use std::process::{Command, Output, Stdio};

fn assert_close(found: &Value, expected: &Value) {
    assert!((found.as_f64().unwrap() - expected.as_f64().unwrap()).abs() < 1e-6, "found {found}, expected {expected}");
}

/// Every case in the lists of tests/faults. A list is a JSON file that holds an array of cases.
fn known_faults(folder: &str) -> Vec<Value> {
    let files = std::fs::read_dir(folder).unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap());
    let lists = files.filter_map(|bytes| serde_json::from_slice::<Vec<Value>>(&bytes).ok());
    lists.flatten().filter(|case| case["file"].is_string() && case["kind"].is_string()).collect()
}

#[test]
fn each_known_kind_of_fault_gives_its_expected_result() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults");
    let cases = known_faults(folder);
    assert!(!cases.is_empty());
    for case in cases {
        let name = case["file"].as_str().unwrap();
        let words = |key: &str| case[key].as_array().into_iter().flatten().map(|word| word.as_str().unwrap());
        let run = |verb: &str| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_pinlay"));
            let output = command.args([verb, name, "--json"]).args(words("args")).current_dir(folder).output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr).replace(name, "").to_lowercase();
            (output.status.code(), serde_json::from_slice(&output.stdout).unwrap_or(Value::Null), said)
        };
        if case["refuse"].is_array() {
            let (status, _, said) = run("solve");
            assert!(status == Some(1) && words("refuse").all(|word| said.contains(word)), "{name}: {said}");
            continue;
        }
        let expected = &case["expect"];
        let (status, info, said) = run("info");
        let is_close = |found: &Value, key: &str| {
            expected[key].as_f64().is_none_or(|value| found[key].as_f64().is_some_and(|x| (x - value).abs() < 1e-6))
        };
        let is_right = ["vertices", "edges", "total_weight", "pins"].iter().all(|key| is_close(&info, key))
            && (expected["names"].is_null() || expected["names"] == info["names"])
            && (expected["cost"].is_null() || is_close(&run("solve").1, "cost"));
        let said = said + &info["notices"].to_string().to_lowercase();
        let is_excused = words("or_say").any(|word| said.contains(word))
            || (status == Some(1) && words("or_refuse").any(|word| said.contains(word)));
        assert!(is_right || is_excused, "{name}: {info}\n{said}");
    }
}

#[test]
fn check_accepts_every_algorithms_result_on_the_board_that_it_reports() {
    let folder = Folder::new();
    for algorithm in ["best", "bounded", "bounded-tree", "unbounded", "unbounded-tree", "slack", "random"] {
        let result = folder.json(&format!("solve mesh.json --algorithm {algorithm} --effort 9000 -o out.json"));
        let checked = folder.json("check mesh.json out.json");
        assert_eq!(
            (&checked["legal"], &checked["cost"], &result["algorithm"]),
            (&true.into(), &result["cost"], &algorithm.into())
        );
    }
    let moved = folder.run("check mesh.json out.json --pin 1=7,7 --pin 2=0,7 --json");
    assert_eq!(
        (moved.status.code(), &serde_json::from_slice::<Value>(&moved.stdout).unwrap()["legal"]),
        (Some(1), &false.into())
    );
}

#[test]
fn a_timed_run_is_repeated_by_its_effort() {
    let folder = Folder::new();
    folder.write("big.json", &String::from_utf8(folder.run("example tiles").stdout).unwrap());
    for algorithm in ["best", "bounded"] {
        let timed = folder.json(&format!("solve big.json --algorithm {algorithm} --time 0.2 --threads 2"));
        assert_eq!(folder.json(&format!("solve big.json --algorithm {algorithm} --effort {}", timed["effort"])), timed);
    }
}

#[test]
fn a_start_from_a_table_is_improved_and_both_costs_are_reported() {
    let folder = Folder::new();
    let start = folder.json("solve mesh.json --algorithm random -o start.csv");
    let improved = folder.json("solve mesh.json --start start.csv --effort 20000");
    assert_eq!(improved["start_cost"], start["cost"]);
    assert!(improved["cost"].as_f64() < start["cost"].as_f64());
}

#[test]
fn refused_input_exits_1_and_a_wrong_call_2_each_with_its_cause() {
    let folder = Folder::new();
    folder.write("bad.txt", "a b 1\nb c heavy\n");
    for (arguments, code, cause) in [
        ("solve missing.txt", 1, "missing.txt"),
        ("info bad.txt", 1, "line 2"),
        ("solve mesh.json --pin nobody=1,2", 1, "nobody"),
        ("solve mesh.json --board unbounded --algorithm bounded", 1, "needs a bounded board"),
        ("solve mesh.json -o nowhere/out.csv", 1, "cannot be written"),
        ("example nothing", 1, "unknown example"),
        ("solve mesh.json --algorithm slack --epsilon -1", 2, "above 0"),
        ("solve mesh.json --time 1 --effort 5", 2, "cannot be used with"),
        ("solve mesh.json --board big", 2, "not a board"),
        ("solve mesh.json -o out.xyz", 2, "unknown kind of file"),
        ("solve mesh.json --effort 1 -o out.svg --stage tiles", 2, "stages are"),
    ] {
        let Output { status, stdout, stderr } = folder.run(arguments);
        let message = String::from_utf8_lossy(&stderr);
        assert!(
            status.code() == Some(code) && stdout.is_empty() && message.contains(cause),
            "{arguments}: {status}, {message}"
        );
    }
}

#[test]
fn a_failed_export_keeps_the_old_file_and_leaves_nothing_behind() {
    let folder = Folder::new();
    folder.write("out.sln", "old");
    assert_eq!(folder.run("solve mesh.json --algorithm unbounded -o out.sln").status.code(), Some(1));
    assert_eq!(std::fs::read_to_string(folder.0.path().join("out.sln")).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let folder = Folder::new();
    let mut child =
        folder.command("example unbounded-gap --size 6").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    let folder = Folder::new();
    let child = folder.command("solve mesh.json --time 600 --json").stdout(Stdio::piped()).spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let result: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(result["placement"].as_object().unwrap().len(), 64);
}

#[test]
fn a_problem_file_of_version_1_opens_whole_and_a_newer_one_is_explained() {
    let folder = Folder::new();
    let text = include_str!("../fixtures/v1/problem.json");
    folder.write("v1.json", text);
    let info = folder.json("info v1.json");
    let checked = folder.json("check v1.json v1.json");
    assert_eq!([&info["vertices"], &info["edges"], &info["pins"], &info["blocked"]], [5, 5, 2, 1]);
    assert_eq!((&checked["legal"], checked["cost"].as_f64()), (&true.into(), Some(15.5)));
    folder.write("v2.json", &text.replace("\"pinlay\": 1", "\"pinlay\": 2"));
    assert!(String::from_utf8_lossy(&folder.run("info v2.json").stderr).contains("newer"));
}

#[test]
fn no_input_is_overwritten_unless_it_is_a_problem_file() {
    let folder = Folder::new();
    let inputs = [
        ("in.csv", "source,target\na,b\n"),
        ("pins.csv", "name,x,y\na,0,0\n"),
        ("d3.json", r#"{"links": [{"source": "a", "target": "b"}]}"#),
    ];
    inputs.iter().for_each(|(name, text)| folder.write(name, text));
    for arguments in
        ["in.csv -o in.csv", "./in.csv -o in.csv", "in.csv --pins pins.csv -o pins.csv", "d3.json -o d3.json"]
    {
        let Output { status, stderr, .. } = folder.run(&format!("solve {arguments}"));
        assert!(status.code() == Some(1) && String::from_utf8_lossy(&stderr).contains("an input"), "{arguments}");
    }
    let piped = std::fs::File::open(folder.0.path().join("in.csv")).unwrap();
    assert_eq!(folder.command("solve - -o in.csv").stdin(piped).output().unwrap().status.code(), Some(1));
    assert!(inputs.iter().all(|(name, text)| folder.read(name) == *text));
    folder.json("solve mesh.json --effort 100 -o mesh.json");
    assert_eq!(folder.json("check mesh.json mesh.json")["legal"], true);
}

#[test]
fn what_cannot_be_written_is_refused_before_the_run() {
    let folder = Folder::new();
    // Each of these runs would outlast the tests.
    for (arguments, code) in
        [("-o a.svg --stage regoins", 2), ("--board unbounded -o a.sln", 1), ("--board 12x12 -o a.sln", 1)]
    {
        assert_eq!(folder.run(&format!("solve mesh.json --time 9999 {arguments}")).status.code(), Some(code));
    }
}

#[cfg(unix)]
#[test]
fn a_failed_write_prints_the_result_and_leaves_no_file() {
    let folder = Folder::new();
    let script =
        format!("ulimit -f 1; exec '{}' solve mesh.json --effort 100 -o a.json --json", env!("CARGO_BIN_EXE_pinlay"));
    let output = Command::new("sh").args(["-c", &script]).current_dir(folder.0.path()).output().unwrap();
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), result["placement"].as_object().unwrap().len()), (Some(1), 64));
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn ctrl_c_during_a_write_leaves_no_hidden_file() {
    let folder = Folder::new();
    let name = "x".repeat(300);
    folder.write("long.txt", &(0..20_000).map(|at| format!("{name}{at} {name}{}\n", at + 1)).collect::<String>());
    let has_hidden = || {
        let mut entries = std::fs::read_dir(folder.0.path()).unwrap().flatten();
        entries.any(|entry| {
            entry.file_name().to_string_lossy().starts_with('.') && entry.metadata().is_ok_and(|file| file.len() > 0)
        })
    };
    let mut child =
        folder.command("solve long.txt --algorithm random --effort 0 -o a.json").stdout(Stdio::null()).spawn().unwrap();
    while !has_hidden() && child.try_wait().unwrap().is_none() {}
    Command::new("sh").args(["-c", &format!("kill -INT {} 2>/dev/null", child.id())]).status().unwrap();
    child.wait().unwrap();
    assert!(!has_hidden());
}

#[test]
fn a_qaplib_solution_is_the_same_after_a_trip_through_json() {
    let folder = Folder::new();
    folder.write("row.dat", "4\n\n0 3 6 9\n3 0 3 6\n6 3 0 3\n9 6 3 0\n\n0 0 5 1\n0 0 4 0\n5 4 0 0\n1 0 0 0\n");
    folder.json("solve row.dat -o direct.sln");
    folder.json("solve row.dat -o row.json");
    folder.json("solve row.json -o after.sln");
    assert_eq!(folder.read("after.sln"), folder.read("direct.sln"));
    assert!(folder.read("after.sln").starts_with("4 60\n"));
}

#[test]
fn any_view_is_drawn_at_any_beat() {
    let folder = Folder::new();
    let drawn = |flags: &str| {
        folder.json(&format!("solve mesh.json --algorithm bounded -o a.svg {flags}"));
        folder.read("a.svg")
    };
    let first = drawn("--stage clusters --beat 1");
    assert!(first.contains("the edge we follow") && first.contains("Step 1 of 7") && !first.contains("How far"));
    let bare = drawn("--stage clusters --beat 1 --view support --no-caption");
    assert!(bare.contains("How far") && !bare.contains("Step 1") && !bare.contains("the edge we follow"));
    assert!(drawn("--stage clusters").contains("rerouted"));
    assert!(!drawn("--view plain").contains("Step"));
}

#[test]
fn a_step_left_out_is_named_and_voids_the_guarantee() {
    let folder = Folder::new();
    assert_eq!(folder.json("solve mesh.json --algorithm bounded")["guarantee"], true);
    let flags = "solve mesh.json --algorithm bounded --without shift --without metric --without shift";
    let result = folder.json(&format!("{flags} -o out.dot"));
    assert_eq!(result["without"], serde_json::json!(["metric", "shift"]));
    assert_eq!(result["guarantee"], false);
    assert!(folder.read("out.dot").contains("without metric and shift; no guarantee"));
    assert!(String::from_utf8(folder.run(flags).stdout).unwrap().contains("no guarantee"));
    for wrong in ["--without order", "--algorithm slack --without shift", "--trace t.json", "--without regions"] {
        assert_eq!(folder.run(&format!("solve mesh.json {wrong}")).status.code(), Some(2), "{wrong}");
    }
}

#[test]
fn a_trace_is_written_given_back_and_sampled() {
    let folder = Folder::new();
    let first = folder.json("solve mesh.json --algorithm bounded --seed 5 --trace t.json");
    assert_eq!(folder.json("solve t.json --given t.json --seed 6")["placement"], first["placement"]);
    assert_close(&folder.json("sample mesh.json --runs 1 --seed 5")["mean_cost"], &first["cost"]);
    assert_eq!(folder.run("solve mesh.json --algorithm bounded --trace mesh.json").status.code(), Some(1));

    let trace: Value = serde_json::from_str(&folder.read("t.json")).unwrap();
    let clusters = &trace["clusters"];
    folder.write("mine.json", &serde_json::json!({"pinlay_trace": 1, "clusters": clusters}).to_string());
    let sample = folder.json("sample mesh.json --runs 30 --given mine.json");
    assert_eq!(sample["given"], serde_json::json!(["clusters"]));
    for edge in sample["edges"].as_array().unwrap() {
        let [u, v] = ["u", "v"].map(|end| &clusters[edge[end].as_str().unwrap()]);
        assert_eq!(edge["cut"], f64::from(u != v));
    }
}

#[test]
fn growth_prints_a_row_for_each_size() {
    let folder = Folder::new();
    let csv = String::from_utf8(folder.run("growth grids-apart --sizes 1,2 --seeds 3").stdout).unwrap();
    let starts: Vec<&str> = csv.lines().map(|line| &line[..14]).collect();
    assert_eq!(starts, ["size,vertices,", "1,36,1,60.0000", "2,72,2,120.000"]);
    assert_eq!(folder.run("growth grids-apart --sizes 0").status.code(), Some(1));
    assert_eq!(folder.json("example ring --size 5")["board"], serde_json::json!([5, 5]));
}

#[test]
fn block_makes_an_l_shaped_floor() {
    let folder = Folder::new();
    folder.write("path.txt", "a b\nb c\nc d\nd e\n");
    let result = folder.json("solve path.txt --board 3x3 --block 2,2:1,1 --pin a=2,0");
    assert_eq!((&result["cost"], &result["placement"]["e"]), (&4.0.into(), &serde_json::json!([0, 2])));
    assert_eq!(folder.json("info path.txt --block 0,0 --block 0,0:1,0")["blocked"], 2);
    let said = |arguments: &str| String::from_utf8(folder.run(arguments).stderr).unwrap();
    assert!(said("info path.txt --board 3x3 --block 4,0").contains("5×3 would do"));
    assert!(said("info path.txt --block 0,0:99999,99999").contains("limit"));
    assert_eq!(folder.run("info path.txt --block 0,0:1").status.code(), Some(2));
}

#[test]
fn a_csv_export_gives_back_its_pins_and_no_others() {
    let folder = Folder::new();
    folder.write("g.txt", "=a '=a\n'=a -b\n-b c\n");
    assert!(folder.run("solve g.txt --board 4x1 --pin =a=3,0 -o placed.csv").status.success());
    assert_eq!(folder.json("info g.txt --pins placed.csv")["pins"], 1);
    assert_eq!(folder.json("solve g.txt --board 9x1 --pins placed.csv")["placement"]["=a"], serde_json::json!([3, 0]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_graph_too_large_for_the_memory_is_refused_in_words() {
    let folder = Folder::new();
    let net = (1..=5000).map(|member| member.to_string()).collect::<Vec<_>>().join(" ");
    folder.write("large.hgr", &format!("2 5000\n{net}\n{net}\n"));
    let limited = format!("ulimit -v 300000 && exec '{}' bound large.hgr", env!("CARGO_BIN_EXE_pinlay"));
    let output = Command::new("sh").args(["-c", &limited]).current_dir(folder.0.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("not enough memory"));
}
