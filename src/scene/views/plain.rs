//! Solve's picture: tiles with whole names.

#[derive(Clone, Debug, Default, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct PlainLook {
    pub title: String,
    pub edges: bool,
}
