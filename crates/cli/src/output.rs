//! Writes the file that `--output` names, whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rondo_formats::Spreadsheet;

use crate::answer::Failure;

/// The files that a command can write whose result is one table.
#[derive(Clone, Copy)]
pub(crate) enum TableKind {
    Json,
    Csv,
    Xlsx,
}

pub(crate) const TABLE_KINDS: [(&str, TableKind); 3] =
    [("json", TableKind::Json), ("csv", TableKind::Csv), ("xlsx", TableKind::Xlsx)];

pub(crate) struct Output<Kind> {
    pub(crate) kind: Kind,
    /// As it was given, for messages.
    name: PathBuf,
    /// With links followed, so that they stay links.
    path: PathBuf,
}

impl<Kind: Copy> Output<Kind> {
    /// Finds at once what would otherwise only show after a long search.
    pub(crate) fn prepare(
        name: &Path,
        kinds: &[(&str, Kind)],
        inputs: &[&Path],
    ) -> Result<Output<Kind>, Failure> {
        let extension = name.extension().unwrap_or_default();
        let Some(&(_, kind)) =
            kinds.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known))
        else {
            let known: Vec<String> = kinds.iter().map(|(known, _)| format!(".{known}")).collect();
            return Err(Failure::in_file(
                name,
                format!("the name must end in one of {}", known.join(", ")),
            ));
        };
        let output = Output {
            kind,
            name: name.to_owned(),
            path: fs::canonicalize(name).unwrap_or(name.to_owned()),
        };
        let is_output = |input| fs::canonicalize(input).is_ok_and(|input| input == output.path);
        let fault = match fs::metadata(&output.path) {
            _ if inputs.iter().any(is_output) => "it is the file being read; choose another name",
            Ok(existing) if existing.is_dir() => "it is a folder",
            Ok(existing) if existing.permissions().readonly() => "it is read-only",
            Ok(existing) if !existing.is_file() => return Ok(output),
            _ if !output.folder().is_dir() => "there is no such folder",
            _ => {
                return output
                    .scratch()
                    .map(drop)
                    .map_err(|error| output.failure(error.kind()))
                    .map(|()| output);
            }
        };
        Err(output.failure(fault))
    }

    pub(crate) fn failure(&self, cause: impl ToString) -> Failure {
        Failure::in_file(&self.name, format!("cannot be written: {}", cause.to_string()))
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    /// In the same folder, so that renaming it is one step, and as readable as any new file.
    fn scratch(&self) -> io::Result<tempfile::NamedTempFile> {
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        tempfile::Builder::new().prefix(".rondo-").make_in(self.folder(), create)
    }

    pub(crate) fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        self.replace(bytes).map_err(|error| self.failure(error.kind()))
    }

    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        let existing = fs::metadata(&self.path).ok();
        // A pipe or a device cannot be replaced.
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return fs::write(&self.path, bytes);
        }
        let mut scratch = self.scratch()?;
        existing
            .map_or(Ok(()), |existing| scratch.as_file().set_permissions(existing.permissions()))?;
        scratch.write_all(bytes)?;
        scratch.as_file().sync_all()?;
        scratch.persist(&self.path).map(drop).map_err(|failure| failure.error)
    }
}

impl Output<TableKind> {
    pub(crate) fn write_table(
        &self,
        json: impl FnOnce() -> String,
        table: impl FnOnce() -> Spreadsheet,
    ) -> Result<(), Failure> {
        self.write(&match self.kind {
            TableKind::Json => (json() + "\n").into_bytes(),
            TableKind::Csv => table().to_csv(),
            TableKind::Xlsx => table().to_xlsx().map_err(|cause| self.failure(cause))?,
        })
    }
}
