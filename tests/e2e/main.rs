//! End-to-end tests, through both binaries.
