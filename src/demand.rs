//! Whether anyone still waits for the work of this thread.
//!
//! An anneal of many seconds asks at each temperature, and ends early if not. Nobody sees such a result, so this never
//! changes a placement. It is kept by the thread because a job is otherwise a pure function of its fields.

use std::cell::RefCell;
use std::sync::Weak;

thread_local! {
    static CURRENT: RefCell<Demand> = RefCell::default();
}

/// By default, work is always wanted.
#[derive(Clone, Default)]
pub struct Demand(Option<Weak<()>>);

impl Demand {
    /// Work is wanted for as long as `waiter` lives.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn of(waiter: &std::sync::Arc<()>) -> Self {
        Self(Some(std::sync::Arc::downgrade(waiter)))
    }

    /// This thread's, to be passed to the threads that help it.
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    pub fn make_current(&self) {
        CURRENT.set(self.clone());
    }
}

pub fn is_wanted() -> bool {
    CURRENT.with_borrow(|demand| demand.0.as_ref().is_none_or(|waiter| waiter.strong_count() > 0))
}
