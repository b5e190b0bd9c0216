//! Plain statements of variations that JWildfire's flames use: symmetries, hyperbolic tilings,
//! curves and waves.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::case::{Case, Statement};
use super::geometry::{flat, turned};

pub(super) const STATEMENTS: &[Statement] = &[
    ("affine3D", affine_3d),
    ("axis_symmetry_wf", axis_symmetry_wf),
    ("blob3D", blob_3d),
    ("boarders2", boarders2),
    ("bubble2", bubble2),
    ("bwraps7", bwraps7),
    ("cannabiscurve_wf", cannabiscurve_wf),
    ("circlecrop", circlecrop),
    ("cloverleaf_wf", cloverleaf_wf),
    ("cylinder_apo", cylinder_apo),
    ("epispiral_wf", epispiral_wf),
    ("heart_wf", heart_wf),
    ("hypershift", hypershift),
    ("hypertile", hypertile),
    ("hypertile1", hypertile1),
    ("hypertile2", hypertile2),
    ("hypertile3D", hypertile_3d),
    ("hypertile3D1", hypertile_3d1),
    ("hypertile3D2", hypertile_3d2),
    ("juliac", juliac),
    ("julian2", julian2),
    ("kaleidoscope", kaleidoscope),
    ("linearT", linear_t),
    ("linearT3D", linear_t_3d),
    ("poincare3D", poincare_3d),
    ("point_symmetry_wf", point_symmetry_wf),
    ("rose_wf", rose_wf),
    ("spherical3D_wf", spherical_3d_wf),
    ("spirograph", spirograph),
    ("waves2_3D", waves2_3d),
    ("waves2_wf", waves2_wf),
    ("waves2b", waves2b),
    ("waves3_wf", waves3_wf),
    ("waves4_wf", waves4_wf),
    ("zscale_wf", zscale_wf),
];

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// What a variation in space adds to the sum when it gives this point.
fn solid(c: &Case, point: [f64; 3]) -> [f64; 3] {
    point.map(|coordinate| c.weight * coordinate)
}

/// The point's angle, measured from the y axis towards the x axis.
fn bearing(c: &Case) -> f64 {
    c.x.atan2(c.y)
}

/// The point at this bearing and distance from the origin.
fn along(bearing: f64, distance: f64) -> [f64; 2] {
    [distance * bearing.sin(), distance * bearing.cos()]
}

/// A power of the number's size, with the number's sign.
fn signed_power(number: f64, power: f64) -> f64 {
    number.abs().powf(power).copysign(number)
}

/// The point or its mirror image. The two copies are moved the weight apart and tilted opposite
/// ways about the centre.
fn axis_symmetry_wf(c: &mut Case) -> [f64; 3] {
    let is_mirrored = c.fraction() >= 0.5;
    let axis = c.get("axis").clamp(0.0, 2.0) as usize;
    let centre = [c.get("centre_x"), c.get("centre_y"), c.get("centre_z")];
    let tilt = c.get("rotation").to_radians();
    let (side, shifts) = if is_mirrored {
        (-1.0, ["x2colorshift", "y2colorshift", "z2colorshift"])
    } else {
        (1.0, ["x1colorshift", "y1colorshift", "z1colorshift"])
    };
    // An untilted mirror image in y keeps its colour.
    if !(is_mirrored && axis == 1 && tilt == 0.0) {
        c.color = (c.color + c.get(shifts[axis])) % 1.0;
    }

    let mut point = [c.x, c.y, c.z];
    point[axis] = centre[axis] + side * (point[axis] - centre[axis] + c.weight / 2.0);
    if tilt != 0.0 {
        let partner = axis.max(1);
        let offset = [point[0] - centre[0], point[partner] - centre[partner]];
        let [across, up] = turned(offset, -side * tilt);
        point[0] = centre[0] + across;
        // The centre's y is added even when the tilt is in x and z.
        point[partner] = centre[1] + up;
    }
    point
}

