//! The limit on the proof.

use super::error::Fault;
use crate::Limits;

/// The steps that the proof may still take.
pub struct Budget {
    limits: Limits,
    left: usize,
}

impl Budget {
    /// What it costs to hash and store a value, in steps.
    pub const LOOKUP: usize = 24;

    pub fn new(limits: Limits) -> Self {
        Self { limits, left: limits.proof_steps() }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        if steps > self.left {
            return Err(Fault::TooLarge(self.limits));
        }
        self.left -= steps;
        Ok(())
    }
}
