//! A set of columns as bits, for the searches that add one column after another.

#[derive(Clone, Debug)]
pub(super) struct ColumnSet(Vec<u64>);

impl ColumnSet {
    pub fn none(columns: usize) -> Self {
        Self(vec![0; columns.div_ceil(64)])
    }

    pub fn all(columns: usize) -> Self {
        let mut all = Self::none(columns);
        (0..columns).for_each(|column| all.insert(column));
        all
    }

    pub fn insert(&mut self, column: usize) {
        self.0[column / 64] |= 1 << (column % 64);
    }

    pub fn contains(&self, column: usize) -> bool {
        self.0[column / 64] >> (column % 64) & 1 == 1
    }

    pub fn remove_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours &= !theirs);
    }

    /// The first column in both sets, given that there is none before `from`.
    pub fn first_shared(&self, other: &Self, from: usize) -> Option<usize> {
        let word = (from / 64..self.0.len()).find(|&word| self.0[word] & other.0[word] != 0)?;
        Some(64 * word + (self.0[word] & other.0[word]).trailing_zeros() as usize)
    }

    /// The columns in both sets, in rising order.
    pub fn shared<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> + 'a {
        ones(self.0.iter().zip(&other.0).map(|(ours, theirs)| ours & theirs))
    }

    /// Its columns, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        ones(self.0.iter().copied())
    }
}

/// The places of the bits that are set, in rising order.
#[inline]
pub(super) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(word, bits)| {
        let without_lowest = |bits: &u64| Some(bits & bits.wrapping_sub(1));
        let remainders = std::iter::successors(Some(bits), without_lowest);
        remainders
            .take_while(|&bits| bits != 0)
            .map(move |bits| 64 * word + bits.trailing_zeros() as usize)
    })
}
