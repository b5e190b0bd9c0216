//! What waits in each slab. The lists of slabs that are done are used again.

pub(super) struct Queue<T> {
    pub slabs: Vec<Vec<T>>,
    spare: Vec<Vec<T>>,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self { slabs: Vec::new(), spare: Vec::new() }
    }
}

impl<T> Queue<T> {
    #[inline(always)]
    pub(super) fn push(&mut self, slab: usize, item: T) {
        let list = &mut self.slabs[slab];
        if list.capacity() == 0 {
            *list = self.spare.pop().unwrap_or_default();
        }
        list.push(item);
    }

    pub(super) fn recycle(&mut self, slab: usize) {
        let mut list = std::mem::take(&mut self.slabs[slab]);
        list.clear();
        // Or in time every list would be as long as the longest.
        const MOST_BYTES: usize = 16_384;
        let is_worth_keeping = (1..=MOST_BYTES).contains(&(list.capacity() * size_of::<T>()));
        self.spare.extend(is_worth_keeping.then_some(list));
    }
}