/// One of `order` copies of the point, evenly spaced round a centre and scaled about it.
fn point_symmetry_wf(c: &mut Case) -> [f64; 3] {
    let order = c.get("order").max(1.0);
    let copy = (c.fraction() * order).floor();
    let (centre_x, centre_y) = (c.get("centre_x"), c.get("centre_y"));
    let [x, y] = turned([c.x - centre_x, c.y - centre_y], -TAU * copy / order);
    c.color = (c.color + copy * c.get("colorshift")) % 1.0;
    [centre_x + c.weight * x, centre_y + c.weight * y, c.z]
}

/// The point with its depth scaled by the weight, then shifted.
fn zscale_wf(c: &mut Case) -> [f64; 3] {
    [c.x, c.y, c.weight * c.z + c.get("ztranslate")]
}

/// The point scaled, sheared, turned about the x, y and z axes in that order, and moved.
fn affine_3d(c: &mut Case) -> [f64; 3] {
    let scaled = [c.x * c.get("scalex"), c.y * c.get("scaley"), c.z * c.get("scalez")];
    let shear = [
        [1.0, c.get("shearxy"), c.get("shearxz")],
        [c.get("shearyx"), 1.0, c.get("shearyz")],
        [c.get("shearzx"), c.get("shearzy"), 1.0],
    ];
    let [x, y, z] = shear.map(|row| dot(row, scaled));
    let [y, z] = turned([y, z], c.get("rotatex").to_radians());
    let [z, x] = turned([z, x], c.get("rotatey").to_radians());
    let [x, y] = turned([x, y], c.get("rotatez").to_radians());
    solid(c, [x + c.get("translatex"), y + c.get("translatey"), z + c.get("translatez")])
}

/// The translation of hyperbolic space, seen as the unit ball, that takes the origin to `target`.
fn glided(point: [f64; 3], target: [f64; 3]) -> [f64; 3] {
    let (point_squared, target_squared) = (dot(point, point), dot(target, target));
    let common = 1.0 + 2.0 * dot(point, target);
    [0, 1, 2].map(|i| {
        ((1.0 - target_squared) * point[i] + (common + point_squared) * target[i])
            / (common + point_squared * target_squared)
    })
}

/// The centre of a neighbour of the middle tile, where regular `p`-gons meet `q` at a corner.
fn neighbour(c: &Case, side: f64) -> [f64; 3] {
    let (side_angle, corner_angle) = (TAU / c.get("p"), TAU / c.get("q"));
    let curvature = side_angle.cos() + corner_angle.cos();
    let distance =
        if curvature > 0.0 { (curvature / (1.0 + corner_angle.cos())).sqrt() } else { 1.0 };
    let [x, y] = turned([distance, 0.0], -side * side_angle);
    [x, y, 0.0]
}

/// One of a tile's `p` sides, at random.
fn any_side(c: &mut Case) -> f64 {
    (c.fraction() * c.get("p")).floor()
}

/// A step across side `n` of a tile of the hyperbolic plane.
fn hypertile(c: &mut Case) -> [f64; 3] {
    let [x, y, _] = glided([c.x, c.y, 0.0], neighbour(c, c.get("n")));
    flat(c, [x, y])
}

/// A step across a random side of a tile of the hyperbolic plane.
fn hypertile1(c: &mut Case) -> [f64; 3] {
    let side = any_side(c);
    let [x, y, _] = glided([c.x, c.y, 0.0], neighbour(c, side));
    flat(c, [x, y])
}

/// A step across the first side of a tile of the hyperbolic plane, then a turn to a random side.
fn hypertile2(c: &mut Case) -> [f64; 3] {
    let side = any_side(c);
    let [x, y, _] = glided([c.x, c.y, 0.0], neighbour(c, 0.0));
    flat(c, turned([x, y], -TAU * side / c.get("p")))
}

