/// Why a picture cannot be compressed, or a file cannot be read. Each message goes on from the
/// picture's or the file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It does not begin with the signature.
    #[error("is not a .pifs file")]
    NotPifs,
    /// It has this version, which is not known yet.
    #[error("is a .pifs file of version {0}, which this program is too old to read")]
    Version(u8),
    /// It is shorter than its header says.
    #[error("is cut off")]
    CutOff,
    /// Its checksum or its contents are wrong.
    #[error("is damaged")]
    Damaged,
    /// It has no pixels, or too many.
    #[error("is {0} × {1} pixels, but a .pifs has 1 to 16,384 on a side and at most 8192 × 8192")]
    Size(usize, usize),
    /// It has more maps than the limit.
    #[error("takes more than the limit of 8,000,000 maps")]
    TooManyMaps,
}
