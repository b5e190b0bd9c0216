//! From a file's samples, in its own colour space, to sRGB.

use std::sync::Arc;

use ::color::{ColorSpace as _, Srgb};
use moxcms::{
    Chromaticity, CicpProfile, ColorPrimaries, ColorProfile, DataColorSpace, Layout,
    MatrixCoefficients, Transform16BitExecutor, TransformOptions, curve_from_gamma,
};

use crate::problem::Problem;

/// The samples of one pixel, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channels {
    /// Lightness.
    Gray,
    /// Lightness and alpha.
    GrayAlpha,
    /// Red, green and blue.
    Rgb,
    /// Those and alpha, which they are not multiplied by.
    Rgba,
    /// Cyan, magenta, yellow and black, where 0 is no ink.
    Cmyk,
}

impl Channels {
    /// Those of a PNG whose palette, if it has one, the decoder looks up.
    pub(crate) fn of_png(color_type: png::ColorType) -> Self {
        match color_type {
            png::ColorType::Grayscale => Self::Gray,
            png::ColorType::GrayscaleAlpha => Self::GrayAlpha,
            png::ColorType::Rgb | png::ColorType::Indexed => Self::Rgb,
            png::ColorType::Rgba => Self::Rgba,
        }
    }

    pub(crate) fn count(self) -> usize {
        self.colors() + usize::from(matches!(self, Self::GrayAlpha | Self::Rgba))
    }

    /// How many are not alpha.
    fn colors(self) -> usize {
        match self {
            Self::Gray | Self::GrayAlpha => 1,
            Self::Rgb | Self::Rgba => 3,
            Self::Cmyk => 4,
        }
    }
}

/// What a file says that its samples mean. By default it says nothing, and they are sRGB.
#[derive(Clone, Debug, Default)]
pub(crate) struct ColorSpace(Option<ColorProfile>);

impl ColorSpace {
    /// That of an ICC profile.
    pub(crate) fn of_icc(profile: &[u8]) -> Result<Self, Problem> {
        ColorProfile::new_from_slice(profile).map(|read| Self(Some(read))).map_err(|_| unusable())
    }

    /// That of a PNG: the first that it has of `cICP`, `iCCP`, `sRGB`, and `gAMA` or `cHRM`.
    pub(crate) fn of_png(info: &png::Info<'_>) -> Result<Self, Problem> {
        if let Some(codes) = info.coding_independent_code_points {
            Self::of_code_points(codes)
        } else if let Some(profile) = &info.icc_profile {
            Self::of_icc(profile)
        } else if info.srgb.is_some() || (info.gama_chunk.is_none() && info.chrm_chunk.is_none()) {
            Ok(Self::default())
        } else {
            Ok(Self::of_gamma_and_primaries(info))
        }
    }

    fn of_code_points(codes: png::CodingIndependentCodePoints) -> Result<Self, Problem> {
        /// ITU-T H.273's numbers for the PQ and HLG curves.
        const HDR_CURVES: [u8; 2] = [16, 18];
        if HDR_CURVES.contains(&codes.transfer_function) {
            let what = "is an HDR picture, so its colours will look washed out";
            return Err(Problem::new(what, "export it in sRGB, with a standard dynamic range"));
        }
        let profile = ColorProfile::new_from_cicp(CicpProfile {
            color_primaries: codes.color_primaries.try_into().map_err(|_| unusable())?,
            transfer_characteristics: codes.transfer_function.try_into().map_err(|_| unusable())?,
            matrix_coefficients: MatrixCoefficients::Identity,
            full_range: true,
        });
        codes.is_video_full_range_image.then_some(Self(Some(profile))).ok_or_else(unusable)
    }

