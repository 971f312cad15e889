//! Programs that only a few tests need. Where one cannot be had, its tests are skipped aloud.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use crate::conda;
use crate::process::{
    announce, apt_install, command, find_program, has_apt, is_debian, major_version_of, run,
};

/// With this variable, a missing program is an error.
const SKIP_NOTHING: &str = "RONDO_SKIP_NOTHING";

/// A way to get a program.
#[derive(Clone, Copy)]
enum Source {
    /// Packages that Debian and its descendants have.
    Apt(&'static [&'static str]),
    /// Packages that Debian has, and Ubuntu has not.
    Debian(&'static [&'static str]),
    /// A package and the constraint on its version.
    Conda(&'static str, &'static str),
    /// What follows `brew install`.
    Homebrew(&'static [&'static str]),
}

pub(crate) struct TestTool {
    name: &'static str,
    /// Gives the program's path to the tests. Whoever sets it chooses the program.
    variable: &'static str,
    /// Names on the path, or whole paths.
    programs: &'static [&'static str],
    suits: fn(&Path) -> bool,
    /// The best first.
    sources: &'static [Source],
    /// How to install it by hand on Linux, on macOS and on Windows.
    advice: [&'static str; 3],
}

pub(crate) const FIREFOX: TestTool = TestTool {
    name: "Firefox",
    variable: "RONDO_FIREFOX",
    programs: &[
        "firefox-esr",
        "firefox",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ],
    suits: is_usable_firefox,
    sources: &[
        Source::Debian(&["firefox-esr"]),
        Source::Conda("firefox", ">=140"),
        Source::Homebrew(&["--cask", "firefox"]),
    ],
    advice: [
        "run `npx @puppeteer/browsers install firefox@stable`, and set RONDO_FIREFOX to the path that it prints",
        "run `brew install --cask firefox`",
        "run `winget install Mozilla.Firefox`",
    ],
};

pub(crate) const WEBKIT: TestTool = TestTool {
    name: "WebKit",
    variable: "RONDO_WEBKIT_DRIVER",
    programs: &["WebKitWebDriver"],
    // It cannot run without a screen.
    suits: |_| which::which("xvfb-run").is_ok(),
    sources: &[Source::Apt(&["webkit2gtk-driver", "xvfb", "xauth"])],
    advice: [
        "run `sudo apt-get install webkit2gtk-driver xvfb xauth`, or the same for your system",
        "run them on Linux, since they drive WebKitGTK",
        "run them on Linux, since they drive WebKitGTK",
    ],
};

pub(crate) const MINIZINC: TestTool = TestTool {
    name: "MiniZinc",
    variable: "RONDO_MINIZINC",
    programs: &["minizinc", r"C:\Program Files\MiniZinc\minizinc.exe"],
    suits: |program| major_version_of(program).is_some(),
    sources: &[Source::Apt(&["minizinc"]), Source::Homebrew(&["minizinc"])],
    advice: [
        "run `sudo apt-get install minizinc` or `sudo snap install minizinc --classic`",
        "run `brew install minizinc`",
        "run the installer from minizinc.org",
    ],
};

/// Older ones lack commands that the tests send.
const OLDEST_FIREFOX: u32 = 140;

/// Ubuntu's is a snap, or a script that starts one. A snap cannot read the tests' profile and files.
fn is_usable_firefox(program: &Path) -> bool {
    let is_snap = program.starts_with("/snap")
        || std::fs::read_to_string(program).is_ok_and(|script| script.contains("/snap/"));
    // On Windows it prints its version to no pipe.
    !is_snap && (cfg!(windows) || major_version_of(program) >= Some(OLDEST_FIREFOX))
}

impl Source {
    fn is_at_hand(self) -> bool {
        match self {
            Source::Apt(_) => has_apt(),
            Source::Debian(_) => has_apt() && is_debian(),
            Source::Conda(..) => conda::client().is_some(),
            Source::Homebrew(_) => cfg!(target_os = "macos") && which::which("brew").is_ok(),
        }
    }

