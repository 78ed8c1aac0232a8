//! The largest inputs accepted. `docs/reference/formats.md` repeats them for users.

pub const FILE_BYTES: usize = 512 << 20;
/// A gzip file may unpack to this many times its size, or to [`UNZIPPED_ALLOWANCE`] if that is more.
pub const UNZIPPED_RATIO: usize = 200;
pub const UNZIPPED_ALLOWANCE: usize = 64 << 20;
pub const VERTICES: usize = 5_000_000;
pub const EDGES: usize = 30_000_000;
pub const NESTING: usize = 100;
pub const NET_MEMBERS: usize = 5_000;
pub const DIMENSION: usize = 8;
/// Half of what an `i32` holds, which leaves the unbounded algorithms room to spread.
pub const COORDINATE: i64 = 1_000_000_000;
/// Far enough below `f64::MAX` that no cost, square or sum of costs overflows.
pub const TOTAL_WEIGHT: f64 = 1e100;
/// Blocked cells are stored one by one, and a few characters can ask for a box of any size.
pub const CELLS_OF_BOXES: u64 = 5_000_000;
