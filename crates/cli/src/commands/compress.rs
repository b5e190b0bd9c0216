//! `compress`: a picture to its iterated system.

use std::path::PathBuf;
use std::time::Instant;

use pifs_core::Pifs;
use scene::Diagnostic;

use crate::cli::args::Compress;
use crate::cli::messages::{self, plural};
use crate::cli::stop::{Outcome, Stop};
use crate::cli::{progress, signals};

pub(crate) fn compress(
    Compress { picture: input, output, tolerance, quiet }: &Compress,
) -> Outcome {
    let started = Instant::now();
    let stem = input.file_stem().unwrap_or_default().display();
    let output = output.clone().unwrap_or_else(|| PathBuf::from(format!("out/{stem}.pifs")));
    if !output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("pifs")) {
        let message =
            format!("`compress` writes a .pifs file, but the output is `{}`", output.display());
        return Err(Stop::Usage(Diagnostic::error(
            message,
            "`fernfall render FILE.pifs` makes a picture of it",
        )));
    }
    render::Inputs::new([input]).check(&output)?;
    signals::catch();
    let (picture, warnings) = scene::read_picture(input)?;
    let size = [picture.size().width, picture.size().height].map(|side| side.ceil() as usize);
    let refuse = |error| {
        Stop::failed(
            format!("`{}` {error}", input.display()),
            "use a smaller picture, or a larger `--tolerance`",
        )
    };
    Pifs::check_size(size).map_err(refuse)?;
    let pixels = picture.to_pixels(size);
    drop(picture);

    let bar = progress::share_bar("finding maps").filter(|_| !quiet);
    let pifs = Pifs::compress(&pixels, *tolerance, &|share| bar.iter().for_each(|bar| bar(share)));
    drop(bar);
    let pifs = pifs.map_err(refuse)?;
    let bytes = pifs.to_bytes();
    render::write_file(&output, &bytes)?;

    if !quiet {
        messages::report(&warnings);
        let ([width, height], maps, psnr) =
            (size, plural(pifs.map_count(), "map"), pifs.picture(0).psnr(&pixels));
        let (shown, bytes, seconds) =
            (output.display(), bytes.len(), started.elapsed().as_secs_f64());
        messages::say(&format!(
            "{shown}: {width}x{height}, {maps}, {bytes} bytes, PSNR {psnr:.2} dB, {seconds:.2} s"
        ));
    }
    Ok(())
}