    fn install(self) -> Result<()> {
        match self {
            Source::Apt(packages) | Source::Debian(packages) => apt_install(packages),
            Source::Conda(name, version) => conda::install(name, version),
            Source::Homebrew(arguments) => {
                announce(&format!("with Homebrew: {}", arguments.join(" ")));
                run(command("brew").arg("install").args(arguments))
            }
        }
    }
}

impl TestTool {
    fn find(&self) -> Option<PathBuf> {
        let own = self.sources.iter().filter_map(|source| match source {
            Source::Conda(name, _) => Some(conda::program_folders(name)),
            _ => None,
        });
        let own: Vec<PathBuf> = own.flatten().collect();
        let chosen = env::var_os(self.variable).filter(|path| !path.is_empty());
        let found = || self.programs.iter().find_map(|name| find_program(name, &own, self.suits));
        chosen.map(PathBuf::from).or_else(found)
    }

    fn find_or_install(&self) -> Option<PathBuf> {
        let mut sources = self.sources.iter().filter(|source| source.is_at_hand());
        self.find().or_else(|| {
            sources.find_map(|source| {
                source.install().inspect_err(|error| eprintln!("xtask: {error:#}")).ok()?;
                self.find()
            })
        })
    }

    fn advice(&self) -> &'static str {
        let [linux, macos, windows] = self.advice;
        match env::consts::OS {
            "macos" => macos,
            "windows" => windows,
            _ => linux,
        }
    }
}

/// Finds the tools of one run, and remembers those that are missing.
pub(crate) struct TestTools {
    may_skip: bool,
    skipped: Vec<String>,
}

impl TestTools {
    pub(crate) fn new() -> TestTools {
        TestTools { may_skip: env::var_os(SKIP_NOTHING).is_none(), skipped: Vec::new() }
    }

    /// The variable that names the tool to its tests, or `None` if they are to be skipped.
    pub(crate) fn get(&mut self, tool: &TestTool) -> Result<Option<(&'static str, PathBuf)>> {
        if let Some(program) = tool.find_or_install() {
            return Ok(Some((tool.variable, program)));
        }
        let (name, advice) = (tool.name, tool.advice());
        if !self.may_skip {
            bail!("some tests need {name}, and {SKIP_NOTHING} is set; {advice}");
        }
        self.skipped.push(format!("SKIPPED the tests that need {name}. To have them, {advice}."));
        Ok(None)
    }

    /// It comes last, where the output of the tests cannot bury it.
    pub(crate) fn tell_what_was_skipped(&self) {
        self.skipped.iter().for_each(|line| eprintln!("xtask: {line}"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ABSENT: TestTool = TestTool {
        name: "Abacus",
        variable: "RONDO_ABACUS",
        programs: &["no-such-abacus"],
        suits: |_| true,
        sources: &[],
        advice: ["run `get abacus`"; 3],
    };

    #[test]
    fn a_missing_tool_is_skipped_with_its_command_unless_nothing_may_be() {
        let mut tools = TestTools { may_skip: true, skipped: Vec::new() };
        assert!(tools.get(&TestTool { programs: &["cargo"], ..ABSENT }).unwrap().is_some());
        assert!(tools.get(&ABSENT).unwrap().is_none());
        let line = "SKIPPED the tests that need Abacus. To have them, run `get abacus`.";
        assert_eq!(tools.skipped, [line]);

        tools.may_skip = false;
        assert!(tools.get(&ABSENT).unwrap_err().to_string().contains("get abacus"));
    }

    #[cfg(unix)]
    #[test]
    fn a_firefox_that_is_old_or_a_snap_is_passed_over() {
        use std::os::unix::fs::PermissionsExt;

        let folder = tempfile::tempdir().unwrap();
        let is_usable = |name: &str, lines: &str| {
            let program = folder.path().join(name);
            std::fs::write(&program, format!("#!/bin/sh\n{lines}\n")).unwrap();
            std::fs::set_permissions(&program, PermissionsExt::from_mode(0o755)).unwrap();
            is_usable_firefox(&program)
        };
        assert!(is_usable("recent", "echo Mozilla Firefox 150.0"));
        assert!(!is_usable("old", "echo Mozilla Firefox 115.3esr"));
        assert!(!is_usable("snap", "echo Mozilla Firefox 150.0 # /snap/bin/firefox"));
    }
}
