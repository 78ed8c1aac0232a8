//! How a problem is shown. No algorithm reads this, so it changes no placement.

use super::Problem;
use crate::error::{Result, refuse};
use crate::words::count;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// With more pins than this they are too many to tell apart, so they are simply numbered in order.
const MAX_NUMBERED_PINS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Appearance {
    pub image: Option<Image>,
    /// By name, the number from which each pin has its letter and its colour. Empty while they count in order.
    pub pin_numbers: BTreeMap<String, usize>,
}

/// A colour for each vertex. Laid in rows of `width`, in their order, the vertices make the image whole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Image {
    pub width: usize,
    /// Red, green and blue.
    pub colours: Vec<[u8; 3]>,
}

impl Image {
    pub fn check(&self, vertices: usize) -> Result<()> {
        if self.colours.len() != vertices {
            let colours = count(self.colours.len(), "colour");
            refuse!("the image has {colours}, but needs one for each of the {}", count(vertices, "vertex"));
        }
        if self.width == 0 || !vertices.is_multiple_of(self.width) {
            refuse!("the image's width is {}, which does not divide its {}", self.width, count(vertices, "colour"));
        }
        Ok(())
    }
}

impl Problem {
    /// This problem with as much of `appearance` as still fits it. A new pin takes the lowest number that is free.
    pub fn with_appearance(mut self, mut appearance: Appearance) -> Self {
        appearance.image.take_if(|image| image.check(self.order()).is_err());
        appearance.pin_numbers = self.renumbered(&appearance.pin_numbers);
        self.appearance = Arc::new(appearance);
        self
    }

    fn renumbered(&self, earlier: &BTreeMap<String, usize>) -> BTreeMap<String, usize> {
        if earlier.is_empty() || self.pins.len() > MAX_NUMBERED_PINS {
            return BTreeMap::new();
        }
        let mut is_free = [true; MAX_NUMBERED_PINS];
        let mut claim = |number: usize| is_free.get_mut(number).is_some_and(std::mem::take);
        let kept: Vec<Option<usize>> =
            self.pin_names().map(|name| earlier.get(name).copied().filter(|&number| claim(number))).collect();
        let mut free = (0..MAX_NUMBERED_PINS).filter(|&number| is_free[number]);
        let numbers: Vec<usize> = kept.into_iter().filter_map(|number| number.or_else(|| free.next())).collect();
        if numbers.iter().copied().eq(0..numbers.len()) {
            return BTreeMap::new();
        }
        self.pin_names().cloned().zip(numbers).collect()
    }

    fn pin_names(&self) -> impl Iterator<Item = &String> {
        self.pins.iter().map(|pin| &self.graph.names[pin.vertex as usize])
    }

    /// The number of `self.pins[pin]`, which it keeps while others come and go.
    pub fn pin_number(&self, pin: usize) -> usize {
        let name = &self.graph.names[self.pins[pin].vertex as usize];
        self.appearance.pin_numbers.get(name).copied().unwrap_or(pin)
    }

    /// The appearance with every pin's number written out, to be handed on to a changed problem.
    pub(super) fn lasting_appearance(&self) -> Appearance {
        let numbered = self.pin_names().take(MAX_NUMBERED_PINS).enumerate();
        let pin_numbers = numbered.map(|(pin, name)| (name.clone(), self.pin_number(pin))).collect();
        Appearance { pin_numbers, image: self.appearance.image.clone() }
    }
}

#[cfg(test)]
mod tests {
    use crate::problem::{Edit, Problem};
    use crate::testing::example;

    fn numbers(problem: &Problem) -> Vec<(&str, usize)> {
        problem.pin_names().enumerate().map(|(pin, name)| (name.as_str(), problem.pin_number(pin))).collect()
    }

    #[test]
    fn a_pin_keeps_its_number_while_others_come_and_go() {
        let added = example("sensor").edited(&[Edit::Pin { vertex: 0, cell: vec![2, 2] }]).unwrap();
        assert_eq!(numbers(&added), [("ADC", 3), ("USB", 0), ("MIC", 1), ("ANT", 2)]);
        let freed = added.edited(&[Edit::Free { vertex: 4 }, Edit::RemoveVertex { vertex: 1 }]).unwrap();
        assert_eq!(numbers(&freed), [("ADC", 3), ("MIC", 1), ("ANT", 2)]);
        let again =
            freed.edited(&[Edit::Pin { vertex: 34, cell: vec![3, 3] }, Edit::Pin { vertex: 1, cell: vec![0, 0] }]);
        assert_eq!(numbers(&again.unwrap()), [("ADC", 3), ("MIX", 0), ("MIC", 1), ("ANT", 2)]);
        assert_eq!(added.edited(&[Edit::Free { vertex: 0 }]).unwrap(), example("sensor"));
    }

    #[test]
    fn an_image_lasts_until_the_vertices_change() {
        let jigsaw = example("jigsaw");
        let painted = jigsaw.edited(&[Edit::Paint { colours: vec![[1, 2, 3]; 48 * 48] }]).unwrap();
        let pinned = painted.edited(&[Edit::Pin { vertex: 0, cell: vec![0, 0] }]).unwrap();
        assert_eq!(pinned.appearance.image.as_ref().unwrap().colours[7], [1, 2, 3]);
        assert!(pinned.edited(&[Edit::RemoveVertex { vertex: 5 }]).unwrap().appearance.image.is_none());
        assert!(jigsaw.edited(&[Edit::Paint { colours: vec![[0; 3]] }]).is_err());
        assert!(example("tiny").edited(&[Edit::Paint { colours: vec![[0; 3]; 12] }]).is_err());
    }
}
