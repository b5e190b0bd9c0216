//! A PNG sequence as the source of a clip.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use scene::Diagnostic;

use crate::error::Error;
use crate::export::files::naming::Naming;
use crate::export::files::png_reader::Opened;
use crate::export::stamp::Stamp;
use crate::image::Image;
use crate::remedy::Remedy;

/// Frames that are known to be all there, and to belong together.
pub(super) struct Folder {
    paths: Vec<PathBuf>,
    pub size: [usize; 2],
    pub is_opaque: bool,
    /// One frame's, if Fernfall wrote them.
    pub stamp: Option<Stamp>,
    /// The frames that say that they are keys, if all say whether they are.
    pub key_frames: Option<Vec<usize>>,
    pub warnings: Vec<Diagnostic>,
}

struct File {
    name: String,
    number: usize,
    other_color_space: Option<&'static str>,
    /// Its size, whether it is opaque and its stamp; or why it cannot be read.
    header: Result<([usize; 2], bool, Option<Stamp>), String>,
}

impl File {
    fn stamp(&self) -> Option<Stamp> {
        self.header.as_ref().ok()?.2
    }
}

impl Folder {
    pub(super) fn open(path: &Path) -> Result<Self, Error> {
        let (naming, mut files) = find_series(path)?;
        let stamp = most_common(files.iter().filter_map(File::stamp), |stamp| stamp.render);
        let size = most_common(
            files.iter().filter_map(|file| Some(file.header.as_ref().ok()?.0)),
            |size| *size,
        )
        .unwrap_or([1, 1]);
        // Other programs start at any number: film tools at 1001.
        let numbers = stamp
            .map_or(files[0].number..files[files.len() - 1].number + 1, |stamp| 0..stamp.total);

        let beyond = files.split_off(files.partition_point(|file| file.number < numbers.end));
        let warnings = beyond.first().map(|file| {
            let message = format!(
                "left out `{}` and any after it: the clip ends at frame {}",
                file.name,
                numbers.end - 1
            );
            Diagnostic::warning(message, "they are not from the same render")
        });
        let mut problems: Vec<_> = missing(&files, numbers, &naming).into_iter().collect();
        problems.extend(files.iter().filter_map(|file| mismatch(file, size, stamp)));
        if !problems.is_empty() {
            let more = Some(problems.len().saturating_sub(12))
                .filter(|&more| more > 0)
                .map(|more| format!("and {more} more"));
            let listed: Vec<_> = problems.into_iter().take(12).chain(more).collect();
            let message = format!(
                "the frames in `{}` do not make one clip:\n{}",
                path.display(),
                listed.join("\n")
            );
            return Err(Remedy::ResumeSequence.error(message).into());
        }
        let is_opaque = files.iter().all(|file| matches!(file.header, Ok((_, true, _))));
        let paths = files.iter().map(|file| naming.folder.join(&file.name)).collect();
        let are_keys: Option<Vec<_>> = files.iter().map(|file| file.stamp()?.is_key).collect();
        Ok(Self {
            key_frames: are_keys.map(|keys| (0..keys.len()).filter(|&frame| keys[frame]).collect()),
            paths,
            size,
            is_opaque,
            stamp,
            warnings: warnings.into_iter().chain(color_warning(&files)).collect(),
        })
    }

    pub(super) fn len(&self) -> usize {
        self.paths.len()
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.paths.iter().map(PathBuf::as_path)
    }

    pub(super) fn frame(&self, index: usize) -> Result<Image, Error> {
        let path = &self.paths[index];
        let same_size = |image: Image| {
            (image.size() == self.size)
                .then_some(image)
                .ok_or_else(|| std::io::Error::other("its size has changed"))
        };
        Opened::new(path).and_then(Opened::decode).and_then(same_size).map_err(|error| {
            let message = format!("the frame `{}` cannot be read: {error}", path.display());
            Remedy::RedrawFrame.error(message).into()
        })
    }
}

