//! Pictures as other programs' decoders see them, and ways to compare them.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

#[derive(Clone, PartialEq)]
pub(crate) struct Picture {
    pub width: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Picture({}x{})", self.width, self.height())
    }
}

impl Picture {
    pub(crate) fn read(path: &Path) -> Self {
        let mut decoder = png::Decoder::new(BufReader::new(File::open(path).unwrap()));
        decoder.set_transformations(png::Transformations::ALPHA);
        decoder.ignore_checksums(false);
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut bytes).unwrap().width as usize;
        Self { width, pixels: bytes.as_chunks().0.to_vec() }
    }

    /// `0000.png`, `0001.png`, … for as long as they go.
    pub(crate) fn read_all(folder: &Path) -> Vec<Self> {
        let paths = (0..).map(|number| folder.join(format!("{number:04}.png")));
        paths.take_while(|path| path.exists()).map(|path| Self::read(&path)).collect()
    }

    pub(crate) fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// In levels of the green channel, over the pixels that have any in either picture.
    pub(crate) fn lit_rms(&self, other: &Self) -> f64 {
        let lit = self.pixels.iter().zip(&other.pixels).filter(|(a, b)| a[1].max(b[1]) > 0);
        let squares: Vec<_> = lit.map(|(a, b)| f64::from(a[1].abs_diff(b[1])).powi(2)).collect();
        assert!(!squares.is_empty(), "both pictures are black");
        (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
    }

    /// Over red, green and blue.
    pub(crate) fn mean_square_error(&self, other: &Self) -> f64 {
        assert_eq!((self.width, self.pixels.len()), (other.width, other.pixels.len()));
        let square = |(a, b): (&[u8; 4], &[u8; 4])| {
            (0..3).map(|i| u64::from(a[i].abs_diff(b[i])).pow(2)).sum::<u64>()
        };
        self.pixels.iter().zip(&other.pixels).map(square).sum::<u64>() as f64
            / (3 * self.pixels.len()) as f64
    }
}

/// A GIF as a viewer composites it.
pub(crate) struct Gif {
    /// What shows, and for how many hundredths of a second.
    pub frames: Vec<(Picture, u16)>,
}

impl Gif {
    pub(crate) fn read(path: &Path) -> Self {
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        options.check_frame_consistency(true);
        let mut decoder = options.read_info(BufReader::new(File::open(path).unwrap())).unwrap();
        let width = usize::from(decoder.width());
        let mut canvas =
            Picture { width, pixels: vec![[0; 4]; width * usize::from(decoder.height())] };
        let mut frames = Vec::new();
        while let Some(frame) = decoder.read_next_frame().unwrap() {
            let [left, top, across, down] =
                [frame.left, frame.top, frame.width, frame.height].map(usize::from);
            let places =
                (top..top + down).flat_map(|y| (left..left + across).map(move |x| y * width + x));
            let before = canvas.clone();
            let drawn =
                places.clone().zip(frame.buffer.as_chunks().0).filter(|(_, pixel)| pixel[3] > 0);
            drawn.for_each(|(place, pixel)| canvas.pixels[place] = *pixel);
            frames.push((canvas.clone(), frame.delay));
            match frame.dispose {
                gif::DisposalMethod::Background => {
                    places.for_each(|place| canvas.pixels[place] = [0; 4]);
                }
                gif::DisposalMethod::Previous => canvas = before,
                gif::DisposalMethod::Any | gif::DisposalMethod::Keep => {}
            }
        }
        Self { frames }
    }

    /// What shows in the middle of each frame of a clip at `fps`.
    pub(crate) fn at_rate(&self, fps: f64) -> Vec<&Picture> {
        let ticks = self
            .frames
            .iter()
            .flat_map(|(picture, delay)| std::iter::repeat_n(picture, usize::from(*delay)));
        let ticks: Vec<_> = ticks.collect();
        (0..)
            .map_while(|frame| {
                ticks.get(((f64::from(frame) + 0.5) * 100.0 / fps) as usize).copied()
            })
            .collect()
    }
}

pub(crate) fn psnr(source: &[Picture], shown: &[&Picture]) -> f64 {
    assert_eq!(source.len(), shown.len());
    let error: f64 = source.iter().zip(shown).map(|(a, b)| a.mean_square_error(b)).sum();
    10.0 * (255.0 * 255.0 * source.len() as f64 / error).log10()
}

/// The share of the pixels that are still from one source frame to the next but change on screen.
pub(crate) fn shimmer(source: &[Picture], shown: &[&Picture]) -> f64 {
    let (mut still, mut changed) = (0u64, 0u64);
    for (now, next) in (0..source.len()).map(|now| (now, (now + 1) % source.len())) {
        for place in (0..source[now].pixels.len())
            .filter(|&p| source[now].pixels[p] == source[next].pixels[p])
        {
            still += 1;
            changed += u64::from(shown[now].pixels[place] != shown[next].pixels[place]);
        }
    }
    changed as f64 / still as f64
}
