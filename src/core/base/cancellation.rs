//! A cancellation token, with which a long job learns that its caller has stopped waiting.
//!
//! An anneal of many seconds looks at the token at each temperature, and ends early once it is cancelled. Nobody sees
//! such a result, so this never changes a placement. Each thread holds its token, so that jobs need not pass it on.

use std::cell::RefCell;
use std::sync::{Arc, Weak};

thread_local! {
    static CURRENT: RefCell<Token> = RefCell::default();
}

/// The default token is never cancelled.
#[derive(Clone, Default)]
pub struct Token(Option<Weak<()>>);

impl Token {
    /// A token that is cancelled when `waiter` is dropped.
    pub fn of(waiter: &Arc<()>) -> Self {
        Self(Some(Arc::downgrade(waiter)))
    }

    /// This thread's token, to be passed to the threads that help it.
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    pub fn make_current(&self) {
        CURRENT.set(self.clone());
    }
}

/// Whether this thread's token has been cancelled.
pub fn is_cancelled() -> bool {
    CURRENT.with_borrow(|token| token.0.as_ref().is_some_and(|waiter| waiter.strong_count() == 0))
}
