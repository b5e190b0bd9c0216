//! From a system to the line that its turtle draws.
//!
//! A symbol, replaced so many more times, always moves the turtle in the same way. `tree` works that
//! out once for each, as a *node* whose *parts* are the nodes of its rule's symbols. A *site* is a
//! node at one of its places in the plane. A `figure` holds the trees of the two whole depths around
//! its own, and `walk` goes down both together, only as far as a `view` needs.

mod bounds;
mod circle;
mod depth;
mod effort;
mod figure;
mod growth;
mod polygons;
mod site;
mod tree;
mod view;
mod walk;

pub use depth::good_depth;
pub use figure::Figure;
pub use growth::{Growth, TooDeep};
pub use view::View;
pub use walk::{Mark, Segment};
