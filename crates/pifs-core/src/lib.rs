//! A picture as a *partitioned iterated function system*, as Jacquin and Fisher describe it.
//!
//! The picture is cut into square *blocks*. Each has a *map*, which makes it from a *source*: a
//! square of twice its side, somewhere in the same picture, shrunk, turned, and given another
//! contrast and brightness. Only the maps are kept. They all lower the contrast, so applying them
//! again and again to any picture at all leads to one and the same, which is close to the original.
//!
//! ```
//! use pifs_core::{Pifs, Pixels};
//!
//! let ramp = (0..64 * 64).map(|index| [(index % 64 * 4) as u8, 80, 0, 255]).collect();
//! let picture = Pixels::new([64, 64], ramp);
//! let file = Pifs::compress(&picture, Pifs::USUAL_TOLERANCE, &|_| ())?.to_bytes();
//! assert!(file.len() < 200);
//! assert!(Pifs::from_bytes(&file)?.picture(0).psnr(&picture) > 35.0);
//! # Ok::<(), pifs_core::Error>(())
//! ```

// Each uses only those listed before it.
mod error;

mod plane;

mod pixels;

mod map;

mod channel;

mod search;

mod pifs;

mod decode;

mod file;

pub use decode::Part;
pub use error::Error;
pub use pifs::Pifs;
pub use pixels::Pixels;
