//! The sampler: puts a system's measure into a grid of pixels. `docs/sampler.md` explains it as a
//! whole, with a figure.
//!
//! # Terms
//!
//! - The *measure* μ says how a mass of 1 is spread over the attractor. With maps fᵢ and
//!   probabilities pᵢ it is the solution of Hutchinson's equation, μ = Σ pᵢ·fᵢ(μ).
//! - A *branch* is a composition of maps, weighted by the product of their probabilities. To
//!   *divide* a branch is to replace it by its children, one for each map. The equation holds for
//!   any set of branches that is reached by dividing.
//! - A *cloud* is a set of weighted points that stands for μ: one for each occupied cell of a grid.
//! - The *pyramid* holds clouds at several *levels*, like a mipmap. Level n has 2ⁿ cells across.
//! - A *stamp* is one cloud drawn through one branch, which is one term of the sum.
//! - A stamp's *spacing* is how far apart its cloud's cells land, in pixels.
//! - The *budget* is the number of points that may be plotted.
//! - A *tag* is four numbers, such as a colour, that travel with the mass.
//!
//! # Method
//!
//! Branches are divided until a cloud's points land closer together than pixels, and each branch
//! is then stamped. The clouds are made the same way, each from coarser ones, starting from the
//! measure's mean.
//!
//! Branches are divided by size and not by weight, so a faint leaf is as exact as a dense stem,
//! and changing a weight changes masses but moves no point. Branches out of view are dropped
//! whole, which makes deep zooms cheap. Where the maps shrink fast enough nothing is random, so
//! there is no noise to crawl from frame to frame; `source` says what happens where they do not.
//!
//! # Files
//!
//! Each uses only those above it.
//!
//! | File | Its part |
//! | --- | --- |
//! | `tag` | What a tag is, and how fast it fades |
//! | `branch` | One composition of maps |
//! | `tree` | A branch's children, and whether it is in view |
//! | `divide` | Dividing branches down to a size |
//! | `merge` | The same, merging near-duplicates to keep them few |
//! | `zoom` | Finding the branches that a deep zoom shows |
//! | `cloud` | How a cloud is stored |
//! | `scatter` | The inner loop: stamps into cells |
//! | `gather` | From cells to a cloud |
//! | `plan` | Which level each branch gets, within the budget |
//! | `source` | What a system's clouds are made from |
//! | `pyramid` | Making the clouds, and as many levels as pay |
//! | `grid` | From cells to pixels |
//! | `sampler` | The public entry, which runs the steps in order |
//!
//! A constant marked "by trial" follows from no formula. Values near it would work too, but
//! changing it changes pictures.

mod branch;
mod cloud;
mod divide;
mod gather;
mod grid;
mod merge;
mod plan;
mod pyramid;
mod sampler;
mod scatter;
mod source;
mod tag;
mod tree;
mod zoom;

pub use grid::Density;
pub use sampler::Sampler;
pub use tag::Tag;
