//! Typed indices, and the table that hands them out.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, Hash, Hasher, RandomState};

/// Declares an index type.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of the item at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's place in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

id! {
    /// A rule's place in [`Grammar::rules`](crate::Grammar::rules).
    RuleId
}
id! {
    /// A mode's place in the list of modes. The first is the initial one.
    ModeId
}

/// Numbers values in the order in which they are first seen, so never in a hash order.
///
/// The keys of its map are hashes. So each value is stored once, and one type of map serves all
/// types of value, which spares every user's first build.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    pub items: Vec<T>,
    /// Where two items have the same hash, the later takes the next key that is free.
    places: HashMap<u64, usize, BuildHasherDefault<Hashed>>,
    hasher: RandomState,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self { items: Vec::new(), places: HashMap::default(), hasher: RandomState::new() }
    }

    pub fn intern(&mut self, item: &T) -> usize {
        let mut key = self.hasher.hash_one(item);
        while let Some(&place) = self.places.get(&key) {
            if self.items[place] == *item {
                return place;
            }
            key = key.wrapping_add(1);
        }
        self.places.insert(key, self.items.len());
        self.items.push(item.clone());
        self.items.len() - 1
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
    use super::{Hash, Hasher, Interner};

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
}
