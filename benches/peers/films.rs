//! Shots, mailings and listening, each against doing without.

use crate::bench::{Bench, Target, best_times, race, run};

const SHOTS: usize = 10;
const CARDS: usize = 40;

pub(crate) fn measure(bench: &mut Bench) {
    shots(bench);
    mailing(bench);
    listening(bench);
}

fn shots(bench: &mut Bench) {
    // Still figures under falling snow, and figures that move, in turn.
    let shot = |index: usize| {
        let system = ["christmas-tree", "barnsley-fern", "sierpinski"][index % 3];
        let turn = if index % 2 == 0 { "0" } else { "20 * u" };
        format!(
            "duration: 2s, layers: [{{type: ifs, system: {system}, rotation: {turn}}}, \
             {{type: text, text: Shot {index}}}, {{type: snow, seed: {index}}}]"
        )
    };
    let all: Vec<_> = (0..SHOTS).map(|index| format!("{{{}}}", shot(index))).collect();
    bench.write("film.yaml", &format!("{{size: 1280x720, shots: [{}]}}", all.join(", ")));
    for index in 0..SHOTS {
        bench.write(
            &format!("{index}.yaml"),
            &format!("{{size: 1280x720, loop: false, {}}}", shot(index)),
        );
    }
    for ending in ["mp4", "gif"] {
        let command = |name: &str| bench.render(&format!("{name}.yaml -o {name}.{ending}"));
        let apart = || (0..SHOTS).map(|index| command(&index.to_string()));
        let [of_film, of_shots] = best_times(2, |side| match side {
            0 => drop(run(&mut command("film"))),
            _ => apart().for_each(|mut own| drop(run(&mut own))),
        });
        let largest = apart().map(|own| bench.peak_megabytes(&own)).fold(0.0, f64::max);
        let memory = bench.peak_megabytes(&command("film")) / largest;
        bench.record(
            &format!("A film of ten shots to .{ending}, time against the ten apart"),
            of_film / of_shots,
            "×",
            Target::AtMost(1.2),
        );
        bench.record("Its memory against the largest of those", memory, "×", Target::AtMost(1.5));
    }
}

fn mailing(bench: &mut Bench) {
    let names: Vec<_> = (0..CARDS).map(|index| format!("Guest{index}")).collect();
    bench.write("names.csv", &format!("name\n{}", names.join("\n")));
    let render = |options: &str| {
        drop(run(&mut bench.render(&format!("name-card --size 480 --fps 10 {options}"))))
    };
    let [together, apart] = best_times(2, |side| match side {
        0 => render("--data names.csv -o a/{name}.gif"),
        _ => {
            names.iter().for_each(|name| render(&format!("--set vars.name={name} -o b/{name}.gif")))
        }
    });
    bench.record(
        "Forty cards by `--data`, time against forty runs",
        together / apart,
        "×",
        Target::AtMost(1.0),
    );
}

fn listening(bench: &mut Bench) {
    let tune = concat!(env!("CARGO_MANIFEST_DIR"), "/scenes/tune.mp3");
    let mut encoder = bench.command("ffmpeg", "-v error -y -stream_loop -1 -i");
    run(encoder.arg(tune).args("-t 300 -ac 2 -b:a 192k song.mp3".split(' ')));
    bench.write("song.yaml", "{audio: song.mp3, duration: audio, layers: [{type: shape, box: 'sound(40, 150)', opacity: beat()}]}");
    let check = || bench.command(env!("CARGO_BIN_EXE_fernfall"), "check song.yaml");
    let [own, ffmpeg] =
        race(3, [check(), bench.command("ffmpeg", "-v error -i song.mp3 -f null -")]);
    let memory = bench.peak_megabytes(&check());
    bench.record(
        "`check` of a scene that listens to five minutes of MP3, time against ffmpeg's decoding",
        own / ffmpeg,
        "×",
        Target::AtMost(3.0),
    );
    bench.record("Its memory", memory, " MB", Target::AtMost(100.0));
}
