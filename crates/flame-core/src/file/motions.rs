//! The `<motion>` elements of a map. Their attributes are those of the map, and hold amounts.

use kurbo::Affine;

use super::known;
use super::omissions::Omissions;
use super::problem::Problem;
use super::variations::{set_parameter, usual_name};
use super::xml::{Attribute, Tag};
use crate::map::upside_down;
use crate::motion::{Motion, Swing};
use crate::variation::Variation;

/// `map` is the map's name in messages.
pub(super) fn read(tag: &Tag<'_>, map: &str, omissions: &mut Omissions) -> Result<Motion, Problem> {
    let mut motion = Motion::new(Swing::Sine, 0.0);
    let matrix = |attribute: &Attribute<'_>| attribute.array().map(Affine::new).map(upside_down);
    for attribute in &tag.attributes {
        match usual_name(attribute.name).as_str() {
            "motion_function" => motion.swing = swing(attribute)?,
            "motion_frequency" => motion.frequency = attribute.number()?,
            "motion_offset" => motion.phase = attribute.number()?,
            "coefs" => motion.affine = matrix(attribute)?,
            "post" => motion.post = matrix(attribute)?,
            "weight" => motion.weight = attribute.number()?,
            "color" => motion.color = attribute.number()?,
            "color_speed" => motion.color_speed = attribute.number()?,
            "opacity" => motion.opacity = attribute.number()?,
            name => {
                if !add_to_variation(&mut motion.variations, name, attribute)? {
                    omissions.add(attribute, Some(map), known::MOTION);
                }
            }
        }
    }
    Ok(motion)
}

fn swing(attribute: &Attribute<'_>) -> Result<Swing, Problem> {
    let named = Swing::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(attribute.value));
    named
        .map(|&(_, swing)| swing)
        .ok_or_else(|| attribute.problem("is unknown", "it is `sin`, `triangle`, `hill` or `saw`"))
}

/// Whether the name is that of a variation, or of one's parameter.
fn add_to_variation(
    all: &mut Vec<Variation>,
    name: &str,
    attribute: &Attribute<'_>,
) -> Result<bool, Problem> {
    let mut owners = [name].into_iter().chain(name.rmatch_indices('_').map(|(at, _)| &name[..at]));
    let Some((owner, named)) = owners.find_map(|owner| Some((owner, Variation::named(owner)?)))
    else {
        return Ok(false);
    };
    let index = all.iter().position(|own| own.is_like(&named)).unwrap_or_else(|| {
        all.push(named.zeroed());
        all.len() - 1
    });
    if owner == name {
        all[index].weight = attribute.number()?;
        return Ok(true);
    }
    set_parameter(all, name, attribute)
}
