//! What does not depend on the number of dimensions, for the other crates. None of it is promised.

pub use crate::convergence::{CLEARLY_SHRINKING, LYAPUNOV_STEPS, divergence};
pub use crate::morph::pairing::{Traits, pairs};
pub use crate::morph::split_weights;
pub use crate::recent::Recent;
pub use crate::system::{Weighed, dimension_of, weights_of};
