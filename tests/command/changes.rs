//! For people who already have a placement: a start, the cost of moving, and what the command writes.

use super::folder::Folder;
use serde_json::json;

/// A path of six, whose own placement has its two ends swapped.
fn with_path() -> Folder {
    let folder = Folder::new();
    folder.write("path.txt", "a b\nb c\nc d\nd e\ne f\n");
    folder.write("today.csv", "name,x,y\nf,0,0\nb,1,0\nc,2,0\nd,3,0\ne,4,0\na,5,0\n");
    folder
}

fn printed(folder: &Folder, arguments: &str) -> [String; 2] {
    let output = folder.run(arguments);
    assert!(output.status.success(), "{arguments}: {output:?}");
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn a_move_is_made_only_if_it_saves_more_than_it_costs() {
    let folder = with_path();
    for (move_cost, cost, moved, bound) in [("0", 5.0, 2, 5.0), ("2.9", 5.0, 2, 5.0), ("3.1", 11.0, 0, 5.0)] {
        let result = folder.json(&format!("solve path.txt --start today.csv --move-cost {move_cost}"));
        assert_eq!(
            [&result["cost"], &result["moved"], &result["start_cost"]],
            [&json!(cost), &json!(moved), &json!(11.0)]
        );
        assert_eq!([&result["optimal"], &result["board"]], [&json!(true), &json!([6, 1])]);
        assert!(result["lower_bound"].as_f64().unwrap() <= bound);
    }
    for wrong in ["--move-cost 1", "--start today.csv --move-cost -1", "--start today.csv --move-cost nan"] {
        assert_eq!(folder.run(&format!("solve path.txt {wrong}")).status.code(), Some(2), "{wrong}");
    }
}

#[test]
fn the_saving_and_a_few_moves_are_spelt_out() {
    let [summary, _] = printed(&with_path(), "solve path.txt --start today.csv --move-cost 1");
    for line in ["saving       6 (55%)\n", "move a from (5, 0) to (0, 0)\n", "move f from (0, 0) to (5, 0)\n"] {
        assert!(summary.contains(line), "{summary}");
    }
}

#[test]
fn a_start_that_is_out_of_date_is_repaired_and_each_repair_is_told() {
    let folder = with_path();
    folder.write("new.txt", "a b\nb c\nc d\nd e\ne g\n");
    let arguments = "solve new.txt --start today.csv --board 6x2 --pin a=1,0 --block 2,0 --move-cost 100";
    let [_, said] = printed(&folder, arguments);
    for repair in ["left out: \"f\"", "added: \"g\"", "3 vertices moved"] {
        assert!(said.contains(repair), "{said}");
    }
    let result = folder.json(&format!("{arguments} -o out.json"));
    assert_eq!([&result["moved"], &result["placement"]["d"]], [&json!(3), &json!([3, 0])]);
    assert_eq!(folder.json("check out.json out.json")["legal"], true);
    for (start, cause) in [("p,0,0\n", "names no vertex"), ("a,0,0\nb,0,0\n", "same cell")] {
        folder.write("wrong.csv", &format!("name,x,y\n{start}"));
        assert!(String::from_utf8_lossy(&folder.run("solve path.txt --start wrong.csv").stderr).contains(cause));
    }
}

#[test]
fn one_run_writes_every_output_and_its_picture_is_the_plain_one() {
    let folder = with_path();
    let arguments = "solve path.txt --start today.csv --title Today -o a.csv -o a.svg -o a.png --quiet";
    assert_eq!(printed(&folder, arguments), ["", ""]);
    let picture = folder.read("a.svg");
    assert!(picture.contains("Today") && picture.contains("moved from your placement") && !picture.contains("nneal"));
    assert_eq!(folder.json("check path.txt a.csv --board 6x1")["cost"], 5.0);
    assert!(std::fs::read(folder.0.path().join("a.png")).unwrap().starts_with(b"\x89PNG"));
    folder.write("row.txt", "a c\nb d\nc d\n");
    printed(&folder, "solve row.txt --dimension 1 -o row.svg");
    assert!(["order: 4<", "After: 3<"].iter().all(|label| folder.read("row.svg").contains(label)));
}

#[test]
fn a_small_result_is_printed_as_its_grid() {
    let [text, _] = printed(&with_path(), "solve path.txt --board 4x2 --pin a=0,0 --pin f=2,1 --block 0,1 --block 1,1");
    assert!(text.contains("\n[a]  b  c    d\n#    #  [f]  e\n"), "{text}");
}