/// The step of `hypertile`, taken in hyperbolic space.
fn hypertile_3d(c: &mut Case) -> [f64; 3] {
    solid(c, glided([c.x, c.y, c.z], neighbour(c, c.get("n"))))
}

/// The step of `hypertile1`, taken in hyperbolic space.
fn hypertile_3d1(c: &mut Case) -> [f64; 3] {
    let side = any_side(c);
    solid(c, glided([c.x, c.y, c.z], neighbour(c, side)))
}

/// The step and turn of `hypertile2`, taken in hyperbolic space.
fn hypertile_3d2(c: &mut Case) -> [f64; 3] {
    let side = any_side(c);
    let [x, y, z] = glided([c.x, c.y, c.z], neighbour(c, 0.0));
    let [x, y] = turned([x, y], -TAU * side / c.get("p"));
    solid(c, [x, y, z])
}

/// A translation of hyperbolic space that takes the origin to distance `r`, at a longitude and
/// latitude that are given in right angles.
fn poincare_3d(c: &mut Case) -> [f64; 3] {
    let [level, z] = turned([c.get("r"), 0.0], c.get("b") * FRAC_PI_2);
    let [x, y] = turned([level, 0.0], -c.get("a") * FRAC_PI_2);
    solid(c, glided([c.x, c.y, c.z], [x, y, z]))
}

/// A translation of the hyperbolic plane along x, made of two inversions. The weight scales it
/// about the place where the origin lands.
fn hypershift(c: &mut Case) -> [f64; 3] {
    let shift = c.get("shift");
    let inverted = |x: f64, y: f64| [x, y].map(|coordinate| coordinate / (x * x + y * y));
    let [x, y] = inverted(c.x, c.y);
    let [x, y] = inverted(x + shift, y);
    let scale = c.weight * (1.0 - shift * shift);
    [shift + scale * x, c.get("stretch") * scale * y, c.carried()]
}

/// A grid of round lenses, each of which swells and twists what lies under it.
fn bwraps7(c: &mut Case) -> [f64; 3] {
    let size = c.get("cellsize");
    let radius = size / (2.0 + 2.0 * c.get("space").powi(2));
    let [centre_x, centre_y] = [c.x, c.y].map(|along| ((along / size).floor() + 0.5) * size);
    let (x, y) = (c.x - centre_x, c.y - centre_y);
    let distance = x.hypot(y);
    if size == 0.0 || distance > radius.abs() {
        return flat(c, [c.x, c.y]);
    }
    let strength = c.get("gain").powi(2) + 1e-6;
    let swelling = |distance: f64| strength / (1.0 + (strength * distance / 2.0).powi(2));
    // The lens is scaled so that the furthest that any point goes is its rim.
    let furthest = if strength * radius > 2.0 { 1.0 } else { radius * swelling(radius) };
    let scale = swelling(distance) * radius / furthest;
    let outwardness = (scale * distance / radius).powi(2);
    let twist = c.get("inner_twist") * (1.0 - outwardness) + c.get("outer_twist") * outwardness;
    let [x, y] = turned([scale * x, scale * y], -twist);
    flat(c, [centre_x + x, centre_y + y])
}

/// Each square of the unit grid shrunk about its middle, with some of its points pushed outwards
/// to make a square frame.
fn boarders2(c: &mut Case) -> [f64; 3] {
    let chance = c.fraction();
    let mut scale = c.get("c").abs();
    let (middle_x, middle_y) = (c.x.round_ties_even(), c.y.round_ties_even());
    let (x, y) = (c.x - middle_x, c.y - middle_y);
    if chance < scale * (1.0 + c.get("right").abs()) {
        scale *= 1.0 + c.get("left").abs() / x.abs().max(y.abs());
    }
    flat(c, [middle_x + scale * x, middle_y + scale * y])
}

