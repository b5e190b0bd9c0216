//! A file's bytes as text that goes back to the very same bytes.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
    /// Some code page. Each byte is taken for a character, and only ASCII may be added.
    Bytes,
}

impl Encoding {
    pub(crate) fn decode(bytes: &[u8]) -> (Self, String) {
        let zeros =
            |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        for (is_big_endian, mark) in [(false, [0xff, 0xfe]), (true, [0xfe, 0xff])] {
            let is_likely =
                bytes.starts_with(&mark) || zeros(usize::from(!is_big_endian)) > bytes.len() / 8;
            if let (true, (pairs, [])) = (is_likely, bytes.as_chunks()) {
                let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                if let Ok(text) = char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
                    return (Self::Utf16 { is_big_endian }, text);
                }
            }
        }
        match str::from_utf8(bytes) {
            Ok(text) => (Self::Utf8, text.to_owned()),
            // Above the control characters, which a parser would refuse.
            Err(_) => (
                Self::Bytes,
                bytes
                    .iter()
                    .map(|&byte| {
                        if byte.is_ascii() {
                            byte.into()
                        } else {
                            char::from_u32(0x100 + u32::from(byte)).unwrap_or('?')
                        }
                    })
                    .collect(),
            ),
        }
    }

    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16 { is_big_endian: true } => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Self::Utf16 { is_big_endian: false } => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Self::Bytes => text.chars().map(|character| character as u8).collect(),
        }
    }
}
