//! Reads that give a fault, and no panic, where the tables are malformed.

use super::error::Fault::{self, Malformed};

const OUTSIDE: Fault = Malformed("an offset points outside its section");

pub fn get<T: Copy>(items: &[T], index: usize) -> Result<T, Fault> {
    if index < items.len() { Ok(items[index]) } else { Err(OUTSIDE) }
}

pub fn slice<T>(items: &[T], start: usize, length: usize) -> Result<&[T], Fault> {
    items.get(start..).and_then(|rest| rest.get(..length)).ok_or(OUTSIDE)
}

pub fn require(holds: bool, or_else: &'static str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Malformed(or_else)) }
}

pub fn numbers(bytes: &[u8], width: usize) -> Result<Vec<u32>, Fault> {
    require(bytes.len() % width == 0, "a section ends inside a number")?;
    let mut numbers = vec![0; bytes.len() / width];
    let (out, mut at) = (&mut numbers[..], 0);
    while at < out.len() * width {
        out[at / width] |= (bytes[at] as u32) << (at % width * 8);
        at += 1;
    }
    Ok(numbers)
}
