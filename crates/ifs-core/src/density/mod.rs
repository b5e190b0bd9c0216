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
//! - The *pyramid* holds clouds at several *levels*, like a mipmap.
//! - A *stamp* is one cloud drawn through one branch, which is one term of the sum.
//! - A stamp's *spacing* is how far apart its cloud's cells land, in the cells or pixels drawn into.
//! - *Work* is counted in points plotted. The *budget* is the work that may be done.
//! - A *tag* is four numbers, such as a colour, that travel with the mass.
//!
//! # Method
//!
//! Each cloud is made from coarser ones by the equation, starting from the measure's mean. The
//! picture is made in the same way, from clouds whose points land closer together than pixels. A
//! few small windows of it are drawn first, to estimate its error, and the spacing is narrowed
//! until that is within the tolerance.
//!
//! A cloud sums all that overlaps in a cell once and for all, so the method needs no map to shrink,
//! only the system as a whole to converge. Branches are divided by size and not by weight, so a
//! faint leaf is as exact as a dense stem. Those out of view are dropped whole, which makes deep
//! zooms cheap.
//!
//! # Files
//!
//! Each uses only those above it.
//!
//! | File | Its part |
//! | --- | --- |
//! | `tag` | What a tag is, and how fast it fades |
//! | `level` | How fine each level is |
//! | `window` | A rectangle of cells or pixels |
//! | `branch` | One composition of maps |
//! | `tree` | A branch's children, and whether it is in view |
//! | `divide` | Dividing branches down to a size, and merging near-duplicates |
//! | `zoom` | Finding the branches that a deep zoom shows |
//! | `cloud` | How a cloud is stored |
//! | `scatter` | The inner loop: stamps into cells |
//! | `gather` | From cells to a cloud |
//! | `recipe` | Which branches the clouds are made with |
//! | `seed` | The first clouds |
//! | `game` | Clouds from a chaos game, where a map stretches too much for a recipe |
//! | `stock` | Keeping clouds for later pictures |
//! | `pyramid` | Making the other clouds, and forecasting their cost |
//! | `sketch` | How much of the density around it is a branch's own |
//! | `faintness` | Which branches are too faint to need full detail |
//! | `plan` | The picture's branches, and each one's level |
//! | `grid` | From cells to pixels |
//! | `pen` | Thickening thin lines |
//! | `probe` | Estimating a plan's error |
//! | `control` | Finding a plan that meets the tolerance |
//! | `drawing` | The finished plan, which draws any band of rows |
//! | `sampler` | The public entry, which runs the steps in order |
//!
//! A constant marked "by trial" follows from no formula. Values near it would work too.

mod branch;
mod cloud;
mod control;
mod divide;
mod drawing;
mod faintness;
mod game;
mod gather;
mod grid;
mod level;
mod pen;
mod plan;
mod probe;
mod pyramid;
mod recipe;
mod sampler;
mod scatter;
mod seed;
mod sketch;
mod stock;
mod tag;
mod tree;
mod window;
mod zoom;

pub use drawing::{Density, Drawing};
pub use sampler::Sampler;
pub use tag::Tag;