    fn of_gamma_and_primaries(info: &png::Info<'_>) -> Self {
        let mut profile = ColorProfile::new_srgb();
        if let Some(png::SourceChromaticities { white, red, green, blue }) = info.chrm_chunk {
            let [white, red, green, blue] = [white, red, green, blue]
                .map(|(x, y)| Chromaticity { x: x.into_value(), y: y.into_value() });
            profile.update_rgb_colorimetry(white.to_xyyb(), ColorPrimaries { red, green, blue });
        }
        // Programs write 2.2 when they mean sRGB's curve, for which the chunk has no number.
        let gamma = info.gama_chunk.map(|stored| stored.into_value().recip());
        if let Some(gamma) = gamma.filter(|gamma| (gamma - 2.2).abs() > 0.05) {
            for curve in [&mut profile.red_trc, &mut profile.green_trc, &mut profile.blue_trc] {
                *curve = Some(curve_from_gamma(gamma));
            }
        }
        Self(Some(profile))
    }
}

fn unusable() -> Problem {
    Problem::new(
        "has a colour profile that cannot be used, so its colours may be off",
        "open it in another program and export it in sRGB",
    )
}

/// Converts decoded samples to 8-bit sRGB with alpha.
pub(crate) struct ToSrgb {
    channels: Channels,
    is_16_bit: bool,
    /// `None` if the samples are sRGB as they are, or CMYK with no profile.
    transform: Option<Transform>,
}

impl ToSrgb {
    /// For samples that are sRGB already, or CMYK with no profile.
    pub(crate) fn plain(channels: Channels, is_16_bit: bool) -> Self {
        Self { channels, is_16_bit, transform: None }
    }

    /// For samples in a colour space. It fails if that does not fit the channels.
    pub(crate) fn new(
        channels: Channels,
        is_16_bit: bool,
        space: &ColorSpace,
    ) -> Result<Self, Problem> {
        let transform = space.0.as_ref().map(|profile| Transform::new(profile, channels));
        let transform = transform.transpose()?.filter(|transform| !transform.is_idle());
        Ok(Self { channels, is_16_bit, transform })
    }

    pub(crate) fn bytes_per_pixel(&self) -> usize {
        self.channels.count() << usize::from(self.is_16_bit)
    }

    /// Converts a run of pixels, such as a row. A 16-bit sample has its high byte first.
    pub(crate) fn convert(&self, bytes: &[u8], pixels: &mut [[u8; 4]]) {
        let wide_samples = || -> Vec<u16> {
            if self.is_16_bit {
                bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect()
            } else {
                bytes.iter().map(|&byte| widen(byte)).collect()
            }
        };
        if self.is_16_bit {
            let narrowed: Vec<_> = wide_samples().into_iter().map(narrow).collect();
            spread(&narrowed, self.channels, pixels);
        } else {
            spread(bytes, self.channels, pixels);
        }
        if let Some(transform) = &self.transform {
            let colors = transform.apply(&wide_samples(), self.channels);
            for (pixel, &[red, green, blue]) in pixels.iter_mut().zip(colors.as_chunks().0) {
                *pixel = [narrow(red), narrow(green), narrow(blue), pixel[3]];
            }
        }
    }
}

fn widen(sample: u8) -> u16 {
    u16::from(sample) * 257
}

fn narrow(sample: u16) -> u8 {
    ((u32::from(sample) + 128) / 257) as u8
}

/// Makes pixels of samples with no regard to a profile.
fn spread(samples: &[u8], channels: Channels, pixels: &mut [[u8; 4]]) {
    fn each<const N: usize>(
        samples: &[u8],
        pixels: &mut [[u8; 4]],
        f: impl Fn([u8; N]) -> [u8; 4],
    ) {
        pixels.iter_mut().zip(samples.as_chunks().0).for_each(|(pixel, &own)| *pixel = f(own));
    }
    match channels {
        Channels::Gray => each(samples, pixels, |[gray]| [gray, gray, gray, 255]),
        Channels::GrayAlpha => each(samples, pixels, |[gray, alpha]| [gray, gray, gray, alpha]),
        Channels::Rgb => each(samples, pixels, |[red, green, blue]| [red, green, blue, 255]),
        Channels::Rgba => each(samples, pixels, |pixel| pixel),
        Channels::Cmyk => each(samples, pixels, |[cyan, magenta, yellow, black]| {
            let left = |ink: u8| ((u16::from(!ink) * u16::from(!black) + 127) / 255) as u8;
            [left(cyan), left(magenta), left(yellow), 255]
        }),
    }
}

