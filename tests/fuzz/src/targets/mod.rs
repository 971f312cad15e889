//! A target for each reader.

mod answers;
mod files;
mod links;
mod schedules;
mod times;
mod workbooks;

pub(crate) struct Target {
    pub(crate) name: &'static str,
    /// It panics on a finding.
    pub(crate) run: fn(&[u8]),
    pub(crate) seeds: fn() -> Vec<Vec<u8>>,
    /// The pages of the manual and the sources that have its keywords.
    pub(crate) vocabulary: &'static [&'static str],
}

pub(crate) const TARGETS: [Target; 14] = [
    files::JSON,
    links::LINK,
    files::JOB_SHOP,
    files::FLEXIBLE,
    files::TAILLARD,
    files::FLOW_SHOP,
    files::JOB_SHOP_LIB,
    files::TABLE,
    workbooks::XLSX,
    workbooks::ODS,
    workbooks::NUMBER_FORMAT,
    times::TIME,
    answers::ANSWER,
    schedules::SCHEDULE,
];