/// Only what lies in a circle. The rest is hidden, or else gathered in a band at the rim.
fn circlecrop(c: &mut Case) -> [f64; 3] {
    let scatter = c.fraction() * c.get("scatter_area").clamp(-1.0, 1.0) / 2.0;
    let (centre_x, centre_y, radius) = (c.get("x"), c.get("y"), c.get("radius"));
    let (x, y) = (c.x - centre_x, c.y - centre_y);
    let distance = x.hypot(y);
    c.is_hidden = distance > radius && c.get("zero") == 1.0;
    if c.is_hidden {
        return [0.0, 0.0, c.carried()];
    }
    let scale = c.weight * if distance > radius { (radius + scatter) / distance } else { 1.0 };
    [centre_x + scale * x, centre_y + scale * y, c.carried()]
}

/// The plane turned by 45 radians and cut in two along what was its x axis, with the halves moved
/// apart. The weight does not scale x or y.
fn kaleidoscope(c: &mut Case) -> [f64; 3] {
    let (sin, cos) = 45_f64.sin_cos();
    let diagonal = c.get("rotate") * cos;
    let gap = c.get("pull") + c.get("line_up");
    let lift = if c.y > 0.0 { gap + c.get("y") } else { -gap };
    [
        diagonal * c.x - sin * c.y + c.get("line_up") + c.get("x"),
        sin * c.x + diagonal * c.y + lift,
        c.carried(),
    ]
}

/// The plane pushed in and out in lobes round the origin, which also rise and fall.
fn blob_3d(c: &mut Case) -> [f64; 3] {
    let wave = (c.get("waves") * bearing(c)).sin();
    let scale = (c.get("low") * (1.0 - wave) + c.get("high") * (1.0 + wave)) / 2.0;
    solid(c, [scale * c.x, scale * c.y, scale * wave * c.x.hypot(c.y)])
}

/// Space drawn into a bubble with a scale for each axis. Its front and back are moved apart.
fn bubble2(c: &mut Case) -> [f64; 3] {
    let scale = 4.0 / (4.0 + c.x * c.x + c.y * c.y + c.z * c.z);
    let side = if c.z >= 0.0 { 1.0 } else { -1.0 };
    let z = c.z + c.get("z") * (side + scale * c.z);
    solid(c, [c.get("x") * scale * c.x, c.get("y") * scale * c.y, z])
}

/// The plane wrapped round a cylinder that lies along the y axis.
fn cylinder_apo(c: &mut Case) -> [f64; 3] {
    solid(c, [c.x.sin(), c.y, c.x.cos()])
}

/// The point divided by a power of its distance in space, and perhaps sent to the opposite side.
fn spherical_3d_wf(c: &mut Case) -> [f64; 3] {
    let point = [c.x, c.y, c.z];
    let side = if c.get("invert") == 0.0 { 1.0 } else { -1.0 };
    let scale = side / dot(point, point).sqrt().powf(c.get("exponent"));
    solid(c, point.map(|coordinate| scale * coordinate))
}

/// x and y each raised to a power, keeping their signs.
fn linear_t(c: &mut Case) -> [f64; 3] {
    flat(c, [signed_power(c.x, c.get("powx")), signed_power(c.y, c.get("powy"))])
}

/// x, y and z each raised to a power, keeping their signs.
fn linear_t_3d(c: &mut Case) -> [f64; 3] {
    let [x, y, _] = linear_t(c);
    [x, y, c.weight * signed_power(c.z, c.get("powz"))]
}

/// A random root of the point, taken after an affine map.
fn julian2(c: &mut Case) -> [f64; 3] {
    let power = c.get("power");
    let branch = (c.fraction() * power.abs()).floor();
    if power == 0.0 {
        return [0.0; 3];
    }
    let x = c.get("a") * c.x + c.get("b") * c.y + c.get("e");
    let y = c.get("c") * c.x + c.get("d") * c.y + c.get("f");
    let distance = x.hypot(y).powf(c.get("dist") / power);
    flat(c, turned([distance, 0.0], (y.atan2(x) + TAU * branch) / power))
}

