//! The settings that turn counted samples into a picture. They mean what they do in flam3.

/// How numbers of samples become light.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tone {
    /// A factor on the density (the share of all samples per unit of area) before its logarithm
    /// is taken. It is 1 in files; [`Flame::framed`](crate::Flame::framed) measures one.
    pub exposure: f64,
    /// A factor on the logarithm.
    pub brightness: f64,
    /// Above 1 the logarithm flattens later, so dense parts stand out more.
    pub contrast: f64,
    /// Factors on red, green and blue light.
    pub balance: [f64; 3],
    /// Light is raised to the power of one over this, which brings out what is faint.
    pub gamma: f64,
    /// Below this much light gamma gives way to a straight line, so that stray points stay dim.
    pub gamma_threshold: f64,
    /// At 1 gamma keeps a colour's saturation. At 0 it acts on each channel, which pales it.
    pub vibrancy: f64,
    /// What happens to too bright a colour. At −1 each channel is cut off, at 0 the hue is kept,
    /// and above that it whitens.
    pub highlight_power: f64,
    /// Whether gamma comes before the spatial filter, which keeps bright edges smooth.
    pub clips_early: bool,
}

impl Default for Tone {
    fn default() -> Self {
        Self {
            exposure: 1.0,
            brightness: 4.0,
            contrast: 1.0,
            balance: [1.0; 3],
            gamma: 2.5,
            gamma_threshold: 0.02,
            vibrancy: 1.0,
            highlight_power: 0.5,
            clips_early: false,
        }
    }
}

/// How grain is smoothed away. Radii are in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Smoothing {
    /// Samples are counted in cells, so many to the side of a pixel.
    pub supersample: u32,
    /// The shape of the *spatial filter*, which makes pixels of cells.
    pub filter: Filter,
    /// Its width.
    pub filter_radius: f64,
    /// *Density estimation* blurs a cell the more, the fewer samples it has. This is the radius
    /// for a lone sample; 0 turns it off.
    pub estimator_radius: f64,
    /// The radius for very many samples.
    pub estimator_minimum: f64,
    /// The radius is divided by the number of samples to this power.
    pub estimator_curve: f64,
}

impl Default for Smoothing {
    fn default() -> Self {
        Self {
            supersample: 1,
            filter: Filter::Gaussian,
            filter_radius: 0.7,
            estimator_radius: 9.0,
            estimator_minimum: 0.0,
            estimator_curve: 0.4,
        }
    }
}

/// The shape of the spatial filter, by its name in the literature on resampling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Filter {
    Gaussian,
    Hermite,
    Box,
    Triangle,
    Quadratic,
    BSpline,
    Mitchell,
    CatmullRom,
    Blackman,
    Hann,
    Hamming,
    Lanczos2,
    Lanczos3,
}

impl Filter {
    /// Each with its name in flam3's files. One has two.
    pub const NAMED: [(&'static str, Self); 14] = [
        ("gaussian", Self::Gaussian),
        ("hermite", Self::Hermite),
        ("box", Self::Box),
        ("triangle", Self::Triangle),
        ("bell", Self::Quadratic),
        ("quadratic", Self::Quadratic),
        ("bspline", Self::BSpline),
        ("mitchell", Self::Mitchell),
        ("catrom", Self::CatmullRom),
        ("blackman", Self::Blackman),
        ("hanning", Self::Hann),
        ("hamming", Self::Hamming),
        ("lanczos2", Self::Lanczos2),
        ("lanczos3", Self::Lanczos3),
    ];
}
