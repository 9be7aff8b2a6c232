//! Typed indices, and the table that hands them out.

use std::collections::HashMap;
use std::hash::Hash;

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
#[derive(Debug)]
pub(crate) struct Interner<T> {
    pub items: Vec<T>,
    places: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self { items: Vec::new(), places: HashMap::new() }
    }

    pub fn intern(&mut self, item: &T) -> usize {
        if let Some(&place) = self.places.get(item) {
            return place;
        }
        self.places.insert(item.clone(), self.items.len());
        self.items.push(item.clone());
        self.items.len() - 1
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }
}