/// The files that share a prefix and a suffix around a number, in order of number.
fn find_series(path: &Path) -> Result<(Naming, Vec<File>), Error> {
    let (pattern, within) = (Naming::from_pattern(path), Naming::of(path));
    let names = within.listing().map_err(|error| {
        Remedy::NameFrameFolder
            .error(format!("cannot read the folder `{}`: {error}", path.display()))
    })?;
    let read = |name: String| {
        let (around, number) = match &pattern {
            Some(pattern) => {
                ((pattern.prefix.clone(), pattern.suffix.clone()), pattern.number(&name)?)
            }
            None => split_number(&name)?,
        };
        let opened = Opened::new(&within.folder.join(&name)).map_err(|error| error.to_string());
        let other_color_space = opened.as_ref().ok().and_then(|file| file.other_color_space);
        let header = opened.map(|file| (file.size, file.is_opaque, file.stamp));
        Some((around, File { name, number, other_color_space, header }))
    };
    let mut series: BTreeMap<_, Vec<File>> = BTreeMap::new();
    for (around, file) in names.into_par_iter().filter_map(read).collect::<Vec<_>>() {
        series.entry(around).or_default().push(file);
    }
    // Our own frames outrank other pictures, and a series outranks a lone file.
    let rank = |files: &[File]| {
        (
            files.iter().any(|file| file.stamp().is_some_and(|stamp| stamp.number == file.number)),
            files.len() > 1,
        )
    };
    let best = series.values().map(|files| rank(files)).max();
    series.retain(|_, files| Some(rank(files)) == best);
    if series.len() > 1 {
        let firsts: Vec<_> = series.values().take(5).map(|files| files[0].name.as_str()).collect();
        return Err(Error::new(
            format!("`{}` holds several sequences: {}", path.display(), firsts.join(", ")),
            "choose one with a pattern, such as `frames/f_%04d.png`",
        ));
    }
    let none = || {
        Remedy::NameFrameFolder.error(format!("`{}` has no numbered PNG frames", path.display()))
    };
    let ((prefix, suffix), mut files) = series.pop_first().ok_or_else(none)?;
    files.sort_by_key(|file| file.number);
    if let Some([a, b]) = files.windows(2).find(|pair| pair[0].number == pair[1].number) {
        return Err(Error::new(
            format!("`{}` and `{}` are both frame {}", a.name, b.name, a.number),
            "remove one",
        ));
    }
    let digits = files[0].name.len() - prefix.len() - suffix.len();
    Ok((Naming { folder: within.folder, prefix, digits, suffix }, files))
}

/// The text around a PNG name's last number, and that number.
fn split_number(name: &str) -> Option<((String, String), usize)> {
    let end = name.rfind(|c: char| c.is_ascii_digit())? + 1;
    let prefix = name[..end].trim_end_matches(|c: char| c.is_ascii_digit());
    let number = name[prefix.len()..end].parse::<u32>().ok()? as usize;
    let is_frame = name.to_lowercase().ends_with(".png") && !name.starts_with('.');
    is_frame.then(|| ((prefix.into(), name[end..].into()), number))
}

fn color_warning(files: &[File]) -> Option<Diagnostic> {
    let (name, chunk) =
        files.iter().find_map(|file| Some((&file.name, file.other_color_space?)))?;
    Some(Diagnostic::warning(
        format!(
            "the {chunk} of `{name}` says that its colours are not sRGB, but they are taken to be"
        ),
        "to keep their look, export the frames as sRGB",
    ))
}

fn most_common<T, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Option<T> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| counts.entry(key(&item)).or_insert((0, item)).0 += 1);
    counts.into_values().max_by_key(|(count, _)| *count).map(|(_, item)| item)
}

fn missing(files: &[File], numbers: std::ops::Range<usize>, naming: &Naming) -> Option<String> {
    let starts = [numbers.start].into_iter().chain(files.iter().map(|file| file.number + 1));
    let gaps = starts
        .zip(files.iter().map(|file| file.number).chain([numbers.end]))
        .filter(|(start, end)| start < end);
    let name = |(start, end): (usize, usize)| match end - start {
        1 => naming.name(start),
        _ => format!("{} to {}", naming.name(start), naming.name(end - 1)),
    };
    let mut gaps: Vec<_> = gaps.take(41).map(name).collect();
    gaps.iter_mut().skip(40).for_each(|last| *last = "…".into());
    (!gaps.is_empty()).then(|| format!("missing: {}", gaps.join(", ")))
}

fn mismatch(file: &File, [width, height]: [usize; 2], usual: Option<Stamp>) -> Option<String> {
    let name = &file.name;
    match (&file.header, usual) {
        (Err(why), _) => Some(format!("{name} cannot be read: {why}")),
        (Ok(([w, h], ..)), _) if [*w, *h] != [width, height] => {
            Some(format!("{name} is {w}x{h}, but the others are {width}x{height}"))
        }
        (Ok((.., stamp)), Some(usual)) => {
            match stamp.filter(|stamp| stamp.is_of_same_clip(usual)) {
                None => {
                    Some(format!("{name} is from another scene, or other options, than the rest"))
                }
                Some(stamp) if stamp.number != file.number => {
                    Some(format!("{name} holds frame {}", stamp.number))
                }
                Some(_) => None,
            }
        }
        (Ok(_), None) => None,
    }
}
