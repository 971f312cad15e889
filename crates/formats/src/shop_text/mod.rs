//! The text files in which collections of job shops and flow shops are published.

mod flexible;
mod flow_shop;
mod job_shop;
pub(crate) mod numbered_jobs;
pub(crate) mod other_problems;
mod rows;
mod taillard;

use rondo_model::say;

use crate::ReadError;
use crate::understood::Understood;
use flexible::Flexible;
use job_shop::JobShop;

pub(crate) fn read(text: &str, instance: Option<&str>) -> Result<Understood, ReadError> {
    if taillard::is_taillard(text) {
        return taillard::read(text, instance);
    }
    read_job_shop(text, instance).or_else(|error| match error {
        ReadError::Line { .. } => (taillard::read_untitled(text).map(Ok))
            .or_else(|| flow_shop::read_untitled(text))
            .unwrap_or_else(|| Err(other_problems::likely_refusal(text).unwrap_or(error))),
        _ => Err(error),
    })
}

/// With a header of two numbers, only the rows tell the OR-Library's layout from FJSPLIB's.
fn read_job_shop(text: &str, instance: Option<&str>) -> Result<Understood, ReadError> {
    let ordinary = |JobShop { shop, unevenness }, doubt: Option<&str>| {
        let warnings = unevenness.into_iter().chain(doubt.map(str::to_owned)).collect();
        Understood::of_chains(shop, warnings, say!("a job shop in the OR-Library's layout"))
    };
    let job_shop = job_shop::read(text, instance);
    let Some(flexible) = Flexible::find(text) else {
        return job_shop.map(|shop| ordinary(shop, None));
    };
    match (job_shop, flexible.read(instance)) {
        (Ok(job_shop), Ok(_)) if job_shop.unevenness.is_none() => {
            let doubt = say!(
                "the file was read as an ordinary job shop, but its numbers also make a flexible one; to have that, add a third number to its first line"
            );
            Ok(ordinary(job_shop, Some(doubt)))
        }
        (_, Ok(shop)) => {
            Ok(Understood::of_chains(shop, Vec::new(), say!("a job shop in FJSPLIB's layout")))
        }
        (Ok(JobShop { unevenness: Some(_), .. }), Err(error)) if flexible.is_mostly_flexible() => {
            Err(error)
        }
        (Err(ReadError::Line { .. }), Err(error)) if flexible.is_likelier() => Err(error),
        (job_shop, _) => job_shop.map(|shop| ordinary(shop, None)),
    }
}
