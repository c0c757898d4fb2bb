//! Verifies certificates about curve singularities.
