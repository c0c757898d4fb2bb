//! Germs of plane curves, and their Newton polygons.
