//! The eigenvalues of a symmetric matrix off the all-ones vector, with a bound on their error. O(n³) time.

use nalgebra::{DMatrix, DVector};

/// The QR algorithm takes about two sweeps for each eigenvalue.
const MAX_SWEEPS_PER_ROW: usize = 50;

pub struct Spectrum {
    /// The n − 1 eigenvalues, rising.
    pub values: DVector<f64>,
    /// A column for each.
    pub vectors: DMatrix<f64>,
    /// The true eigenvalues are within this Euclidean distance of `values`, but for rounding.
    pub error: f64,
}

impl Spectrum {
    /// `None` if the eigenvalues do not converge.
    pub fn new(matrix: &DMatrix<f64>) -> Option<Self> {
        let order = matrix.nrows();
        let means = matrix.column_mean();
        // Centring leaves the all-ones vector with the eigenvalue 0. This shift makes it the least, to be dropped.
        let constant = means.mean() - (2.0 * matrix.norm() + 1.0) / order as f64;
        let centred = matrix.map_with_location(|row, column, entry| entry - (means[row] + means[column]) + constant);
        let found = centred.clone().try_symmetric_eigen(f64::EPSILON, MAX_SWEEPS_PER_ROW * order)?;

        // The result is checked and not trusted. By Hoffman and Wielandt's theorem, eigenvalues move by no more
        // than the matrix does, and these are the eigenvalues of a matrix this close to ours.
        let residual = (weighted_projector(&found.eigenvectors, &found.eigenvalues) - centred).norm();
        let skew = (&found.eigenvectors * found.eigenvectors.transpose() - DMatrix::identity(order, order)).norm();
        let error = residual + (2.0 + skew) * skew * found.eigenvalues.amax();

        let mut rising: Vec<usize> = (0..order).collect();
        rising.sort_by(|&a, &b| found.eigenvalues[a].total_cmp(&found.eigenvalues[b]));
        let values = found.eigenvalues.select_rows(&rising[1..]);
        Some(Self { values, vectors: found.eigenvectors.select_columns(&rising[1..]), error })
    }
}

/// The matrix with these eigenvectors and eigenvalues.
pub fn weighted_projector(vectors: &DMatrix<f64>, values: &DVector<f64>) -> DMatrix<f64> {
    vectors.map_with_location(|_, column, entry| entry * values[column]) * vectors.transpose()
}
