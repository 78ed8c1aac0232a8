//! How far a stage has got. A beat is one press of a clicker.

use crate::draw::easing::{between, ease};

#[derive(Clone, Copy)]
pub struct Clock {
    pub beats: usize,
    /// From 0 to `beats`.
    pub time: f64,
    /// The beat under way, or just ended, from 0.
    pub beat: usize,
}

impl Clock {
    pub fn new(beats: usize, time: f64) -> Self {
        let time = if time >= 0.0 { time.min(beats as f64) } else { 0.0 };
        Self { beats, time, beat: (time.ceil() as usize).max(1) - 1 }
    }

    /// How far `beat` has got, from 0 to 1.
    pub fn during(self, beat: usize) -> f64 {
        (self.time - beat as f64).clamp(0.0, 1.0)
    }

    /// How far the present beat has got, eased.
    pub fn now(self) -> f64 {
        ease(self.during(self.beat))
    }

    /// How far the tokens have settled in the present beat. Scenery that belongs where they are going waits for this.
    pub fn settled(self) -> f64 {
        between(self.during(self.beat), 0.7, 1.0)
    }

    pub fn is_last_beat(self) -> bool {
        self.beat + 1 == self.beats
    }
}
