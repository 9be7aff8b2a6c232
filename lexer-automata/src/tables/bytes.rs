//! Numbers as little-endian bytes.

pub fn words(values: &[u32]) -> Vec<u8> {
    little_endian(values, 4)
}

pub fn little_endian(values: &[u32], width: usize) -> Vec<u8> {
    let mut bytes = vec![0; values.len() * width];
    let (out, mut at) = (&mut bytes[..], 0);
    while at < out.len() {
        out[at] = (values[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    bytes
}
