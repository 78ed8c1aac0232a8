//! Choices made by hand, in place of the drawn ones.
//!
//! Each step draws as it always does and then replaces what was chosen, so every other draw stays as it was.

use crate::error::{Result, refuse};
use serde::{Deserialize, Serialize};

/// A choice for a pin, cluster or sub-cluster that does not exist is ignored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Chosen {
    /// CKR's α.
    pub alpha: Option<f64>,
    /// The pins that claim vertices first, in order. Any others follow as they were drawn.
    pub pin_order: Option<Vec<u32>>,
    /// Each as a cluster and its γ.
    pub gammas: Vec<(usize, f64)>,
    /// Each as a sub-cluster and its τ, which counts modulo the sub-cluster's size.
    pub shifts: Vec<(usize, usize)>,
}

impl Chosen {
    pub fn check(&self) -> Result<()> {
        let alpha = self.alpha.map(|alpha| ("α (alpha)", alpha));
        let gammas = self.gammas.iter().map(|&(_, gamma)| ("γ (gamma)", gamma));
        if let Some((name, value)) = gammas.chain(alpha).find(|(_, value)| !(1.0..2.0).contains(value)) {
            refuse!("the chosen {name} is {value}, but must be at least 1 and below 2");
        }
        let mut pins = self.pin_order.clone().unwrap_or_default();
        pins.sort_unstable();
        if let Some(pair) = pins.windows(2).find(|pair| pair[0] == pair[1]) {
            refuse!("the chosen order of the pins lists pin {} twice", pair[0]);
        }
        Ok(())
    }

    pub(super) fn reorder_pins(&self, drawn: &mut [u32]) {
        let Some(order) = &self.pin_order else { return };
        drawn.sort_by_cached_key(|pin| order.iter().position(|chosen| chosen == pin).unwrap_or(usize::MAX));
    }
}

/// Puts each of the `chosen` values at its index in `drawn`.
pub(super) fn replace<T: Copy>(drawn: &mut [T], chosen: &[(usize, T)]) {
    for &(index, value) in chosen {
        if let Some(entry) = drawn.get_mut(index) {
            *entry = value;
        }
    }
}
