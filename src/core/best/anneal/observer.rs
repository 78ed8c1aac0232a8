//! How a replay watches an anneal.

/// Watches an anneal. It is called at the start and after each stage, with the temperature and a way to get the
/// present state, which costs nothing unless it is used.
pub type Observer<'a, State> = &'a mut dyn FnMut(f32, &dyn Fn() -> State);
