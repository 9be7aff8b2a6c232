//! The table that numbers values, and a map on that table.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, Hash, Hasher, RandomState};

/// Numbers values in the order in which they are first seen, so never in a hash order.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    pub items: Vec<T>,
    places: Places,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self { places: Places::default(), items: Vec::new() }
    }

    pub fn intern(&mut self, item: &T) -> usize {
        match self.find(item) {
            Ok(place) => place,
            Err(key) => {
                self.items.push(item.clone());
                self.places.add(key)
            }
        }
    }

    /// The place of `item`, or else the key that is free for it.
    fn find<Q: Eq + Hash + ?Sized>(&self, item: &Q) -> Result<usize, u64>
    where
        T: Borrow<Q>,
    {
        let (mut key, items) = (self.places.hasher.hash_one(item), &*self.items);
        while let Some(place) = self.places.get(key) {
            if items[place].borrow() == item {
                return Ok(place);
            }
            key = key.wrapping_add(1);
        }
        Err(key)
    }

    /// Interns `item`, and says whether it is new.
    pub fn insert(&mut self, item: &T) -> bool {
        let count = self.len();
        self.intern(item) == count
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }
}

/// The places of an interner's items, by their hashes. So each value is stored once, and this code
/// serves all types of value, which spares every user's first build.
#[derive(Clone, Debug, Default)]
struct Places {
    /// Where two items have the same hash, the later takes the next key that is free.
    by_key: HashMap<u64, usize, BuildHasherDefault<Hashed>>,
    hasher: RandomState,
}

impl Places {
    fn get(&self, key: u64) -> Option<usize> {
        self.by_key.get(&key).copied()
    }

    /// Gives a free key the next place.
    fn add(&mut self, key: u64) -> usize {
        let place = self.by_key.len();
        self.by_key.insert(key, place);
        place
    }
}

/// As `HashMap`, for a fraction of its code.
#[derive(Debug)]
pub(crate) struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K: Clone + Eq + Hash, V> Map<K, V> {
    pub fn new() -> Self {
        Self { keys: Interner::new(), values: Vec::new() }
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.values.get(self.keys.find(key).ok()?)
    }

    pub fn insert(&mut self, key: &K, value: V) {
        match self.keys.intern(key) {
            place if place < self.values.len() => self.values[place] = value,
            _ => self.values.push(value),
        }
    }

    pub fn get_or_insert_with(&mut self, key: &K, make: impl FnOnce() -> V) -> &V {
        let place = self.keys.intern(key);
        if place == self.values.len() {
            self.values.push(make());
        }
        &self.values[place]
    }
}

/// For a key that is a hash already.
#[derive(Default)]
struct Hashed(u64);

impl Hasher for Hashed {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are `u64`s");
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::{Hash, Hasher, Interner, Map};

    #[test]
    fn values_with_one_hash_are_told_apart() {
        #[derive(Clone, PartialEq, Eq)]
        struct Alike(u8);
        impl Hash for Alike {
            fn hash<H: Hasher>(&self, _: &mut H) {}
        }
        let mut interner = Interner::new();
        assert_eq!([7, 5, 7, 9, 5].map(|value| interner.intern(&Alike(value))), [0, 1, 0, 2, 1]);
    }

    #[test]
    fn a_map_keeps_the_last_value_inserted_and_makes_only_those_that_it_lacks() {
        let mut map = Map::new();
        for (key, value) in [("a", 1), ("b", 2), ("a", 3)] {
            map.insert(&key.to_owned(), value);
        }
        assert_eq!(["b", "c"].map(|key| *map.get_or_insert_with(&key.to_owned(), || 4)), [2, 4]);
        assert_eq!(
            ["a", "b", "c", "d"].map(|key| map.get(key)),
            [Some(&3), Some(&2), Some(&4), None]
        );
    }
}