/// From a profile's colours to sRGB, at 16 bits so that dark tones survive any curve.
struct Transform {
    executor: Arc<Transform16BitExecutor>,
    /// The samples of a pixel that it takes.
    inputs: Channels,
    /// For inks, what each level of the result becomes. See [`Transform::deepened_levels`].
    levels: Option<Vec<u16>>,
}

impl Transform {
    fn new(profile: &ColorProfile, channels: Channels) -> Result<Self, Problem> {
        let (inputs, layout) = match (profile.color_space, channels.colors()) {
            (DataColorSpace::Gray, 1) => (Channels::Gray, Layout::Gray),
            (DataColorSpace::Rgb, 1 | 3) => (Channels::Rgb, Layout::Rgb),
            // Its name for any four samples.
            (DataColorSpace::Cmyk, 4) => (Channels::Cmyk, Layout::Rgba),
            _ => return Err(unusable()),
        };
        let options = TransformOptions { allow_use_cicp_transfer: false, ..Default::default() };
        let executor = profile
            .create_transform_16bit(layout, &ColorProfile::new_srgb(), Layout::Rgb, options)
            .map_err(|_| unusable())?;
        let plain = Self { executor, inputs, levels: None };
        Ok(Self { levels: (inputs == Channels::Cmyk).then(|| plain.deepened_levels()), ..plain })
    }

    /// *Black point compensation*: the darkest that inks can print is only a dark grey. Light is
    /// rescaled so that this becomes the screen's black, while the paper stays white.
    fn deepened_levels(&self) -> Vec<u16> {
        /// The shares of red, green and blue in luminance.
        const SHARES: [f32; 3] = [0.2126, 0.7152, 0.0722];
        /// A profile whose black is lighter than middle grey is at fault.
        const LIGHTEST_BLACK: f32 = 0.184;
        let most = f32::from(u16::MAX);
        let light = |level: u16| Srgb::to_linear_srgb([f32::from(level) / most; 3])[0];
        let all_inks = self.apply(&[u16::MAX; 4], Channels::Cmyk);
        let black: f32 =
            all_inks.into_iter().zip(SHARES).map(|(level, share)| share * light(level)).sum();
        let black = black.min(LIGHTEST_BLACK);
        let deepened =
            |level| Srgb::from_linear_srgb([(light(level) - black) / (1.0 - black); 3])[0];
        (0..=u16::MAX).map(|level| (deepened(level) * most + 0.5) as u16).collect()
    }

    /// Red, green and blue for each pixel of `samples`.
    fn apply(&self, samples: &[u16], channels: Channels) -> Vec<u16> {
        let (count, inputs) = (samples.len() / channels.count(), self.inputs.count());
        let mut colors = vec![0; 3 * count];
        let outcome = if channels == self.inputs {
            self.executor.transform(samples, &mut colors)
        } else {
            // Alpha is left out, and grey is repeated for a profile that wants three samples.
            let pixels = samples.chunks_exact(channels.count());
            let wanted =
                pixels.flat_map(|pixel| pixel[..channels.colors()].iter().cycle().take(inputs));
            self.executor.transform(&wanted.copied().collect::<Vec<_>>(), &mut colors)
        };
        outcome.expect("both buffers hold as many pixels");
        if let Some(levels) = &self.levels {
            colors.iter_mut().for_each(|level| *level = levels[usize::from(*level)]);
        }
        colors
    }

    /// Whether the profile is sRGB under another name, as most are. Converting would only round.
    fn is_idle(&self) -> bool {
        let levels = || (0..=255).step_by(15);
        let lattice =
            levels().flat_map(|r| levels().flat_map(move |g| levels().map(move |b| [r, g, b])));
        let (probes, channels): (Vec<u8>, _) = match self.inputs {
            Channels::Rgb => (lattice.flatten().collect(), Channels::Rgb),
            Channels::Gray => ((0..=255).collect(), Channels::Gray),
            _ => return false,
        };
        let wide: Vec<_> = probes.iter().map(|&probe| widen(probe)).collect();
        let results = self.apply(&wide, channels).into_iter().step_by(3 / channels.count());
        results.zip(probes).all(|(result, probe)| narrow(result).abs_diff(probe) <= 1)
    }
}
