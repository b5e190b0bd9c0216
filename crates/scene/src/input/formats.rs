//! The three kinds of file that hold several figures: tables, flames and L-systems.

use std::fmt::Debug;
use std::ops::Range;

use flame_core::file::Saved;
use ifs_core::coefficients;

use super::diagnostic::Diagnostic;
use super::json_maps;
use super::problem::Problem;
use crate::limits;

/// What an entry gives, and the warnings about it.
type Read<T> = Result<(T, Vec<Problem>), Problem>;

/// Each entry's name, if it has one, and what it takes to read it.
pub(super) type Listing<U> = Vec<(Option<String>, U)>;

/// What a [`Collection`](super::collection::Collection) may hold.
pub trait Format: Sized + 'static {
    /// What messages call one entry.
    const NOUN: &'static str;
    /// What a file looks like, for one that has no entry.
    const EXAMPLE: &'static str;
    const MOST_BYTES: u64;
    type Unread: Clone + Debug + Send + Sync;

    fn list(text: &str) -> Result<Listing<Self::Unread>, Problem>;

    fn read(text: &str, entry: &Self::Unread) -> Read<Self>;
}

/// A Fractint `.ifs` file, or a table. Its systems are known to converge.
impl Format for ifs_core::System {
    const NOUN: &'static str = "system";
    const EXAMPLE: &'static str = "a map is a row of six numbers, or seven with its weight";
    const MOST_BYTES: u64 = limits::COEFFICIENT_BYTES;
    type Unread = Table;

    fn list(text: &str) -> Result<Listing<Table>, Problem> {
        if let Some(maps) = json_maps::read(text) {
            let maps = match maps? {
                json_maps::Maps::Flat(system) => Maps::Flat(Ok(system)),
                json_maps::Maps::InSpace(maps) => Maps::InSpace(Ok(maps)),
            };
            return Ok(vec![(None, Table { line: 1, maps, warnings: Vec::new() })]);
        }
        let entries = coefficients::parse(text);
        let has_system = entries.iter().flatten().any(|entry| entry.system.is_ok());
        if let Some(problem) = (!has_system).then(|| json_maps::without_maps(text)).flatten() {
            return Err(problem);
        }
        let table = |coefficients::Entry {
                         name, line, system, warnings, rows_in_space, ..
                     }| {
            let in_space = |rows: Vec<Vec<f64>>| rows.iter().map(|row| map_in_space(row)).collect();
            let maps =
                rows_in_space.map_or(Maps::Flat(system), |rows| Maps::InSpace(rows.map(in_space)));
            (name, Table { line, maps, warnings })
        };
        Ok(entries.map_err(|problem| on_its_line(text, &problem))?.into_iter().map(table).collect())
    }

    fn read(text: &str, entry: &Table) -> Read<Self> {
        let Maps::Flat(system) = &entry.maps else {
            let hint = "draw it with `type: ifs3d`";
            return Err(Problem::new(start_of_line(text, entry.line), "this is a 3D system", hint));
        };
        let system = system.clone().map_err(|problem| on_its_line(text, &problem))?;
        system.check_convergence().map_err(|why| entry.divergence(text, &why))?;
        let warnings = entry.warnings.iter().take(MOST_WARNINGS);
        Ok((system, warnings.map(|problem| on_its_line(text, problem)).collect()))
    }
}

/// The same files. An entry that is not `(3D)` lies in the plane z = 0.
impl Format for ifs3d_core::System {
    const NOUN: &'static str = "system";
    const EXAMPLE: &'static str = "a map is a row of twelve numbers, or thirteen with its weight";
    const MOST_BYTES: u64 = limits::COEFFICIENT_BYTES;
    type Unread = Table;

    fn list(text: &str) -> Result<Listing<Table>, Problem> {
        ifs_core::System::list(text)
    }

    fn read(text: &str, entry: &Table) -> Read<Self> {
        let Maps::InSpace(maps) = &entry.maps else {
            let (flat, warnings) = ifs_core::System::read(text, entry)?;
            return Ok((Self::from(&flat), warnings));
        };
        let placed =
            |line, message: &str| Problem::new(start_of_line(text, line), message, Self::EXAMPLE);
        let maps = maps.clone().map_err(|problem| placed(problem.line, &problem.message))?;
        let system = Self::new(maps).map_err(|error| placed(entry.line, &error.to_string()))?;
        system.check_convergence().map_err(|why| entry.divergence(text, &why))?;
        Ok((system, Vec::new()))
    }
}

/// Of twelve numbers, or thirteen with a weight.
fn map_in_space(row: &[f64]) -> ifs3d_core::Map {
    let map = ifs3d_core::Map::new(std::array::from_fn(|index| row[index]));
    row.get(12).into_iter().fold(map, |map, weight| map.with_weight(weight.abs()))
}

/// A file's system, before it is known to converge.
#[derive(Clone, Debug)]
pub struct Table {
    /// Where it starts, from 1.
    line: usize,
    maps: Maps,
    warnings: Vec<coefficients::Problem>,
}

