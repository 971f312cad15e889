//! The public job shops and their published bounds, from the Python package job-shop-lib.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::{Value, from_value};

use crate::folder::{Folder, rows_of};
use crate::job_shop::{self, Route};
use crate::known::Known;

pub struct PublicShops {
    instances: Value,
    /// The rows of the folder's best-known.csv, which are preferred to the package's bounds.
    best_known: Vec<HashMap<String, String>>,
}

impl PublicShops {
    /// `instances` is the package's JSON file.
    pub fn read(instances: &Path, folder: &Folder) -> Result<PublicShops> {
        let bytes = fs::read(instances).with_context(|| instances.display().to_string())?;
        let table = folder.find("jobshop", "best-known.csv");
        Ok(PublicShops {
            instances: serde_json::from_slice(&bytes)?,
            best_known: table.as_deref().map(rows_of).transpose()?.unwrap_or_default(),
        })
    }

    /// Writes a shop into `folder`, and gives its file.
    pub fn write(&self, name: &str, folder: &Path) -> Result<PathBuf> {
        let instance = self.instances.get(name).with_context(|| format!("there is no {name}"))?;
        let machines: Vec<Vec<usize>> = from_value(instance["machines_matrix"].clone())?;
        let durations: Vec<Vec<u32>> = from_value(instance["duration_matrix"].clone())?;
        let routes: Vec<Route> = (machines.into_iter().zip(durations))
            .map(|(machines, durations)| machines.into_iter().zip(durations).collect())
            .collect();
        fs::create_dir_all(folder)?;
        let file = folder.join(format!("{name}.txt"));
        fs::write(&file, job_shop::text(&routes))?;
        Ok(file)
    }

    pub fn known(&self, name: &str) -> Known {
        let mut rows = self.best_known.iter();
        let row = rows.find(|row| row.get("instance").is_some_and(|instance| instance == name));
        let listed = |column: &str| row?.get(column)?.parse().ok();
        let packaged = |key: &str| self.instances[name]["metadata"][key].as_f64();
        Known {
            makespan_low: listed("makespan_low").or(packaged("lower_bound")),
            makespan_high: listed("makespan_high").or(packaged("upper_bound")),
            flow_time: listed("flow_time"),
            objective: listed("objective"),
        }
    }
}