/// A random branch of a complex power of the point: a root whose copies lie along a spiral.
fn juliac(c: &mut Case) -> [f64; 3] {
    let chance = c.fraction();
    let (root, spiral) = (c.get("re"), c.get("im") / 100.0);
    // The branch is the remainder of a random whole number divided by the root. If the root is a
    // fraction in lowest terms, those remainders are the multiples of one over its denominator.
    let is_whole = |number: f64| (number - number.round()).abs() < 1e-9;
    let denominator = (1..1000).map(f64::from).find(|n| is_whole(n * root)).unwrap_or(1000.0);
    let branch = (chance * root.abs() * denominator).floor() / denominator;

    let logarithm = c.get("dist") * c.x.hypot(c.y).ln();
    let angle = c.y.atan2(c.x) + TAU * branch;
    let distance = (logarithm / root - spiral * angle).exp();
    flat(c, turned([distance, 0.0], angle / root + spiral * logarithm))
}

/// The point of an epispiral, a star of open branches, that lies in line with the point.
fn epispiral_wf(c: &mut Case) -> [f64; 3] {
    let angle = bearing(c);
    flat(c, along(angle, 0.5 / (c.get("waves") * angle).cos()))
}

/// How much of the way out to a curve a point goes: all of it, or with chance `filled` a random
/// part.
fn filling(c: &mut Case) -> f64 {
    let (chance, part) = (c.fraction(), c.fraction());
    if chance < c.get("filled") { part } else { 1.0 }
}

/// The outline or inside of a hemp leaf, at a place that the point's angle chooses.
fn cannabiscurve_wf(c: &mut Case) -> [f64; 3] {
    let part = filling(c);
    let angle = bearing(c);
    let leaflets = (1.0 + angle.sin()) * (1.0 + 0.9 * (8.0 * angle).cos());
    let teeth = (1.0 + 0.1 * (24.0 * angle).cos()) * (0.9 + 0.1 * (200.0 * angle).cos());
    flat(c, turned([part * leaflets * teeth, 0.0], -angle))
}

/// The outline or inside of a four-leaved clover, in line with the point.
fn cloverleaf_wf(c: &mut Case) -> [f64; 3] {
    let part = filling(c);
    let angle = bearing(c);
    flat(c, along(angle, part * ((2.0 * angle).sin() + (6.0 * angle).sin() / 4.0)))
}

/// The outline or inside of a rose curve, in line with the point.
fn rose_wf(c: &mut Case) -> [f64; 3] {
    let part = filling(c);
    let angle = bearing(c);
    flat(c, along(angle, part * c.get("amp") * (c.get("waves") * angle).cos()))
}

/// Each circle round the origin bent into a heart, whose halves can be cut short separately.
fn heart_wf(c: &mut Case) -> [f64; 3] {
    let angle = bearing(c);
    let (side, pace) =
        if angle < 0.0 { (-1.0, c.get("scale_r_left")) } else { (1.0, c.get("scale_r_right")) };
    let degrees = (pace * angle.abs().to_degrees() / 3.0 - c.get("shift_t")).min(60.0);
    let arch = degrees * (40.0 - degrees) / 1000.0;
    let (sin, cos) = degrees.to_radians().sin_cos();
    let size = c.x.hypot(c.y);
    flat(c, [side * c.get("scale_x") * size * (arch + 1.2) * sin, -size * (arch + 0.4) * cos])
}

/// A random point of the curve that a wheel draws as it rolls round another, smeared along the
/// diagonal.
fn spirograph(c: &mut Case) -> [f64; 3] {
    let angle = c.get("tmin") + c.fraction() * (c.get("tmax") - c.get("tmin"));
    let smear = c.get("ymin") + c.fraction() * (c.get("ymax") - c.get("ymin"));
    let both_radii = c.get("a") + c.get("b");
    let [hub_x, hub_y] = turned([both_radii + c.get("d"), 0.0], angle);
    let (sin, cos) = (angle * both_radii / c.get("b")).sin_cos();
    flat(c, [hub_x - c.get("c1") * cos + smear, hub_y - c.get("c2") * sin + smear])
}

