//! Run in a browser by `wasm-pack test`.

use super::problems;
use super::runs::Run;
use super::scenes::Scene;
use serde_json::json;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

wasm_bindgen_test_configure!(run_in_browser);

fn js<T: tsify::Tsify>(value: serde_json::Value) -> tsify::Ts<T> {
    tsify::Ts::new_unchecked(js_sys::JSON::parse(&value.to_string()).unwrap())
}

fn finished(example: &str, algorithm: &str) -> Run {
    let problem = problems::example(example, js(json!({}))).unwrap();
    let mut run = Run::new(&problem, js(json!({"algorithm": algorithm, "effort": 20_000})), false, None).unwrap();
    while !run.is_done() {
        run.step();
    }
    run
}

fn blank_canvas() -> CanvasRenderingContext2d {
    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    canvas.set_width(500);
    canvas.set_height(500);
    canvas.get_context("2d").unwrap().unwrap().unchecked_into()
}

#[wasm_bindgen_test]
fn the_shared_requests_are_answered_or_refused() {
    let file: serde_json::Value = serde_json::from_str(include_str!("../../tests/requests.json")).unwrap();
    for request in file["requests"].as_array().unwrap() {
        let problem_file = file["problems"][request["problem"].as_str().unwrap()].to_string();
        let started = Run::from_json(problem_file.clone(), &request["options"].to_string(), false);
        if let Some(words) = request["refusal"].as_str() {
            let thrown: js_sys::Error = started.err().unwrap().into();
            assert!(String::from(thrown.message()).contains(words), "{request}");
            continue;
        }
        let mut run = started.unwrap();
        while !run.is_done() {
            run.step();
        }
        let source = pinlay_run::Source::Files(vec![(String::new(), problem_file.into())]);
        assert_is_legal(&pinlay_run::Request::new(source).open(&mut Vec::new()).unwrap().problem, &run);
    }
}

#[wasm_bindgen_test]
fn every_stage_of_every_algorithm_is_painted() {
    let context = blank_canvas();
    for algorithm in pinlay_core::solve::Algorithm::ALL.iter().filter(|algorithm| algorithm.name() != "best") {
        for example in ["row", "mesh", "cube"] {
            let scene = Scene::new(finished(example, algorithm.name()).story().unwrap()).unwrap();
            for stage in 0..scene.stages().unwrap().len() {
                for time in [0.5, 99.0] {
                    let view = || js(json!({"stage": stage, "time": time}));
                    scene.paint(&context, js(json!("support")), view(), 500.0, 500.0).unwrap();
                    scene.paint(&context, js(json!("board")), view(), 500.0, 500.0).unwrap();
                    let pixels = context.get_image_data(0.0, 0.0, 500.0, 500.0).unwrap().data();
                    let inked = pixels.chunks(4).filter(|pixel| *pixel != &pixels[..4]).count();
                    assert!(inked > 1000, "{example}, {}, stage {stage} at {time}", algorithm.name());
                }
            }
        }
    }
}

fn assert_is_legal(problem: &pinlay_core::problem::Problem, run: &Run) {
    let result = run.result().unwrap();
    let file = pinlay_formats::read::File { name: "", bytes: result.as_bytes() };
    let listing = pinlay_formats::read::read_listing(file).unwrap();
    assert_eq!(listing.problem(problem).unwrap().check(&problem.placement_from(&listing.cells).unwrap()), Ok(()));
}

#[wasm_bindgen_test]
fn every_algorithm_gives_a_legal_placement() {
    let problem = pinlay_core::examples::find("chip").unwrap().problem(&Default::default()).unwrap();
    for algorithm in pinlay_core::solve::Algorithm::ALL {
        assert_is_legal(&problem, &finished("chip", algorithm.name()));
    }
}

#[wasm_bindgen_test]
fn the_canvas_shows_each_pin_in_its_hue() {
    let context = blank_canvas();
    let scene = Scene::new(finished("mesh", "bounded").story().unwrap()).unwrap();
    // The stages that show the whole board: the others go to one cluster or region.
    for stage in [0, 1, 2, 5, 8] {
        let panel = js(json!("board"));
        let view = js(json!({"stage": stage}));
        scene.paint(&context, panel, view, 500.0, 500.0).unwrap();
        let pixels = context.get_image_data(0.0, 0.0, 500.0, 500.0).unwrap().data();
        for hue in &pinlay_scene::draw::theme::HUES[..4] {
            assert!(pixels.chunks(4).filter(|pixel| *pixel == hue.0).count() > 100, "stage {stage}");
        }
    }
}

#[wasm_bindgen_test]
fn a_refusal_carries_its_line() {
    let file = js(json!({"name": "g.txt"}));
    let bytes = js_sys::Uint8Array::from(&b"a b 1\nb c x\n"[..]);
    js_sys::Reflect::set(&file.js_value(), &"bytes".into(), &bytes).unwrap();
    let thrown = problems::read(vec![file], js(json!({})), "").err().unwrap();
    assert_eq!(js_sys::Reflect::get(&thrown, &"line".into()).unwrap().as_f64(), Some(2.0));
}
