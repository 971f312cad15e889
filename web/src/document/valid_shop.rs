//! A shop that has passed validation, and may still be empty.

use rondo_model::{Operation, Problem, ProblemError, Settings, Shop, Time, say};

/// A [`Problem`] needs at least one operation, and a shop that is being drawn starts with none.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum ValidShop {
    Empty(Shop),
    Drawn(Problem),
}

impl ValidShop {
    pub(super) fn new(mut shop: Shop) -> Result<ValidShop, ProblemError> {
        if !shop.operations.is_empty() {
            return Problem::new(shop).map(ValidShop::Drawn);
        }
        // Its machines must be valid too. `Problem` checks them only in a shop with an operation,
        // so one is lent for the check.
        shop.operations.push(Operation::new("any", Time::ZERO));
        let mut shop = Problem::new(shop)?.shop().clone();
        shop.operations.clear();
        Ok(ValidShop::Empty(shop))
    }

    pub(crate) fn shop(&self) -> &Shop {
        match self {
            ValidShop::Empty(shop) => shop,
            ValidShop::Drawn(problem) => problem.shop(),
        }
    }

    pub(crate) fn problem(&self) -> Option<&Problem> {
        match self {
            ValidShop::Empty(_) => None,
            ValidShop::Drawn(problem) => Some(problem),
        }
    }

    /// Whether some machine has more than one copy.
    pub(crate) fn has_copies(&self) -> bool {
        self.shop().machines.iter().any(|machine| machine.copies > 1)
    }

    /// Without any, there can be no buffer.
    pub(crate) fn has_buffer_costs(&self, settings: &Settings) -> bool {
        let mut operations = self.shop().operations.iter();
        settings.buffer_cost.is_some()
            || operations.any(|operation| operation.buffer_cost.is_some())
    }

    /// Why a search was refused. The worker's `message` is always in English. The usual cause is in
    /// the settings, and checking those here gives it in the page's language.
    pub(crate) fn cause_of_refusal(&self, settings: &Settings, message: String) -> String {
        let own = self.problem().and_then(|problem| settings.validate(problem).err());
        own.map_or(message, |error| error.to_string())
    }

    /// Whether it goes beyond the paper's model, whatever the settings.
    pub(crate) fn is_cell(&self) -> bool {
        !self.shop().is_of_the_paper(&Settings::default())
    }

    pub(crate) fn title(&self) -> &str {
        title_of(self.shop())
    }

    /// Finds here, by its name, an operation of another version of the shop.
    pub(crate) fn counterpart(&self, other: &ValidShop, operation: usize) -> Option<usize> {
        let id = &other.shop().operations.get(operation)?.id;
        self.shop().operations.iter().position(|operation| &operation.id == id)
    }
}

/// A title that tells one student's answer from another's.
pub(crate) fn signed_title(shop: &Shop, student: Option<&str>) -> String {
    match student {
        Some(student) => format!("{} – {student}", title_of(shop)),
        None => title_of(shop).to_owned(),
    }
}

pub(crate) fn title_of(shop: &Shop) -> &str {
    shop.name.as_deref().filter(|name| !name.trim().is_empty()).unwrap_or(say!("Untitled shop"))
}