#[derive(Clone, Debug)]
enum Maps {
    Flat(Result<ifs_core::System, coefficients::Problem>),
    InSpace(Result<Vec<ifs3d_core::Map>, coefficients::Problem>),
}

impl Table {
    pub(super) fn flat(&self) -> Option<&ifs_core::System> {
        if let Maps::Flat(system) = &self.maps { system.as_ref().ok() } else { None }
    }

    pub(super) fn is_in_space(&self) -> bool {
        matches!(self.maps, Maps::InSpace(_))
    }

    fn divergence(&self, text: &str, why: &ifs_core::Divergence) -> Problem {
        let Diagnostic { message, hint, .. } = Diagnostic::divergence(why, "");
        let hint = if self.is_in_space() { DIVERGENCE_IN_SPACE } else { &hint };
        Problem::new(start_of_line(text, self.line), message, hint)
    }
}

/// The hint for a system in space that diverges.
pub(crate) const DIVERGENCE_IN_SPACE: &str = "maps must contract, at least on average: make the matrix's numbers smaller, or lower the weight";

/// One slip in each of a hundred maps should not fill the screen. The readers of flames and
/// L-systems gather theirs.
const MOST_WARNINGS: usize = 10;

fn on_its_line(text: &str, problem: &coefficients::Problem) -> Problem {
    Problem::new(start_of_line(text, problem.line), &problem.message, &problem.hint)
}

fn start_of_line(text: &str, line: usize) -> usize {
    text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum()
}

impl Diagnostic {
    pub(crate) fn divergence(why: &ifs_core::Divergence, when: &str) -> Self {
        Self::error(
            format!("the system diverges{when}, so it has no picture: {why}"),
            "maps must contract, at least on average: make a, b, c and d smaller, or lower the \
             weight",
        )
    }
}

/// A `.flame` file.
impl Format for Saved {
    const NOUN: &'static str = "flame";
    const EXAMPLE: &'static str =
        "a flame file has a `<flame>` element, as flam3, Apophysis and Fractorium save it";
    const MOST_BYTES: u64 = limits::FLAME_BYTES;
    type Unread = Range<usize>;

    fn list(text: &str) -> Result<Listing<Range<usize>>, Problem> {
        let entries: Vec<_> = flame_core::file::entries(text).take(limits::FLAMES + 1).collect();
        if let Some(offset) = text.find("<IFS").filter(|_| entries.is_empty()) {
            let hint = "if it began in Apophysis, JWildfire or Fractorium, use the `.flame` file from there";
            return Err(Problem::new(
                offset,
                "this is Chaotica's own format, which is not read",
                hint,
            ));
        }
        if let Some(extra) = entries.get(limits::FLAMES) {
            let message =
                format!("the file holds more than the limit of {} flames", limits::FLAMES);
            return Err(Problem::new(extra.offset(), message, "split it"));
        }
        Ok(up_to_the_next(entries.iter().map(|entry| (entry.name(), entry.offset())), text))
    }

    fn read(text: &str, range: &Range<usize>) -> Read<Self> {
        read_part(text, range, |part| {
            let saved = flame_core::file::entries(part).next()?.read();
            Some(saved.map(|saved| (saved.clone(), saved.warnings)))
        })
    }
}

/// A Fractint `.l` file.
impl Format for lsystem_core::System {
    const NOUN: &'static str = "L-system";
    const EXAMPLE: &'static str =
        "an entry is `name {`, then lines for `Angle`, `Axiom` and the rules, then `}`";
    const MOST_BYTES: u64 = limits::COEFFICIENT_BYTES;
    type Unread = Range<usize>;

    fn list(text: &str) -> Result<Listing<Range<usize>>, Problem> {
        let entries = lsystem_core::fractint::entries(text);
        Ok(up_to_the_next(entries.map(|entry| (Some(entry.name.into()), entry.offset)), text))
    }

    fn read(text: &str, range: &Range<usize>) -> Read<Self> {
        read_part(text, range, |part| Some(lsystem_core::fractint::entries(part).next()?.read()))
    }
}

/// From where each entry starts to the part of the text that it has.
fn up_to_the_next(
    starts: impl Iterator<Item = (Option<String>, usize)>,
    text: &str,
) -> Listing<Range<usize>> {
    let starts: Vec<_> = starts.collect();
    let ends = starts.iter().skip(1).map(|(_, start)| *start).chain([text.len()]);
    starts.iter().zip(ends).map(|((name, start), end)| (name.clone(), *start..end)).collect()
}

/// What `read` makes of the first entry in a part of the text, with its problems placed in the whole.
fn read_part<T, P: Into<Problem>>(
    text: &str,
    part: &Range<usize>,
    read: impl FnOnce(&str) -> Option<Result<(T, Vec<P>), P>>,
) -> Read<T> {
    let placed = |problem: P| problem.into().shifted(part.start);
    let unreadable = || Problem::new(part.start, "this entry cannot be read", "give it a name");
    let (value, warnings) = read(&text[part.clone()]).ok_or_else(unreadable)?.map_err(placed)?;
    Ok((value, warnings.into_iter().map(placed).collect()))
}
