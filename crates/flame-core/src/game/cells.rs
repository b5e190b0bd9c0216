//! The memory that samples are counted in.
//!
//! Samples fall all over it. With pages of the usual size, looking up each one's page takes as
//! long as all the rest. Linux can be asked for larger ones; elsewhere it is a plain `Vec`.

#[cfg(target_os = "linux")]
pub(super) struct Cells(memmap2::MmapMut);

#[cfg(not(target_os = "linux"))]
pub(super) struct Cells(Vec<u64>);

impl Cells {
    #[cfg(target_os = "linux")]
    pub(super) fn zeroed(count: usize) -> Self {
        let memory = memmap2::MmapMut::map_anon(count * size_of::<u64>());
        let memory = memory.expect("there is memory for the picture");
        // It is only advice, so a refusal does no harm.
        let _ = memory.advise(memmap2::Advice::HugePage);
        Self(memory)
    }

    #[cfg(not(target_os = "linux"))]
    pub(super) fn zeroed(count: usize) -> Self {
        Self(vec![0; count])
    }

    #[inline(always)]
    pub(super) fn get(&self) -> &[u64] {
        bytemuck::cast_slice(&self.0)
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> &mut [u64] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}
