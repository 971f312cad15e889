//! The options that every benchmark takes, and the shops and time limits that follow from them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pico_args::Arguments;

use crate::case::{Case, Effort};
use crate::folder::Folder;
use crate::job_shop::Model;
use crate::known::Known;
use crate::public::PublicShops;
use crate::run::Run;
use crate::suites::Shops;
use crate::{SEED, shops_folder};

const LARGE_CELL: &str = "mixed-3000.json";

pub struct Bench {
    /// The command that is measured, and that checks the schedules of problem files.
    pub rondo: PathBuf,
    pub folder: Folder,
    /// The names of the suites that were asked for.
    pub suites: Vec<String>,
    public: PublicShops,
    /// The names of the only shops to run, parted by commas.
    only: Option<String>,
    time_scale: f64,
}

impl Bench {
    /// Takes all the arguments that are left.
    pub fn new(mut arguments: Arguments) -> Result<Bench> {
        let rondo = arguments.value_from_str("--rondo")?;
        let folder = Folder(arguments.opt_value_from_str("--folder")?);
        let instances: PathBuf = arguments.value_from_str("--instances")?;
        let only = arguments.opt_value_from_str("--only")?;
        let time_scale: f64 = arguments.opt_value_from_str("--time-scale")?.unwrap_or(1.0);
        ensure!(time_scale > 0.0 && time_scale.is_finite(), "--time-scale must be above 0");
        if time_scale != 1.0 {
            println!("Every time limit is {time_scale} times what the tables say.");
        }
        let suites = arguments.finish().iter().map(|name| name.display().to_string()).collect();
        let public = PublicShops::read(&instances, &folder)?;
        Ok(Bench { rondo, folder, suites, public, only, time_scale })
    }

    /// The time limit that stands for `seconds`.
    pub fn limit(&self, seconds: f64) -> f64 {
        seconds * self.time_scale
    }

    pub fn scaled(&self, effort: Effort) -> Effort {
        Effort { seconds: self.limit(effort.seconds), ..effort }
    }

    pub fn solve(&self, case: &Case, effort: Effort) -> Result<Run> {
        case.rondo(&self.rondo, self.scaled(effort), SEED)
    }

    pub fn solve_with_seeds(&self, case: &Case, effort: Effort, seeds: u64) -> Result<Vec<Run>> {
        (SEED..SEED + seeds)
            .map(|seed| case.rondo(&self.rondo, self.scaled(effort), seed))
            .collect()
    }

    pub fn is_wanted(&self, case: &Case) -> bool {
        self.only.as_ref().is_none_or(|names| names.split(',').any(|name| name == case.name))
    }

    /// Writes those of the shops that are installed or generated.
    pub fn cases(&self, shops: &[Shops], model: Model) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        for shops in shops {
            self.add_cases(&mut cases, shops, model)?;
        }
        cases.retain(|case| self.is_wanted(case));
        Ok(cases)
    }

    fn add_cases(&self, cases: &mut Vec<Case>, shops: &Shops, model: Model) -> Result<()> {
        let problem_file = |file| Case::of_problem_file(file, "", &self.rondo);
        match shops {
            Shops::Public(names) => {
                for name in names.split(' ') {
                    let file = self.public.write(name, &shops_folder("public"))?;
                    cases.push(Case::of_job_shop(file, model, self.public.known(name))?);
                }
            }
            Shops::Fresh(families) => {
                for family in *families {
                    for file in family.write(&shops_folder("fresh"))? {
                        cases.push(match family.shape.is_job_shop() {
                            true => Case::of_job_shop(file, model, Known::default())?,
                            false => problem_file(file),
                        });
                    }
                }
            }
            Shops::AssemblyFile(name) => {
                cases.extend(self.folder.find_or_skip("shops", name).map(problem_file));
            }
            Shops::LargeCell => {
                cases.extend(self.folder.find_or_skip("plants", LARGE_CELL).map(problem_file));
            }
            Shops::Plants => {
                if let Some(large) = self.folder.find_or_skip("plants", LARGE_CELL) {
                    cases.extend(problem_files_beside(&large)?.into_iter().map(problem_file));
                }
            }
        }
        Ok(())
    }
}

fn problem_files_beside(file: &Path) -> Result<Vec<PathBuf>> {
    let mut others = Vec::new();
    for entry in file.parent().context("no folder")?.read_dir()? {
        others.push(entry?.path());
    }
    others.retain(|other| other != file && other.extension().is_some_and(|end| end == "json"));
    others.sort();
    Ok(others)
}
