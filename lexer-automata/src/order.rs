//! Stable sorting that is compiled once.
//!
//! The standard library compiles a whole sort for each type and key, and a B-tree for each type.
//! Those would be a quarter of this crate, which every user waits for in a first build. So all
//! lists but those of `u32` are sorted here, and ordered sets are sorted vectors.

use crate::gather::Gather;
use std::cmp::Ordering;

pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let sources = sources(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    permute(sources, &mut |a, b| items.swap(a, b));
}

/// Sorts, and drops repeats.
pub(crate) fn into_set<T: Ord>(items: &mut Vec<T>) {
    let sources = sources(items.len(), &|a, b| items[a].cmp(&items[b]));
    permute(sources, &mut |a, b| items.swap(a, b));
    items.dedup();
}

/// For each place, where the item that belongs there is now.
pub(crate) fn sources(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..len).gather();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

/// Brings each item to its place.
pub(crate) fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..sources.len() {
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_the_standard_library_does() {
        for case in 0..4usize.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|place| (case >> (2 * place) & 3, place)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|item| item.0);
            super::by_key(&mut ours, |item| item.0);
            assert_eq!(ours, expected);
        }
    }
}
