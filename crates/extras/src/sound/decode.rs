//! From a file's bytes to samples, a packet at a time.

use std::io::Cursor;

use symphonia::core::codecs::audio::AudioDecoderOptions;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatOptions, TrackType};
use symphonia::core::io::{MediaSourceStream, MediaSourceStreamOptions};
use symphonia::core::meta::MetadataOptions;

use crate::delegate::Refusal;

const RATES: std::ops::RangeInclusive<u32> = 4_000..=768_000;

pub(super) fn unreadable() -> Refusal {
    let hint = "save it as MP3, WAV, FLAC, Ogg Vorbis or AAC; Opus cannot be listened to";
    Refusal::new("this file has no sound that can be listened to", hint)
}

/// Hands `take` the mean of the channels, with the samples a second. An encoder's delay is left out.
pub(super) fn decode(
    file: Vec<u8>,
    mut take: impl FnMut(&[f32], u32) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let stream =
        MediaSourceStream::new(Box::new(Cursor::new(file)), MediaSourceStreamOptions::default());
    let mut format = symphonia::default::get_probe()
        .probe(&Hint::new(), stream, FormatOptions::default(), MetadataOptions::default())
        .map_err(|_| unreadable())?;
    let track = format.default_track(TrackType::Audio).ok_or_else(unreadable)?;
    let parameters =
        track.codec_params.as_ref().and_then(|own| own.audio()).ok_or_else(unreadable)?;
    let mut decoder = symphonia::default::get_codecs()
        .make_audio_decoder(parameters, &AudioDecoderOptions::default())
        .map_err(|_| unreadable())?;

    let (track, mut interleaved, mut mono) = (track.id, Vec::<f32>::new(), Vec::new());
    // A file that is cut short, or has a bad packet, is heard as far as it can be.
    while let Ok(Some(packet)) = format.next_packet() {
        if packet.track_id != track {
            continue;
        }
        let Ok(sound) = decoder.decode(&packet) else { continue };
        let (rate, channels) = (sound.spec().rate(), sound.spec().channels().count());
        if !RATES.contains(&rate) || channels == 0 {
            return Err(unreadable());
        }
        sound.copy_to_vec_interleaved(&mut interleaved);
        let mean = |samples: &[f32]| samples.iter().sum::<f32>() / channels as f32;
        let tamed = |sample: f32| if sample.is_finite() { sample.clamp(-1e5, 1e5) } else { 0.0 };
        mono.clear();
        mono.extend(interleaved.chunks_exact(channels).map(mean).map(tamed));
        take(&mono, rate)?;
    }
    Ok(())
}