/// x and y each moved by a sine wave of the other, and z by one of their mean.
fn waves2_3d(c: &mut Case) -> [f64; 3] {
    let wave = |place: f64| c.get("scale") * (c.get("freq") * place).sin();
    solid(c, [c.x + wave(c.y), c.y + wave(c.x), c.z + wave((c.x + c.y) / 2.0)])
}

/// x and y each moved by a wave of the other, then damped. `shape` makes the wave from a sine and
/// a cosine, which the `use_cos` parameters exchange.
fn damped_waves(c: &Case, shape: fn(f64, f64) -> f64) -> [f64; 3] {
    let moved = |own: f64, other: f64, axis: &str| {
        let get = |name: &str| c.get(&format!("{name}{axis}"));
        let (sin, cos) = (get("freq") * other).sin_cos();
        let wave = if get("use_cos_") == 1.0 { shape(cos, sin) } else { shape(sin, cos) };
        let damping = get("damp").exp();
        damping * (own + damping * get("scale") * wave)
    };
    flat(c, [moved(c.x, c.y, "x"), moved(c.y, c.x, "y")])
}

/// Damped waves in the shape of a sine.
fn waves2_wf(c: &mut Case) -> [f64; 3] {
    damped_waves(c, |sin, _| sin)
}

/// Damped waves in the shape of a squared sine.
fn waves3_wf(c: &mut Case) -> [f64; 3] {
    damped_waves(c, |sin, _| sin * sin)
}

/// Damped waves in the shape of a squared sine times a cosine.
fn waves4_wf(c: &mut Case) -> [f64; 3] {
    damped_waves(c, |sin, cos| sin * sin * cos)
}

/// x and y each moved by a wave of a power of the other, with one height near the axis and
/// another far from it. Powers next to zero choose an elliptic sine or a Bessel function instead.
fn waves2b(c: &mut Case) -> [f64; 3] {
    let moved = |own: f64, other: f64, axis: &str| {
        let get = |name: &str| c.get(&format!("{name}{axis}"));
        let spread = c.get("unity") + own * own;
        let nearness = if spread > 0.0 { c.get("unity") } else { 1.0 } / spread;
        let height = get("scale") * nearness + get("scaleinf") * (1.0 - nearness);
        let wave = if get("pw").abs() >= 1e-4 {
            (get("freq") * signed_power(other, get("pw"))).sin()
        } else if get("pw") >= 0.0 {
            elliptic_sine(get("freq") * other, 1.0 - c.get("jacok"))
        } else {
            bessel_j1(get("freq") * other)
        };
        own + height * wave
    };
    flat(c, [moved(c.x, c.y, "x"), moved(c.y, c.x, "y")])
}

/// Jacobi's sn(u | m) for m ≥ 0, by Landen's transformation, which shrinks m until sn is a sine.
fn elliptic_sine(u: f64, m: f64) -> f64 {
    if m > 1.0 {
        elliptic_sine(u * m.sqrt(), 1.0 / m) / m.sqrt()
    } else if m == 1.0 {
        u.tanh()
    } else if m > 1e-15 {
        let complement = (1.0 - m).sqrt();
        let modulus = (1.0 - complement) / (1.0 + complement);
        let simpler = elliptic_sine(u / (1.0 + modulus), modulus * modulus);
        (1.0 + modulus) * simpler / (1.0 + modulus * simpler * simpler)
    } else {
        u.sin()
    }
}

/// Bessel's J₁(x): the mean of cos(t − x sin t) over half a turn. Exact for |x| up to 10,000.
fn bessel_j1(x: f64) -> f64 {
    let count = 32 + x.abs().min(1e4) as u32;
    let angles = (0..count).map(|i| PI * (f64::from(i) + 0.5) / f64::from(count));
    angles.map(|t| (t - x * t.sin()).cos()).sum::<f64>() / f64::from(count)
}
