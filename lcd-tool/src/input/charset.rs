//! What the codes of a font's glyphs mean.

use anyhow::{Context, Result};
use encoding_rs::{EUC_JP, EUC_KR, Encoding, GBK};
use oem_cp::{code_table::DECODING_TABLE_CP_MAP, code_table_type::TableType};

#[derive(Clone, Copy)]
pub enum Charset {
    Unicode,
    OneByte(&'static Encoding),
    /// One of the IBM PC's code pages.
    Dos(&'static TableType),
    /// A row and a column, which EUC sends with their top bits set.
    TwoBytes(&'static Encoding),
}

impl Charset {
    pub fn parse(name: &str) -> Result<Self> {
        Self::named(name)
            .context("give a set such as cp437, windows-1251, koi8-r, iso8859-5 or unicode")
    }

    /// Takes an X11 name such as `ISO8859-5` or `IBM-437`, or one that a person would give.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_lowercase().replace([' ', '_'], "-");
        let registry = name.split(['.', '-']).next().unwrap_or_default();
        Some(match registry {
            "iso10646" | "unicode" | "iso646" | "utf" | "utf8" => Self::Unicode,
            _ if name == "iso8859-1" => Self::Unicode,
            "jisx0208" => Self::TwoBytes(EUC_JP),
            "ksc5601" => Self::TwoBytes(EUC_KR),
            "gb2312" => Self::TwoBytes(GBK),
            _ => return Self::one_byte(&name).or_else(|| Self::code_page(&name)),
        })
    }

    fn one_byte(label: &str) -> Option<Self> {
        let label = label
            .replace("iso8859", "iso-8859")
            .replace("microsoft-", "");
        let encoding = Encoding::for_label(label.replace("koi8r", "koi8-r").as_bytes());
        encoding
            .filter(|encoding| encoding.is_single_byte())
            .map(Self::OneByte)
    }

    /// A page's number, after any of the words that makers put before it.
    fn code_page(name: &str) -> Option<Self> {
        const MAKERS: [&str; 9] = [
            "microsoft",
            "windows",
            "win",
            "msdos",
            "dos",
            "ibm",
            "oem",
            "pc",
            "cp",
        ];
        let without = |rest: &'_ str, maker: &&str| {
            rest.trim_start_matches(maker)
                .trim_start_matches('-')
                .to_owned()
        };
        let number = MAKERS
            .iter()
            .fold(name.to_owned(), |rest, maker| without(&rest, maker));
        let dos = DECODING_TABLE_CP_MAP
            .get(&number.parse().ok()?)
            .map(Self::Dos);
        dos.or_else(|| Self::one_byte(&format!("windows-{number}")))
    }

    pub fn character(self, code: u32) -> Option<char> {
        let (encoding, bytes) = match self {
            Self::Unicode => return char::from_u32(code),
            Self::Dos(table) => return table.decode_char_checked(code.try_into().ok()?),
            Self::OneByte(encoding) => (encoding, vec![code.try_into().ok()?]),
            Self::TwoBytes(encoding) => {
                let code = u16::try_from(code).ok()? | 0x8080;
                (encoding, code.to_be_bytes().to_vec())
            }
        };
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?;
        text.chars().next()
    }
}
