//! A vertex and its priority in one word, for heaps: the priority's lowest bits are given over to the vertex, and
//! 8 digits are still right.

const VERTEX_BITS: u64 = (1 << 24) - 1;

/// Keys sort as their priorities do, which must not be negative.
#[inline(always)]
pub fn new(priority: f64, vertex: u32) -> u64 {
    priority.to_bits() & !VERTEX_BITS | u64::from(vertex)
}

#[inline(always)]
pub fn vertex(key: u64) -> usize {
    (key & VERTEX_BITS) as usize
}
