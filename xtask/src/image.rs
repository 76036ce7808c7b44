//! A linked program, as the bytes that a flashing tool would write.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{LittleEndian, Object, ObjectSymbol};

/// The largest flash that any of our chips can address.
const LARGEST_FLASH: usize = 16 << 20;

/// The contents of flash for one program.
#[derive(Clone, Debug)]
pub struct Image {
    /// The ELF file that it came from.
    pub elf: PathBuf,
    /// The address of the first byte.
    pub address: u32,
    /// Code, constants and the initial values of statics. Gaps are erased flash.
    pub bytes: Vec<u8>,
    /// The names in the symbol table, still mangled.
    pub symbols: Vec<String>,
}

impl Image {
    /// Reads an ELF file.
    pub fn load(elf: &Path) -> Result<Self> {
        Self::parse(elf).with_context(|| format!("cannot load {}", elf.display()))
    }

    fn parse(elf: &Path) -> Result<Self> {
        let data = fs::read(elf)?;
        let file = ElfFile32::<LittleEndian>::parse(&*data)?;
        let mut segments = Vec::new();
        for header in file.elf_program_headers() {
            let contents = header
                .data(LittleEndian, &*data)
                .ok()
                .context("cut short")?;
            if header.p_type(LittleEndian) == PT_LOAD && !contents.is_empty() {
                segments.push((header.p_paddr(LittleEndian), contents));
            }
        }
        segments.sort_by_key(|&(address, _)| address);
        let &(address, _) = segments.first().context("no code: is link.x in use?")?;

        let mut bytes = Vec::new();
        for (start, contents) in segments {
            let offset = (start - address) as usize;
            ensure!(offset < LARGEST_FLASH, "{start:#x} is not in flash");
            bytes.resize(offset, 0xff);
            bytes.extend_from_slice(contents);
        }
        let names = file.symbols().filter_map(|symbol| symbol.name().ok());
        Ok(Self {
            elf: elf.to_owned(),
            address,
            bytes,
            symbols: names.map(str::to_owned).collect(),
        })
    }

    /// Writes the bytes to a `.bin` file beside the ELF file, and returns its path.
    pub fn write_flat(&self) -> Result<PathBuf> {
        let path = self.elf.with_extension("bin");
        fs::write(&path, &self.bytes)
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }
}
