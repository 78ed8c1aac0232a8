//! Compensated summation: the error of each addition is itself a float, so it can be kept (Knuth's two-sum).
//!
//! A total of any number of terms is then right to about its last digit, and can be rounded down for certain.

/// Below this a product's rounding error may be too small to be a float.
const MIN_EXACT_PRODUCT: f64 = 1e-280;

/// `leading + rest` is never above the true total, and equals it unless `rest` was rounded.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    leading: f64,
    rest: f64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, term: f64) {
        let (sum, error) = two_sum(self.leading, term);
        self.leading = sum;
        self.rest = add_down(self.rest, error);
    }

    /// Adds a × b without rounding it. Neither may be negative.
    pub fn add_product(&mut self, a: f64, b: f64) {
        let product = a * b;
        if product < MIN_EXACT_PRODUCT {
            return self.add(product.next_down().max(0.0));
        }
        self.add(product);
        self.rest = add_down(self.rest, libm::fma(a, b, -product));
    }

    pub fn nearest(self) -> f64 {
        self.leading + self.rest
    }

    /// Never above the true total.
    pub fn rounded_down(self) -> f64 {
        add_down(self.leading, self.rest)
    }
}

/// a + b as it is rounded, and what the rounding left out.
#[inline]
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_part = sum - a;
    let a_part = sum - b_part;
    (sum, (a - a_part) + (b - b_part))
}

/// The largest float that is at most a + b.
#[inline]
pub fn add_down(a: f64, b: f64) -> f64 {
    let (sum, error) = two_sum(a, b);
    if error < 0.0 { sum.next_down() } else { sum }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Random, Stream};

    #[test]
    fn a_sum_rounded_down_is_the_float_just_below_the_true_total() {
        let mut random = Random::new(1, Stream::Example);
        for _ in 0..200 {
            let mut sum = Sum::default();
            let mut total = 0_u128;
            for _ in 0..1 + random.below(300) {
                let a = u64::from(random.bits()) << random.below(20);
                let b = u64::from(random.bits()) >> random.below(32);
                sum.add_product(a as f64, b as f64);
                total += u128::from(a) * u128::from(b);
            }
            assert!(sum.rounded_down() as u128 <= total);
            assert!(total <= sum.rounded_down().next_up() as u128);
            assert_eq!(sum.nearest(), total as f64);
        }
    }
}
