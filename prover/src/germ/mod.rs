//! Plane germs, their Newton polygons and their toric transforms.
//!
//! A [`Germ`] is known below a segment, as in a certificate's tree of polygons. A [`Descent`] is a
//! path down that tree, which finds for itself the precision that each germ needs.

mod descent;
mod polygon;
#[cfg(test)]
mod tests;
mod truncated;

pub use descent::{Descent, Node};
pub use polygon::{Edge, Point, lattice_points, vertices};
pub use truncated::{Embed, Germ};
