use std::io::{BufRead, Cursor, Read, Seek};

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::colorspace::ColorSpace as Coding;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::decoded::Samples;
use crate::color::{Channels, ColorSpace};
use crate::problem::Problem;

const APPLICATION_1: u8 = 0xe1;
const END_OF_IMAGE: u8 = 0xd9;

/// How far into a file its coding is looked for.
const LONGEST_HEADER: u64 = 16 << 20;

pub(super) fn size(mut file: impl BufRead + Seek) -> Result<[usize; 2], Problem> {
    let problem = match read_headers(&mut file) {
        Ok(decoder) => return Ok(decoder.dimensions().unwrap_or_default().into()),
        Err(problem) => problem,
    };
    let mut header = Vec::new();
    // If it cannot be read again, the decoder's own reason stands.
    let _ = file.rewind().and_then(|()| file.take(LONGEST_HEADER).read_to_end(&mut header));
    check_coding(&header).and(Err(problem))
}

pub(super) fn decode(file: &[u8]) -> Result<Samples, Problem> {
    check_coding(file)?;
    // The decoder misses a cut in its last rows.
    if !segments(file).any(|(marker, _)| marker == END_OF_IMAGE) {
        return Err(Problem::damaged("JPEG", "it is cut short"));
    }
    let mut decoder = read_headers(Cursor::new(file))?;
    let components = decoder.info().map_or(0, |info| info.components);
    let (channels, coding) = match (components, decoder.input_colorspace()) {
        (1, _) => (Channels::Gray, Coding::Luma),
        (3, _) => (Channels::Rgb, Coding::RGB),
        (4, Some(coding @ (Coding::CMYK | Coding::YCCK))) => (Channels::Cmyk, coding),
        _ => return Err(Problem::damaged("JPEG", "it is neither grey, RGB nor CMYK")),
    };
    // Unless strict, it fills in what it cannot read with grey.
    decoder.set_options(options().set_strict_mode(true).jpeg_set_out_colorspace(coding));
    let mut bytes = decoder.decode().map_err(damaged)?;
    match coding {
        Coding::CMYK => bytes.iter_mut().for_each(|sample| *sample = !*sample),
        Coding::YCCK => bytes.as_chunks_mut().0.iter_mut().for_each(|p| *p = inks_of_ycck(*p)),
        _ => {}
    }
    let profile = decoder.icc_profile();
    Ok(Samples {
        size: decoder.dimensions().unwrap_or_default().into(),
        bytes,
        channels,
        is_16_bit: false,
        space: profile.as_deref().map_or(Ok(ColorSpace::default()), ColorSpace::of_icc),
        exif: first_exif(file),
        is_animated: false,
    })
}

/// Each segment's marker and contents, up to the end of the picture.
fn segments(mut rest: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    std::iter::from_fn(move || {
        loop {
            match *rest {
                [] => return None,
                [0xff, END_OF_IMAGE, ..] => {
                    rest = &[];
                    return Some((END_OF_IMAGE, rest));
                }
                // One with a length is not looked into, as it may hold a thumbnail with its own end.
                [0xff, marker @ (0xc0..=0xcf | 0xda..=0xfe), high, low, ..] => {
                    let length = usize::from(u16::from_be_bytes([high, low]));
                    let (segment, after) = rest.split_at_checked(2 + length)?;
                    rest = after;
                    return Some((marker, segment.get(4..).unwrap_or_default()));
                }
                _ => rest = &rest[1..],
            }
        }
    })
}

/// Refuses the kinds of JPEG that the standard has, and that hardly any program writes or reads.
fn check_coding(file: &[u8]) -> Result<(), Problem> {
    let starts_frame =
        |marker| matches!(marker, 0xc0..=0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf);
    let Some((marker, frame)) = segments(file).find(|&(marker, _)| starts_frame(marker)) else {
        return Ok(());
    };
    // After the precision, the size and a count come three bytes for each component, of which the
    // second has its two sampling factors.
    let mut factors = frame.iter().skip(7).step_by(3).flat_map(|both| [both >> 4, both & 0xf]);
    let what = match marker {
        0xc9.. => "arithmetic coding",
        0xc3.. => "lossless or hierarchical coding",
        _ if frame.first().is_some_and(|&bits| bits > 8) => "more than 8 bits to a sample",
        _ if factors.any(|factor| factor == 3) => "a sampling factor of 3",
        _ => return Ok(()),
    };
    Err(Problem::new(
        format!("is a JPEG with {what}, which is not read"),
        "save it again as an ordinary JPEG, or as a PNG",
    ))
}

/// Editors may add a second, and other programs go by the first.
fn first_exif(file: &[u8]) -> Option<Vec<u8>> {
    let mut own = segments(file).filter(|&(marker, _)| marker == APPLICATION_1);
    own.find_map(|(_, contents)| contents.strip_prefix(b"Exif\0\0")).map(<[u8]>::to_vec)
}

fn read_headers<R: BufRead + Seek>(file: R) -> Result<JpegDecoder<R>, Problem> {
    let mut decoder = JpegDecoder::new_with_options(file, options());
    decoder.decode_headers().map_err(damaged)?;
    Ok(decoder)
}

/// Any size, and none of the code that is picked by CPU, which may round otherwise.
fn options() -> DecoderOptions {
    DecoderOptions::new_safe()
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX)
        .set_strict_mode(false)
}

/// Four-ink files follow Adobe: plain CMYK is stored inverted, and YCCK codes the three colours as
/// JFIF does red, green and blue, beside an inverted black.
fn inks_of_ycck([luma, blue, red, black]: [u8; 4]) -> [u8; 4] {
    let [blue, red] = [blue, red].map(|chroma| f32::from(chroma) - 128.0);
    let ink = |offset: f32| (f32::from(luma) + offset + 0.5) as u8;
    [ink(1.402 * red), ink(-0.344_136 * blue - 0.714_136 * red), ink(1.772 * blue), !black]
}

fn damaged(error: DecodeErrors) -> Problem {
    Problem::damaged("JPEG", error)
}
