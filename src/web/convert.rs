//! Values and errors, as they cross to and from JavaScript.

use pinlay_core::error::Error;
use pinlay_core::problem::{Cell, Problem};
use serde::{Serialize, de::DeserializeOwned};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

pub type Thrown<T> = Result<T, JsValue>;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct RefusalDetails {
    /// The file at fault, and its line.
    file: Option<String>,
    line: Option<usize>,
    /// The sides of a board that would cure the fault.
    board: Option<Vec<i32>>,
}

/// A JavaScript `Error` named `Refusal`, with the members of [`RefusalDetails`].
pub fn thrown(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    thrown.set_name("Refusal");
    let details = RefusalDetails {
        file: error.file().map(str::to_owned),
        line: error.line(),
        board: error.larger_board().map(<[i32]>::to_vec),
    };
    if let Ok(details) = details.into_js() {
        js_sys::Object::assign(&thrown, details.unchecked_ref());
    }
    thrown.into()
}

pub trait OrThrow<T> {
    fn or_throw(self) -> Thrown<T>;
}

impl<T> OrThrow<T> for Result<T, Error> {
    fn or_throw(self) -> Thrown<T> {
        self.map_err(thrown)
    }
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Thrown<T> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|cause| thrown(Error::new(cause.to_string().trim_start_matches("Error: "))))
}

/// `None` becomes `undefined`, or `null` in a type marked `tsify(missing_as_null)`.
pub fn to_ts<T: Tsify + Serialize>(value: &T) -> Thrown<Ts<T>> {
    value.into_ts().map_err(|cause| thrown(Error::new(cause.to_string())))
}

pub fn from_ts<T: Tsify + DeserializeOwned>(value: Ts<T>) -> Thrown<T> {
    from_js(value.into())
}

/// Settings, in which a member that is `undefined` counts as left out.
pub fn settings_from_js(value: impl Into<JsValue>) -> Thrown<pinlay_core::solve::Settings> {
    let text = js_sys::JSON::stringify(&value.into())?;
    let settings = js_sys::JSON::parse(&String::from(text))?;
    let seed = js_sys::Reflect::get(&settings, &"seed".into())?;
    if !seed.is_undefined() {
        String::from(js_sys::JSON::stringify(&seed)?).parse::<pinlay_run::Seed>().or_throw()?;
    }
    from_js(settings)
}

pub fn pack(value: &impl Serialize) -> Thrown<Vec<u8>> {
    postcard::to_allocvec(value).map_err(|cause| thrown(Error::new(cause.to_string())))
}

pub fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> Thrown<T> {
    postcard::from_bytes(bytes).map_err(|cause| thrown(Error::new(cause.to_string())))
}

/// A placement crosses as its coordinates, one vertex after another.
pub fn flatten(problem: &Problem, cells: &[Cell]) -> Vec<i32> {
    cells.iter().flat_map(|cell| cell.0.into_iter().take(problem.dimension())).collect()
}

pub fn unflatten(problem: &Problem, coordinates: &[i32]) -> Vec<Cell> {
    coordinates.chunks(problem.dimension()).map(Cell::new).collect()
}
