//! Figures against a plain turtle and closed forms, and the two notations.

mod figures;
mod notations;
mod plain;
