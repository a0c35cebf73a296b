//! Dense numbers for values, so that equal values are stored once and compared by number.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};
use core::ops::Index;

use hashbrown::{DefaultHashBuilder, Equivalent, HashTable};

/// Numbers values from 0 in the order in which they first come.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    /// Growing the table would otherwise visit each value again.
    hashes: Vec<u32>,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            hashes: Vec::new(),
            table: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }
}

/// The table looks at both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Not generic, so that all interners share the code that grows a table.
#[inline(never)]
fn append(table: &mut HashTable<u32>, hashes: &mut Vec<u32>, hash: u32) -> u32 {
    let number = hashes.len() as u32;
    hashes.push(hash);
    table.insert_unique(widened(hash), number, |&number| widened(hashes[number as usize]));
    number
}

impl<T: Hash + Eq> Interner<T> {
    pub fn intern(&mut self, value: T) -> u32 {
        let hash = self.hasher.hash_one(&value) as u32;
        if let Some(&number) = self.table.find(widened(hash), |&number| self[number] == value) {
            return number;
        }
        self.values.push(value);
        append(&mut self.table, &mut self.hashes, hash)
    }

    pub fn find<Q: Hash + Equivalent<T> + ?Sized>(&self, value: &Q) -> Option<u32> {
        let hash = widened(self.hasher.hash_one(value) as u32);
        self.table.find(hash, |&number| value.equivalent(&self[number])).copied()
    }
}

impl<T> Interner<T> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = T;

    fn index(&self, number: u32) -> &T {
        &self.values[number as usize]
    }
}
